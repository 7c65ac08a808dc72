"""A file for each row, and CSV with no guard."""

import os
from pathlib import Path

import openpyxl
import pytest

from support import lines, output, refusal


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.csv").write_text("id,task\n007,a\n008,b\n009,=c\n010,d\n")


def written():
    return {path.name: path.read_text() for path in sorted(Path().glob("p*"))}


@pytest.mark.parametrize(
    "job",
    [
        "random -n 5 --count 12 --seed 1",
        "list -n 4 --skip 3 --limit 12 --with-index",
        "list -n 3 -k 1..3 --limit 12 --format jsonl",
        "list -n 6 --groups 2",
        "rounds 12 -n 12 --seed 1",
    ],
)
def test_each_row_gets_a_file(job):
    output(*job.split(), "--output-each", "p{}.txt")
    rows = lines(*job.split())
    assert written() == {f"p{n:02}.txt": row + "\n" for n, row in enumerate(rows, 1)}


def test_each_table_is_whole():
    space = ["--file", "in.csv", "--table"]
    output("list", *space, "--limit", 3, "--output-each", "p{}.csv")
    assert [*written().values()] == [output("at", index, *space) for index in range(3)]
    output("list", *space, "--limit", 2, "--output-each", "q{}.xlsx")
    rows = [*openpyxl.load_workbook("q2.xlsx").active.values]
    assert rows == [("id", "task"), ("007", "a"), ("008", "b"), ("010", "d"), ("009", "=c")]


def test_rounds_are_numbered_on_from_those_played():
    job = ["rounds", 1, "--file", "in.csv", "--table", "--groups", 2, "--output-each", "p{}.csv"]
    output(*job)
    output(*job, "--after", "p1.csv")
    assert [*written()] == ["p1.csv", "p2.csv"]


def test_a_clash_is_found_before_any_file_is_written():
    job = ["random", "-n", 5, "--count", 9, "--output-each", "p{}.txt"]
    Path("p7.txt").write_text("kept, though it is long\n")
    assert "'p7.txt' exists: use --force" in refusal(*job)
    assert written() == {"p7.txt": "kept, though it is long\n"}
    assert "is also the input" in refusal("random", "--file", "p7.txt", *job[3:], "--force")
    output(*job, "--force")
    assert {len(text) for text in written().values()} == {10}


@pytest.mark.parametrize(
    ("job", "words"),
    [
        ("list -n 3 --output-each p.txt", "has no {}"),
        ("list -n 12 --output-each p{}.txt", "limit of 100000"),
        ("list -n 3 --output-each none/p{}.txt", "no folder 'none/'"),
        ("list -n 3 --output-each p{}.txt -o p.txt", "excludes"),
    ],
)
def test_refusals_write_nothing(job, words):
    assert words in refusal(*job.split())
    assert os.listdir() == ["in.csv"]


def test_no_guard():
    assert output("at", 0, "=1", "a,b", "--format", "csv", "--no-guard") == '=1,"a,b"\n'
    table = ["at", 0, "--file", "in.csv", "--table"]
    assert output(*table, "--no-guard") == Path("in.csv").read_text()
    assert "'=c" in output(*table)
    for more in ["--beside"], ["--group-names", "=x,y"]:
        assert "'" not in output(*table, *more, "--no-guard")
