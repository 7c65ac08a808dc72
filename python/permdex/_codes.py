"""Digits and inversion codes. A permutation here is an ordering of 0 to n - 1."""

from collections.abc import Iterable
from typing import SupportsIndex

from . import _core

Row = Iterable[SupportsIndex]


def index_to_digits(
    index: SupportsIndex, n: SupportsIndex, k: SupportsIndex | None = None
) -> tuple[int, ...]:
    """The index in mixed radix n, n - 1, ..., n - k + 1, most significant first.

    >>> index_to_digits(14, 4), index_to_digits(5, 4, 3)
    ((2, 1, 0, 0), (0, 2, 1))
    """
    return tuple(_core.index_to_digits(index, n, n if k is None else k))


def digits_to_index(digits: Row, n: SupportsIndex | None = None) -> int:
    """The inverse of index_to_digits; n is by default the number of digits.

    >>> digits_to_index([0, 2, 1], 4)
    5
    """
    return _core.digits_to_index(digits, n)


def lehmer_code(permutation: Row) -> tuple[int, ...]:
    """Entry i counts the later entries smaller than permutation[i].

    >>> lehmer_code([2, 0, 1])
    (2, 0, 0)
    """
    return tuple(_core.lehmer_code(permutation))


def from_lehmer_code(code: Row) -> tuple[int, ...]:
    """The permutation with this Lehmer code."""
    return tuple(_core.from_lehmer_code(code))


def greater_code(permutation: Row) -> tuple[int, ...]:
    """Entry i counts the earlier entries greater than permutation[i].

    >>> greater_code([2, 0, 1])
    (0, 1, 1)
    """
    return tuple(_core.greater_code(permutation))


def from_greater_code(code: Row) -> tuple[int, ...]:
    """The permutation with this earlier-and-greater code."""
    return tuple(_core.from_greater_code(code))


def lehmer_to_greater(code: Row) -> tuple[int, ...]:
    """The earlier-and-greater code of the permutation with this Lehmer code."""
    return tuple(_core.lehmer_to_greater(code))


def greater_to_lehmer(code: Row) -> tuple[int, ...]:
    """The Lehmer code of the permutation with this earlier-and-greater code."""
    return tuple(_core.greater_to_lehmer(code))


def from_codes(lehmer: Row, greater: Row) -> tuple[int, ...]:
    """The permutation with both codes: entry i is i + lehmer[i] - greater[i].

    >>> from_codes([2, 0, 0], [0, 1, 1])
    (2, 0, 1)
    """
    return tuple(_core.from_codes(lehmer, greater))


def inverse(permutation: Row) -> tuple[int, ...]:
    """The permutation that undoes this one.

    >>> inverse([2, 0, 1])
    (1, 2, 0)
    """
    return tuple(_core.inverse(permutation))
