"""What the tests of the program, the package and the docs share."""

import csv
import os
import re
import select
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

# Where the tests themselves run in Windows' Python, on its wheel.
ON_WINDOWS = sys.platform == "win32"
if not ON_WINDOWS:
    import pty
    import resource
    import termios

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / "build" / os.environ.get("PERMDEX_TEST_BUILD", "test")
UNDER_WINE = BUILD.name == "windows"
PROGRAM = ["wine", str(BUILD / "permdex.exe")] if UNDER_WINE else [str(BUILD / "permdex")]
if ON_WINDOWS:
    PROGRAM = [str(Path(sys.prefix, "Scripts", "permdex.exe"))]
# Only so that a hang fails; no test measures time.
PATIENCE = int(os.environ.get("PERMDEX_TEST_PATIENCE", "300"))
ORDERS = [
    "lexicographic",
    "reverse-colex",
    "swap-remove",
    "heap",
    "plain-changes",
    "myrvold-ruskey",
]


# Windows has no SIGTERM, and Wine turns SIGINT into Ctrl-C.
STOP = signal.SIGINT if UNDER_WINE else signal.SIGTERM


def status_after(stop):
    """Of Windows' status for Ctrl-C, Wine passes on the low byte."""
    return 0xC000013A % 256 if UNDER_WINE else -stop


def not_under_wine(reason):
    return pytest.mark.skipif(UNDER_WINE, reason=reason)


def cap_memory(megabytes=1000):
    if ON_WINDOWS:
        pytest.skip("Windows has no fork in which to set a limit")
    if UNDER_WINE:
        return None  # it reserves gigabytes of addresses for itself
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes * 10**6,) * 2)


def command(*arguments):
    return [*PROGRAM, *(each if isinstance(each, bytes) else str(each) for each in arguments)]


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
    termios.tcsetwinsize(ours, (50, 400))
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
                process.send_signal(STOP)
                until = None
        process.kill()
    os.close(ours)
    if UNDER_WINE:
        # Its console hides the cursor while it draws, and ends lines in its own way.
        shown = re.sub(rb"\x1b\[\?25[lh]", b"", shown).replace(b"\r\r\n", b"\r\n")
    return shown.decode()


def python(code, **options):
    """Runs code in an interpreter of its own."""
    if ON_WINDOWS and re.search(r"fork|setitimer|SIGUSR1|resource", code):
        pytest.skip("Windows lacks that call")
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
    if UNDER_WINE:
        script = f'permdex() {{ {shlex.join(PROGRAM)} "$@"; }}; {script}'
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


def fresh_clone(parent):
    """The working tree as a git repository of its own, with nothing built."""
    folder = parent / "permdex"
    made = shutil.ignore_patterns("build", "dist", ".git", ".*_cache", "__pycache__")
    shutil.copytree(ROOT, folder, ignore=made)
    shell(
        "git init -q -b main && git add . && "
        "git -c user.name=test -c user.email=test@example.invalid commit -qm test",
        folder,
    )
    return folder


def check_gmp_source(note, folder):
    """The file that a package's note names is beside it, and has GMP's own archive."""
    (name,) = re.findall(r"gmp-\S*-source\.tar", note)
    assert "mpz/add.c" in shell(f"tar xOf {name} --wildcards '*.orig.tar.*' | tar tJ", folder)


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
