"""Checks on arguments that several functions share."""

import operator
import sys
from typing import SupportsIndex

from ._core import LimitError, most_chain_parts
from ._description import brief_number


def checked_length(size: int) -> int:
    if size > sys.maxsize:
        raise OverflowError(f"{brief_number(size)} is too large for len(): use .size")
    return size


def positive(name: str, value: SupportsIndex) -> int:
    if (number := operator.index(value)) < 1:
        raise ValueError(f"{name} is {brief_number(number)}, but must be 1 or more")
    return number


def row_width(
    k: SupportsIndex | range | None, r: SupportsIndex | range | None, default: int | None = None
) -> int | range:
    """The argument k, which itertools calls r. A range comes back in ascending order."""
    if k is not None and r is not None:
        raise TypeError("k and r are two names for one argument: give only one")
    given = k if k is not None else default if r is None else r
    if given is None:
        raise TypeError("k is required: it is the number of items in a row")
    if not isinstance(given, range):
        return operator.index(given)
    if given[most_chain_parts:]:
        raise LimitError(f"the range of k is longer than the limit of {most_chain_parts}")
    return given if given.step > 0 else given[::-1]
