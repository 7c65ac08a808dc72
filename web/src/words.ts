// Commands as a POSIX shell writes them, which is how a link holds one.

export interface Command {
  words: string[];
  /** Standard input, which follows `<<<`. */
  input?: string;
}

export function quoted(word: string): string {
  if (/^[\p{L}\p{N}_@%+=:,./-]+$/u.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

export function written({ words, input }: Command): string {
  return [...words.map(quoted), ...(input === undefined ? [] : ["<<<", quoted(input)])].join(" ");
}

/** A quote that is never closed is an ordinary character, as in O'Brien. */
export function parsed(text: string): Command {
  const piece = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|(\S)/gs;
  const typed = text.match(new RegExp(`(?:${piece.source})+`, "gs")) ?? [];
  const words = typed.map((word) =>
    word.replace(piece, (_, single?: string, double?: string, escaped?: string, bare?: string) => {
      return single ?? double?.replace(/\\(["$`\\])/g, "$1") ?? escaped ?? bare ?? "";
    }),
  );
  const at = typed.findIndex((word) => word === "<<<");
  const input = at < 0 ? undefined : words.splice(at, 2)[1];
  return { words: words.slice(words[0] === "permdex" ? 1 : 0), input };
}

export function linkTo(command: Command): string {
  return `${location.href.split("#")[0]}#${encodeURIComponent(written(command))}`;
}

export function commandInLink(): Command {
  // Unlike decodeURIComponent, this takes a stray % as it stands.
  const text = location.hash.slice(1).replace(/[+&]/g, encodeURIComponent);
  return parsed(new URLSearchParams(`text=${text}`).get("text") ?? "");
}

/** Removes a flag and its value from the words, and returns the value. */
export function takeValue(words: string[], flag: string): string | undefined {
  const at = words.indexOf(flag);
  return at < 0 ? undefined : words.splice(at, 2)[1];
}

/** The same for each use of it. */
export function takeValues(words: string[], flag: string): string[] {
  const values = [];
  while (words.includes(flag)) values.push(takeValue(words, flag) ?? "");
  return values;
}

/** Removes a flag from the words, and returns whether it was there. */
export function takeFlag(words: string[], flag: string): boolean {
  const at = words.indexOf(flag);
  return at >= 0 && words.splice(at, 1).length > 0;
}
