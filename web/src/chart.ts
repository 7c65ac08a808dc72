import { make, table } from "./dom";
import type { Child } from "./dom";

interface Bar {
  value: string;
  count: string;
  share: number;
}

function percent(share: number): string {
  const small = share < 1e-6 ? ({ notation: "scientific" } as const) : {};
  return share.toLocaleString("en", { style: "percent", maximumSignificantDigits: 3, ...small });
}

function shape(tag: string, attributes: Record<string, string | number>): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

/** From the JSON of `distribution`. */
export function chart(title: string, json: string): Child {
  const bars = json.split("\n").flatMap((line) => (line ? [JSON.parse(line) as Bar] : []));
  const [first, last] = [bars[0], bars.at(-1)];
  if (!first || !last) return "";
  const top = bars.reduce((best, bar) => (bar.share > best.share ? bar : best));
  const places = bars.map((bar) => Number(bar.value) - Number(first.value));
  const gap = places.reduce(
    (least, at, n) => Math.min(least, at - (places[n - 1] ?? -Infinity)),
    Infinity,
  );
  const unit = Number.isFinite(gap) && gap > 0 ? gap : 1;
  const span = (places.at(-1) ?? 0) / unit + 1;
  const width = Math.max(0.8, span / 400);
  const path = bars.map((bar, at) => {
    const height = (100 * bar.share) / top.share;
    return `M${(places[at] ?? 0) / unit + 0.1},100v${-height}h${width}v${height}z`;
  });
  const summary = `The likeliest value is ${top.value}, at ${percent(top.share)}.`;
  const picture = shape("svg", {
    viewBox: `0 0 ${span} 100`,
    preserveAspectRatio: "none",
    role: "img",
    "aria-label": summary,
  });
  picture.append(shape("path", { d: path.join("") }));
  const isLabelled = bars.length === span && span <= 12;
  const labels = (isLabelled ? bars : [first, last]).map((bar) => make("span", {}, bar.value));
  const rows = bars.map((bar) => [bar.value, percent(bar.share), bar.count]);
  return make(
    "figure",
    { class: "chart" },
    make("figcaption", {}, make("strong", {}, `${title}. `), summary),
    picture,
    make("div", { class: isLabelled ? "axis each" : "axis", "aria-hidden": "true" }, ...labels),
    make(
      "details",
      {},
      make("summary", {}, "The exact figures"),
      table(title, ["Value", "Chance", "Ways"], rows, 1_000),
    ),
  );
}
