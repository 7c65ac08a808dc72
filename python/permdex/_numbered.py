"""What a sequence and a chain of them have in common."""

from __future__ import annotations

import operator
import reprlib
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, Generic, SupportsIndex, TypeVar

from . import _core
from ._arguments import checked_length, positive
from ._description import Step, brief_number
from ._rules import Resolver, Rule
from ._seeds import Seed, checked_seed, with_bits
from ._warnings import warn
from .goal import Best, BrokenWish, Goal

if TYPE_CHECKING:
    from fractions import Fraction

    import dask.array
    from numpy.typing import ArrayLike, DTypeLike, NDArray
    from typing_extensions import Self

    from ._arrays import Arrays

T = TypeVar("T")


class Numbered(Generic[T]):
    """Arrangements that are numbered from 0, and never stored."""

    __slots__ = ()

    if TYPE_CHECKING:
        # A subclass has these. NumPy takes a while to import, so that waits for _arrays().
        @property
        def size(self) -> int: ...
        def __iter__(self) -> Iterator[tuple[T, ...]]: ...
        def where(self, *rules: Rule) -> Self: ...
        def _with_goals(self, rules: list[Rule]) -> Sequence[Any]: ...
        def _then(self, step: Step) -> Self: ...
        def _arrays(
            self, dtype: DTypeLike | None, values: bool | None, out: NDArray[Any] | None = None
        ) -> Arrays: ...

    def __len__(self) -> int:
        return checked_length(self.size)

    def __reversed__(self) -> Iterator[tuple[T, ...]]:
        return iter(self._slice(slice(None, None, -1)))

    def share(self, *rules: Rule) -> Fraction:
        """The exact share of the arrangements that keep these rules too, such as a p-value.

        >>> import permdex
        >>> permdex.combinations([1.3, 0.4, -0.2, 0.9], 2).share(permdex.rule.sum(at_least=1.7))
        Fraction(1, 3)
        """
        from fractions import Fraction

        kept = self.where(*rules).size
        if self.size == 0:
            raise IndexError("there are no arrangements, and so no share of them")
        return Fraction(kept, self.size)

    def best(
        self,
        *goals: Goal,
        seed: Seed | None = None,
        approximate: bool = False,
        effort: float = 1,
    ) -> Best[Any]:
        """An arrangement that is best by the first goal, then among those by the second, and so on.

        It is proved best, or else that is a LimitError. With approximate=True it is then the best
        that a search finds, whose steps `effort` multiplies; Ctrl-C gives the best so far. The seed
        decides among equals, and a later release may change how.

        >>> import permdex
        >>> from permdex import goal, rule
        >>> km = {("A", "B"): 9, ("A", "C"): 2, ("B", "C"): 3}
        >>> p = permdex.permutations("ABC").where(rule.pin(0, "A"))
        >>> p.best(goal.least(rule.neighbours(km)))
        Best(row=('A', 'C', 'B'), values=(5,), broken=(), proved=True)
        """
        from fractions import Fraction

        if not all(isinstance(each, Goal) for each in goals) or not goals:
            raise TypeError("best() takes goals from permdex.goal, such as goal.least(statistic)")
        parts = self._with_goals(
            [rule for at, each in enumerate(goals) for rule in each._ranked(at)]
        )
        spaces, steps = [part._space for part in parts], float(effort)

        def name_of(symbol: int) -> str:
            return reprlib.repr(Resolver(parts[-1]._items).symbols[symbol])

        at, row, values, broken, proved, is_stopped = with_bits(
            seed, lambda bits: _core.best(spaces, bits, bool(approximate), steps, name_of)
        )
        if is_stopped:
            warn("the search was stopped, so this is the best that it had found by then")
        wishes, items = (
            [rule for each in goals for rule in each._wishes],
            Resolver(parts[at]._items),
        )
        return Best(
            parts[at]._shown(parts[at]._row_of(row)),
            tuple(top if bottom == 1 else Fraction(top, bottom) for top, bottom in values),
            tuple(
                BrokenWish(wishes[wish], tuple(items.symbols[each] for each in own))
                for wish, own in broken
            ),
            proved,
        )

    def shard(self, i: SupportsIndex, m: SupportsIndex) -> Self:
        """Part i of m, counted from 0: indexes size * i // m up to size * (i + 1) // m.

        >>> import permdex
        >>> list(permdex.permutations("ABC").shard(1, 3))
        [('B', 'A', 'C'), ('B', 'C', 'A')]
        """
        return self._then(("shard", (operator.index(i), operator.index(m))))

    def shuffled(self, seed: Seed) -> Self:
        """Every arrangement once, in an order set by the seed. Not for cryptography.

        >>> import permdex
        >>> p = permdex.permutations("ABCD")
        >>> sorted(p.shuffled(7)) == list(p)
        True
        """
        return self._then(("shuffled", (checked_seed(seed),)))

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
        return self._arrays(dtype, values, out).all_rows(order)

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
        return self._arrays(dtype, values).batches(positive("rows", rows), order)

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
        return self._arrays(dtype, values, out).take(indexes)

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
        if (rows := operator.index(m)) < 0:
            raise ValueError(f"m is {brief_number(rows)}, but must be 0 or more")
        return self._arrays(dtype, values, out).drawn(rows, seed, replace, approximate)

    def ranks(self, rows: ArrayLike) -> NDArray[Any]:
        """The index of each row of positions: as uint64, or as objects if the size is past 2**64.

        >>> import permdex
        >>> permdex.permutations("ABCD").ranks([[2, 1, 0, 3], [3, 2, 1, 0]]).tolist()
        [14, 23]
        """
        return self._arrays(None, False).ranks(rows)

    def to_dask(
        self,
        chunk_rows: SupportsIndex,
        dtype: DTypeLike | None = None,
        *,
        values: bool | None = None,
    ) -> dask.array.Array:
        """to_numpy() as a lazy Dask array. Each worker makes its own chunks from their indexes."""
        return self._arrays(dtype, values).to_dask(positive("chunk_rows", chunk_rows))

    def _slice(self, key: slice) -> Self:
        indexes = range(self.size)[key]
        return self._then(("slice", (indexes.start, indexes.stop, indexes.step)))
