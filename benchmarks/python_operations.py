"""Times calls that release 1.1.0 has, with whichever permdex is on the path.

With no arguments it lists them. Given their numbers, it prints the seconds and a checksum of each.
"""

import pickle
import sys
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice, starmap
from typing import Any

import numpy as np

import permdex
import python_calls
from measure import best_times
from permdex import rule

CALLS = 200
ROWS = 20_000

Operation = tuple[str, Callable[[], object]]
Rows = permdex.Arrangements[Any]

SPACES: dict[str, Callable[[], Rows]] = {
    "12 items": lambda: permdex.permutations(range(12)),
    "52 items": lambda: permdex.permutations(range(52)),
    "combinations": lambda: permdex.combinations(range(52), 7),
    "product": lambda: permdex.product("abcdefgh", repeat=10),
    "multiset": lambda: permdex.distinct_permutations("MISSISSIPPIRIVER"),
    "derangements": lambda: permdex.derangements(range(14)),
    "two rules": lambda: permdex.permutations(range(12)).where(rule.before(1, 2), rule.apart(3, 4)),
    "a pin and a run": lambda: permdex.permutations(range(26)).where(
        rule.pin(0, 7), rule.run(2, 3)
    ),
}


def each(function: Callable[..., object], arguments: list[tuple[Any, ...]]) -> Callable[[], object]:
    return lambda: list(starmap(function, arguments))


def on_space(make: Callable[[], Rows]) -> Iterator[Operation]:
    p = make()
    indexes = [p.size * at // CALLS for at in range(CALLS)]
    positions, pickled = p.take(indexes, values=False), pickle.dumps(p)
    yield "making and counting", each(lambda: make().size, [()] * CALLS)
    yield "unpickling", each(lambda: pickle.loads(pickled).size, [()] * CALLS)
    yield "p[i]", each(p.__getitem__, [(index,) for index in indexes])
    yield "index", each(p.index, [(p[index],) for index in indexes])
    yield "random", each(p.random, [(seed,) for seed in range(CALLS)])
    yield "sample", partial(p.sample, CALLS, 1)
    yield "slicing", each(lambda index: p[index:][0], [(index,) for index in indexes])
    yield "iterating", lambda: deque(islice(p, ROWS), 1)
    yield "to_numpy", partial(p[:ROWS].to_numpy, values=False)
    yield "shuffled to_numpy", partial(p.shuffled(1)[: 10 * CALLS].to_numpy, values=False)
    yield "take", partial(p.take, indexes, values=False)
    yield "ranks", partial(p.ranks, positions)
    yield "random_array", partial(p.random_array, 10 * CALLS, 1, values=False)


def operations() -> Iterator[Operation]:
    for n in python_calls.SIZES:
        for contests in python_calls.methods, python_calls.drop_ins, python_calls.loops:
            for job, _beside, _target, _rows, ours, _theirs in contests(n):
                yield f"{job}, n = {n}", ours
        for code in permdex.lehmer_code, permdex.greater_code, permdex.inverse:
            yield f"{code.__name__}, n = {n}", each(code, [([*range(n)][::-1],)] * CALLS)
    for space, make in SPACES.items():
        for job, run in on_space(make):
            yield f"{space}: {job}", run


def main() -> None:
    known = list(operations())
    if len(sys.argv) == 1:
        print("\n".join(name for name, _ in known))
    for number in sys.argv[1:]:
        run = known[int(number)][1]
        result = run()
        text = repr(result.tolist() if isinstance(result, np.ndarray) else result)
        print(*best_times([run], 9), zlib.crc32(text.encode()), sep="\t")


if __name__ == "__main__":
    main()
