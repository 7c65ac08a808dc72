"""A shuffled range as NumPy arrays."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core
from ._arrays import integers
from ._description import brief_number
from ._entries import check_fits, check_out
from ._items import length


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
    given = _checked_indexes(length(part), indexes)
    if out is not None:
        check_out(out, given.shape, element)
    if n > 2**63:
        values = np.array([shuffle.at(part[index]) for index in given.reshape(-1).tolist()], object)
    else:
        values = given.astype(np.int64, order="C").reshape(-1)
        if indexes is not None:
            values.view(np.uint64)[values < 0] += np.uint64(length(part))
        values *= part.step if length(part) > 1 else 1
        values += part.start if part else 0
        shuffle.replace(values.view(np.uint64))
    if out is None:
        return values.astype(element, copy=False).reshape(given.shape)
    out[...] = values.reshape(given.shape)
    return out


def _checked_indexes(size: int, indexes: ArrayLike | None) -> NDArray[Any]:
    if indexes is None:
        check_fits(size, 1, 24)
        return np.arange(size)
    given = integers("indexes", indexes)
    for index in map(int, (given.min(), given.max()) if given.size else ()):
        if not -size <= index < size:
            raise IndexError(
                f"index {brief_number(index)} is out of range for {brief_number(size)} numbers"
            )
    return given


def _number_type(n: int, dtype: DTypeLike | None) -> np.dtype[Any]:
    element = np.dtype(dtype if dtype is not None else np.int64 if n <= 2**63 else object)
    if element.kind not in "iuO":
        raise TypeError(f"dtype is {element}, but the numbers need an integer type")
    if element.kind != "O" and np.iinfo(element.name).max < n - 1:
        raise ValueError(
            f"dtype {element} cannot hold numbers up to {brief_number(n - 1)}: use a wider one"
        )
    return element
