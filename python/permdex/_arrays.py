"""Rows to and from NumPy: arguments are checked here, and the core does the rest."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NoReturn, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import positive
from ._description import brief_number
from ._entries import Entries, element_type
from ._seeds import Seed, with_bits


def to_numpy(
    space: _core.Space, entries: Entries, out: NDArray[Any] | None = None, order: str = "C"
) -> NDArray[Any]:
    return _reader(space, entries, order)(space.count(), out)


def batches(
    space: _core.Space, rows: SupportsIndex, entries: Entries, order: str = "C"
) -> Iterator[NDArray[Any]]:
    # Not a generator function, so that bad arguments are refused by this call.
    size, count, read = positive("rows", rows), space.count(), _reader(space, entries, order)
    # The space holds the functions of its machines, which the reader may still call.
    return (read(min(size, space.count() - at), None) for at in range(0, count, size))


def _reader(
    space: _core.Space, entries: Entries, order: str
) -> Callable[[int, NDArray[Any] | None], NDArray[Any]]:
    if is_by_place(order):
        return partial(entries.make_by_place, _core.PlaceReader(space).read)
    read = _core.RowReader(space).read
    return lambda rows, out: entries.make((rows,), read, out)


def is_by_place(order: str) -> bool:
    if order not in ("C", "F"):
        raise ValueError(
            f"order is {order!r}, but an array's must be 'C' (by row) or 'F' (by place)"
        )
    return order == "F"


def take(
    space: _core.Space, indexes: ArrayLike, entries: Entries, out: NDArray[Any] | None
) -> NDArray[Any]:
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


def random_array(
    space: _core.Space,
    m: SupportsIndex,
    seed: Seed | None,
    replace: bool,
    entries: Entries,
    out: NDArray[Any] | None,
) -> NDArray[Any]:
    if (rows := operator.index(m)) < 0:
        raise ValueError(f"m is {brief_number(rows)}, but must be 0 or more")
    draw = _core.random_into if replace else _core.sample_into
    return with_bits(seed, lambda bits: entries.make((rows,), partial(draw, space, bits), out))


def ranks(space: _core.Space, rows: ArrayLike) -> NDArray[Any]:
    given = integers("rows", rows)
    if given.ndim == 0 or given.shape[-1] != space.width:
        raise ValueError(f"rows have shape {given.shape}, but each must have {space.width} entries")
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
