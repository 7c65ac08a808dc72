"""The program, into a pipe and from a file."""

import math
import shlex
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from measure import Comparison, best_times, require_same

WORDS = "a an the fish house garden picture elephant beautiful strawberry"


def shell(script: str) -> str:
    return subprocess.check_output(["bash", "-c", script], text=True)


def into_pipe(script: str) -> None:
    shell(f"{script} | cat >/dev/null")


def pipes(program: Path, instruction_sets: list[str]) -> list[Comparison]:
    comparisons = []
    for job, items, rows, target in [
        ("`permdex list --chars abcdefghijk`", "--chars abcdefghijk", math.factorial(11), 0.9),
        ("`permdex list` of 10 words of unequal length", WORDS, math.factorial(10), 0.9),
    ]:
        listings = [f"PERMDEX_ISA={name} {program} list {items}" for name in instruction_sets]
        checksum = shell(f"{listings[0]} | cksum")
        for listing in listings[1:]:
            require_same(job, shell(f"{listing} | cksum"), checksum)
        zeros = f"head -c {checksum.split()[1]} /dev/zero"
        theirs, *times = best_times([partial(into_pipe, each) for each in [zeros, *listings]], 9)
        ours = {name: time / rows for name, time in zip(instruction_sets, times, strict=True)}
        comparisons.append(
            Comparison(job, "`head -c` of as many zero bytes", target, theirs / rows, ours)
        )
        if items != WORDS:
            crunch = "crunch 1 1 -p abcdefghijk 2>/dev/null"
            require_same(job, checksum, shell(f"{crunch} | cksum"))
            (theirs,) = best_times([partial(into_pipe, crunch)], 1)
            comparisons.append(Comparison(job, "`crunch 1 1 -p`", 30, theirs / rows, ours))
    return comparisons


def reading(program: Path, counts: list[int]) -> list[float]:
    """Seconds to read files of this many items, less those for a file of one."""
    with tempfile.TemporaryDirectory() as folder:
        actions = []
        for count in [1, *counts]:
            file = Path(folder, str(count))
            file.write_text("".join(f"item{number}\n" for number in range(count)))
            action = partial(subprocess.check_output, [program, "count", "-k", "1", "--file", file])
            require_same("reading", int(action()), count)
            actions.append(action)
        start_up, *times = best_times(list(actions), 25)
    return [time - start_up for time in times]


def peak_bytes(command: str) -> int:
    return int(shell(f"/usr/bin/time -f %M {command} 2>&1 >/dev/null")) * 1024


def seconds_each(commands: list[str], rounds: int) -> list[float]:
    run = partial(subprocess.run, stdout=subprocess.DEVNULL, check=True)
    return best_times([partial(run, shlex.split(each)) for each in commands], rounds)
