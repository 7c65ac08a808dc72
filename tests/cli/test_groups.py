"""Groups and rounds: their text, tables in and out, and refusals."""

import csv
import io
import json
import shlex
from collections import Counter, defaultdict
from itertools import combinations
from pathlib import Path

import pytest

from support import lines, output, refusal, run, warned

PUPILS = [[f"P{i:02}", "FM"[i % 2], str(i // 4)] for i in range(28)]
CLASS = "name,gender,last_group\n" + "".join(",".join(row) + "\n" for row in PUPILS)
FOURS = ["--file", "class.csv", "--table", "--group-size", 4]


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("class.csv").write_text(CLASS)
    Path("few.csv").write_text("name;party;score\nAl;x;1,5\nBea;;2\nCy;x;2,5\nDi;;2\n")


def groups_in(text):
    """The rows of each group of each round of a table."""
    groups = defaultdict(list)
    for row in csv.DictReader(io.StringIO(text)):
        groups[row.get("round"), row["group"]].append(row)
    return groups


def meetings_in(groups):
    return Counter(pair for group in groups for pair in combinations(sorted(group), 2))


def names_in(text, form="csv"):
    """The members of each group of each round."""
    if form == "text":
        return [group.split() for line in text.splitlines() for group in line.split("|")]
    in_json = (group for line in text.splitlines() for group in json.loads(line))
    groups = groups_in(text).values() if form == "csv" else in_json
    return [[each if isinstance(each, str) else each["name"] for each in group] for group in groups]


@pytest.mark.parametrize(
    ("space", "count", "first"),
    [
        ("ABCDEF --group-size 2", 15, "AB|CD|EF AB|CE|DF AB|CF|DE"),
        ("ABCDE --groups 2", 10, "ABC|DE ABD|CE ABE|CD"),
        ("ABCDE --groups 2 --group-size 1..", 15, "ABCD|E ABCE|D ABC|DE"),
        ("ABCDE --groups 2..2", 15, "ABCD|E ABCE|D ABC|DE"),
        ("ABCD --groups 1..", 15, "ABCD ABC|D ABD|C"),
        ("ABCDEF --group-sizes 1,2,3", 60, "ABC|DE|F ABC|DF|E ABC|D|EF"),
        ("ABCDEFG --group-size 2..3", 105, "ABC|DE|FG ABC|DF|EG ABC|DG|EF"),
        ("ABCDE --group-names x,y --rule 'pin y A'", 10, "BCD|AE BCE|AD BC|ADE"),
        ("ABC --group-names x,y --group-sizes 1,2", 3, "A|BC B|AC C|AB"),
        ("ABCD --group-names 'Top table,x' --rule 'allow top table ABC'", 3, "AB|CD AC|BD BC|AD"),
        ("ABCD --group-names 1,2 --rule 'forbid 2 A'", 3, "AB|CD AC|BD AD|BC"),
        ("ABCDEF --group-size 3 --rule 'together A B' --rule 'apart C D'", 2, "ABC|DEF ABD|CEF"),
        ("ABCabc --group-size 3 --rule 'spread ?u'", 9, "ABa|Cbc ABb|Cac ABc|Cab"),
        ("ABCabc --group-size 3 --rule 'count 1..2 a b c'", 9, "ABa|Cbc ABb|Cac ABc|Cab"),
        ("AABB --group-size 2 --rule 'count ..1'", 2, "AB|AB AB|AB"),
        ("123456 --group-size 3 --rule 'sum 10..11'", 3, "136|245 145|236 146|235"),
    ],
)
def test_known_rows(space, count, first):
    words = ["--chars", *shlex.split(space)]
    assert lines("count", *words) == [str(count)]
    assert lines("list", *words, "--limit", 3) == first.split()


def test_a_comma_may_group_digits():
    assert lines("count", "-n", 1000, "--groups", "1,000") == ["1"]


def test_each_format():
    space = [*"ABCDEF", "--group-size", 2]
    assert lines("at", 7, *space) == ["A E | B C | D F"]
    assert lines("at", 7, *space, "--sep", ",") == ["A,E,|,B,C,|,D,F"]
    assert json.loads(output("at", 7, *space, "--format", "jsonl")) == [[*"AE"], [*"BC"], [*"DF"]]
    assert lines("at", 7, *space, "--format", "csv")[:4] == ["group,item", "1,A", "1,E", "2,B"]
    assert "groups  A E | B C | D F" in output("explain", 7, *space)


@pytest.mark.parametrize("form", ["text", "csv", "jsonl"])
@pytest.mark.parametrize("index", [[], ["--with-index"]])
@pytest.mark.parametrize(
    "space",
    [
        "a b c d e --groups 2",
        "-n 5 --groups 1..",
        "--chars abcd --group-names '=x,\"y, z\"'",
        "'a b' 'c|d' =1 7 --group-sizes 1,3",
        "--file few.csv --column name --group-names red,blue",
        "--file few.csv --table --group-names 'a;b,c'",
        "--file few.csv --table --groups 1.. --rule 'together by party'",
    ],
)
def test_rank_reads_back_what_list_writes(space, index, form):
    if "--table" in space and form == "text":
        form = "csv"
    words = [*shlex.split(space), "--format", form, *index]
    listed = output("list", *words)
    assert lines("rank", "-", *words, stdin=listed) == [
        str(i) for i in range(int(output("count", *shlex.split(space))))
    ]


def test_rank_takes_groups_and_members_in_any_order():
    space = [*"ABCDEF", "--group-size", 2]
    for row in ("F D|C B | E A", "D F | A E | B C |"):
        assert lines("rank", row, *space) == ["7"]
    by_name = "Item;Group\nA;left\nB;mid\nC;mid\nD;x\nE;left\nF;x\n"
    assert lines("rank", "-", *space, "--format", "csv", stdin=by_name) == ["7"]
    assert "'F' is in no group" in refusal("rank", "A E | B C | D", *space)
    assert "'A' is repeated" in refusal("rank", "A E | B C | D A", *space)
    assert "2 groups" in refusal("rank", "A E B | C D F", *space)
    assert "breaks the rule 'apart A E'" in refusal(
        "rank", "A E | B C | D F", *space, "--rule", "apart A E"
    )


@pytest.mark.parametrize("how", [[], ["--approximate"]])
def test_a_class_list_comes_out_in_groups(how):
    rules = ["--rule", "spread by gender", "--rule", "apart by last_group"]
    drawn = output("random", *FOURS, *rules, *how)
    assert sorted(line.split(",")[1:] for line in drawn.split()[1:]) == PUPILS
    assert list(groups_in(drawn)) == [(None, str(group)) for group in range(1, 8)]
    for group in groups_in(drawn).values():
        assert sorted(row["gender"] for row in group) == [*"FFMM"]
        assert len({row["last_group"] for row in group}) == 4


def test_groups_can_be_the_next_class_list():
    Path("last.csv").write_text(last := output("random", *FOURS))
    again = ["--file", "last.csv", "--column", "name", "--group-size", 4, "--format", "csv"]
    drawn = output("random", *again, "--rule", "apart by group")
    assert max(meetings_in(names_in(last) + names_in(drawn)).values()) == 1


def test_an_empty_cell_is_no_key_and_numbers_are_read_as_the_sheet_has_them():
    space = ["--file", "few.csv", "--column", "name"]
    assert lines("count", *space, "--groups", 3, "--rule", "together by party") == ["1"]
    assert lines("count", *space, "--groups", 3, "--rule", "apart by party") == ["5"]
    assert lines("list", *space, "--groups", 2, "--rule", "sum 4 by score") == ["Al Cy | Bea Di"]


@pytest.mark.parametrize("form", ["text", "csv", "jsonl"])
def test_shards_and_resuming(form):
    space = ["-n", 8, "--group-size", 2, "--format", form, "--with-index"]
    ranks = [
        lines("rank", "-", *space, stdin=output("list", *space, "--shard", f"{i}/2"))
        for i in (1, 2)
    ]
    assert ranks[0] + ranks[1] == [*map(str, range(105))]
    whole = output("list", *space, "--shuffle", "--seed", 1)
    Path("part").write_text(whole[: len(whole) // 2])
    assert run("list", *space, "--shuffle", "--seed", 1, "-o", "part", "--resume").returncode == 0
    assert Path("part").read_text() == whole


def test_a_term_of_rounds():
    term = output(
        "rounds", 5, *FOURS, "--rule", "spread by gender", "--rule", "apart name=P00 name=P01"
    )
    assert term.startswith("round,group,name,gender,last_group\n1,1,P00,")
    assert len(groups_in(term)) == 35
    met = meetings_in(names_in(term))
    assert (max(met.values()), met["P00", "P01"]) == (1, 0)


@pytest.mark.parametrize(
    ("items", "form"),
    [
        ("--table", "csv"),
        ("--table", "jsonl"),
        ("--column=name", "csv"),
        ("--column=name", "jsonl"),
        ("--column=name", "text"),
    ],
)
def test_after_reads_back_what_rounds_wrote(items, form):
    space = ["--file", "class.csv", items, "--group-size", 4, "--format", form]
    Path("earlier").write_text(earlier := output("rounds", 3, *space))
    later = output("rounds", 2, *space, "--after", "earlier")
    met = meetings_in(names_in(earlier, form) + names_in(later, form))
    assert Counter(met.values()) == {1: 5 * 7 * 6}
    assert form != "csv" or {number for number, _ in groups_in(later)} == {"4", "5"}


def test_earlier_rounds_may_be_sorted_by_name_or_lack_the_round():
    header, *rows = lines("rounds", 2, *FOURS, "--seed", 1)
    Path("a.csv").write_text("\n".join([header, *rows]))
    Path("b.csv").write_text("\n".join([header, *sorted(rows, key=lambda row: row.split(",")[2])]))
    Path("c.csv").write_text("\n".join([header, *rows]).replace(",", ", "))
    assert (
        len({output("rounds", 2, *FOURS, "--seed", 2, "--after", f"{x}.csv") for x in "abc"}) == 1
    )
    by_name = ["--file", "class.csv", "--column", "name", "--group-size", 4, "--format", "csv"]
    assert lines("rounds", 1, *by_name, "--after", "a.csv")[:2] == ["round,group,name", "3,1,P00"]
    Path("one.csv").write_text(one := output("random", *FOURS))
    later = output("rounds", 3, *FOURS, "--after", "one.csv")
    assert max(meetings_in(names_in(one) + names_in(later)).values()) == 1


def test_an_earlier_round_needs_its_marks():
    Path("tabs.txt").write_text("a b \t c d\n")
    assert "between groups" in refusal("rounds", 1, *"abcd", "--groups", 2, "--after", "tabs.txt")


def test_rounds_of_orders():
    rows = lines("rounds", 40, *"ABCD", "--balance", "Places, neighbors")
    assert set(Counter(each for row in rows for each in enumerate(row.split())).values()) == {10}
    assert set(Counter(row[at : at + 3] for row in rows for at in (0, 2, 4)).values()) == {10}
    Path("first.txt").write_text("A B C\n\nB C A\n")
    assert lines("rounds", 1, *"ABC", "--after", "first.txt") == ["C A B"]
    rota = lines("rounds", 4, "--file", "few.csv", "--table", "-k", 1)
    assert rota[0] == "round;name;party;score"
    assert sorted(row.split(";")[1] for row in rota[1:]) == ["Al", "Bea", "Cy", "Di"]


def test_more_rounds_than_pairs_are_even_and_say_so():
    text, said = warned("rounds", 7, "-n", 6, "--group-size", 2)
    met = meetings_in(names_in(text, "text"))
    assert Counter(met.values()) == {1: 9, 2: 6}
    assert "a pair meets up to 2 times" in said
    assert len(lines("rounds", 5, "-n", 6, "--group-size", 2)) == 5


def test_the_nearest_come_with_a_report():
    text, said = warned("rounds", 2, "-n", 12, "--group-size", 4, "--nearest")
    met = meetings_in(names_in(text, "text"))
    assert Counter(met.values())[2] == 3
    assert "3 meetings happen twice" in said


@pytest.mark.parametrize(
    ("typed", "advice", "old", "new"),
    [
        (
            "random -n 29 --group-size 4",
            "7 or 8 groups and no size",
            "--group-size 4",
            "--groups 7",
        ),
        ("random -n 30 --group-size 4", "are 3 and 5", "size 4", "size 5"),
        (
            "random -n 40 --group-size 4 --rule 'together 0 1 2 3 4'",
            "larger groups",
            "size 4",
            "size 5",
        ),
        ("random -n 8 --groups 2 --rule 'count ..1 0 1 2'", "use spread", "count ..1", "spread"),
        ("rounds 3 -n 12 --group-size 4", "'--nearest'", "rounds 3", "rounds 3 --nearest"),
        (
            "rounds 3 a b c --balance places,neighbours",
            "In the best",
            "rounds 3",
            "rounds 3 --nearest",
        ),
        (
            "count a b --group-names red,blue --rule 'pin bleu a'",
            "did you mean 'blue'",
            "bleu",
            "blue",
        ),
        (
            "count a b --groups 2 --rule 'pin x a'",
            "with --group-names",
            "--groups 2",
            "--group-names x,y",
        ),
        ("count a b c --groups 2,1", "--group-sizes", "--groups", "--group-sizes"),
        ("count a b --groups x,y", "--group-names", "--groups", "--group-names"),
        ("count a b --groups red,blue", "--group-names", "--groups", "--group-names"),
        ("count a b c --groups 2 -k 2", "leave out -k", "-k 2", ""),
        ("count a b --group-names x,X", "a name of its own", "x,X", "x,y"),
        (
            "count --file class.csv --table --groups 2 --rule 'spread gender'",
            "'by gender'",
            "spread",
            "spread by",
        ),
        (
            "rounds 2 a b --groups 2 --balance places",
            "leave the balance out",
            "--balance places",
            "",
        ),
        ("rounds 2 a b c -k 1..2", "one k", "1..2", "2"),
    ],
)
def test_advice_works(typed, advice, old, new):
    assert advice in refusal(*shlex.split(typed))
    assert run(*shlex.split(typed.replace(old, new))).returncode == 0


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("count a b --groups 2 --rule 'before a b'", "no meaning for groups"),
        ("count a b --rule 'spread a'", "is about groups"),
        ("count a b --groups 2 --distinct", "--distinct excludes --groups"),
        ("count a b --group-size 1 --circular", "--circular excludes --group-size"),
        ("count a b --group-names x,,y", "name 2 is empty"),
        ("count a b c --group-sizes 1,1", "add up to 2"),
        ("rounds 2 a b c -k 2 --combinations", "not combinations"),
        ("rounds x a b", "'x'"),
        ("rounds 2 a b --balance sides", "'sides'"),
        ("rounds 2 a b --after missing.txt", "missing.txt"),
        ("rounds 2 Al Bea --after few.csv", "few.csv"),
        ("rounds 2 --file few.csv --table --groups 2 --after few.csv", "no column 'group'"),
    ],
)
def test_refusals(typed, cause):
    assert cause in refusal(*shlex.split(typed))
