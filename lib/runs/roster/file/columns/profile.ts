import type { Shape } from '../layout';

/** One column, with what the sampled people have in it. */
export type Profile = {
  index: number;
  heading: string;
  /** One for each person, '' where they have none. */
  cells: string[];
  values: string[];
  isHidden: boolean;
};

/** Those that Excel shows come first, so that they win any tie. */
export function profilesOf({ headings, people }: Shape, hiddenColumns: number[]): Profile[] {
  return headings
    .map((heading, index) => {
      const cells = people.map((row) => row[index] ?? '');
      return {
        index,
        heading,
        cells,
        values: cells.filter(Boolean),
        isHidden: hiddenColumns.includes(index),
      };
    })
    .sort((one, other) => Number(one.isHidden) - Number(other.isHidden));
}

/** The part of its values that pass, from 0 to 1. */
export function share({ values }: Profile, test: (value: string) => unknown): number {
  return values.filter((value) => test(value)).length / Math.max(1, values.length);
}

export function mostly(profile: Profile, test: (value: string) => unknown): boolean {
  return share(profile, test) > 0.5;
}
