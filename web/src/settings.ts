// The boxes and menus of a job's settings, to and from the words of its command.

import { byId, make, menu } from "./dom";
import { ownFlags, roundsFlag } from "./jobs";
import type { Job, Setting } from "./jobs";
import { takeFlag, takeValue } from "./words";

/** For each setting, the number of its flag and that flag's value. */
export type Choices = [number, string][];

let fields: { setting: Setting; flag: HTMLSelectElement; value: HTMLInputElement }[] = [];

/** What the user last chose under each label, in any job. */
const latest = new Map<string, [flag: string, value: string]>();

/** Removes the settings from the words that follow a command. */
export function takeChoices(job: Job, words: string[]): Choices {
  return job.settings.map(({ flags }) => {
    for (const [at, [flag, , usual]] of flags.entries()) {
      if (flag === roundsFlag) return [at, words.shift() ?? ""];
      if (usual === undefined && flag && takeFlag(words, flag)) return [at, ""];
      const typed = flag === "--courts" && !words.includes(flag) ? "--groups" : flag;
      const value = usual === undefined ? undefined : takeValue(words, typed);
      if (value !== undefined) return [at, value];
    }
    return [
      Math.max(
        flags.findIndex(([flag]) => flag === ""),
        0,
      ),
      "",
    ];
  });
}

export function showSettings(job: Job, changed: () => void, choices?: Choices): void {
  fields = job.settings.map((setting, at) => {
    const flag = menu(
      setting.label,
      setting.flags.map(([, words], n) => [String(n), words]),
    );
    const value = make("input", { "aria-label": setting.label, autocomplete: "off" });
    const choose = (which: number, text?: string) => {
      const usual = setting.flags[which]?.[2];
      flag.selectedIndex = which;
      value.value = text ?? usual ?? "";
      value.hidden = usual === undefined;
      const name = setting.flags[which]?.[0] ?? "";
      value.required = setting.flags.length > 1 || name === roundsFlag || name in ownFlags;
      value.pattern = usual?.includes(",") ? ".*" : "\\s*[1-9]\\d*(\\.\\.\\d*)?\\s*";
    };
    const [keptFlag, keptValue] = latest.get(setting.label) ?? [];
    const kept = setting.flags.findIndex(([name]) => name === keptFlag);
    const [which, text] = choices?.[at] ?? (kept < 0 ? [0] : [kept, keptValue]);
    choose(which, text);
    const keep = () =>
      latest.set(setting.label, [setting.flags[flag.selectedIndex]?.[0] ?? "", value.value]);
    keep();
    flag.addEventListener("change", () => choose(flag.selectedIndex));
    for (const [field, event] of [
      [flag, "change"],
      [value, "input"],
    ] as const) {
      field.addEventListener(event, keep);
      field.addEventListener(event, changed);
    }
    return { setting, flag, value };
  });
  byId("settings").replaceChildren(
    ...fields.map(({ setting, flag, value }) =>
      setting.flags.length > 1
        ? make("div", { class: "pair" }, flag, value)
        : make("label", { class: "pair" }, setting.flags[0]?.[1] ?? "", value),
    ),
  );
}

/** The first box that holds no number, though it must. */
export function wrongSetting(): HTMLInputElement | undefined {
  return fields.find(({ value }) => !value.hidden && !value.checkValidity())?.value;
}

/** An empty box leaves its flag out. With no number of items, the page's own flags stay. */
export function settingWords(items?: number): string[] {
  const words = fields.flatMap(({ setting, flag, value }) => {
    const [name = "", , usual] = setting.flags[flag.selectedIndex] ?? [];
    const text = value.value.trim();
    if (name === roundsFlag) return [text];
    if (items !== undefined && name in ownFlags)
      return ownFlags[name]?.(parseInt(text), items) ?? [];
    if (usual === undefined) return name ? [name] : [];
    return text || setting.flags.length > 1 ? [name, text] : [];
  });
  // A product has as many places as the table has columns.
  if (words.includes("--product")) takeValue(words, "-k");
  return words;
}
