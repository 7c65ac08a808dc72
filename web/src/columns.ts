// Which columns a result shows. A list often holds marks and notes, so at first that is only a name.

import { byId, make } from "./dom";
import { headings, nameColumns, nameIn } from "./lines";
import type { Table } from "./lines";
import { ownNote } from "./messages";
import { showNotes } from "./notes";

export interface Shown {
  /** The columns that make up a name. */
  names: number[];
  others: number[];
}

let list: Table = { columns: [], rows: [] };
let shown: Shown = { names: [], others: [] };
let changed: () => void;

export function shownColumns(): Shown {
  return { ...shown, others: shown.others.filter((at) => !shown.names.includes(at)) };
}

function showTwins(): void {
  const seen = new Set<string>();
  const twins = new Set<string>();
  for (const name of list.rows.map((row) => nameIn(row, shown.names))) {
    const key = name.toLowerCase().replace(/\s+/g, " ");
    if (seen.has(key)) twins.add(`'${name}'`);
    seen.add(key);
  }
  const some = [...twins].slice(0, 5).join(", ") + (twins.size > 5 ? " and others" : "");
  const way = list.columns.length > 1 ? "tick another column for the name" : "add an initial";
  const cause = `more than one line has the name ${some}. To tell them apart, ${way}`;
  showNotes(byId("name-notes"), twins.size > 0 ? [ownNote(cause)] : []);
}

function showBoxes(which: keyof Shown): void {
  const boxes = headings(list).map((heading, at) => {
    const box = make("input", { type: "checkbox" });
    box.checked = shown[which].includes(at);
    box.addEventListener("change", () => {
      const others = shown[which].filter((each) => each !== at);
      // A name needs some column.
      if (which === "names" && others.length === 0) box.checked = true;
      shown[which] = box.checked ? [...others, at].sort((a, b) => a - b) : others;
      showTwins();
      changed();
    });
    return make("label", { class: "check" }, box, heading);
  });
  byId(`${which}-boxes`).replaceChildren(...boxes);
  byId(`${which}-field`).hidden = boxes.length < 2;
}

/** The choice stands for as long as the columns do. */
export function offerColumns(read: Table): void {
  if (JSON.stringify(read.columns) !== JSON.stringify(list.columns))
    shown = { names: nameColumns(read), others: [] };
  list = read;
  showBoxes("names");
  showBoxes("others");
  showTwins();
}

export function startColumns(onChange: () => void): void {
  changed = onChange;
}
