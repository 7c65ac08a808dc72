"""Rows to and from NumPy: shapes and types are settled here, and the core does the rest."""

import operator
from collections.abc import Iterator, Sequence
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core, _memory
from ._arguments import positive
from ._description import brief_number


def to_numpy(space: _core.Space, dtype: DTypeLike | None) -> NDArray[Any]:
    return _read(_core.RowReader(space), space, space.count(), element_type(space, dtype))


def as_array(
    space: _core.Space, lists: Sequence[Sequence[object]], dtype: DTypeLike | None
) -> NDArray[Any]:
    check_fits(space.count(), space.width, 1)
    values = np.array([item for items in lists for item in items], dtype)
    check_fits(space.count(), space.width, values[:1].nbytes + 8)
    starts = np.cumsum([0, *map(len, lists)])[:-1]
    return np.take(values, to_numpy(space, np.intp) + np.resize(starts, space.width), axis=0)


def batches(
    space: _core.Space, rows: SupportsIndex, dtype: DTypeLike | None
) -> Iterator[NDArray[Any]]:
    # Not a generator function, so that bad arguments are refused by this call.
    size, element, count = positive("rows", rows), element_type(space, dtype), space.count()
    reader = _core.RowReader(space)
    return (_read(reader, space, min(size, count - at), element) for at in range(0, count, size))


def take(space: _core.Space, indexes: ArrayLike, dtype: DTypeLike | None) -> NDArray[Any]:
    element = element_type(space, dtype)
    given = integers("indexes", indexes)
    out = _allocate(space, given.size, element)
    flat = given.reshape(-1)
    lowest = int(flat.min(initial=0))
    count = space.count() if lowest < 0 else 0
    if lowest < -count:
        raise IndexError(
            f"index {brief_number(lowest)} is out of range for {brief_number(count)} arrangements"
        )
    if flat.dtype == object or count >= 2**64:
        exact = [index + count if index < 0 else index for index in flat.tolist()]
        _core.take_integers(space, exact, out)
    else:
        # Always a copy: the core must see the indexes that it checked, whatever other threads do.
        words = flat.astype(np.uint64)
        if lowest < 0:
            words[flat < 0] += np.uint64(count)
        _core.take_words(space, words, out)
    return _in_byte_order(out, element).reshape(*given.shape, space.width)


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


def element_type(space: _core.Space, dtype: DTypeLike | None) -> np.dtype[Any]:
    largest = max(space.symbols - 1, 0)
    element = np.min_scalar_type(largest) if dtype is None else np.dtype(dtype)
    if element.kind not in "iu":
        raise TypeError(f"dtype is {element}, but positions need an integer type")
    if np.iinfo(element.name).max < largest:
        raise ValueError(f"dtype {element} cannot hold positions up to {largest}: use a wider one")
    return element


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


def check_out(out: object, shape: tuple[int, ...], element: np.dtype[Any]) -> None:
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if out.shape != shape:
        raise ValueError(f"out has shape {out.shape}, but the result has shape {shape}")
    if out.dtype != element:
        raise TypeError(f"out has dtype {out.dtype}, but the result has dtype {element}")
    if not out.flags.writeable:
        raise ValueError("out is read-only")


def check_fits(rows: int, width: int, entry_bytes: int) -> None:
    size = rows * width * entry_bytes
    if size > (most := _memory.most_bytes()):
        raise _core.LimitError(
            f"{brief_number(rows)} rows of {width} need {brief_number(size)} bytes, past the "
            f"limit of {most} that memory sets: use batches() to get fewer rows at a time"
        )


def _allocate(space: _core.Space, rows: int, element: np.dtype[Any]) -> NDArray[Any]:
    check_fits(rows, space.width, element.itemsize)
    return np.empty((rows, space.width), element.newbyteorder("="))


def _read(
    reader: _core.RowReader, space: _core.Space, rows: int, element: np.dtype[Any]
) -> NDArray[Any]:
    out = _allocate(space, rows, element)
    reader.read(out)
    return _in_byte_order(out, element)


def _in_byte_order(native: NDArray[Any], element: np.dtype[Any]) -> NDArray[Any]:
    return native if element.isnative else native.byteswap(inplace=True).view(element)
