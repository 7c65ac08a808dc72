"""The user's items: holding them, and finding which of them equal a given object."""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import cycle, islice
from typing import Any, Generic, TypeVar

from . import _core

T = TypeVar("T")

# A tuple is quicker to pick from than a range, and up to here costs little.
_MOST_EXPANDED = 10_000


def collect(iterable: Iterable[T], *, keep_range: bool = True) -> Sequence[T]:
    """The items as a tuple; a range stays a range."""
    return _core.collect(iterable, keep_range)


def length(items: Sequence[object]) -> int:
    """As len(), and for a range of any size."""
    if isinstance(items, range) and items:
        return (items[-1] - items.start) // items.step + 1
    return len(items)


class ItemList(Generic[T]):
    """One list of items. Nothing is compared until it must be."""

    def __init__(self, values: Sequence[T]) -> None:
        self.values = values
        self.for_rows = tuple(values) if length(values) <= _MOST_EXPANDED else values

    @cached_property
    def classes(self) -> _core.ItemClasses | None:
        """None if the items are known to differ."""
        return None if isinstance(self.values, range) else self._equal.classes

    def class_of(self, item: Any) -> int:  # noqa: ANN401
        if not isinstance(self.values, range):
            if (found := self._equal.class_of(item)) is not None:
                return found
        else:
            # A range finds an int at once, but searches through itself for anything else.
            with suppress(TypeError, ValueError, OverflowError):
                if (number := int(item)) == item:
                    return self.values.index(number)
        raise ValueError(f"{reprlib.repr(item)} is not one of the items")

    def first_position_of(self, item: object) -> int:
        which = self.class_of(item)
        return which if isinstance(self.values, range) else self._equal.first_positions[which]

    @cached_property
    def _equal(self) -> EqualItems[T]:
        return EqualItems(self.values)


class Items(Generic[T]):
    """Shared by a sequence and all that is made from it: one list, or a product's lists."""

    def __init__(self, lists: Iterable[Sequence[T]]) -> None:
        self.lists = tuple(map(ItemList, lists))
        self.for_rows = tuple(each.for_rows for each in self.lists)

    @cached_property
    def is_one_list(self) -> bool:
        """Whether a position stands for the same item at every place."""
        lists = self.for_rows
        return bool(lists) and all(_are_same_items(each, lists[0]) for each in lists[1:])

    def rank(self, space: _core.Space, arrangement: Iterable[object]) -> int:
        return space.rank(*self._classes_of(space, arrangement))

    def has(self, space: _core.Space, arrangement: Iterable[object]) -> bool:
        try:
            space.any_index(*self._classes_of(space, arrangement))
        except _core.LimitError:
            raise
        except ValueError:
            return False
        return True

    def count(self, space: _core.Space, arrangement: Iterable[object]) -> int:
        """For an arrangement that rank() accepts."""
        return space.matches(*self._classes_of(space, arrangement))

    def _classes_of(
        self, space: _core.Space, arrangement: Iterable[object]
    ) -> tuple[list[_core.ItemClasses | None], list[int]]:
        given = tuple(islice(arrangement, space.width + 1))
        if len(given) > space.width:
            raise ValueError(f"the arrangement must have {space.width} items, but has more")
        row = [each.class_of(item) for each, item in zip(cycle(self.lists), given)]
        return [each.classes for each in self.lists], row


class EqualItems(Generic[T]):
    """Classes of equal items, numbered by first appearance."""

    def __init__(self, items: Iterable[T]) -> None:
        self.firsts: list[T] = []
        self._hashable: dict[object, int] = {}
        self._unhashable: list[int] = []
        self.first_positions: list[int] = []
        self.of_each = tuple(self._add(position, item) for position, item in enumerate(items))
        self.classes = _core.ItemClasses(self.of_each)

    def class_of(self, item: object) -> int | None:
        candidates: Iterable[int] = self._unhashable
        try:
            if (found := self._hashable.get(item)) is not None:
                return found
        except TypeError:
            # An unhashable object can equal a hashable one, as a set does a frozenset.
            candidates = range(len(self.firsts))
        return next((which for which in candidates if _same(self.firsts[which], item)), None)

    def _add(self, position: int, item: T) -> int:
        if (found := self.class_of(item)) is not None:
            return found
        which = len(self.firsts)
        self.firsts.append(item)
        self.first_positions.append(position)
        try:
            self._hashable[item] = which
        except TypeError:
            self._unhashable.append(which)
        return which


def _are_same_items(left: Sequence[object], right: Sequence[object]) -> bool:
    if isinstance(left, range) and isinstance(right, range):
        return left == right
    return len(left) == len(right) and all(map(_same, left, right))


def _same(left: object, right: object) -> bool:
    try:
        return left is right or bool(operator.eq(left, right))
    except ValueError:  # NumPy arrays have no single answer, and so equal only themselves
        return False
