"""Runs the C++ benchmarks and collects their figures."""

import json
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

from measure import Comparison

# As in spaces.cpp.
FILLED_BYTES = 240_000

Sizes = dict[str, dict[int, float]]
Cells = dict[str, dict[str, float]]


def side_by_side(build: Path, names: str, rounds: int = 15) -> tuple[str, list[dict[str, Any]]]:
    """The best instruction set, and each run of the benchmarks whose names match."""
    flags = [
        "format=json",
        "min_time=0.005",
        f"repetitions={rounds}",
        "enable_random_interleaving=true",
    ]
    program = [f"{build}/benchmarks/side_by_side", *(f"--benchmark_{flag}" for flag in flags)]
    report = json.loads(subprocess.check_output([*program, f"--benchmark_filter={names}"]))
    for run in report["benchmarks"]:
        if run.get("error_occurred"):
            raise SystemExit(f"{run['name']}: {run['error_message']}")
    runs = [run for run in report["benchmarks"] if run["run_type"] == "iteration"]
    for run in runs:
        run["job"], run["beside"], run["side"] = (
            run["run_name"].removesuffix("/real_time").split("|")
        )
        run["each"] = run["seconds"] / run["rows"]
    # The slowest first, so that the best run of each is the one that stays.
    runs.sort(key=lambda run: (run["family_index"], -run["each"]))
    return report["context"]["instruction_set"], runs


def comparisons(build: Path) -> tuple[str, list[Comparison]]:
    best, runs = side_by_side(build, "-^size[|]")
    found: dict[tuple[str, str], Comparison] = {}
    for run in runs:
        job, beside = run["job"], run["beside"]
        both = found.setdefault((job, beside), Comparison(job, beside, run["target"]))
        if run["side"] == "baseline":
            both.theirs = run["each"]
        else:
            both.ours[run["side"]] = run["each"]
    return best, list(found.values())


def sizes(build: Path) -> Sizes:
    """Seconds a row, by job and size."""
    found: Sizes = defaultdict(dict)
    for run in side_by_side(build, "^size[|]")[1]:
        found[run["beside"]][int(run["side"])] = run["each"]
    return found


def cells(build: Path, table: str, buffers: int = 1, spaces: str = "") -> Cells:
    """Seconds a row, by space and job. A run of `fill` writes this many buffers."""
    found: Cells = defaultdict(dict)
    for run in side_by_side(build, f"^{table}[|]{spaces}")[1]:
        found[run["beside"]][run["side"]] = run["each"]
        if run["side"] == "fill":
            found[run["beside"]]["width"] = FILLED_BYTES * buffers // run["rows"]
    return found


def huge_index(build: Path, operation: str, n: int) -> tuple[float, float, float]:
    """Our seconds, those of mpz_fac_ui, and the peak memory in bytes."""
    program = [str(build / "benchmarks/huge_index"), operation, str(n)]
    runs = [subprocess.check_output(program).split() for _ in range(5 if n <= 10**6 else 1)]
    ours, theirs, memory = ([float(run[column]) for run in runs] for column in range(3))
    return min(ours), min(theirs), max(memory)


def large_spaces(build: Path, name: str) -> list[tuple[str, float, float, float]]:
    """Each one's name, seconds, peak memory in bytes and target, from a process of its own."""
    program = str(build / "benchmarks" / name)
    count = int(subprocess.check_output([program]))
    runs = (subprocess.check_output([program, str(which)], text=True) for which in range(count))
    fields = (run.split("\t") for run in runs)
    return [
        (name, float(taken), float(memory), float(most)) for name, taken, memory, most in fields
    ]


def banned_count(build: Path) -> tuple[float, float]:
    """Our seconds, and those of a plain table over subsets."""
    runs = [subprocess.check_output([build / "benchmarks/banned_count"]).split() for _ in range(3)]
    return min(float(run[0]) for run in runs), min(float(run[1]) for run in runs)
