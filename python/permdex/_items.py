"""The user's items: holding them, and finding which of them equal a given object."""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, Generic, TypeVar, cast

from . import _core

T = TypeVar("T")

# A tuple is quicker to pick from than a range, and up to here costs little.
_MOST_EXPANDED = 10_000


def collect(iterable: Iterable[T], *, keep_range: bool = True) -> Sequence[T]:
    """The items as a tuple; a range stays a range."""
    if keep_range and isinstance(iterable, range):
        return cast("Sequence[T]", iterable)
    items = tuple(islice(iterable, _core.most_width + 1))
    if len(items) > _core.most_width:
        raise _core.LimitError(f"the number of items is past the limit of {_core.most_width}")
    return items


def length(items: Sequence[object]) -> int:
    """As len(), and for a range of any size."""
    if isinstance(items, range) and items:
        return (items[-1] - items.start) // items.step + 1
    return len(items)


class Items(Generic[T]):
    """Shared by a sequence and all that is made from it. Nothing is compared until it must be."""

    def __init__(self, values: Sequence[T]) -> None:
        self.values = values
        self.for_rows = tuple(values) if length(values) <= _MOST_EXPANDED else values
        self._equal: EqualItems[T] | None = None

    def rank(self, space: _core.Space, arrangement: Iterable[object]) -> int:
        row = self._classes_of(space, arrangement)
        return space.rank(row) if self._equal is None else self._equal.classes.rank(space, row)

    def has(self, space: _core.Space, arrangement: Iterable[object]) -> bool:
        try:
            row = self._classes_of(space, arrangement)
            if self._equal is None:
                space.rank(row)
            else:
                self._equal.classes.any_index(space, row)
        except _core.LimitError:
            raise
        except ValueError:
            return False
        return True

    def count(self, space: _core.Space, arrangement: Iterable[object]) -> int:
        """For an arrangement that rank() accepts."""
        row = self._classes_of(space, arrangement)
        return 1 if self._equal is None else self._equal.classes.count(space, row)

    def _classes_of(self, space: _core.Space, arrangement: Iterable[object]) -> list[int]:
        row = []
        for item in islice(arrangement, space.width + 1):
            found = self._class_of(item)
            if found is None:
                raise ValueError(f"{reprlib.repr(item)} is not one of the items")
            row.append(found)
        if len(row) > space.width:
            raise ValueError(f"the arrangement must have {space.width} items, but has more")
        return row

    def _class_of(self, item: Any) -> int | None:  # noqa: ANN401
        if isinstance(self.values, range):
            # A range finds an int at once, but searches through itself for anything else.
            with suppress(TypeError, ValueError, OverflowError):
                if (number := int(item)) == item:
                    return self.values.index(number)
            return None
        if self._equal is None:
            self._equal = EqualItems(self.values)
        return self._equal.class_of(item)


class EqualItems(Generic[T]):
    """Classes of equal items, numbered by first appearance."""

    def __init__(self, items: Iterable[T]) -> None:
        self.firsts: list[T] = []
        self._hashable: dict[object, int] = {}
        self._unhashable: list[int] = []
        self.classes = _core.ItemClasses([self._add(item) for item in items])

    def class_of(self, item: object) -> int | None:
        candidates: Iterable[int] = self._unhashable
        try:
            if (found := self._hashable.get(item)) is not None:
                return found
        except TypeError:
            # An unhashable object can equal a hashable one, as a set does a frozenset.
            candidates = range(len(self.firsts))
        return next((which for which in candidates if _same(self.firsts[which], item)), None)

    def _add(self, item: T) -> int:
        if (found := self.class_of(item)) is not None:
            return found
        which = len(self.firsts)
        self.firsts.append(item)
        try:
            self._hashable[item] = which
        except TypeError:
            self._unhashable.append(which)
        return which


def _same(left: object, right: object) -> bool:
    try:
        return left is right or bool(operator.eq(left, right))
    except ValueError:  # NumPy arrays have no single answer, and so equal only themselves
        return False
