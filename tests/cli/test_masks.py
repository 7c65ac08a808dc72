"""Masks, ranges of numbers and of k, and rules that take sets and ranges."""

import itertools
import shlex
import subprocess

import pytest

from support import lines, output, refusal, run


@pytest.mark.parametrize(
    ("typed", "count"),
    [
        ('--chars AAABBB --distinct --rule "max-run 2"', 14),
        ('--chars AABBCC --distinct --rule "min-gap 2"', 6),
        ('--chars 112233 --distinct --rule "min-gap 2 3"', 36),
        ('--chars ABCDE --circular --rule "max-run 2 A B C"', 12),
        ('--range 1..49 -k 6 --combinations --rule "sum 150"', 165772),
        ('--range 1..4 --rule "sum 28.. times 1 2 3 4"', 5),
        ('--range 1..3 -k 3 --with-replacement --rule "sum 6"', 7),
        ('--range -2..2 -k 2 --combinations --rule "sum ..-1"', 4),
        ('0.1 0.2 0.4 -k 2 --combinations --rule "sum 0.3"', 1),
        ('A B C D --rule "before {A,B} {C,D}"', 4),
        ('A B C D E --rule "apart {A,B} {C,D}"', 8),
        ('A B C --rule "no-run A B"', 4),
        ("--mask '?1?1?1' --charset '1=?l?d' --rule 'count 1.. ?d'", 29080),
        ('--product --chars AB --chars xyz --chars 01 --rule "exclude 1=A 2={y,z}"', 8),
        ("--product --chars AB --chars BC --chars AC --rule no-equal-neighbours", 4),
        ('--product --range 1..6 --range 0..1 --rule "sum 6"', 2),
        ("a b c -k 1..3", 15),
        ('a b c -k 1..3 --rule "pin 2 a"', 4),
        ('a b c -k 1..3 --rule "forbid 2 a"', 11),
        ("--mask 'a?d?d' -k 1..3", 111),
        ("--mask '?1' --charset 1=aab?h", 16),
    ],
)
def test_counts(typed, count):
    assert output("count", *shlex.split(typed)) == f"{count}\n"
    assert len(set(lines("list", *shlex.split(typed)))) == count


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        *((mask, mask) for mask in ["?l?d", "?u?s", "?a?a", "x??-?d", "?d?d?d?d?d"]),
        ("?1?2?1 --charset 1=?dab --charset 2=zyz?u", "-1 ?dab -2 zyz?u ?1?2?1"),
        ("?l?d?s -k 1..3", "-i 1:3 ?l?d?s"),
        ("?d?d?d?d --rule 'max-run 2'", "--seq-max 3 ?d?d?d?d"),
    ],
)
def test_the_same_bytes_as_maskprocessor(ours, theirs):
    expected = subprocess.run(["mp64", *theirs.split()], capture_output=True, check=True).stdout
    assert output("list", "--mask", *shlex.split(ours)).encode() == expected


def test_hex_digits():
    assert "".join(lines("list", "--mask", "?h")) == "0123456789abcdef"
    assert "".join(lines("list", "--mask", "?H")) == "0123456789ABCDEF"


@pytest.mark.parametrize(
    ("typed", "named"),
    [
        ("--mask ab?x", "character 3"),
        ("--mask ab?", "character 3"),
        ("--mask ?1", "--charset"),
        ("--mask ?1 --charset 0=ab", "0=ab"),
        ("--range 5..1", "5..1"),
        ("--range 1..x", "'x'"),
        ("--range 1..", "1.."),
        ("a b -k 2..1", "2..1"),
        ("--mask ?d?d -k 1..3", "3"),
        ("a b -k 1..2 --rule 'pin 3 a'", "place 3"),
    ],
)
def test_refuses(typed, named):
    assert named in refusal("count", *shlex.split(typed))


def test_a_chain_is_a_full_space(tmp_path):
    space = ["--chars", "abcd", "-k", "1..4", "--rule", "no-run a b"]
    every = ("".join(row) for k in range(1, 5) for row in itertools.permutations("abcd", k))
    rows = [row for row in every if "ab" not in row]
    indexes = [*map(str, range(len(rows)))]
    assert lines("list", *space) == lines("at", "-", *space, stdin="\n".join(indexes)) == rows
    assert lines("rank", "-", *space, stdin="\n".join(rows)) == indexes
    assert lines("list", *space, "--reverse", "--step", 3) == rows[::-3]
    assert [row for i in "123" for row in lines("list", *space, "--shard", f"{i}/3")] == rows
    assert sorted(lines("list", *space, "--shuffle", "--seed", 1)) == sorted(rows)
    assert sorted(lines("random", *space, "--count", len(rows), "--unique")) == sorted(rows)
    (tmp_path / "out").write_text("\n".join(rows[:9]))
    assert run("list", *space, "-o", tmp_path / "out", "--resume").returncode == 0
    assert (tmp_path / "out").read_text().split() == rows
