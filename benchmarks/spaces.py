"""The tables of everyday spaces and of large ones."""

import subprocess
from pathlib import Path

import compiled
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


def large_table(build: Path) -> str:
    rows = []
    for name, seconds, memory, most in compiled.large_spaces(build):
        target = verdict(f"{most:.0f} s, 1 GB", seconds <= most and memory <= 1e9)
        rows.append([name, duration(seconds), f"{memory / 1e6:,.0f} MB", target])
    ours, theirs = compiled.banned_count(build)
    target = verdict("at most 10 times that", ours <= 10 * theirs)
    return table(["Space", "Time", "Peak memory", "Target, at most"], rows) + (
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
