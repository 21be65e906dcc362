// The words that reports use about their rows. Each test takes a whole cell: "Total Access" is a plan, and Count a surname.

const REPORT_WORDS = new Set(
  `a access active adult all and annual annually basic bi biweekly bronze by cancel canceled cancelled cash club clubs
  collection corporate couple current elite end expired export f false family female for freeze frozen full gold group gym
  in inactive individual installment list location m male member members membership memberships monthly n new no none of
  open paid pending plan platinum plus premier premium prepaid problem prospect regular report roster senior silver single
  staff standard status student summary the total true type unknown vip weekly y yes youth confidential`.split(
    /\s+/,
  ),
);

const FLAG = /^(?:y|n|yes|no|true|false|x|0|1|on|off|opt(?:ed)?[ -]?(?:in|out))$/i;
const NUMBER = /^[-+($]*\d[\d\s.,%)]*$/;
const TOTAL = [
  /^(?:(?:grand|sub|club|group|report|members?|records?|rows?)[ -]?)?(?:totals?|count|sum)\W*$/i,
  /^(?:(?:grand|sub|club|group|report)[ -]?)?totals? (?:for|of|active|members?|records?|rows?|count|due|amount)\b/i,
  /\b(?:(?:sub)?totals?|count)\b[^:=]*[:=]|\b(?:(?:sub)?totals?|count)\W+\d|^number of\b/i,
  /^\d[\d,]* (?:\w+ )?(?:members?|records?|rows?|people|total)\b/i,
];
const STAMP = '(?:run|ran|printed|generated|exported|prepared|created|requested|sent|downloaded)';
const TITLE = new RegExp(
  `^(?:page \\d|(?:report )?${STAMP} (?:on|by|at|for|to|date)\\b|as of\\b|end of\\b|©|copyright\\b)`,
  'i',
);
const ADDRESS_LABEL = new RegExp(
  `^(?:(?:report )?${STAMP} (?:on|by|at|for|to)\\b|(?:questions?|for (?:help|questions)|contact us|reply[ -]to|send to)\\b|(?:contact|support|from|user|author|owner|e-?mail)\\W*$)`,
  'i',
);

export const isFlag = (text: string): boolean => FLAG.test(text);
export const isNumber = (text: string): boolean => NUMBER.test(text);
export const isTotal = (text: string): boolean => TOTAL.some((pattern) => pattern.test(text));
export const isTitle = (text: string): boolean => TITLE.test(text);

/** As "Run by": an address that follows it is not a member's. */
export const isAddressLabel = (text: string): boolean => !text.includes('@') && ADDRESS_LABEL.test(text);

/** As "Active", "Gold Members" or "Total Access": a status, a plan or a title, in which no word is a name. */
export function isReportWording(text: string): boolean {
  const words = text.toLowerCase().match(/\p{L}[\p{L}\d]*/gu) ?? [];
  return words.length > 0 && words.every((word) => REPORT_WORDS.has(word));
}
