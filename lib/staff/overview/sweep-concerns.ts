import { runPath } from '@/lib/platform/links';
import { clubName, type Settings } from '@/lib/platform/settings';
import { plural } from '@/lib/values/text';
import type { Concern } from './concern';
import { type OpenItem, openDoubts, openFailures, openHolds } from './open-items';

type Group = { id: number; kind: string; members: number; clubs: string[] };

export async function sweepConcerns(current: Settings): Promise<Concern[]> {
  const [failed, held, unclear] = await Promise.all([
    openFailures(),
    openHolds(current),
    openDoubts(current),
  ]);
  return [
    ...byRun(failed).map(failure),
    ...byRun(held).map((group) => hold(group, current)),
    ...byRun(unclear).map(doubt),
  ];
}

function byRun(items: OpenItem[]): Group[] {
  return [...Map.groupBy(items, ({ id }) => id)].map(([id, theirs]) => ({
    id,
    kind: theirs[0]?.kind ?? 'sweep',
    members: theirs.length,
    clubs: [...new Set(theirs.map(({ club }) => club))],
  }));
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
    key: `needs_look_${run.id}`,
    tone: 'warning',
    title: `Sweep ${run.id} could not tell whether some still qualify`,
    amount: plural(run.members, 'member'),
    meaning: 'They are frozen, missing or unclear in ABC. They keep the membership for now.',
    remedy:
      'Look each one up in ABC. Then exempt them, ask an admin to end it, or leave it to the next sweep.',
    link: { href: `${runPath(run)}?outcome=needs_look`, label: 'See who' },
  };
}
