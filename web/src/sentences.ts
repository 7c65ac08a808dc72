// The rules and statistics that the menus offer. Each is a sentence and the program's own text for
// it. Their blanks, such as {column}, have the same names in both. {marks} is a column of numbers,
// {kind} one with a few values, and {friends} one or more that hold names.

export const ruleFlags = ["--rule", "--wish", "--least", "--most"] as const;
export type RuleFlag = (typeof ruleFlags)[number];
/** With no flag, it is a rule. */
export type Sentence = readonly [words: string, text: string, flag?: RuleFlag];
export type Subject = "order" | "groups" | "names" | "choices" | "product";

const totals: Sentence[] = [
  ["Have at most {number} with {value}", "count ..{number} {value}"],
  ["Have at least {number} with {value}", "count {number}.. {value}"],
  ["Keep the total of {marks} to at most {number}", "sum ..{number} by {marks}"],
  ["Make the total of {marks} at least {number}", "sum {number}.. by {marks}"],
];

export const ruleSentences: Record<Subject, Sentence[]> = {
  order: [
    ["Never have two in a row with the same {column}", "no-equal-neighbours by {column}"],
    ["Have at most {number} in a row with the same {column}", "max-run {number} by {column}"],
    [
      "Leave at least {number} between any two with the same {column}",
      "min-gap {number} by {column}",
    ],
    ["Keep those with the same {column} together", "together by {column}"],
    ["Let each {column} follow each equally often", "balanced-transitions by {column}"],
    ["Put {item} first", "allow 1 {item}"],
    ["Put {item} last", "allow -1 {item}"],
    ["Put {item} at place {number}", "allow {number} {item}"],
    ["Put {item} somewhere before {other}", "before {item} {other}"],
    ["Put {item} next to {other}", "together {item} {other}"],
    ["Keep {item} away from {other}", "apart {item} {other}"],
    ["Keep {value} out of the first {number} places", "forbid 1..{number} {value}"],
  ],
  groups: [
    ["Spread each {kind} evenly over the groups", "spread by {kind}"],
    ["Make the groups even in {marks}", "imbalance by {marks}", "--least"],
    ["Try to put each with someone named in {friends}", "with-any {friends}", "--wish"],
    ["Keep each from those named in {rivals}", "avoid {rivals}"],
    ["Put {item} at table or group {group}", "pin {group} {item}"],
    ["Keep those with the same {column} apart", "apart by {column}"],
    ["Keep those with the same {column} together", "together by {column}"],
    ["Keep {item} and {other} apart", "apart {item} {other}"],
    ["Keep {item} and {other} together", "together {item} {other}"],
    ...totals.map(([words, text]) => [`${words} in each group`, text] as const),
  ],
  names: [
    ["Nobody draws someone with the same {column}", "displace by {column}"],
    ["Nobody draws the name in their own {rivals}", "avoid {rivals}"],
    ["No two draw each other", "cycle-lengths 3.."],
    ["The draw makes one loop through everyone", "cycles 1"],
    ["{item} does not draw {other}", "forbid @{item} {other}"],
    ["{item} draws {other}", "allow @{item} {other}"],
  ],
  choices: [
    ["Always include {item}", "count 1.. {item}"],
    ["Never have both {item} and {other}", "count ..1 {item} {other}"],
    ["Have at most {number} of each {column}", "count ..{number} by {column}"],
    ...totals,
  ],
  product: [["Never have {value} together with {another}", "exclude {value} {another}"]],
};

export const statisticSentences: Record<Subject, Sentence[]> = {
  order: [
    ["How often {column} changes from one to the next", "switches by {column}"],
    ["How many with {value} are in the first {number} places", "count {value} in 1..{number}"],
    ["How many move from their place in the list", "changes"],
  ],
  groups: [],
  names: [["How many separate loops the draw has", "cycles"]],
  choices: [
    ["The total of {marks}", "sum by {marks}"],
    ["How many have {value}", "count {value}"],
  ],
  product: [],
};
