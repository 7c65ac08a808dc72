"""Items stay text in every format, and rank reads back what list writes."""

import csv
import io
import json

import pytest

from support import lines, output, refusal, run

AWKWARD = [
    "a,b",
    'say "hi"',
    "two\nlines",
    "cr\r\nlf\r",
    " edge ",
    "",
    "=1+1",
    "'=1+1",
    "-5",
    "\\",
    "\u00e9",
]


def read_back(*space):
    listed = output("list", *space)
    assert listed
    return [
        int(line)
        for line in lines(
            "rank", "-", *(word for word in space if word != "--with-index"), stdin=listed
        )
    ]


def test_csv_is_quoted():
    items = ["a,b", 'say "hi"', "two\nlines", "", "007"]
    assert list(csv.reader(io.StringIO(output("at", 0, *items, "--format", "csv")))) == [items]


def test_csv_guards_formulas_and_leaves_numbers():
    formulas = ["=1+1", "+cmd", "-2+3", "@SUM(A1)", "\tx", " =1"]
    numbers = ["-5", "+2.5", "-1e-3", "3", "it's", "-", "-5%"]
    (row,) = csv.reader(io.StringIO(output("at", 0, "--format", "csv", "--", *formulas, *numbers)))
    assert row == ["'" + formula for formula in formulas] + numbers


def test_json_is_escaped():
    assert json.loads(output("at", 0, *AWKWARD, "\x01", "--format", "jsonl")) == [*AWKWARD, "\x01"]
    row = json.loads(output("at", "1e20", "-n", 30, "-k", 20, "--format", "jsonl", "--with-index"))
    assert row["index"] == str(10**20)
    assert row["row"][:2] == ["0", "1"]
    assert lines("rank", "[1, 0]", "-n", 2, "--format", "jsonl") == ["1"]


@pytest.mark.parametrize("index", [[], ["--with-index"]])
@pytest.mark.parametrize(
    "space",
    [
        ["-k", 2, "--format", "csv", *AWKWARD],
        ["-k", 1, "--format", "csv", *AWKWARD],
        ["-k", 2, "--format", "jsonl", *AWKWARD],
        ["-n", 4],
        ["-n", 4, "--format", "csv"],
        ["-n", 4, "--sep", "\t"],
        ["-n", 4, "--sep", ""],
        ["-n", 4, "--sep", ", "],
        ["--chars", "12 \u00e9"],
        ["--chars", "abab", "--distinct"],
        ["--product", "--chars", "ab", "-n", 3, "--chars", "b,", "--format", "csv"],
        ["--product", "--chars", "ab", "--chars", "12"],
        ["--chars", "abcab", "--distinct", "--combinations", "-k", 3],
        ["-n", 3, "--with-replacement", "--format", "csv"],
        ["New York", "7", "Oslo"],
        ["a\tb", "c"],
        ["a", "", "b"],
        ["a", "", "-k", 1],
        ["-n", 3, "-k", 0],
        ["-n", 3, "-k", 0, "--format", "csv"],
        ["-n", 3, "-k", 0, "--format", "jsonl"],
    ],
)
def test_rank_reads_back_what_list_writes(space, index):
    count = int(output("count", *space))
    assert read_back(*space, *index) == list(range(count))
    listed = output("list", *space, *index, "--one-based")
    assert lines("rank", "-", *space, *index, "--one-based", stdin=listed) == [
        str(i + 1) for i in range(count)
    ]


def test_equal_items_read_back_as_the_lowest_index():
    assert read_back("a", "a", "b", "--with-index", "--format", "csv") == [0, 1, 0, 1, 4, 4]


@pytest.mark.parametrize(
    "space",
    [
        ["a-b", "c", "--sep", "-"],
        ["a-", "c", "--sep", "--"],
        ["a\nb", "c"],
        ["a b", "c\td"],
        ["ab", "c", "--sep", ""],
        ["-n", 11, "--sep", ""],
        ["1\tb", "b", "--with-index"],
        ["--chars", "\u0301a"],
    ],
)
def test_text_that_cannot_be_read_back_gets_a_warning(space):
    result = run("at", 0, *space)
    assert result.returncode == 0
    assert result.stderr.count(b"\n") == 1
    assert b"cannot be read back" in result.stderr


@pytest.mark.parametrize("width", [6, 12, 20, 21])
@pytest.mark.parametrize("form", [["--format", "csv"], ["--format", "jsonl"], ["--sep", ""], []])
def test_rows_that_share_a_start_are_written_as_single_rows_are(width, form):
    words = [chr(ord("a") + place) * (1 + place * 5 % 13) for place in range(width)]
    listed = run("list", *words, *form, "--skip", 17, "--limit", 700).stdout
    indexes = "".join(f"{index}\n" for index in range(17, 717))
    assert listed.count(b"\n") == 700
    assert listed == run("at", "-", *words, *form, stdin=indexes).stdout


def test_a_byte_order_mark_starts_a_file_once(tmp_path):
    file, rows = tmp_path / "out.csv", ["list", "\u00e9", "b", "--format", "csv", "--bom"]
    whole = "\ufeff\u00e9,b\nb,\u00e9\n"
    assert output(*rows) == whole
    assert output("rank", "-", *rows[1:-1], stdin=whole) == "0\n1\n"
    refusal(*rows, "--skip", 3, "-o", file)
    assert not file.exists()
    for cut in 0, 2, 3, 7:
        file.write_bytes(whole.encode()[:cut])
        output(*rows, "-o", file, "--resume")
        assert file.read_text() == whole
    output(*rows, "-o", file, "--append")
    with file.open("ab") as same:
        assert run(*rows, stdout=same).returncode == 0
    assert file.read_text() == whole + whole[1:] * 2
