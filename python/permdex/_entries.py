"""What the entries of an array of rows are, and making or checking the array that holds them."""

from collections.abc import Callable, Sequence
from math import prod
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._description import brief_number
from ._values import Values, checked_dtype

# Fills a C-contiguous, two-dimensional array of integers with rows of positions.
Writer = Callable[[NDArray[Any]], None]


class Entries:
    """Positions, or given the lists the items themselves. It pickles, for Dask."""

    def __init__(
        self,
        space: _core.Space,
        lists: Sequence[Sequence[Any]] | None,
        dtype: DTypeLike | None,
        out: object = None,
        *,
        must_keep_values: bool = True,
    ) -> None:
        if dtype is None and isinstance(out, np.ndarray):
            dtype = out.dtype
        self._width = space.width
        self._values = None if lists is None else Values(lists, dtype, must_keep_values)
        if self._values is None:
            self._positions = element_type(space, np.intp if dtype is None else dtype)
        else:
            self._positions = element_type(space, None)
        self.dtype = self._positions if self._values is None else self._values.dtype
        self.row_shape = (space.width, *(() if self._values is None else self._values.item_shape))

    def make(
        self, shape: tuple[int, ...], write: Writer, out: NDArray[Any] | None = None
    ) -> NDArray[Any]:
        """An array with a row at each place in this shape."""
        rows = prod(shape)
        if out is not None:
            check_out(out, (*shape, *self.row_shape), self.dtype)
        if out is not None and out.flags.c_contiguous and out.flags.aligned:
            self._fill(np.asarray(out).reshape(rows, *self.row_shape), write)
            return out
        scratch = 0 if self._values is None else self._positions.itemsize
        check_fits(rows, self._width, self.dtype.itemsize * prod(self.row_shape[1:]) + scratch)
        flat = np.empty((rows, *self.row_shape), self.dtype)
        self._fill(flat, write)
        made = flat if len(shape) == 1 else flat.reshape((*shape, *self.row_shape))
        if out is None:
            return made
        out[...] = made
        return out

    def make_by_place(self, write: Writer, rows: int, out: NDArray[Any] | None) -> NDArray[Any]:
        """A column-major array, of which `write` is given the transpose."""
        if out is None:
            scratch = 0 if self._values is None else self._positions.itemsize
            check_fits(rows, self._width, self.dtype.itemsize * prod(self.row_shape[1:]) + scratch)
            out = np.empty((rows, *self.row_shape), self.dtype, order="F")
        check_out(out, (rows, *self.row_shape), self.dtype)
        plain = np.asarray(out)
        is_straight = out.flags.f_contiguous and out.flags.aligned and self.dtype.isnative
        if self._values is None and is_straight:
            write(plain.T)
            return out
        positions = np.empty((self._width, rows), self._positions.newbyteorder("="))
        write(positions)
        if self._values is None:
            plain[...] = positions.T
        else:
            self._values.look_up(positions.T, plain)
        return out

    def _fill(self, flat: NDArray[Any], write: Writer) -> None:
        if self._values is not None:
            positions = np.empty(flat.shape[:2], self._positions)
            write(positions)
            self._values.look_up(positions, flat)
        elif self.dtype.isnative:
            write(flat)
        else:
            write(flat.view(self.dtype.newbyteorder("=")))
            flat.byteswap(inplace=True)


def element_type(space: _core.Space, dtype: DTypeLike | None) -> np.dtype[Any]:
    """With no dtype, the narrowest that will do."""
    largest = max(space.symbols - 1, 0)
    element = np.min_scalar_type(largest) if dtype is None else checked_dtype(dtype)
    if element.kind not in "iu":
        raise TypeError(f"dtype is {element}, but positions need an integer type")
    if np.iinfo(element.name).max < largest:
        raise ValueError(f"dtype {element} cannot hold positions up to {largest}: use a wider one")
    return element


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
    if size > (most := _core.most_bytes()):
        raise _core.LimitError(
            f"{brief_number(rows)} rows of {width} need {brief_number(size)} bytes, past the "
            f"limit of {most} that memory sets: use batches() to get fewer rows at a time"
        )
