"""check, conflicts, distribution, ranges of places and --beside."""

import json
from fractions import Fraction

import pytest

from support import lines, refusal, run

STAFF = "name;home;last_year\nA;x;C\nB;x;\nC;y;A\nD;y;B\nE;z;\n"


@pytest.fixture
def staff(tmp_path):
    (tmp_path / "staff.csv").write_text(STAFF)
    return ["--file", tmp_path / "staff.csv", "--table"]


def rules(*texts):
    return [word for text in texts for word in ("--rule", text)]


@pytest.mark.parametrize(
    ("space", "rule", "count"),
    [
        ("-n 24", "swaps ..3", 2968979),
        ("--chars AAABBB --distinct", "count 1 A in 1..3", 9),
        ("A B C D", "forbid 1..2 A B", 4),
        ("A B C D", "forbid -2.. A B", 4),
        ("A B C D", "allow 2..-2 A B", 4),
        ("A B C D", "count 0 A in @B", 18),
        ("A B C -k 1..3", "forbid 2.. A", 3 + 4 + 2),
        ("A B C -k 1..3", "forbid ..-2 A", 3 + 4 + 2),
        ("--mask ?d?l?d", "forbid 1..3 7 x", 9 * 25 * 9),
        ("--chars AABBCC --distinct", "Balanced_Transitions Different", 18),
        ("--chars ACGTACAGT --distinct", "same-transitions 2", 4),
        ("--chars AAABBC --distinct", "transitions 2 A B", 12),
        ("--chars AAABBC --distinct", "transitions 3 A {B,C}", 3),
        ("in 1 2 -k 2", "count 1 in 1", 4),
        ("in x y -k 2", "count 1 in in 1..1", 2),
        ("different same", "transitions 1 different same", 1),
    ],
)
def test_rule_text(space, rule, count):
    assert lines("count", *space.split(), "--rule", rule) == [str(count)]


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("count|A|B|--rule|pin 1..2 A", "cannot have a range of places"),
        ("count|A|B|--rule|forbid 1..3 A", "there is no place 3"),
        ("count|A|B|--rule|forbid 2..1 A", "runs downward"),
        ("count|A|B|--rule|forbid 1-2 A", "write it as 1..2"),
        ("count|-n|5|-k|4..5|--rule|forbid 2..-2 0", "counts from both ends"),
        ("count|A|B|--rule|swaps", "swaps RANGE"),
        ("count|A|B|--rule|balanced-transitions same", "[different]"),
        ("count|A|A|B|--rule|cycles 1", "different names"),
        ("count|-n|4|--groups|2|--rule|count 1 0 in 1..2", "a group has no places"),
        ("distribution|swaps ..2|-n|4", "leave out '..2'"),
        ("distribution|even|-n|4", "takes no range"),
        ("distribution|count|-n|4", "name one set"),
        ("check|-n|4|-k|2", "--row is missing"),
        ("check|A|B|--row|A A", "'A' is repeated"),
        ("at|0|-n|4|--groups|2|--beside", "leave it out"),
        ("at|0|A|B|--beside|--format|text", "leave out --format text"),
    ],
)
def test_refusals(typed, words):
    assert words in refusal(*typed.split("|"))


def test_a_check_names_each_rule_and_its_places():
    space = ["--chars", "AAABB", "--distinct", *rules("max-run 2", "pin 1 A", "switches 1")]
    done = run("check", *space, "--row", "BAAAB")
    assert done.returncode == 3
    assert done.stdout.decode().splitlines() == [
        "'max-run 2' is broken at places 2 ('A'), 3 ('A'), 4 ('A')",
        "'pin 1 A' is broken at place 1 ('B')",
        "'switches 1' is broken at places 1 ('B'), 2 ('A'), 4 ('A'), 5 ('B'); its value is 2",
    ]
    assert lines("check", *space[:3], *rules("pin 1 A")) == []


def test_a_check_reads_tables_and_groups(staff):
    drawn = run(
        "random", *staff, *rules("together by home"), "--groups", "1..", "--count", 9
    ).stdout
    assert (
        lines(
            "check",
            *staff,
            *rules("together by home"),
            "--groups",
            "1..",
            "--row",
            "-",
            stdin=drawn,
        )
        == []
    )
    sheet = b"group;name;home;last_year\nred;A;x;C\nred;B;x;\nred;E;z;\nblue;C;y;A\nblue;D;y;B\n"
    done = run(
        "check", *staff, *rules("apart name=C name=D"), "--groups", 2, "--row", "-", stdin=sheet
    )
    assert done.stdout.startswith(b"row 1: 'apart name=C name=D' is broken in group blue (")


@pytest.mark.parametrize("command", ["count", "list", "random"])
def test_a_conflict_has_the_rules_as_typed(command):
    typed = rules("before A B", "apart A D", "together B C", "pin -1 A")
    done = run(command, "A", "B", "C", "D", *typed)
    assert b"all of the rules 'before A B' and 'pin -1 A'\n" in done.stderr
    assert done.stdout == (b"0\n" if command == "count" else b"")
    assert done.returncode == (2 if command == "random" else 0)


def test_shares_are_right_however_small():
    _, *table = lines("distribution", "inversions", "-n", 200, "--rule", "inversions ..400")
    cells = [line.split(",") for line in table]
    total = sum(int(count) for _, count, _ in cells)
    assert [int(value) for value, *_ in cells] == [*range(401)]
    assert all(abs(Fraction(share) * total / int(count) - 1) < 1e-14 for _, count, share in cells)
    assert lines("distribution", "sum", 1, 2) == ["value,count,share", "3,2,1"]


def test_a_distribution_by_a_column_and_its_plot(tmp_path):
    (tmp_path / "s.csv").write_text("id,rank\n" + "".join(f"{i},{i}.5\n" for i in range(30)))
    space = ["sum by rank", "--file", tmp_path / "s.csv", "--table", "--combinations", "-k", 5]
    assert json.loads(lines("distribution", *space, "--format", "jsonl")[0])["value"] == "12.5"
    bars = lines("distribution", *space, "--plot")
    assert (len(bars), bars[0].split()[0], max(bar.count("#") for bar in bars)) == (
        32,
        "12.5..15.5",
        50,
    )
    assert sum(float(bar.split()[-1]) for bar in bars) == pytest.approx(1, abs=0.002)


def test_beside_gives_each_giver_a_line(staff):
    space = [*staff, *rules("cycles 1", "avoid last_year", "displace by home")]
    header, *table = lines("random", *space, "--beside")
    assert header == "name;home;last_year;to_name;to_home;to_last_year"
    cells = [line.split(";") for line in table]
    assert [";".join(line[:3]) for line in cells] == STAFF.splitlines()[1:]
    assert all(line[1] != line[4] and line[2] != line[3] for line in cells)
    assert lines("at", 1, "A", "B", "--beside") == ["from,to", "A,B", "B,A"]


@pytest.mark.parametrize("form", ["csv", "jsonl"])
def test_beside_is_read_back(staff, form):
    for space in (staff, ["=A", "b,c", "D"]):
        flags = [*space, "--beside", "--format", form]
        written = run("list", *flags, "--limit", 4).stdout
        assert lines("rank", "-", *flags, stdin=written) == ["0", "1", "2", "3"]


def test_beside_goes_on_numbering_in_a_file(staff, tmp_path):
    for _ in range(2):
        run("random", *staff, "--beside", "--count", 2, "-o", tmp_path / "out.csv", "--append")
    assert (tmp_path / "out.csv").read_text().splitlines()[-1].startswith("4;E;z;;")


def test_a_rule_is_named_with_the_quotes_that_it_was_typed_with():
    typed = 'pin 1  "B c"'
    assert f"'{typed}' is broken" in run("check", "A", "B c", "--rule", typed).stdout.decode()


def test_explain_as_json():
    found = json.loads(run("explain", 14, *"ABCD", "--format", "jsonl").stdout)
    assert (found["index"], found["count"]) == ("14", "24")
    first = {"radix": 4, "digit": 2, "adds": "12", "pool": [*"ABCD"], "pick": "C", "place": 1}
    assert found["steps"][0] == first
    assert [step["pick"] for step in found["steps"]] == [*"CBAD"]


def test_a_draw_is_read_back_under_a_retyped_header(tmp_path):
    (tmp_path / "staff.csv").write_text(STAFF)
    space = ["--file", tmp_path / "staff.csv", "--table", "--beside"]
    drawn = run("at", 74, *space).stdout.replace(b"to_", b"To ")
    assert lines("rank", "-", *space, stdin=drawn) == ["74"]
