// Runs a job, shows what came of it, and offers the ways to keep and to repeat that.

import { button, byId, copy, download, input, showNotes } from "./dom";
import { hasGroups } from "./jobs";
import { jsonLines } from "./lines";
import type { Line } from "./lines";
import { asText } from "./list";
import type { List } from "./list";
import { markRules } from "./rules";
import { Runner, textOf } from "./runner";
import {
  combinationsView,
  forPasting,
  groupsView,
  mostLines,
  namesView,
  orderView,
  seriesView,
} from "./views";
import type { View } from "./views";
import { linkTo, takeValue, written } from "./words";

const runner = new Runner(byId("job-status"), "Working");
const saver = new Runner(byId("save-status"), "Saving");
const indexer = new Runner(byId("index-status"), "Counting");
let last: { words: string[]; list: List; view: View } | undefined;

/** The flag that an error advises, and the words for following that advice. */
const wayOut = {
  "--approximate": "Make an approximate draw",
  "--nearest": "Show the nearest rounds",
};

function viewOf(words: string[], json: string, list: List): View {
  if (words[0] === "list") return combinationsView(json, list);
  const labels = takeValue([...words], "--group-names")?.split(",") ?? [];
  const views = hasGroups(words)
    ? jsonLines<Line[][]>(json).map((groups) => groupsView(groups, list, labels))
    : jsonLines<Line[]>(json).map((lines) =>
        words.includes("--beside") ? namesView(lines, list) : orderView(lines),
      );
  return seriesView(views, words[0] === "rounds" ? "Round" : "Order");
}

function fairness(words: string[], view: View): string {
  if (words[0] === "list") {
    const isCut = view.flat.rows.length === mostLines;
    return isCut
      ? `These are the first ${mostLines.toLocaleString("en")}. A saved file has them all.`
      : "These are all of them.";
  }
  if (words[0] === "rounds")
    return "Rounds are found by a random search, so they are not exactly uniform: some plans are likelier than others.";
  if (words.includes("--approximate"))
    return "This draw is approximate. It keeps every rule, but is not exactly uniform: some results are a little likelier than others.";
  return "This draw was exactly uniform: every result that keeps your rules had the same chance.";
}

async function showIndex(words: string[], list: List): Promise<void> {
  const hasIndex = words[0] === "random" && !words.includes("--approximate");
  byId("index-line").hidden = !hasIndex;
  byId("result-index").textContent = "";
  if (!hasIndex) return;
  const outcome = await indexer.run({
    words: [...words, "--with-index", "--format", "jsonl"],
    files: list.files,
  });
  const indexes = [...textOf(outcome).matchAll(/^\{"index":"(\d+)"/gm)].map((found) => found[1]);
  byId("result-index").textContent =
    outcome.status === 0 ? indexes.join(", ") : "None: the results are too many to count.";
}

export function clearResult(): void {
  runner.stop();
  indexer.stop();
  byId("result").hidden = true;
  showNotes(byId("job-notes"), []);
}

export async function runJob(words: string[], list: List): Promise<void> {
  clearResult();
  const limit = words[0] === "list" ? ["--limit", String(mostLines)] : [];
  const outcome = await runner.run({
    words: [...words, ...limit, "--format", "jsonl"],
    files: list.files,
  });
  const notes = byId("job-notes");
  // What the program says of the list stands beside the list already.
  const isNew = (note: string, at: number) =>
    !list.notes.includes(note) || (outcome.status !== 0 && at === outcome.notes.length - 1);
  showNotes(notes, outcome.notes.filter(isNew), outcome.status !== 0);
  if (outcome.status !== 0 || outcome.output.length === 0) {
    markRules(outcome.notes.slice(-1).filter((note) => !note.includes("--approximate")));
    for (const [flag, offer] of Object.entries(wayOut)) {
      if (outcome.notes.at(-1)?.includes(flag) && !words.includes(flag))
        notes.append(button(offer, () => void runJob([...words, flag], list), { class: "main" }));
    }
    return;
  }
  const view = viewOf(words, textOf(outcome), list);
  last = { words, list, view };
  byId("result-rows").replaceChildren(...view.shown);
  byId("fairness").textContent = fairness(words, view);
  byId("seed-line").hidden = !words.includes("--seed");
  byId("result-seed").textContent = takeValue([...words], "--seed") ?? "";
  byId("result-command").textContent = `permdex ${written({ words })}`;
  byId("result").hidden = false;
  input("link-list").checked = false;
  saver.stop();
  void showLink();
  byId("result-title").focus();
  await showIndex(words, list);
}

async function showLink(): Promise<void> {
  if (!last) return;
  const words = [...last.words];
  const hasList = input("link-list").checked;
  if (hasList) {
    takeValue(words, "--sheet");
    words[words.indexOf("--file") + 1] = "-";
  }
  input("link").value = linkTo({ words, input: hasList ? await asText(last.list) : undefined });
}

async function save(format: "csv" | "xlsx"): Promise<void> {
  if (!last) return;
  const outcome = await saver.run({
    words: [...last.words, "--format", format, "--bom"],
    files: last.list.files,
  });
  if (outcome.status === 0) download(`permdex-result.${format}`, outcome.output);
  else showNotes(byId("save-status"), outcome.notes.slice(-1), true);
}

export function startResult(): void {
  byId("save-csv").addEventListener("click", () => void save("csv"));
  byId("save-xlsx").addEventListener("click", () => void save("xlsx"));
  byId("print").addEventListener("click", () => print());
  byId("copy").addEventListener(
    "click",
    () => last && copy(forPasting(last.view.flat), byId("save-status")),
  );
  byId("copy-link").addEventListener("click", () => copy(input("link").value, byId("link-status")));
  byId("link-list").addEventListener("change", () => void showLink());
}
