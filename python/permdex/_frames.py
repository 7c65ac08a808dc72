"""The rows of a pandas or polars data frame as items, and arrangements of them as data frames."""

from __future__ import annotations

import pickle
import reprlib
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any

from . import _core
from ._items import EqualItems, Items, Lines, Shape, is_frame
from ._keys import with_one_nan
from ._rounds import Played
from ._warnings import warn

# Both are optional, and are never imported here: a frame brings its own methods.
DataFrame = Any


def rows(frame: DataFrame) -> Sequence[Record]:
    """The rows of a pandas or polars DataFrame, as items. Each arrangement of them is a data frame.

    A rule's `by` names a column. Groups have a further column `group`, and rounds `round`.

    >>> import pandas, permdex
    >>> trials = rows(pandas.DataFrame({"side": ["left", "left", "right"]}))
    >>> permdex.permutations(trials).where(permdex.rule.max_run(1, by="side"))[1]
        side
    1   left
    2  right
    0   left
    """
    if is_frame(frame) and hasattr(frame, "insert_column"):
        return Records(Table(frame.clone()))
    if not is_frame(frame) or not hasattr(frame, "iloc"):
        raise TypeError(f"rows() takes a pandas or polars DataFrame, not {type(frame).__name__}")
    if frame.columns.has_duplicates:
        twice = frame.columns[frame.columns.duplicated()][0]
        raise ValueError(f"two columns are called {twice!r}: rename one")
    return Records(Table(frame.copy()))


class Table:
    """What the records of one frame share. Pickles name this class."""

    def __init__(self, frame: DataFrame) -> None:
        self.frame, self.is_pandas = frame, hasattr(frame, "iloc")

    def column(self, name: Hashable) -> list[Any]:
        return list(self.frame[name].array) if self.is_pandas else [*self.frame[name].to_list()]

    def keys_in(self, name: Any) -> EqualItems[Any] | None:
        """The quick twin of looking at each record, for a column that can be hashed."""
        if not isinstance(name, str) or name not in self.frame.columns:
            return None
        if not self.is_pandas:
            return EqualItems(map(with_one_nan, self.column(name)))
        try:
            codes, values = self.frame[name].array.factorize(use_na_sentinel=False)
        except TypeError:
            return None
        keys = EqualItems(map(with_one_nan, values))
        # Missing values are one key to pandas, and None differs from NaN here.
        if len(keys.firsts) < len(values) or (values.isna().any() and values.dtype.kind == "O"):
            return None
        keys.of_each = tuple(codes.tolist())
        return keys

    @cached_property
    def columns(self) -> dict[Hashable, list[Any]]:
        return {name: self.column(name) for name in self.frame.columns}

    @cached_property
    def has_own_labels(self) -> bool:
        return not self.is_pandas or bool(self.frame.index.is_unique)

    @cached_property
    def array(self) -> Any:
        return self.frame.to_numpy()

    @cached_property
    def labels(self) -> list[Hashable]:
        return list(self.frame.index if self.is_pandas else range(len(self.frame)))

    @cached_property
    def alike(self) -> EqualItems[tuple[object, ...]]:
        return EqualItems(record.cells for record in Records(self))

    def first_alike(self, record: Record) -> Record:
        """For the families in which rows with equal cells are interchangeable."""
        which = self.alike.class_of(record.cells)
        return record if which is None else Record(self, self.alike.classes.members(which)[0])

    def shape(self, items: Items[Any], space: _core.Space, *, merges_equal: bool) -> Shape:
        return Frames(self, items, space, merges_equal)

    def __reduce__(self) -> tuple[object, ...]:
        return Table, (self.frame,)


class Records(Lines):
    """As a tuple of a table's records. Pickles name this class."""

    def __init__(self, table: Table) -> None:
        self.permdex_table = table

    def __len__(self) -> int:
        return len(self.permdex_table.frame)

    def __getitem__(self, key: Any) -> Any:
        return (
            self._all[key]
            if isinstance(key, slice)
            else Record(self.permdex_table, range(len(self))[key])
        )

    def __iter__(self) -> Iterator[Record]:
        return iter(self._all)

    def __add__(self, other: Sequence[Any]) -> tuple[Any, ...]:
        return (*self, *other)

    def __radd__(self, other: Sequence[Any]) -> tuple[Any, ...]:
        return (*other, *self)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple | Records) and self._all == tuple(other)

    def __hash__(self) -> int:
        return hash(self._all)

    def __repr__(self) -> str:
        return reprlib.repr(tuple(islice(map(self.__getitem__, range(len(self))), 7)))

    def __reduce__(self) -> tuple[object, ...]:
        return Records, (self.permdex_table,)

    @cached_property
    def _all(self) -> tuple[Record, ...]:
        return tuple(Record(self.permdex_table, at) for at in range(len(self)))


class Record(Mapping[Any, Any]):
    """One row, from column names to values. It equals one with the same label and cells."""

    __slots__ = ("permdex_table", "position")

    def __init__(self, table: Table, position: int) -> None:
        self.permdex_table, self.position = table, position

    @property
    def cells(self) -> tuple[object, ...]:
        return tuple(
            _comparable(each[self.position]) for each in self.permdex_table.columns.values()
        )

    def __getitem__(self, column: Hashable) -> Any:
        return self.permdex_table.columns[column][self.position]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.permdex_table.columns)

    def __len__(self) -> int:
        return len(self.permdex_table.columns)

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


class Frames(Shape):
    """Its rows come as entries, and the core says which line of the frame goes where."""

    def __init__(
        self, table: Table, items: Items[Any], space: _core.Space, merges_equal: bool
    ) -> None:
        self._table, self._space, self._merges_equal = table, space, merges_equal
        self._items = items.for_rows[0]
        self._labels = items.for_values[0] if items.has_groups else None
        self.for_rows = (range(len(self._items)),)

    def show(self, row: Any) -> DataFrame:
        if self._labels is None:
            return self._take(row)
        if isinstance(row, tuple) or not isinstance(self._labels, range):
            return self.lines([row])
        # The quick twin of that, for an array.
        order = row.astype("uint16" if len(self._labels) < 2**16 else row.dtype).argsort(
            kind="stable"
        )
        frame = self._take(order)
        self._insert(frame, "group", row[order])
        return frame

    def lines(self, made: list[Any], first: int | None = None, sides: bool = False) -> DataFrame:
        """With `first`, they are rounds that are numbered from that."""
        items, groups, side_of, numbers = _core.table_lines(self._space, made, sides)
        frame = self._take(items)
        if sides:
            name = self._insert(frame, "side", [each or None for each in side_of])
            frame = frame.astype({name: "Int64"}) if self._table.is_pandas else frame
        if (labels := self._labels) is not None and _core.sitting_out in groups:
            texts = dict(enumerate(map(str, labels)))
            self._insert(frame, "group", [texts.get(group, "out") for group in groups])
        elif labels is not None:
            self._insert(frame, "group", [labels[group] for group in groups])
        if first is not None:
            self._insert(frame, "round", [first + number for number in numbers])
        return frame

    def _take(self, items: Any) -> DataFrame:
        table = self._table
        if not isinstance(self._items, Records):
            items = [self._items[item].position for item in items]
        if self._merges_equal:
            items = _core.in_turn(table.alike.classes, [table.alike.of_each[at] for at in items])
        items = [*items] if isinstance(items, tuple) else items
        return table.frame.take(items) if table.is_pandas else table.frame[items, :]

    def _added(self, usual: str) -> tuple[str, str]:
        return _core.added_column(usual, [*map(str, self._table.frame.columns)])

    def _insert(self, frame: DataFrame, usual: str, values: Sequence[object]) -> str:
        name, note = self._added(usual)
        if note:
            warn(note)
        if self._table.is_pandas:
            frame.insert(0, name, values)
        else:
            frame.insert_column(0, type(frame)({name: values})[name])
        return name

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

    def _records(self, frame: DataFrame) -> Sequence[Record]:
        table = self._table
        given = rows(frame[[name for name in table.columns if name in frame.columns]])
        if self._merges_equal:
            return tuple(map(table.first_alike, given))
        # A frame that was saved and read again has lost its labels.
        known = [which for each in given if (which := table.alike.class_of(each.cells)) is not None]
        if len(known) < len(given) or set(given) <= set(Records(table)):
            return given
        return tuple(Record(table, at) for at in _core.in_turn(table.alike.classes, known))

    def played(self, after: list[DataFrame]) -> Played:
        played, tables = Played(), [*map(Table, after)]
        names = [
            name
            for name in self._table.frame.columns
            if all(name in each.columns for each in after)
        ]
        if after and not names:
            raise ValueError("the earlier rounds have none of the columns of the items")
        for name in names if after else ():
            own = self._table.column(name)
            cells = [own[record.position] for record in self._items]
            lines = [cell for table in tables for cell in table.column(name)]
            is_names = played.names is None and all(isinstance(cell, str) for cell in cells)
            if is_names or not played.columns:
                played.names, played.shown = len(played.columns) if is_names else None, lines
            played.columns.append([*EqualItems(map(_comparable, cells + lines)).of_each])
        for table in tables:
            if (
                self._labels is not None
                and (name := self._added("group")[0]) not in table.frame.columns
            ):
                raise ValueError(
                    f"the frame has no column {name!r} to say which group each row is in"
                )
            rounds, groups, sides = (
                self._added_cells(table, usual) for usual in ("round", "group", "side")
            )
            first = max(played.rounds, default=-1) + 1
            played.rounds += [first + number for number in EqualItems(rounds).of_each]
            out = None if "out" in (self._labels or ()) else "out"
            numbers = zip(groups, EqualItems(groups).of_each, strict=True)
            played.groups += [_core.sitting_out if label == out else at for label, at in numbers]
            played.sides += [2 if side in (2, "2") else 0 for side in sides]
        return played

    def _added_cells(self, table: Table, usual: str) -> list[object]:
        name = self._added(usual)[0]
        return (
            [*map(with_one_nan, table.column(name))]
            if name in table.frame.columns
            else [0] * len(table.frame)
        )
