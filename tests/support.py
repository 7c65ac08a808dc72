"""What the tests of the program, the package and the docs share."""

import csv
import os
import pty
import re
import resource
import select
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build" / "test"
PROGRAM = BUILD / "permdex"
# Only so that a hang fails; no test measures time.
PATIENCE = 300
ORDERS = [
    "lexicographic",
    "reverse-colex",
    "swap-remove",
    "heap",
    "plain-changes",
    "myrvold-ruskey",
]


def cap_memory(megabytes=1000):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes * 10**6,) * 2)


def command(*arguments):
    return [str(PROGRAM), *(each if isinstance(each, bytes) else str(each) for each in arguments)]


def run(*arguments, stdin=b"", **options):
    feed = stdin.encode() if isinstance(stdin, str) else stdin
    options["input" if isinstance(feed, bytes) else "stdin"] = feed
    options.setdefault("stdout", subprocess.PIPE)
    options.setdefault("stderr", subprocess.PIPE)
    return subprocess.run(command(*arguments), timeout=PATIENCE, **options)


def output(*arguments, **options):
    """What a run prints, which must succeed and say nothing else."""
    result = run(*arguments, **options)
    assert (result.returncode, result.stderr) == (0, b"")
    return result.stdout.decode()


def lines(*arguments, **options):
    return output(*arguments, **options).split("\n")[:-1]


def refusal(*arguments, **options):
    """The error of a run, which must be one line, with status 2 and no results."""
    result = run(*arguments, **options)
    assert (result.returncode, result.stdout) == (2, b"")
    assert result.stderr.count(b"\n") == 1
    return result.stderr.decode()


def warned(*arguments, **options):
    """The results of a run that succeeds, and the one line that it says beside them."""
    result = run(*arguments, **options)
    assert (result.returncode, result.stderr.count(b"\n")) == (0, 1), result.stderr
    return result.stdout.decode(), result.stderr.decode()


def wait_until(holds):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def on_terminal(arguments, *, results=subprocess.DEVNULL, until=None):
    """What a terminal shows, with the results too if they are to go to None.

    `until` is given that and the seconds passed, and ends the run.
    """
    ours, theirs = pty.openpty()
    shown, start = b"", time.monotonic()
    with subprocess.Popen(command(*arguments), stdout=results or theirs, stderr=theirs) as process:
        os.close(theirs)
        while time.monotonic() - start < PATIENCE:
            try:
                if select.select([ours], [], [], 0.1)[0]:
                    shown += os.read(ours, 1 << 16)
            except OSError:
                break
            if until and until(shown, time.monotonic() - start):
                process.terminate()
                until = None
        process.kill()
    os.close(ours)
    return shown.decode()


def python(code, **options):
    """Runs code in an interpreter of its own."""
    return subprocess.run(
        [sys.executable, "-c", code],
        capture_output=True,
        text=True,
        timeout=PATIENCE,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        **options,
    )


def shell(script, folder, **variables):
    """Runs bash with the built program on the path, and returns what it printed."""
    environment = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}", **variables}
    result = subprocess.run(
        ["bash", "-e", "-c", script],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=4 * PATIENCE,
    )
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def golden_rule(text):
    """Its name, its numbers and its keys, if any."""
    written, _, keys = text.partition(" by ")
    name, *numbers = written.split()
    return name, [*map(int, numbers)], [*map(int, keys.split())]


def golden_lines():
    with (ROOT / "tests/data/golden.tsv").open() as file:
        table = list(csv.DictReader(file, delimiter="\t"))
    for line in table:
        line["rows"] = [tuple(map(int, row.split())) for row in line["rows"].split(";")]
        line["space"], *rules = line["space"].split("; ")
        line["rules"] = [*map(golden_rule, rules)]
        line["k"], line["argument"] = int(line["k"]), int(line["argument"])
        sizes = [int(size) for size in line["size"].split(",")]
        repeated = (symbol for symbol, count in enumerate(sizes) for _ in range(count))
        line["items"] = list(repeated) if "distinct" in line["space"] else range(sizes[0])
        line["sizes"] = sizes
    return table


def code_blocks(page):
    """(words after the opening fence, text) for each block of a Markdown page."""
    return re.findall(r"^```(.*?)\n(.*?)^```$", page.read_text(), re.DOTALL | re.MULTILINE)


def documented(label):
    """The one block in the docs with these words after its fence."""
    (text,) = (text for page in pages() for words, text in code_blocks(page) if words == label)
    return text


def pages():
    return [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
