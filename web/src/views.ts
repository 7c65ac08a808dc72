// The rows of a result as tables and cards, and as one flat table to copy.

import type { Shown } from "./columns";
import { button, make, menu, table } from "./dom";
import type { Child } from "./dom";
import { headings, jsonLines, nameIn, tableOf } from "./lines";
import type { Line, Table } from "./lines";

export interface View {
  shown: Child[];
  flat: Table;
}

/** More would make the page slow. A saved file has them all. */
export const mostLines = 2_000;

/** A column of names, and then the others that were asked for. */
function cut(whole: Table, { names, others }: Shown): Table {
  const all = headings(whole);
  return {
    columns: [
      names.length === 1 ? nameIn(all, names) : "Name",
      ...others.map((at) => all[at] ?? ""),
    ],
    rows: whole.rows.map((row) => [nameIn(row, names), ...others.map((at) => row[at] ?? "")]),
  };
}

export function orderView(drawn: Table, shown: Shown): View {
  const flat = cut(drawn, shown);
  const numbered = flat.rows.map((row, at) => [String(at + 1), ...row]);
  return { shown: [table("The order", ["Place", ...flat.columns], numbered, mostLines)], flat };
}

export function namesView(lines: Table, list: Table, shown: Shown): View {
  const drawn = cut(lines, shown);
  const flat = {
    columns: ["Who", "Draws", ...drawn.columns.slice(1).map((name) => `Their ${name}`)],
    rows: list.rows.map((row, at) => [nameIn(row, shown.names), ...(drawn.rows[at] ?? [])]),
  };
  return { shown: [table("The draw", flat.columns, flat.rows, mostLines)], flat };
}

/** Of a draw of names: one name at a time on the screen, and on paper a slip for each to fold. */
export function secretView({ rows }: Table): Child[] {
  const drawn = (row: string[]) =>
    row
      .slice(1)
      .filter((cell) => cell)
      .join(" · ");
  const who = menu(
    "Who is looking",
    rows.map(([name = ""], at) => [String(at), name]),
  );
  const answer = make("output", { id: "secret-name" });
  const peek = button("Show their name", () => {
    const row = rows[who.selectedIndex] ?? [];
    const isShown = answer.textContent !== "";
    answer.textContent = isShown ? "" : `${row[0] ?? ""} draws ${drawn(row)}`;
    peek.textContent = isShown ? "Show their name" : "Hide it";
  });
  who.addEventListener("change", () => answer.textContent && peek.click());
  const slips = rows.map((row) =>
    make(
      "div",
      { class: "slip" },
      make("p", {}, make("small", {}, "For"), row[0] ?? ""),
      make("p"),
      make("p", {}, make("small", {}, "You draw"), drawn(row)),
    ),
  );
  const how =
    "Cut the slips apart. Fold the right end of each over the middle, to hide who is drawn.";
  return [
    make(
      "div",
      { class: "screen-only" },
      make("p", {}, "Nobody has seen this draw. Print a slip for each, or pass this screen round."),
      make("div", { class: "actions" }, who, peek),
      answer,
    ),
    make("div", { class: "print-only" }, make("p", {}, how), ...slips),
  ];
}

/** A round of games. `sides` has that of each line, and 0 for one who sits out. */
export function gamesView(drawn: Table, groups: string[], sides: number[], shown: Shown): View {
  const names = cut(drawn, shown).rows.map(([name, ...others]) =>
    [name, ...others.filter((cell) => cell)].join(" · "),
  );
  const on = (group: string, side: number) =>
    names.filter((_, at) => groups[at] === group && sides[at] === side);
  const games = [...new Set(groups.filter((_, at) => sides[at]))];
  const isLeague = games.every((group) => on(group, 1).length === 1);
  const columns = isLeague ? ["Home", "Away"] : ["Court", "Pair", "Against"];
  const rows = (and: string) =>
    games.map((group) => [
      ...(isLeague ? [] : [group]),
      on(group, 1).join(and),
      on(group, 2).join(and),
    ]);
  const resting = names.filter((_, at) => !sides[at]).join(", ");
  const rest = resting && `${isLeague ? "No game" : "Sitting out"}: ${resting}`;
  return {
    shown: [table("The games", columns, rows(" &\n"), mostLines), rest && make("p", {}, rest)],
    flat: { columns, rows: [...rows(" & "), ...(rest ? [[rest]] : [])] },
  };
}

/** `groups` has that of each line. */
export function groupsView(drawn: Table, groups: string[], shown: Shown): View {
  const { columns, rows } = cut(drawn, shown);
  const member = ([name = "", ...others]: string[]) =>
    others.length === 0
      ? make("li", {}, name)
      : make("li", {}, name, " ", make("small", {}, others.filter((cell) => cell).join(" · ")));
  const members = new Map<string, HTMLElement>();
  for (const [at, group] of groups.slice(0, mostLines).entries()) {
    if (!members.has(group)) members.set(group, make("ul", {}));
    members.get(group)?.append(member(rows[at] ?? []));
  }
  const cards = [...members].map(([group, list]) =>
    make(
      "section",
      { class: "card" },
      make("h4", {}, /^\d+$/.test(group) ? `Group ${group}` : group),
      list,
    ),
  );
  const more = rows.length - mostLines;
  return {
    shown: [
      make("div", { class: "cards" }, ...cards),
      more > 0 ? make("p", { class: "quiet" }, `and ${more} more lines`) : "",
    ],
    flat: {
      columns: ["group", ...columns],
      rows: rows.map((row, at) => [groups[at] ?? "", ...row]),
    },
  };
}

/** Several rows, each under a heading such as "Round 2". */
export function seriesView(views: View[], word: string, first: number): View {
  if (views.length === 1 && views[0] && word !== "Round") return views[0];
  const most = Math.ceil(mostLines / Math.max(views[0]?.flat.rows.length ?? 1, 1));
  const shown: Child[] = views
    .slice(0, most)
    .map((view, at) => make("section", {}, make("h3", {}, `${word} ${at + first}`), ...view.shown));
  if (views.length > most)
    shown.push(make("p", { class: "quiet" }, `and ${views.length - most} more`));
  const rows = views.flatMap(({ flat }, at) =>
    flat.rows.map((row) => [String(at + first), ...row]),
  );
  return {
    shown,
    flat: { columns: [word.toLowerCase(), ...(views[0]?.flat.columns ?? [])], rows },
  };
}

export function combinationsView(json: string, shown: Shown): View {
  const found = jsonLines<Line | Line[]>(json);
  const lines = found.map((row) =>
    Array.isArray(row)
      ? Object.fromEntries(
          row.map((line, at) => [`_Choice ${at + 1}`, nameIn(Object.values(line), shown.names)]),
        )
      : row,
  );
  const flat = tableOf(lines);
  const numbered = flat.rows.map((row, at) => [String(at), ...row]);
  return {
    shown: [table("The combinations", ["Index", ...flat.columns], numbered, mostLines)],
    flat,
  };
}

/** With tabs, as a spreadsheet pastes, and an apostrophe before what it would run as a formula. */
export function forPasting({ columns, rows }: Table, title: string): string {
  const cell = (text: string) => {
    const guarded = /^\s*[=+@-]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
    return /["\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
  };
  return [...(title ? [[title]] : []), columns, ...rows]
    .map((row) => `${row.map(cell).join("\t")}\n`)
    .join("");
}
