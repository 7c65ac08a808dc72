"""Rows as a Dask array. A task is a description and an index range, with no rows."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from numpy.typing import NDArray

from . import _core
from ._description import brief_number

if TYPE_CHECKING:
    import dask.array

# Makes the rows from one index up to another.
Maker = Callable[[int, int], NDArray[Any]]

# Dask keeps a task for each chunk, and its scheduler struggles with more.
MOST_CHUNKS = 1_000_000


def in_chunks(make: Maker, count: int, size: int, empty: NDArray[Any]) -> dask.array.Array:
    try:
        import dask.array as da
    except ImportError as error:
        raise ImportError("to_dask() needs Dask: pip install 'permdex[dask]'") from error

    if count > min(size * MOST_CHUNKS, sys.maxsize):
        raise _core.LimitError(
            f"{brief_number(count)} rows are past the limit of {MOST_CHUNKS} chunks and "
            f"{sys.maxsize} rows: use larger chunks, or a slice or shard"
        )
    heights = tuple(min(size, count - first) for first in range(0, count, size)) or (0,)
    rows: da.Array = da.map_blocks(  # type: ignore[no-untyped-call]
        _Chunks(make, count, size),
        chunks=(heights, *((extent,) for extent in empty.shape[1:])),
        meta=empty,
    )
    return rows


class _Chunks:
    # Dask names the tasks after this. Its own argument for that differs from version to version.
    __name__ = "permdex"

    def __init__(self, make: Maker, count: int, size: int) -> None:
        self._make, self._count, self._size = make, count, size

    def __call__(self, block_id: tuple[int, ...]) -> NDArray[Any]:
        first = block_id[0] * self._size
        return self._make(first, min(first + self._size, self._count))
