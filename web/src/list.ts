// The user's list: typed, pasted or from a file, and the table that the program reads in it.

import { button, byId, input, showNotes, table } from "./dom";
import { headings, jsonLines, tableOf } from "./lines";
import type { Line, Table } from "./lines";
import type { Request } from "./messages";
import { Runner, textOf } from "./runner";

export interface List extends Table {
  /** The flags that name the file and say how to read it. */
  flags: string[];
  files: Request["files"];
  /** What the program says of it in every run. */
  notes: string[];
}

const runner = new Runner(byId("list-status"), "Reading");
const typed = byId<HTMLTextAreaElement>("list-text");
const header = input("has-header");
const sheet = input("sheet");
let source = { name: "", bytes: new Uint8Array() };
let isHeaderChosen = false;
let isOwn = false;
let restored: () => void;
let changed: (list?: List) => void;

/** What a link has said of a file that is still to come. */
export function expectList(hasHeader: boolean, sheetName: string): void {
  header.checked = hasHeader;
  sheet.value = sheetName;
  isHeaderChosen = true;
}

async function read(mayGuessHeader: boolean): Promise<void> {
  const isWorkbook = /\.xls[xm]$/i.test(source.name);
  byId("sheet-field").hidden = !isWorkbook;
  const files = { [source.name]: source.bytes };
  const flags = [
    "--file",
    source.name,
    ...(isWorkbook && sheet.value ? ["--sheet", sheet.value] : []),
    "--table",
  ];
  const ask = (...more: string[]) =>
    runner.run({ words: ["at", "0", ...flags, ...more, "--format", "jsonl"], files });
  changed();
  if (mayGuessHeader && header.checked)
    header.checked = !(await ask()).notes.some((note) => note.includes("--no-header"));
  flags.push(header.checked ? "--header" : "--no-header");
  const outcome = await ask();
  const found = tableOf(jsonLines<Line[]>(textOf(outcome))[0] ?? []);
  showNotes(byId("list-notes"), outcome.notes, outcome.status !== 0);
  byId("list-details").hidden = false;
  byId("list-size").textContent = `Read ${found.rows.length.toLocaleString("en")} lines.`;
  byId("list-table").replaceChildren(
    table("The list as it was read", headings(found), found.rows, 200),
  );
  changed(found.rows.length > 0 ? { ...found, flags, files, notes: outcome.notes } : undefined);
}

/** With no word on a header, several columns are taken to have one. */
export function useText(text: string, hasHeader?: boolean): Promise<void> {
  if (typed.value !== text) typed.value = text;
  input("list-file").value = "";
  if (text.trim() === "") {
    runner.stop();
    isHeaderChosen = false;
    byId("list-details").hidden = true;
    showNotes(byId("list-notes"), []);
    changed();
    return Promise.resolve();
  }
  const lines = text.trim().includes("\n") ? text : text.replace(/[,;\t]/g, "\n");
  source = { name: "list.csv", bytes: new TextEncoder().encode(lines) };
  if (hasHeader !== undefined) isHeaderChosen = false;
  if (!isHeaderChosen) header.checked = hasHeader ?? /[,;\t|]/.test(lines);
  return read(hasHeader === undefined && !isHeaderChosen);
}

async function useFile(file: File): Promise<void> {
  const isExpected = source.name === "" && isHeaderChosen;
  source = { name: file.name.replace(/^-+/, "_"), bytes: new Uint8Array(await file.arrayBuffer()) };
  typed.value = "";
  isOwn = true;
  if (!isExpected) expectList(true, "");
  isHeaderChosen = false;
  await read(!isExpected);
}

/** Before an example takes its place: offers the way back to the user's own list. */
export function setListAside(): void {
  if (!isOwn) return;
  const kept = { source, text: typed.value, hasHeader: header.checked, sheet: sheet.value };
  const back = button("Go back to your own list", () => {
    byId("list-back").replaceChildren();
    [source, typed.value, isOwn] = [kept.source, kept.text, true];
    expectList(kept.hasHeader, kept.sheet);
    restored();
    void read(false);
  });
  byId("list-back").replaceChildren(back);
  isOwn = false;
}

/** For a link: the list as CSV, whatever it came from. */
export async function asText(list: List): Promise<string> {
  const words = ["at", "0", ...list.flags, "--no-guard"];
  return textOf(await runner.run({ words, files: list.files }));
}

export function startList(
  onChange: (list?: List) => void,
  onDrop: () => void,
  onRestore: () => void,
): void {
  restored = onRestore;
  changed = onChange;
  typed.addEventListener("input", () => {
    isOwn = typed.value.trim() !== "";
    void useText(typed.value);
  });
  header.addEventListener("change", () => {
    isHeaderChosen = true;
    void read(false);
  });
  sheet.addEventListener("input", () => void read(false));
  input("list-file").addEventListener("change", () => {
    const file = input("list-file").files?.[0];
    if (file) void useFile(file);
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    const files = event.dataTransfer?.files;
    if (!files?.[0]) return;
    event.preventDefault();
    input("list-file").files = files;
    onDrop();
    void useFile(files[0]);
  });
}
