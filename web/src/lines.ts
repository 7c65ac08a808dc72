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

/** The first that can be; or else the first. */
export function columnOfNames(table: Table): number {
  return Math.max(
    table.columns.findIndex((_, at) => isColumnOfNames(table, at)),
    0,
  );
}

/** The program calls a column that has no name by its number. */
export function headings({ columns }: Table): string[] {
  return columns.map((name, at) => (name === String(at + 1) ? `Column ${name}` : name));
}
