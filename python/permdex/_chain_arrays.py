"""A chain whose rows have one length, as NumPy arrays."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _arrays, _core
from ._description import brief_number
from ._entries import Entries, check_fits, check_out
from ._sequence import Arrangements


class ChainArrays:
    def __init__(
        self,
        parts: Sequence[Arrangements[Any]],
        dtype: DTypeLike | None,
        values: bool | None,
        out: NDArray[Any] | None,
        order: str,
    ) -> None:
        self._is_by_place = _arrays.is_by_place(order)
        widths = sorted({part._space.width for part in parts})
        if len(widths) != 1:
            raise ValueError(
                f"an array needs rows of one length, and this chain has {widths or 'none'}: "
                "take an array of each of its .parts"
            )
        if not values and not all(part._items.equal(parts[0]._items) for part in parts):
            raise ValueError(
                "the parts have different items, so a position has no one meaning: "
                "use values=True, or take an array of each of the chain's .parts"
            )
        self._parts, self._out = parts, out
        self._entries: list[Entries] = [part._entries(dtype, values, out) for part in parts]
        self._dtype = np.result_type(*(each.dtype for each in self._entries))
        self._row_shape = self._entries[0].row_shape

    def check_size(self, rows: int) -> None:
        if rows < 0:
            raise ValueError(f"m is {brief_number(rows)}, but must be 0 or more")
        check_fits(rows, prod(self._row_shape), 2 * self._dtype.itemsize)

    def all_rows(self, rows: _core.ChainRows) -> NDArray[Any]:
        made = self._result((rows.count(),))
        if (stretches := rows.stretches()) is None:
            return self.take(rows, np.arange(len(made)))
        first = 0
        for part, space in stretches:
            made[first : first + space.count()] = _arrays.to_numpy(space, self._entries[part])
            first += space.count()
        return made

    def take(self, rows: _core.ChainRows, indexes: ArrayLike) -> NDArray[Any]:
        given = _arrays.integers("indexes", indexes)
        found = np.array([rows.locate(index) for index in given.reshape(-1).tolist()], object)
        parts, own = found.reshape(-1, 2).T.reshape(2, *given.shape)
        made = self._result(given.shape)
        for part in set(np.ravel(parts).tolist()):
            chosen = np.asarray(parts == part)
            space, entries = self._parts[part]._space, self._entries[part]
            made[chosen] = _arrays.take(space, np.asarray(own, object)[chosen], entries, None)
        return made

    def ranks(self, rows: _core.ChainRows, positions: ArrayLike) -> NDArray[Any]:
        given, width = _arrays.integers("rows", positions), self._row_shape[0]
        if given.ndim == 0 or given.shape[-1] != width:
            raise ValueError(f"rows have shape {given.shape}, but each must have {width} entries")
        flat = given.reshape(prod(given.shape[:-1]), width).tolist()
        indexes = [self._rank(rows, row, number) for number, row in enumerate(flat)]
        return np.array(indexes, object if rows.count() > 2**64 else np.uint64).reshape(
            given.shape[:-1]
        )

    def _rank(self, rows: _core.ChainRows, row: list[int], number: int) -> int:
        spaces = {at: part._space for at, part in enumerate(self._parts)}
        found = {at: own for at in spaces if (own := spaces[at].find([None], row)) is not None}
        if len(found) > 1:
            # A part that has the row as written comes first.
            exact = (at for at in found if self._parts[at].take(found[at]).tolist() == row)
            found = {at: found[at] for at in exact} or found
        index = rows.find(len(row), found.get)
        if index is None:
            raise ValueError(f"row {number} is not in the chain")
        return index

    def _result(self, shape: tuple[int, ...]) -> NDArray[Any]:
        if self._out is not None:
            check_out(self._out, (*shape, *self._row_shape), self._dtype)
            return self._out
        self.check_size(prod(shape))
        return np.empty((*shape, *self._row_shape), self._dtype, "F" if self._is_by_place else "C")
