"""Groups: how they are asked for, and the way from groups of items back to their row."""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Hashable, Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple, SupportsIndex, TypeVar

from . import _core
from ._items import Items, collect, length

T = TypeVar("T")

# A number, or both ends of a range.
Ends = int | tuple[int, int] | None


class Grouping(NamedTuple):
    """Pickles hold these fields as a plain tuple, so their meaning and order never change."""

    k: Ends
    size: Ends
    sizes: tuple[int, ...]
    names: tuple[Hashable, ...] | None

    @classmethod
    def checked(
        cls,
        k: SupportsIndex | range | None,
        size: SupportsIndex | range | None,
        sizes: Iterable[SupportsIndex] | None,
        names: Iterable[Hashable] | None,
    ) -> Grouping:
        listed = (
            () if sizes is None else tuple(map(operator.index, collect(sizes, keep_range=False)))
        )
        if sizes is not None and not listed:
            raise ValueError("sizes is empty: give the size of each group")
        given = None if names is None else tuple(collect(names, keep_range=False))
        if given is not None and len(set(given)) < len(given):
            twice = next(name for at, name in enumerate(given) if name in given[:at])
            raise ValueError(f"the name {twice!r} comes twice: give each group a name of its own")
        return cls(_ends("k", k), _ends("size", size), listed, given)

    def arguments(self) -> list[str]:
        """As code."""
        shown = {
            name: range(value[0], value[1] + 1)
            if name in ("k", "size") and isinstance(value, tuple)
            else value
            for name, value in self._asdict().items()
        }
        return [
            f"{name}={value!r}" if isinstance(value, range) else f"{name}={reprlib.repr(value)}"
            for name, value in shown.items()
            if value not in (None, ())
        ]


class GroupItems(Items[T]):
    """The items of a sequence of groups, whose entries are the groups' numbers."""

    has_groups = True

    def __init__(self, values: Sequence[T], names: Sequence[Hashable] | None) -> None:
        super().__init__([values])
        self._names = names
        self.for_machines = (range(length(values)),)
        self.for_values = self.for_machines if names is None else (names,)

    def place_of(self, name: Any) -> int:  # noqa: ANN401
        if self._names is None:
            raise ValueError(f"{name!r} is not a group, since they have no names: give them names=")
        if name not in self._names:
            raise ValueError(f"{name!r} is not a group: they are {reprlib.repr(self._names)}")
        return self._names.index(name)

    def rank(self, space: _core.Space, arrangement: Iterable[object]) -> int:
        return _core.rank_groups(space, self.lists[0].classes, self._required(arrangement))

    def check(
        self, space: _core.Space, arrangement: Iterable[object]
    ) -> list[tuple[int | None, list[int], str]]:
        return _core.check_groups(space, self.lists[0].classes, self._required(arrangement))

    def has(self, space: _core.Space, arrangement: Iterable[object]) -> bool:
        return self.count(space, arrangement, stops_at_one=True) > 0

    def count(
        self, space: _core.Space, arrangement: Iterable[object], *, stops_at_one: bool = False
    ) -> int:
        groups = self._members(arrangement)
        if isinstance(groups, str):
            return 0
        return _core.count_groups(space, self.lists[0].classes, groups, stops_at_one)

    def _required(self, arrangement: Iterable[object]) -> list[list[int]]:
        if isinstance(groups := self._members(arrangement), str):
            raise ValueError(groups)
        return groups

    def _members(self, arrangement: Iterable[object]) -> list[list[int]] | str:
        """The classes in each group, or what is wrong. Either loop could be endless."""
        most, groups = length(self.lists[0].values) + 1, []
        for group in islice(arrangement, most):
            if not isinstance(group, Iterable):
                return f"{reprlib.repr(group)} is not a group of items"
            members = tuple(islice(group, most))
            groups.append(self._classes_of(members))
            if len(groups[-1]) < len(members):
                return f"{reprlib.repr(members[len(groups[-1])])} is not one of the items"
        return groups


def _ends(name: str, given: SupportsIndex | range | None) -> Ends:
    if not isinstance(given, range):
        if given is not None and not isinstance(given, SupportsIndex):
            raise TypeError(
                f"{name} must be an integer or a range, not {type(given).__name__}; "
                "a list goes to sizes= or names="
            )
        return None if given is None else operator.index(given)
    if given.step != 1 or not given:
        raise ValueError(f"{name} is {given!r}, but a range must go up in ones and not be empty")
    return given.start, given.stop - 1
