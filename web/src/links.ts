// A link without its list holds none of the list's names or values. A rule refers to each by its
// line and column, and gets it back from the list that the reader brings.

import type { Table } from "./lines";
import { quoted } from "./sentence_menu";
import { ruleFlags } from "./sentences";

/** For a flag's value with such references. It is the page's own, and no flag of the program's. */
export function privateFlag(flag: string): string {
  return `--private${flag.slice(1)}`;
}
export const flagsWithNames = [...ruleFlags, "--omit"] as const;
export const listCheckFlag = "--list-check";
/** Stands for a rule that could not be written without a name. */
const leftOut = "?";

const word = /"(?:[^"\\]|\\.)*"|'[^']*'(?![\p{L}\p{N}])|[^\s=@{},]+/gu;
const reference = /#(\d+)\.(\d+)/g;
const number = /^[-+]?[\d.]+$|^[-\d.]*\.\.[-\d.]*$/;
const keywords = ["by", "in", "times", "different"];

function plain(text: string): string {
  const isQuoted = /^(["']).*\1$/su.test(text);
  return (isQuoted ? text.slice(1, -1).replace(/\\(["\\])/g, "$1") : text).trim();
}

/** Too short to tell anything of a list, but enough to notice that it is another. */
function checkOf({ rows }: Table): string {
  let sum = 0;
  for (const letter of rows.flat().join("\t")) sum = (sum * 31 + letter.charCodeAt(0)) % 65_521;
  return String(sum);
}

/** Only words that are known to be harmless stay. */
function withoutValues(rule: string, { columns, rows }: Table): string {
  const cells = new Map<string, string>();
  for (const [line, row] of rows.entries())
    for (const [at, cell] of row.entries()) cells.set(cell.trim(), `#${line + 1}.${at + 1}`);
  const harmless = [...keywords, ...columns.flatMap((name) => [name, ...name.split(" ")])];
  const words = [...rule.matchAll(word)];
  let made = rule.slice(0, words[1]?.index);
  for (let at = 1; at < words.length; ++at) {
    const start = words[at]?.index ?? 0;
    const endOf = (last: number) => (words[last]?.index ?? 0) + (words[last]?.[0].length ?? 0);
    // A name may be several words with no quotes, and the longest is meant.
    let last = words.length - 1;
    while (last > at && !cells.has(plain(rule.slice(start, endOf(last))))) --last;
    const text = plain(rule.slice(start, endOf(last)));
    const isSyntax =
      rule[start - 1] !== "=" &&
      (number.test(text)
        ? at === 1 || !cells.has(text) || rule[endOf(last)] === "=" || words[at - 1]?.[0] === "by"
        : harmless.some((each) => each.trim().toLowerCase() === text.toLowerCase()));
    if (!isSyntax && !cells.has(text)) return leftOut;
    made += isSyntax ? rule.slice(start, endOf(last)) : cells.get(text);
    made += rule.slice(endOf(last), words[last + 1]?.index);
    at = last;
  }
  return made;
}

export function withoutList(words: string[], list: Table): string[] {
  const made = [...words];
  // Even the name of a file can be a pupil's.
  made[made.indexOf("--file") + 1] = "list";
  for (const [at, flag] of words.entries()) {
    if (!flagsWithNames.some((each) => each === flag)) continue;
    const first = flag === "--omit" ? "omit " : "";
    made.splice(
      at,
      2,
      privateFlag(flag),
      withoutValues(first + (words[at + 1] ?? ""), list).replace(first, ""),
    );
  }
  return flagsWithNames.some((flag) => words.includes(flag))
    ? [...made, listCheckFlag, checkOf(list)]
    : made;
}

/** Nothing if the rule was left out, or has references and this is not its list. */
export function withValues(rule: string, list: Table, check?: string): string | undefined {
  if (rule === leftOut || (rule.search(reference) >= 0 && check !== checkOf(list)))
    return undefined;
  return rule.replace(reference, (_, line: string, column: string) =>
    quoted(list.rows[Number(line) - 1]?.[Number(column) - 1]?.trim() ?? ""),
  );
}
