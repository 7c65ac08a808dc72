// The rules, wishes and goals that the user has added, and which of them the program finds at fault.

import { button, byId, input, make } from "./dom";
import type { Table } from "./lines";
import type { Note } from "./messages";
import { SentenceMenu } from "./sentence_menu";
import { ruleFlags, ruleSentences } from "./sentences";
import type { RuleFlag, Sentence, Subject } from "./sentences";
import { parsed } from "./words";

export interface Rule {
  flag: RuleFlag;
  text: string;
  /** If it came from the menu. */
  words?: string;
}

const offered = new SentenceMenu(byId("rule-menu"), "Kind of rule");
/** A rule for groups means something else in an order, so each subject keeps its own. */
let bySubject = new Map<Subject, Rule[]>();
let subject: Subject = "order";
let mayWish = true;
let changed: (hasLostOne: boolean) => void;

function all(): Rule[] {
  if (!bySubject.has(subject)) bySubject.set(subject, []);
  return bySubject.get(subject) ?? [];
}

/** As the program numbers them. Wishes come before goals, which would leave them little room. */
export function activeRules(): Rule[] {
  return ruleFlags
    .slice(0, mayWish ? undefined : 1)
    .flatMap((flag) => all().filter((rule) => rule.flag === flag));
}

/** For one that was typed or came in a link, the menu's sentence if it has one. */
export function inWords({ text, words }: Rule): string {
  const typed = parsed(text).words.join("\n");
  for (const [sentence, form] of words ? [] : ruleSentences[subject]) {
    const pattern = form
      .replaceAll(".", "\\.")
      .replaceAll(" ", "\n")
      .replace("{number}", "(?<number>\\d+)")
      .replace("{friends}", "(?<friends>[^]+)");
    const found = new RegExp(`^${pattern.replace(/\{(\w+)\}/g, "(?<$1>.+)")}$`).exec(typed);
    const shown = (_: string, kind: string) =>
      (found?.groups?.[kind] ?? "")
        .replace(kind === "value" ? "=" : /^[^=]*=/, kind === "value" ? " " : "")
        .replaceAll("\n", ", ");
    if (found) return sentence.replace(/\{(\w+)\}/g, shown);
  }
  return words ?? "";
}

export function markRules(error?: Note): void {
  const atFault = error?.rules.map((number) => activeRules()[number - 1]) ?? [];
  for (const [at, line] of [...byId("rules").children].entries()) {
    const isAtFault = atFault.includes(all()[at]);
    line.classList.toggle("at-fault", isAtFault);
    line.querySelector("strong")?.replaceChildren(isAtFault ? "At fault" : "");
  }
}

function edit(act: () => void, hasLostOne = false): () => void {
  return () => {
    act();
    show();
    byId("add-rule").focus();
    changed(hasLostOne);
  };
}

function show(): void {
  const lines = all().map((rule, at) => {
    const words = inWords(rule);
    const named = (act: string) => ({ "aria-label": `${act}: ${words || rule.text}` });
    const isRule = rule.flag === "--rule";
    const turn = isRule ? "Make it a wish" : "Make it a must";
    const canTurn = isRule ? mayWish : rule.flag === "--wish";
    const tag = mayWish ? "If possible" : "Not used in this job";
    return make(
      "li",
      isRule ? {} : { class: "wish" },
      make("span", {}, isRule ? "" : make("em", {}, tag, ": "), words, make("code", {}, rule.text)),
      make("strong"),
      canTurn
        ? button(
            turn,
            edit(() => (rule.flag = isRule ? "--wish" : "--rule")),
            named(turn),
          )
        : "",
      button(
        "Remove",
        edit(() => all().splice(at, 1), true),
        named("Remove"),
      ),
    );
  });
  byId("rules").replaceChildren(...lines);
}

export function setRules(about: Subject, rules: Rule[]): void {
  bySubject = new Map([[(subject = about), rules]]);
  show();
}

export function offerRules(about: Subject, hasWishes: boolean, list: Table): void {
  [subject, mayWish] = [about, hasWishes];
  offered.offer(
    ruleSentences[about].filter(([, , flag]) => mayWish || !flag),
    list,
  );
  show();
}

export function startRules(onChange: typeof changed): void {
  changed = onChange;
  const add = ([words, text, flag = "--rule"]: Sentence) => {
    if (text && !all().some((rule) => rule.text === text)) all().push({ flag, text, words });
    show();
    changed(false);
  };
  byId("add-rule").addEventListener("click", () => add(offered.sentence()));
  byId("typed-rule-form").addEventListener("submit", (event) => {
    event.preventDefault();
    add(["", input("typed-rule").value.trim()]);
    input("typed-rule").value = "";
  });
}
