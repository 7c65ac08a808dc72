"""Stopping and continuing, output files, and what appears on a terminal."""

import re
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from support import (
    PATIENCE,
    STOP,
    command,
    not_under_wine,
    output,
    refusal,
    run,
    shell,
    status_after,
    wait_until,
)


def resuming_flags(message):
    return re.search(r"with (--skip .*)\n", message.decode())[1].split()


def interrupted(arguments, stop=signal.SIGINT):
    """The pipe holds less than the list, so the run cannot have ended when the signal comes."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen(command(*arguments), **pipes) as process:
        first = process.stdout.read(1)
        process.send_signal(stop)
        rest, message = process.communicate(timeout=PATIENCE)
    assert process.returncode == status_after(stop)
    assert rest.endswith(b"\n")
    return (first + rest).decode(), message


@pytest.mark.parametrize("stop", sorted({signal.SIGINT, STOP}))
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


def test_a_shuffle_with_no_seed_says_it_before_any_row():
    result = run("list", "-n", 5, "--shuffle", stderr=subprocess.STDOUT)
    said, rows = result.stdout.decode().split("\n", 1)
    assert rows == output("list", "-n", 5, "--shuffle", "--seed", said.split("--seed ")[1])


@pytest.mark.parametrize("stop", [STOP, signal.SIGKILL])
def test_a_file_is_continued(stop, tmp_path):
    file = tmp_path / "out"
    arguments = ["list", "-n", 30, "--shuffle", "--seed", 1]
    with subprocess.Popen(command(*arguments, "-o", file), stderr=subprocess.PIPE) as process:
        wait_until(file.exists)
        process.send_signal(stop)
        assert stop == signal.SIGKILL or process.stderr.read().endswith(b"with --resume\n")
    arguments += ["--limit", file.read_text().count("\n") + 10]
    output(*arguments, "-o", file, "--resume")
    assert file.read_text() == output(*arguments)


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


@not_under_wine("Windows has no limit on the size of a process's files")
def test_a_limit_on_file_size_is_a_failed_write(tmp_path):
    def small_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    result = run("list", "-n", 20, "-o", tmp_path / "out", preexec_fn=small_files)
    assert result.returncode == 1
    assert b"too large" in result.stderr


def test_a_failed_write_exits_1_with_the_cause(tmp_path):
    with open("/dev/full", "wb") as full:
        failures = [
            (run("count", "-n", 3, stdout=full), b"No space left"),
            (run("list", "-n", 20, "-o", "/dev/full"), b"No space left"),
            (run("count", "-n", 3, "-o", tmp_path / "no" / "out"), b"No such file"),
        ]
    for result, cause in failures:
        assert result.returncode == 1
        assert cause in result.stderr


@not_under_wine("Wine cannot cancel a write to a Unix pipe")
def test_a_signal_stops_a_list_that_nobody_reads():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
    arguments = ["list", "-n", 9]
    with subprocess.Popen(command(*arguments), **pipes) as process:
        first = process.stdout.read(1)
        wait_until(lambda: Path(f"/proc/{process.pid}/stat").read_text().split()[2] == "S")
        process.terminate()
        assert process.wait(PATIENCE) == -signal.SIGTERM
        taken, message = (first + process.stdout.read()).decode(), process.stderr.read()
    whole_lines = taken[: taken.rindex("\n") + 1]
    assert whole_lines + output(*arguments, *resuming_flags(message)) == output(*arguments)


@not_under_wine("it reads from /proc when the handler is set")
def test_a_signal_stops_in_the_middle_of_a_huge_row():
    arguments = ["list", "-n", 3_000_000, "--shuffle"]
    with subprocess.Popen(command(*arguments), stderr=subprocess.PIPE) as process:
        assert b"--seed" in process.stderr.readline()
        wait_until(lambda: is_caught(process, signal.SIGTERM))
        process.terminate()
        assert b"stopped after 0 rows" in process.stderr.read()


def is_caught(process, number):
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(r"SigCgt:\s*(\w+)", status)[1], 16) >> (number - 1) & 1


@not_under_wine("Wine sets a handler of its own")
def test_an_ignored_signal_stays_ignored():
    with subprocess.Popen(
        command("list", "-n", 9),
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_IGN),
    ) as process:
        first = process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        assert (first + process.stdout.read()).decode() == output("list", "-n", 9)
    assert process.returncode == 0


def test_flags_are_said_to_go_before_a_double_dash():
    items = ["--", "-a", *"bcdefghi"]
    first, message = interrupted(["list", *items])
    flags = re.search(r"just before the '--': (.*)\n", message.decode())[1].split()
    assert first + output("list", *flags, *items) == output("list", *items)


@pytest.mark.parametrize(
    "typed",
    [
        "list --file f -o f --force",
        "list --file f -o link --append",
        "list --file f -o f --resume",
        "list --file - -o f --force <f",
        "list --file f >>f",
        "at - -n 3 -k 1 <f >>f",
        "rank - -n 3 -k 1 <f 1<>f",
    ],
)
def test_output_never_goes_onto_an_input(typed, tmp_path):
    (tmp_path / "f").write_text("0\n1\n")
    (tmp_path / "link").symlink_to("f")
    assert "is also" in shell(f"! permdex {typed} 2>errors; cat errors", tmp_path)
    assert (tmp_path / "f").read_text() == "0\n1\n"
