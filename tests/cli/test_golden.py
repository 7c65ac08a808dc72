"""Stored indexes and seeds keep their meaning. A failure is a break, not a value to update."""

from golden_jobs import golden_commands, golden_jobs
from support import ROOT, lines, run


def test_golden_rows(tmp_path):
    for words, expected in golden_jobs(tmp_path / "items.csv"):
        assert [tuple(map(int, row.split())) for row in lines(*words)] == expected


def test_golden_commands():
    for words, expected in golden_commands():
        printed = run(*words, cwd=ROOT / "tests/data").stdout.decode()
        assert " ".join(printed.splitlines()) == expected
