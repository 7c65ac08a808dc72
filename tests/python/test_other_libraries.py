"""Seeded properties beside itertools, more-itertools and SymPy."""

import functools
import itertools
import math

import more_itertools
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.combinatorics import Permutation
from sympy.utilities.iterables import generate_derangements, multiset_permutations

import permdex

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=150)
few_items = st.lists(st.integers(0, 4), max_size=6)
bounds = st.none() | st.integers(-130, 130)
slices = st.builds(slice, bounds, bounds, bounds.filter(lambda step: step != 0))


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except (IndexError, ValueError, TypeError) as error:
        return type(error)


@seeded
@given(few_items, st.none() | st.integers(0, 7))
def test_itertools(items, k):
    expected = list(itertools.permutations(items, k))
    p = permdex.permutations(items, k)
    assert (list(p), len(p), bool(p)) == (expected, len(expected), bool(expected))
    assert list(reversed(p)) == expected[::-1]
    assert all(row == wanted for row, wanted in zip(p, expected, strict=True))
    for index in range(0, len(p), 7):
        assert p[index] == p[index - len(p)] == expected[index]


@seeded
@given(
    st.lists(st.integers(0, 3), min_size=4, max_size=5),
    slices,
    slices,
    st.integers(0, 119),
    st.integers(-9, 9),
)
def test_slices_behave_as_those_of_a_list(items, outer, inner, which, start):
    everything = list(itertools.permutations(items))
    p, expected = permdex.permutations(items)[outer][inner], everything[outer][inner]
    row = everything[which % len(everything)]
    assert list(p) == expected
    assert (row in p, p.count(row)) == (row in expected, expected.count(row))
    assert outcome(p.index, row) == outcome(expected.index, row)
    assert outcome(p.index, row, start, 50) == outcome(expected.index, row, start, 50)
    assert permdex.permutations(items).count(row) == everything.count(row)


@seeded
@given(st.integers(0, 70), st.data())
def test_nth_permutation(n, data):
    r = data.draw(st.none() | st.integers(-1, n + 1))
    count = math.perm(n, n if r is None else max(r, 0))
    arguments = range(n), r, data.draw(st.integers(-count - 1, count))
    assert outcome(permdex.nth_permutation, *arguments) == outcome(
        more_itertools.nth_permutation, *arguments
    )


@seeded
@given(few_items, few_items)
def test_permutation_index(element, items):
    assert outcome(permdex.permutation_index, iter(element), iter(items)) == outcome(
        more_itertools.permutation_index, element, items
    )


@seeded
@given(few_items, st.integers(0, 4))
def test_combinations_and_repeats(items, k):
    for p, expected, same in [
        (permdex.combinations(items, k), itertools.combinations(items, k), sorted),
        (
            permdex.combinations_with_replacement(items, r=k),
            itertools.combinations_with_replacement(items, k),
            sorted,
        ),
        (permdex.permutations_with_replacement(items, k), itertools.product(items, repeat=k), list),
        (
            permdex.distinct_combinations(sorted(items), k),
            more_itertools.distinct_combinations(sorted(items), k),
            sorted,
        ),
    ]:
        rows = list(expected)
        assert list(p) == rows
        shown = list(map(same, rows))
        for row in rows[:: len(rows) // 3 + 1]:
            assert (p.index(row), p.count(row)) == (shown.index(same(row)), shown.count(same(row)))


few_lists = st.lists(st.lists(st.integers(0, 3), max_size=3) | st.just(range(1, 7, 2)), max_size=3)


@seeded
@given(few_lists, st.integers(0, 2), slices)
def test_product(lists, repeat, part):
    rows = list(itertools.product(*lists, repeat=repeat))[part]
    p = permdex.product(*lists, repeat=repeat)[part]
    assert list(p) == rows
    for row in rows[:: len(rows) // 3 + 1]:
        assert (p.index(row), p.count(row)) == (rows.index(row), rows.count(row))


def agree(name, *arguments, **keywords):
    ours, theirs = (
        outcome(functools.partial(getattr(library, name), **keywords), *arguments)
        for library in (permdex, more_itertools)
    )
    assert ours == theirs


@seeded
@given(few_lists, st.integers(-1, 2), st.integers(-30, 30), st.lists(st.integers(0, 3), max_size=3))
def test_product_drop_ins(lists, repeat, index, element):
    agree("nth_product", index, *lists, repeat=repeat)
    agree("product_index", element, *lists, repeat=repeat)
    if isinstance(row := outcome(more_itertools.nth_product, index, *lists), tuple):
        agree("product_index", row, *lists)


@seeded
@given(few_items | st.builds(range, st.integers(0, 90)), st.integers(-1, 40), st.data())
@pytest.mark.parametrize("name", ["combination", "combination_with_replacement"])
def test_combination_drop_ins(name, items, r, data):
    r %= len(items) + 3
    count = getattr(permdex, name.replace("combination", "combinations"))(items, r).size
    arguments = items, r, data.draw(st.integers(-count - 1, count))
    agree(f"nth_{name}", *arguments)
    agree(f"nth_{name}", items, -1, 0)
    agree(f"nth_{name}", items, None, 0)
    agree(f"{name}_index", data.draw(few_items), items)
    if isinstance(row := outcome(getattr(more_itertools, f"nth_{name}"), *arguments), tuple):
        agree(f"{name}_index", row, items)


@seeded
@given(
    st.lists(st.integers(0, 9) | st.sampled_from([1.0, {1}, frozenset({1})]), max_size=20),
    st.data(),
)
def test_permutation_index_with_equal_and_unhashable_items(items, data):
    element = [{1} if item == {1} else item for item in data.draw(st.permutations(items))]
    agree("permutation_index", element, items)


@seeded
@given(few_items.map(sorted), st.integers(1, 6))
def test_distinct(items, k):
    rows = list(permdex.distinct_permutations(items, k))
    assert rows == list(more_itertools.distinct_permutations(items, k))
    assert rows == [tuple(row) for row in multiset_permutations(items, k)]


@pytest.mark.parametrize("n", range(1, 8))
def test_derangements(n):
    assert list(permdex.derangements(range(n))) == sorted(
        map(tuple, generate_derangements(range(n)))
    )


@seeded
@given(st.integers(1, 40), st.data())
def test_sympy_orders_and_codes(n, data):
    index = data.draw(st.integers(0, math.factorial(n) - 1))
    orders = {"lexicographic": Permutation.unrank_lex, "myrvold-ruskey": Permutation.unrank_nonlex}
    # SymPy's Trotter-Johnson is compared where floating point cannot have touched it.
    if n <= 15:
        orders["plain-changes"] = Permutation.unrank_trotterjohnson
    for order, unrank in orders.items():
        theirs = unrank(n, index)
        row = tuple(theirs.array_form)
        p = permdex.permutations(range(n), order=order)
        assert (p[index], p.index(row)) == (row, index)
    lehmer, greater = permdex.lehmer_code(row), permdex.greater_code(row)
    assert lehmer == (*theirs.inversion_vector(), 0)
    assert permdex.inverse(row) == tuple((~theirs).array_form)
    assert permdex.digits_to_index(lehmer) == theirs.rank()
    assert permdex.index_to_digits(theirs.rank(), n) == lehmer
    assert (permdex.lehmer_to_greater(lehmer), permdex.greater_to_lehmer(greater)) == (
        greater,
        lehmer,
    )
    assert permdex.from_lehmer_code(lehmer) == permdex.from_greater_code(greater) == row
    assert permdex.from_codes(lehmer, greater) == row
