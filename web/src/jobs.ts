// Each job in plain words, and the command that it stands for.

export type JobName =
  | "order"
  | "groups"
  | "names"
  | "rounds"
  | "league"
  | "doubles"
  | "combinations";

/** A box for a value. If it has several flags, a menu picks which takes the value. */
export interface Setting {
  /** Jobs that have one label share its value. */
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

/** The page's own flags, as the program's words for so many items. */
export const ownFlags: Record<string, (value: number, items: number) => string[]> = {
  "--about": (size, items) => ["--groups", String(Math.max(Math.round(items / size), 1))],
  "--courts": (most, items) => ["--groups", String(Math.max(Math.min(most, items >> 2), 1))],
  "--times-round": (times, items) => [String(times * (items - 1 + (items % 2)))],
};

const howMany: Setting["flags"][0] = [roundsFlag, "How many rounds", "3"];
const grouping: Setting = {
  label: "How to split the list",
  flags: [
    ["--about", "Groups of about", "4"],
    ["--groups", "Number of groups", "4"],
    ["--group-size", "Groups of exactly", "4"],
    ["--group-names", "Names of the groups", "Red,Green,Blue"],
  ],
};

const pupils = `name,reading,mark,friend
Amara,strong,82,Ben\nBen,growing,55,Hugo\nChloe,growing,61,Isla\nDev,strong,90,Jonas
Elena,growing,48,Farid\nFarid,strong,77,Elena\nGrace,growing,66,Mina\nHugo,growing,59,Ben
Isla,strong,85,Chloe\nJonas,growing,52,Dev\nKeiko,strong,74,Liam\nLiam,growing,63,Keiko
Mina,strong,88,Grace\nNoah,growing,45,Ola\nOla,strong,79,Noah\nPriya,strong,93,`;
const players = pupils.replace(/,.*/g, "");

function example(command: string, list: string): string {
  return `${command} --file - --table --header <<< '${list}'`;
}

export const jobs: Record<JobName, Job> = {
  groups: {
    title: "Make groups",
    about: "A class, teams or tables",
    action: "Make the groups",
    command: "random",
    always: [],
    settings: [grouping],
    example: example(
      "random --about 4 --rule 'spread by reading' --wish 'with-any friend' --least 'imbalance by mark'",
      pupils,
    ),
  },
  names: {
    title: "Draw names",
    about: "A secret gift draw",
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
      { label: "How many rounds", flags: [howMany] },
      { ...grouping, flags: [...grouping.flags, ["", "A new order, with no groups"]] },
    ],
    example: example("rounds 4 --group-size 4", pupils),
  },
  league: {
    title: "Plan a league",
    about: "Fixtures, home and away",
    action: "Plan the fixtures",
    command: "rounds",
    always: ["--group-size", "2", "--sit-out", "--sides"],
    settings: [
      {
        label: "How long the season is",
        flags: [["--times-round", "Times that each pair plays", "2"], howMany],
      },
    ],
    example: example(
      "rounds --times-round 2 --group-size 2 --sit-out --sides",
      "team\nAshby\nBrook Lane\nCastle Hill\nDockside\nEastfield",
    ),
  },
  doubles: {
    title: "Plan doubles",
    about: "Courts, with fair breaks",
    action: "Plan the games",
    command: "rounds",
    always: ["--group-size", "4", "--sit-out", "--sides"],
    settings: [
      { label: "How many rounds", flags: [howMany] },
      { label: "How many courts", flags: [["--courts", "How many courts", "3"]] },
    ],
    example: example("rounds 5 --groups 3 --group-size 4 --sit-out --sides", players),
  },
  order: {
    title: "Put in order",
    about: "A show, a playlist or trials",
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
  return grouping.flags.some(([flag]) => words.includes(flag));
}

export function jobOf(words: string[]): JobName | undefined {
  if (words[0] === "rounds" && words.includes("--sides"))
    return words[words.indexOf("--group-size") + 1] === "2" ? "league" : "doubles";
  if (words[0] === "rounds") return "rounds";
  if (words[0] === "list") return "combinations";
  if (words[0] !== "random" && words[0] !== "best") return undefined;
  if (hasGroups(words)) return "groups";
  return words.includes("--beside") ? "names" : "order";
}
