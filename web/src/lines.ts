// The lines of a table, from the program's JSON.

export type Line = Record<string, string>;

export interface Table {
  columns: string[];
  rows: string[][];
}

/** JavaScript puts keys such as "2024" first, so each gets a prefix to keep the columns in order. */
export function jsonLines<Row>(text: string): Row[] {
  const kept = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"(:?)/g, (string, colon: string) =>
    colon ? `"_${string.slice(1)}` : string,
  );
  return kept.split("\n").flatMap((line) => (line ? [JSON.parse(line) as Row] : []));
}

export function tableOf(lines: Line[]): Table {
  return {
    columns: Object.keys(lines[0] ?? {}).map((key) => key.slice(1)),
    rows: lines.map((line) => Object.values(line)),
  };
}

/** Whether its cells all differ, and are not all numbers. */
export function isColumnOfNames({ rows }: Table, at: number): boolean {
  const cells = rows.map((row) => row[at] ?? "");
  return new Set(cells).size === cells.length && cells.some((cell) => /\p{L}/u.test(cell));
}

/** One that tells every line apart, for a rule to name a line by. */
export function columnOfIds(table: Table): number {
  const isDistinct = (at: number) =>
    new Set(table.rows.map((row) => row[at])).size === table.rows.length;
  const candidates = [...nameColumns(table), ...table.columns.keys()];
  return candidates.find(isDistinct) ?? candidates[0] ?? 0;
}

/** A first guess at those that make up a name, such as a first name and a surname. */
export function nameColumns(table: Table): number[] {
  const all = [...table.columns.keys()];
  const headed = (words: RegExp) => all.filter((at) => words.test(table.columns[at]?.trim() ?? ""));
  const parts = headed(/^(first|fore|given|last|sur|family|vor|nach)[ _-]?name$|^(first|last)$/i);
  const [whole] = headed(/^((full|pupil|student|guest|player)('s)?[ _-]?)?(name)?s?$/i).filter(
    (at) => table.columns[at]?.trim(),
  );
  if (whole !== undefined || parts.length > 0)
    return all.filter((at) => parts.includes(at) || (at === whole && parts.length < 2));
  // Never a later column of words, which is as likely to hold notes.
  const first = all.find((at) => table.rows.some((row) => /\p{L}/u.test(row[at] ?? ""))) ?? 0;
  const different = new Set(table.rows.map((row) => row[first])).size;
  return [2 * different > table.rows.length ? first : 0];
}

export function nameIn(row: string[], columns: number[]): string {
  return columns
    .map((at) => row[at]?.trim() ?? "")
    .filter((part) => part)
    .join(" ");
}

/** The program calls a column that has no name by its number. */
export function headings({ columns }: Table): string[] {
  return columns.map((name, at) => (name === String(at + 1) ? `Column ${name}` : name));
}
