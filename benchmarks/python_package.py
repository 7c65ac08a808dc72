"""The Python package beside more-itertools, itertools, NumPy and networkx."""

import itertools
import random
from collections.abc import Callable, Iterable
from functools import partial

import more_itertools
import networkx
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


def loop(make: Callable[[], Iterable[object]]) -> None:
    for _row in make():
        pass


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


def random_rows(n: int) -> Comparison:
    p, rows = permdex.permutations(range(n)), 9_999
    source = np.random.default_rng(1)
    ordered = np.broadcast_to(np.arange(n), (rows, n))
    ours, theirs = partial(p.random_array, rows, source), partial(source.permuted, ordered, axis=1)
    # The two use the generator differently, so all that can be the same is the set of items.
    require_same("random_array", np.sort(ours()).tolist(), np.sort(theirs()).tolist())
    return compare(
        f"`p.random_array(9_999)`, n = {n:,}", "`Generator.permuted`", 2, rows, ours, theirs
    )


def task_orders() -> Comparison:
    """Both sides start from the pairs, so ours includes the count."""
    pairs = [(task, task + 1) for task in range(12) if task % 4 != 3]

    def ours() -> list[tuple[int, ...]]:
        rules = [permdex.rule.before(*pair) for pair in pairs]
        return list(permdex.permutations(range(12)).where(*rules))

    def theirs() -> list[list[int]]:
        return list(networkx.all_topological_sorts(networkx.DiGraph(pairs)))

    require_same("task orders", ours(), sorted(map(tuple, theirs())))
    beside = "networkx `all_topological_sorts`"
    return compare("task orders, 3 chains of 4", beside, 20, len(ours()), ours, theirs)


def set_partitions() -> Comparison:
    items = list(range(12))

    def ours() -> Iterable[Iterable[Iterable[int]]]:
        return permdex.groups(items, size=3)

    def theirs() -> Iterable[Iterable[Iterable[int]]]:
        return more_itertools.set_partitions(items, 4, 3, 3)

    def as_sets(rows: Iterable[Iterable[Iterable[int]]]) -> list[list[list[int]]]:
        return sorted(sorted(map(list, row)) for row in rows)

    require_same("groups", as_sets(ours()), as_sets(theirs()))
    job, beside = "Python's `for row in p`, 12 in threes", "`more_itertools.set_partitions`"
    return compare(
        job, beside, 20, len(as_sets(ours())), partial(loop, ours), partial(loop, theirs)
    )


def other_calls() -> list[Comparison]:
    items, rows = list(range(12)), 100_000
    p = permdex.permutations(items)
    source = np.random.default_rng(1)
    indexes = source.integers(p.size, size=rows // 10)
    taken = p.take(indexes)
    listed = taken.tolist()

    def take() -> list[list[int]]:
        return [list(more_itertools.nth_permutation(items, 12, i)) for i in indexes.tolist()]

    def ranks() -> list[int]:
        return [more_itertools.permutation_index(row, items) for row in listed]

    shuffled = permdex.shuffled_range(rows, 1)
    require_same("take, ranks", (listed, p.ranks(taken).tolist()), (take(), ranks()))
    require_same(
        "values",
        p[:rows].to_numpy(values=True).tolist(),
        np.array(items)[p[:rows].to_numpy()].tolist(),
    )
    require_same("draws", [sorted(p.random(source)), sorted(shuffled)], [items, list(range(rows))])
    return [
        compare(
            "`p.take`, n = 12",
            "`nth_permutation` in a loop",
            0,
            len(listed),
            lambda: p.take(indexes),
            take,
        ),
        compare(
            "`p.ranks`, n = 12",
            "`permutation_index` in a loop",
            0,
            len(listed),
            lambda: p.ranks(taken),
            ranks,
        ),
        compare(
            "`p.to_numpy(values=True)`, n = 12",
            "`np.array(items)[positions]`",
            0,
            rows,
            lambda: p[:rows].to_numpy(values=True),
            lambda: np.array(items)[p[:rows].to_numpy()],
        ),
        compare(
            "`p.random(generator)`, n = 12",
            "`Generator.permutation`",
            0,
            1_000,
            lambda: [p.random(source) for _ in range(1_000)],
            lambda: [source.permutation(items) for _ in range(1_000)],
        ),
        compare(
            "`shuffled_range(10**5, 1).to_numpy()`",
            "`Generator.permutation`",
            0,
            rows,
            shuffled.to_numpy,
            lambda: source.permutation(rows),
        ),
    ]


def comparisons() -> list[Comparison]:
    results = [indexing(12, 2_000, 8), indexing(52, 2_000, 5), indexing(10_000, 3, 40)]
    items = list(range(9))
    ours, theirs = partial(permdex.permutations, items), partial(itertools.permutations, items)
    require_same("iteration", list(ours()), list(theirs()))
    rows = ours().size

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
        random_rows(50),
        random_rows(1_000),
        task_orders(),
        *other_calls(),
    ]
