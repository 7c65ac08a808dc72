"""The best row: tables as people save them, errors whose advice works, and searches."""

import json
import random
import shlex
import signal
import subprocess
from itertools import pairwise

import openpyxl
import pytest

from support import command, lines, not_under_wine, output, refusal, run, warned

NAMES = "ABCDE"
SCORES = [[0, 4, 9, 2, 7], [3, 0, 1, 8, 6], [5, 7, 0, 4, 1], [6, 2, 8, 0, 9], [1, 9, 3, 5, 0]]
SQUARE = [["to", *NAMES], *([name, *line] for name, line in zip(NAMES, SCORES, strict=True))]
PAIRS = [[a, b, SCORES[i][j]] for i, a in enumerate(NAMES) for j, b in enumerate(NAMES) if a != b]
CLASS = 'name,friends\nA,"B, C"\nB,D\nC,\nD,E;F\nE,\nF,A\n'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save("five.csv", SQUARE)


def save(name, rows, separator=","):
    with open(name, "w", encoding="utf-8") as file:
        file.writelines(separator.join(map(str, row)) + "\n" for row in rows)


def best(text, **options):
    return json.loads(output("best", *shlex.split(text), "--format", "jsonl", **options))


def refused(text, **options):
    return refusal("best", *shlex.split(text), **options)


def test_text_has_the_row_and_standard_error_the_rest():
    result = run(*shlex.split("best A B C D E --most 'places five.csv' --wish 'pin 1 A'"))
    assert result.stdout == b"C E A B D\n"
    assert result.stderr.decode().replace("permdex: ", "").splitlines() == [
        "'places five.csv': 40",
        "the wishes that are kept: 0",
        "broken: 'pin 1 A'",
        "this row is proved best",
    ]


def test_goals_rank_as_given():
    found = best("A B C D E --wish 'pin 1 A' --most 'places five.csv' --wish '0.5: pin 1 B'")
    assert (found["values"], found["broken"]) == (["1", "27"], ["'pin 1 B'"])


@pytest.mark.parametrize(
    ("rows", "separator"),
    [
        (SQUARE, ";"),
        (SQUARE, "\t"),
        ([SQUARE[0], *SQUARE[:0:-1]], ","),
        ([[row[0], *row[:0:-1]] for row in SQUARE], ","),
        ([["", *NAMES], *SQUARE[1:3], [], *SQUARE[3:]], ","),
        ([["From", "To", "Km"], *PAIRS], ","),
        (PAIRS, ","),
        ([[*row[1:], row[0]] for row in SQUARE], ","),
        ([[*row, "checked"] for row in SQUARE], ","),
        ([["Km", "To", "From", "Note"], *([*row[::-1], "ok"] for row in PAIRS)], ","),
    ],
)
def test_each_shape_of_table_gives_the_same(rows, separator):
    save("own.csv", rows, separator)
    found = best("A B C D E --most 'order own.csv'")
    assert found == {"row": [*"DAECB"], "values": ["64"], "broken": [], "proved": True}


@pytest.mark.parametrize("factor", [1, -1, 2**28, 10**17 + 1])
def test_whole_scores_give_the_same_as_decimals(factor):
    for name, ending in [("wholes.csv", ""), ("points.csv", ".0")]:
        save(name, [[a, b, f"{score * factor}{ending}"] for a, b, score in PAIRS])
    side = "--most" if factor > 0 else "--least"
    found = best(f"A B C D E {side} 'order wholes.csv'")
    assert (found["row"], found["values"]) == ([*"DAECB"], [str(64 * factor)])
    assert found == best(f"A B C D E {side} 'order points.csv'")


def test_a_workbook_with_a_title_and_decimals():
    book = openpyxl.Workbook()
    for row in [
        ["Our scores"],
        SQUARE[0],
        *([n, *(x / 10 for x in own)] for n, *own in SQUARE[1:]),
    ]:
        book.active.append(row)
    book.save("five.xlsx")
    result = warned(*shlex.split("best A B C D E --most 'order five.xlsx' --format jsonl"))[0]
    assert json.loads(result)["values"] == ["6.4"]


def test_words_under_an_item_are_no_remarks():
    save("own.csv", [SQUARE[0], *([*row[:-1], "far"] for row in SQUARE[1:])])
    assert "'far'" in refused("A B C D E --most 'order own.csv'")


def test_words_under_a_group_are_no_remarks():
    save("own.csv", [["name", "red", "blue"], ["A", 5, "yes"], ["B", 1, "no"], ["C", 2, "no"]])
    assert "'yes'" in refused("A B C --group-names red,blue --most 'places own.csv'")


def test_a_line_of_totals_is_left_out_if_it_is_true():
    totals = [sum(row[at] for row in SQUARE[1:]) for at in range(1, 6)]
    save("own.csv", [*SQUARE, ["Total", *totals]])
    result, notes = warned(*shlex.split("best A B C D E --most 'order own.csv' --format jsonl"))
    assert json.loads(result)["values"] == ["64"]
    assert "'Total'" in notes
    save("own.csv", [*SQUARE, ["Total", 1, *totals[1:]]])
    assert "'Total'" in refused("A B C D E --most 'order own.csv'")


def test_places_of_named_groups_go_by_name():
    save("likes.csv", [["name", "blue", "red"], ["A", 5, 1], ["B", 1, 5], ["C", 2, 3]])
    found = best("A B C --group-names red,blue --most 'places likes.csv'")
    assert (found["row"], found["values"]) == ([["B", "C"], ["A"]], ["13"])


def test_a_name_that_is_no_item_can_be_omitted():
    error = refused("A B C D --least 'neighbours five.csv'")
    assert "'E'" in error
    assert "--omit" in error
    assert best("A B C D --least 'neighbours five.csv' --omit E")["values"] == ["5"]


def test_a_missing_cost_can_be_ruled_out():
    save("km.csv", [["A", "B", 1], ["A", "C", 2]])
    error = refused("A B C --least 'neighbours km.csv'")
    assert "'B'" in error
    assert "'C'" in error
    assert best("A B C --least 'neighbours km.csv' --rule 'apart B C'")["values"] == ["3"]


@pytest.mark.parametrize(
    ("job", "parts"),
    [
        ("A B C D E", ["--least"]),
        ("A B C D E --most 'mates five.csv'", ["mates", "groups"]),
        ("A B C D E --groups 2 --most 'order five.csv'", ["order", "groups"]),
        ("A B C D E --most 'order none.csv'", ["none.csv"]),
        ("A B C D E --most 'order far.csv'", ["'far'", "'B'", "'C'"]),
        ("A B C D E --rule 'order five.csv' --least inversions", ["goal"]),
        ("A B C D E --wish '-1: pin 1 A'", ["-1"]),
        ("A B C --least inversions --rule 'before A B' --rule 'before B A'", ["'before B A'"]),
    ],
)
def test_errors_name_the_cause(job, parts):
    save("far.csv", [*SQUARE[:2], ["B", 3, 0, "far", 8, 6], *SQUARE[3:]])
    error = refused(job)
    assert all(part in error for part in parts), error


def test_rules_that_read_names():
    space = ["--file", "-", "--column", "name", "--group-size"]
    assert lines("count", *space, 2, "--rule", "avoid friends", stdin=CLASS) == ["4"]
    assert lines("list", *space, 3, "--rule", "with-any friends", stdin=CLASS) == ["A C F | B D E"]
    checked = run("check", *space, 3, "--rule=with-any friends", "--row=A B C | D E F", stdin=CLASS)
    assert (checked.returncode, b"with-any friends" in checked.stdout) == (3, True)
    found = best(f"{shlex.join(space)} 2 --wish 'with-any friends'", stdin=CLASS)
    assert (found["values"], len(found["broken"])) == (["2"], 2)


def test_leavers_are_all_named_and_can_be_omitted():
    text = CLASS.replace("C,\n", "C,Zed\n").replace("E,\n", "E,Yan\n")
    job = [*shlex.split("count --file - --column name --group-size 2"), "--rule=avoid friends"]
    error = refusal(*job, stdin=text)
    assert all(part in error for part in ("'Zed'", "'Yan'", "--omit"))
    assert lines(*job, "--omit", "Zed", "--omit", "Yan", stdin=text) == ["4"]


def test_omitted_items_leave_the_rules_that_name_them():
    text = "name,here\nA,yes\nB,no\nC,yes\nD,yes\n"
    job = shlex.split("list --file - --column name --omit here=no --rule 'before D B A' --limit 1")
    assert lines(*job, stdin=text) == ["C D A"]


def test_a_set_may_be_empty_but_not_a_slip():
    job, text = shlex.split("count --file - --table --rule"), "name,day2\nA,Maybe\nB,Yes\n"
    assert lines(*job, "forbid 2 day2=No", stdin=text) == ["2"]
    assert "'Maybe'" in refusal(*job, "forbid 2 day2=Mabye", stdin=text)


def test_a_name_is_its_own_line_though_friends_name_it_too():
    text = "name,friend\nAnn,Bo\nBo,Cy\nCy,Ann\n"
    job = shlex.split("list --file - --table --rule 'pin 1 Bo' --limit 1")
    assert lines(*job, stdin=text)[1] == "1,Bo,Cy"


def test_a_key_of_two_columns():
    text = "id,site,sex\n" + "".join(f"{n},{n % 2},{n // 4}\n" for n in range(8))
    job = shlex.split("count --file - --column id --groups 2 --rule 'spread by site+sex'")
    assert lines(*job, stdin=text) == ["8"]


def test_spread_by_marks_hints_at_imbalance():
    text = "name,mark\nA,91\nB,84\nC,77\nD,60\n"
    job = shlex.split("count --file - --column name --groups 2 --rule 'spread by mark'")
    assert "imbalance" in warned(*job, stdin=text)[1]


def towns_on_a_ring(count):
    """A list in which the shortest tour, of length `count`, is hidden."""
    names = [f"t{n}" for n in range(count)]
    ring = random.Random(count).sample(range(count), count)
    km = [[min((a - b) % count, (b - a) % count) for b in ring] for a in ring]
    save("km.csv", [["town", *names], *([n, *line] for n, line in zip(names, km, strict=True))])
    return "--file km.csv --column town --circular --least 'neighbours km.csv'", km


def length_of(row, km):
    return sum(km[int(a[1:])][int(b[1:])] for a, b in pairwise([*row, row[0]]))


def test_a_search_keeps_the_rules_and_repeats_with_its_seed():
    job, km = towns_on_a_ring(60)
    assert best(f"{job} --approximate --seed 1")["values"] == ["60"]
    job += " --rule 'together t1 t2 t3' --rule 'apart t1 t2' --approximate --seed 2"
    found = best(job)
    assert found == best(job)
    assert found["values"] == [str(length_of(found["row"], km))]
    at = found["row"].index("t3")
    assert {found["row"][at - 1], found["row"][(at + 1) % 60]} == {"t1", "t2"}


@pytest.mark.slow
def test_past_a_proof_the_advice_is_a_search():
    chance = random.Random(1)
    save("ties.csv", [[a, b, chance.randrange(99)] for a in range(40) for b in range(a)])
    job = "-n 40 --group-size 4 --most 'mates ties.csv'"
    assert "--approximate" in refused(job)
    assert not best(f"{job} --approximate")["proved"]


@not_under_wine("it has no signals")
def test_ctrl_c_gives_the_best_so_far():
    job, km = towns_on_a_ring(100)
    words = shlex.split(f"best {job} --most 'neighbours km.csv' --rule 'apart t1 t2' --approximate")
    words += ["--effort=9999", "--format=jsonl", "--json-messages"]
    with subprocess.Popen(command(*words), stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        assert json.loads(child.stderr.readline())["kind"] == "so_far"
        child.send_signal(signal.SIGINT)
        found = json.loads(child.communicate()[0])
    assert child.returncode == -signal.SIGINT
    assert (found["values"][0], found["proved"]) == (str(length_of(found["row"], km)), False)
