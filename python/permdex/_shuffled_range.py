"""The numbers below n in an order set by a seed."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _core
from ._arguments import checked_length, positive
from ._description import brief_number, slice_code
from ._items import length
from ._seeds import Seed, checked_seed

if TYPE_CHECKING:
    import dask.array
    from numpy.typing import ArrayLike, DTypeLike, NDArray


class ShuffledRange(Sequence[int]):
    """An immutable sequence of int that is never stored, as shuffled_range() returns.

    Indexes are integers of any size, and a slice is another such sequence.
    """

    __slots__ = ("__weakref__", "_indexes", "_n", "_seed", "_shuffle")

    def __init__(self, n: int, seed: int, indexes: range) -> None:
        self._shuffle = _core.Shuffle(n, seed)
        self._n, self._seed, self._indexes = n, seed, indexes

    @property
    def size(self) -> int:
        """The exact number of entries, where len() stops at sys.maxsize."""
        return length(self._indexes)

    def __len__(self) -> int:
        return checked_length(self.size)

    def __bool__(self) -> bool:
        return bool(self._indexes)

    @overload
    def __getitem__(self, key: SupportsIndex, /) -> int: ...
    @overload
    def __getitem__(self, key: slice, /) -> ShuffledRange: ...
    def __getitem__(self, key: SupportsIndex | slice, /) -> int | ShuffledRange:
        if isinstance(key, slice):
            return ShuffledRange(self._n, self._seed, self._indexes[key])
        try:
            return self._shuffle.at(self._indexes[key])
        except IndexError:
            index, size = brief_number(operator.index(key)), brief_number(self.size)
            raise IndexError(f"index {index} is out of range for {size} numbers") from None

    def __iter__(self) -> Iterator[int]:
        return map(self._shuffle.at, self._indexes)

    def __reversed__(self) -> Iterator[int]:
        return iter(self[::-1])

    def __contains__(self, value: object) -> bool:
        return self._find(value) is not None

    def index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        """Where a number is, found without a search."""
        found = self._find(value)
        if found is None or found not in range(self.size)[start:stop]:
            shown = brief_number(value) if isinstance(value, int) else repr(value)
            raise ValueError(f"{shown} is not in this part of the shuffled range")
        return found

    def count(self, value: object) -> int:
        """1 if the number is here, and otherwise 0."""
        return int(value in self)

    def shard(self, i: SupportsIndex, m: SupportsIndex) -> ShuffledRange:
        """Part i of m, counted from 0: indexes size * i // m up to size * (i + 1) // m."""
        part, parts = operator.index(i), positive("the number of shards", m)
        if not 0 <= part < parts:
            raise IndexError(
                f"shard {brief_number(part)} is out of range: "
                f"valid shards are 0 to {brief_number(parts - 1)}"
            )
        return self[self.size * part // parts : self.size * (part + 1) // parts]

    def to_numpy(
        self, dtype: DTypeLike | None = None, *, out: NDArray[Any] | None = None
    ) -> NDArray[Any]:
        """All the numbers: by default as int64, or as objects if n is past 2**63.

        >>> shuffled_range(10**9, 7)[5:6].to_numpy().tolist()
        [555470391]
        """
        from . import _number_arrays

        return _number_arrays.numbers(self._shuffle, self._n, self._indexes, None, dtype, out)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("the numbers are not stored, so an array of them is always a copy")
        from ._values import checked_dtype

        return (
            self.to_numpy()
            if dtype is None
            else self.to_numpy().astype(checked_dtype(dtype), copy=False)
        )

    def take(
        self, indexes: ArrayLike, dtype: DTypeLike | None = None, *, out: NDArray[Any] | None = None
    ) -> NDArray[Any]:
        """The numbers at these indexes, which may be negative, of any size and in any shape."""
        from . import _number_arrays

        return _number_arrays.numbers(self._shuffle, self._n, self._indexes, indexes, dtype, out)

    def batches(
        self, size: SupportsIndex, dtype: DTypeLike | None = None
    ) -> Iterator[NDArray[Any]]:
        """to_numpy() in new arrays of this size; the last may be shorter."""
        each, _ = positive("size", size), self[:0].to_numpy(dtype)
        return (self[at : at + each].to_numpy(dtype) for at in range(0, self.size, each))

    def to_dask(
        self, chunk_size: SupportsIndex, dtype: DTypeLike | None = None
    ) -> dask.array.Array:
        """to_numpy() as a lazy Dask array. Each worker makes its own chunks."""
        from . import _dask

        size, make = positive("chunk_size", chunk_size), partial(_numbers_between, self, dtype)
        return _dask.in_chunks(make, self.size, size, make(0, 0))

    def __eq__(self, other: object) -> bool:
        """Whether the two are the same part of the same shuffle."""
        if not isinstance(other, ShuffledRange):
            return NotImplemented
        return self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __repr__(self) -> str:
        part = "" if self._indexes == range(self._n) else slice_code(self._indexes)
        return f"permdex.shuffled_range({brief_number(self._n)}, {self._seed}){part}"

    def __reduce__(self) -> tuple[object, ...]:
        return restore_shuffled_range, (self._n, self._seed, self._indexes)

    def _find(self, value: Any) -> int | None:  # noqa: ANN401
        with suppress(TypeError, ValueError, OverflowError):
            if (number := int(value)) == value:
                return self._indexes.index(self._shuffle.index(number))
        return None


def _numbers_between(
    numbers: ShuffledRange, dtype: DTypeLike | None, first: int, last: int
) -> NDArray[Any]:
    return numbers[first:last].to_numpy(dtype)


def shuffled_range(n: SupportsIndex, seed: Seed) -> ShuffledRange:
    """The numbers 0 to n - 1 in an order set by the seed, for any n. Not for cryptography.

    >>> order = shuffled_range(10**9, 7)
    >>> order[5], order.index(555470391)
    (555470391, 5)
    """
    return ShuffledRange(operator.index(n), checked_seed(seed), range(n))


def restore_shuffled_range(n: int, seed: int, indexes: range) -> ShuffledRange:
    """Pickles name this function, so it keeps its module, its name and its arguments."""
    return ShuffledRange(n, seed, indexes)
