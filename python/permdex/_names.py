"""The items that names stand for, in cells and in the labels of a table of scores."""

from __future__ import annotations

import re
import reprlib
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from math import nan
from typing import Any

from ._keys import look_up, with_one_nan


class Names:
    """A name is an item, a frame's label, or its cell in the column that has most of the names."""

    def __init__(
        self, items: Sequence[Any], names: Collection[object], own: Collection[object] = ()
    ) -> None:
        choices = map(_symbols_by_name, _columns_of(items, own))
        self._known = max(choices, key=lambda known: sum(map(known.__contains__, _hashable(names))))
        self._unknown: list[object] = []

    def __contains__(self, name: object) -> bool:
        return any(map(self._known.__contains__, _hashable([name])))

    def take(self, name: object) -> list[int]:
        """One that is unknown is noted for check()."""
        if name not in self and name not in self._unknown:
            self._unknown.append(name)
        return self._known[name] if name in self else []

    def check(self) -> None:
        if self._unknown:
            raise ValueError(
                f"these are not among the items: {', '.join(map(reprlib.repr, self._unknown))}; "
                "correct any slip, and take out those who have gone"
            )


def named_by_each(items: Sequence[Any], by: object) -> list[list[int]]:
    """For each item, those that its cells name. Commas or semicolons part several names."""
    columns = by if isinstance(by, list) else [by]
    cells = [[look_up(item, column) for column in columns] for item in items]
    parts = [name for own in cells for cell in own for name in (cell, *_names_in(cell, ()))]
    names = Names(items, parts, columns)
    named = [
        [at for cell in own for name in _names_in(cell, names) for at in names.take(name)]
        for own in cells
    ]
    names.check()
    return named


def _names_in(cell: object, known: Names | tuple[()]) -> Iterable[object]:
    if cell in known:
        return [cell]
    if isinstance(cell, str):
        return filter(None, map(str.strip, re.split("[,;]", cell)))
    if isinstance(cell, Collection) and not isinstance(cell, Mapping):
        return cell
    return [] if cell is None or with_one_nan(cell) is nan else [cell]


def _columns_of(items: Sequence[Any], skipped: Collection[object]) -> Iterator[Iterable[object]]:
    yield items
    first = items[0] if items else None
    if hasattr(first, "permdex_table"):
        yield (item.label for item in items)
    fields = (
        first
        if isinstance(first, Mapping)
        else getattr(first, "_fields", getattr(first, "__dict__", ()))
    )
    for column in fields:
        if column not in skipped:
            yield (look_up(item, column) for item in items)


def _symbols_by_name(names: Iterable[object]) -> dict[object, list[int]]:
    found = defaultdict(list)
    for symbol, name in enumerate(names):
        with suppress(TypeError):
            found[name].append(symbol)
    return dict(found)


def _hashable(names: Iterable[object]) -> Iterator[object]:
    for name in names:
        with suppress(TypeError):
            hash(name)
            yield name
