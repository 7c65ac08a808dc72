"""The lazy sequence that every family and order returns."""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle, islice
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, cast, overload

from . import _core
from ._description import Description, Step, apply, with_rules
from ._frames import Frames
from ._groups import Grouping, GroupItems
from ._items import Items, NamedLists, Shape, is_frame
from ._numbered import Numbered
from ._questions import Breach, breaches, conflict_of, distribution_of
from ._rounds import Played, Seating
from ._rules import Resolver, Rule, as_written
from ._seeds import Seed, with_bits
from ._warnings import warn

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

    from ._arrays import SpaceArrays

T = TypeVar("T")


@Sequence.register
class Arrangements(Numbered[T], _core.Rows):
    """An immutable sequence of tuples that is never stored, as permutations() returns.

    Indexes are integers of any size, and a slice is another such sequence.

    >>> import permdex
    >>> decks = permdex.permutations(range(52))
    >>> decks[10**60][-4:]
    (35, 44, 4, 30)
    >>> decks[10**20 : 10**21 : 7].size
    128571428571428571429
    """

    __slots__ = ("__weakref__", "_description", "_items", "_rules", "_shape", "_space")

    if TYPE_CHECKING:

        @overload
        def __getitem__(self, key: SupportsIndex, /) -> tuple[T, ...]: ...
        @overload
        def __getitem__(self, key: slice, /) -> Arrangements[T]: ...
        def __getitem__(self, key: SupportsIndex | slice, /) -> object: ...

    def __init__(
        self,
        description: Description,
        items: Items[T],
        space: _core.Space,
        rules: tuple[Rule, ...] = (),
        shape: Shape | None = None,
    ) -> None:
        _core.Rows.__init__(self, space, (shape or items).for_rows, items.has_groups and not shape)
        self._shape = shape
        self._description = description
        self._items = items
        self._space = space
        self._rules = rules

    @property
    def size(self) -> int:
        """The exact number of arrangements, where len() stops at sys.maxsize."""
        return self._space.count()

    @property
    def items(self) -> Sequence[Any]:
        """What the positions in to_numpy() stand for.

        For a multiset that is each different item once, and for a product the list of each place.
        """
        lists = self._stored_items
        if not self._description.has_lists:
            return lists
        return tuple(islice(cycle(lists), self._space.width))

    @property
    def _stored_items(self) -> Sequence[Any]:
        lists = tuple(each.values for each in self._items.lists)
        return lists if self._description.has_lists else lists[0]

    def __bool__(self) -> bool:
        return not self._space.empty

    def count(self, value: object) -> int:
        """How often an arrangement appears: more than once only if some items are equal."""
        row = self._read_if_row(value)
        return self._items.count(self._space, row) if isinstance(row, Iterable) else 0

    def where(self, *rules: Rule) -> Arrangements[T]:
        """The arrangements that keep every rule, in the same order and numbered from 0 again.

        They are counted, not filtered. Rules come before any slice, shard or shuffle.

        >>> import permdex
        >>> permdex.permutations(range(24)).where(permdex.rule.apart(0, 1)).size
        568744368255469486080000
        """
        kept, surprises = self._where(rules, Resolver(self._items))
        for each in surprises:
            warn(each)
        return kept

    def _with_goals(self, rules: list[Rule]) -> Sequence[Arrangements[T]]:
        return [self.where(*rules)]

    def _where(
        self,
        rules: Sequence[Rule],
        resolver: Resolver,
        *,
        in_chain: bool = False,
        is_statistic: bool = False,
    ) -> tuple[Arrangements[T], list[str]]:
        added = [resolver.stored(rule, self._space.width, in_chain=in_chain) for rule in rules]
        description = self._description.with_rules(tuple(added))
        classes = description.given_classes()
        if classes is None and not description.is_multiset and self._items.is_one_list:
            classes = self._items.lists[0].classes
        space, surprises = with_rules(self._space, added, classes, is_statistic)
        return self._like(description, space, (*self._rules, *rules)), surprises

    def check(self, row: Iterable[Any] | None = None) -> list[Breach]:
        """Each rule that a row breaks, and where; with no row, that the list as given does.

        It needs no count, and takes no notice of a slice.

        >>> import permdex
        >>> p = permdex.distinct_permutations("AAABB").where(permdex.rule.max_run(2))
        >>> p.check("BAAAB")
        [Breach(rule=permdex.rule.max_run(2), places=(1, 2, 3), note='')]
        """
        if row is None:
            return breaches(_core.check(self._space, [], None), self._rules)
        return breaches(self._items.check(self._space, self._read(row)), self._rules)

    def conflict(self) -> list[Rule]:
        """Rules that together leave no row, and of which none can be dropped; none if there is one.

        If two seconds are too few to be sure that none can be dropped, there is a warning.

        >>> import permdex
        >>> from permdex.rule import apart, pin
        >>> permdex.permutations("ABCD").where(pin(0, "A"), apart("C", "D"), pin(1, "B")).conflict()
        [permdex.rule.pin(0, 'A'), permdex.rule.apart('C', 'D'), permdex.rule.pin(1, 'B')]
        """
        return conflict_of([self._space], [self._rules])

    def distribution(self, statistic: Rule) -> dict[Any, int]:
        """How many arrangements have each value of a rule that has no range, in ascending order.

        Values that are not all whole are fractions, or floats if floats were added up.

        >>> import permdex
        >>> permdex.permutations("ABCD").distribution(permdex.rule.changes())
        {0: 1, 2: 6, 3: 8, 4: 9}
        """
        measured, _ = self._where([statistic], Resolver(self._items), is_statistic=True)
        return distribution_of([measured._space], measured._description.rules[-1])

    def method(self) -> str:
        """How the arrangements are counted. This counts them. A later release may change the words.

        >>> import permdex
        >>> permdex.permutations(range(24)).where(permdex.rule.apart(0, 1)).method()
        'run polynomials'
        """
        return self._space.method()

    def jumps_by(self) -> str:
        """What a jump goes by now: the method, or a diagram or jump table that took over."""
        return self._space.jumps_by()

    def prepare(self) -> None:
        """Counts, and builds now the tables that use would bring later. That can take seconds.

        >>> import permdex
        >>> p = permdex.derangements(range(12))
        >>> p.prepare()
        >>> p.jumps_by()
        'jump table'
        """
        self._space.prepare()

    def random(self, seed: Seed | None = None, *, approximate: bool = False) -> tuple[T, ...]:
        """An exactly uniform arrangement. A seed, 0 to 2**64 - 1, gives the same one everywhere.

        With approximate=True it needs no count, and is only close to uniform unless an exact draw
        is cheap. A later release may change the row that a seed gives that.
        """
        if isinstance(self._shape, Frames):
            # A frame takes its lines from an array several times as fast as from a tuple.
            entries = self._arrays(None, False).drawn(1, seed, True, approximate)[0]
            return cast("tuple[T, ...]", self._shape.show(entries))
        row = with_bits(seed, lambda bits: _core.random_row(self, bits, bool(approximate)))
        return self._shape.show(row) if self._shape else row

    def sample(
        self, m: SupportsIndex, seed: Seed | None = None, *, approximate: bool = False
    ) -> list[tuple[T, ...]]:
        """Arrangements at m different indexes, in random order, and as uniform as random()."""
        size = operator.index(m)
        rows = with_bits(seed, lambda bits: _core.sample_rows(self, size, bits, bool(approximate)))
        return [*map(self._shown, rows)] if self._shape else rows

    def rounds(
        self,
        m: SupportsIndex,
        seed: Seed | None = None,
        *,
        balance: str | Iterable[str] | None = None,
        after: Iterable[Iterable[Any]] = (),
        nearest: bool = False,
        sit_out: bool = False,
        sides: bool = False,
    ) -> list[tuple[T, ...]]:
        """m arrangements that repeat each other as little as can be. They are not uniform.

        Groups balance who meets whom, and circles who sits side by side. Permutations and
        derangements balance "places", "neighbours" or a list of both. `after` are rounds already
        played. If none are found that is an error; with nearest=True it is a warning, and the
        nearest are given. A later release may change the rounds that a seed gives.

        With sit_out=True, those whom the groups leave over come last in each round. With sides=True
        each group is a tuple of its two sides.

        >>> import permdex
        >>> weeks = permdex.groups("ABCD", size=2).rounds(3)
        >>> sorted(week[0] for week in weeks)
        [('A', 'B'), ('A', 'C'), ('A', 'D')]
        """
        items, space, size = self._items, self._space, operator.index(m)
        asked = balance if isinstance(balance, str) else ",".join(map(str, balance or ()))
        seating = Seating(items.has_groups, bool(sit_out), bool(sides))
        frames = self._shape if isinstance(self._shape, Frames) else None
        after = [after] if is_frame(after) else [*after]
        if frames and all(map(is_frame, after)):
            played = frames.played(after)
        else:
            played = seating.read(items.lists[0], map(self._read, after)) if after else Played()

        def name_of(item: int) -> str:
            return reprlib.repr(items.for_rows[0][item])

        options = bool(nearest), seating.sit_out, seating.sides
        made, notes = with_bits(
            seed, lambda bits: _core.rounds(space, size, bits, asked, played, *options, name_of)
        )
        for note in filter(None, notes):
            warn(note)
        if frames:
            table: list[Any] = frames.lines(made, max(played.rounds, default=-1) + 1, seating.sides)
            return table
        if sit_out or sides:
            return [seating.show(items.for_rows[0], space, row) for row in made]
        return [*map(self._row_of, made)]

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        """What np.array(list(self)) would be, or a quick error where that cannot fit."""
        if copy is False:
            raise ValueError("the rows are not stored, so an array of them is always a copy")
        from ._arrays import SpaceArrays
        from ._entries import Entries

        lists = None if self._items.has_groups else self._items.for_rows
        entries = Entries(self._space, lists, dtype, must_keep_values=False)
        return SpaceArrays(self._description, self._space, entries).all_rows()

    def __eq__(self, other: object) -> bool:
        """Whether the two were made in the same way from equal items."""
        if not isinstance(other, Arrangements):
            return NotImplemented
        is_made_alike = self._description.identity() == other._description.identity()
        return is_made_alike and self._items.equal(other._items)

    def __hash__(self) -> int:
        return hash(self._description.identity())

    def __repr__(self) -> str:
        return self._description.expression(self._stored_items, self._items.names)

    def __reduce__(self) -> tuple[object, ...]:
        names = [self._items.names] if self._items.names else []
        return restore, (tuple(self._description), self._stored_items, *names)

    def _arrays(
        self, dtype: DTypeLike | None, values: bool | None, out: NDArray[Any] | None = None
    ) -> SpaceArrays:
        from ._arrays import SpaceArrays
        from ._entries import Entries

        entries = Entries(self._space, self._items.lists_for_array(values), dtype, out)
        return SpaceArrays(self._description, self._space, entries, out)

    # The core calls these for `in` and index(), where it has no quick way.

    def _has(self, value: object) -> bool:
        return isinstance(value, Iterable) and self._items.has(self._space, value)

    def _index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        if not isinstance(value, Iterable):
            raise ValueError(f"an object of type {type(value).__name__} is not an arrangement")
        if start == 0 and stop is None:
            return self._items.rank(self._space, value)
        return range(self.size)[start:stop].start + self[start:stop].index(value)

    def _then(self, step: Step) -> Arrangements[T]:
        return self._like(self._description.then(step), apply(self._space, step), self._rules)

    def _like(
        self, description: Description, space: _core.Space, rules: tuple[Rule, ...]
    ) -> Arrangements[T]:
        return type(self)(description, self._items, space, rules, self._shape)

    # A row as the user sees it, from a tuple; and back.

    def _shown(self, row: tuple[T, ...]) -> Any:  # noqa: ANN401
        return self._shape.show(row) if self._shape else row

    def _read(self, value: object) -> Any:  # noqa: ANN401
        return self._shape.read(value) if self._shape else value

    def _read_if_row(self, value: object) -> object:
        try:
            return self._read(value)
        except ValueError:
            return None


class ShapedArrangements(Arrangements[Any]):
    """Arrangements whose rows are data frames or dicts. Either those or tuples are taken back."""

    __slots__ = ()

    def __getitem__(self, key: SupportsIndex | slice, /) -> Any:  # noqa: ANN401
        found = super().__getitem__(key)
        return found if isinstance(found, Arrangements) else self._shown(found)

    def __iter__(self) -> Iterator[Any]:
        assert self._shape
        return map(self._shape.show, super().__iter__())

    def __contains__(self, value: object) -> bool:
        return self._has(self._read_if_row(value))

    def index(
        self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
    ) -> int:
        return self._index(self._read(value), start, stop)


def arrangements(
    description: Description, items: Items[T], space: _core.Space, rules: tuple[Rule, ...] = ()
) -> Arrangements[T]:
    shape = items.shape(space, merges_equal=description.is_multiset)
    return (ShapedArrangements if shape else Arrangements)(description, items, space, rules, shape)


def restore(
    fields: tuple[Any, ...], items: Sequence[Any], names: tuple[str, ...] = ()
) -> Arrangements[Any]:
    """Pickles name this function, so it keeps its module, its name and its arguments."""
    description = Description(*fields)
    listed: Items[Any]
    if description.grouping:
        listed = GroupItems(items, Grouping(*description.grouping).names)
    elif names:
        listed = NamedLists(items, names)
    else:
        listed = Items(items if description.has_lists else [items])
    rules = tuple(map(as_written, description.rules))
    return arrangements(description, listed, description.space(), rules)
