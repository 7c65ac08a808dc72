"""Rows as a Dask array. A task is a description and an index range: no items and no rows."""

from __future__ import annotations

import sys
from functools import lru_cache
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _arrays, _core
from ._description import Description, brief_number

if TYPE_CHECKING:
    import dask.array

# Dask keeps a task for each chunk, and its scheduler struggles with more.
MOST_CHUNKS = 1_000_000


def to_dask(
    description: Description, space: _core.Space, chunk_rows: SupportsIndex, dtype: DTypeLike | None
) -> dask.array.Array:
    try:
        import dask.array as da
    except ImportError as error:
        raise ImportError("to_dask() needs Dask: pip install 'permdex[dask]'") from error

    size, count = _arrays.positive("chunk_rows", chunk_rows), space.count()
    element = _arrays.element_type(space, dtype)
    if count > min(size * MOST_CHUNKS, sys.maxsize):
        raise _core.LimitError(
            f"{brief_number(count)} rows are past the limit of {MOST_CHUNKS} chunks and "
            f"{sys.maxsize} rows: use larger chunks, or a slice or shard"
        )
    heights = tuple(min(size, count - first) for first in range(0, count, size)) or (0,)
    rows: da.Array = da.map_blocks(  # type: ignore[no-untyped-call]
        _Chunks(description, size, element),
        chunks=(heights, (space.width,)),
        meta=np.empty((0, 0), element),
    )
    return rows


class _Chunks:
    # Dask names the tasks after this. Its own argument for that differs from version to version.
    __name__ = "permdex"

    def __init__(self, description: Description, size: int, element: np.dtype[Any]) -> None:
        self._description, self._size, self._element = description, size, element

    def __call__(self, block_id: tuple[int, int]) -> NDArray[Any]:
        space = _space_of(self._description)
        first = block_id[0] * self._size
        part = space.slice(first, min(first + self._size, space.count()))
        return _arrays.to_numpy(part, self._element)


@lru_cache(maxsize=4)
def _space_of(description: Description) -> _core.Space:
    """A worker makes a space's tables once for all its chunks."""
    return description.space()
