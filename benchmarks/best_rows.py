"""The best row, on tables that are made at random. Each job has a process of its own."""

import resource
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from typing import Any

import numpy as np
from numpy.typing import NDArray

import permdex
from formats import duration, figure, table, verdict
from measure import best_times, require_same
from permdex import goal, rule

Job = tuple[Any, list[goal.Goal]]


def scores(lines: int, columns: int | None = None) -> NDArray[np.int64]:
    return np.random.default_rng(lines).integers(1, 1_000, (lines, columns or lines))


def distances(towns: int) -> NDArray[np.int64]:
    points = np.random.default_rng(towns).integers(0, 1_000, (towns, 2))
    return np.asarray(np.linalg.norm(points[:, None] - points, axis=2).round(), np.int64)


def people(count: int) -> list[dict[str, Any]]:
    """Each names three friends, of whom one has the same number modulo 7, and the same gender."""
    chance = np.random.default_rng(count)
    return [
        {
            "name": f"P{n}",
            "gender": n // 14 % 2,
            "rating": int(chance.integers(40, 140)),
            "friends": [f"P{n % 7 if n == 28 else n + (7 if n // 7 % 2 == 0 else -7)}"]
            + [f"P{other}" for other in chance.choice(count, 2) if other != n],
        }
        for n in range(count)
    ]


def assignment(k: int) -> Job:
    rules = [rule.pin(0, 5), *(rule.forbid(place, place) for place in range(1, 100))]
    return permdex.permutations(range(1_000), k).where(*rules), [
        goal.least(rule.places(scores(1_000, k)))
    ]


def tour(towns: int) -> Job:
    return permdex.circular_permutations(range(towns)), [
        goal.least(rule.neighbours(distances(towns)))
    ]


def jobs_in_order(count: int) -> Job:
    chance = np.random.default_rng(count)
    pairs = [(a, b) for b in range(count) for a in range(b) if chance.random() < (b - a) / 60]
    rules = [rule.before(a, b) for a, b in pairs]
    return permdex.permutations(range(count)).where(*rules), [
        goal.least(rule.neighbours(scores(count)))
    ]


def mates(count: int, size: int) -> Job:
    rows = permdex.groups(range(count), size=size).where(
        rule.apart(0, 1), rule.spread(*range(2, 10))
    )
    return rows, [goal.most(rule.mates(scores(count) // 990 if count > 24 else scores(count)))]


def even_groups(count: int, groups: int) -> Job:
    rows = permdex.groups(people(count), groups).where(rule.spread(by="gender"))
    return rows, [goal.least(rule.imbalance(by="rating"))]


def with_friends(count: int, groups: int) -> Job:
    rows, goals = even_groups(count, groups)
    pupils = people(count)
    rows = rows.where(*(rule.apart(pupils[n], pupils[n + 1]) for n in (0, 2, 4)))
    return rows, [goal.wishes(rule.with_any(by="friends")), *goals]


def ranking(count: int) -> Job:
    return permdex.permutations(range(count)), [goal.most(rule.order(scores(count)))]


def any_goals() -> Job:
    goals = [goal.least(rule.cycles()), goal.most(rule.neighbours(scores(10)))]
    return permdex.permutations(range(10)).where(rule.before(0, 1), rule.even()), goals


PROOFS: dict[str, Callable[[], Job]] = {
    "`places`, 1,000 items with rules about places": partial(assignment, 1_000),
    "`places`, 300 of 1,000": partial(assignment, 300),
    "`neighbours`, a tour of 18": partial(tour, 18),
    "`neighbours`, 50 jobs with many precedences": partial(jobs_in_order, 50),
    "`order`, 22 items": partial(ranking, 22),
    "`order`, 22 items that all tie": lambda: (
        ranking(22)[0],
        [goal.most(rule.order(np.ones((22, 22))))],
    ),
    "`mates`, 20 in fours, with two rules": partial(mates, 20, 4),
    "`mates`, 24 in pairs": partial(mates, 24, 2),
    "`mates`, 24 in two teams": partial(mates, 24, 12),
    "`imbalance`, 20 in fours": partial(even_groups, 20, 5),
    "`imbalance`, 24 in two teams": partial(even_groups, 24, 2),
    "`cycles` and then `neighbours`, 907,200 rows": any_goals,
}
SEARCHES: dict[str, Callable[[], Job]] = {
    "`neighbours`, a tour of 150": partial(tour, 150),
    "`mates`, 120 guests in eights": partial(mates, 120, 8),
    "`imbalance`, 120 in 12 groups, with `spread`": partial(even_groups, 120, 12),
    "`imbalance`, 1,000 in 40 groups, with `spread`": partial(even_groups, 1_000, 40),
    "`with-any` and then `imbalance`, 29 in 7 groups": partial(with_friends, 29, 7),
}


def measured(name: str) -> list[str]:
    rows, goals = (PROOFS | SEARCHES)[name]()
    start = time.perf_counter()
    found = rows.best(*goals, seed=1, approximate=name in SEARCHES)
    seconds = time.perf_counter() - start
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1_000
    require_same(name, rows.check(found.row), [])
    most = 2 if name in SEARCHES else 10
    target = verdict(f"{most} s, 1 GB", seconds <= most and megabytes <= 1_000)
    kind = "proved" if found.proved else "approximate"
    return [name, kind, duration(seconds), f"{megabytes:.0f} MB", target]


def beside_scipy() -> list[str]:
    from scipy.optimize import linear_sum_assignment

    costs, rows = scores(1_000), permdex.permutations(range(1_000))
    actions: list[Callable[[], object]] = [
        lambda: rows.best(goal.least(rule.places(costs))).values[0],
        lambda: costs[linear_sum_assignment(costs)].sum(),
    ]
    require_same("an assignment", actions[0](), actions[1]())
    ours, theirs = best_times(actions, 9)
    name = f"`places`, 1,000 items: {figure(ours / theirs)} times SciPy's `linear_sum_assignment`"
    return [name, "proved", duration(ours), "", verdict("2 times", ours <= 2 * theirs)]


def times() -> str:
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        rows = [beside_scipy(), *pool.map(measured, PROOFS | SEARCHES)]
    return table(["Job", "Result", "Time", "Peak memory", "Target, at most"], rows)
