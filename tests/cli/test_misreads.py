"""A table gives the same result however it was saved, or a message that names the cause."""

import shlex

import pytest

from support import lines, output, refusal, run

PLAIN = "name,price\nAda,1.25\nBo,750\nCy,3\nDi,1250\n"
SAVED = {
    "semicolons": "name;price\r\nAda;1,25\r\nBo;750\r\nCy;3\r\nDi;1.250\r\n",
    "tabs": PLAIN.replace(",", "\t"),
    "quoted": 'name,price\n"Ada","1.25"\n"Bo","750"\n"Cy","3"\n"Di","1,250"\n',
    "mark": "\ufeff" + PLAIN,
    "sep": "sep=;\n" + PLAIN.replace(",", ";"),
    "empty rows": ",\n\n" + PLAIN.replace("Bo", ",\nBo") + ",\n",
    "empty column": PLAIN.replace("\n", ",\n"),
    "markdown": "|name|price|\n|-|-|\n|Ada|1.25|\n|Bo|750|\n|Cy|3|\n|Di|1250|\n",
    "title": "Prices\n" + PLAIN,
    "padded title": "Prices,\n,\n" + PLAIN,
    "title with a comma": "Class 3B, spring term\n" + PLAIN,
    "title with two": "Class 3B, spring term, 2026\n" + PLAIN,
    "quoted title": '"Class 3B, spring term",\n' + PLAIN,
}
AMBIGUOUS = {
    "second header": (
        PLAIN.replace("Ada", "text,euros\nAda"),
        "line 2 of 't.csv' looks like a second",
    ),
    "two headers": ("Pupil,Fees\n" + PLAIN, "looks like a second header"),
    "no header": (PLAIN.partition("\n")[2], "line 1 of 't.csv' looks like the rows below"),
    "one long row": (PLAIN.replace("1.25", "1,25"), "line 2: the row has 3 cells"),
    "long rows": ("name,price\nAda,1,25\nBo,2,5\nCy,3,0\n", "line 2: the row has 3 cells"),
}
JOBS = {
    "count --table": "24",
    "count --product --table": "16",
    "count --table -k 2 --combinations --rule 'sum 751.25..1251.25 by price'": "3",
    "count --column name -k 2 --combinations --rule 'sum 4.25 by price'": "1",
}


@pytest.fixture
def saved(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def arguments(text, typed=""):
        (tmp_path / "t.csv").write_bytes(text.encode())
        return [*shlex.split(typed), "--file", "t.csv"]

    return arguments


@pytest.mark.parametrize("job", JOBS)
@pytest.mark.parametrize("way", SAVED)
def test_each_ordinary_way_gives_the_same(saved, way, job):
    result = run(*saved(SAVED[way], job))
    assert (result.returncode, result.stdout.decode()) == (0, JOBS[job] + "\n")
    assert b"warning" not in result.stderr


@pytest.mark.parametrize("job", [*JOBS][:3])
@pytest.mark.parametrize("way", AMBIGUOUS)
def test_an_ambiguous_way_says_so(saved, way, job):
    text, cause = AMBIGUOUS[way]
    assert cause in run(*saved(text, job)).stderr.decode()


def test_a_long_row_loses_no_cell_from_a_column(saved):
    assert "3 cells" in refusal(*saved(AMBIGUOUS["long rows"][0], "count --column price"))


@pytest.mark.parametrize(
    "text",
    [
        "Ada\nBo\nCy\n",
        "1,x\n2,y\n3,z\n",
        "a,left\nb,right\nc,left\n",
        "Ada,a@x.org\nBo,b@x.org\nCy,c@x.org\n",
    ],
)
def test_a_table_with_no_header(saved, text):
    table = saved(text, "--table")
    assert "--no-header" in refusal("count", *table)
    assert output("count", *table, "--header") == "2\n"
    assert lines("at", -1, *table, "--no-header") == text.split("\n")[-2::-1]
    for flags in [], ["--with-index"], ["--format", "jsonl"]:
        written = output("list", *table, "--no-header", *flags)
        assert lines("rank", "-", *table, "--no-header", stdin=written) == [*"012345"]


def test_rules_and_products_with_no_header(saved):
    table = saved("a,left\nb,right\nc,left\n", "--table --no-header")
    assert output("at", 0, *table, "--rule", "together by 2") == "a,left\nc,left\nb,right\n"
    assert "1 to 2" in refusal("count", *table, "--rule", "together by side")
    grid = saved("linux,gcc\nmac,clang\n", "--product --table --no-header")
    written = output("list", *grid)
    assert written == "linux,gcc\nlinux,clang\nmac,gcc\nmac,clang\n"
    assert lines("rank", "-", *grid, stdin=written) == [*"0123"]


@pytest.mark.parametrize(
    ("text", "is_ambiguous"),
    [
        ("n;v\na;1.250\nb;750\n", True),
        ("n\tv\na\t1.250\nb\t750\n", True),
        ("n,v\na,1.250\nb,750\n", False),
        ("n\tv\na\t1.250\nb\t750.0\n", False),
    ],
)
def test_a_point_that_could_be_between_thousands(saved, text, is_ambiguous):
    typed = saved(text, "count --table --combinations -k 2 --rule 'sum 751.25 by v'")
    assert "'1.250' could have" in refusal(*typed) if is_ambiguous else output(*typed) == "1\n"


def test_a_longer_number_shows_what_its_points_are(saved):
    typed = "count --table --combinations -k 2 --rule 'sum 2001250 by v'"
    assert output(*saved("n;v\na;1.250\nb;2.000.000\n", typed)) == "1\n"


def test_one_column_of_decimal_commas(saved):
    text = "v\n1,5\n2,5\n3\n"
    assert output(*saved(text, "at 0 --table --rule 'sum 7 by v'")) == 'v\n"1,5"\n"2,5"\n3\n'
    assert output(*saved(text, "at 0 --column 1 --header")) == "1,5 2,5 3\n"


SHOWN = [
    "-5%",
    '"-1,234.50"',
    "-$5.00",
    "-",
    "+5",
    "-5\u00a0\u20ac",
    "-\u00a35",
    "-1.5E-03",
    "-5 kr",
]
FORMULAS = ["=1+1", "-A1", "-1-1", "+SUM(A1)", "@x", "-$A$1", "-5+cmd|x", "-E1"]


def test_a_second_pass_changes_nothing(saved):
    def table(cells):
        return "id,v\n" + "".join(f"{at},{cell}\n" for at, cell in enumerate(cells))

    text = table([*SHOWN, *FORMULAS, "'=2"])
    once = output(*saved(text, "at 0 --table"))
    assert once == table([*SHOWN, *("'" + each for each in FORMULAS), "'=2"])
    assert output(*saved(text, "rank - --table"), stdin=once) == "0\n"
    assert output(*saved(once, "at 0 --table")) == once


def test_rows_with_the_guards_of_an_earlier_release_are_read_back(saved):
    assert (
        output(*saved("n,v\na,-5%\nb,'=1\n", "rank - --table"), stdin="n,v\nb,''=1\na,'-5%\n")
        == "1\n"
    )
    assert output("rank", "'-5%,x", "--format", "csv", "--", "x", "-5%") == "1\n"


def test_a_quote_inside_a_cell_is_only_a_letter_to_every_reader(saved):
    items = saved('12" pizza\nsalad\n"Best" pie\n')
    rows = '12" pizza,salad,"Best" pie\nsalad,12" pizza,"Best" pie\n'
    assert lines("rank", "-", *items, "--format", "csv", stdin=rows) == ["0", "2"]


def test_markdown_in_a_cell_is_only_text(saved):
    text = 'id,note\n1,"see\n| a | b |\n|---|---|\n| 1 | 2 |\n"\n2,x | y\n3,z\n'
    assert output(*saved(text, "at 0 --table")) == text


def test_a_cell_of_several_lines_in_a_file_of_rules(tmp_path):
    (tmp_path / "r.csv").write_text('rule,a,b,note\nbefore,A,B,"first\nsecond"\n')
    assert output("count", *"ABC", "--rules", tmp_path / "r.csv") == "3\n"
