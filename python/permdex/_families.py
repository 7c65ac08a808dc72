"""The functions that make sequences. Wherever there is a k, r= works too, as in itertools."""

import operator
from collections.abc import Iterable
from typing import SupportsIndex, TypeVar

from ._arguments import row_width
from ._description import Description, brief_number
from ._items import EqualItems, collect, length
from ._sequence import Arrangements, restore

T = TypeVar("T")
Width = SupportsIndex | None


def permutations(
    items: Iterable[T], k: Width = None, order: str = "lexicographic", *, r: Width = None
) -> Arrangements[T]:
    """The ways to put k of the items in a row; by default as itertools.permutations gives them.

    The other orders are "swap-remove", and for all the items "reverse-colex", "heap",
    "plain-changes" and "myrvold-ruskey". Equal items count separately.

    >>> permutations("ABCD", 3)[2]
    ('A', 'C', 'B')
    >>> permutations(range(10**9), 2)[-1]
    (999999999, 999999998)
    """
    if not isinstance(order, str):
        raise TypeError(f"order must be a str, not {type(order).__name__}")
    values = collect(items)
    n = length(values)
    return restore(("permutations", n, row_width(k, r, n), order.replace("_", "-")), values)


def distinct_permutations(
    items: Iterable[T], k: Width = None, *, r: Width = None
) -> Arrangements[T]:
    """The different rows of k items when equal ones are interchangeable.

    Items rank by first appearance, so sorted items give sorted rows.

    >>> ["".join(row) for row in distinct_permutations("011", 2)]
    ['01', '10', '11']
    """
    values = collect(items, keep_range=False)
    return _of_multiset("distinct_permutations", values, row_width(k, r, len(values)))


def derangements(items: Iterable[T], k: Width = None, *, r: Width = None) -> Arrangements[T]:
    """The permutations of k of the items that leave none in its place.

    Equal items count separately; to go by value, use
    distinct_permutations(items).where(rule.avoid(items)).

    >>> list(derangements("ABC"))
    [('B', 'C', 'A'), ('C', 'A', 'B')]
    """
    values = collect(items)
    return _of_items("derangements", values, row_width(k, r, length(values)))


def circular_permutations(items: Iterable[T]) -> Arrangements[T]:
    """Seatings round a table: the first item comes first, and index() accepts any rotation.

    >>> circular_permutations("ABC").index("BAC")
    1
    """
    return _of_items("circular_permutations", items)


def product(*lists: Iterable[T], repeat: SupportsIndex = 1) -> Arrangements[T]:
    """One item from each list, as itertools.product gives them.

    >>> product("AB", "xyz", "01")[7]
    ('B', 'x', '1')
    """
    if (times := operator.index(repeat)) < 0:
        raise ValueError(f"repeat is {brief_number(times)}, but must be 0 or more")
    values = tuple(map(collect, lists))
    return restore(("product", tuple(map(length, values)), len(values) * times), values)


def permutations_with_replacement(
    items: Iterable[T], k: Width = None, *, r: Width = None
) -> Arrangements[T]:
    """k of the items in a row, each any number of times.

    >>> "".join(permutations_with_replacement("abcdefghijklmnopqrstuvwxyz", 8)[10**9])
    'adgehtym'
    """
    return _of_items("permutations_with_replacement", items, row_width(k, r))


def combinations(items: Iterable[T], k: Width = None, *, r: Width = None) -> Arrangements[T]:
    """k of the items, as itertools.combinations gives them; index() accepts them in any order.

    >>> combinations(range(1, 50), 6)[999_999]
    (1, 9, 14, 26, 31, 37)
    """
    return _of_items("combinations", items, row_width(k, r))


def combinations_with_replacement(
    items: Iterable[T], k: Width = None, *, r: Width = None
) -> Arrangements[T]:
    """As combinations(), with each item any number of times.

    >>> combinations_with_replacement("ABC", 2)[3]
    ('B', 'B')
    """
    return _of_items("combinations_with_replacement", items, row_width(k, r))


def distinct_combinations(
    items: Iterable[T], k: Width = None, *, r: Width = None
) -> Arrangements[T]:
    """The different choices of k items when equal ones are interchangeable.

    >>> ["".join(row) for row in distinct_combinations("AABBC", 3)]
    ['AAB', 'AAC', 'ABB', 'ABC', 'BBC']
    """
    return _of_multiset("distinct_combinations", collect(items, keep_range=False), row_width(k, r))


def _of_items(family: str, items: Iterable[T], k: int | None = None) -> Arrangements[T]:
    values = collect(items)
    return restore((family, length(values), length(values) if k is None else k), values)


def _of_multiset(family: str, values: Iterable[T], k: int) -> Arrangements[T]:
    equal = EqualItems(values)
    given = () if list(equal.of_each) == sorted(equal.of_each) else equal.of_each
    described = Description(family, tuple(equal.classes.counts()), k, given=given)
    return restore(described, tuple(equal.firsts))
