// Every text goes into the page as a text node, so that no list can hold markup.

export type Child = Node | string;

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element ${id}`);
  return found as Kind;
}

export function input(id: string): HTMLInputElement {
  return byId<HTMLInputElement>(id);
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(text: string, act: () => void, attributes = {}): HTMLButtonElement {
  const made = make("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", act);
  return made;
}

/** Each choice is a value and its words. */
export function menu(label: string, choices: (readonly [string, string])[]): HTMLSelectElement {
  const options = choices.map(([value, words]) => make("option", { value }, words));
  return make("select", { "aria-label": label }, ...options);
}

/** Of at most so many rows, and then a word on the rest. */
export function table(label: string, columns: string[], rows: string[][], most: number): Child {
  const head = make("tr", {}, ...columns.map((name) => make("th", { scope: "col" }, name)));
  const body = rows
    .slice(0, most)
    .map((cells) => make("tr", {}, ...cells.map((cell) => make("td", {}, cell))));
  return make(
    "div",
    { class: "table", role: "region", "aria-label": label, tabindex: "0" },
    make("table", {}, make("thead", {}, head), make("tbody", {}, ...body)),
    rows.length > most ? make("p", { class: "quiet" }, `and ${rows.length - most} more lines`) : "",
  );
}

export function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function copy(text: string, said: HTMLElement): void {
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(text))
    .then(
      () => (said.textContent = "Copied."),
      () => (said.textContent = "This browser would not copy it. Select it, and copy it yourself."),
    );
}

/** With commas; or if it is too long to read, by its length. */
export function readable(count: string): string {
  if (count.length > 70) return `a ${count.length.toLocaleString("en")}-digit number of`;
  return BigInt(count).toLocaleString("en");
}
