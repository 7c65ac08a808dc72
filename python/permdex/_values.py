"""Positions in an array, turned into the items that they stand for."""

import reprlib
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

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
        self._table = np.array(items, dtype)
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


def _check_kept(items: list[Any], table: NDArray[Any]) -> None:
    """NumPy would cut fractions and text short, or wrap, with no word."""
    if table.dtype.kind not in "biuSU":
        return
    wanted = np.array(items, table.dtype.kind if table.dtype.kind in "SU" else object)
    for changed in np.argwhere(table != wanted)[:1]:
        item = reprlib.repr(items[changed[0]])
        raise ValueError(f"dtype {table.dtype} cannot hold the item {item}: use a wider one")
