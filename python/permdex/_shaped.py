"""A sequence whose rows are data frames or dicts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, SupportsIndex

from . import _core
from ._description import Description
from ._items import Items, Shape
from ._questions import Breach
from ._rules import Rule
from ._seeds import Seed
from ._sequence import Arrangements


class ShapedArrangements(Arrangements[Any]):
    """Arrangements whose rows are data frames or dicts. Either those or tuples are taken back."""

    __slots__ = ("_shape",)

    def __init__(
        self,
        description: Description,
        items: Items[Any],
        space: _core.Space,
        rules: tuple[Rule, ...],
        shape: Shape,
    ) -> None:
        super().__init__(description, items, space, rules)
        self._shape = shape

    def _like(
        self, description: Description, space: _core.Space, rules: tuple[Rule, ...]
    ) -> ShapedArrangements:
        return ShapedArrangements(description, self._items, space, rules, self._shape)

    def _shown(self, row: tuple[Any, ...]) -> Any:
        return self._shape.show(row)

    def _read(self, value: object) -> Any:
        return self._shape.read(value)

    def __getitem__(self, key: SupportsIndex | slice, /) -> Any:
        if isinstance(key, slice):
            return self._slice(key)
        return self._shown(super().__getitem__(key))

    def __iter__(self) -> Iterator[Any]:
        return map(self._shown, super().__iter__())

    def __contains__(self, value: object) -> bool:
        return self._has(self._read_if_row(value))

    def count(self, value: object) -> int:
        return super().count(self._read_if_row(value))

    def _read_if_row(self, value: object) -> object:
        try:
            return self._read(value)
        except ValueError:
            return None

    def index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        return self._index(self._read(value), start, stop)

    def check(self, row: Iterable[Any] | None = None) -> list[Breach]:
        return super().check(self._read(row))

    def random(self, seed: Seed | None = None, *, approximate: bool = False) -> Any:
        return self._shown(super().random(seed, approximate=approximate))

    def sample(
        self, m: SupportsIndex, seed: Seed | None = None, *, approximate: bool = False
    ) -> list[Any]:
        return [*map(self._shown, super().sample(m, seed, approximate=approximate))]

    def rounds(
        self,
        m: SupportsIndex,
        seed: Seed | None = None,
        *,
        balance: str | Iterable[str] | None = None,
        after: Iterable[Iterable[Any]] = (),
        nearest: bool = False,
    ) -> Any:
        earlier = self._shape.read_rounds(after)
        made = super().rounds(m, seed, balance=balance, after=earlier, nearest=nearest)
        return self._shape.show_rounds(made, len(earlier))
