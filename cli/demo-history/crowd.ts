import { memberPayload } from '@/lib/members/attempts/attempt';
import { HOW_IT_CAME } from '@/lib/members/attempts/save';
import { findRecords } from '@/lib/members/directory/records';
import { judge } from '@/lib/members/eligibility/judge';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { BRIDGE, MEMBER } from '@/lib/platform/audit';
import { db, Prisma } from '@/lib/platform/db';
import { type Settings, settings } from '@/lib/platform/settings';
import { DAY_MS } from '@/lib/values/durations';
import { fullName, type Member } from '@/lib/vendors/abc/member';
import type { Sandbox } from '@/sandbox';
import { shiftDay } from '@/sandbox/dates';
import type { InventedMember } from '@/sandbox/demo/members';
import { asClient } from '@/sandbox/demo/seed';
import { ADMIN } from './act';

type Request = { invented: InventedMember; member: Member; source: 'form' | 'desk'; daysAgo: number };

/** Writes down what these members' requests of the last `days` came to. Acting each one out would slow the first start. */
export async function recordRequests(sandbox: Sandbox, crowd: InventedMember[], days: number): Promise<void> {
  const current = await settings();
  const records = await findRecords(
    db(),
    Prisma.sql`email = ANY(${crowd.map(({ email }) => email)}::text[])`,
  );
  for (const [place, invented] of crowd.entries()) {
    const member = records.find((record) => record.member.email === invented.email)?.member;
    const daysAgo = days * (1 - (place + 0.5) / crowd.length);
    if (member)
      await recordRequest(
        sandbox,
        { invented, member, source: place % 5 === 4 ? 'desk' : 'form', daysAgo },
        current,
      );
  }
  await linkAttempts();
}

async function recordRequest(
  { mindbody }: Sandbox,
  { invented, member, source, daysAgo }: Request,
  current: Settings,
): Promise<void> {
  const { club, email, firstName, lastName } = invented;
  const at = new Date(Date.now() - daysAgo * DAY_MS);
  const judgement = judge(member, current);
  const request = { club, email, source, requestPayload: { club, email }, createdAt: at, updatedAt: at };
  const event = (status: string, message?: string): Prisma.EventCreateManyAttemptInput => ({
    kind: 'status',
    status,
    message,
    actor: BRIDGE,
    createdAt: at,
  });
  const asking = [
    {
      ...event('pending', HOW_IT_CAME[source]),
      kind: 'submitted',
      actor: source === 'form' ? MEMBER : ADMIN.email,
    },
    event('found'),
  ];
  const payload = memberPayload(member, judgement);

  const plan = current.plans.find(({ name }) => name === judgement.plan);
  const contractId = mindbody.catalogue.find(({ Name }) => Name === plan?.contract)?.Id;
  if (!contractId) {
    const events = { createMany: { data: [...asking, event('ineligible', judgement.reason)] } };
    return void (await db().intakeAttempt.create({
      data: { ...request, status: 'ineligible', responsePayload: payload, events },
    }));
  }

  const startDate = shiftDay(mindbody.today(), 0, -Math.round(daysAgo));
  const client = mindbody.addClient({ ...asClient(invented), CreationDate: `${startDate}T12:00:00` });
  const row = mindbody.addContractRow(client, { ContractID: contractId, StartDate: startDate });
  const responsePayload = {
    ...payload,
    mindbody_client_id: client.Id,
    mindbody_client: { id: client.Id, uniqueId: client.UniqueId, firstName, lastName, email },
    mindbody_contract_id: contractId,
    mindbody_password_reset_sent: true,
  };
  const events = {
    createMany: {
      data: [...asking, event('eligible', judgement.reason), event('enqueued'), event('mb_success')],
    },
  };
  const { id: attemptId } = await db().intakeAttempt.create({
    data: { ...request, status: 'mb_success', qualifiedAt: at, enrolledAt: at, responsePayload, events },
  });
  const who = {
    attemptId,
    club,
    email,
    memberName: fullName(member),
    abcMemberId: member.id,
    mindbodyClientId: client.Id,
  };
  await db().ledgerEntry.createMany({
    data: {
      ...who,
      key: `bought:${client.UniqueId}:${row.Id}`,
      kind: 'bought',
      contractId,
      clientContractId: String(row.Id),
      occurredAt: at,
    },
  });
  await db().membershipChange.createMany({ data: { kind: 'gained', reason: source, occurredAt: at } });
}
