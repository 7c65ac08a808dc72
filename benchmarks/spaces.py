"""The tables of everyday spaces and of large ones."""

import subprocess
from pathlib import Path

import compiled
import python_package
from formats import duration, figure, table, verdict

PLAIN = "12 items, lexicographic"
FILLS = ("fill", "reversed")
JUMPS = ("unrank_many", "rank_many", "unrank", "rank", "shuffled", "stride", "random_many")


def cell(seconds: float, ratio: float) -> str:
    return f"{figure(seconds * 1e9)} ({figure(ratio)})"


def everyday_table(cells: compiled.Cells) -> str:
    """Nanoseconds a row, and the share of memset's speed or the times lexicographic order's."""

    def row(name: str, times: dict[str, float]) -> list[str]:
        memset = cells["bytes"]["memset"] * times["width"]
        return [
            name,
            *(cell(times[job], memset / times[job]) for job in FILLS),
            *(cell(times[job], times[job] / cells[PLAIN][job]) for job in JUMPS),
        ]

    rows = (row(name, times) for name, times in cells.items() if name != "bytes")
    return table(["Space", *(f"`{job}`" for job in FILLS + JUMPS)], rows)


def sizes_table(build: Path, program: str) -> str:
    rows = []
    for name, seconds, memory, most in compiled.large_spaces(build, program):
        target = verdict(f"{most:.0f} s, 1 GB", seconds <= most and memory <= 1e9)
        rows.append([name, duration(seconds), f"{memory / 1e6:,.0f} MB", target])
    return table(["Space", "Time", "Peak memory", "Target, at most"], rows)


def group_speed_table(build: Path) -> str:
    """`unrank_many` is beside lexicographic order of the same width."""
    cells = compiled.cells(build, "cell", spaces="(bytes|16 in fours|20 in pairs|16|20)[|]")
    rows = []
    for name in "16 in fours", "20 in pairs":
        ours, plain = cells[name], cells[name[:2]]
        share = cells["bytes"]["memset"] * ours["width"] / ours["fill"]
        times = ours["unrank_many"] / plain["unrank_many"]
        rows += [
            [
                f"`fill`, {name}",
                duration(ours["fill"]),
                f"{figure(share)} of `memset`",
                verdict("0.2", share >= 0.2),
            ],
            [
                f"`unrank_many`, {name}",
                duration(ours["unrank_many"]),
                f"{figure(times)} times lexicographic",
                verdict("10 at most", times <= 10),
            ],
        ]
    ours_in_python = python_package.set_partitions()
    ratio = ours_in_python.ratio("best")
    rows.append(
        [
            ours_in_python.job,
            duration(ours_in_python.ours["best"]),
            f"{figure(ratio)} times as fast as {ours_in_python.beside}",
            verdict("20", ratio >= 20),
        ]
    )
    return table(["Job", "A row", "That is", "Target"], rows)


def large_table(build: Path) -> str:
    ours, theirs = compiled.banned_count(build)
    target = verdict("at most 10 times that", ours <= 10 * theirs)
    return sizes_table(build, "large_space") + (
        f"\nCounting the 22 items with bans takes {duration(ours)}. A plain table over subsets, "
        f"which cannot index,\ntakes {duration(theirs)} (target: {target}).\n"
    )


def uniformity_table(build: Path) -> str:
    printed = subprocess.check_output([build / "benchmarks/uniformity"], text=True)
    rows = (
        [name, f"{int(draws):,}", *(f"{float(each):.2%}" for each in distances)]
        for name, draws, *distances in (line.split("\t") for line in printed.splitlines())
    )
    return table(["Space", "Draws", "By place", "Noise", "By neighbour", "Noise"], rows)


def wide_table(build: Path) -> str:
    """Nanoseconds a row, and the times lexicographic order's at the same width."""
    cells = compiled.cells(build, "wide", buffers=256)
    jobs = ("unrank", "rank", "fill")

    def row(name: str, times: dict[str, float]) -> list[str]:
        plain = cells[f"{times['width']:.0f}"]
        return [name, *(cell(times[job], times[job] / plain[job]) for job in jobs)]

    rows = (row(name, times) for name, times in cells.items() if not name.isdigit())
    return table(["Space", *(f"`{job}`" for job in jobs)], rows)


def short_walk_table(build: Path) -> str:
    printed = subprocess.check_output([build / "benchmarks/short_walks"], text=True)
    rows = []
    for name, ours, plain in (line.split("\t") for line in printed.splitlines()):
        speed = float(plain) / float(ours)
        rows.append(
            [name, duration(float(ours)), f"{figure(speed)}x", verdict("0.25x", speed >= 0.25)]
        )
    return table(["Space", "Time", "Speed", "Target"], rows)


def device_table(build: Path) -> str:
    """For a GPU, compile benchmarks/device_tours.cu with nvcc and run that."""
    where, towns, *figures = subprocess.check_output(
        [build / "benchmarks/device_tours"], text=True
    ).split()
    tours, ours, theirs = map(float, figures)
    row = [
        f"the best tour of {towns} towns, on the {where}",
        duration(ours / tours),
        f"{figure(theirs / ours)}x",
    ]
    return table(["Job", "A tour", "Ratio", "Target"], [[*row, verdict("5x", theirs >= 5 * ours)]])
