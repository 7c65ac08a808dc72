"""Whole jobs under rules, beside the Python tools that people use for them."""

import itertools
import math
import multiprocessing
import time
import warnings
from collections.abc import Callable

import numpy as np
from scipy import stats

import permdex
from measure import Comparison, require_same
from python_package import compare

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # it asks for an optional package that this job has no use for
    import datamatrix
    import pseudorandom


SCORES = np.random.default_rng(1).normal(size=200) + np.repeat([0.3, 0], 100)


def our_rank_sum() -> float:
    ranks = stats.rankdata(SCORES)
    splits, seen = permdex.combinations(ranks, 100), ranks[:100].sum()
    counts = splits.distribution(permdex.rule.sum())
    return sum(count for total, count in counts.items() if total >= seen) / splits.size


def their_rank_sum() -> float:
    test = stats.mannwhitneyu(SCORES[:100], SCORES[100:], alternative="greater", method="exact")
    return float(test.pvalue)


def timed(job: Callable[[], float]) -> tuple[float, float]:
    start = time.perf_counter()
    result = job()
    return time.perf_counter() - start, result


def rank_sum() -> Comparison:
    """No ties, since SciPy is exact only then. It keeps its table, so each run is a process."""
    with multiprocessing.get_context("fork").Pool(1, maxtasksperchild=1) as pool:
        runs = pool.map(timed, [our_rank_sum, their_rank_sum] * 5, chunksize=1)
    (ours, our_share), (theirs, their_share) = min(runs[::2]), min(runs[1::2])
    require_same("rank sum", math.isclose(our_share, their_share), True)
    job = "the whole distribution of the rank sum, 100 + 100"
    return Comparison(job, "SciPy's first exact `mannwhitneyu`", 0.2, theirs, {"best": ours})


def trial_order() -> Comparison:
    """Both start from the list. Theirs is biased."""
    trials = [*range(10)] * 50

    def ours() -> list[int]:
        orders = permdex.distinct_permutations(trials).where(permdex.rule.max_run(1))
        return list(orders.random(approximate=True))

    def theirs() -> list[int]:
        table = datamatrix.DataMatrix(length=len(trials))
        table.condition = trials
        enforcer = pseudorandom.Enforce(table)
        enforcer.add_constraint(pseudorandom.MaxRep, cols=[table.condition], maxrep=1)
        return list(enforcer.enforce().condition)

    for row in ours(), theirs():
        require_same(
            "trial order", sorted(key for key, _ in itertools.groupby(row)), sorted(trials)
        )
    job = "an approximate draw of 10 \u00d7 50, no equal neighbours"
    return compare(job, "`pseudorandom`", 1, 1, ours, theirs)


def comparisons() -> list[Comparison]:
    return [rank_sum(), trial_order()]
