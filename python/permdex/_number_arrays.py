"""A shuffled range as NumPy arrays."""

from math import prod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._arrays import integers
from ._description import brief_number
from ._entries import check_fits, check_out
from ._items import length
from ._values import checked_dtype

# So that the working copies stay small beside the result.
_AT_ONCE = 16_000


def numbers(
    shuffle: _core.Shuffle,
    n: int,
    part: range,
    indexes: ArrayLike | None,
    dtype: DTypeLike | None,
    out: NDArray[Any] | None,
) -> NDArray[Any]:
    """The entries of a part of the shuffle at these indexes into it, or all of them."""
    element = _number_type(n, out.dtype if dtype is None and isinstance(out, np.ndarray) else dtype)
    given = None if indexes is None else _checked_indexes(length(part), indexes)
    shape = (length(part),) if given is None else given.shape
    if out is None:
        check_fits(prod(shape), 1, 48 if element.kind == "O" else element.itemsize)
        out = np.empty(shape, element)
    check_out(out, shape, element)
    if given is not None and np.may_share_memory(given, out):
        given = given.copy()
    for first in range(0, out.size, _AT_ONCE):
        last = min(first + _AT_ONCE, out.size)
        some = np.arange(first, last) if given is None else given.flat[first:last]
        (out if out.ndim == 1 else out.flat)[first:last] = _at(shuffle, n, part, some)
    return out


def _at(shuffle: _core.Shuffle, n: int, part: range, indexes: NDArray[Any]) -> NDArray[Any]:
    """It may write over the indexes."""
    if n > 2**63:
        return np.array([shuffle.at(part[index]) for index in indexes.tolist()], object)
    values = indexes.astype(np.int64, copy=False)
    if values.min() < 0:
        values.view(np.uint64)[values < 0] += np.uint64(length(part))
    if part.step != 1 and length(part) > 1:
        values *= part.step
    values += part.start
    shuffle.replace(values.view(np.uint64))
    return values


def _checked_indexes(size: int, indexes: ArrayLike) -> NDArray[Any]:
    given = integers("indexes", indexes)
    for index in map(int, (given.min(), given.max()) if given.size else ()):
        if not -size <= index < size:
            raise IndexError(
                f"index {brief_number(index)} is out of range for {brief_number(size)} numbers"
            )
    return given


def _number_type(n: int, dtype: DTypeLike | None) -> np.dtype[Any]:
    element = checked_dtype(dtype if dtype is not None else np.int64 if n <= 2**63 else object)
    if element.kind not in "iuO":
        raise TypeError(f"dtype is {element}, but the numbers need an integer type")
    if element.kind != "O" and np.iinfo(element.name).max < n - 1:
        raise ValueError(
            f"dtype {element} cannot hold numbers up to {brief_number(n - 1)}: use a wider one"
        )
    return element
