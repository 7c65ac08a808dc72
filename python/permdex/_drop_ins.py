"""Drop-ins for more-itertools, with its arguments, results and exception types."""

import operator
from collections.abc import Iterable
from typing import SupportsIndex, TypeVar

from ._core import RecentSpaces, collect

T = TypeVar("T")

_permutations = RecentSpaces("permutations")
_products = RecentSpaces("product")
_combinations = RecentSpaces("combinations")
_with_replacement = RecentSpaces("combinations_with_replacement")


def nth_permutation(
    iterable: Iterable[T], r: SupportsIndex | None, index: SupportsIndex
) -> tuple[T, ...]:
    """permutations(iterable, r)[index].

    >>> nth_permutation("ABCD", 3, 2)
    ('A', 'C', 'B')
    """
    return _permutations.nth((iterable,), r, index)


def permutation_index(element: Iterable[T], iterable: Iterable[T]) -> int:
    """The first index of the element in permutations(iterable, len(element)).

    >>> permutation_index("ACB", "ABCD")
    2
    """
    return _permutations.index((iterable,), element)


def nth_product(
    index: SupportsIndex, *iterables: Iterable[T], repeat: SupportsIndex = 1
) -> tuple[T, ...]:
    """product(*iterables, repeat=repeat)[index].

    >>> nth_product(7, "AB", "xyz", "01")
    ('B', 'x', '1')
    """
    times = operator.index(repeat)
    return _products.nth(iterables, len(iterables) * times if times > 0 else 0, index)


def product_index(element: Iterable[T], *iterables: Iterable[T], repeat: SupportsIndex = 1) -> int:
    """The first index of the element in product(*iterables, repeat=repeat).

    >>> product_index("Bx1", "AB", "xyz", "01")
    7
    """
    row, times = collect(element, False), operator.index(repeat)
    if len(row) != (width := len(iterables) * times if times > 0 else 0):
        raise ValueError(f"the element has {len(row)} items, but must have {width}")
    return _products.index(iterables, row)


def nth_combination(iterable: Iterable[T], r: SupportsIndex, index: SupportsIndex) -> tuple[T, ...]:
    """combinations(iterable, r)[index].

    >>> nth_combination("ABCDE", 3, 5)
    ('A', 'D', 'E')
    """
    return _combinations.nth((iterable,), r, index)


def combination_index(element: Iterable[T], iterable: Iterable[T]) -> int:
    """The first index of the element, whose items must be in the iterable's order.

    >>> combination_index("ADE", "ABCDE")
    5
    """
    return _combinations.index((iterable,), element)


def nth_combination_with_replacement(
    iterable: Iterable[T], r: SupportsIndex, index: SupportsIndex
) -> tuple[T, ...]:
    """combinations_with_replacement(iterable, r)[index].

    >>> nth_combination_with_replacement("ABC", 2, 3)
    ('B', 'B')
    """
    return _with_replacement.nth((iterable,), r, index)


def combination_with_replacement_index(element: Iterable[T], iterable: Iterable[T]) -> int:
    """The first index of the element, whose items must be in the iterable's order.

    >>> combination_with_replacement_index("BB", "ABC")
    3
    """
    return _with_replacement.index((iterable,), element)
