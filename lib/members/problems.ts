export type ProblemGuide = {
  title: string;
  meaning: string;
  remedy: string;
  /** A person must choose or supply something; trying again would not help. */
  review?: true;
  /** Found in Mindbody or ABC for someone who is enrolled. It goes away when a later look no longer finds it. */
  found?: true;
};

/** Every cause for which an attempt can wait for staff, in the words of the panel and the emails. */
export const PROBLEMS = {
  abc_unavailable: {
    title: 'ABC did not answer',
    meaning: 'We could not ask ABC about this member, and the automatic retries have run out.',
    remedy: 'Check ABC on the home page. When it is working again, choose Retry now.',
  },
  abc_refused: {
    title: 'ABC refused the look-up',
    meaning: 'ABC answered with an error when we asked about this member.',
    remedy:
      'Check the email and club in ABC, then choose Retry now. If it fails again, send ABC support the error.',
  },
  mindbody_unavailable: {
    title: 'Mindbody did not answer',
    meaning: 'Mindbody kept failing for this member, and the automatic retries have run out.',
    remedy:
      'Check Mindbody on the home page. When it is working again, choose Retry now. Nothing is bought twice.',
  },
  mindbody_refused: {
    title: 'Mindbody refused the request',
    meaning:
      'Mindbody rejected something about this member or the sale, so they may not have the membership.',
    remedy: 'Read Mindbody’s message, correct the detail in ABC or Mindbody, then choose Retry now.',
  },
  contract_not_found: {
    title: 'The free contract was not found',
    meaning: 'No single contract in Mindbody has the name in Settings, so nobody can be enrolled.',
    remedy: 'Ask an admin to choose the contract in Settings, then retry everyone with this cause.',
  },
  contract_not_free: {
    title: 'The contract is not free',
    meaning: 'The contract has a price in Mindbody. Nothing was bought, and nobody was charged.',
    remedy:
      'Ask the studio to set all its charges to $0, or choose another contract in Settings. Then retry.',
  },
  payment_failed: {
    title: 'Mindbody rejected the $0 payment',
    meaning: 'Mindbody needs a payment option even for a free contract, and did not accept ours.',
    remedy: 'Ask the studio to check its card processing in Mindbody, then choose Retry now.',
  },
  charged: {
    title: 'Mindbody’s receipt shows a charge',
    meaning: 'The member has the contract, but the receipt is not $0.',
    remedy: 'Ask the studio to void the charge and check the contract’s price. Then mark this as dealt with.',
  },
  time_zone_unknown: {
    title: 'The studio’s time zone is unknown',
    meaning: 'Contract dates cannot be read safely without it.',
    remedy:
      'Ask an admin to enter the studio’s time zone under Settings, Connections (or set MBO_TIME_ZONE), then retry.',
  },
  password_reset_failed: {
    title: 'The password email was not sent',
    meaning: 'The member has the membership, but Mindbody did not send their email for setting a password.',
    remedy: 'Choose Resend password email, or ask the member to use “Forgot password” in Mindbody.',
  },
  several_clients: {
    title: 'Several Mindbody clients match',
    meaning: 'Mindbody has more than one client with this name and email, and we will not guess.',
    remedy: 'Open the member and choose the right client.',
    review: true,
  },
  similar_client: {
    title: 'A similar Mindbody client exists',
    meaning: 'Mindbody has a client who looks like this member, but with another email or name.',
    remedy: 'Open the member, then choose that client or add a new one.',
    review: true,
  },
  client_gone: {
    title: 'The Mindbody client is gone',
    meaning: 'The client that this member had was merged or renumbered in Mindbody.',
    remedy: 'Find the member in Mindbody and enter their client id, or add a new client.',
    review: true,
  },
  name_taken: {
    title: 'A relative has the same name and email in Mindbody',
    meaning:
      'Mindbody allows one client with a name and an email, and that one is somebody else, such as a parent.',
    remedy:
      'Open the member and give a name that differs, such as with a middle name. Or give them their own email in ABC, then choose Retry now.',
    review: true,
  },
  namesake_asked: {
    title: 'A request fits two members',
    meaning:
      'Two members who qualify share a first name and an email, such as a parent and child. The request was taken for the other one, and may have been this one’s.',
    remedy:
      'Ask whether this member wants the membership. If so, choose Retry now. If not, mark this as dealt with.',
    review: true,
  },
  same_person: {
    title: 'Two gym records may be one person',
    meaning:
      'ABC has another record much like theirs. The answer decides whether a client is added or a membership ended, so nothing was changed.',
    remedy: 'Open the member, and say whether the two records are the same person.',
    review: true,
    found: true,
  },
  shared_id: {
    title: 'Two Mindbody clients have the same id',
    meaning:
      'Mindbody answers for somebody else when we name this member’s client, and may have reactivated that other client.',
    remedy:
      'Ask the studio to give one of the two another id, and to check the other client. Then choose Retry now.',
    review: true,
    found: true,
  },
  shared_client: {
    title: 'Two members share one Mindbody client',
    meaning:
      'Two different people were enrolled on the same client, so one of them has no membership of their own.',
    remedy: 'Open the member whose client it is not, and choose their client or add a new one.',
    review: true,
    found: true,
  },
  two_clients: {
    title: 'One person has two Mindbody clients',
    meaning: 'They were enrolled twice, under different details. Nothing was changed.',
    remedy:
      'Ask the studio to merge the two clients. Or have an admin end one membership, and then join the two people.',
    review: true,
    found: true,
  },
  two_contracts: {
    title: 'Two free contracts cover today',
    meaning: 'Mindbody shows the membership twice on this client. Nothing was changed.',
    remedy: 'Ask the studio to end one of the two, then choose Retry now.',
    review: true,
    found: true,
  },
  studio_removed: {
    title: 'The studio ended or deleted the contract',
    meaning:
      'They still qualify, but no longer have the membership. The bridge does not undo what the studio did.',
    remedy:
      'Ask the studio why. Choose Retry now to give it back, or have an admin end the membership here too.',
    review: true,
    found: true,
  },
  studio_deactivated: {
    title: 'The studio deactivated the client',
    meaning: 'They still qualify, but cannot book. The bridge does not undo what the studio did.',
    remedy: 'Ask the studio why. Choose Retry now to reactivate them, or have an admin end the membership.',
    review: true,
    found: true,
  },
  missing_fields: {
    title: 'Mindbody needs a detail that ABC lacks',
    meaning: 'The studio requires a field that is empty in ABC.',
    remedy:
      'Open the member and fill it in, or add it in ABC and choose Retry now. An admin can set a default for everyone in Settings.',
    review: true,
  },
  may_hold_contract: {
    title: 'May still hold a contract',
    meaning: 'The older bridge made a Mindbody client for this member, but does not list them as enrolled.',
    remedy:
      'Choose Retry now to enroll them if they qualify. If they do not, an admin can end the membership.',
    review: true,
  },
  left_unfinished: {
    title: 'The older bridge did not finish',
    meaning: 'This request had failed, or was still under way, when it was copied from the older bridge.',
    remedy: 'Choose Retry now. The bridge asks ABC again, and enrolls them only if they qualify today.',
    review: true,
  },
  internal: {
    title: 'The bridge hit a fault of its own',
    meaning: 'Something unexpected went wrong in the bridge, not at ABC or Mindbody. The request is saved.',
    remedy: 'Choose Retry now. If it fails again, forward the alert email to whoever hosts the bridge.',
  },
} as const satisfies Record<string, ProblemGuide>;

export type ProblemCode = keyof typeof PROBLEMS;

/** Causes that lie with the studio or the settings, and not with the member who met them. */
export const STOPS_EVERYONE: ProblemCode[] = ['contract_not_found', 'contract_not_free', 'time_zone_unknown'];

export function guideFor(code: string): ProblemGuide {
  return Object.hasOwn(PROBLEMS, code) ? PROBLEMS[code as ProblemCode] : PROBLEMS.internal;
}

export const FOUND = (Object.keys(PROBLEMS) as ProblemCode[]).filter((code) => guideFor(code).found);

/** Stops the work for a named cause. It is not retried. */
export class Problem extends Error {
  override name = 'Problem';

  constructor(
    readonly code: ProblemCode,
    message: string,
  ) {
    super(message);
  }
}
