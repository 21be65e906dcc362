/** Not a failure: the work cannot start yet. It is rescheduled, and uses up no retry. */
export class Deferred extends Error {
  override name = 'Deferred';

  constructor(
    reason: string,
    readonly waitMs: number,
  ) {
    super(reason);
  }
}

/** A wait for one lease or unsettled write, which need not hold up other work. */
export class Busy extends Deferred {}
