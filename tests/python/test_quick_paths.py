"""Lookups, iteration, distributions and frames, beside their plain twins."""

import functools
import gc
import itertools
import operator
import weakref
from collections import Counter

import pandas as pd
import pytest

import permdex
from permdex import rule

SEQUENCES = [
    permdex.permutations("ABCD", 3),
    permdex.permutations("ABCA"),
    permdex.permutations([1, 2.0, 3], order="heap")[1:5],
    permdex.permutations([[1], frozenset("A"), 2]),
    permdex.permutations([1, frozenset("A"), 2]),
    permdex.permutations(range(10**6, 0, -3), 3)[:50],
    permdex.permutations(range(300), 3).shuffled(1)[:700],
    permdex.permutations(range(21))[-2000:],
    permdex.distinct_permutations("ABBAC", 3),
    permdex.circular_permutations("ABC"),
    permdex.combinations("ABCD", 3),
    permdex.product("AB", [1, 2, 3], repeat=5),
    permdex.permutations("ABC").where(rule.no_mirrors()),
    permdex.permutations("AB", 0),
    permdex.permutations("AB", 3),
]
STRANGERS = [
    "CBA",
    "BCA",
    "AAB",
    "AB",
    "ABZ",
    [2, 1.0, 3],
    (1, {"A"}, 2),
    (1e6, 999_997, 999_994),
    5,
]


def index_or_error(p, row):
    try:
        return p.index(row)
    except ValueError as error:
        return str(error)


@pytest.mark.parametrize("p", SEQUENCES, ids=repr)
def test_an_iterator_takes_the_plain_way_to_the_same_answer(p):
    rows = list(p[:40])
    for row in [*rows, *map(list, rows), *(row[::-1] for row in rows), *STRANGERS[:-1]]:
        assert index_or_error(p, row) == index_or_error(p, iter(row))
        assert (row in p) == (iter(row) in p)
    assert STRANGERS[-1] not in p


@pytest.mark.parametrize("p", SEQUENCES, ids=repr)
def test_rows_are_right_whoever_keeps_them(p):
    expected = [p[index] for index in range(p.size)]
    assert list(p) == expected
    assert list(map(list, p)) == [list(row) for row in expected]
    assert [list(row) for row in p] == [list(row) for row in expected]
    assert list(itertools.islice(p, 0, None, 3)) == expected[::3]


def test_index_takes_keywords():
    assert permdex.permutations("AAB").index(value="ABA", start=2) == 3


def test_a_cycle_through_an_iterator_or_a_finder_is_collected():
    class Item:
        pass

    item = Item()
    p = permdex.permutations([item, 1, 2])
    item.rows = iter(p)
    assert p.index(next(item.rows)) == 0
    gone = weakref.ref(item)
    del item, p
    gc.collect()
    assert gone() is None


def counted(values):
    return dict(sorted(Counter(values).items()))


@pytest.mark.parametrize("n", range(1, 8))
def test_distributions_by_series_match_a_walk(n):
    ranks = range(3, 3 + 2 * n, 2)
    for k in range(1, n + 1):
        for family in permdex.combinations, permdex.permutations:
            p = family([*ranks][::-1], k)
            assert p.distribution(rule.sum()) == counted(map(sum, p))
    for weights in [*ranks], [0, *range(-2, n - 3)], [1] * n:
        p = permdex.product((-1, 1), repeat=n)
        sums = (sum(map(operator.mul, row, weights)) for row in p)
        assert p.distribution(rule.sum(weights=weights)) == counted(sums)
    p = permdex.product(*((rank, -rank) for rank in ranks))
    assert p.distribution(rule.sum()) == counted(map(sum, p))
    p = permdex.permutations(range(n))
    inversions = (sum(a > b for a, b in itertools.combinations(row, 2)) for row in p)
    assert p.distribution(rule.inversions()) == counted(inversions)


def test_long_distributions_by_series_match_the_counts_of_single_values():
    for p, statistic in [
        (permdex.combinations(range(150), 70), rule.sum),
        (permdex.product((0, 1), repeat=140), functools.partial(rule.sum, weights=range(1, 141))),
        (permdex.permutations(range(60)), rule.inversions),
    ]:
        counts = p.distribution(statistic())
        assert sum(counts.values()) == p.size
        for value in [*counts][:: len(counts) // 3]:
            assert counts[value] == p.where(statistic(exactly=value)).size


def test_a_frames_draws_and_keys_match_those_of_its_records():
    cells = {"a": [1.5, None, 1.5, 2, None, 2], "b": ["x", None, "y", "x", "y", None]}
    rows = permdex.rows(pd.DataFrame(cells))
    for seed, column in itertools.product(range(5), cells):
        for job in (
            lambda items, by: permdex.groups(items, 2).where(rule.spread(by=by)),
            lambda items, by: permdex.permutations(items).where(rule.blocks(by=by)),
        ):
            quick, plain = job(rows, column), job(tuple(rows), column)
            drawn = quick.random(seed)
            assert drawn.equals(plain.random(seed))
            assert drawn.equals(plain[plain.index(drawn)])
