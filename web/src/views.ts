// The rows of a result as tables and cards, and as one flat table to copy.

import type { Shown } from "./columns";
import { make, table } from "./dom";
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

/** `groups` has that of each line. */
export function groupsView(drawn: Table, groups: string[], areNamed: boolean, shown: Shown): View {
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
    make("section", { class: "card" }, make("h4", {}, areNamed ? group : `Group ${group}`), list),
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
export function seriesView(views: View[], word: string): View {
  if (views.length === 1 && views[0] && word !== "Round") return views[0];
  const most = Math.ceil(mostLines / Math.max(views[0]?.flat.rows.length ?? 1, 1));
  const shown = views
    .slice(0, most)
    .flatMap((view, at) => [make("h3", {}, `${word} ${at + 1}`), ...view.shown]);
  if (views.length > most)
    shown.push(make("p", { class: "quiet" }, `and ${views.length - most} more`));
  const rows = views.flatMap(({ flat }, at) => flat.rows.map((row) => [String(at + 1), ...row]));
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
