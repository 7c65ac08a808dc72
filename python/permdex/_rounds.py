"""Rounds of plain items: how they are shown, and how earlier ones are read."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, islice
from typing import Any

from . import _core
from ._items import ItemList, length


@dataclass
class Played:
    """Earlier rounds, as played_lines in the core has them."""

    columns: list[list[int]] = field(default_factory=list)
    names: int | None = None
    rounds: list[int] = field(default_factory=list)
    groups: list[int] = field(default_factory=list)
    sides: list[int] = field(default_factory=list)
    shown: list[object] = field(default_factory=list)

    def name_of(self, line: int) -> str:
        return reprlib.repr(self.shown[line])


@dataclass(frozen=True)
class Seating:
    has_groups: bool
    sit_out: bool
    sides: bool

    def read(self, items: ItemList[Any], after: Iterable[Any]) -> Played:
        played, size, numbers = Played(), length(items.values), []
        gone: dict[str, int] = {}
        for number, row in enumerate(after):
            for item, group, side in self._members(items, row):
                known = items.class_of(item)
                numbers.append(
                    size + gone.setdefault(repr(item), len(gone)) if known is None else known
                )
                played.rounds.append(number)
                played.groups.append(group)
                played.sides.append(side)
                played.shown.append(item)
        if numbers:
            played.columns = [[*(items.class_of(each) or 0 for each in items.values), *numbers]]
        return played

    def _members(self, items: ItemList[Any], row: object) -> Iterator[tuple[object, int, int]]:
        def listed(given: object) -> Sequence[object]:
            if not isinstance(given, Iterable):
                raise ValueError(f"{reprlib.repr(given)} is not a round or a group of items")
            # It could be endless.
            return tuple(islice(given, 3 * length(items.values)))

        parts = listed(row)
        if not self.has_groups:
            yield from ((item, 0, 0) for item in parts)
            return
        for group, part in enumerate(parts, 1):
            seat = _core.sitting_out if self.sit_out and group == len(parts) else group
            for side, member in enumerate(listed(part), 1):
                if (
                    self.sides
                    and isinstance(member, tuple | list)
                    and items.class_of(member) is None
                ):
                    yield from ((item, seat, side) for item in member)
                else:
                    yield member, seat, 0

    def show(self, items: Sequence[Any], space: _core.Space, row: list[int]) -> tuple[Any, ...]:
        lines, groups, sides, _ = _core.table_lines(space, [row], self.sides)
        made: list[tuple[Any, ...]] = []
        for group, own in groupby(range(len(lines)), groups.__getitem__):
            members = [(self.sides and sides[at] == 2, items[lines[at]]) for at in own]
            first, second = (
                tuple(item for side, item in members if side == each) for each in (0, 1)
            )
            made.append((first, second) if self.sides and group != _core.sitting_out else first)
        return (*made, ()) if self.sit_out and _core.sitting_out not in row else tuple(made)
