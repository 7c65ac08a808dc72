"""Times two builds of permdex in turns, and says where the later one is slower."""

import argparse
import os
import re
import shlex
import statistics
import subprocess
import sys
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from more_itertools import batched

import compiled
from command_line import WORDS
from formats import duration, table
from measure import best_times, require_same

SUSPECT = 1.1
CORES = os.sched_getaffinity(0)

# A job, how far it had got, its seconds, and a checksum of its results.
Timing = tuple[str, str, float, str]


@dataclass
class Group:
    list_jobs: Callable[[Path], list[str]]
    # Takes a build, and the jobs to run with their places in the list.
    run: Callable[[Path, dict[str, int]], Iterator[Timing]]
    jobs_a_turn: int = 1
    uses_threads: bool = False


def lines_of(*command: object, **environment: str) -> list[str]:
    words = [str(word) for word in command]
    return subprocess.check_output(words, text=True, env=os.environ | environment).splitlines()


def run_cold_jobs(build: Path, jobs: dict[str, int]) -> Iterator[Timing]:
    for job, number in jobs.items():
        for line in lines_of(build / "cold_job", number):
            length, seconds, checksum = line.split("\t")
            yield job, f"{int(length):,} rows", float(seconds), checksum


def list_compiled(build: Path) -> list[str]:
    names = lines_of(build / "benchmarks/side_by_side", "--benchmark_list_tests")
    return [name.removesuffix("/real_time") for name in names if "|baseline" not in name]


def run_compiled(build: Path, jobs: dict[str, int]) -> Iterator[Timing]:
    """Each side checks its own results. The table of spaces is set up only if it is named first."""
    for start in "cell", "":
        names = [job for job in jobs if job.startswith("cell") == bool(start)]
        rests = (re.sub(r"[][|()*+?^$.]", r"\\\g<0>", job.removeprefix(start)) for job in names)
        runs = compiled.side_by_side(build, f"^{start}({'|'.join(rests)})/", 2)[1] if names else []
        for run in runs:
            yield run["run_name"].removesuffix("/real_time"), "", run["each"], ""


def python_lines(build: Path, *numbers: int) -> list[str]:
    script = Path(__file__).with_name("python_operations.py")
    return lines_of(sys.executable, script, *numbers, PYTHONPATH=str(build / "package"))


def run_python(build: Path, jobs: dict[str, int]) -> Iterator[Timing]:
    for job, line in zip(jobs, python_lines(build, *jobs.values()), strict=True):
        seconds, checksum = line.split("\t")
        yield job, "", float(seconds), checksum


COMMANDS = [
    "at 14 A B C D",
    "at 12345678901234567890 -n 5000",
    "count -n 100000",
    "rank BOOKKEEPER --chars BOOKKEEPER --distinct --sort",
    "list --chars abcdefghij",
    "list --chars abcdefghij --reverse",
    f"list {WORDS} --limit 500000",
    f"list {WORDS} --limit 200000 --format csv",
    f"list {WORDS} --limit 200000 --format jsonl --with-index",
    "list -n 52 -k 7 --combinations --limit 1000000",
    "list -n 30 --derangements --limit 500000",
    "list -n 24 --rule 'before 1 2' --rule 'apart 3 4' --limit 500000",
    "list -n 12 --shuffle --seed 1 --limit 500000",
    "random -n 52 --seed 1 --count 100000",
    "random -n 144 --seed 1 --count 30000 --unique",
    "random -n 24 --rule 'before 1 2' --rule 'apart 3 4' --seed 1 --count 30000",
]


def run_commands(build: Path, jobs: dict[str, int]) -> Iterator[Timing]:
    for job in jobs:
        command = [str(build / "permdex"), *shlex.split(job)]
        checksum = zlib.crc32(subprocess.check_output(command))
        run = partial(subprocess.run, command, stdout=subprocess.DEVNULL, check=True)
        yield job, "", best_times([run], 5)[0], str(checksum)


GROUPS = {
    "cold": Group(lambda build: lines_of(build / "cold_job"), run_cold_jobs),
    "compiled": Group(list_compiled, run_compiled, 20, uses_threads=True),
    "python": Group(python_lines, run_python, 20),
    "commands": Group(lambda _: COMMANDS, run_commands, uses_threads=True),
}


@dataclass(order=True)
class Outcome:
    """Of one job at one length. The machine's speed drifts, so each round gives its own ratio."""

    ratio: float
    length: str
    pairs: list[tuple[float, float]]

    def cells(self) -> list[str]:
        ratios = [now / then for then, now in self.pairs]
        times = (duration(statistics.median(side)) for side in zip(*self.pairs, strict=True))
        return [self.length, *times, f"{self.ratio:.2f}", f"{min(ratios):.2f} to {max(ratios):.2f}"]


class Race:
    def __init__(self, group: Group, builds: list[Path]) -> None:
        self.group, self.builds = group, builds
        self.pairs: dict[str, dict[str, list[tuple[float, float]]]] = defaultdict(dict)

    def run_round(self, jobs: dict[str, int], is_later_first: bool) -> None:
        for batch in batched(jobs.items(), self.group.jobs_a_turn):
            turns = self.builds[::-1] if is_later_first else self.builds
            results = {build: self.best_of(build, dict(batch)) for build in turns}
            then, now = (results[build] for build in self.builds)
            for job, length in then.keys() & now.keys():
                (earlier, wanted), (later, found) = then[job, length], now[job, length]
                require_same(job, found, wanted)
                self.pairs[job].setdefault(length, []).append((earlier, later))

    def best_of(
        self, build: Path, jobs: dict[str, int]
    ) -> dict[tuple[str, str], tuple[float, str]]:
        timings = sorted(self.group.run(build, jobs), reverse=True)
        return {(job, length): (seconds, checksum) for job, length, seconds, checksum in timings}

    def outcomes(self, job: str) -> Iterator[Outcome]:
        """Of the lengths that both sides reached in every round."""
        rounds = max(map(len, self.pairs[job].values()))
        for length, pairs in self.pairs[job].items():
            if len(pairs) == rounds:
                yield Outcome(statistics.median(now / then for then, now in pairs), length, pairs)


def report(name: str, builds: list[Path], match: str, rounds: int) -> str:
    race = Race(GROUPS[name], builds)
    listed = {
        job: at for at, job in enumerate(race.group.list_jobs(builds[0])) if re.search(match, job)
    }
    if not listed:
        return f"{name}: no job matches '{match}'\n"
    # Cores of a shared machine differ in speed, and turns tend to land on them alternately.
    os.sched_setaffinity(0, CORES if race.group.uses_threads else {max(CORES)})
    slower = listed
    for _ in range(rounds // 2):
        for is_later_first in False, True:
            race.run_round(slower, is_later_first)
        slower = {job: at for job, at in slower.items() if max(race.outcomes(job)).ratio > SUSPECT}
    mean = statistics.geometric_mean(each.ratio for job in listed for each in race.outcomes(job))
    worst = sorted(((max(race.outcomes(job)), job) for job in slower), reverse=True)
    rows = [[job.replace("|", ", "), *outcome.cells()] for outcome, job in worst]
    head = ["Job", "Worst length", "Then", "Now", "Ratio", "In single rounds"]
    summary = (
        f"{name}: {len(listed)} jobs take {mean:.2f} times as long, {len(rows)} over {SUSPECT}"
    )
    return f"{summary}\n\n{table(head, rows)}" if rows else f"{summary}\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", type=Path, nargs=2, help="the earlier and the later")
    parser.add_argument("--only", choices=GROUPS, nargs="+", default=GROUPS, help="these groups")
    parser.add_argument("--match", default="", help="a regular expression for the jobs to run")
    parser.add_argument(
        "--rounds",
        type=int,
        choices=range(2, 100, 2),
        default=16,
        metavar="N",
        help="the most for a job that seems slower",
    )
    options = parser.parse_args()
    for name in options.only:
        print(report(name, options.builds, options.match, options.rounds), flush=True)


if __name__ == "__main__":
    main()
