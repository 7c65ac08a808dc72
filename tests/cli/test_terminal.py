"""What appears on a terminal, and only there."""

import os
import re
import subprocess

import pytest

from support import command, not_under_wine, on_terminal, output, run


@pytest.mark.parametrize("arguments", [["list", "-n", 15], ["random", "-n", 9, "--count", "1e12"]])
def test_progress_shows_rate_and_time_left_and_is_erased(arguments):
    shown = on_terminal(arguments, until=lambda shown, _: b"left" in shown)
    assert re.search(
        r"\d+%  [\d.]+\w? rows  [\d.]+\w? rows/s  .+ left *\r\x1b\[Kpermdex: stopped", shown
    )


def test_no_progress_otherwise():
    assert on_terminal(["list", "-n", 3]) == ""
    slow = ["list", "-n", 2000, "--shuffle", "--seed", 1]
    assert "rows/s" not in on_terminal(slow, results=None, until=lambda _, seconds: seconds > 2)
    piped = subprocess.run(["timeout", "2", *command(*slow, "-o", os.devnull)], capture_output=True)
    assert b"rows/s" not in piped.stderr


def test_repeated_items_get_a_hint_on_a_terminal_only():
    hint = on_terminal(["count", "--chars", "aab"])
    assert "--distinct" in hint
    assert hint.count("\n") == 1
    assert on_terminal(["count", "--chars", "aab", "--distinct"]) == ""
    assert output("count", "--chars", "aab") == "6\n"


@pytest.mark.parametrize(("family", "count"), [("--derangements", 44), ("--circular", 24)])
def test_families_that_go_by_position_say_so(family, count):
    assert "goes by position" in on_terminal(["count", "--chars", "books", family])
    assert output("count", "--chars", "books", family) == f"{count}\n"


def test_no_progress_over_the_results_of_a_pipeline():
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as reader:
        shown = on_terminal(["list", "-n", 15], results=reader.stdin, until=lambda _, s: s > 2)
    assert "rows/s" not in shown


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        (["at", 0], r"\x1b[2J\x9b\x7f"),
        pytest.param(
            ["at", 0, "-o", "/dev/stdout"],
            r"\x1b[2J\x9b\x7f",
            marks=not_under_wine("that is not its console"),
        ),
        (["explain", 0], r"\x1b[2J\x9b\x7f"),
        (["list", "--format", "csv"], r"\x1b[2J\x9b\x7f"),
        (["random", "--format", "jsonl"], r"\u001b[2J\u009b\u007f"),
        (["rank", "\x1b\x9b"], r"\x1b\xc2\x9b"),
    ],
)
def test_escape_codes_are_shown_and_not_obeyed(arguments, shown):
    text = on_terminal([*arguments, "\x1b[2J\x9b\x7f", "b"], results=None)
    assert shown in text
    assert not set(text) & set("\x1b\x9b\x7f")


def test_any_unicode_reaches_the_terminal():
    assert (
        on_terminal(["at", 1, "\u00e9\u0436", "\u03b1"], results=None) == "\u03b1 \u00e9\u0436\r\n"
    )


def test_escape_codes_are_kept_elsewhere():
    assert output("at", 0, "\x1b[2J", "b") == "\x1b[2J b\n"
    assert output("at", 0, "\x1b[2J", "b", "--format", "csv") == "\x1b[2J,b\n"


@pytest.mark.parametrize("mark", "\u202e\u202a\u2066\u200f\u061c\u2028")
def test_a_message_cannot_turn_the_text_round(mark):
    said = run("rank", f"a{mark}b", "x", "y").stderr.decode()
    assert mark not in said
    assert "'a\\" in said
