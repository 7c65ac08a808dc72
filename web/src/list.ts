// The user's list: typed, pasted or from a file, and the table that the program reads in it.

import { offerColumns } from "./columns";
import { button, byId, input, table } from "./dom";
import { headings, jsonLines, tableOf } from "./lines";
import type { Line, Table } from "./lines";
import type { Note, Request } from "./messages";
import { showNotes } from "./notes";
import { addEarlier } from "./roster";
import { Runner, textOf } from "./runner";
import { takeFlag, takeValue } from "./words";

export interface List extends Table {
  /** The flags that name the file and say how to read it. */
  flags: string[];
  files: Request["files"];
  /** What the program says of it in every run. */
  notes: Note[];
  /** An example's or a link's is not. */
  isOwn: boolean;
}

const runner = new Runner(byId("list-status"), "Reading");
const typed = byId<HTMLTextAreaElement>("list-text");
const header = input("has-header");
const sheet = input("sheet");
const encoding = byId<HTMLSelectElement>("encoding");
let source = { name: "", bytes: new Uint8Array() };
/** How to read the list: each flag that the user or a link has chosen, and its value. */
let choices = new Map<string, string[]>();
/** For typed text, which mostly has no header: what to take where the program would ask. */
let usualHeader: string | undefined;
let isExpected = false;
let isOwn = false;
let restored: () => void;
let changed: (list?: List) => void;

const bareFlags = ["--header", "--no-header", "--all-rows", "--distinct"];
const flagsWithValues = ["--sheet", "--encoding", "--hidden", "--keys"];

/** Removes the flags that say how to read a list from some words, and returns them. */
export function takeListFlags(words: string[]): string[][] {
  return [
    ...flagsWithValues.flatMap((flag) =>
      words.includes(flag) ? [[flag, takeValue(words, flag) ?? ""]] : [],
    ),
    ...bareFlags.filter((flag) => takeFlag(words, flag)).map((flag) => [flag]),
  ];
}

function choose(flags: string[]): void {
  const [flag = "", value] = flags;
  const key = flag === "--no-header" ? "--header" : flag;
  if (value === "") choices.delete(key);
  else choices.set(key, flags);
}

/** For a remedy that is about how the list is read. */
export function followInList(flags: string[]): (() => void) | undefined {
  if (takeListFlags([...flags]).length === 0) return undefined;
  return () => {
    choose(flags);
    void read();
  };
}

/** What the program says of the list stands beside the list already. */
export function isNewBeside(list: List): (note: Note) => boolean {
  return ({ text }) => !list.notes.some((note) => note.text === text);
}

/** The command that gives every line, in the order of the file. */
function asGiven(flags: string[]): string[] {
  return ["at", "0", ...flags.filter((flag) => flag !== "--distinct")];
}

async function read(): Promise<void> {
  const isWorkbook = /\.xls[xm]$/i.test(source.name);
  byId("sheet-field").hidden = !isWorkbook;
  byId("encoding-field").hidden = isWorkbook || typed.value !== "";
  sheet.value = choices.get("--sheet")?.[1] ?? "";
  encoding.value = choices.get("--encoding")?.[1] ?? "";
  const files = { [source.name]: source.bytes };
  const flags = ["--file", source.name, "--table", ...[...choices.values()].flat()];
  const ask = () => runner.run({ words: [...asGiven(flags), "--format", "jsonl"], files });
  changed();
  let outcome = await ask();
  const asksForHeader = outcome.notes.at(-1)?.remedies.some(({ name }) => name === "no_header");
  if (asksForHeader && usualHeader) {
    flags.push(usualHeader);
    outcome = await ask();
  }
  header.checked = !flags.includes("--no-header");
  const found = tableOf(jsonLines<Line[]>(textOf(outcome))[0] ?? []);
  showNotes(byId("list-notes"), outcome.notes, outcome.status !== 0, followInList);
  byId("list-details").hidden = false;
  byId("list-size").textContent =
    outcome.status === 0 ? `Read ${found.rows.length.toLocaleString("en")} lines.` : "";
  byId("list-table").replaceChildren(
    outcome.status === 0 ? table("The list as it was read", headings(found), found.rows, 200) : "",
  );
  offerColumns(found);
  changed(
    found.rows.length > 0 ? { ...found, flags, files, notes: outcome.notes, isOwn } : undefined,
  );
}

/** With flags, it is from a link, which may have left the list out. */
export function useText(text: string, flags?: string[][], own = false): Promise<void> {
  if (flags) isOwn = own;
  if (typed.value !== text) typed.value = text;
  input("list-file").value = "";
  if (flags || (!isExpected && (source.name !== "list.csv" || text.trim() === "")))
    choices = new Map();
  for (const each of flags ?? []) choose(each);
  isExpected = flags !== undefined && text === "";
  if (text.trim() === "") {
    runner.stop();
    byId("list-details").hidden = true;
    showNotes(byId("list-notes"), []);
    changed();
    return Promise.resolve();
  }
  const lines = text.trim().includes("\n") ? text : text.replace(/[,;\t]/g, "\n");
  source = { name: "list.csv", bytes: new TextEncoder().encode(lines) };
  usualHeader = /[,;\t|]/.test(lines) ? undefined : "--no-header";
  for (const flag of ["--sheet", "--encoding"]) choices.delete(flag);
  return read();
}

async function useFile(file: File): Promise<void> {
  source = { name: file.name.replace(/^-+/, "_"), bytes: new Uint8Array(await file.arrayBuffer()) };
  typed.value = "";
  isOwn = true;
  usualHeader = undefined;
  if (!isExpected) choices = new Map();
  if (!/\.xls[xm]$/i.test(source.name)) choices.delete("--sheet");
  isExpected = false;
  await read();
}

/** Before an example takes its place: offers the way back to the user's own list. */
export function setListAside(): void {
  if (!isOwn) return;
  const kept = [source, typed.value, choices, usualHeader] as const;
  const back = button("Go back to your own list", () => {
    byId("list-back").replaceChildren();
    [source, typed.value, choices, usualHeader] = kept;
    isOwn = true;
    restored();
    void read();
  });
  byId("list-back").replaceChildren(back);
  isOwn = false;
}

/** For a link: the list as CSV, whatever it came from. */
export async function asText(list: List, by: Runner): Promise<string> {
  const words = [...asGiven(list.flags), "--no-guard"];
  return textOf(await by.run({ words, files: list.files }));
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
  const follow = (...flags: string[]) => followInList(flags)?.();
  header.addEventListener("change", () => follow(header.checked ? "--header" : "--no-header"));
  sheet.addEventListener("input", () => follow("--sheet", sheet.value));
  encoding.addEventListener("change", () => follow("--encoding", encoding.value));
  input("list-file").addEventListener("change", () => {
    const file = input("list-file").files?.[0];
    if (file) void useFile(file);
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    const files = event.dataTransfer?.files;
    if (!files?.[0]) return;
    event.preventDefault();
    const isEarlier =
      byId("earlier").contains(event.target as Node) || files[0].name.startsWith("permdex-result");
    if (isEarlier && byId("earlier").offsetParent) {
      void addEarlier([...files]);
      return;
    }
    input("list-file").files = files;
    onDrop();
    void useFile(files[0]);
  });
}
