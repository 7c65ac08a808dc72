// Any command of the program, for what the other two views have no words for.

import { chart } from "./chart";
import { button, byId, download } from "./dom";
import { ownNote } from "./messages";
import { showAsPrinted } from "./notes";
import { Runner, textOf } from "./runner";
import { parsed, takeFlag, takeValue, written } from "./words";
import type { Command } from "./words";

const mostBytesShown = 200_000;
const runner = new Runner(byId("command-status"), "Working");
const field = byId<HTMLTextAreaElement>("command-text");

async function run(command: Command): Promise<void> {
  for (const id of ["command-output", "command-files", "command-notes", "command-chart"])
    byId(id).replaceChildren();
  const outcome = await runner.run(command);
  const { status, output, notes, files } = outcome;
  const isWorkbook = output[0] === 0x50 && output[1] === 0x4b && output[2] === 3;
  const isCut = output.length > mostBytesShown;
  showAsPrinted(
    byId("command-notes"),
    [...(isCut && !isWorkbook ? [ownNote("only the start is shown")] : []), ...notes],
    status === 1 || status === 2,
  );
  if (!isWorkbook)
    byId("command-output").textContent = textOf({
      ...outcome,
      output: output.subarray(0, mostBytesShown),
    });
  if (output.length > 0) files[isWorkbook ? "output.xlsx" : "output.txt"] ??= output;
  byId("command-files").replaceChildren(
    ...Object.entries(files).map(([name, bytes]) =>
      button(`Save ${name}`, () => download(name, bytes)),
    ),
  );
  if (command.words[0] !== "distribution" || status !== 0 || output.length === 0) return;
  const words = [...command.words];
  takeFlag(words, "--plot");
  takeValue(words, "--format");
  words.splice(1, 0, "--format", "jsonl");
  const counts = await runner.run({ ...command, words });
  if (counts.status === 0)
    byId("command-chart").replaceChildren(chart("The distribution", textOf(counts)));
}

export function openAsCommand(command: Command): void {
  field.value = written(command);
  void run(command);
}

export function startCommand(): void {
  byId("command-run").addEventListener("click", () => void run(parsed(field.value)));
}
