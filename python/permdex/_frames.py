"""The rows of a pandas data frame as items, and arrangements of them as data frames."""

from __future__ import annotations

import pickle
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from functools import cached_property
from itertools import cycle
from typing import Any

from ._items import Items, Shape, is_frame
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
    def by_cells(self) -> dict[tuple[object, ...], list[Record]]:
        found = defaultdict(list)
        for record in self.records():
            found[record.cells].append(record)
        return dict(found)

    def first_alike(self, record: Record) -> Record:
        """For the families in which rows with equal cells are interchangeable."""
        return self.by_cells.get(record.cells, [record])[0]

    def alike_in_turn(self, records: Sequence[Record]) -> tuple[Record, ...]:
        unused = {each.cells: cycle(self.by_cells.get(each.cells, [each])) for each in records}
        return tuple(next(unused[each.cells]) for each in records)

    def shape(self, items: Items[Any], *, merges_equal: bool) -> Shape:
        return _GroupFrames(self, items) if items.has_groups else _Frames(self, merges_equal)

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

    def _key(self) -> tuple[object, ...]:
        return with_one_nan(self.permdex_table.labels[self.position]), self.cells

    def __repr__(self) -> str:
        return f"<row {self.permdex_table.labels[self.position]}>"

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
    def __init__(self, table: Table, merges_equal: bool) -> None:
        self._table, self._merges_equal = table, merges_equal

    def show(self, row: tuple[Any, ...]) -> DataFrame:
        return self.show_all([row], numbered_from=None)

    def show_rounds(self, made: list[tuple[Any, ...]], first: int) -> DataFrame:
        return self.show_all(made, first)

    def show_all(self, made: list[tuple[Any, ...]], numbered_from: int | None) -> DataFrame:
        each = [self._positions(row) for row in made]
        frame = self._table.frame.take([at for positions in each for at in positions])
        self._add_columns(frame, made)
        if numbered_from is not None:
            numbers = [n for n, positions in enumerate(each, numbered_from) for _ in positions]
            self._insert(frame, "round", numbers)
        return frame

    def _positions(self, row: tuple[Any, ...]) -> list[int]:
        # So that each index label still comes once.
        records = self._table.alike_in_turn(row) if self._merges_equal else row
        return [record.position for record in records]

    def _add_columns(self, frame: DataFrame, made: list[tuple[Any, ...]]) -> None:
        """An order has none."""

    def _own_name(self, name: str) -> str:
        return self._own_name(name + "_") if name in self._table.columns else name

    def _insert(self, frame: DataFrame, name: str, values: Sequence[object]) -> None:
        if (own := self._own_name(name)) != name:
            warn(f"the frame has a column {name!r} already, so the new one is {own!r}")
        frame.insert(0, own, values)

    def read(self, value: object) -> object:
        return self._records(value) if is_frame(value) else value

    def _records(self, frame: DataFrame) -> tuple[Record, ...]:
        given = rows(frame[[name for name in self._table.columns if name in frame.columns]])
        if self._merges_equal:
            return tuple(map(self._table.first_alike, given))
        # A frame that was saved and read again has lost its labels.
        has_labels = set(given) <= set(self._table.records())
        return given if has_labels else self._table.alike_in_turn(given)

    def read_rounds(self, after: Any) -> list[Any]:
        found = []
        for each in [after] if is_frame(after) else after:
            if is_frame(each) and (name := self._own_name("round")) in each.columns:
                found += [self.read(part) for _, part in each.groupby(name, sort=False)]
            else:
                found.append(self.read(each))
        return found


class _GroupFrames(_Frames):
    def __init__(self, table: Table, items: Items[Any]) -> None:
        super().__init__(table, merges_equal=False)
        self._labels = items.for_values[0]

    def _positions(self, row: tuple[Any, ...]) -> list[int]:
        return [record.position for group in row for record in group]

    def _add_columns(self, frame: DataFrame, made: list[tuple[Any, ...]]) -> None:
        labels = [self._labels[at] for row in made for at, group in enumerate(row) for _ in group]
        self._insert(frame, "group", labels)

    def read(self, value: Any) -> object:
        if not is_frame(value):
            return value
        if (name := self._own_name("group")) not in value.columns:
            raise ValueError(f"the frame has no column {name!r} to say which group each row is in")
        members = defaultdict(list)
        for label, record in zip(value[name], self._records(value), strict=True):
            members[label].append(record)
        if isinstance(self._labels, range):
            return list(members.values())
        if unknown := [label for label in members if label not in self._labels]:
            raise ValueError(f"{unknown[0]!r} is not a group: they are {self._labels!r}")
        return [members[label] for label in self._labels]
