// The rules that the user has added, and which of them the program finds at fault.

import { button, byId, input, make } from "./dom";
import type { Table } from "./lines";
import type { Note } from "./messages";
import { SentenceMenu } from "./sentence_menu";
import { ruleSentences } from "./sentences";
import type { Sentence, Subject } from "./sentences";
import { parsed } from "./words";

const offered = new SentenceMenu(byId("rule-menu"), "Kind of rule");
let rules: Sentence[] = [];
let subject: Subject = "order";
let changed: () => void;

export function ruleWords(): string[] {
  return rules.flatMap(([, text]) => ["--rule", text]);
}

/** The sentence of a rule that was typed or came in a link, if the menu has one for it. */
function inWords(text: string): string {
  const typed = parsed(text).words;
  for (const [words, form] of ruleSentences[subject]) {
    const pattern = form
      .replaceAll(".", "\\.")
      .replaceAll(" ", "\n")
      .replace("{number}", "(?<number>\\d+)");
    const found = new RegExp(
      `^${pattern.replace(/\{(column|item|other|value)\}/g, "(?<$1>.+)")}$`,
    ).exec(typed.join("\n"));
    const shown = (_: string, kind: string) =>
      (found?.groups?.[kind] ?? "").replace(
        kind === "value" ? "=" : /^[^=]*=/,
        kind === "value" ? " " : "",
      );
    if (found) return words.replace(/\{(\w+)\}/g, shown);
  }
  return "";
}

export function markRules(error?: Note): void {
  for (const [at, line] of [...byId("rules").children].entries()) {
    const isAtFault = error?.rules.includes(at + 1) ?? false;
    line.classList.toggle("at-fault", isAtFault);
    line.querySelector("strong")?.replaceChildren(isAtFault ? "At fault" : "");
  }
}

function show(): void {
  const lines = rules.map(([own, text], at) => {
    const words = own || inWords(text);
    const remove = () => {
      rules.splice(at, 1);
      show();
      byId("add-rule").focus();
      changed();
    };
    return make(
      "li",
      {},
      make("span", {}, words, make("code", {}, text)),
      make("strong"),
      button("Remove", remove, { "aria-label": `Remove the rule: ${words || text}` }),
    );
  });
  byId("rules").replaceChildren(...lines);
}

export function setRules(texts: string[]): void {
  rules = texts.map((text) => ["", text]);
  show();
}

export function offerRules(about: Subject, list: Table): void {
  subject = about;
  offered.offer(ruleSentences[about], list);
  show();
}

export function startRules(onChange: () => void): void {
  changed = onChange;
  const add = (rule: Sentence) => {
    if (rule[1] && !rules.some(([, text]) => text === rule[1])) rules.push(rule);
    show();
    changed();
  };
  byId("add-rule").addEventListener("click", () => add(offered.sentence()));
  byId("typed-rule-form").addEventListener("submit", (event) => {
    event.preventDefault();
    add(["", input("typed-rule").value.trim()]);
    input("typed-rule").value = "";
  });
}
