import { make, menu } from "./dom";
import { columnOfIds, isColumnOfNames, nameColumns, nameIn } from "./lines";
import type { Table } from "./lines";
import type { Sentence } from "./sentences";

const mostChoices = 2_000;
const columnBlanks = ["column", "kind", "marks", "friends", "rivals"];
const blank = /\{(\w+)\}/g;

/** In a rule, what is in quotes is only ever text. */
export function quoted(text: string): string {
  return /^[\p{L}\p{N}_]+$/u.test(text) ? text : `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** A value of a column, as a rule names the lines that have it. */
export function having({ columns }: Table, at: number, value: string): string {
  return `${quoted(columns[at]?.trim() ?? "")}=${quoted(value)}`;
}

/** Whether a column suits a blank. */
function suits(kind: string, list: Table, at: number): boolean {
  const cells = list.rows.map((row) => row[at]?.trim() ?? "").filter((cell) => cell);
  const areNumbers = cells.every(
    (cell) => /^\D{0,2}[\d.,' ]*\d\D{0,2}$/.test(cell) && !/\p{L}/u.test(cell),
  );
  const values = new Set(cells).size;
  if (kind === "marks") return areNumbers && values > 1;
  if (kind === "kind") return values < cells.length && !(areNumbers && values > 8);
  return kind === "column" || (!areNumbers && !nameColumns(list).includes(at));
}

/** Those that name somebody on the list. Some, such as friend 1 and friend 2, may go together. */
function columnsOfNames(list: Table, found: number[], mayBeSeveral: boolean): number[][] {
  const known = new Set(
    list.rows
      .flatMap((row) => [nameIn(row, nameColumns(list)), row[columnOfIds(list)] ?? ""])
      .map((name) => name.trim().toLowerCase()),
  );
  const score = (at: number) =>
    list.rows.filter((row) =>
      row[at]?.split(/[,;]/).some((name) => known.has(name.trim().toLowerCase())),
    ).length;
  const named = found.filter((at) => score(at) > 0);
  const stem = (at: number) => list.columns[at]?.replace(/[\d\s_]+/g, "").toLowerCase();
  const alike = named.filter((at) => stem(at) === stem(named[0] ?? 0));
  return [...(mayBeSeveral && alike.length > 1 ? [alike] : []), ...named.map((at) => [at])];
}

function choicesFor(kind: string, list: Table): (readonly [string, string])[] {
  const { columns, rows } = list;
  const [ids, names] = [columnOfIds(list), nameColumns(list)];
  const valuesOf = (at: number) =>
    [...new Set(rows.map((row) => row[at]?.trim() ?? ""))]
      .filter((value) => value)
      .slice(0, mostChoices);
  // The names come last, since a rule seldom goes by them.
  const order = [...columns.keys()].sort(
    (a, b) => Number(names.includes(a)) - Number(names.includes(b)),
  );
  if (columnBlanks.includes(kind)) {
    const found = order.filter((at) => suits(kind, list, at));
    const holdsNames = kind === "friends" || kind === "rivals";
    return (
      holdsNames ? columnsOfNames(list, found, kind === "friends") : found.map((at) => [at])
    ).map((some) => [
      some.map((at) => quoted(columns[at]?.trim() ?? "")).join(" "),
      some.map((at) => columns[at]).join(", "),
    ]);
  }
  if (kind === "item" || kind === "other")
    return valuesOf(ids).map((id) => {
      const row = rows.find((each) => each[ids]?.trim() === id) ?? [];
      return [
        having(list, ids, id),
        names.includes(ids) ? nameIn(row, names) : `${nameIn(row, names)} (${id})`,
      ];
    });
  return order.flatMap((at) =>
    valuesOf(at).map(
      (value) => [having(list, at, value), `${columns[at] ?? ""} ${value}`] as const,
    ),
  );
}

function blankFor(kind: string, list: Table): HTMLInputElement | HTMLSelectElement {
  if (kind === "number")
    return make("input", { "aria-label": "number", inputmode: "decimal", value: "2" });
  if (kind === "group") return make("input", { "aria-label": "group", value: "1" });
  const made = menu(columnBlanks.includes(kind) ? "column" : kind, choicesFor(kind, list));
  if (kind.endsWith("other")) made.selectedIndex = Math.min(1, made.length - 1);
  return made;
}

/** A menu of sentences, and under it the chosen one, with the list's own columns and values. */
export class SentenceMenu {
  private blanks = new Map<string, HTMLInputElement | HTMLSelectElement>();
  private chosen: Sentence = ["", ""];

  constructor(
    private readonly into: HTMLElement,
    private readonly label: string,
  ) {}

  offer(all: Sentence[], list: Table): void {
    // In a bare list of names, no two have anything in common.
    const isBare = list.columns.length === 1 && isColumnOfNames(list, 0);
    const lacking = columnBlanks.filter((kind) => choicesFor(kind, list).length === 0);
    if (isBare) lacking.push("column", "value");
    const useful = all.filter(([words]) => !lacking.some((kind) => words.includes(`{${kind}}`)));
    const sentences = useful.length > 0 ? useful : all;
    const kinds = menu(
      this.label,
      sentences.map(([words, text]) => [text, words.replace(blank, "…")]),
    );
    const line = make("p", { class: "sentence" });
    const choose = () => {
      this.chosen = sentences[kinds.selectedIndex] ?? ["", ""];
      this.blanks.clear();
      const parts = this.chosen[0].split(blank).map((part, at) => {
        if (at % 2 === 0) return part;
        const made = blankFor(part, list);
        this.blanks.set(part, made);
        return made;
      });
      line.replaceChildren(...(this.blanks.size > 0 ? parts : []));
    };
    kinds.addEventListener("change", choose);
    choose();
    this.into.replaceChildren(kinds, line);
  }

  /** With its blanks filled. */
  sentence(): Sentence {
    const shown = (field?: HTMLInputElement | HTMLSelectElement) =>
      field instanceof HTMLSelectElement ? field.selectedOptions[0]?.text : field?.value;
    return [
      this.chosen[0].replace(blank, (_, kind: string) => shown(this.blanks.get(kind)) ?? ""),
      this.chosen[1].replace(blank, (_, kind: string) => {
        const value = this.blanks.get(kind)?.value.trim() ?? "";
        return kind === "group" ? quoted(value) : value;
      }),
      this.chosen[2],
    ];
  }
}
