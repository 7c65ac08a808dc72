"""Rows to and from NumPy: arguments are checked here, and the core does the rest."""

from __future__ import annotations

import operator
import uuid
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, NoReturn, Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._dask import in_chunks
from ._description import Description, brief_number
from ._entries import Entries, element_type
from ._seeds import Seed, with_bits

if TYPE_CHECKING:
    import dask.array


class Arrays(Protocol):
    """The arrays of a sequence or a chain, whose entries and `out` have been chosen."""

    def all_rows(self, order: str = "C") -> NDArray[Any]: ...
    def batches(self, size: int, order: str) -> Iterator[NDArray[Any]]: ...
    def take(self, indexes: ArrayLike) -> NDArray[Any]: ...
    def drawn(
        self, m: int, seed: Seed | None, replace: bool, approximate: bool
    ) -> NDArray[Any]: ...
    def ranks(self, rows: ArrayLike, /) -> NDArray[Any]: ...
    def to_dask(self, chunk_rows: int) -> dask.array.Array: ...


@dataclass(frozen=True)
class SpaceArrays:
    description: Description
    space: _core.Space
    entries: Entries
    out: NDArray[Any] | None = None

    def of(self, part: _core.Space) -> SpaceArrays:
        """New arrays, of a part of the space."""
        return SpaceArrays(self.description, part, self.entries)

    def all_rows(self, order: str = "C") -> NDArray[Any]:
        return self._reader(order)(self.space.count(), self.out)

    def batches(self, size: int, order: str) -> Iterator[NDArray[Any]]:
        # Not a generator function, so that bad arguments are refused by this call.
        starts, read = range(0, self.space.count(), size), self._reader(order)
        # The space holds the functions of its machines, which the reader may still call.
        return (read(min(size, self.space.count() - at), None) for at in starts)

    def _reader(self, order: str) -> Callable[[int, NDArray[Any] | None], NDArray[Any]]:
        if is_by_place(order):
            return partial(self.entries.make_by_place, _core.PlaceReader(self.space).read)
        read = _core.RowReader(self.space).read
        return lambda rows, out: self.entries.make((rows,), read, out)

    def take(self, indexes: ArrayLike) -> NDArray[Any]:
        space, entries, out = self.space, self.entries, self.out
        given = integers("indexes", indexes)
        flat = given.reshape(-1)
        lowest = int(flat.min(initial=0))
        count = space.count() if lowest < 0 else 0
        if lowest < -count:
            _refuse_index(space, lowest)
        # The core finds a large index too, but only after it has written the rows before it.
        if out is not None and flat.size and (highest := int(flat.max())) >= space.count():
            _refuse_index(space, highest)
        if flat.dtype == object or count >= 2**64:
            exact = [index + count if index < 0 else index for index in flat.tolist()]
            return entries.make(given.shape, partial(_core.take_integers, space, exact), out)
        # Always a copy: the core must see the indexes that it checked, whatever other threads do.
        words = flat.astype(np.uint64)
        if lowest < 0:
            words[flat < 0] += np.uint64(count)
        return entries.make(given.shape, partial(_core.take_words, space, words), out)

    def drawn(self, m: int, seed: Seed | None, replace: bool, approximate: bool) -> NDArray[Any]:
        space = self.space.approximate() if approximate else self.space
        draw = partial(_core.random_into if replace else _core.sample_into, space)
        return with_bits(seed, lambda bits: self.entries.make((m,), partial(draw, bits), self.out))

    def ranks(self, rows: ArrayLike) -> NDArray[Any]:
        space = self.space
        given = integers("rows", rows)
        if given.ndim == 0 or given.shape[-1] != space.width:
            raise ValueError(
                f"rows have shape {given.shape}, but each must have {space.width} entries"
            )
        if given.dtype not in (np.uint8, np.uint16, np.uint32):
            for entry in map(int, (given.min(), given.max()) if given.size else ()):
                if not 0 <= entry < space.symbols:
                    raise ValueError(
                        f"a row has entry {brief_number(entry)}, "
                        f"but entries must be 0 or more and below {space.symbols}"
                    )
            given = given.astype(element_type(space, None))
        shape = given.shape[:-1]
        flat = np.require(given.reshape(int(np.prod(shape)), space.width), requirements=["C", "A"])
        if space.count() > 2**64:
            return np.array(_core.rank_integers(space, flat), dtype=object).reshape(shape)
        out = np.empty(len(flat), np.uint64)
        _core.rank_words(space, flat, out)
        return out.reshape(shape)

    def to_dask(self, chunk_rows: int) -> dask.array.Array:
        empty = np.empty((0, *self.entries.row_shape), self.entries.dtype)
        return in_chunks(
            _Rows(self.description, self.entries), self.space.count(), chunk_rows, empty
        )


@dataclass(frozen=True)
class _Rows:
    """It is known by its token alone: descriptions that compare equal can have different rows."""

    description: Description = field(compare=False)
    entries: Entries = field(compare=False)
    token: str = field(default_factory=lambda: uuid.uuid4().hex)

    def __call__(self, first: int, last: int) -> NDArray[Any]:
        whole = _space_of(self)
        return SpaceArrays(self.description, whole.slice(first, last), self.entries).all_rows()


@lru_cache(maxsize=4)
def _space_of(rows: _Rows) -> _core.Space:
    """A worker makes a space's tables once for all its chunks."""
    return rows.description.space()


def is_by_place(order: str) -> bool:
    if order not in ("C", "F"):
        raise ValueError(
            f"order is {order!r}, but an array's must be 'C' (by row) or 'F' (by place)"
        )
    return order == "F"


def integers(name: str, values: ArrayLike) -> NDArray[Any]:
    """An array of an integer type, or of Python integers where none holds them all."""
    array = np.asarray(values)
    if array.dtype.kind in "iu":
        return array
    if isinstance(values, np.ndarray) and array.dtype != object:
        raise TypeError(f"{name} have dtype {array.dtype}, but must be integers")
    # NumPy rounds a list such as [2**63, -1] to floats, so go back to what was given.
    objects = np.array(values, dtype=object)
    exact = [operator.index(value) for value in objects.flat]
    return np.array(exact, dtype=object).reshape(objects.shape)


def _refuse_index(space: _core.Space, index: int) -> NoReturn:
    count = brief_number(space.count())
    raise IndexError(f"index {brief_number(index)} is out of range for {count} arrangements")
