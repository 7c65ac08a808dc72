"""Each feature through each interface, beside what a user would run instead. jobs.toml has them."""

import os
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import tomllib

from formats import duration, figure, table, verdict
from measure import best_times, require_same

TABLE = tomllib.loads(Path(__file__).with_name("jobs.toml").read_text())
Job = dict[str, Any]
# Our seconds, theirs, and our peak bytes if they are known.
Times = tuple[float, float, int]
# A job that takes longer than this beside its baseline is listed as slow in the manual.
USUAL_TARGET = 1 / 3


def in_python(job: Job, n: int, _build: Path) -> Times:
    names: dict[str, Any] = {"n": n}
    exec(TABLE["setup"]["python"] + job.get("setup", ""), names)
    sides = [job[side] for side in ("ours", "theirs") if side in job]
    seen = [eval(job.get("view", "x"), names | {"x": eval(each, names)}) for each in sides]
    require_same(job["name"], seen[0], seen[1] if "theirs" in job else True)
    timers = [timeit.Timer(each, "import gc; gc.enable()", globals=names) for each in sides]
    first = max(each.timeit(1) for each in timers)
    calls = max(int(0.01 / first), 1)
    times = best_times([partial(each.timeit, calls) for each in timers], 5 if first < 0.2 else 1)
    return times[0] / calls, times[-1] / calls, 0


def in_r(job: Job, n: int, build: Path) -> Times:
    sides = ", ".join(f"function() {job[side]}" for side in ("ours", "theirs"))
    view = f"function(x) {job.get('view', 'x')}"
    script = f"n <- {n}L\n{TABLE['setup']['r']}\n{job.get('setup', '')}\ncompare({view}, {sides})"
    conda = build.parent / "conda/arrangements/bin/Rscript"
    own = os.environ | {"R_LIBS": str(build.resolve().parent / "r/library")}
    printed = subprocess.check_output([conda, "-"], input=script, text=True, env=own)
    ours, theirs = map(float, printed.split())
    return ours, theirs, 0


def in_shell(job: Job, n: int, build: Path) -> Times:
    own = os.environ | {
        "PATH": f"{build.resolve()}:{Path(sys.executable).parent}:{os.environ['PATH']}",
        "n": str(n),
        "LC_ALL": "C",
    }
    with tempfile.TemporaryDirectory() as folder:

        def run(script: str) -> bytes:
            return subprocess.check_output(["bash", "-ec", script], cwd=folder, env=own)

        run(TABLE["setup"]["shell"] + job.get("setup", ""))
        sides = [job["ours"], job["theirs"]]
        run(f"/usr/bin/time -o peak -f %M {sides[0]} >ours; {sides[1]} >theirs")
        seen = [run(f"<{side} {job.get('view', 'cksum')}") for side in ("ours", "theirs")]
        require_same(job["name"], *((run(job["check"]), b"") if "check" in job else seen))
        ours, theirs = best_times([partial(run, f"{each} >/dev/null") for each in sides], 3)
        return ours, theirs, int(Path(folder, "peak").read_text()) * 1024


DOORS: dict[str, tuple[str, Callable[[Job, int, Path], Times]]] = {
    "python": ("Python", in_python),
    "r": ("R", in_r),
    "shell": ("Command line", in_shell),
}


def line_for(door: str, job: Job, build: Path) -> list[str]:
    title, time = DOORS[door]
    (small, small_theirs, _), (ours, theirs, peak) = (time(job, n, build) for n in job["n"])
    if "theirs" in job:
        wanted = job.get("target", USUAL_TARGET)
        ratios = [f"{figure(small_theirs / small)}x", f"{figure(theirs / ours)}x"]
        target = verdict(f"{wanted:.2g}x", theirs / ours >= wanted)
    else:
        ratios, target = (
            ["", ""],
            verdict(f"{job['seconds']} s", max(small, ours) <= job["seconds"]),
        )
    sizes = "; ".join(f"{n:,}" for n in job["n"])
    memory = f"{peak / 1e6:.0f} MB" if peak else ""
    times = [duration(small), duration(ours)]
    return [
        f"{title}: {job['name']}",
        job.get("beside", ""),
        sizes,
        *times,
        memory,
        *ratios,
        target,
    ]


def times(build: Path, words: str = "") -> str:
    """Of the jobs whose interface and name hold these words."""
    head = [
        "Job",
        "Beside",
        "Sizes",
        "Time, small",
        "Time",
        "Peak memory",
        "Ratio, small",
        "Ratio",
        "Target",
    ]
    jobs = [
        (door, job) for door in DOORS for job in TABLE[door] if words in f"{door} {job['name']}"
    ]
    return table(head, (line_for(door, job, build) for door, job in jobs))


if __name__ == "__main__":
    for each in sys.argv[2:]:
        print(times(Path(sys.argv[1]), each), flush=True)
