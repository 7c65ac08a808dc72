"""The user's items: holding them, and finding which of them equal a given object."""

from __future__ import annotations

import operator
import reprlib
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import cycle, islice
from numbers import Integral, Number
from typing import Any, Generic, SupportsIndex, TypeVar, cast

from . import _core

T = TypeVar("T")

# A tuple is quicker to pick from than a range, and up to here costs little.
_MOST_EXPANDED = 10_000

# Asking whether a type is a Mapping is slow.
_PLAIN_LISTS = {list, range, str, tuple}


class Lines(Sequence[Any]):
    """All the rows of a frame. They are made only when something asks for them."""

    permdex_table: Any


def collect(iterable: Iterable[T], *, keep_range: bool = True) -> Sequence[T]:
    """The items as a tuple; a range stays a range, and a set is sorted."""
    if type(iterable) not in _PLAIN_LISTS:
        if keep_range and isinstance(iterable, Lines):
            return iterable
        _refuse_if_ambiguous(iterable)
    return _core.collect(iterable, keep_range)


def _refuse_if_ambiguous(given: Iterable[object]) -> None:
    if is_frame(given):
        raise TypeError(
            "a data frame could stand for its rows or its columns: "
            "pass permdex.rows(frame) or frame.columns"
        )
    if isinstance(given, Counter) and set(given.values()) - {1}:
        raise TypeError(
            "a Counter could stand for each item as often as it counts it, or once: "
            "pass counter.elements() or counter.keys()"
        )


def collect_multiset(given: Iterable[T]) -> Sequence[T]:
    """For the families that are about equal items, where a Counter has only one meaning."""
    if isinstance(given, Counter):
        return collect(given.elements())
    counts = [*given.values()] if isinstance(given, Mapping) else []
    if all(isinstance(each, Integral) for each in counts) and set(counts) - {1}:
        raise TypeError(
            "the dict's values could be counts of its keys: pass Counter(d) or d.keys()"
        )
    return collect(given, keep_range=False)


def in_fixed_order(given: Iterable[Any]) -> tuple[Any, ...]:
    """A set's own order differs from one process to the next, and so would each index.

    The core calls this.
    """
    with suppress(TypeError):
        items = sorted(given)
        # Sets of sets, and NaN, sort without complaint but to no one order.
        if all(map(operator.lt, items, items[1:])):
            return tuple(items)
    raise TypeError(
        f"the set {reprlib.repr(given)} has no fixed order, and its items cannot be sorted: "
        "pass a list, such as sorted(items, key=repr)"
    )


def is_frame(value: object) -> bool:
    return type(value).__name__.endswith("DataFrame")


def table_of(lists: Sequence[Sequence[object]]) -> Any:  # noqa: ANN401
    """The table that all the items are records of, or None."""
    if not lists or not lists[0] or type(lists[0][0]).__module__ != "permdex._frames":
        return getattr(lists[0], "permdex_table", None) if len(lists) == 1 else None
    if len(lists) == 1 and isinstance(lists[0], Lines):
        return lists[0].permdex_table
    tables = {getattr(item, "permdex_table", None) for each in lists for item in each}
    return tables.pop() if len(tables) == 1 else None


def length(items: Sequence[object]) -> int:
    """As len(), and for a range of any size."""
    try:
        return len(items)
    except OverflowError:
        assert isinstance(items, range)
        return (items[-1] - items.start) // items.step + 1


class ItemList(Generic[T]):
    """One list of items. Nothing is compared until it must be."""

    def __init__(self, values: Sequence[T]) -> None:
        self.values = values

    @cached_property
    def classes(self) -> _core.ItemClasses | None:
        """None if the items are known to differ."""
        if isinstance(self.values, Lines) and self.values.permdex_table.has_own_labels:
            return None
        return None if isinstance(self.values, range) else self._equal.classes

    @property
    def has_repeats(self) -> bool:
        return self.classes is not None and len(self._equal.firsts) < len(self.values)

    def class_of(self, item: Any) -> int | None:  # noqa: ANN401
        if not isinstance(self.values, range):
            return self._equal.class_of(item)
        # A range finds an int at once, but searches through itself for anything else.
        if type(item) is int:
            return self.values.index(item) if item in self.values else None
        with suppress(TypeError, ValueError, OverflowError):
            if (number := int(item)) == item:
                return self.values.index(number)
        return None

    def positions_of(self, item: object) -> Sequence[int]:
        if (which := self.class_of(item)) is None:
            return ()
        return (which,) if self.classes is None else self.classes.members(which)

    @cached_property
    def _equal(self) -> EqualItems[T]:
        return EqualItems(self.values)


class Shape:
    """How a row goes out and comes back, where that is not as a tuple."""

    # What the rows that it shows are made from.
    for_rows: tuple[Sequence[Any], ...]

    show: Callable[[Any], Any]

    def read(self, value: object) -> object:
        """What is not of this shape is passed on as it is."""
        raise NotImplementedError


class Items(Generic[T]):
    """Shared by a sequence and all that is made from it: one list, or a product's lists."""

    has_groups = False
    # Of a product's lists.
    names: tuple[str, ...] = ()
    for_rows: tuple[Sequence[Any], ...]

    def __init__(self, lists: Iterable[Sequence[T]]) -> None:
        self._given = self.for_rows = lists = tuple(lists)
        for each in lists:
            if type(each) is range:
                self.for_rows = tuple(map(_expanded, lists))
                break
        # What an entry stands for in an array of values, and to a machine.
        self.for_values = self.for_machines = self.for_rows

    @cached_property
    def lists(self) -> tuple[ItemList[T], ...]:
        return tuple(map(ItemList, self._given))

    def shape(self, space: _core.Space, *, merges_equal: bool) -> Shape | None:
        """That of a data frame, if all the items are rows of one."""
        if (table := table_of(self.for_rows)) is None:
            return None
        return cast("Shape", table.shape(self, space, merges_equal=merges_equal))

    def lists_for_array(self, values: bool | None) -> tuple[Sequence[Any], ...] | None:
        """What an array's entries are looked up in, or None if they are positions."""
        if values is None and self._could_pass_for_positions:
            raise TypeError(
                "the items are numbers, so an array could hold them or their positions: "
                "pass values=True for the items, or values=False for positions in .items"
            )
        return self.for_values if values else None

    @cached_property
    def _could_pass_for_positions(self) -> bool:
        return any(map(_are_other_numbers, self.for_values))

    def place_of(self, place: Any) -> int:  # noqa: ANN401
        if not isinstance(place, SupportsIndex):
            raise TypeError(
                f"the place {reprlib.repr(place)} must be an integer, not {type(place).__name__}"
            )
        return operator.index(place)

    @property
    def is_one_list(self) -> bool:
        """Whether a position stands for the same item at every place."""
        return len(self.lists) == 1 or self._are_lists_equal

    @cached_property
    def _are_lists_equal(self) -> bool:
        lists = self.for_rows
        return bool(lists) and all(_are_same_items(each, lists[0]) for each in lists[1:])

    def equal(self, other: Items[Any]) -> bool:
        mine, theirs = self.for_rows, other.for_rows
        is_alike = len(mine) == len(theirs) and self.names == other.names
        return is_alike and all(map(_are_same_items, mine, theirs))

    def rank(self, space: _core.Space, arrangement: Iterable[object]) -> int:
        return space.rank(self._classes, self._required_classes(space, arrangement))

    def check(
        self, space: _core.Space, arrangement: Iterable[object]
    ) -> list[tuple[int | None, list[int], str]]:
        return _core.check(space, self._classes, self._required_classes(space, arrangement))

    def _required_classes(self, space: _core.Space, arrangement: Iterable[object]) -> list[int]:
        given = tuple(islice(arrangement, space.width + 1))
        if len(given) > space.width:
            raise ValueError(f"the arrangement must have {space.width} items, but has more")
        row = self._classes_of(given)
        if len(row) < len(given):
            raise ValueError(f"{reprlib.repr(given[len(row)])} is not one of the items")
        return row

    def find(self, space: _core.Space, arrangement: Iterable[object]) -> int | None:
        """None if it is not there. What the user's own code raises is passed on."""
        row = self._row_for(space, arrangement)
        return None if row is None else space.find(self._classes, row)

    def has(self, space: _core.Space, arrangement: Iterable[object]) -> bool:
        row = self._row_for(space, arrangement)
        return row is not None and bool(space.one_if_any(self._classes, row))

    def count(self, space: _core.Space, arrangement: Iterable[object]) -> int:
        row = self._row_for(space, arrangement)
        if row is None or not space.one_if_any(self._classes, row):
            return 0
        return space.matches(self._classes, row)

    def _row_for(self, space: _core.Space, arrangement: Iterable[object]) -> list[int] | None:
        given = tuple(islice(arrangement, space.width + 1))
        if len(given) != space.width or len(row := self._classes_of(given)) < len(given):
            return None
        return row

    @property
    def _classes(self) -> list[_core.ItemClasses | None]:
        return [each.classes for each in self.lists]

    def _classes_of(self, given: Iterable[object]) -> list[int]:
        """Up to the first that is not one of the items."""
        row = []
        for each, item in zip(cycle(self.lists), given):
            if (which := each.class_of(item)) is None:
                break
            row.append(which)
        return row


class NamedLists(Items[T], Shape):
    """The lists of a product whose rows are dicts."""

    def __init__(self, lists: Iterable[Sequence[T]], names: tuple[str, ...]) -> None:
        super().__init__(lists)
        self.names, self.show = names, _core.dict_maker(names)

    def shape(self, space: _core.Space, *, merges_equal: bool) -> Shape:
        return self

    def place_of(self, place: Any) -> int:  # noqa: ANN401
        if not isinstance(place, str):
            return super().place_of(place)
        if place not in self.names:
            raise ValueError(f"{place!r} is not a list: they are {reprlib.repr(self.names)}")
        return self.names.index(place)

    def read(self, value: object) -> object:
        if not isinstance(value, Mapping):
            return value
        if set(value) != set(self.names):
            raise ValueError(f"the row has the keys {tuple(value)}, but must have {self.names}")
        return tuple(value[name] for name in self.names)


class EqualItems(Generic[T]):
    """Classes of equal items, numbered by first appearance."""

    def __init__(self, items: Iterable[T]) -> None:
        self.firsts: list[T] = []
        self._hashable: dict[object, int] = {}
        self._unhashable: list[int] = []
        # Dicts and lists of plain values, as rows of a table are, by a hash of what they hold.
        self._records: dict[object, list[int]] = {}
        self.of_each = tuple(map(self._add, items))

    @cached_property
    def classes(self) -> _core.ItemClasses:
        return _core.ItemClasses(self.of_each)

    def class_of(self, item: object) -> int | None:
        candidates: Iterable[int] = self._unhashable
        try:
            if (found := self._hashable.get(item)) is not None:
                return found
        except TypeError:
            # An unhashable object can equal a hashable one, as a set does a frozenset.
            candidates = range(len(self.firsts))
            if (record := _as_record(item)) is not None:
                candidates = [*self._records.get(record, ()), *self._unhashable]
        return next((which for which in candidates if _same(self.firsts[which], item)), None)

    def _add(self, item: T) -> int:
        if (found := self.class_of(item)) is not None:
            return found
        which = len(self.firsts)
        self.firsts.append(item)
        try:
            self._hashable[item] = which
        except TypeError:
            record = _as_record(item)
            (self._unhashable if record is None else self._records.setdefault(record, [])).append(
                which
            )
        return which


def _expanded(values: Sequence[Any]) -> Sequence[Any]:
    return tuple(values) if type(values) is range and length(values) <= _MOST_EXPANDED else values


def _are_other_numbers(items: Sequence[Any]) -> bool:
    """Whether they are all numbers, and not just their own positions."""
    if isinstance(items, range):
        return items != range(length(items))
    # NumPy's bool is no Number.
    kinds = {kind for kind in map(type, items) if not kind.__name__.startswith("bool")}
    return all(issubclass(kind, Number) for kind in kinds) and any(
        map(operator.ne, items, range(len(items)))
    )


def _as_record(item: object) -> int | None:
    with suppress(TypeError):
        if type(item) is dict:
            return hash(frozenset(item.items()))
        if type(item) is list:
            return hash(tuple(item))
    return None


def _are_same_items(left: Sequence[object], right: Sequence[object]) -> bool:
    if isinstance(left, range) and isinstance(right, range):
        return left == right
    return len(left) == len(right) and all(map(_same, left, right))


def _same(left: object, right: object) -> bool:
    try:
        return left is right or bool(operator.eq(left, right))
    except (ValueError, TypeError):
        # NumPy arrays have no single answer and pandas' NA has none, so they equal only themselves.
        return False
