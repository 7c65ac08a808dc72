import { byId, copy, input, make, readable } from "./dom";
import { showNotes } from "./notes";
import { Runner, textOf } from "./runner";
import { linkTo, takeValue } from "./words";

interface Step {
  digit: number;
  adds: string;
  pool: string[];
}

const runner = new Runner(byId("calculator-status"), "Working");
const ranker = new Runner(byId("rank-status"), "Working");
const fields = { items: input("items"), k: input("k"), index: input("index") };
/** Of the row that is shown. */
let shown = { index: 0n, count: 0n };

function itemsIn(text: string): string[] {
  const items = text.split(text.includes(",") ? "," : /\s+/).map((item) => item.trim());
  return items.filter((item) => item !== "");
}

function space(): string[] {
  const items = itemsIn(fields.items.value);
  const k = fields.k.value.trim();
  const guard = items.some((item) => item.startsWith("-")) ? ["--"] : [];
  return [...(k ? ["-k", k] : []), ...guard, ...items];
}

function tiles(items: string[], picked = -1): HTMLElement[] {
  return items.map((item, at) => make(at === picked ? "mark" : "span", { class: "tile" }, item));
}

function showSteps(steps: Step[], index: string): void {
  const lines = steps.map(({ digit, adds, pool }) =>
    make(
      "tr",
      {},
      make("td", {}, make("div", { class: "tiles" }, ...tiles(pool, digit))),
      make("td", {}, String(digit)),
      make("td", {}, BigInt(adds).toLocaleString("en")),
    ),
  );
  byId("steps").replaceChildren(...lines);
  byId("steps-total").textContent = BigInt(index).toLocaleString("en");
}

/** `command` is `at` and its index, or `random`. */
async function showRow(...command: string[]): Promise<void> {
  const ask = (...words: string[]) => runner.run({ words: [...words, ...space()] });
  const found = await ask(...command, "--with-index", "--format", "jsonl");
  showNotes(byId("calculator-notes"), found.status === 0 ? [] : found.notes.slice(-1), true);
  byId("answer").hidden = found.status !== 0;
  if (found.status !== 0) {
    byId("digits").hidden = true;
    return;
  }
  const { index, row } = JSON.parse(textOf(found)) as { index: string; row: string[] };
  const count = textOf(await ask("count")).trim();
  shown = { index: BigInt(index), count: BigInt(count) };
  if (command[0] === "random") fields.index.value = index;
  byId("row").replaceChildren(...tiles(row.slice(0, 2_000)).flatMap((tile) => [tile, " "]));
  byId("row-count").textContent = `There are ${readable(count)} arrangements, numbered from 0.`;
  byId("calculator-link").hidden = true;

  const explained = await ask("explain", index, "--format", "jsonl");
  byId("digits").hidden = explained.status !== 0;
  if (explained.status === 0)
    showSteps((JSON.parse(textOf(explained)) as { steps: Step[] }).steps, index);
}

async function showRank(): Promise<void> {
  const row = itemsIn(input("typed-row").value);
  const words = ["rank", JSON.stringify(row), "--format", "jsonl", ...space()];
  const found = row.length > 0 ? await ranker.run({ words }) : undefined;
  byId("rank").textContent = found?.status === 0 ? `Its number is ${textOf(found).trim()}.` : "";
  showNotes(byId("rank-notes"), found?.status ? found.notes.slice(-1) : []);
}

export function refreshCalculator(): void {
  void showRow("at", fields.index.value.trim() || "0");
  void showRank();
}

function step(by: bigint): void {
  if (shown.count === 0n) return;
  shown.index = (shown.index + by + shown.count) % shown.count;
  fields.index.value = String(shown.index);
  refreshCalculator();
}

/** Returns false, and changes nothing, unless the command is one that the calculator can show. */
export function openInCalculator([command, ...rest]: string[]): boolean {
  const k = takeValue(rest, "-k") ?? "";
  const [index, ...items] = rest;
  const isPlain = (item: string) => /^[^-,\s]([^,]*[^,\s])?$/.test(item);
  if (command !== "at" || !index || items.length === 0 || !items.every(isPlain)) return false;
  if (k.includes("..") || index === "-" || index.startsWith("--")) return false;
  fields.items.value = items.join(items.some((item) => /\s/.test(item)) ? ", " : " ");
  fields.k.value = k;
  fields.index.value = index;
  return true;
}

export function startCalculator(): void {
  for (const field of Object.values(fields)) field.addEventListener("input", refreshCalculator);
  input("typed-row").addEventListener("input", () => void showRank());
  byId("previous").addEventListener("click", () => step(-1n));
  byId("next").addEventListener("click", () => step(1n));
  byId("random").addEventListener("click", () => void showRow("random"));
  byId("calculator-share").addEventListener("click", () => {
    const field = input("calculator-link");
    field.value = linkTo({ words: ["at", String(shown.index), ...space()] });
    field.hidden = false;
    copy(field.value, byId("calculator-status"));
  });
}
