/** What the list can be filtered by that is true of a member, whatever their request says. */
export const STANDING_LABELS = { notice: 'In notice', blocked: 'Blocked', exempt: 'Exempt' } as const;
