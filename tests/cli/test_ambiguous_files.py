"""An ordinary file gives the result of a clean one, and an ambiguous one is refused."""

import shlex
from pathlib import Path

import pytest

from support import output, refusal, run, warned

FEES = "name,fee\nAda,2\nBo,3\n"


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def first_row(text, flags=""):
    Path("in.csv").write_text(text, "utf-8")
    return ["at", 0, "--file", "in.csv", *shlex.split(flags)]


def printed(*arguments):
    result = run(*arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout.decode()


@pytest.mark.parametrize("header", ["Name", "name:", "STUDENT"])
def test_a_usual_name_over_one_column_is_its_header(header):
    text = f"{header}\nAda\nBo\n"
    assert printed(*first_row(text)) == "Ada Bo\n"
    assert output(*first_row(text, "--no-header")) == f"{header} Ada Bo\n"


@pytest.mark.parametrize("last", ["Total,5", "TOTAL:,", "Average,2.5"])
def test_a_true_total_is_no_item(last):
    row, note = warned(*first_row(f"{FEES}{last}\n", "--column name"))
    assert (row, "line 4" in note) == ("Ada Bo\n", True)
    kept = output(*first_row(f"{FEES}{last}\n", "--column name --all-rows"))
    assert kept == f"Ada Bo {last.split(',')[0]}\n"


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (FEES + "Total,6\n", "Ada Bo Total"),
        (FEES + FEES, "Ada Bo name Ada Bo"),
        ("name,mass,height\ntext,kg,cm\nAda,50,160\nBo,60,170\nCy,70,180\n", "text Ada Bo Cy"),
        ('name,height\nAda,"5\nBo,6\nCy,7"\nDi,8\n', "Ada Di"),
    ],
    ids=["a false total", "a second header", "units", "a stray quote"],
)
def test_a_row_that_may_be_no_item_is_refused(text, names):
    for flags in "--column name", "--table":
        assert "--all-rows" in refusal(*first_row(text, flags))
    assert output(*first_row(text, "--column name --all-rows")) == f"{names}\n"


def test_a_first_row_like_the_rest_is_the_header_if_it_is_used_as_one():
    text = "who,team\nAda,red\nBo,tan\nCy,red\n"
    assert printed(*first_row(text, "--table --rule 'max-run 1 by team'")) == text
    assert "--no-header" in refusal(*first_row("Ada,red\nBo,tan\nCy,red\n", "--table"))


def orders_that_part(one, other, *flags):
    Path("in.csv").write_text(f'id,family\n1,"{one}"\n2,"{other}"\n', "utf-8")
    return ["count", "--file", "in.csv", "--table", "--rule", "max-run 1 by family", *flags]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Berg", "berg"),
        ("Berg", " Berg"),
        ("van Berg", "van  Berg"),
        ("O'Neil", "O\u2019Neil"),
        ("Left", "\uff2ceft"),
        ("1", "1.0"),
    ],
)
def test_spellings_of_one_key(one, other):
    assert printed(*orders_that_part(one, other)) == "0\n"
    assert output(*orders_that_part(one, other, "--keys", "exact")) == "2\n"


def test_short_keys_that_differ_in_case_are_ambiguous():
    assert output(*orders_that_part("007", "7")) == "2\n"
    for one, other in ("M", "m"), ("Aa", "aa"):
        assert "--keys loose" in refusal(*orders_that_part(one, other))
        assert output(*orders_that_part(one, other, "--keys", "exact")) == "2\n"
        assert printed(*orders_that_part(one, other, "--keys", "loose")) == "0\n"


def test_a_statistic_finds_its_column_with_no_rule():
    job = ["distribution", "sum by fee", *first_row(FEES, "--column name -k 1")[2:]]
    assert output(*job).splitlines()[1:] == ["2,1,0.5", "3,1,0.5"]
