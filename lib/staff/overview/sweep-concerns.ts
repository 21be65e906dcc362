import { db } from '@/lib/platform/db';
import { runPath } from '@/lib/platform/links';
import { clubName, type Settings } from '@/lib/platform/settings';
import { plural } from '@/lib/values/text';
import type { Concern } from './concern';

type Group = { id: number; kind: string; members: number; clubs: string[] };

export async function sweepConcerns(current: Settings): Promise<Concern[]> {
  const [failed, held, unclear] = await Promise.all([runsWith('failed'), runsWith('held'), stillUnclear()]);
  return [...failed.map(failure), ...held.map((group) => hold(group, current)), ...unclear.map(doubt)];
}

/** Previews are left out: nothing in one waits for anybody. */
function runsWith(outcome: 'failed' | 'held'): Promise<Group[]> {
  return db().$queryRaw<Group[]>`
    SELECT id, kind, members, clubs FROM runs, LATERAL (
      SELECT count(*)::int AS members, array_agg(DISTINCT club) AS clubs
      FROM run_items WHERE run_id = runs.id AND outcome = ${outcome}) items
    WHERE kind IN ('sweep', 'check', 'ending') AND NOT dry_run AND status NOT IN ('finished', 'cancelled') AND members > 0
    ORDER BY id DESC`;
}

/** Only the last sweep's, since each checks everyone again, and only those whom staff have not settled since. */
function stillUnclear(): Promise<Group[]> {
  return db().$queryRaw<Group[]>`
    SELECT run_id AS id, 'sweep' AS kind, count(*)::int AS members, array_agg(DISTINCT item.club) AS clubs
    FROM run_items item
    WHERE run_id = (SELECT max(id) FROM runs WHERE kind = 'sweep' AND NOT dry_run) AND outcome = 'needs_look'
      AND (SELECT status = 'mb_success' AND problem_code IS NULL AND response_payload->>'exemption' IS NULL
          AND NOT coalesce(qualified_at > item.checked_at, false)
        FROM intake_attempts WHERE id = item.attempt_id)
    GROUP BY run_id`;
}

function failure(run: Group): Concern {
  return {
    key: `failed_${run.id}`,
    tone: 'danger',
    title: run.kind === 'ending' ? 'A membership could not be ended' : `Sweep ${run.id} has failures`,
    amount: plural(run.members, 'member'),
    meaning: 'ABC or Mindbody gave an error, so they may still have a membership that should have ended.',
    remedy: 'Read the reason, then retry or skip each one.',
    link: { href: `${runPath(run)}?outcome=failed`, label: 'See failures' },
  };
}

function hold(run: Group, current: Settings): Concern {
  return {
    key: `held_${run.id}`,
    tone: 'warning',
    title: `Sweep ${run.id} is waiting for approval`,
    amount: plural(run.members, 'member'),
    meaning: `Unusually many would lose the membership at ${run.clubs.map((club) => clubName(current, club)).join(', ')}, so none of these has been ended.`,
    remedy: 'Check a few of them in ABC. An admin then approves or discards the hold.',
    link: { href: `${runPath(run)}?outcome=held`, label: 'See the hold' },
  };
}

function doubt(run: Group): Concern {
  return {
    key: 'needs_look',
    tone: 'warning',
    title: 'The last sweep could not tell whether some still qualify',
    amount: plural(run.members, 'member'),
    meaning: 'They are frozen, missing or unclear in ABC. They keep the membership for now.',
    remedy:
      'Look each one up in ABC. Then exempt them, ask an admin to end it, or leave it to the next sweep.',
    link: { href: `${runPath(run)}?outcome=needs_look`, label: 'See who' },
  };
}
