"""Tables as spreadsheets save them, as items and on standard input."""

import json

import pytest

from support import lines, output, refusal, run, warned

CITIES = ["Oslo", "Lima"]


@pytest.fixture
def reading(tmp_path):
    def arguments(text, *flags, name="items.csv", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return ["at", 0, "--format", "jsonl", "--file", tmp_path / name, *flags]

    return arguments


@pytest.mark.parametrize(
    ("text", "flags", "items"),
    [
        ("Oslo,Lima,Rome", [], [*CITIES, "Rome"]),
        ("Oslo;Lima;;\n;;;\n", [], CITIES),
        ("Oslo\tLima\n", [], CITIES),
        ('"Paris, Texas"', [], ["Paris, Texas"]),
        ('"say ""hi"""\n"two\r\nlines"\n5" nail\n"Big" Jim', [],
         ['say "hi"', "two\nlines", '5" nail', '"Big" Jim']),
        ("Oslo,,\nLima,,\n,,\n,,\n", [], CITIES),
        (",,\n,Oslo,\n\n, Lima ,\n", [], CITIES),
        ("sep=;\nOslo, Norway\nLima, Peru\n", [], ["Oslo, Norway", "Lima, Peru"]),
        (",,\nCity,,\nOslo,,\nLima,,\n", ["--header"], CITIES),
        ("Cities\nOslo,Lima\n", ["--header"], CITIES),
        ("sep=;\nCity;Km\nOslo;1,5\nLima;2,5\n", ["--column", "City"], CITIES),
        ("Trips, by road\n\nCity;Km\nOslo;1,5\nLima;2\n", ["--column", "cITY"], CITIES),
        ("City;\n;\nCity;Km\nOslo;1\nLima;2\n;3\n", ["--column", "City"], CITIES),
        ("City\nKm,City\n1,Oslo\n2,Lima\n", ["--column", "City"], CITIES),
        ("Km\tST\u00c4DTE\n1\tOslo\n2\tLima\n", ["--column", "sta\u0308dte"], CITIES),
        ("city,City\n1,Oslo\n2,Lima\n", ["--column", "City"], CITIES),
        ("City\nParis, Texas\nOslo\n", ["--column", "City"], ["Paris, Texas", "Oslo"]),
        ("1,Oslo\n2,Lima\n", ["--column", 2], CITIES),
        ("Km|City\n1|Oslo\n2|Lima\n", ["--column", 2, "--header"], CITIES),
        ("2023,2024\nRome,Oslo\nBonn,Lima\n", ["--column", 2024], CITIES),
    ],
)  # fmt: skip
@pytest.mark.parametrize(
    ("mark", "encoding", "end"), [("", "utf-8", "\n"), ("\ufeff", "utf-16-le", "\r\n")]
)
def test_reads(reading, text, flags, items, mark, encoding, end):
    saved = mark + text.replace("\r", "").replace("\n", end)
    assert json.loads(output(*reading(saved, *flags, encoding=encoding))) == items


def test_the_name_or_a_column_makes_it_a_table(reading):
    assert json.loads(output(*reading("Oslo,Lima", name="ITEMS.CSV"))) == CITIES
    assert json.loads(output(*reading("a, b\tc", name="items.tsv"))) == ["a, b", "c"]
    assert json.loads(output(*reading('"a"\nb, c\nd', name="items.txt"))) == ['"a"', "b, c", "d"]
    assert lines("list", "-k", 1, "--file", "-", "--column", 2, stdin="1;a\n2;b\n") == ["a", "b"]


@pytest.mark.parametrize(
    ("text", "name", "flags", "items"),
    [
        ("Oslo\t1\nLima\t2\n", "a.txt", [], ["Oslo\t1", "Lima\t2"]),
        ("Oslo,Lima,Rome\n", "a.txt", [], ["Oslo,Lima,Rome"]),
    ],
)
def test_lines_of_text_that_look_like_a_table_get_a_hint(reading, text, name, flags, items):
    row, warning = warned(*reading(text, *flags, name=name))
    assert json.loads(row) == items
    assert "--column" in warning


@pytest.mark.parametrize(
    ("text", "flags", "said"),
    [
        ("Rome,1\nBonn,2\nOslo,3\n", ["--column", "Bonn"], "took line 2"),
        ("Trips,\nCity,Km\nOslo,1\n", ["--column", 1, "--header"], "left out the lines above"),
    ],
)
def test_lines_above_the_header_get_a_note(reading, text, flags, said):
    assert said in warned(*reading(text, *flags))[1]


@pytest.mark.parametrize(
    ("text", "flags", "named"),
    [
        ('a\n"b\nc\n', [], "line 2: a quote in the CSV is never closed"),
        (
            "Trips\nCity;Km\nOslo;1\n",
            ["--column", "Town"],
            "no column 'Town': line 2 has 'City, Km'",
        ),
        ("City,City\na,b\n", ["--column", "city"], "columns 1 and 2 are both"),
        ("a,b\n", ["--column", 3], "columns 1 to 2"),
        ("a,b\n", ["--column", 0], "columns 1 to 2"),
        ("City,Km\nOslo,1\nParis, Texas,2\n", ["--column", "Km"], "line 3: the row has 3 cells"),
        ("City;Km\nOslo;1\n;\n", [], "as in --column City"),
        ("PK\3\4\0\0", [], "the workbook is damaged"),
    ],
)
def test_refuses(reading, text, flags, named):
    assert named in refusal(*reading(text, *flags))


@pytest.mark.parametrize(
    "text",
    [
        "Lima;Oslo\n",
        "Lima\tOslo\n",
        '"Lima";"Oslo";;\n;;;\n',
        ",\nLima,Oslo\n,\n",
        '"Lima","Oslo",""\n',
        "sep=;\n1;Lima;Oslo\n",
    ],
)
def test_rank_reads_rows_as_saved(text):
    assert output("rank", "-", *CITIES, "--format", "csv", stdin=text) == "1\n"


def test_rank_splits_where_the_cells_are_items():
    assert output("rank", "2,5;1,5", "1,5", "2,5", "--format", "csv") == "1\n"
    assert output("rank", "b;c,a", "a", "b;c", "--format", "csv") == "1\n"
    said = refusal("rank", "Lima;Olso", *CITIES, "--format", "csv")
    assert "'Olso'" in said
    assert "--sep" not in said


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("1000.0", "text"),
        ("1,000", "text"),
        ('"1,000"', "text"),
        ('"1000"', "jsonl"),
        ('"1,000"', "csv"),
        ("sep=;\n;;\n1,000;;\n", "csv"),
        ('1000,,\n,,\n"",""\n', "csv"),
    ],
)
def test_at_reads_indexes_as_saved(text, kind):
    space = ["-n", 9999, "-k", 1, "--format", kind]
    assert output("at", "-", *space, stdin=text) == output("at", 1000, *space)


def test_two_cells_are_not_one_index():
    assert "more than one cell" in refusal("at", "-", "-n", 9, "--format", "csv", stdin="5,100\n")


def test_a_number_that_a_spreadsheet_rounded_is_no_index():
    assert "write its E as e" in refusal("at", "-", "-n", 20, stdin="1.23457E+15\n")
    assert output("at", "-", "-n", 20, stdin="1.5e+12\n") == output("at", 15 * 10**11, "-n", 20)


@pytest.mark.parametrize(("verb", "line", "answer"), [("at", "1", "b a\n"), ("rank", "b a", "1\n")])
def test_a_title_on_standard_input(verb, line, answer, tmp_path):
    (tmp_path / "items").write_text("a\nb\n")
    stdin = f"\ntitle\n{line}\n"
    for space in ["a", "b"], ["--file", tmp_path / "items"]:
        flag = refusal(verb, "-", *space, stdin=stdin).split("skip it with ")[1].strip()
        assert output(verb, "-", *space, flag, stdin=stdin) == answer
    assert b"title," not in run(verb, "-", "a", "b", stdin=f"{line}\nx\n").stderr


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("| City | Km |\n|---|--:|\n| Oslo | 1 |\n| Lima | 2 |\n", ["--column", "City"]),
        ("City | Km\n:--- | ---\nOslo | 1\nLima | 2\n", ["--column", 1, "--header"]),
        ("| City |\n| --- |\n| Oslo |\n| Lima |\n", ["--header"]),
        ("```\nOslo\nLima\n```\n", []),
        ("```csv\nCity,Km\nOslo,1\nLima,2\n```", ["--column", "City"]),
    ],
)
@pytest.mark.parametrize("name", ["items.md", "items.txt", "items.csv"])
def test_markdown_is_read_as_the_plain_file(reading, text, flags, name):
    assert json.loads(output(*reading(text, *flags, name=name))) == CITIES


def test_each_file_of_a_product_has_its_own_flags(tmp_path):
    (tmp_path / "a.csv").write_text("id,os\n1,linux\n2,mac\n")
    (tmp_path / "b.csv").write_text("cc,id\ngcc,1\n")
    (tmp_path / "c.txt").write_text("x86\n")
    typed = "--file a.csv --column os --file b.csv --column 1 --header --file c.txt --no-header"
    rows = lines("list", "--product", *typed.split(), cwd=tmp_path)
    assert rows == ["linux gcc x86", "mac gcc x86"]
