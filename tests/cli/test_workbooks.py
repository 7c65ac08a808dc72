"""Workbooks in and out, against openpyxl and LibreOffice."""

import csv
import datetime as dt
import io
import random
import re
import subprocess
import zipfile
from pathlib import Path

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from support import PATIENCE, lines, not_under_wine, on_terminal, output, refusal, run, warned

HEADER = ["id", "name", "born", "score", "share", "at", "seen", "paid"]
PEOPLE = [
    [
        "007",
        "Zoë, Jr",
        dt.date(2014, 3, 9),
        12,
        0.25,
        dt.time(9, 30),
        dt.datetime(2024, 1, 2, 13, 45),
        True,
    ],
    [
        "008",
        '<r>"B"</r>',
        dt.date(1999, 12, 31),
        -1.5,
        1e-7,
        dt.time(0),
        dt.datetime(2024, 2, 29),
        False,
    ],
    ["1e5", "two\nlines", None, 1e20, 1, None, None, None],
]
AS_CSV = (
    "id,name,born,score,share,at,seen,paid\n"
    '007,"Zoë, Jr",2014-03-09,12,0.25,09:30:00,2024-01-02T13:45:00,TRUE\n'
    '008,"<r>""B""</r>",1999-12-31,-1.5,0.0000001,00:00:00,2024-02-29T00:00:00,FALSE\n'
    '1e5,"two\nlines",,100000000000000000000,1,,,\n'
)
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(rows, name="in.xlsx", change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(name)
    return name


def people(change=lambda sheet: None):
    def with_formats(sheet):
        sheet["E2"].number_format, sheet["D2"].number_format = "0%", '#,##0.00 "days";[Red]-0'
        sheet["A2"].number_format, sheet["C3"].number_format = "@", "mm-dd-yy"
        change(sheet)

    return save([HEADER, *PEOPLE], change=with_formats)


def cells(name):
    return [[*row] for row in openpyxl.load_workbook(name).active.values]


def typed_cells(name):
    rows = openpyxl.load_workbook(name).active.iter_rows()
    return [[(c.value, c.data_type, c.number_format) for c in row] for row in rows]


def rewrite(name, part, change):
    with zipfile.ZipFile(name) as archive:
        parts = {each: archive.read(each).decode() for each in archive.namelist()}
    parts[part], before = change(parts[part]), parts[part]
    assert parts[part] != before
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as archive:
        for each, text in parts.items():
            archive.writestr(each, text)
    return name


def table(name, *more):
    return output("at", 0, "--file", name, "--table", *more)


def in_1904(sheet):
    sheet.parent.epoch = CALENDAR_MAC_1904


def with_iso_dates(sheet):
    sheet.parent.iso_dates = True


def with_runs(sheet):
    sheet["B2"] = CellRichText("Zoë", TextBlock(InlineFont(b=True), ", "), "Jr")


def with_styled_blanks(sheet):
    sheet["Z900"].number_format = "0.00"


def with_hidden_sheet_first(sheet):
    hidden = sheet.parent.create_sheet("Lookups", 0)
    hidden.append(["not", "this"])
    hidden.sheet_state, sheet.parent.active = "hidden", 1


@pytest.mark.parametrize(
    "way",
    [
        lambda _: None,
        in_1904,
        with_iso_dates,
        with_runs,
        with_styled_blanks,
        with_hidden_sheet_first,
    ],
)
def test_values_come_out_as_text_and_keep_their_types_in_a_workbook(way):
    plain = typed_cells(people())
    assert table(people(way)) == AS_CSV
    table("in.xlsx", "-o", "out.xlsx")
    assert typed_cells("out.xlsx") == plain
    assert table("out.xlsx") == AS_CSV


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r' r="[A-Z]*\d+"', "", xml.replace('<c r="D4"', '<c/><c r="D4"')),
        lambda xml: re.sub(r"<(/?)(?=[a-z])", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: xml.replace("><", ">\n  <"),
    ],
    ids=["no references", "a prefix", "indented"],
)
def test_other_programs_write_other_xml(change):
    assert table(rewrite(people(), SHEET, change)) == AS_CSV


@pytest.mark.slow
@not_under_wine("it tests no more there")
def test_libreoffice_both_ways():
    def convert(name, kind):
        flags = ["--headless", "-env:UserInstallation=file://" + str(Path.cwd() / "profile")]
        subprocess.run(
            ["soffice", *flags, "--convert-to", kind, "--outdir", "saved", name],
            check=True,
            timeout=PATIENCE,
        )
        return f"saved/{name.partition('.')[0]}.{kind.partition(':')[0]}"

    def with_formulas(sheet):
        sheet["D2"], sheet["B2"] = "=3*4", '="Zoë"&", Jr"'

    assert table(convert(people(with_formulas), "xlsx")) == AS_CSV
    table("saved/in.xlsx", "-o", "ours.xlsx")
    assert table(convert("ours.xlsx", "xlsx")) == AS_CSV
    assert "old .xls" in refusal("count", "--file", convert("in.xlsx", "xls"))
    assert "OpenDocument" in refusal("count", "--file", convert("in.xlsx", "ods"))


def test_a_title_empty_rows_and_an_empty_column():
    rows = [["Class 4"], [], ["name", "age"], ["A", 9], [], ["B", 10]]
    name = save([[None, *row] for row in rows], change=lambda sheet: sheet.merge_cells("B1:C1"))
    assert output("at", 1, "--file", name, "--column", "name") == "B A\n"
    printed, said = warned("at", 1, "--file", name, "--table")
    assert (printed, "took line 3" in said) == ("name,age\nB,10\nA,9\n", True)


def test_a_comma_or_a_bar_in_one_column_splits_nothing():
    name = save([["a;b"], ["c,d"], ["| e |"], ["|---|"], [1.5]])
    assert lines("at", 0, "--file", name, "--sep", "/") == ["a;b/c,d/| e |/|---|/1.5"]


def test_sheets():
    book = openpyxl.Workbook()
    for title, items in ("Class A", "AB"), ("2024", "XYZ"):
        book.create_sheet(title).append([*items])
    book.save("in.xlsx")
    printed, said = warned("at", 0, "--file", "in.xlsx")
    assert printed == "A B\n"
    assert "read the sheet 'Class A'" in said
    assert "--sheet" in said
    for sheet in "2024", 3:
        assert output("at", 0, "--file", "in.xlsx", "--sheet", sheet) == "X Y Z\n"
    both = ["--file", "in.xlsx", "--sheet", "class a", "--file", "in.xlsx", "--sheet", 3]
    assert output("at", 5, "--product", *both) == "B Z\n"
    assert "'Class A', '2024'" in refusal("count", "--file", "in.xlsx", "--sheet", 4)
    assert "not a workbook" in refusal("count", "--file", "-", "--sheet", 1, stdin="A\n")
    assert "needs a workbook" in refusal("count", "A", "B", "--sheet", 1)


def test_hidden_rows_are_ambiguous():
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True

    listing = ["at", 0, "--file", save([["name"], ["A"], ["B"], ["C"]], change=hide)]
    assert re.search("--hidden skip.*--hidden keep", refusal(*listing))
    assert run(*listing, "--hidden", "skip").stdout == b"A C\n"
    assert run(*listing, "--hidden", "keep").stdout == b"A B C\n"


def test_hidden_columns_serve_rules_and_stay_hidden():
    def hide(sheet):
        sheet.column_dimensions["B"].hidden = True

    rows = [["name", "care", "age"], ["A", "SECRET", 9], ["B", "SECRET", 8], ["C", "none", 9]]
    job = ["list", "--file", save(rows, change=hide), "--table", "--rule", "max-run 1 by care"]
    assert run("count", *job[1:]).stdout == b"2\n"
    for flags in [], ["--format", "jsonl"], ["--beside"], ["--with-index"]:
        result = run(*job, *flags)
        assert result.returncode == 0
        assert b"SECRET" not in result.stdout + result.stderr
        assert b"care" not in result.stdout
    assert run(*job, "-o", "out.xlsx").returncode == 0
    written = openpyxl.load_workbook("out.xlsx").active
    hidden = [name for name, column in written.column_dimensions.items() if column.hidden]
    assert [written[f"{name}1"].value for name in hidden] == ["care"]
    assert output("at", 0, "--file", "in.xlsx", "--column", "care") == "SECRET SECRET none\n"


def test_merged_cells_have_their_value_in_each_row():
    rows = [["name", "family"], ["A", "Berg"], ["B", None], ["C", "Dahl"]]
    name = save(rows, change=lambda sheet: sheet.merge_cells("B2:B3"))
    assert table(name) == "name,family\nA,Berg\nB,Berg\nC,Dahl\n"


def test_numbers_are_read_as_shown_and_written_with_every_digit():
    def pad(sheet):
        sheet["B2"].number_format = "00000"

    name = save([["sum", "zip", "third"], [111, 501, 222]], change=pad)
    stored = {"111": repr(7.1 + 8.2), "222": repr(31 / 3)}
    rewrite(name, SHEET, lambda xml: re.sub("111|222", lambda found: stored[found[0]], xml))
    assert table(name) == "sum,zip,third\n15.3,00501,10.3333333333333\n"
    table(name, "-o", "out.xlsx")
    assert cells("out.xlsx")[1] == [7.1 + 8.2, 501, 31 / 3]


def test_our_own_rounds_with_long_numbers_are_read_back():
    name = save([["name", "mean"], *([each, 111] for each in "ABCD")])
    rewrite(name, SHEET, lambda xml: xml.replace("111", repr(31 / 3)))
    pairs = ["--file", name, "--table", "--group-size", 2]
    output("rounds", 2, *pairs, "-o", "played.xlsx")
    assert len(lines("rounds", 1, *pairs, "--after", "played.xlsx")) == 5


def test_errors_and_characters_that_xml_lacks_come_back():
    table(save([["a", "b"], ["#N/A", "x"]]), "-o", "out.xlsx")
    assert typed_cells("out.xlsx")[1][0][:2] == ("#N/A", "e")
    output("at", 0, "a\ufffeb", "c", "-o", "odd.xlsx")
    assert cells("odd.xlsx") == [["a_xFFFE_b", "c"]]
    assert output("at", 0, "--file", "odd.xlsx") == "a\ufffeb c\n"


def with_backslashes(name):
    with zipfile.ZipFile(name) as archive:
        parts = {each: archive.read(each) for each in archive.namelist()}
    with zipfile.ZipFile(name, "w") as archive:
        for each, contents in parts.items():
            archive.writestr(each.replace("/", "\\"), contents)
    return name


def with_a_sheet_that_has_no_part(name):
    extra = '<sheet name="Macros" sheetId="9" state="veryHidden" r:id=""/></sheets>'
    return rewrite(name, "xl/workbook.xml", lambda xml: xml.replace("</sheets>", extra))


def with_alternate_formats(name):
    def wrap(found):
        return (
            '<mc:AlternateContent xmlns:mc="urn:mc">'
            f'<mc:Choice Requires="hs">{found[0]}</mc:Choice><mc:Fallback>{found[0]}</mc:Fallback>'
            "</mc:AlternateContent>"
        )

    def change(xml):
        before, formats = xml.split("<cellXfs")
        return before + "<cellXfs" + re.sub("<xf [^>]*/>", wrap, formats)

    return rewrite(name, "xl/styles.xml", change)


@pytest.mark.parametrize(
    "way", [with_backslashes, with_a_sheet_that_has_no_part, with_alternate_formats]
)
def test_other_programs_write_other_packages(way):
    assert table(way(people())) == AS_CSV


def test_an_escaped_surrogate_pair_and_the_end_of_a_day():
    def as_time(sheet):
        sheet["B1"].number_format = "h:mm"

    name = save([["_xD83D__xDE00_", 1]], change=as_time)
    assert output("at", 0, "--file", name) == "\U0001f600 24:00:00\n"


def test_formulas():
    name = save([["A"], ["=1+1"]])
    assert "cell A2: its formula has no stored value" in refusal("count", "--file", name)
    rewrite(name, SHEET, lambda xml: re.sub("<v ?/>|<v></v>", "<v>2</v>", xml))
    assert output("at", 0, "--file", name) == "A 2\n"
    rewrite(name, SHEET, lambda xml: xml.replace("<v>2</v>", "<v>0</v>"))
    assert "never been calculated" in refusal("at", 0, "--file", name)


def test_files_that_cannot_be_read_say_why():
    whole = Path(people()).read_bytes()
    compound = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)
    at = whole.index(SHEET.encode()) + 200
    for contents, words in (
        (whole[: len(whole) // 2], "damaged"),
        (whole[:at] + b"\xff" * 9 + whole[at + 9 :], "damaged"),
        (compound, "old .xls"),
        (compound + "EncryptedPackage".encode("utf-16le"), "encrypted"),
    ):
        Path("bad.xlsx").write_bytes(contents)
        assert words in refusal("count", "--file", "bad.xlsx", "--table")
    Path("bad.xlsx").write_text("A\nB\n")
    assert "name it .csv or .txt" in refusal("count", "--file", "bad.xlsx")


def test_a_workbook_that_unpacks_past_the_limit_is_refused():
    contents = bytearray(Path(people()).read_bytes())
    size_at = contents.rindex(SHEET.encode()) - 22
    contents[size_at : size_at + 4] = (300_000_001).to_bytes(4, "little")
    Path("in.xlsx").write_bytes(contents)
    assert "limit of 300000000 bytes" in refusal("count", "--file", "in.xlsx")
    far = save([[1]] * 2_000, change=lambda sheet: sheet.cell(1, 16_000, "x"))
    assert "number of cells in the sheet" in refusal("count", "--file", far)


@not_under_wine("it starts the program many times")
def test_damage_anywhere_is_refused_or_harmless():
    whole, chance = Path(people()).read_bytes(), random.Random(1)
    for _ in range(200):
        contents = bytearray(whole)
        contents[chance.randrange(4, len(whole))] ^= 1 << chance.randrange(8)
        result = run("at", 0, "--file", "-", "--table", stdin=bytes(contents))
        assert (result.returncode, result.stdout.decode()) in ((0, AS_CSV), (2, ""))


def test_text_is_never_a_formula_and_long_numbers_never_round():
    items = ["=1+1", "007", "TRUE", "@x", "a b", "_x0041_", "\x01"]
    output("at", 0, *items, "-o", "text.xlsx")
    assert {kind for _, kind, _ in typed_cells("text.xlsx")[0]} == {"s"}
    assert cells("text.xlsx")[0][:5] == items[:5]
    assert lines("at", 0, "--file", "text.xlsx", "--sep", "/") == ["/".join(items)]
    output("at", "1e17", "-n", 20, "--with-index", "-o", "long.xlsx")
    assert cells("long.xlsx")[0][:2] == [str(10**17), 0]


def test_a_column_of_csv_is_numbers_only_if_all_would_come_back_the_same():
    Path("in.csv").write_text("id;age;price\n007;9;1.50\n12;-2.5;2\n13;;3\n")
    table("in.csv", "-o", "out.xlsx")
    assert cells("out.xlsx")[1:] == [["007", 9, "1.50"], ["12", -2.5, "2"], ["13", None, "3"]]


@pytest.mark.parametrize(
    "job",
    [
        "list --table",
        "list --column born --sort",
        "list --table --beside --with-index",
        "list --column name --beside",
        "list --table --group-names red,blue",
        "list --column id --groups 2",
        "list --table --product --column born --column score",
        "list --column id -k 1..2",
        "rounds 2 --table --seed 1",
        "count --table",
    ],
)
def test_a_workbook_has_the_cells_of_the_csv_and_is_read_back(job):
    job = [*job.split(), "--file", people()]
    output(*job, "-o", "out.xlsx")
    read = run("at", 0, "--file", "out.xlsx", "--table", "--no-header").stdout.decode()
    expected = [*csv.reader(io.StringIO(output(*job, "--format", "csv")))]
    width = max(map(len, expected))
    assert [*csv.reader(io.StringIO(read))] == [row + [""] * (width - len(row)) for row in expected]
    if job[0] == "list":
        ranks = lines(
            "rank", "-", *job[1:], "--format", "xlsx", stdin=Path("out.xlsx").read_bytes()
        )
        assert ranks == [*map(str, range(max(len(ranks), 2)))]


def test_rules_and_earlier_rounds_come_from_workbooks():
    rules = save([["rule", "item", "item"], ["before", "C", "A"], [], ["pin 1 B"]])
    assert lines("list", "A", "B", "C", "--rules", rules) == ["B C A"]
    pairs = ["A", "B", "C", "D", "--group-size", 2]
    output("rounds", 2, *pairs, "--seed", 1, "-o", "played.xlsx")
    played = lines("rounds", 2, *pairs, "--seed", 1)
    assert len({*played, *lines("rounds", 1, *pairs, "--after", "played.xlsx")}) == 3


def test_what_a_workbook_cannot_take_leaves_the_file_as_it_was():
    before = Path(save([["old"]], "out.xlsx")).read_bytes()
    for job, words in (
        (["list", "-n", 3], "use --force"),
        (["list", "-n", 3, "--append"], "cannot add to a workbook"),
        (["list", "-n", 3, "--resume"], "cannot add to a workbook"),
        (["list", "-n", 12, "--force"], "at most 1048576 rows"),
        (["at", 0, "-n", 20_000, "--force"], "16384 columns"),
        (["check", "-n", 3, "--force"], "writes text"),
    ):
        assert words in refusal(*job, "-o", "out.xlsx")
        assert Path("out.xlsx").read_bytes() == before
    assert "add -o NAME.xlsx" in on_terminal(["at", 0, "-n", 3, "--format", "xlsx"], results=None)
    output("at", 0, "-n", 3, "--format", "csv", "-o", "out.xlsx", "--force")
    assert Path("out.xlsx").read_text() == "0,1,2\n"
