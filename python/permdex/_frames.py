"""The rows of a pandas data frame as items, and arrangements of them as data frames."""

from __future__ import annotations

import pickle
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from functools import cached_property
from typing import Any

from . import _core
from ._items import EqualItems, Items, Shape, is_frame
from ._keys import with_one_nan
from ._warnings import warn

# pandas is optional, and is never imported here: a frame brings its own methods.
DataFrame = Any


def rows(frame: DataFrame) -> tuple[Record, ...]:
    """The rows of a pandas DataFrame, as items. Each arrangement of them is a data frame.

    A rule's `by` names a column. Groups have a further column `group`, and rounds `round`.

    >>> import pandas, permdex
    >>> trials = rows(pandas.DataFrame({"side": ["left", "left", "right"]}))
    >>> permdex.permutations(trials).where(permdex.rule.max_run(1, by="side"))[1]
        side
    1   left
    2  right
    0   left
    """
    if not is_frame(frame) or not hasattr(frame, "iloc"):
        raise TypeError(f"rows() takes a pandas DataFrame, not {type(frame).__name__}")
    if frame.columns.has_duplicates:
        twice = frame.columns[frame.columns.duplicated()][0]
        raise ValueError(f"two columns are called {twice!r}: rename one")
    return Table(frame.copy()).records()


class Table:
    """What the records of one frame share. Pickles name this class."""

    def __init__(self, frame: DataFrame) -> None:
        self.frame = frame

    def records(self) -> tuple[Record, ...]:
        return tuple(Record(self, at) for at in range(len(self.frame)))

    @cached_property
    def columns(self) -> dict[Hashable, list[Any]]:
        return {name: list(column.array) for name, column in self.frame.items()}

    @cached_property
    def array(self) -> Any:
        return self.frame.to_numpy()

    @cached_property
    def labels(self) -> list[Hashable]:
        return list(self.frame.index)

    @cached_property
    def alike(self) -> EqualItems[tuple[object, ...]]:
        return EqualItems(record.cells for record in self.records())

    def first_alike(self, record: Record) -> Record:
        """For the families in which rows with equal cells are interchangeable."""
        which = self.alike.class_of(record.cells)
        return record if which is None else Record(self, self.alike.classes.members(which)[0])

    def shape(self, items: Items[Any], space: _core.Space, *, merges_equal: bool) -> Shape:
        return _Frames(self, items, space, merges_equal)

    def __reduce__(self) -> tuple[object, ...]:
        return Table, (self.frame,)


class Record(Mapping[Any, Any]):
    """One row, from column names to values. It equals one with the same label and cells."""

    __slots__ = ("cells", "permdex_table", "position")

    def __init__(self, table: Table, position: int) -> None:
        self.permdex_table, self.position = table, position
        self.cells = tuple(_comparable(each[position]) for each in table.columns.values())

    def __getitem__(self, column: Hashable) -> Any:
        return self.permdex_table.columns[column][self.position]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.permdex_table.columns)

    def __len__(self) -> int:
        return len(self.cells)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """Its cells, where NumPy would take a mapping for its keys."""
        cells = self.permdex_table.array[self.position]
        return cells.astype(cells.dtype if dtype is None else dtype)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    @property
    def label(self) -> Hashable:
        return self.permdex_table.labels[self.position]

    def _key(self) -> tuple[object, ...]:
        return with_one_nan(self.label), self.cells

    def __repr__(self) -> str:
        return f"<row {self.label}>"

    def __reduce__(self) -> tuple[object, ...]:
        return Record, (self.permdex_table, self.position)


def _comparable(cell: Any) -> object:
    """Hashable, and equal for cells that hold the same."""
    with suppress(TypeError):
        hash(cell)
        return with_one_nan(cell)
    if isinstance(cell, Mapping):
        return Mapping, frozenset((key, _comparable(each)) for key, each in cell.items())
    if isinstance(cell, Set):
        return frozenset(cell)
    if isinstance(cell, list | tuple):
        return list, tuple(map(_comparable, cell))
    return _comparable(cell.tolist()) if hasattr(cell, "tolist") else pickle.dumps(cell)


class _Frames(Shape):
    """Its rows come as entries, and the core says which line of the frame goes where."""

    def __init__(
        self, table: Table, items: Items[Any], space: _core.Space, merges_equal: bool
    ) -> None:
        self._table, self._space, self._merges_equal = table, space, merges_equal
        self._items = items.for_rows[0]
        self._labels = items.for_values[0] if items.has_groups else None
        self.for_rows = (range(len(self._items)),)

    def show(self, row: tuple[Any, ...]) -> DataFrame:
        return self.show_rounds([row], None)

    def show_rounds(self, made: list[tuple[Any, ...]], first: int | None) -> DataFrame:
        items, groups, numbers = _core.table_lines(self._space, made)
        positions = [self._items[item].position for item in items]
        if self._merges_equal:
            alike = self._table.alike
            positions = _core.in_turn(alike.classes, [alike.of_each[at] for at in positions])
        frame = self._table.frame.take(positions)
        if self._labels is not None:
            self._insert(frame, "group", [self._labels[group] for group in groups])
        if first is not None:
            self._insert(frame, "round", [first + number for number in numbers])
        return frame

    def _added(self, usual: str) -> tuple[str, str]:
        return _core.added_column(usual, [*map(str, self._table.frame.columns)])

    def _insert(self, frame: DataFrame, usual: str, values: Sequence[object]) -> None:
        name, note = self._added(usual)
        if note:
            warn(note)
        frame.insert(0, name, values)

    def read(self, value: Any) -> object:
        if not is_frame(value):
            return value
        if self._labels is None:
            return self._records(value)
        if (name := self._added("group")[0]) not in value.columns:
            raise ValueError(f"the frame has no column {name!r} to say which group each row is in")
        members = defaultdict(list)
        for label, record in zip(value[name], self._records(value), strict=True):
            members[label].append(record)
        if isinstance(self._labels, range):
            return list(members.values())
        if unknown := [label for label in members if label not in self._labels]:
            raise ValueError(f"{unknown[0]!r} is not a group: they are {self._labels!r}")
        return [members[label] for label in self._labels]

    def _records(self, frame: DataFrame) -> tuple[Record, ...]:
        table = self._table
        given = rows(frame[[name for name in table.columns if name in frame.columns]])
        if self._merges_equal:
            return tuple(map(table.first_alike, given))
        # A frame that was saved and read again has lost its labels.
        known = [which for each in given if (which := table.alike.class_of(each.cells)) is not None]
        if len(known) < len(given) or set(given) <= set(table.records()):
            return given
        return tuple(Record(table, at) for at in _core.in_turn(table.alike.classes, known))

    def read_rounds(self, after: Any) -> list[Any]:
        found, name = [], self._added("round")[0]
        for each in [after] if is_frame(after) else after:
            if is_frame(each) and name in each.columns:
                found += [self.read(part) for _, part in each.groupby(name, sort=False)]
            else:
                found.append(self.read(each))
        return found
