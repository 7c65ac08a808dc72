"""Keys, sets, ranges and the rules that take them, from Python."""

import dataclasses
import math
import pickle
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import permdex
from permdex import combinations, distinct_permutations, permutations, product, rule

CASED = permutations("AaBbCc")
CLASSES = [rule.count(each, at_least=1) for each in (["a", "b"], "A", "1", "!")]
VALUES = [
    (distinct_permutations("AAABBB").where(rule.max_run(2)), 14, "AABABB AABBAB ABAABB"),
    (distinct_permutations("AABBCC").where(rule.min_gap(2)), 6, "ABCABC ACBACB BACBAC"),
    (distinct_permutations("112233").where(rule.min_gap(2, "3")), 36, "113223 123123 123213"),
    (permdex.circular_permutations("ABCDE").where(rule.max_run(2, *"ABC")), 12,
     "ABDCE ABECD ACDBE"),
    (CASED.where(rule.no_equal_neighbours(by=str.lower)), 240, "ABaCbc ABacbC ABCabc"),
    (CASED.where(rule.together(by=str.lower)), 48, "AaBbCc AaBbcC AabBCc"),
    (permutations("AaBb").where(rule.displace(by=str.lower)), 4, "BbAa BbaA bBAa"),
    (permutations("AaBb").where(rule.blocks(by=str.lower)), 4, "AaBb AabB aABb"),
    (combinations("AaBbCc", 2).where(rule.count(at_most=1, by=str.lower)), 12, "AB Ab AC"),
    (product("abA1!", repeat=4).where(*CLASSES), 48, "aA1! aA!1 a1A!"),
    (product([1, 2, 3], repeat=3).where(rule.sum(exactly=6)), 7, "123 132 213"),
    (permutations([1, 2, 3, 4]).where(rule.sum(28, weights=[1, 2, 3, 4])), 5, "1234 1243 1324"),
    (product("AB", "xyz", "01").where(rule.exclude({0: "A", 1: ["y", "z"]})), 8, "Ax0 Ax1 Bx0"),
    (product("AB", "BC", "AC").where(rule.no_equal_neighbors()), 4, "ABA ABC ACA"),
    (permutations("ABC").where(rule.no_run("A", "B")), 4, "ACB BAC BCA"),
    (permutations("ABCD").where(rule.before(["A", "B"], {"C", "D"})), 4, "ABCD ABDC BACD"),
    (permutations("ABCDE").where(rule.apart(["A", "B"], ["C", "D"])), 8, "ABECD ABEDC BAECD"),
    (combinations(range(4), 3).where(rule.include(range(0, 4, 2))), 2, "012 023"),
]  # fmt: skip


@pytest.mark.parametrize(("p", "size", "first"), VALUES, ids=[repr(p) for p, *_ in VALUES])
def test_values_and_a_full_space(p, size, first):
    rows = list(p)
    assert p.size == len(rows) == size
    assert " ".join("".join(map(str, row)) for row in rows[:3]) == first
    assert [p.index(p[i]) for i in range(size)] == list(range(size))
    assert [row for i in range(3) for row in p.shard(i, 3)] == rows
    assert sorted(p.shuffled(1)) == sorted(p.sample(size, 1)) == sorted(rows)
    assert {p.random(1), p.random(1, approximate=True)} <= set(rows)
    assert np.array_equal(p.ranks(p.to_numpy(values=False)), np.arange(size))
    assert np.array_equal(p[1:].to_dask(5, values=False).compute(), p.to_numpy(values=False)[1:])
    again = pickle.loads(pickle.dumps(p))
    assert (again, list(again)) == (p, rows)


Song = namedtuple("Song", ["title", "count"])


@dataclasses.dataclass
class Track:
    title: int
    count: str


@pytest.mark.parametrize(
    ("make", "by"),
    [
        (Song, "count"),
        (Song, 1),
        (Track, "count"),
        (lambda title, artist: {"title": title, "count": artist}, "count"),
        (lambda title, artist: [title, artist], -1),
        (Song, lambda song: song.count),
    ],
)
def test_by_finds_a_key_in_any_record_and_does_not_stop_a_pickle(make, by):
    p = permutations(map(make, range(6), "xxyyzz")).where(rule.max_run(1, by=by))
    again = pickle.loads(pickle.dumps(p))
    assert again.size == 240
    assert again.index(p[100]) == 100


def test_a_set_and_a_key_together_ignore_other_entries():
    p = CASED.where(rule.min_gap(2, ["A", "a", "B"], by=str.lower))
    assert list(p) == [row for row in CASED if abs(row.index("A") - row.index("a")) > 2]


def test_a_rule_with_a_key_works_where_equal_items_count_separately():
    assert permutations("aabb").where(rule.max_run(1, by=str.upper)).size == 8


def test_an_item_that_looks_like_a_set_stays_an_item():
    p = permutations([(1, 2), 1, 2, frozenset({1, 2})])
    assert {row[0] for row in p.where(rule.allow(0, (1, 2)))} == {(1, 2)}
    assert {row[0] for row in p.where(rule.allow(0, {1, 2}))} == {frozenset({1, 2})}
    assert {row[0] for row in p.where(rule.allow(0, [1, 2]))} == {1, 2}


@pytest.mark.parametrize("number", [float, Decimal, Fraction, np.float32, np.float64])
def test_a_sum_is_exact(number):
    values = [number(each) for each in ("0.1", "0.2", "0.4", "-0.1")]
    p = combinations(values, 2).where(rule.sum(exactly=number("0.3")))
    assert list(p) == [tuple(values[:2]), tuple(values[2:])]
    assert combinations(values, 2).where(rule.sum(-math.inf, number("0.1"))).size == 2


def test_keys_that_nearly_match_stay_different():
    with pytest.warns(UserWarning, match="'Left' and 'left '"):
        p = permutations([("Left",), ("left ",)]).where(rule.max_run(1, by=0))
    assert p.size == 2


@pytest.mark.parametrize(
    ("code", "error", "named"),
    [
        ("permutations([{'side': 1}]).where(rule.together(by='sde'))", ValueError, "mean 'side'"),
        ("permutations([1, math.nan]).where(rule.sum(1))", ValueError, "nan is not a number"),
        ("permutations([1, math.inf]).where(rule.sum(1))", ValueError, "infinit"),
        ("permutations([1, 'x']).where(rule.sum(1))", ValueError, "'x' is not a number"),
        ("permutations([1, 2]).where(rule.sum(1, weights=[1]))", ValueError, "weight"),
        (
            "combinations([1e-30, 1e30, 1, 7], 2).where(rule.sum(2, 9)).size",
            permdex.LimitError,
            "round",
        ),
        ("CASED.where(rule.count('A', at_least=2, at_most=1))", ValueError, "2"),
        ("CASED.where(rule.count('A', at_least=0.5))", ValueError, "whole"),
        ("CASED.where(rule.max_run(-1))", ValueError, "-1"),
        ("CASED.where(rule.max_run(1, 'AB'))", ValueError, "make it a list"),
        ("CASED.where(rule.exclude({6: 'A'}))", ValueError, "place 6"),
        ("CASED.where(rule.count('A'))", ValueError, "at_least"),
        ("rule.count('A', at_least=1, exactly=1)", TypeError, "at_least"),
        ("rule.exclude(['A'])", TypeError, "dict"),
    ],
)
def test_bad_input(code, error, named):
    with pytest.raises(error, match=named):
        eval(code)
