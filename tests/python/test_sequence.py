"""The sequence as a Python object."""

import collections.abc
import doctest
import gc
import importlib
import itertools
import math
import pickle
import pkgutil
import sys
import tracemalloc
import typing
import weakref
from contextlib import suppress

import numpy as np
import pytest

import permdex

P = permdex.permutations("ABCD")


def test_is_an_immutable_sequence():
    assert isinstance(P, collections.abc.Sequence)
    assert type(P[2:5]) is type(P)
    with pytest.raises(TypeError):
        P[0] = ()
    with pytest.raises(AttributeError):
        P.size = 3
    items = [1, 2]
    p = permdex.permutations(items)
    items.clear()
    assert p[1] == (2, 1)
    assert {P[1:], P[1:], P} == {P, permdex.permutations("ABCD")[1:]}
    assert permdex.permutations("ABCE") != P


def test_the_class_can_be_written_in_an_annotation():
    assert typing.get_origin(permdex.Arrangements[str]) is type(P)


def test_indexes_of_any_size_and_type():
    p = permdex.permutations(range(5_000))
    index = math.factorial(5_000) // 3 + 1
    assert p.index(p[index]) == index
    assert p[-p.size] == p[0]
    assert P[np.uint8(14)] == P[np.int64(-10)] == P[14]
    assert p[10**20 : 10**21 : 7][-1] == p[range(10**20, 10**21, 7)[-1]]
    assert next(reversed(p)) == tuple(range(4_999, -1, -1))
    assert p
    assert "about 16326 digits" in repr(p[index:])


def test_a_range_is_not_expanded():
    tracemalloc.start()
    p = permdex.permutations(range(5, 3 * 10**9, 3), 3)
    assert p[1] == next(iter(p[1:])) == (5, 8, 14)
    assert p.index((5, 8.0, np.int64(14))) == 1
    assert ("x", 8, 14) not in p
    assert (5, 8.5, 14) not in p
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1_000_000


def test_items_may_be_anything():
    items = [[1], {"a": 1}, np.zeros(2), np.ones(2), float("nan"), None]
    p = permdex.permutations(items)
    assert p.index(p[517]) == 517
    assert p[0][0] is items[0]
    assert permdex.distinct_permutations([[1], {1}, [1], frozenset({1})]).size == 6
    assert 5 not in P
    assert itertools.cycle("A") not in P
    assert P.count(iter("ABCD")) == 1


def test_many_equal_items_are_found_in_a_shuffle_or_a_slice():
    p = permdex.permutations("a" * 12).shuffled(1)
    assert tuple("a" * 12) in p
    assert p.index("a" * 12) == 0
    both = permdex.permutations("a" * 20 + "b" * 20)
    for part in both.shuffled(1), both.shuffled(1).shard(2, 5), both[both.size // 3 :: 7]:
        assert part[10**20] in part
    assert "b" * 21 + "a" * 19 not in both.shuffled(1)


def test_circular_accepts_any_rotation():
    assert permdex.circular_permutations("ABCD").index("CADB") == 4


@pytest.mark.parametrize(
    "code",
    [
        "permdex.permutations(('A', 'B', 'C'))",
        "permdex.permutations(range(0, 9), 3, order='swap-remove')[2:90:4]",
        "permdex.distinct_permutations((1, 1, 2), 2).shuffled(7).shard(0, 2)",
        "permdex.derangements((1, 2, 3, 4))[8::-1]",
        "permdex.product((1, 2), range(0, 1000000000), repeat=2)",
        "permdex.product()",
        "permdex.permutations_with_replacement((1, 2), 2)",
        "permdex.combinations((1, 2), 2)",
        "permdex.combinations_with_replacement((1, 2), 3)",
        "permdex.distinct_combinations((1, 1, 2), 3)",
        "permdex.shuffled_range(10, 1)[8::-2]",
    ],
)
def test_repr_is_the_code(code):
    assert repr(eval(code)) == code
    assert pickle.loads(pickle.dumps(eval(code))) == eval(code)


@pytest.mark.parametrize(
    ("code", "error", "named"),
    [
        ("P[24]", IndexError, "index 24 .* 0 to 23"),
        ("P[-25]", IndexError, "index -25"),
        ("P[10**5000]", IndexError, "digits"),
        ("P[1.0]", TypeError, "float"),
        ("P['a':]", TypeError, "slice"),
        ("P[::0]", ValueError, "zero"),
        ("P.index('ABCX')", ValueError, "'X'"),
        ("P.index('ABC')", ValueError, "must have 4"),
        ("P.index('AABC')", ValueError, "twice"),
        ("P.shard(4, 4)", IndexError, "shard 4"),
        ("P.shard(0, 0)", ValueError, "0"),
        ("P.sample(25)", ValueError, "24"),
        ("P.random(-1)", ValueError, "seed is -1"),
        ("P.shuffled(2**64)", OverflowError, "seed"),
        ("P.shuffled(None)", TypeError, "NoneType"),
        ("P[:0].random()", IndexError, "no arrangements"),
        ("len(permdex.permutations(range(21)))", OverflowError, r"\.size"),
        ("permdex.permutations(5)", TypeError, "iterable"),
        ("permdex.permutations('AB', -1)", ValueError, "k is -1"),
        ("permdex.permutations('AB', 1.0)", TypeError, "float"),
        ("permdex.permutations('AB', 1, order='heap')", ValueError, "lexicographic"),
        ("permdex.permutations('AB', order='x')", ValueError, "'x'"),
        ("permdex.permutations('AB', order=1)", TypeError, "order"),
        ("permdex.permutations(range(10**30), 1)", OverflowError, "limit"),
        ("permdex.permutations(itertools.repeat(0))", OverflowError, "limit"),
        ("permdex.combinations('AB')", TypeError, "k is required"),
        ("permdex.combinations('AB', 1, r=1)", TypeError, "only one"),
        ("permdex.combinations('AB', -1)", ValueError, "k is -1"),
        ("permdex.product('AB', repeat=-1)", ValueError, "repeat is -1"),
        ("permdex.product('AB', repeat=10**9)", OverflowError, "limit"),
        ("permdex.product('AB', 5)", TypeError, "iterable"),
        ("permdex.product('AB', 'xy').index('xA')", ValueError, "'x'"),
        ("permdex.lehmer_code([0, 0])", ValueError, "twice"),
        ("permdex.lehmer_code([-1])", ValueError, "-1"),
        ("permdex.inverse('ab')", TypeError, "str"),
        ("permdex.index_to_digits(24, 4)", IndexError, "24"),
        ("permdex.Calculator('AB')", TypeError, "calculator"),
        ("permdex.Arrangements.__new__(permdex.Arrangements)[0]", TypeError, "initialised"),
    ],
)
def test_bad_input(code, error, named):
    with pytest.raises(error, match=named):
        eval(code)


def test_calculator():
    calc = permdex.calculator("ABCD", 3)
    assert calc.prev() is None
    assert (calc.next(), calc.next(), calc.prev()) == (tuple("ABC"), tuple("ABD"), tuple("ABD"))
    with pytest.raises(IndexError):
        calc.set_next(24)
    assert calc.permutation_at(2) == tuple("ACB")
    assert calc.random(1) == permdex.permutations("ABCD", 3).random(1)
    assert calc.position == 1
    calc.set_next(23)
    assert (calc.next(), calc.next(), calc.position) == (tuple("DCB"), None, calc.size)
    calc.reset()
    assert calc.next() == tuple("ABC")


def test_rows_that_are_kept_do_not_change():
    kept = {index: row for index, row in enumerate(P) if index % 3 == 0}
    assert kept == {index: P[index] for index in kept}
    assert [hash(row) for row in P] == [hash(row) for row in itertools.permutations("ABCD")]


def test_no_references_leak():
    items = [object() for _ in range(5)]

    def use():
        p = permdex.permutations(items)
        collections.deque(p, 0)
        list(p.shuffled(1)[::2])
        next(iter(p)), p[3], p.random(), p.sample(5), p.index(p[7]), permdex.Calculator(p).next()
        p.ranks(p.take([1, 2**6])), permdex.permutations(range(10**6), 9)[10**40]
        for bad in 10**30, "a":
            with suppress(IndexError, TypeError):
                p[bad]

    def counts_after(rounds):
        for _ in range(rounds):
            use()
        gc.collect()
        return [sys.getrefcount(item) for item in items], sys.getallocatedblocks()

    references, blocks = counts_after(50)
    later_references, later_blocks = counts_after(1_000)
    assert later_references == references
    assert later_blocks - blocks < 500


def test_cycles_through_items_are_collected():
    class Holder:
        pass

    holder = Holder()
    holder.sequence = permdex.permutations([holder, 1])
    holder.iterator = iter(holder.sequence)
    next(holder.iterator)
    gone = weakref.ref(holder)
    del holder
    gc.collect()
    assert gone() is None


def test_docstring_examples():
    names = [
        "permdex",
        *(f"permdex.{each.name}" for each in pkgutil.iter_modules(permdex.__path__)),
    ]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 30
