import { createHash } from 'node:crypto';

/** Throws that depend only on the labels, so that one person's fate does not shift another's. */
export function diceFor(...labels) {
  let thrown = 0;
  const roll = () => createHash('sha256').update(`${labels} ${thrown++}`).digest().readUInt32BE() / 2 ** 32;
  return {
    chance: (share) => roll() < share,
    /** One of the keys, each as often as its weight. */
    pick(weights) {
      const names = Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name));
      return names[Math.floor(roll() * names.length)];
    },
  };
}
