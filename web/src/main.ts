import { openInCalculator, refreshCalculator, startCalculator } from "./calculator";
import { openAsCommand, startCommand } from "./command";
import { byId } from "./dom";
import { ownNote } from "./messages";
import { showNotes } from "./notes";
import { openInPlanner, startPlanner } from "./planner";
import { code } from "./runner";
import { commandInLink } from "./words";

const views = ["calculator", "planner", "command"] as const;

function show(chosen: (typeof views)[number]): void {
  for (const view of views) {
    byId(view).hidden = view !== chosen;
    byId(`show-${view}`).setAttribute("aria-current", String(view === chosen));
  }
}

function followLink(): void {
  const command = commandInLink();
  if (command.words.length === 0 || openInCalculator(command.words)) {
    show("calculator");
  } else if (openInPlanner(command)) {
    show("planner");
  } else {
    show("command");
    openAsCommand(command);
  }
  refreshCalculator();
}

code.catch(() => {
  const cause =
    "this browser is too old for the page: open it in a current Chrome, Edge or Firefox";
  showNotes(byId("page-notes"), [ownNote(cause)], true);
});
for (const view of views) byId(`show-${view}`).addEventListener("click", () => show(view));
startCalculator();
startPlanner(() => show("planner"));
startCommand();
addEventListener("hashchange", followLink);
followLink();
