"""The lazy sequence that every family and order returns."""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Iterable, Iterator, Sequence
from itertools import cycle, islice
from types import GenericAlias
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from . import _core
from ._arguments import checked_length
from ._description import Description, Step, apply, with_rules
from ._groups import Grouping, GroupItems
from ._items import Items, NamedLists
from ._questions import Breach, breaches, conflict_of, distribution_of, share_of
from ._rounds import balance_of
from ._rules import Resolver, Rule, as_written
from ._seeds import Seed, checked_seed, with_bits
from ._warnings import warn

if TYPE_CHECKING:
    from fractions import Fraction

    import dask.array
    from numpy.typing import ArrayLike, DTypeLike, NDArray

    from ._entries import Entries

T = TypeVar("T")

if TYPE_CHECKING:

    class _Base(_core.Rows, Sequence[tuple[T, ...]]):
        @overload
        def __getitem__(self, key: SupportsIndex, /) -> tuple[T, ...]: ...
        @overload
        def __getitem__(self, key: slice, /) -> Arrangements[T]: ...
        def __getitem__(self, key: SupportsIndex | slice, /) -> object: ...
        def __iter__(self) -> Iterator[tuple[T, ...]]: ...
        def index(
            self, value: object, start: SupportsIndex = 0, stop: SupportsIndex | None = None
        ) -> int: ...

else:
    # With older nanobind, a subclass of an extension type can have no second base.
    @Sequence.register
    class _Base(_core.Rows):
        __slots__ = ()
        __class_getitem__ = classmethod(GenericAlias)


class Arrangements(_Base[T]):
    """An immutable sequence of tuples that is never stored, as permutations() returns.

    Indexes are integers of any size, and a slice is another such sequence.

    >>> import permdex
    >>> decks = permdex.permutations(range(52))
    >>> decks[10**60][-4:]
    (35, 44, 4, 30)
    >>> decks[10**20 : 10**21 : 7].size
    128571428571428571429
    """

    __slots__ = ("__weakref__", "_description", "_items", "_rules", "_space")

    def __init__(
        self,
        description: Description,
        items: Items[T],
        space: _core.Space,
        rules: tuple[Rule, ...] = (),
    ) -> None:
        super().__init__(space, items.for_rows)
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

    def __len__(self) -> int:
        return checked_length(self.size)

    def __bool__(self) -> bool:
        return not self._space.empty

    def __reversed__(self) -> Iterator[tuple[T, ...]]:
        return iter(self[::-1])

    def count(self, value: object) -> int:
        """How often an arrangement appears: more than once only if some items are equal."""
        return self._items.count(self._space, value) if isinstance(value, Iterable) else 0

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
        return breaches(self._items.check(self._space, row), self._rules)

    def conflict(self) -> list[Rule]:
        """Rules that together leave no row, and of which none can be dropped; none if there is one.

        If two seconds are too few to be sure that none can be dropped, there is a warning.

        >>> import permdex
        >>> from permdex.rule import apart, pin
        >>> permdex.permutations("ABCD").where(pin(0, "A"), apart("C", "D"), pin(1, "B")).conflict()
        [permdex.rule.pin(0, 'A'), permdex.rule.apart('C', 'D'), permdex.rule.pin(1, 'B')]
        """
        return conflict_of([self])

    def share(self, *rules: Rule) -> Fraction:
        """The exact share of the arrangements that keep these rules too, such as a p-value.

        >>> import permdex
        >>> permdex.combinations([1.3, 0.4, -0.2, 0.9], 2).share(permdex.rule.sum(at_least=1.7))
        Fraction(1, 3)
        """
        return share_of(self.where(*rules).size, self.size)

    def distribution(self, statistic: Rule) -> dict[Any, int]:
        """How many arrangements have each value of a rule that has no range, in ascending order.

        Values that are not all whole are fractions, or floats if floats were added up.

        >>> import permdex
        >>> permdex.permutations("ABCD").distribution(permdex.rule.changes())
        {0: 1, 2: 6, 3: 8, 4: 9}
        """
        measured, _ = self._where([statistic], Resolver(self._items), is_statistic=True)
        return distribution_of([measured])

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

    def shard(self, i: SupportsIndex, m: SupportsIndex) -> Arrangements[T]:
        """Part i of m, counted from 0: indexes size * i // m up to size * (i + 1) // m.

        >>> import permdex
        >>> list(permdex.permutations("ABC").shard(1, 3))
        [('B', 'A', 'C'), ('B', 'C', 'A')]
        """
        return self._then(("shard", (operator.index(i), operator.index(m))))

    def shuffled(self, seed: Seed) -> Arrangements[T]:
        """Every arrangement once, in an order set by the seed. Not for cryptography.

        >>> import permdex
        >>> p = permdex.permutations("ABCD")
        >>> sorted(p.shuffled(7)) == list(p)
        True
        """
        return self._then(("shuffled", (checked_seed(seed),)))

    def random(self, seed: Seed | None = None, *, approximate: bool = False) -> tuple[T, ...]:
        """An exactly uniform arrangement. A seed, 0 to 2**64 - 1, gives the same one everywhere.

        With approximate=True it needs no count, and is only close to uniform unless an exact draw
        is cheap. A later release may change the row that a seed gives that.
        """
        return with_bits(seed, lambda bits: _core.random_row(self, bits, bool(approximate)))

    def sample(
        self, m: SupportsIndex, seed: Seed | None = None, *, approximate: bool = False
    ) -> list[tuple[T, ...]]:
        """Arrangements at m different indexes, in random order, and as uniform as random()."""
        size = operator.index(m)
        return with_bits(seed, lambda bits: _core.sample_rows(self, size, bits, bool(approximate)))

    def rounds(
        self,
        m: SupportsIndex,
        seed: Seed | None = None,
        *,
        balance: str | Iterable[str] | None = None,
        after: Iterable[Iterable[Any]] = (),
        nearest: bool = False,
    ) -> list[tuple[T, ...]]:
        """m arrangements that repeat each other as little as can be. They are not uniform.

        Groups balance who meets whom, and circles who sits side by side. Permutations and
        derangements balance "places", "neighbours" or a list of both. `after` are rounds already
        played. If none are found that is an error; with nearest=True it is a warning, and the
        nearest are given. A later release may change the rounds that a seed gives.

        >>> import permdex
        >>> weeks = permdex.groups("ABCD", size=2).rounds(3)
        >>> sorted(week[0] for week in weeks)
        [('A', 'B'), ('A', 'C'), ('A', 'D')]
        """
        items, size, asked = self._items, operator.index(m), balance_of(balance)
        earlier = [items.positions(self._space, row) for row in after]

        def name_of(item: int) -> str:
            return reprlib.repr(items.for_rows[0][item])

        made, repeats = with_bits(
            seed,
            lambda bits: _core.rounds(self, size, bits, asked, earlier, bool(nearest), name_of),
        )
        if repeats:
            warn(f"these rounds are not balanced: {repeats}")
        return made

    # NumPy and Dask take a while to import, so they wait until they are used.

    def to_numpy(
        self,
        dtype: DTypeLike | None = None,
        *,
        values: bool | None = None,
        out: NDArray[Any] | None = None,
        order: str = "C",
    ) -> NDArray[Any]:
        """All the rows: the items with values=True, and otherwise their positions in .items.

        Where the items are other numbers than their positions, `values` must be given. Values
        have the dtype of np.array(items), and positions np.intp. With
        order="F" each place's entries lie side by side, which makes work on columns quick. For
        groups, column i holds the number of item i's group, or with values=True its name.

        >>> import permdex
        >>> p = permdex.permutations([30, 10, 20])[:2]
        >>> p.to_numpy(values=True).tolist()
        [[30, 10, 20], [30, 20, 10]]
        >>> p.to_numpy("uint8", values=False)
        array([[0, 1, 2],
               [0, 2, 1]], dtype=uint8)
        """
        from . import _arrays

        return _arrays.to_numpy(self._space, self._entries(dtype, values, out), out, order)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        """What np.array(list(self)) would be, or a quick error where that cannot fit."""
        if copy is False:
            raise ValueError("the rows are not stored, so an array of them is always a copy")
        from . import _arrays
        from ._entries import Entries

        lists = None if self._items.has_groups else self._items.for_rows
        entries = Entries(self._space, lists, dtype, must_keep_values=False)
        return _arrays.to_numpy(self._space, entries)

    def batches(
        self,
        rows: SupportsIndex,
        dtype: DTypeLike | None = None,
        *,
        values: bool | None = None,
        order: str = "C",
    ) -> Iterator[NDArray[Any]]:
        """to_numpy() in new arrays of this many rows; the last may be shorter.

        >>> import permdex
        >>> [batch.shape for batch in permdex.permutations("ABCD").batches(10)]
        [(10, 4), (10, 4), (4, 4)]
        """
        from . import _arrays

        return _arrays.batches(self._space, rows, self._entries(dtype, values), order)

    def take(
        self,
        indexes: ArrayLike,
        dtype: DTypeLike | None = None,
        *,
        values: bool | None = None,
        out: NDArray[Any] | None = None,
    ) -> NDArray[Any]:
        """The rows at these indexes, which may be negative, of any size and in any shape.

        >>> import permdex
        >>> permdex.permutations("ABCD").take([14, -1]).tolist()
        [[2, 1, 0, 3], [3, 2, 1, 0]]
        """
        from . import _arrays

        return _arrays.take(self._space, indexes, self._entries(dtype, values, out), out)

    def random_array(
        self,
        m: SupportsIndex,
        seed: Seed | None = None,
        replace: bool = True,
        *,
        dtype: DTypeLike | None = None,
        values: bool | None = None,
        out: NDArray[Any] | None = None,
        approximate: bool = False,
    ) -> NDArray[Any]:
        """An array of m independent rows, as random() gives; with replace=False, those of sample().

        >>> import permdex
        >>> p = permdex.permutations(range(52))
        >>> tuple(p.random_array(9_999, seed=1)[0].tolist()) == p.random(seed=1)
        True
        """
        from . import _arrays

        entries = self._entries(dtype, values, out)
        space = self._space.approximate() if approximate else self._space
        return _arrays.random_array(space, m, seed, replace, entries, out)

    def ranks(self, rows: ArrayLike) -> NDArray[Any]:
        """The index of each row of positions: as uint64, or as objects if the size is past 2**64.

        >>> import permdex
        >>> permdex.permutations("ABCD").ranks([[2, 1, 0, 3], [3, 2, 1, 0]]).tolist()
        [14, 23]
        """
        from . import _arrays

        return _arrays.ranks(self._space, rows)

    def to_dask(
        self,
        chunk_rows: SupportsIndex,
        dtype: DTypeLike | None = None,
        *,
        values: bool | None = None,
    ) -> dask.array.Array:
        """to_numpy() as a lazy Dask array. Each worker makes its own chunks from their indexes."""
        from . import _dask

        return _dask.to_dask(
            self._description, self._space, chunk_rows, self._entries(dtype, values)
        )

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

    def _entries(self, dtype: DTypeLike | None, values: bool | None, out: object = None) -> Entries:
        from ._entries import Entries

        return Entries(self._space, self._items.lists_for_array(values), dtype, out)

    # The base class calls these three for `in`, index() and self[key], where it has no quick way.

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

    def _slice(self, key: slice) -> Arrangements[T]:
        indexes = range(self.size)[key]
        return self._then(("slice", (indexes.start, indexes.stop, indexes.step)))

    def _then(self, step: Step) -> Arrangements[T]:
        return self._like(self._description.then(step), apply(self._space, step), self._rules)

    def _like(
        self, description: Description, space: _core.Space, rules: tuple[Rule, ...]
    ) -> Arrangements[T]:
        return Arrangements(description, self._items, space, rules)

    # A row as the user sees it, from a tuple; and back. Subclasses have other shapes.

    def _shown(self, row: tuple[T, ...]) -> Any:  # noqa: ANN401
        return row

    def _read(self, value: object) -> Any:  # noqa: ANN401
        return value


def arrangements(
    description: Description, items: Items[T], space: _core.Space, rules: tuple[Rule, ...] = ()
) -> Arrangements[T]:
    if (shape := items.shape(merges_equal=description.is_multiset)) is None:
        return Arrangements(description, items, space, rules)
    from ._shaped import ShapedArrangements

    return ShapedArrangements(description, items, space, rules, shape)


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
