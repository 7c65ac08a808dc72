"""--table, and rules that go by the columns of a file."""

import csv
import io
import itertools
import json
import shlex

import pytest

from support import lines, output, refusal, run

SIDES = ["left", "right"]
TRIALS = [[f"{i:03}", SIDES[i % 2], "target" if i % 8 == 0 else "filler"] for i in range(48)]
AWKWARD = [["007", "1.50"], ["two\nlines", 'a "quote"'], ["a,b;c", " padded "], ["\u00e9", ""]]


def written(rows, delimiter=",", end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator=end).writerows(rows)
    return text.getvalue()


def cells(text, delimiter=","):
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {
        "trials.csv": "\ufeff" + written([["id", "side", "kind"], *TRIALS], end="\r\n"),
        "people.csv": "name,household,age\nAda,1,30\nBo,1,5.5\nCy,2,41\nDi,2,7\nEd,3,60\n",
        "grid.csv": "os,compiler\nlinux,gcc\nwindows,clang\nmac,\n",
    }.items():
        (tmp_path / name).write_bytes(text.encode())


@pytest.mark.parametrize("more", ["", "--rule 'min-gap 3 kind=target'", "--approximate"])
def test_trials_saved_by_a_spreadsheet(more, tmp_path):
    output(
        *shlex.split(
            f"random --file trials.csv --table --rule 'max-run 2 by side' {more} -o p01.csv"
        )
    )
    header, *rows = cells((tmp_path / "p01.csv").read_text())
    assert (header, sorted(rows)) == (["id", "side", "kind"], TRIALS)
    assert max(len([*same]) for _, same in itertools.groupby(row[1] for row in rows)) == 2
    targets = [place for place, row in enumerate(rows) if row[2] == "target"]
    assert "gap" not in more or all(b - a > 3 for a, b in itertools.pairwise(targets))


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_a_table_comes_out_as_it_went_in(delimiter, encoding, end, tmp_path):
    (tmp_path / "t.csv").write_bytes(
        written([["a", "b"], *AWKWARD], delimiter, end).encode(encoding)
    )
    text = output("at", -1, "--file", "t.csv", "--table")
    assert cells(text, delimiter) == [["a", "b"], *reversed(AWKWARD)]
    assert output("rank", "-", "--file", "t.csv", "--table", stdin=text) == "23\n"


def test_a_formula_is_guarded_and_read_back(tmp_path):
    (tmp_path / "t.csv").write_text("a,b\n=1+1,-2\nx,y\n")
    text = output("at", 1, "--file", "t.csv", "--table")
    assert text == "a,b\nx,y\n'=1+1,-2\n"
    assert output("rank", "-", "--file", "t.csv", "--table", stdin=text) == "1\n"


@pytest.mark.parametrize(
    "flags", ["", "--with-index", "--format jsonl", "--format jsonl --with-index"]
)
@pytest.mark.parametrize("space", ["--file people.csv -k 1..2", "--product --file grid.csv"])
def test_rank_reads_back_what_list_writes(space, flags):
    space = [*space.split(), "--table", *flags.split()]
    indexes = lines("rank", "-", *space, stdin=output("list", *space))
    assert indexes == [*map(str, range(int(output("count", *space[: space.index("--table") + 1]))))]


def test_several_arrangements_are_numbered():
    space = ["--file", "people.csv", "--table", "-k", 2, "--skip", 4, "--limit", 2]
    assert lines("list", *space, "--with-index") == [
        "arrangement,index,name,household,age",
        *["1,4,Bo,1,5.5", "1,4,Ada,1,30", "2,5,Bo,1,5.5", "2,5,Cy,2,41"],
    ]
    assert json.loads(lines("list", *space, "--format", "jsonl")[0]) == [
        {"name": "Bo", "household": "1", "age": "5.5"},
        {"name": "Ada", "household": "1", "age": "30"},
    ]


def test_a_list_of_tables_resumes(tmp_path):
    typed = shlex.split("list --file people.csv --table --rule 'together by household'")
    whole = output(*typed)
    for cut in 0, 7, 40, 333, len(whole):
        (tmp_path / "out.csv").write_text(whole[:cut])
        assert run(*typed, "-o", "out.csv", "--resume").returncode == 0
        assert (tmp_path / "out.csv").read_text() == whole


def test_equal_rows_count_separately_unless_distinct():
    table = "side,kind\nl,a\nl,a\nr,a\n"
    assert output("count", "--file", "-", "--table", stdin=table) == "6\n"
    assert output("count", "--file", "-", "--table", "--distinct", stdin=table) == "3\n"


def test_a_product_of_columns():
    typed = "list --product --file grid.csv --table --rule 'exclude os=windows compiler=gcc'"
    rows = ["linux,gcc", "linux,clang", "windows,clang", "mac,gcc", "mac,clang"]
    assert lines(*shlex.split(typed)) == ["os,compiler", *rows]
    picked = lines(*shlex.split(typed), "--column", "compiler", "--column", "os", "--limit", 1)
    assert picked == ["compiler,os", "gcc,linux"]


@pytest.mark.parametrize(
    ("flags", "count"),
    [
        ("--rule 'displace by household'", 16),
        ("--rule 'together by HOUSEHOLD'", 24),
        ("--rule 'blocks by 2'", 4),
        ("--rule 'no-equal-neighbours by household'", 48),
        ("--rule 'before household=1 household={2,3}'", 12),
        ("--rule 'allow 1 household=2' --rule 'pin -1 Ed'", 12),
        ("-k 2 --combinations --rule 'count ..1 by household'", 8),
        ("-k 2 --combinations --rule 'sum 12.5..37 by age'", 3),
        ("--rule 'sum 19 times household by household'", 4),
    ],
)
@pytest.mark.parametrize("reading", ["--column name", "--table"])
def test_rules_by_column(reading, flags, count):
    if reading == "--table":
        flags = flags.replace("Ed", "name=Ed")
    assert output(*shlex.split(f"count --file people.csv {reading} {flags}")) == f"{count}\n"


def test_a_gift_draw_by_household():
    typed = "random --file people.csv --column name --rule 'displace by household'"
    drawn = output(*shlex.split(typed)).split()
    assert {*drawn[:2]}.isdisjoint({"Ada", "Bo"})
    assert {*drawn[2:4]}.isdisjoint({"Cy", "Di"})
    assert drawn[4] != "Ed"


@pytest.mark.parametrize(
    ("rule", "named"),
    [
        ("max-run 2 by sde", "'id', 'side'"),
        ("min-gap 3 knd=target", "'kind'"),
        ("min-gap 3 kind=traget", "did you mean 'target'?"),
        ("sum 5.. by side", "line 2"),
        ("count 5..2 kind=target", "5..2"),
        ("count 1...2 kind=target", "1...2"),
        ("max-run x by side", "'x'"),
    ],
)
def test_bad_input_names_its_cause_and_writes_nothing(rule, named, tmp_path):
    assert named in refusal(
        "random", "--file", "trials.csv", "--table", "--rule", rule, "-o", "out.csv"
    )
    assert not (tmp_path / "out.csv").exists()
