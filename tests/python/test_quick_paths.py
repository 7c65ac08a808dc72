"""index(), `in` and iteration, beside their plain twins."""

import gc
import itertools
import weakref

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
