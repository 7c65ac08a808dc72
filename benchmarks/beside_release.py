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

import compiled
from command_line import WORDS
from formats import duration, table
from measure import best_times, require_same

SUSPECT = 1.1

# A job, how far it had got, its seconds, and a checksum of its results.
Timing = tuple[str, str, float, str]


@dataclass
class Group:
    list_jobs: Callable[[Path], list[str]]
    # Takes a build, and the jobs to run with their places in the list.
    run: Callable[[Path, dict[str, int]], Iterator[Timing]]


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
    "compiled": Group(list_compiled, run_compiled),
    "python": Group(python_lines, run_python),
    "commands": Group(lambda _: COMMANDS, run_commands),
}


class Race:
    """The best times of each job at each length: on each side, in its even and its odd rounds."""

    def __init__(self, group: Group, builds: list[Path]) -> None:
        self.group, self.builds = group, builds
        self.best: dict[str, dict[str, list[float]]] = defaultdict(dict)
        self.checksums: dict[tuple[str, str], str] = {}

    def run_round(self, number: int, jobs: dict[str, int]) -> None:
        for side, build in enumerate(self.builds):
            for job, length, seconds, checksum in self.group.run(build, jobs):
                require_same(job, self.checksums.setdefault((job, length), checksum), checksum)
                times = self.best[job].setdefault(length, [float("inf")] * 4)
                slot = 2 * side + number % 2
                times[slot] = min(times[slot], seconds)

    def lengths(self, job: str) -> Iterator[tuple[float, str, float, float, float]]:
        """The ratio, the length, the two times, and the ratio of a build to itself."""
        for length, times in self.best[job].items():
            if max(times) < float("inf"):
                then, now = min(times[:2]), min(times[2:])
                yield now / then, length, then, now, max(max(times[:2]) / then, max(times[2:]) / now)

    def worst(self, job: str) -> float:
        return max(self.lengths(job))[0]


def report(name: str, builds: list[Path], match: str, rounds: int) -> str:
    race = Race(GROUPS[name], builds)
    listed = {job: at for at, job in enumerate(race.group.list_jobs(builds[0])) if match in job}
    jobs = listed
    for number in range(rounds):
        if number > 0 and number % 2 == 0:
            jobs = {job: at for job, at in jobs.items() if race.worst(job) > SUSPECT}
        if jobs:
            race.run_round(number, jobs)
    if not listed:
        return f"{name}: no job has '{match}' in its name\n"
    mean = statistics.geometric_mean(each[0] for job in listed for each in race.lengths(job))
    slower = sorted(((*max(race.lengths(job)), job) for job in jobs), reverse=True)
    rows = [
        [job.replace("|", ", "), length, duration(then), duration(now), f"{ratio:.2f}", f"{own:.2f}"]
        for ratio, length, then, now, own, job in slower
        if ratio > SUSPECT
    ]
    summary = f"{name}: {len(listed)} jobs take {mean:.2f} times as long; {len(rows)} over {SUSPECT}\n"
    head = ["Job", "Worst length", "Then", "Now", "Ratio", "Beside itself"]
    return summary + (f"\n{table(head, rows)}" if rows else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", type=Path, nargs=2, help="the earlier and the later")
    parser.add_argument("--only", choices=GROUPS, nargs="+", default=GROUPS, help="these groups")
    parser.add_argument("--match", default="", help="the jobs whose names have this text")
    parser.add_argument(
        "--rounds", type=int, choices=range(2, 100, 2), default=16, metavar="N", help="the most for a job that seems slower"
    )
    options = parser.parse_args()
    for name in options.only:
        print(report(name, options.builds, options.match, options.rounds), flush=True)


if __name__ == "__main__":
    main()
