// The program's errors and notes in the page's own words, with a button for each way on.

import { button, make } from "./dom";
import type { Note, Remedy } from "./messages";

/** For each remedy that the page can follow: its button, and the flags that it adds. */
const buttons: Record<string, (value: string) => [string, ...string[]]> = {
  approximate: () => ["Make an approximate draw", "--approximate"],
  omit: (set) => ["They have left: leave them out", "--omit", set],
  nearest: () => ["Show the nearest rounds", "--nearest"],
  by_value: () => ["Count equal lines as one", "--distinct"],
  header: () => ["It names the columns", "--header"],
  no_header: () => ["It is one of the list", "--no-header"],
  all_rows: () => ["Keep every line", "--all-rows"],
  skip_hidden: () => ["Leave the hidden rows out", "--hidden", "skip"],
  keep_hidden: () => ["Keep the hidden rows", "--hidden", "keep"],
  loose_keys: () => ["They are the same", "--keys", "loose"],
  exact_keys: () => ["They are different", "--keys", "exact"],
  encoding: (usual) => [`Read it as ${usual}`, "--encoding", usual],
};

/** In place of causes that speak of limits and steps. */
const causes: Record<string, string> = {
  too_many_to_count: "there are too many ways to count exactly",
  unbalanced_rounds:
    "no plan was found in which all meet equally often, so some would repeat sooner",
  nothing_found:
    "no way to keep these rules was found, though there may be one: remove a rule, or make it a wish",
};

/** Follows a remedy by adding flags. It gives nothing for those that it cannot follow. */
export type Follower = (flags: string[]) => (() => void) | undefined;

function sentence(text: string): string {
  const words = text.replace(/^\p{Ll}/u, (first) => first.toUpperCase());
  return words.endsWith("?") ? words : `${words}.`;
}

function buttonsFor(remedies: Remedy[], follow?: Follower): HTMLButtonElement[] {
  return remedies.flatMap(({ name, value }) => {
    const [label, ...flags] = buttons[name]?.(value) ?? [];
    const act = follow?.(flags);
    return label && act ? [button(label, act)] : [];
  });
}

function paragraph(text: string, isError: boolean): HTMLElement {
  return make("p", isError ? { class: "error", role: "alert" } : { class: "note" }, sentence(text));
}

/** If it failed, the last is its error. */
export function showNotes(
  into: HTMLElement,
  notes: Note[],
  hasFailed = false,
  follow?: Follower,
): void {
  into.replaceChildren(
    ...notes.flatMap(({ kind, cause, remedies }, at) => {
      const advice = remedies.filter(({ name, words }) => words && !(name in buttons));
      const text = [causes[kind] ?? cause, advice.map(({ words }) => words).join(", or ")];
      const choices = buttonsFor(remedies, follow);
      return [
        paragraph(text.filter((part) => part).join(": "), hasFailed && at === notes.length - 1),
        choices.length > 0 ? make("div", { class: "actions" }, ...choices) : "",
      ];
    }),
  );
}

/** For those who type commands, and so can follow the command line's advice. */
export function showAsPrinted(into: HTMLElement, notes: Note[], hasFailed: boolean): void {
  into.replaceChildren(
    ...notes.map(({ text }, at) => paragraph(text, hasFailed && at === notes.length - 1)),
  );
}
