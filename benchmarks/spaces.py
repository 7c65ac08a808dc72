"""The tables of everyday spaces and of large ones."""

import subprocess
from pathlib import Path

import compiled
from formats import duration, figure, table, verdict

PLAIN = "12 items, lexicographic"
# These may take twice as long as the others to jump.
RULED = ("derangements", "couples", "chains", "even rows", "blocks")
JUMPS = ("unrank_many", "rank_many", "unrank", "rank")


def marked(seconds: float, ratio: float, met: bool) -> str:
    text = f"{figure(seconds * 1e9)} ({figure(ratio)})"
    return text if met else f"**{text}**"


def everyday_table(cells: compiled.Cells) -> str:
    """Nanoseconds a row, and each ratio that has a target."""

    def row(name: str, times: dict[str, float]) -> list[str]:
        fills = [
            (times[job], cells["bytes"]["memset"] * times["width"] / times[job])
            for job in ("fill", "reversed")
        ]
        most: float = 10 if any(word in name for word in RULED) else 5
        jumps = [(times[job], times[job] / cells[PLAIN][job], most) for job in JUMPS]
        plain = cells[PLAIN]["unrank_many"]
        jumps.append((times["shuffled"], (times["shuffled"] - times["unrank_many"]) / plain, 2.5))
        jumps.append((times["stride"], times["stride"] / plain, 1.5))
        return [
            name,
            *(marked(seconds, share, share >= 0.25) for seconds, share in fills),
            *(marked(seconds, ratio, ratio <= limit) for seconds, ratio, limit in jumps),
            figure(times["random_many"] * 1e9),
        ]

    head = [
        "Space",
        "`fill`",
        "Reversed",
        *(f"`{job}`" for job in JUMPS),
        "Shuffled",
        "`stride(7)`",
    ]
    targets = [
        "*Target*",
        *["*0.25 or more*"] * 2,
        *["*at most 5; 10*"] * 4,
        "*at most 2.5*",
        "*at most 1.5*",
    ]
    rows = (row(name, times) for name, times in cells.items() if name != "bytes")
    return table([*head, "`random_many`"], [[*targets, ""], *rows])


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
    cells = compiled.cells(build, "wide", buffers=256)

    def cell(times: dict[str, float], job: str, most: int) -> str:
        ratio = times[job] / cells[f"{times['width']:.0f}"][job]
        return marked(times[job], ratio, ratio <= most)

    targets = {"unrank": 10, "rank": 10, "fill": 4}
    rows = (
        [name, *(cell(times, job, most) for job, most in targets.items())]
        for name, times in cells.items()
        if not name.isdigit()
    )
    head = ["Space", *(f"`{job}`" for job in targets)]
    return table(head, [["*Target*", *(f"*at most {most}*" for most in targets.values())], *rows])
