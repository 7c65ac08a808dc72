import { make, menu } from "./dom";
import { columnOfIds, isColumnOfNames, nameColumns, nameIn } from "./lines";
import type { Table } from "./lines";
import type { Sentence } from "./sentences";

const mostChoices = 2_000;
const blank = /\{(\w+)\}/g;

/** In a rule, what is in quotes is only ever text. */
export function quoted(text: string): string {
  return /^[\p{L}\p{N}_]+$/u.test(text) ? text : `"${text.replace(/["\\]/g, "\\$&")}"`;
}

function choicesFor(kind: string, list: Table): (readonly [string, string])[] {
  const { columns, rows } = list;
  const [ids, names] = [columnOfIds(list), nameColumns(list)];
  const valuesOf = (at: number) =>
    [...new Set(rows.map((row) => row[at]?.trim() ?? ""))]
      .filter((value) => value)
      .slice(0, mostChoices);
  const having = (at: number, value: string) =>
    `${quoted(columns[at]?.trim() ?? "")}=${quoted(value)}`;
  // The names come last, since a rule seldom goes by them.
  const order = [...columns.keys()].sort(
    (a, b) => Number(names.includes(a)) - Number(names.includes(b)),
  );
  if (kind === "column")
    return order.map((at) => [quoted(columns[at]?.trim() ?? ""), columns[at] ?? ""]);
  if (kind === "item" || kind === "other")
    return valuesOf(ids).map((id) => {
      const row = rows.find((each) => each[ids]?.trim() === id) ?? [];
      return [
        having(ids, id),
        names.includes(ids) ? nameIn(row, names) : `${nameIn(row, names)} (${id})`,
      ];
    });
  return order.flatMap((at) =>
    valuesOf(at).map((value) => [having(at, value), `${columns[at] ?? ""} ${value}`] as const),
  );
}

function blankFor(kind: string, list: Table): HTMLInputElement | HTMLSelectElement {
  if (kind === "number")
    return make("input", { "aria-label": "number", inputmode: "decimal", value: "2" });
  const made = menu(kind, choicesFor(kind, list));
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
    const useful = all.filter(([words]) => !isBare || !/\{(column|value)\}/.test(words));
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
      this.chosen[1].replace(blank, (_, kind: string) => this.blanks.get(kind)?.value.trim() ?? ""),
    ];
  }
}
