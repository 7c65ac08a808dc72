// What changes from week to week: who is away, and what the earlier weeks were.

import { button, byId, input, make } from "./dom";
import { columnOfIds, nameIn } from "./lines";
import type { Table } from "./lines";
import { having } from "./sentence_menu";

/** For each line, what names it and no other, if anything does. */
let names: (string | undefined)[] = [];
/** Lines that are ticked, and people whom a column names though they are on no line. */
let omitted = new Set<string>();
const earlier = new Map<string, Uint8Array>();
let changed: () => void;

export function omitWords(): string[] {
  return [...omitted].flatMap((each) => ["--omit", each]);
}

export function numberAway(): number {
  return names.filter((name) => name && omitted.has(name)).length;
}

export function setOmitted(sets: string[]): void {
  omitted = new Set(sets);
}

export function omit(set: string): void {
  omitted.add(set);
}

/** The program refuses one whom nothing names. */
export function forgetLeavers(): void {
  omitted = new Set([...omitted].filter((each) => names.includes(each)));
}

export function offerAway(list: Table, nameColumns: number[]): void {
  const keyOf = (cell = "") => cell.trim().toLowerCase().replace(/\s+/g, " ");
  const columns = [columnOfIds(list), ...list.columns.keys()].map((at) => {
    const uses = new Map<string, number>([["", 1]]);
    for (const row of list.rows) uses.set(keyOf(row[at]), (uses.get(keyOf(row[at])) ?? 0) + 1);
    return { at, uses };
  });
  const gone = names;
  names = list.rows.slice(0, 2_000).map((row) => {
    const own = columns.find(({ at, uses }) => row[at]?.trim() && uses.get(keyOf(row[at])) === 1);
    return own && having(list, own.at, row[own.at]?.trim() ?? "");
  });
  for (const name of gone) if (name && !names.includes(name)) omitted.delete(name);
  const boxes = names.map((name, line) => {
    const box = make("input", { type: "checkbox" });
    box.disabled = !name;
    box.checked = omitted.has(name ?? "");
    box.addEventListener("change", () => {
      if (name && !omitted.delete(name)) omitted.add(name);
      changed();
    });
    return make("label", { class: "check" }, box, nameIn(list.rows[line] ?? [], nameColumns));
  });
  byId("away-boxes").replaceChildren(...boxes);
}

export function earlierFiles(): Record<string, Uint8Array> {
  return Object.fromEntries(earlier);
}

function showEarlier(): void {
  const buttons = [...earlier.keys()].map((name) =>
    button(`Remove ${name}`, () => {
      earlier.delete(name);
      showEarlier();
    }),
  );
  byId("earlier-files").replaceChildren(...buttons);
  changed();
}

export async function addEarlier(files: File[]): Promise<void> {
  // Each week's file is saved under the same name.
  for (const file of files) {
    let name = `earlier ${file.name}`;
    for (let number = 2; earlier.has(name); ++number) name = `earlier ${number} ${file.name}`;
    earlier.set(name, new Uint8Array(await file.arrayBuffer()));
  }
  input("earlier-file").value = "";
  byId<HTMLDetailsElement>("earlier").open = true;
  showEarlier();
}

export function startRoster(onChange: () => void): void {
  changed = onChange;
  input("earlier-file").addEventListener(
    "change",
    () => void addEarlier([...(input("earlier-file").files ?? [])]),
  );
}
