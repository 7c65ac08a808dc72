"""Single calls and plain loops in Python, at three sizes."""

import itertools
import random
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import more_itertools

import permdex
from formats import duration, figure, table
from measure import best_times, require_same

SIZES = (4, 12, 52)
CALLS = 1_000
MOST_ROWS = 200_000

# A job, what it stands beside, its target, the rows in one run, and a run of each side.
Contest = tuple[str, str, float, int, Callable[[], object], Callable[[], object]]


def call_each(function: Callable[..., object], arguments: Sequence[tuple[Any, ...]]) -> object:
    return list(itertools.starmap(function, arguments))


def drop_ins(n: int) -> Iterator[Contest]:
    items, k = list(range(n)), n // 2
    source = random.Random(1)
    for name, rows, lists in [
        ("permutation", permdex.permutations(items), [items]),
        ("combination", permdex.combinations(items, k), [items]),
        ("combination_with_replacement", permdex.combinations_with_replacement(items, k), [items]),
        ("product", permdex.product(*[items] * k), [items] * k),
    ]:
        indexes = [source.randrange(rows.size) for _ in range(CALLS)]
        width = len(rows[0])
        jumps = [(i, *lists) if name == "product" else (items, width, i) for i in indexes]
        ranks = [(rows[i], *lists) for i in indexes]
        for function, arguments in (f"nth_{name}", jumps), (f"{name}_index", ranks):
            ours, theirs = (
                partial(call_each, getattr(module, function), arguments)
                for module in (permdex, more_itertools)
            )
            require_same(function, ours(), theirs())
            yield f"`{function}`", "more-itertools", 2, CALLS, ours, theirs


def methods(n: int) -> Iterator[Contest]:
    items = list(range(n))
    p = permdex.permutations(items)
    rows = [p.random(seed) for seed in range(CALLS)]
    permutation_index = more_itertools.permutation_index

    def theirs() -> list[int]:
        return [permutation_index(row, items) for row in rows]

    def indexes() -> list[int]:
        return [p.index(row) for row in rows]

    def memberships() -> list[bool]:
        return [row in p for row in rows]

    require_same("index", (indexes(), all(memberships())), (theirs(), True))
    yield "`p.index(row)`", "`permutation_index`", 5, CALLS, indexes, theirs
    yield "`row in p`", "`permutation_index`", 5, CALLS, memberships, theirs


def loops(n: int) -> Iterator[Contest]:
    """A small space is gone through many times, and a large one in part."""
    items = list(range(n))

    def drain(make: Callable[[], Any], size: int) -> None:
        if size > MOST_ROWS:
            deque(itertools.islice(make(), MOST_ROWS), 0)
        for _ in range(MOST_ROWS // size):
            deque(make(), 0)

    for name, arguments in (
        ("permutations", [items]),
        ("combinations", [items, n // 2]),
        ("product", [items] * 4),
    ):
        p = getattr(permdex, name)(*arguments)
        ours, theirs = partial(iter, p), partial(getattr(itertools, name), *arguments)
        require_same(name, *(list(itertools.islice(make(), 5_000)) for make in (ours, theirs)))
        rows = MOST_ROWS // p.size * p.size or MOST_ROWS
        yield (
            f"`deque(p, 0)`, {name}",
            "`itertools`",
            1,
            rows,
            partial(drain, ours, p.size),
            partial(drain, theirs, p.size),
        )


def table_by_size() -> str:
    lines: dict[str, list[str]] = {}
    for n in SIZES:
        for job, beside, target, rows, ours, theirs in (*methods(n), *drop_ins(n), *loops(n)):
            our_time, their_time = best_times([ours, theirs], 15)
            text = f"{duration(our_time / rows)}, {figure(their_time / our_time)}x"
            line = lines.setdefault(job, [job, beside, f"{target:g}x"])
            line.append(text if their_time >= target * our_time else f"{text}, **missed**")
    return table(["Job", "Beside", "Target", *(f"n = {n}" for n in SIZES)], lines.values())
