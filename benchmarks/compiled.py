"""Runs the C++ benchmarks and collects their figures."""

import json
import subprocess
from collections import defaultdict
from pathlib import Path

from measure import Comparison

# As in spaces.cpp.
FILLED_BYTES = 240_000

Sizes = dict[str, dict[int, float]]
Cells = dict[str, dict[str, float]]


def side_by_side(build: Path) -> tuple[str, list[Comparison], Sizes, Cells]:
    """The best instruction set, the comparisons, and seconds a row by job and size or space."""
    flags = ["format=json", "min_time=0.005", "repetitions=25", "enable_random_interleaving=true"]
    program = [str(build / "benchmarks/side_by_side"), *(f"--benchmark_{flag}" for flag in flags)]
    report = json.loads(subprocess.check_output(program))
    comparisons: dict[tuple[str, str], Comparison] = {}
    sizes: Sizes = defaultdict(dict)
    cells: Cells = defaultdict(dict)
    for run in sorted(report["benchmarks"], key=lambda run: run["family_index"]):
        if run.get("error_occurred"):
            raise SystemExit(f"{run['name']}: {run['error_message']}")
        if run["run_type"] != "iteration":
            continue
        job, beside, side = run["run_name"].removesuffix("/real_time").split("|")
        seconds = run["seconds"] / run["rows"]
        if job == "size":
            sizes[beside][int(side)] = min(seconds, sizes[beside].get(int(side), seconds))
            continue
        if job == "cell":
            cells[beside][side] = min(seconds, cells[beside].get(side, seconds))
            if side == "fill":
                cells[beside]["width"] = FILLED_BYTES // run["rows"]
            continue
        both = comparisons.setdefault((job, beside), Comparison(job, beside, run["target"]))
        if side == "baseline":
            both.theirs = min(seconds, both.theirs or seconds)
        else:
            both.ours[side] = min(seconds, both.ours.get(side, seconds))
    return report["context"]["instruction_set"], list(comparisons.values()), sizes, cells


def huge_index(build: Path, operation: str, n: int) -> tuple[float, float, float]:
    """Our seconds, those of mpz_fac_ui, and the peak memory in bytes."""
    program = [str(build / "benchmarks/huge_index"), operation, str(n)]
    runs = [subprocess.check_output(program).split() for _ in range(5 if n <= 10**6 else 1)]
    ours, theirs, memory = ([float(run[column]) for run in runs] for column in range(3))
    return min(ours), min(theirs), max(memory)


def large_spaces(build: Path) -> list[tuple[str, float, float]]:
    """Each one's name, seconds and peak memory in bytes, from a process of its own."""
    program = str(build / "benchmarks/large_space")
    count = int(subprocess.check_output([program]))
    runs = (subprocess.check_output([program, str(which)], text=True) for which in range(count))
    fields = (run.split("\t") for run in runs)
    return [(name, float(seconds), float(memory)) for name, seconds, memory in fields]


def banned_count(build: Path) -> tuple[float, float]:
    """Our seconds, and those of a plain table over subsets."""
    runs = [subprocess.check_output([build / "benchmarks/banned_count"]).split() for _ in range(3)]
    return min(float(run[0]) for run in runs), min(float(run[1]) for run in runs)
