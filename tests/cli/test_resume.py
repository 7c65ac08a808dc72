"""--resume leaves the bytes of an unbroken run, wherever the last one was cut."""

import os
import random
import resource
import signal
import subprocess

import pytest

from support import UNDER_WINE, command, not_under_wine, output, refusal, run, wait_until

SPACES = [
    "-n 4",
    "--chars aabc --distinct",
    "--chars abcd --derangements",
    "-n 4 --order heap",
    "-n 25",
    "-n 3 -k 0",
    "\u00e9 x,y =z",
    "-k 2 two\nlines b c",
]
CHOICES = [
    ["", "--reverse", "--shuffle --seed 5"],
    ["", "--shard 1/2"],
    ["", "--skip 1"],
    ["", "--step 2"],
    ["--limit 3", "--limit 5"],
    ["", "--sep +", "--format csv", "--format jsonl"],
    ["", "--with-index", "--with-index --one-based"],
]


@pytest.mark.parametrize("seed", range(32))
def test_a_file_cut_at_every_byte(seed, tmp_path):
    source = random.Random(seed)
    flags = [flag for choice in CHOICES for flag in source.choice(choice).split()]
    arguments = ["list", *SPACES[seed % len(SPACES)].split(" "), *flags]
    unbroken = run(*arguments)
    file = tmp_path / "out"
    # Each start takes a tenth of a second under Wine.
    for size in [None, *range(len(unbroken.stdout), -1, -11 if UNDER_WINE else -1)]:
        if size is not None:
            file.write_bytes(unbroken.stdout[:size])
        assert run(*arguments, "-o", file, "--resume").returncode == unbroken.returncode
        assert unbroken.returncode != 0 or file.read_bytes() == unbroken.stdout


@not_under_wine("Windows has no limit on the size of a process's files")
def test_after_each_of_several_full_disks(tmp_path):
    arguments = ["list", "-n", 9, "--step", 2, "--skip", 1]
    resuming = [*arguments, "-o", tmp_path / "out", "--resume"]
    for room in 1, 250_001, 1_000_000:

        def cap(room=room):
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

        assert run(*resuming, preexec_fn=cap).returncode == 1
        assert (tmp_path / "out").stat().st_size == room
    output(*resuming)
    assert (tmp_path / "out").read_text() == output(*arguments)


def test_zeros_left_by_a_power_cut_are_dropped(tmp_path):
    (tmp_path / "out").write_bytes(b"0 1 2\n0 2" + bytes(4096))
    output("list", "-n", 3, "-o", tmp_path / "out", "--resume")
    assert (tmp_path / "out").read_text() == output("list", "-n", 3)


@pytest.mark.parametrize(
    ("held", "line"),
    [
        ("my notes", 1),
        ("0 1 2\n0 2\n", 2),
        ("0 1 2\n1 0 2\n1 0 2\n", 2),
        ("0 1 2\r\n", 1),
        ("0 1 2\n\0\0x", 2),
        ("0 1 2\n0 2 1\n1 0 2\n1", 4),
    ],
)
def test_another_file_is_refused_untouched(held, line, tmp_path):
    (tmp_path / "out").write_bytes(held.encode())
    said = refusal("list", "-n", 3, "--limit", 3, "-o", tmp_path / "out", "--resume")
    assert f"its line {line} " in said
    assert (tmp_path / "out").read_bytes() == held.encode()


def test_one_wrong_byte_deep_in_a_long_file_is_found(tmp_path):
    damaged = bytearray(output("list", "-n", 9).encode()[:5_000_000])
    damaged[18 * 200_000] ^= 1
    (tmp_path / "out").write_bytes(damaged)
    assert "line 200001 " in refusal("list", "-n", 9, "-o", tmp_path / "out", "--resume")
    assert (tmp_path / "out").read_bytes() == damaged


@pytest.mark.parametrize("second", ["--resume", "--append", "--force"])
@pytest.mark.parametrize("first", [[], ["--resume"], ["--append"], ["--force"]])
def test_two_runs_do_not_share_a_file(first, second, tmp_path):
    file = tmp_path / "out"
    endless = command("list", "-n", 5_000, "--shuffle", "--seed", 1, "-o", file, *first)
    with subprocess.Popen(endless) as writer:
        wait_until(lambda: file.exists() and file.stat().st_size > 0)
        writer.send_signal(signal.SIGSTOP)
        os.waitpid(writer.pid, os.WUNTRACED)
        held = file.read_bytes()
        said = run("list", "-n", 3, "-o", file, second).stderr
        writer.kill()
    assert b"another run" in said
    assert file.read_bytes() == held


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("", "--output"),
        ("-o -", "give -o a file"),
        ("-o /dev/null", "give -o a file"),
        ("-o out --force", "excludes"),
        ("-o out --shuffle", "needs a --seed"),
    ],
)
def test_refuses(flags, named, tmp_path):
    assert named in refusal("list", "-n", 3, "--resume", *flags.split(), cwd=tmp_path)
