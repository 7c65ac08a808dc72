"""The rows of several sequences, numbered as one."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from . import _core
from ._description import Step, selected, step_code, with_step
from ._numbered import Numbered
from ._questions import Breach, conflict_of, distribution_of
from ._rules import Resolver, Rule
from ._seeds import Seed, with_bits
from ._sequence import Arrangements
from ._warnings import warn

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

    from ._chain_arrays import ChainArrays

T = TypeVar("T")


class Chain(Numbered[T], Sequence[tuple[T, ...]]):
    """An immutable sequence of tuples that may differ in length, as chain() returns.

    The methods that Arrangements also has mean the same here. Arrays need rows of one length.
    """

    __slots__ = ("__weakref__", "_parts", "_rows", "_steps")

    def __init__(
        self, parts: tuple[Arrangements[T], ...], steps: tuple[Step, ...], rows: _core.ChainRows
    ) -> None:
        self._parts, self._steps, self._rows = parts, steps, rows

    @property
    def parts(self) -> tuple[Arrangements[T], ...]:
        """The sequences, whole, whatever slice of them this is."""
        return self._parts

    @property
    def size(self) -> int:
        """The exact number of arrangements, where len() stops at sys.maxsize."""
        return self._rows.count()

    def __bool__(self) -> bool:
        return not self._rows.empty

    @overload
    def __getitem__(self, key: SupportsIndex, /) -> tuple[T, ...]: ...
    @overload
    def __getitem__(self, key: slice, /) -> Chain[T]: ...
    def __getitem__(self, key: SupportsIndex | slice, /) -> tuple[T, ...] | Chain[T]:
        if isinstance(key, slice):
            return self._slice(key)
        part, index = self._rows.locate(key)
        return self._parts[part][index]

    def __iter__(self) -> Iterator[tuple[T, ...]]:
        if (stretches := self._rows.stretches()) is None:
            yield from map(self.__getitem__, range(self.size))
            return
        for part, space in stretches:
            own = self._parts[part]
            rows = _core.Rows(space, (own._shape or own._items).for_rows, False)
            yield from rows if type(own) is Arrangements else map(own._shown, rows)

    def __contains__(self, value: object) -> bool:
        return isinstance(value, Iterable) and self._find(self._row_of(value)) is not None

    def index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        """The lowest index of an arrangement, so one that two parts share ranks as the first."""
        if not isinstance(value, Iterable):
            raise ValueError(f"an object of type {type(value).__name__} is not an arrangement")
        if start != 0 or stop is not None:
            return range(self.size)[start:stop].start + self[start:stop].index(value)
        row = self._row_of(value)
        if (found := self._find(row)) is not None:
            return found
        fitting = [part for part in self._parts if part._space.width == len(row)]
        if not fitting:
            raise ValueError(f"no part of the chain has arrangements of {len(row)} items")
        if not any(row in part for part in fitting):
            fitting[0].index(row)
        raise ValueError("the arrangement is one that this slice of the chain leaves out")

    def count(self, value: object) -> int:
        """How often an arrangement appears."""
        if not isinstance(value, Iterable):
            return 0
        row, stretches = self._row_of(value), self._rows.stretches()
        parts = self._parts_for(row)
        if stretches is not None:
            return sum(parts[at]._items.count(space, row) for at, space in stretches if at in parts)
        if self.size == sum(part.size for part in self._parts):
            return sum(part.count(row) for part in parts.values())
        return sum(
            self._rows.find(len(row), {number: index}.get) is not None
            for number, part in parts.items()
            for index in _indexes_of(part, row)
        )

    def where(self, *rules: Rule) -> Chain[T]:
        """The rules apply to each part. One that is too short for a rule's place has no rows under
        pin or allow, and keeps forbid and exclude.
        """
        return restore_chain(self._parts_where(rules), ())

    def _with_goals(self, rules: list[Rule]) -> Sequence[Arrangements[T]]:
        return self._parts_where(rules)

    def _parts_where(
        self, rules: Sequence[Rule], *, is_statistic: bool = False
    ) -> tuple[Arrangements[T], ...]:
        resolvers = {id(part._items): Resolver(part._items) for part in self._parts}

        def where(
            part: Arrangements[T], some: Sequence[Rule], *, in_chain: bool
        ) -> tuple[Arrangements[T], list[str]]:
            resolver = resolvers[id(part._items)]
            return part._where(some, resolver, in_chain=in_chain, is_statistic=is_statistic)

        def try_rules(at: int, first: int, end: int) -> None:
            for each in where(self._parts[at], rules[first:end], in_chain=False)[1]:
                warn(each)

        self._rows.check_rules(len(rules), try_rules)
        return tuple(where(part, rules, in_chain=True)[0] for part in self._parts)

    def check(self, row: Iterable[object] | None = None) -> list[Breach]:
        """No breach if any part has the row, and otherwise those in the first that could."""
        given = None if row is None else self._row_of(row)
        found: list[list[Breach]] = []
        misfit = ValueError("no part of the chain has arrangements of that many items")
        for part in self._parts:
            try:
                if given is None or part._space.width == len(given):
                    found.append(part.check(given))
            except ValueError as error:
                misfit = error
        if not found:
            raise misfit
        return min(found, key=bool)

    def conflict(self) -> list[Rule]:
        """Rules that together leave no row in any part."""
        return conflict_of(
            [part._space for part in self._parts], [part._rules for part in self._parts]
        )

    def distribution(self, statistic: Rule) -> dict[Any, int]:
        """Of the arrangements of all the parts."""
        parts = self._parts_where([statistic], is_statistic=True)
        last = parts[0]._description.rules[-1] if parts else ()
        return distribution_of([part._space for part in parts], last)

    def random(self, seed: Seed | None = None, *, approximate: bool = False) -> tuple[T, ...]:
        """An exactly uniform arrangement. The parts are weighed by their counts, so it is exact
        even with approximate=True.
        """
        return self[self._draw(1, seed, replace=True)[0]]

    def sample(
        self, m: SupportsIndex, seed: Seed | None = None, *, approximate: bool = False
    ) -> list[tuple[T, ...]]:
        """Arrangements at m different indexes, exactly uniform and in random order."""
        return [self[index] for index in self._draw(m, seed, replace=False)]

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("the rows are not stored, so an array of them is always a copy")
        return self.to_numpy(dtype, values=True)

    def __eq__(self, other: object) -> bool:
        """Whether the two were made in the same way from equal parts."""
        if not isinstance(other, Chain):
            return NotImplemented
        return (self._parts, self._steps) == (other._parts, other._steps)

    def __hash__(self) -> int:
        return hash((self._parts, self._steps))

    def __repr__(self) -> str:
        parts = [*map(repr, self._parts[:6]), *["..."] * (len(self._parts) > 6)]
        return f"permdex.chain({', '.join(parts)})" + "".join(map(step_code, self._steps))

    def __reduce__(self) -> tuple[object, ...]:
        return restore_chain, (self._parts, self._steps)

    def _then(self, step: Step) -> Chain[T]:
        return Chain(self._parts, with_step(self._steps, step), selected(self._rows, step))

    def _row_of(self, value: Iterable[object]) -> tuple[object, ...]:
        """It may never end."""
        for part in self._parts:
            value = part._read(value)
        return tuple(islice(value, max((part._space.width for part in self._parts), default=0) + 1))

    def _find(self, row: tuple[object, ...]) -> int | None:
        parts = self._parts_for(row)
        stretches = self._rows.stretches() if self._steps else None
        if stretches is None:
            found = {at: part._items.find(part._space, row) for at, part in parts.items()}
            return self._rows.find(len(row), found.get)
        # Equal items can make a row twice in one part, and a slice may have only the later.
        earlier = 0
        for at, space in stretches:
            if at in parts and (index := parts[at]._items.find(space, row)) is not None:
                return earlier + index
            earlier += space.count()
        return None

    def _parts_for(self, row: tuple[object, ...]) -> dict[int, Arrangements[T]]:
        """Some families take other ways to write a row, but one that has it as written is first."""
        parts = {at: part for at, part in enumerate(self._parts) if part._space.width == len(row)}
        if len(parts) < 2:
            return parts
        exact = {at: p for at, p in parts.items() if row in p and p._read(p[p.index(row)]) == row}
        return exact or parts

    def _draw(self, m: SupportsIndex, seed: Seed | None, *, replace: bool) -> list[int]:
        size = operator.index(m)
        return with_bits(seed, lambda bits: self._rows.draw(size, bits, replace))

    def _arrays(
        self, dtype: DTypeLike | None, values: bool | None, out: NDArray[Any] | None = None
    ) -> ChainArrays:
        from ._chain_arrays import ChainArrays

        between = partial(_rows_between, self, dtype, values)
        return ChainArrays(self._parts, self._rows, between, dtype, values, out)


def chain(*sequences: Arrangements[T] | Chain[T]) -> Chain[T]:
    """The arrangements of one sequence, then those of the next, numbered as one.

    >>> import permdex
    >>> words = chain(permdex.permutations("abc", 1), permdex.permutations("xy"))
    >>> words.size, words[3], words.index("yx")
    (5, ('x', 'y'), 4)
    """
    parts: list[Arrangements[T]] = []
    for each in sequences:
        if isinstance(each, Arrangements):
            if each._items.has_groups:
                raise ValueError(
                    "groups cannot be a part of a chain: give groups() a range of k or size"
                )
            parts.append(each)
        elif not isinstance(each, Chain):
            raise TypeError(f"chain() takes the sequences of permdex, not {type(each).__name__}")
        elif each._steps:
            raise ValueError(
                "a slice or shuffle of a chain cannot be a part: chain its .parts first"
            )
        else:
            parts += each.parts
    return restore_chain(tuple(parts), ())


def restore_chain(parts: tuple[Arrangements[T], ...], steps: tuple[Step, ...]) -> Chain[T]:
    """Pickles name this function, so it keeps its module, its name and its arguments."""
    rows = _core.ChainRows([part._space for part in parts])
    for step in steps:
        rows = selected(rows, step)
    return Chain(parts, steps, rows)


def _indexes_of(part: Arrangements[Any], row: tuple[object, ...]) -> Iterator[int]:
    index = -1
    for _ in range(part.count(row)):
        yield (index := part.index(row, index + 1))


def _rows_between(
    rows: Chain[Any], dtype: DTypeLike | None, values: bool | None, first: int, last: int
) -> NDArray[Any]:
    return rows[first:last].to_numpy(dtype, values=values)
