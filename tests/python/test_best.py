"""The best row: each form of table, goals beside a plain walk, and sizes."""

import pickle
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linear_sum_assignment

import permdex
from permdex import goal, rule

SCORES = [[0, 4, 9, 2, 7], [3, 0, 1, 8, 6], [5, 7, 0, 4, 1], [6, 2, 8, 0, 9], [1, 9, 3, 5, 0]]
FRAME = pd.DataFrame(SCORES, [*"ABCDE"], [*"ABCDE"])
PAIRS = {(a, b): int(FRAME.loc[a, b]) for a in "ABCDE" for b in "ABCDE"}
FIVE = permdex.permutations("ABCDE")


@pytest.mark.parametrize(
    "table",
    [
        SCORES,
        np.array(SCORES),
        np.array(SCORES, np.float32),
        np.array(SCORES).T.copy().T,
        FRAME.iloc[::-1, [2, 0, 1, 4, 3]],
        PAIRS,
        pd.DataFrame([(*pair, score) for pair, score in PAIRS.items()]),
    ],
)
def test_each_form_of_table(table):
    found = FIVE.best(goal.most(rule.order(table)))
    assert found == goal.Best(tuple("DAECB"), (64,), (), True)


def test_sums_are_exact():
    for unit, value in (0.1, Fraction(32, 5)), (Fraction(1, 3), Fraction(64, 3)), (10**20, 64e20):
        table = [[score * unit for score in line] for line in SCORES]
        assert FIVE.best(goal.most(rule.order(table))).values == (value,)


def test_a_chain_and_equal_items():
    words = permdex.chain(*(permdex.permutations("ABCDE", k) for k in (2, 3)))
    most = max(sum(PAIRS[step] for step in pairwise(row)) for row in words)
    assert words.best(goal.most(rule.neighbours(PAIRS))).values == (most,)
    found = permdex.distinct_permutations("AAB").best(goal.most(rule.neighbours({("A", "B"): 1})))
    assert (found.row, found.values) == (tuple("ABA"), (2,))


def test_a_product_and_a_choice():
    found = permdex.product([1, 5], [2, 7], [3, 4]).where(rule.sum(at_most=14))
    assert found.best(goal.most(rule.sum())).values == (12,)
    found = permdex.combinations([8, 6, 5, 3], 2).where(rule.sum(at_most=10))
    assert found.best(goal.most(rule.sum())).row == (6, 3)


def test_wishes_go_by_key_and_by_line():
    guests = [{"name": n, "party": n // 3, "likes": []} for n in range(6)]
    guests[0]["likes"] = [4, 5]
    together, likes = rule.together(by="party"), rule.with_any(by="likes")
    found = permdex.groups(guests, size=3).best(goal.wishes(together, likes, weights=[1, 2.5]))
    assert found.values == (2.5,)
    assert [(each.rule, len(each.items)) for each in found.broken] == [(together, 3)] * 2


def test_a_frame_comes_back_and_its_rules_pickle():
    frame = pd.DataFrame({"name": [*"ABCD"], "mark": [1, 2, 3, 4], "not": ["B", None, "", "c"]})
    frame.loc[3, "not"] = "C"
    pairs = permdex.groups(permdex.rows(frame), size=2).where(rule.avoid(by="not"))
    again = pickle.loads(pickle.dumps(pairs.where(rule.imbalance(by="mark", at_most=0))))
    assert (pairs.size, again.size) == (2, 1)
    assert pairs.best(goal.least(rule.imbalance(by="mark"))).row["name"].tolist() == [*"ADBC"]


@pytest.mark.parametrize(
    ("call", "error", "text"),
    [
        (lambda: FIVE.best(), TypeError, "goal"),
        (lambda: FIVE.best(rule.inversions()), TypeError, "goal"),
        (lambda: FIVE[:5].best(goal.least(rule.inversions())), (TypeError, ValueError), "slice"),
        (lambda: FIVE.best(goal.most(rule.order({("A", "Z"): 1}))), ValueError, "'Z'"),
        (lambda: FIVE.best(goal.least(rule.neighbours({("A", "B"): 1}))), ValueError, "'C'"),
        (lambda: FIVE.best(goal.most(rule.order(SCORES[:4]))), ValueError, "4"),
        (lambda: FIVE.best(goal.most(rule.order([["x"] * 5] * 5))), (TypeError, ValueError), "'x'"),
        (lambda: FIVE.best(goal.most(rule.order(np.full((5, 5), np.inf)))), ValueError, "inf"),
        (lambda: FIVE.where(rule.order(SCORES)), ValueError, "goal"),
    ],
)
def test_errors(call, error, text):
    with pytest.raises(error, match=text):
        call()


@pytest.mark.parametrize("k", [120, 300])
def test_assignments_agree_with_scipy(k):
    costs = np.random.default_rng(k).integers(-50, 1_000, (300, k))
    found = permdex.permutations(range(300), k).best(goal.least(rule.places(costs)))
    assert found.values == (costs[linear_sum_assignment(costs)].sum(),)
    assert costs[found.row, range(k)].sum() == found.values[0]


@pytest.mark.parametrize(("count", "groups"), [(120, 12), (1_000, 40)])
def test_a_search_evens_out_ratings(count, groups):
    ratings = np.random.default_rng(count).integers(1, 201, count).tolist()
    players = [(n, rating, n % 3 == 0) for n, rating in enumerate(ratings)]
    teams = permdex.groups(players, groups).where(rule.spread(by=2))
    found = teams.best(goal.least(rule.imbalance(by=1)), seed=1, approximate=True)
    assert np.ptp([sum(player[1] for player in team) for team in found.row]) <= 1
    assert teams.check(found.row) == []


def test_a_search_gives_each_pupil_a_friend():
    chance = np.random.default_rng(5)
    pupils = [
        {"name": n, "girl": n // 7 % 2, "mark": int(chance.integers(100)), "a": (n + 7) % 28}
        | {"b": (n + int(chance.integers(1, 29))) % 29, "c": (n + 1) % 29}
        for n in range(29)
    ]
    apart = [rule.apart(pupils[n], pupils[n + 1]) for n in (0, 9, 17)]
    rows = permdex.groups(pupils, 7).where(rule.spread(by="girl"), *apart)
    goals = goal.wishes(rule.with_any(by=["a", "b", "c"])), goal.least(rule.imbalance(by="mark"))
    found = rows.best(*goals, seed=1, approximate=True)
    assert (found.values[0], found.broken, rows.check(found.row)) == (29, (), [])
