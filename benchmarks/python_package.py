"""The Python package beside more-itertools, itertools and NumPy."""

import itertools
import random
from collections.abc import Callable, Iterable
from functools import partial

import more_itertools
import numpy as np

import permdex
from measure import Comparison, best_times, require_same


def compare(
    job: str,
    beside: str,
    target: float,
    rows: int,
    ours: Callable[[], object],
    theirs: Callable[[], object],
) -> Comparison:
    our_time, their_time = best_times([ours, theirs], 9)
    return Comparison(job, beside, target, their_time / rows, {"best": our_time / rows})


def indexing(n: int, count: int, target: float) -> Comparison:
    items = list(range(n))
    p = permdex.permutations(items)
    source = random.Random(1)
    indexes = [source.randrange(p.size) for _ in range(count)]
    nth_permutation = more_itertools.nth_permutation

    def ours() -> list[tuple[int, ...]]:
        return [p[index] for index in indexes]

    def theirs() -> list[tuple[int, ...]]:
        return [nth_permutation(items, n, index) for index in indexes]

    require_same("p[i]", ours(), theirs())
    return compare(
        f"`p[i]`, n = {n:,}", "`more_itertools.nth_permutation`", target, count, ours, theirs
    )


def comparisons() -> list[Comparison]:
    results = [indexing(12, 2_000, 8), indexing(52, 2_000, 5), indexing(10_000, 3, 40)]
    items = list(range(9))
    ours, theirs = partial(permdex.permutations, items), partial(itertools.permutations, items)
    require_same("iteration", list(ours()), list(theirs()))
    rows = ours().size

    def loop(make: Callable[[], Iterable[object]]) -> None:
        for _row in make():
            pass

    def their_array() -> object:
        return np.array(list(theirs()))

    require_same("to_numpy", ours().to_numpy().tolist(), np.array(list(theirs())).tolist())
    beside = "`itertools.permutations`"
    return [
        *results,
        compare(
            "`for row in p`, n = 9", beside, 1, rows, partial(loop, ours), partial(loop, theirs)
        ),
        compare("`list(p)`, n = 9", beside, 1, rows, lambda: list(ours()), lambda: list(theirs())),
        compare(
            "`p.to_numpy()`, n = 9",
            "`np.array(list(itertools.permutations(...)))`",
            200,
            rows,
            lambda: ours().to_numpy(),
            their_array,
        ),
    ]
