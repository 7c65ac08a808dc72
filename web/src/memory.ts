// The list and its rules in the browser's own storage, for those who ask for that.

import { byId, input, make } from "./dom";
import { asText } from "./list";
import type { List } from "./list";
import { Runner } from "./runner";
import { parsed, takeValue, written } from "./words";
import type { Command } from "./words";

const key = "permdex";
const reader = new Runner(make("span"), "");

/** A browser may refuse any use of its storage. */
function withStorage<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    if (input("remember").checked)
      byId("remember-status").textContent = "This browser would not keep it.";
    input("remember").checked = false;
    return undefined;
  }
}

export function recalled(): Command | undefined {
  const text = withStorage(() => localStorage.getItem(key));
  input("remember").checked = Boolean(text);
  return text ? parsed(text) : undefined;
}

export function forget(): void {
  reader.stop();
  withStorage(() => localStorage.removeItem(key));
}

/** Takes the list's file out of the words, and returns it as text. */
export async function withListInside(
  words: string[],
  list: List,
  runner: Runner,
): Promise<Command> {
  const own = [...words];
  own[own.indexOf("--file") + 1] = "-";
  for (const flag of ["--sheet", "--encoding", "--hidden"]) takeValue(own, flag);
  return { words: own, input: await asText(list, runner) };
}

export async function remember(words: string[], list: List): Promise<void> {
  const command = await withListInside(words, list, reader);
  withStorage(() => localStorage.setItem(key, written(command)));
}
