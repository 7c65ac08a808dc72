// Runs a job, shows what came of it, and offers the ways to keep and to repeat that.

import { shownColumns, startColumns } from "./columns";
import { byId, copy, download, input, make } from "./dom";
import { jsonLines, nameIn } from "./lines";
import { withoutList } from "./links";
import { isNewBeside } from "./list";
import type { List } from "./list";
import { withListInside } from "./memory";
import type { Request } from "./messages";
import { showNotes } from "./notes";
import type { Follower } from "./notes";
import { inWords, markRules } from "./rules";
import type { Rule } from "./rules";
import { Runner, textOf } from "./runner";
import {
  combinationsView,
  forPasting,
  gamesView,
  groupsView,
  mostLines,
  namesView,
  orderView,
  secretView,
  seriesView,
} from "./views";
import type { View } from "./views";
import { linkTo, takeValue, written } from "./words";

export interface Run extends Request {
  list: List;
  /** As the program numbers them. With none, it is the goal of few repeats. */
  rules: (Rule | undefined)[];
}

const runner = new Runner(byId("job-status"), "Working");
const saver = new Runner(byId("save-status"), "Saving");
const linker = new Runner(byId("link-status"), "Reading");
const indexer = new Runner(byId("index-status"), "Counting");
let last: (Run & { json: string; isSecret: boolean }) | undefined;

/** A row as --lines gives it. */
interface Drawn {
  _lines: number[];
  _groups?: string[];
  _sides?: number[];
  _round?: number;
  _values?: string[];
  _broken?: { _goal: number; _lines: number[] }[];
  _proved?: boolean;
}

function viewOf({ words, list, json }: NonNullable<typeof last>): View {
  const shown = shownColumns();
  if (words[0] === "list") return combinationsView(json, shown);
  const rows = jsonLines<Drawn>(json);
  const some = (lines: number[]) => ({ ...list, rows: lines.map((at) => list.rows[at] ?? []) });
  const views = rows.map(({ _lines, _groups, _sides }) => {
    if (_groups)
      return _sides
        ? gamesView(some(_lines), _groups, _sides, shown)
        : groupsView(some(_lines), _groups, shown);
    if (!words.includes("--beside")) return orderView(some(_lines), shown);
    return namesView(some(_lines), some([..._lines].sort((a, b) => a - b)), shown);
  });
  return seriesView(views, words[0] === "rounds" ? "Round" : "Order", rows[0]?._round ?? 1);
}

/** How far each wish and goal was met. */
function outcomes({ list, rules, json }: NonNullable<typeof last>): string[] {
  const [found] = jsonLines<Drawn>(json);
  const [values, broken] = [found?._values ?? [], found?._broken ?? []];
  const hasWishes = rules.some((rule) => rule?.flag === "--wish");
  const goals = rules.filter((rule) => rule?.flag !== "--rule" && rule?.flag !== "--wish");
  const wishes = rules.flatMap((rule, at) => {
    const own = broken.filter(({ _goal }) => _goal === at + 1);
    const names = own.flatMap(({ _lines }) =>
      _lines.map((line) => nameIn(list.rows[line] ?? [], shownColumns().names)),
    );
    return rule && own.length > 0
      ? [
          `Broken: ${inWords(rule) || rule.text}${names.length > 0 ? `, for ${names.join(", ")}` : ""}.`,
        ]
      : [];
  });
  const reached = goals.map((goal, at) => {
    const [top = 0, bottom = 1] = (values[at + Number(hasWishes)] ?? "").split("/").map(Number);
    const value = (top / bottom).toLocaleString("en", {
      maximumSignificantDigits: top % bottom ? 2 : 21,
    });
    if (!goal)
      return top === 0
        ? "No two have been together before."
        : `Meetings repeated from earlier weeks: ${value}.`;
    const measure = goal.text.startsWith("imbalance")
      ? `each group's average is within ${value} of the average of all`
      : value;
    return `${inWords(goal) || goal.text}: ${measure}.`;
  });
  return [...(hasWishes && wishes.length === 0 ? ["Every wish is kept."] : wishes), ...reached];
}

function showRows(): void {
  if (!last) return;
  const view = viewOf(last);
  byId("result-rows").replaceChildren(...(last.isSecret ? secretView(view.flat) : view.shown));
  byId("result-rows").classList.toggle("fixtures", last.words.includes("--sides"));
  byId("result").classList.toggle("secret", last.isSecret);
  byId("print").textContent = last.isSecret ? "Print the slips" : "Print";
  const said = last.words[0] === "best" ? outcomes(last) : [];
  byId("outcomes").replaceChildren(...said.map((text) => make("li", {}, text)));
  byId("fairness").textContent = fairness(last, view);
}

function title(): string {
  return input("title").value.trim();
}

function fairness({ words, json }: NonNullable<typeof last>, view: View): string {
  if (words[0] === "best")
    return jsonLines<Drawn>(json)[0]?._proved
      ? "This is proved best: nothing that keeps your rules does better."
      : "This is the best that a search found. It keeps every rule, but is not proved best.";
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
    outcome.status === 0 ? indexes.join(", ") : "None: the results are too many to number.";
}

export function clearResult(): void {
  runner.stop();
  indexer.stop();
  byId("result").hidden = true;
  showNotes(byId("job-notes"), []);
}

export async function runJob(run: Run, follow: Follower): Promise<void> {
  clearResult();
  const { words, list, files } = run;
  const form =
    words[0] === "list" ? ["--limit", String(mostLines), "--format", "jsonl"] : ["--lines"];
  const outcome = await runner.run({ words: [...words, ...form], files });
  const notes = outcome.notes.filter(isNewBeside(list));
  showNotes(byId("job-notes"), notes, outcome.status !== 0, follow);
  if (outcome.status !== 0 || outcome.output.length === 0) {
    markRules(notes.at(-1));
    return;
  }
  last = { ...run, json: textOf(outcome), isSecret: words.includes("--beside") };
  showRows();
  byId("seed-line").hidden = !words.includes("--seed");
  // No link can hold the earlier files.
  byId("link-line").hidden = words.includes("--after");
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
  const { words, list } = last;
  linker.stop();
  const hasList = input("link-list").checked;
  input("link").value = linkTo(
    hasList ? await withListInside(words, list, linker) : { words: withoutList(words, list) },
  );
}

async function save(format: "csv" | "xlsx"): Promise<void> {
  if (!last) return;
  const { words, files, json } = last;
  // A list is shown only in part. Any other job may be slow, so it is not run again.
  const shown = words[0] === "list" ? [] : ["--replay", "-"];
  const outcome = await saver.run({
    words: [...words, ...shown, "--format", format, "--bom"],
    files,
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
  byId("reveal").addEventListener("click", () => {
    if (last) last.isSecret = false;
    showRows();
  });
  startColumns(showRows);
  byId("copy-link").addEventListener("click", () => copy(input("link").value, byId("link-status")));
  byId("link-list").addEventListener("change", () => void showLink());
}
