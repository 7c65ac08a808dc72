"""A chain whose rows have one length, as NumPy arrays."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import prod
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _arrays, _core, _dask
from ._entries import check_fits, check_out
from ._seeds import Seed, with_bits
from ._sequence import Arrangements

if TYPE_CHECKING:
    import dask.array


class ChainArrays:
    def __init__(
        self,
        parts: Sequence[Arrangements[Any]],
        rows: _core.ChainRows,
        between: _dask.Maker,
        dtype: DTypeLike | None,
        values: bool | None,
        out: NDArray[Any] | None,
    ) -> None:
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
        self._rows, self._between, self._out = rows, between, out
        self._parts = [part._arrays(dtype, values, out) for part in parts]
        self._dtype = np.result_type(*(part.entries.dtype for part in self._parts))
        self._row_shape = self._parts[0].entries.row_shape

    def all_rows(self, order: str = "C") -> NDArray[Any]:
        made = self._result((self._rows.count(),), order)
        if (stretches := self._rows.stretches()) is None:
            return self._take_into(made, np.arange(len(made)))
        first = 0
        for part, space in stretches:
            made[first : first + space.count()] = self._parts[part].of(space).all_rows()
            first += space.count()
        return made

    def batches(self, size: int, order: str) -> Iterator[NDArray[Any]]:
        layout: Any = "F" if _arrays.is_by_place(order) else "C"
        starts = range(0, self._rows.count(), size)
        return (np.asarray(self._between(at, at + size), order=layout) for at in starts)

    def take(self, indexes: ArrayLike) -> NDArray[Any]:
        given = _arrays.integers("indexes", indexes)
        return self._take_into(self._result(given.shape), given)

    def _take_into(self, made: NDArray[Any], given: NDArray[Any]) -> NDArray[Any]:
        found = np.array([*map(self._rows.locate, given.reshape(-1).tolist())], object)
        parts, own = found.reshape(-1, 2).T.reshape(2, *given.shape)
        for number in set(np.ravel(parts).tolist()):
            chosen, part = np.asarray(parts == number), self._parts[number]
            made[chosen] = part.of(part.space).take(np.asarray(own, object)[chosen])
        return made

    def drawn(self, m: int, seed: Seed | None, replace: bool, approximate: bool) -> NDArray[Any]:
        made = self._result((m,))
        indexes = with_bits(seed, lambda bits: self._rows.draw(m, bits, replace))
        return self._take_into(made, np.array(indexes, object))

    def to_dask(self, chunk_rows: int) -> dask.array.Array:
        return _dask.in_chunks(self._between, self._rows.count(), chunk_rows, self._between(0, 0))

    def ranks(self, positions: ArrayLike) -> NDArray[Any]:
        given, width = _arrays.integers("rows", positions), self._row_shape[0]
        if given.ndim == 0 or given.shape[-1] != width:
            raise ValueError(f"rows have shape {given.shape}, but each must have {width} entries")
        flat = given.reshape(prod(given.shape[:-1]), width).tolist()
        indexes = [self._rank(row, number) for number, row in enumerate(flat)]
        return np.array(indexes, object if self._rows.count() > 2**64 else np.uint64).reshape(
            given.shape[:-1]
        )

    def _rank(self, row: list[int], number: int) -> int:
        spaces = {at: part.space for at, part in enumerate(self._parts)}
        found = {at: own for at in spaces if (own := spaces[at].find([None], row)) is not None}
        if len(found) > 1:
            # A part that has the row as written comes first.
            exact = (at for at in found if self._parts[at].take(found[at]).tolist() == row)
            found = {at: found[at] for at in exact} or found
        index = self._rows.find(len(row), found.get)
        if index is None:
            raise ValueError(f"row {number} is not in the chain")
        return index

    def _result(self, shape: tuple[int, ...], order: str = "C") -> NDArray[Any]:
        is_by_place = _arrays.is_by_place(order)
        if self._out is not None:
            check_out(self._out, (*shape, *self._row_shape), self._dtype)
            return self._out
        check_fits(prod(shape), prod(self._row_shape), 2 * self._dtype.itemsize)
        return np.empty((*shape, *self._row_shape), self._dtype, "F" if is_by_place else "C")
