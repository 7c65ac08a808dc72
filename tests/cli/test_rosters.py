"""Earlier rounds in each format, after the list has changed."""

import csv
import json
import shlex
import zlib
from collections import Counter
from itertools import combinations
from pathlib import Path

import pytest

from support import lines, output, refusal, run, warned

NAMES = [f"P{n}" for n in range(1, 16)]
DOUBLES = "--groups 3 --group-size 4 --sit-out --sides"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def words(text):
    return shlex.split(text)


def write_list(header, rows):
    Path("list.csv").write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]))


def met(rounds):
    return Counter(
        frozenset(pair) for groups in rounds for each in groups for pair in combinations(each, 2)
    )


def groups_in(text, name="name"):
    found = {}
    for line in csv.DictReader(text.splitlines()):
        found.setdefault(line["round"], {}).setdefault(line["group"], []).append(line[name])
    return [[*groups.values()] for groups in found.values()]


@pytest.mark.parametrize("is_table", [False, True])
@pytest.mark.parametrize("kind", ["txt", "csv", "jsonl", "xlsx"])
def test_sides_and_sitters_are_read_back(kind, is_table):
    write_list("name,level", [(name, "new") for name in NAMES[:14]])
    items = "--file list.csv " + ("--table" if is_table else "--column name")
    job = f"{items} {DOUBLES}"
    form = "" if kind == "txt" else f"--format {kind}"
    for seed in range(5):
        output(*words(f"rounds 3 {job} --seed {seed} {form} -o played.{kind} --force"))
        made = output(*words(f"rounds 3 {job} --seed {seed} --lines"))
        made += output(*words(f"rounds 2 {job} --after played.{kind} --lines"))
        partners, out = [], []
        for row in map(json.loads, made.splitlines()):
            sides = {}
            for line, *side in zip(row["lines"], row["groups"], row["sides"], strict=True):
                sides.setdefault(tuple(side), []).append(line)
            out += sides.pop(("out", 0))
            partners.append(sides.values())
        assert set(met(partners).values()) == {1}
        assert len(set(out)) == 10


def test_text_has_sides_and_then_those_who_sit_out():
    first, *_ = lines(*words("rounds 1 A B C D E F --groups 1 --group-size 4 --sit-out --sides"))
    assert [word for word in first.split() if word not in "ABCDEF"] == ["/", "|", "out:"]
    Path("played.txt").write_text("A/B|C/D|out:E\n")
    for job in "A B C D E", "--chars ABCDE":
        (week,) = lines(
            *words(f"rounds 1 {job} --group-size 2 --sit-out --sides --after played.txt")
        )
        assert not week.endswith("E")
        assert not {"A/B", "B/A", "C/D", "D/C"} & set(week.replace(" ", "").split("|"))


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("name,mark", lambda at, name, week: (name, week * at)),
        ("no,name", lambda at, name, week: (at + 1, name)),
        ("class,name", lambda at, name, week: ("7b", name.upper() if week else name.lower())),
    ],
)
def test_lines_are_matched_by_the_column_that_tells_them_apart(header, line):
    write_list(header, [line(at, name, 0) for at, name in enumerate(NAMES[:12])])
    job = "--file list.csv --table --header --groups 4"
    played = output(*words(f"rounds 2 {job} --seed 1"))
    Path("played.csv").write_text(played)
    write_list(header, [line(at, name, 1) for at, name in enumerate(NAMES[2:14])])
    for seed in range(10):
        made, note = warned(*words(f"rounds 1 {job} --after played.csv --seed {seed}"))
        assert (
            "gone since the earlier rounds: 'p1', 'p2'; new since the earlier rounds:"
            in note.lower()
        )
        assert all(name in note for name in ("P13", "P14"))
        assert made.splitlines()[1].startswith("3,")
        assert set(met(groups_in(played.lower()) + groups_in(made.lower())).values()) == {1}


def test_two_columns_together_can_tell_lines_apart():
    people = [(first, last) for first in ("Ann", "Bo") for last in ("Lee", "Roy")]
    write_list("first,last,mark", [(*each, 1) for each in people])
    job = "--file list.csv --table --header --groups 2"
    output(*words(f"rounds 2 {job} --seed 1 -o played.csv"))
    write_list("first,last,mark", [(*each, 2) for each in people])
    assert (
        len({output(*words(f"rounds 1 {job} --after played.csv --seed {n}")) for n in range(8)})
        == 1
    )


def test_numbers_in_a_sheet_of_rounds_are_read_as_a_person_would():
    job = words("rounds 1 A B C D --groups 2 --sides --seed 1 --format csv --after played.csv")
    clean = "round,group,side,item\n1,1,1,A\n1,1,2,B\n1,2,1,C\n1,2,2,D\n"
    made = []
    for first in "1,1,1,", "1.0,1.0,1.0,", "\uff11,\uff11,\uff11,":
        Path("played.csv").write_text(clean.replace("1,1,1,", first), "utf-8")
        made.append(output(*job))
    assert len({*made}) == 1
    for cell in "", "n/a":
        Path("played.csv").write_text(clean.replace("1,2,1,", f"{cell},2,1,"))
        assert f"'1' and '{cell}'" in refusal(*job)


def test_another_lists_rounds_are_refused():
    Path("played.txt").write_text("A X | Y Z\n")
    assert "most names" in refusal(*words("rounds 1 A B C D --groups 2 --after played.txt"))


def test_earlier_groups_are_a_goal():
    Path("last.txt").write_text("A B C | D E F\nA B D | C E F\n")
    found = json.loads(
        output(*words("best A B C D E F --groups 3 --after last.txt --format jsonl"))
    )
    before = met([[["A", "B", "C"], ["D", "E", "F"]], [["A", "B", "D"], ["C", "E", "F"]]])
    splits = map(json.loads, lines(*words("list A B C D E F --groups 3 --format jsonl")))
    least = min(sum(before[pair] for pair in met([split])) for split in splits)
    assert (
        found["values"] == [str(least)] == [str(sum(before[pair] for pair in met([found["row"]])))]
    )


def test_a_gift_draw_goes_by_who_drew_whom():
    Path("last.csv").write_text("from,to\nZ,A\nC,Z\nB,C\nA,B\n")
    for seed in range(10):
        result = run(
            *words(f"rounds 1 A B C D --derangements --beside --after last.csv --seed {seed}")
        )
        drawn = {tuple(line.split(",")[1:]) for line in result.stdout.decode().splitlines()}
        assert len(drawn) == 5
        assert not drawn & {("B", "C"), ("A", "B")}
    Path("last.txt").write_text("B C Z A\n")
    assert "whose each place" in refusal(*words("rounds 1 A B C D --derangements --after last.txt"))


def test_the_advice_for_items_left_over_works():
    job = "2 -n 14 --groups 4 --group-size 3"
    assert "'rounds --sit-out'" in refusal("rounds", *words(job))
    assert len(lines("rounds", *words(job), "--sit-out")) == 2


@pytest.mark.parametrize(
    ("items", "keys", "groups", "checksum"),
    [
        (300, 2, 2, 2345149540),
        (60, 4, 5, 4256862845),
        (48, 5, 4, 2728540097),
        (100, 7, 4, 2000122500),
        (1003, 12, 10, 2251022164),
    ],
)
def test_stratified_seeds_keep_their_rows(items, keys, groups, checksum):
    """The first three are as 1.3.0 gave them."""
    write_list("name,key", [(f"p{n}", f"k{n * n // 7 % keys}") for n in range(items)])
    drawn = output(
        *words(f"random --file list.csv --table --groups {groups} --rule 'spread by key' --seed 1")
    )
    assert zlib.crc32(drawn.encode()) == checksum
