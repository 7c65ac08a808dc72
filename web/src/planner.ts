// The steps from a list to a result: the job, its settings, its rules and their count.

import { chart } from "./chart";
import { button, byId, input, make, readable } from "./dom";
import { hasGroups, jobOf, jobs } from "./jobs";
import type { JobName } from "./jobs";
import { listCheckFlag, privateRuleFlag, withValues } from "./links";
import { followInList, isNewBeside, setListAside, startList, takeListFlags, useText } from "./list";
import type { List } from "./list";
import { ownNote } from "./messages";
import { showNotes } from "./notes";
import { clearResult, runJob, startResult } from "./result";
import { markRules, offerRules, ruleWords, setRules, startRules } from "./rules";
import { Runner, textOf } from "./runner";
import { SentenceMenu } from "./sentence_menu";
import { statisticSentences } from "./sentences";
import type { Subject } from "./sentences";
import { settingWords, showSettings, takeChoices } from "./settings";
import type { Choices } from "./settings";
import { parsed, takeFlag, takeValue } from "./words";
import type { Command } from "./words";

const counter = new Runner(byId("count-status"), "Counting");
const charter = new Runner(byId("chart-status"), "Counting");
const statistics = new SentenceMenu(byId("statistic-menu"), "What to measure");
let job: JobName = "order";
let list: List | undefined;
let offered: { subject?: Subject; list?: List } = {};
/** The rest of a link's job, which runs once its list is there. */
let waiting: { flags: string[]; privateRules: string[]; check?: string } | undefined;

function subject(): Subject {
  const words = settingWords();
  if (hasGroups(words)) return "groups";
  if (words.includes("--product")) return "product";
  if (words.includes("--combinations")) return "choices";
  return job === "names" ? "names" : "order";
}

/** The job's words without its command, and without what only that command takes. */
function space({ flags }: List): string[] {
  const words = settingWords().slice(job === "rounds" ? 1 : 0);
  takeValue(words, "--count");
  return [
    ...flags,
    ...words,
    ...jobs[job].always.filter((flag) => flag !== "--beside"),
    ...ruleWords(),
  ];
}

async function showCount(of: List): Promise<void> {
  const outcome = await counter.run({ words: ["count", ...space(of)], files: of.files });
  const count = textOf(outcome).trim();
  const notes = outcome.notes.filter(isNewBeside(of));
  if (notes.at(-1)?.kind === "too_many_to_count") {
    byId("count").textContent = "There are too many ways to count exactly.";
    return;
  }
  const what = job === "rounds" ? "to make one round" : "to do this";
  if (outcome.status === 0)
    byId("count").textContent =
      count === "1"
        ? `There is 1 way ${what}.`
        : `There are ${count === "0" ? "no" : readable(count)} ways ${what}.`;
  const hasFailed = outcome.status !== 0 || count === "0";
  showNotes(byId("count-notes"), notes, hasFailed, followInList);
  markRules(hasFailed ? notes.at(-1) : undefined);
}

function refresh(): void {
  counter.stop();
  charter.stop();
  clearResult();
  markRules();
  for (const id of ["count", "count-notes", "chart", "chart-notes"]) byId(id).replaceChildren();
  byId("needs-list").hidden = list !== undefined;
  byId("with-list").hidden = list === undefined;
  byId("seed-field").hidden = jobs[job].command === "list";
  if (!list) return;
  if (offered.subject !== subject() || offered.list !== list) {
    offered = { subject: subject(), list };
    offerRules(subject(), list);
    statistics.offer(statisticSentences[subject()], list);
  }
  byId("chances").hidden = statisticSentences[subject()].length === 0 || job === "rounds";
  void showCount(list);
}

function go(more: string[] = []): void {
  if (!list) return;
  const { command, always } = jobs[job];
  const seed = input("seed").value.trim() || String(crypto.getRandomValues(new Uint32Array(1))[0]);
  const words = [command, ...settingWords(), ...list.flags, ...always, ...ruleWords(), ...more];
  void runJob(command === "list" ? words : [...words, "--seed", seed], list);
}

async function showChart(): Promise<void> {
  if (!list) return;
  const [title, statistic] = statistics.sentence();
  const words = ["distribution", statistic, ...space(list), "--format", "jsonl"];
  const outcome = await charter.run({ words, files: list.files });
  showNotes(byId("chart-notes"), outcome.status === 0 ? [] : outcome.notes.slice(-1), true);
  byId("chart").replaceChildren(chart(title, textOf(outcome)));
}

function choose(name: JobName, choices?: Choices): void {
  job = name;
  input(`job-${name}`).checked = true;
  byId("go").textContent = jobs[name].action;
  showSettings(jobs[name], refresh, choices);
  refresh();
}

/** Returns false, and changes nothing, unless the form can show all of the command. */
export function openInPlanner(command: Command): boolean {
  const name = jobOf(command.words);
  if (!name) return false;
  const words = command.words.slice(1);
  const rules: string[] = [];
  while (words.includes("--rule")) rules.push(takeValue(words, "--rule") ?? "");
  const privateRules: string[] = [];
  while (words.includes(privateRuleFlag))
    privateRules.push(takeValue(words, privateRuleFlag) ?? "");
  const choices = takeChoices(jobs[name], words);
  const [file, seed, check] = ["--file", "--seed", listCheckFlag].map((flag) =>
    takeValue(words, flag),
  );
  const listFlags = takeListFlags(words);
  const more = ["--approximate", "--nearest"].filter((flag) => takeFlag(words, flag));
  const isWhole = ["--table", ...jobs[name].always].every((flag) => takeFlag(words, flag));
  if (file === undefined || !isWhole || words.length > 0) return false;

  input("seed").value = seed ?? "";
  setRules(rules);
  choose(name, choices);
  waiting = { flags: more, privateRules, check };
  void useText(command.input ?? "", listFlags);
  if (command.input === undefined)
    showNotes(byId("list-notes"), [ownNote("this link has no list in it. Bring your copy of it")]);
  return true;
}

function runLink(read: List, { flags, privateRules, check }: NonNullable<typeof waiting>): void {
  const rules = privateRules.flatMap((rule) => withValues(rule, read, check) ?? []);
  if (privateRules.length > 0) setRules(rules);
  refresh();
  if (rules.length === privateRules.length) {
    go(flags);
    return;
  }
  const cause =
    "the link holds no names, and some of its rules could not be made again from this list, " +
    "which may have changed. Add them again, or ask for a link with the list in it";
  showNotes(byId("job-notes"), [ownNote(cause)], true);
}

export function startPlanner(show: () => void): void {
  for (const [name, { title, about, example }] of Object.entries(jobs)) {
    const radio = make("input", { type: "radio", name: "job", id: `job-${name}` });
    radio.addEventListener("change", () => {
      const earlier = subject();
      choose(name as JobName);
      // A rule for groups means something else in an order.
      if (subject() !== earlier) setRules([]);
      refresh();
    });
    const tryExample = () => {
      show();
      setListAside();
      openInPlanner(parsed(example));
    };
    const words = () => [make("strong", {}, title), make("small", {}, about)];
    const label = { "aria-label": `${title}: see an example` };
    byId("jobs").append(
      make(
        "div",
        { class: "job" },
        make("label", {}, radio, ...words()),
        button("See an example", tryExample, label),
      ),
    );
    byId("examples").append(
      make(
        "div",
        { class: "job" },
        make("div", {}, ...words()),
        button("See an example", tryExample, label),
      ),
    );
  }
  startList(
    (read) => {
      list = read;
      if (list && waiting) runLink(list, waiting);
      else refresh();
      if (list) waiting = undefined;
    },
    show,
    () => setRules([]),
  );
  startRules(refresh);
  startResult();
  byId("go").addEventListener("click", () => go());
  byId("draw-chart").addEventListener("click", () => void showChart());
  choose(job);
}
