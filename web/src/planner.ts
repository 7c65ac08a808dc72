// The steps from a list to a result: the job, its settings, its rules and their count.

import { chart } from "./chart";
import { shownColumns } from "./columns";
import { button, byId, input, make, readable } from "./dom";
import { hasGroups, jobOf, jobs } from "./jobs";
import type { JobName } from "./jobs";
import { flagsWithNames, listCheckFlag, privateFlag, withValues } from "./links";
import { followInList, isNewBeside, setListAside, startList, takeListFlags, useText } from "./list";
import type { List } from "./list";
import { forget, recalled, remember } from "./memory";
import { ownNote } from "./messages";
import { showNotes } from "./notes";
import type { Follower } from "./notes";
import { clearResult, runJob, startResult } from "./result";
import {
  earlierFiles,
  forgetLeavers,
  numberAway,
  offerAway,
  omit,
  omitWords,
  setOmitted,
  startRoster,
} from "./roster";
import { activeRules, markRules, offerRules, setRules, startRules } from "./rules";
import type { Rule } from "./rules";
import { Runner, textOf } from "./runner";
import { SentenceMenu } from "./sentence_menu";
import { statisticSentences } from "./sentences";
import type { Subject } from "./sentences";
import { settingWords, showSettings, takeChoices, wrongSetting } from "./settings";
import type { Choices } from "./settings";
import { parsed, takeFlag, takeValue, takeValues } from "./words";
import type { Command } from "./words";

/** A rule or an omission in a link. */
interface Linked {
  flag: (typeof flagsWithNames)[number];
  text: string;
  isPrivate: boolean;
}

/** The program is slower in a browser, and people wait for less there. */
const effort = "0.5";
const counter = new Runner(byId("count-status"), "Counting");
const charter = new Runner(byId("chart-status"), "Counting");
const statistics = new SentenceMenu(byId("statistic-menu"), "What to measure");
let job: JobName = "groups";
let list: List | undefined;
let offered: { job?: JobName; subject?: Subject; list?: List } = {};
/** The rest of a link's job, which runs once its list is there, unless it has no flags. */
let waiting: { flags?: string[]; linked: Linked[]; check?: string } | undefined;

function subject(): Subject {
  const words = [...settingWords(), ...jobs[job].always];
  if (hasGroups(words)) return "groups";
  if (words.includes("--product")) return "product";
  if (words.includes("--combinations")) return "choices";
  return job === "names" ? "names" : "order";
}

function takesEarlier(): boolean {
  return job === "groups" || jobs[job].command === "rounds";
}

function wordsFor(rules: (Rule | undefined)[]): string[] {
  const earlier = Object.keys(earlierFiles()).flatMap((name) => ["--after", name]);
  return rules.flatMap((rule) => (rule ? [rule.flag, rule.text] : earlier));
}

/** The job's words without its command and its rules. */
function shape(of: List): string[] {
  const items = of.rows.length - numberAway();
  const words = [...settingWords(items), ...of.flags, ...jobs[job].always, ...omitWords()];
  // A rule can be about one group only if they have names, and numbers will do.
  if (
    !hasGroups(words) ||
    words.includes("--group-names") ||
    !activeRules().some(({ text }) => /^(pin|allow|forbid) /i.test(text))
  )
    return words;
  const groups = Number(
    takeValue([...words], "--groups") ?? items / Number(takeValue([...words], "--group-size")),
  );
  const names = Array.from({ length: Math.min(groups, items) }, (_, n) => n + 1);
  return names.length > 0 ? [...words, "--group-names", names.join()] : words;
}

/** Without what only its own command takes. */
function space(of: List): string[] {
  const words = shape(of).slice(job === "rounds" ? 1 : 0);
  takeValue(words, "--count");
  takeFlag(words, "--beside");
  return [...words, ...wordsFor(activeRules())];
}

/** `again` runs the job with some more flags. */
function follower(again?: (flags: string[]) => void): Follower {
  return (flags) => {
    if (
      flags[0] === "--nearest" ||
      (flags[0] === "--approximate" && jobs[job].command === "random")
    )
      return again && (() => again(flags));
    if (flags[0] !== "--omit") return followInList(flags);
    return () => {
      omit(flags[1] ?? "");
      refresh();
      again?.([]);
    };
  };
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
  showNotes(byId("count-notes"), notes, hasFailed, follower());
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
  byId("earlier").hidden = !takesEarlier();
  byId("away-count").textContent = numberAway() > 0 ? `${numberAway()} away` : "";
  if (!list) return;
  if (offered.list !== list) offerAway(list, shownColumns().names);
  if (offered.job !== job || offered.subject !== subject() || offered.list !== list) {
    offered = { job, subject: subject(), list };
    offerRules(subject(), jobs[job].command === "random", list);
    statistics.offer(statisticSentences[subject()], list);
  }
  if (list.isOwn) keepIfAsked();
  const hasCount =
    !jobs[job].always.includes("--sides") && activeRules().every(({ flag }) => flag === "--rule");
  byId("chances").hidden =
    !hasCount || statisticSentences[subject()].length === 0 || job === "rounds";
  if (wrongSetting())
    showNotes(byId("count-notes"), [ownNote("a box in step 2 needs a whole number, from 1")], true);
  else if (hasCount) void showCount(list);
}

function keepIfAsked(): void {
  const { command, always } = jobs[job];
  if (list && input("remember").checked)
    void remember(
      [command, ...settingWords(), ...list.flags, ...always, ...wordsFor(activeRules())],
      list,
    );
}

function go(more: string[] = []): void {
  if (!list || wrongSetting()?.reportValidity() === false) return;
  const rules: (Rule | undefined)[] = activeRules();
  const earlier = takesEarlier() ? earlierFiles() : {};
  if (Object.keys(earlier).length > 0)
    rules.splice(
      rules.filter((rule) => rule?.flag === "--rule" || rule?.flag === "--wish").length,
      0,
      undefined,
    );
  const hasGoals = jobs[job].command === "random" && rules.some((rule) => rule?.flag !== "--rule");
  const words = [hasGoals ? "best" : jobs[job].command, ...shape(list), ...wordsFor(rules)];
  if (hasGoals) takeValue(words, "--count");
  words.push(...(hasGoals ? ["--approximate", "--effort", effort] : more));
  const seed = input("seed").value.trim() || String(crypto.getRandomValues(new Uint32Array(1))[0]);
  if (words[0] !== "list") words.push("--seed", seed);
  void runJob(
    { words, list, rules, files: { ...list.files, ...earlier } },
    follower((flags) => go([...more, ...flags])),
  );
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
export function openInPlanner(command: Command, isRemembered = false): boolean {
  const name = jobOf(command.words);
  if (!name) return false;
  const words = command.words.slice(1);
  const linked = flagsWithNames.flatMap((flag) =>
    [false, true].flatMap((isPrivate) =>
      takeValues(words, isPrivate ? privateFlag(flag) : flag).map((text) => ({
        flag,
        text,
        isPrivate,
      })),
    ),
  );
  // The form puts wishes before goals, and the least before the most.
  const goals = command.words
    .filter((word) => /^--(private-)?(wish|least|most)$/.test(word))
    .map((word) => word.replace("private-", ""));
  const isInOrder =
    goals.join() ===
    linked
      .map(({ flag }) => flag)
      .filter((flag) => goals.includes(flag))
      .join();
  // These come back by themselves, for as long as a rule needs them.
  const isNumbered = words.includes("--groups") || words.includes("--group-size");
  if (
    isNumbered &&
    takeValue([...words], "--group-names")
      ?.split(",")
      .every((each, at) => each === String(at + 1)) &&
    linked.length > 0
  )
    takeValue(words, "--group-names");
  const choices = takeChoices(jobs[name], words);
  const [file, seed, check] = ["--file", "--seed", listCheckFlag].map((flag) =>
    takeValue(words, flag),
  );
  const listFlags = takeListFlags(words);
  const more = ["--approximate", "--nearest"].filter((flag) => takeFlag(words, flag));
  const isAsUsual =
    isInOrder &&
    (command.words[0] !== "best" ||
      (more.includes("--approximate") && takeValue(words, "--effort") === effort));
  const isWhole = ["--table", ...jobs[name].always].every((flag) => takeFlag(words, flag));
  if (file === undefined || !isWhole || !isAsUsual || words.length > 0) return false;

  input("seed").value = seed ?? "";
  choose(name, choices);
  useLinked(linked.filter(({ isPrivate }) => !isPrivate));
  waiting = { flags: isRemembered ? undefined : more, linked, check };
  void useText(command.input ?? "", listFlags, isRemembered);
  if (command.input === undefined)
    showNotes(byId("list-notes"), [ownNote("this link has no list in it. Bring your copy of it")]);
  return true;
}

function useLinked(linked: Linked[]): void {
  setRules(
    subject(),
    linked.flatMap(({ flag, text }) => (flag === "--omit" ? [] : [{ flag, text }])),
  );
  setOmitted(linked.filter(({ flag }) => flag === "--omit").map(({ text }) => text));
}

function runLink(read: List, { flags, linked, check }: NonNullable<typeof waiting>): void {
  const known = linked.flatMap((each) => {
    const text = each.isPrivate ? withValues(each.text, read, check) : each.text;
    return text === undefined ? [] : [{ ...each, text }];
  });
  useLinked(known);
  refresh();
  const cause =
    "the link holds no names, and some of its rules could not be made again from this list, " +
    "which may have changed. Add them again, or ask for a link with the list in it";
  if (known.length < linked.length) showNotes(byId("job-notes"), [ownNote(cause)], true);
  else if (flags) go(flags);
}

function addJob(name: JobName, show: () => void): void {
  const { title, about, example } = jobs[name];
  const radio = make("input", { type: "radio", name: "job", id: `job-${name}` });
  radio.addEventListener("change", () => choose(name));
  const tryExample = () => {
    show();
    setListAside();
    openInPlanner(parsed(example));
  };
  const start = button(
    "",
    () => {
      show();
      choose(name);
      if (!list) byId("list-text").focus();
    },
    { class: "start", id: `start-${name}` },
  );
  start.append(make("strong", {}, title), make("small", {}, about));
  const label = make("label", {}, radio, make("strong", {}, title), make("small", {}, about));
  for (const [id, face] of [
    ["jobs", label],
    ["examples", start],
  ] as const)
    byId(id).append(
      make(
        "div",
        { class: "job" },
        face,
        button("See an example", tryExample, { "aria-label": `${title}: see an example` }),
      ),
    );
}

export function startPlanner(show: () => void): void {
  for (const name of Object.keys(jobs)) addJob(name as JobName, show);
  startList(
    (read) => {
      list = read;
      if (list && waiting) runLink(list, waiting);
      else refresh();
      if (list) waiting = undefined;
    },
    show,
    () => useLinked([]),
  );
  startRules((hasLostOne) => {
    if (hasLostOne) forgetLeavers();
    refresh();
  });
  startRoster(refresh);
  startResult();
  byId("go").addEventListener("click", () => go());
  byId("draw-chart").addEventListener("click", () => void showChart());
  input("remember").addEventListener("change", () =>
    input("remember").checked ? keepIfAsked() : forget(),
  );
  choose(job);
  const kept = recalled();
  if (kept && !location.hash) openInPlanner(kept, true);
}
