"""groups() and rounds()."""

import math
import pickle
from collections import Counter
from itertools import combinations, pairwise

import more_itertools
import numpy as np
import pytest

import permdex
from permdex import groups, rule
from support import lines


def spelled(rows):
    return " ".join(",".join("".join(map(str, group)) for group in row) for row in rows)


def meetings_in(rounds):
    return Counter(pair for row in rounds for group in row for pair in combinations(group, 2))


@pytest.mark.parametrize(
    ("p", "size", "first"),
    [
        (groups("ABCDEF", size=2), 15, "AB,CD,EF AB,CE,DF AB,CF,DE"),
        (groups("ABCDE", 2), 10, "ABC,DE ABD,CE ABE,CD"),
        (groups("ABCDE", 2, size=range(1, 10**30)), 15, "ABCD,E ABCE,D ABC,DE"),
        (groups("ABCDEF", sizes=[1, 2, 3]), 60, "ABC,DE,F ABC,DF,E ABC,D,EF"),
        (groups("ABCDEFG", size=range(2, 4)), 105, "ABC,DE,FG ABC,DF,EG ABC,DG,EF"),
        (groups("ABCDE", names="xy").where(rule.pin("y", "A")), 10, "BCD,AE BCE,AD BC,ADE"),
        (groups("ABCD", names=[1, 0]).where(rule.forbid(0, "A")), 3, "AB,CD AC,BD AD,BC"),
        (groups("ABCD", names="xy").where(rule.allow("x", *"ABC")), 3, "AB,CD AC,BD BC,AD"),
        (
            groups("ABCDEF", size=3).where(rule.together("A", "B"), rule.apart("C", "D")),
            2,
            "ABC,DEF ABD,CEF",
        ),
        (groups("AaBbCc", size=2).where(rule.apart(by=str.upper)), 8, "AB,aC,bc AB,ac,bC AC,aB,bc"),
        (groups("ABCabc", size=3).where(rule.spread(by=str.isupper)), 9, "ABa,Cbc ABb,Cac ABc,Cab"),
        (groups("ABCabc", size=3).where(rule.spread(*"abc")), 9, "ABa,Cbc ABb,Cac ABc,Cab"),
        (groups(range(1, 7), size=3).where(rule.sum(10, 11)), 3, "136,245 145,236 146,235"),
        (groups([]), 1, ""),
    ],
    ids=repr,
)
def test_known_rows(p, size, first):
    assert (p.size, spelled(p[:3])) == (size, first)
    assert [p.index(row) for row in p] == [*range(size)]
    assert list(pickle.loads(pickle.dumps(p[::-2]))) == list(p)[::-2]


@pytest.mark.parametrize("k", [None, 1, 2, 3])
@pytest.mark.parametrize(("least", "most"), [(1, 7), (2, 7), (1, 3), (2, 4)])
def test_the_same_splits_as_more_itertools(k, least, most):
    theirs = more_itertools.set_partitions(range(7), k, least, most)
    expected = sorted(tuple(sorted(map(tuple, each))) for each in theirs)
    if expected:
        assert sorted(groups(range(7), k, size=range(least, most + 1))) == expected
    else:
        with pytest.raises(ValueError, match="cannot be split"):
            groups(range(7), k, size=range(least, most + 1))


def test_it_is_a_sequence_like_any_other():
    p = groups("ABCDEF", size=2)
    assert p.index(["FD", {"A", "E"}, ("C", "B")]) == 7
    assert [row in p for row in (p[7], ["ABC", "DEF"], ["AB", "CD", "EZ"], "ABCDEF", [1])] == [
        True
    ] + [False] * 4
    assert (p[7] in p[8:], p.count(p[7])) == (False, 1)
    assert sorted(p.shuffled(1)) == sorted(p.sample(15, 1)) == sorted(p)
    assert [*p.shard(0, 2), *p.shard(1, 2)] == list(p)
    assert permdex.Calculator(p).next() == p[0]
    assert p == groups("ABCDEF", size=2) != groups("ABCDEF", size=3)
    assert groups("AB", names="xy") != groups("AB", 2)
    for code in (
        "groups(range(0, 6), k=range(2, 4))",
        "groups(('A', 'B'), sizes=(1, 1), names=('x', 'y'))",
    ):
        assert repr(eval(f"permdex.{code}")) == f"permdex.{code}"


def test_equal_and_unhashable_items():
    p = groups([[1], [1], [2], [2]], size=2)
    mixed = (([1], [2]), ([2], [1]))
    assert (p.size, p.count(mixed), p.index(mixed), p[::-1].index(mixed)) == (3, 2, 1, 0)


def test_arrays_hold_each_items_group():
    p = groups("ABCD", names=["red", "blue"])
    assert p.to_numpy().tolist()[:2] == np.array(p).tolist()[:2] == [[0, 0, 1, 1], [0, 1, 0, 1]]
    assert p.take([-1], values=True).tolist() == [["blue", "blue", "red", "red"]]
    assert p.ranks(p.to_numpy(order="F")).tolist() == [*range(6)]
    assert np.concatenate([*p.batches(4)]).tolist() == p.to_dask(4).compute().tolist()
    assert (groups(range(300), 3).random_array(5, 1).sum(axis=1) == 300).all()


def test_a_seed_gives_the_groups_of_the_command_line():
    p, space = groups("abcdefgh", size=2), ["--chars", "abcdefgh", "--group-size", 2, "--seed", 3]
    for rows, asked in ([p.random(3)], ["random"]), (p.rounds(3, 3), ["rounds", 3]):
        assert spelled(rows).replace(",", "|").split() == lines(*asked, *space)


def test_a_missing_key_is_none():
    guests = [{"party": key} for key in ("x", None, "x", math.nan, "")]
    assert groups(guests, 4).where(rule.together(by="party")).size == 1
    assert groups(guests, 4).where(rule.apart(by="party")).size == 9


def test_a_machine_sees_each_items_group():
    def step(first, place, group):
        return None if place == 3 and group != 1 else first

    assert spelled(groups("ABCD", size=2).where(rule.machine(0, step))) == "AB,CD AC,BD"


def test_a_wedding_past_counting():
    parties = {guest: guest // 3 for guest in range(150)}
    p = groups(range(200), 25).where(
        rule.together(by=parties.get), *(rule.apart(guest, 199 - guest) for guest in range(90))
    )
    plan = p.random(1, approximate=True)
    assert plan in p
    assert {len(table) for table in plan} == {8}
    assert set(
        Counter(
            (at, guest // 3) for at, table in enumerate(plan) for guest in table if guest < 150
        ).values()
    ) == {3}


def test_rounds_of_groups():
    p = groups(range(20), size=4)
    first = p.rounds(2, np.random.default_rng(1))
    assert Counter(meetings_in(first + p.rounds(2, 1, after=iter(first))).values()) == {1: 120}
    assert p.rounds(0) == []


def test_rounds_of_orders():
    rows = permdex.permutations("AABC").rounds(1, after=["AABC"])
    assert rows[0][2:] != ("B", "C")
    for balance in ("places, neighbors", ["neighbours", "places"]):
        rows = permdex.permutations("ABCD").rounds(4, balance=balance)
        assert len({each for row in rows for each in pairwise(row)}) == 12
        assert len({each for row in rows for each in enumerate(row)}) == 16


def test_the_nearest_rounds_come_with_a_warning():
    p = groups("abcdefghijkl", size=4)
    with pytest.raises(ValueError, match="nearest=True"):
        p.rounds(2)
    with pytest.warns(UserWarning, match=r"3 meetings happen twice \('"):
        assert Counter(meetings_in(p.rounds(2, nearest=True)).values())[2] == 3


@pytest.mark.parametrize(
    ("code", "error", "named"),
    [
        ("groups(range(29), size=4)", ValueError, "7 or 8 groups"),
        ("groups('abc', [1, 2])", TypeError, "sizes= or names="),
        ("groups('abc', size=range(3, 1))", ValueError, "not be empty"),
        ("groups('abc', sizes=[])", ValueError, "sizes is empty"),
        ("groups('abc', names='xx')", ValueError, "'x' comes twice"),
        ("groups('abc', 10**30)", ValueError, "they make 1 to 3"),
        ("groups(range(10**9), 2)", permdex.LimitError, "12000000"),
        ("groups('ab', names='xy').where(rule.pin('z', 'a'))", ValueError, "'z' is not a group"),
        ("groups('ab', 2).where(rule.pin(0, 'a'))", ValueError, "names="),
        ("groups('ab', 2).where(rule.before('a', 'b'))", ValueError, "no meaning for groups"),
        ("groups('ab', 2).where(rule.together('a', 'z'))", ValueError, "'z'"),
        ("groups('ab', 2).index([['a']])", ValueError, "all 2"),
        ("permdex.permutations('ab').where(rule.pin('x', 'a'))", TypeError, "'x'"),
        (
            "permdex.permutations('ab').where(rule.apart(by=str.upper))",
            ValueError,
            r"apart\(by=.* is about groups",
        ),
        ("rule.apart('a')", TypeError, "two items"),
        ("permdex.chain(groups('ab'))", ValueError, "a range of k"),
        ("groups('ab', 2)[:0].rounds(1)", ValueError, "whole space"),
        ("groups('ab', 2).rounds(1, after=[['yz']])", ValueError, "'z'"),
        ("permdex.permutations('ab').rounds(1, balance='sides')", ValueError, "'sides'"),
        ("permdex.permutations('ab').rounds(1, after=['aa'])", ValueError, "'a' more often"),
    ],
)
def test_bad_input(code, error, named):
    with pytest.raises(error, match=named):
        eval(code)
