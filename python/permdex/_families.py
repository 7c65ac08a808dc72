"""The functions that make sequences, and the drop-ins for more-itertools."""

import operator
from collections.abc import Iterable, Sequence
from typing import SupportsIndex, TypeVar

from ._items import EqualItems, collect, length
from ._sequence import Arrangements, restore

T = TypeVar("T")


def permutations(
    items: Iterable[T], k: SupportsIndex | None = None, order: str = "lexicographic"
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
    width = n if k is None else operator.index(k)
    return restore(("permutations", n, width, order.replace("_", "-")), values)


def distinct_permutations(items: Iterable[T], k: SupportsIndex | None = None) -> Arrangements[T]:
    """The different rows of k items when equal ones are interchangeable.

    Items rank by first appearance, so sorted items give sorted rows.

    >>> ["".join(row) for row in distinct_permutations("011", 2)]
    ['01', '10', '11']
    """
    values = collect(items, keep_range=False)
    equal = EqualItems(values)
    width = len(values) if k is None else operator.index(k)
    counts = tuple(equal.classes.counts())
    return restore(("distinct_permutations", counts, width), tuple(equal.firsts))


def derangements(items: Iterable[T]) -> Arrangements[T]:
    """The permutations that leave no item in its place.

    >>> list(derangements("ABC"))
    [('B', 'C', 'A'), ('C', 'A', 'B')]
    """
    return _of_all("derangements", collect(items))


def circular_permutations(items: Iterable[T]) -> Arrangements[T]:
    """Seatings round a table: the first item comes first, and index() accepts any rotation.

    >>> circular_permutations("ABC").index("BAC")
    1
    """
    return _of_all("circular_permutations", collect(items))


def nth_permutation(
    iterable: Iterable[T], r: SupportsIndex | None, index: SupportsIndex
) -> tuple[T, ...]:
    """A drop-in for more_itertools.nth_permutation.

    >>> nth_permutation("ABCD", 3, 2)
    ('A', 'C', 'B')
    """
    return permutations(iterable, r)[operator.index(index)]


def permutation_index(element: Iterable[T], iterable: Iterable[T]) -> int:
    """A drop-in for more_itertools.permutation_index.

    >>> permutation_index("ACB", "ABCD")
    2
    """
    arrangement = collect(element, keep_range=False)
    return permutations(iterable, len(arrangement)).index(arrangement)


def _of_all(family: str, values: Sequence[T]) -> Arrangements[T]:
    return restore((family, length(values), length(values)), values)
