// Each job in plain words, and the command that it stands for.

export type JobName = "order" | "groups" | "names" | "rounds" | "combinations";

/** A box for a value. If it has several flags, a menu picks which takes the value. */
export interface Setting {
  label: string;
  /** Each is a flag, its words, and its usual value; with no such value it takes none. */
  flags: [flag: string, words: string, usual?: string][];
}

export interface Job {
  title: string;
  about: string;
  action: string;
  command: "random" | "rounds" | "list";
  /** Flags that it always has. */
  always: string[];
  settings: Setting[];
  /** A command with its list, as a link would hold them. */
  example: string;
}

/** Stands for the number that follows `rounds`, which has no flag. */
export const roundsFlag = "M";

const grouping: Setting["flags"] = [
  ["--groups", "Number of groups", "4"],
  ["--group-size", "Size of each group", "4"],
  ["--group-names", "Names of the groups", "Red,Green,Blue"],
];

const pupils = `name,reading,last_group
Amara,strong,1\nBen,growing,1\nChloe,growing,1\nDev,strong,1
Elena,growing,2\nFarid,strong,2\nGrace,growing,2\nHugo,growing,2
Isla,strong,3\nJonas,growing,3\nKeiko,strong,3\nLiam,growing,3
Mina,strong,4\nNoah,growing,4\nOla,strong,4\nPriya,strong,4`;

function example(command: string, list: string): string {
  return `${command} --file - --table --header <<< '${list}'`;
}

export const jobs: Record<JobName, Job> = {
  order: {
    title: "Put in order",
    about: "A running order, a playlist or a list of trials",
    action: "Draw an order",
    command: "random",
    always: [],
    settings: [
      { label: "How many orders", flags: [["--count", "How many orders", "1"]] },
      { label: "How many to pick", flags: [["-k", "Pick only this many", ""]] },
    ],
    example: example(
      "random --rule 'no-equal-neighbours by kind' --rule 'allow -1 act=Choir'",
      "act,kind\nChoir,music\nJazz band,music\nPiano duet,music\nSketch,drama\nMime,drama\n" +
        "Monologue,drama\nTap,dance\nBallet,dance",
    ),
  },
  groups: {
    title: "Make groups",
    about: "Teams, tables or pairs",
    action: "Make the groups",
    command: "random",
    always: [],
    settings: [{ label: "How to split the list", flags: grouping }],
    example: example(
      "random --groups 4 --rule 'spread by reading' --rule 'apart by last_group'",
      pupils,
    ),
  },
  names: {
    title: "Draw names",
    about: "Each draws another, as for gifts",
    action: "Draw the names",
    command: "random",
    always: ["--beside", "--derangements"],
    settings: [],
    example: example(
      "random --beside --derangements --rule 'displace by home' --rule 'cycle-lengths 3..'",
      "name,home\nAmara,Elm Road\nBen,Elm Road\nChloe,Mill Lane\nDev,Mill Lane\nElena,The Green\n" +
        "Farid,The Green\nGrace,Quay Street",
    ),
  },
  rounds: {
    title: "Plan rounds",
    about: "New partners every time",
    action: "Plan the rounds",
    command: "rounds",
    always: [],
    settings: [
      { label: "How many rounds", flags: [[roundsFlag, "How many rounds", "3"]] },
      { label: "What each round is", flags: [...grouping, ["", "A new order, with no groups"]] },
    ],
    example: example("rounds 4 --group-size 4", pupils),
  },
  combinations: {
    title: "List combinations",
    about: "Every way to choose",
    action: "List them",
    command: "list",
    always: [],
    settings: [
      {
        label: "What to list",
        flags: [
          ["--combinations", "Choices, in which order does not matter"],
          ["", "Choices, in every order"],
          ["--product", "One from each column"],
        ],
      },
      { label: "How many to choose", flags: [["-k", "How many to choose", "2"]] },
    ],
    example: example(
      "list --combinations -k 3 --rule 'sum ..10 by price'",
      "dish,price\nSoup,3\nSalad,4\nPasta,6\nCurry,7\nFruit,1\nCake,2",
    ),
  },
};

export function hasGroups(words: string[]): boolean {
  return grouping.some(([flag]) => words.includes(flag));
}

export function jobOf(words: string[]): JobName | undefined {
  if (words[0] === "rounds") return "rounds";
  if (words[0] === "list") return "combinations";
  if (words[0] !== "random") return undefined;
  if (hasGroups(words)) return "groups";
  return words.includes("--beside") ? "names" : "order";
}
