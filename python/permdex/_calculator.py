"""A cursor over a sequence of arrangements."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Generic, SupportsIndex, TypeVar

from ._description import brief_number
from ._families import permutations
from ._seeds import Seed
from ._sequence import Arrangements

T = TypeVar("T")


class Calculator(Generic[T]):
    """A cursor over any family, order, slice or shuffle. It pickles with its position.

    It sits between two arrangements: next() gives the one after it and prev() the one before, and
    each moves past what it gives. A call that raises does not move it.

    >>> import permdex
    >>> calc = Calculator(permdex.derangements("ABC"))
    >>> calc.next(), calc.next(), calc.next()
    (('B', 'C', 'A'), ('C', 'A', 'B'), None)
    """

    def __init__(self, arrangements: Arrangements[T]) -> None:
        if not isinstance(arrangements, Arrangements):
            kind = type(arrangements).__name__
            if hasattr(arrangements, "parts"):
                raise TypeError(
                    "Calculator takes no chain: give it one of the .parts, or index the chain"
                )
            raise TypeError(
                f"Calculator takes Arrangements, not {kind}: for items use calculator()"
            )
        self._arrangements = arrangements
        self._cursor = arrangements._cursor()

    @property
    def size(self) -> int:
        """The number of arrangements."""
        return self._arrangements.size

    @property
    def position(self) -> int:
        """The index of what next() would give; size after the last."""
        return self._cursor.position

    def next(self) -> tuple[T, ...] | None:
        """None after the last."""
        return self._step(forward=True)

    def prev(self) -> tuple[T, ...] | None:
        """None before the first."""
        return self._step(forward=False)

    def _step(self, *, forward: bool) -> tuple[T, ...] | None:
        row = self._arrangements._step(self._cursor, forward)
        return None if row is None else self._arrangements._shown(row)

    def reset(self) -> None:
        """Back to before the first."""
        self._cursor.reset()

    def set_next(self, index: SupportsIndex) -> None:
        """Moves to just before this index, which counts from 0."""
        self._cursor.set_next(index)

    def permutation_at(self, index: SupportsIndex) -> tuple[T, ...]:
        """The arrangement at an index. The cursor stays where it is."""
        return self._arrangements[index]

    def random(self, seed: Seed | None = None) -> tuple[T, ...]:
        """An exactly uniform arrangement. The cursor stays where it is."""
        return self._arrangements.random(seed)

    def __repr__(self) -> str:
        return f"<permdex.Calculator at {brief_number(self.position)} of {self._arrangements!r}>"

    def __reduce__(self) -> tuple[object, ...]:
        return restore_calculator, (self._arrangements, self.position)


def calculator(
    items: Iterable[T],
    k: SupportsIndex | None = None,
    order: str = "lexicographic",
    *,
    r: SupportsIndex | None = None,
) -> Calculator[T]:
    """A cursor over permutations(items, k, order).

    >>> calc = calculator("ABCD", 3)
    >>> calc.set_next(5)
    >>> calc.next()
    ('A', 'D', 'C')
    """
    return Calculator(permutations(items, k, order, r=r))


def restore_calculator(arrangements: Arrangements[T], position: int) -> Calculator[T]:
    """Pickles name this function, so it keeps its module, its name and its arguments."""
    calc = Calculator(arrangements)
    if position > 0:
        # The place after the last has no index of its own.
        calc.set_next(position - 1)
        calc.next()
    return calc
