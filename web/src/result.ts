// Runs a job, shows what came of it, and offers the ways to keep and to repeat that.

import { shownColumns, startColumns } from "./columns";
import { byId, copy, download, input } from "./dom";
import { jsonLines } from "./lines";
import { checkOf, listCheckFlag, privateRuleFlag, withoutValues } from "./links";
import { asText, followInList, isNewBeside } from "./list";
import type { List } from "./list";
import { showNotes } from "./notes";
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
let last: { words: string[]; list: List; json: string } | undefined;

/** A row as --lines gives it. */
interface Drawn {
  _lines: number[];
  _groups?: string[];
}

function viewOf({ words, list, json }: NonNullable<typeof last>): View {
  const shown = shownColumns();
  if (words[0] === "list") return combinationsView(json, shown);
  const views = jsonLines<Drawn>(json).map(({ _lines, _groups }) => {
    const drawn = { ...list, rows: _lines.map((at) => list.rows[at] ?? []) };
    if (_groups) return groupsView(drawn, _groups, words.includes("--group-names"), shown);
    return words.includes("--beside") ? namesView(drawn, list, shown) : orderView(drawn, shown);
  });
  return seriesView(views, words[0] === "rounds" ? "Round" : "Order");
}

function showRows(): void {
  if (!last) return;
  const view = viewOf(last);
  byId("result-rows").replaceChildren(...view.shown);
  byId("fairness").textContent = fairness(last.words, view);
}

function title(): string {
  return input("title").value.trim();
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
  const form =
    words[0] === "list" ? ["--limit", String(mostLines), "--format", "jsonl"] : ["--lines"];
  const outcome = await runner.run({ words: [...words, ...form], files: list.files });
  const follow = (flags: string[]) =>
    flags[0] === "--nearest" || (flags[0] === "--approximate" && words[0] === "random")
      ? () => void runJob([...words, ...flags], list)
      : followInList(flags);
  const notes = outcome.notes.filter(isNewBeside(list));
  showNotes(byId("job-notes"), notes, outcome.status !== 0, follow);
  if (outcome.status !== 0 || outcome.output.length === 0) {
    markRules(notes.at(-1));
    return;
  }
  last = { words, list, json: textOf(outcome) };
  showRows();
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
  const { list } = last;
  const words = [...last.words];
  const hasList = input("link-list").checked;
  // Even the name of a file can be a pupil's.
  words[words.indexOf("--file") + 1] = hasList ? "-" : "list";
  if (hasList) {
    for (const flag of ["--sheet", "--encoding", "--hidden"]) takeValue(words, flag);
  } else if (words.includes("--rule")) {
    for (let at = 0; (at = words.indexOf("--rule", at)) >= 0; at += 2)
      words.splice(at, 2, privateRuleFlag, withoutValues(words[at + 1] ?? "", list));
    words.push(listCheckFlag, checkOf(list));
  }
  input("link").value = linkTo({ words, input: hasList ? await asText(list) : undefined });
}

async function save(format: "csv" | "xlsx"): Promise<void> {
  if (!last) return;
  const { words, list, json } = last;
  // A list is shown only in part. Any other job may be slow, so it is not run again.
  const shown = words[0] === "list" ? [] : ["--replay", "-"];
  const outcome = await saver.run({
    words: [...words, ...shown, "--format", format, "--bom"],
    files: list.files,
    input: json,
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
    () => last && copy(forPasting(viewOf(last).flat, title()), byId("save-status")),
  );
  input("title").addEventListener("input", () => {
    byId("result-title").textContent = title() || "Your result";
  });
  startColumns(showRows);
  byId("copy-link").addEventListener("click", () => copy(input("link").value, byId("link-status")));
  byId("link-list").addEventListener("change", () => void showLink());
}
