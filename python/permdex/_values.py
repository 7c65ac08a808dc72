"""Positions in an array, turned into the items that they stand for."""

import reprlib
import warnings
from collections.abc import Sequence
from itertools import accumulate
from typing import Any, NoReturn

import numpy as np
from numpy.typing import DTypeLike, NDArray

# NumPy widens the positions that it looks up to 8 bytes, so it gets a few at a time.
_ENTRIES_AT_ONCE = 32_768


class Values:
    """The items of the lists, which the places take in turn. A range is not expanded."""

    def __init__(
        self, lists: Sequence[Sequence[Any]], dtype: DTypeLike | None, must_keep_values: bool
    ) -> None:
        # A range's ends settle its type.
        stored = [(*each[:1], *each[-1:]) if isinstance(each, range) else each for each in lists]
        items = [item for each in stored for item in each]
        self._table = np.array(items) if dtype is None else _converted(items, checked_dtype(dtype))
        if dtype is not None and must_keep_values:
            _check_kept(items, self._table)
        self._starts = np.array([*accumulate(map(len, stored), initial=0)][:-1], np.intp)
        self._ranges = {at: each for at, each in enumerate(lists) if isinstance(each, range)}
        self.dtype = self._table.dtype
        self.item_shape = self._table.shape[1:]

    def look_up(self, positions: NDArray[Any], out: NDArray[Any]) -> None:
        if positions.size == 0:
            return
        lists, width = len(self._starts), positions.shape[1]
        starts = np.resize(self._starts, width) if lists > 1 else None
        step = max(_ENTRIES_AT_ONCE // width, 1)
        for first in range(0, len(positions), step):
            some, part = positions[first : first + step], out[first : first + step]
            # Only a range's entries are clipped, and those are then replaced.
            self._table.take(some if starts is None else some + starts, 0, part, "clip")
            for place, numbers in self._ranges.items():
                part[:, place::lists] = self._from_range(numbers, some[:, place::lists])

    def _from_range(self, numbers: range, positions: NDArray[Any]) -> NDArray[Any]:
        if self.dtype.kind not in "iu":
            exact: NDArray[Any] = positions.astype(object) * numbers.step + numbers.start
            return exact
        # The results fit, so arithmetic that wraps gives them.
        start, step = np.uint64(numbers.start % 2**64), np.uint64(numbers.step % 2**64)
        return (positions.astype(np.uint64) * step + start).astype(self.dtype)


def checked_dtype(dtype: DTypeLike) -> np.dtype[Any]:
    """What NumPy raises for a bad one varies, by version and by how it is bad."""
    try:
        return np.dtype(dtype)
    except (TypeError, ValueError, SyntaxError, KeyError) as error:
        raise TypeError(f"dtype is {reprlib.repr(dtype)}, which NumPy does not know") from error


def _converted(items: list[Any], dtype: np.dtype[Any]) -> NDArray[Any]:
    """By its version, NumPy raises, warns or wraps where an item does not fit."""

    def attempt(some: list[Any]) -> NDArray[Any] | None:
        with warnings.catch_warnings():
            warnings.simplefilter("error", DeprecationWarning)
            try:
                return np.array(some, dtype)
            except (OverflowError, DeprecationWarning, TypeError, ValueError):
                return None

    if (table := attempt(items)) is not None:
        return table
    for item in items:
        if attempt([item]) is None:
            _refuse_item(dtype, item)
    return np.array(items, dtype)


def _refuse_item(dtype: np.dtype[Any], item: object) -> NoReturn:
    raise ValueError(f"dtype {dtype} cannot hold the item {reprlib.repr(item)}: use a wider one")


def _check_kept(items: list[Any], table: NDArray[Any]) -> None:
    """NumPy would cut fractions and text short, or wrap, with no word."""
    if table.dtype.kind not in "biuSU":
        return
    wanted = np.array(items, table.dtype.kind if table.dtype.kind in "SU" else object)
    for changed in np.argwhere(table != wanted)[:1]:
        _refuse_item(table.dtype, items[changed[0]])
