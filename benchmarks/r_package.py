"""The R package, beside conda-forge's arrangements."""

import os
import subprocess
from pathlib import Path

from formats import duration, figure, table, verdict


def beside_arrangements(build: Path) -> str:
    script = Path(__file__).with_name("beside_arrangements.R")
    own = os.environ | {"R_LIBS": str(build.resolve().parent / "r/library")}
    rscript = build.parent / "conda/arrangements/bin/Rscript"
    printed = subprocess.check_output([rscript, script], text=True, env=own)
    rows = []
    for line, target in zip(printed.splitlines(), (2, 5), strict=True):
        job, ours, theirs = line.split("\t")
        ratio = float(theirs) / float(ours)
        rows.append(
            [
                job,
                duration(float(ours)),
                f"{figure(ratio)}x",
                verdict(f"{target}x", ratio >= target),
            ]
        )
    return table(["Job", "Time", "Beside `arrangements`", "Target"], rows)
