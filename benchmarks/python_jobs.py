"""Whole jobs under rules, beside the Python tools that people use for them."""

import itertools
import warnings

import permdex
from measure import Comparison, require_same
from python_package import compare

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # it asks for an optional package that this job has no use for
    import datamatrix
    import pseudorandom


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
    return [trial_order()]
