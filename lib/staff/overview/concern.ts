/** One cause that needs attention, in the words that staff read. */
export type Concern = {
  key: string;
  /** `danger`: something has failed. `warning`: something waits for a decision. */
  tone: 'danger' | 'warning';
  title: string;
  /** How many it concerns, such as "3 members". */
  amount?: string;
  meaning: string;
  remedy: string;
  link?: { href: string; label: string; adminsOnly?: true };
};
