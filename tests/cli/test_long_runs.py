"""Stopping and continuing, output files, and what appears on a terminal."""

import os
import pty
import re
import resource
import select
import signal
import subprocess
import time

import pytest

from support import PATIENCE, command, output, refusal, run


def resuming_flags(message):
    return re.search(r"with (--skip .*)\n", message.decode())[1].split()


def interrupted(arguments, stop=signal.SIGINT):
    """The pipe holds less than the list, so the run cannot have ended when the signal comes."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen(command(*arguments), **pipes) as process:
        first = process.stdout.read(1)
        process.send_signal(stop)
        rest, message = process.communicate(timeout=PATIENCE)
    assert process.returncode == -stop
    assert rest.endswith(b"\n")
    return (first + rest).decode(), message


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.parametrize(
    "flags",
    [
        "-n 9",
        "-n 10 --shard 2/5 --with-index",
        "-n 10 --step 7 --skip 11 --reverse",
        "-n 10 --shuffle --seed 5 --shard 1/2 --step 3 --limit 400000 --format csv",
        "-n 200 --skip 1e300 --limit 10000",
    ],
)
def test_a_run_continued_as_it_says_gives_the_same_bytes(flags, stop):
    arguments = ["list", *flags.split()]
    first, message = interrupted(arguments, stop)
    second, message = interrupted(arguments + resuming_flags(message), stop)
    assert first + second + output(*arguments, *resuming_flags(message)) == output(*arguments)


def test_a_shuffle_with_no_seed_is_told_its_seed():
    first, message = interrupted(["list", "-n", 9, "--shuffle"])
    whole = first + output("list", "-n", 9, "--shuffle", *resuming_flags(message))
    assert sorted(whole.splitlines()) == output("list", "-n", 9).splitlines()


def test_random_finishes_its_line():
    text, message = interrupted(["random", "-n", 52, "--count", "1e30"])
    assert f"after {len(text.splitlines())} rows" in message.decode()


def test_a_file_is_continued(tmp_path):
    file = tmp_path / "out"
    arguments = ["list", "-n", 30, "--shuffle", "--seed", 1]
    with subprocess.Popen(command(*arguments, "-o", file), stderr=subprocess.PIPE) as process:
        while not file.exists() and process.poll() is None:
            time.sleep(0.01)
        process.terminate()
        flags = resuming_flags(process.stderr.read())
    assert flags[-1] == "--append"
    output(*arguments, "-o", file, *flags, "--limit", 10)
    assert file.read_text() == output(*arguments, "--limit", int(flags[1]) + 10)


def test_an_existing_file_is_safe(tmp_path):
    file = tmp_path / "out"
    assert output("at", 0, "a", "b", "-o", file) == ""
    assert "--force" in refusal("at", 1, "a", "b", "-o", file)
    refusal("at", 9, "a", "b", "-o", file, "--force")
    with file.open("rb") as itself:
        assert "also standard input" in refusal(
            "rank", "-", "a", "b", "-o", file, "--force", stdin=itself
        )
    output("at", 1, "a", "b", "-o", file, "--append")
    assert file.read_text() == "a b\nb a\n"
    output("list", "a", "-k", 2, "-o", file, "--force")
    assert file.read_text() == ""
    file.write_text("a b\nb")
    assert "middle of a line" in refusal("at", 1, "a", "b", "-o", file, "--append")


def test_a_failed_write_exits_1_with_the_cause(tmp_path):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    with open("/dev/full", "wb") as full:
        failures = [
            (run("count", "-n", 3, stdout=full), b"No space left"),
            (run("list", "-n", 20, "-o", "/dev/full"), b"No space left"),
            (run("list", "-n", 20, "-o", tmp_path / "out", preexec_fn=small_files), b"too large"),
            (run("count", "-n", 3, "-o", tmp_path / "no" / "out"), b"No such file"),
        ]
    for result, cause in failures:
        assert result.returncode == 1
        assert cause in result.stderr


def on_terminal(arguments, *, results_too=False, until=None):
    """What a terminal shows. `until` is given that and the seconds passed, and ends the run."""
    ours, theirs = pty.openpty()
    results = theirs if results_too else subprocess.DEVNULL
    shown, start = b"", time.monotonic()
    with subprocess.Popen(command(*arguments), stdout=results, stderr=theirs) as process:
        os.close(theirs)
        while select.select([ours], [], [], PATIENCE)[0]:
            try:
                shown += os.read(ours, 1 << 16)
            except OSError:
                break
            if until and until(shown, time.monotonic() - start):
                process.terminate()
                until = None
        process.kill()
    os.close(ours)
    return shown.decode()


@pytest.mark.parametrize("arguments", [["list", "-n", 15], ["random", "-n", 9, "--count", "1e12"]])
def test_progress_shows_rate_and_time_left_and_is_erased(arguments):
    shown = on_terminal(arguments, until=lambda shown, _: b"left" in shown)
    assert re.search(
        r"\d+%  [\d.]+\w? rows  [\d.]+\w? rows/s  .+ left\r\x1b\[Kpermdex: stopped", shown
    )


def test_no_progress_otherwise():
    assert on_terminal(["list", "-n", 3]) == ""
    slow = ["list", "-n", 2000, "--shuffle", "--seed", 1]
    assert "rows/s" not in on_terminal(slow, results_too=True, until=lambda _, seconds: seconds > 2)
    piped = subprocess.run(["timeout", "2", *command(*slow, "-o", os.devnull)], capture_output=True)
    assert b"rows/s" not in piped.stderr


def test_repeated_items_get_a_hint_on_a_terminal_only():
    hint = on_terminal(["count", "--chars", "aab"])
    assert "--distinct" in hint
    assert hint.count("\n") == 1
    assert on_terminal(["count", "--chars", "aab", "--distinct"]) == ""
    assert output("count", "--chars", "aab") == "6\n"
