"""Keys, missing values and floats, as pandas and NumPy hand them out."""

import itertools
import pickle
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import permdex
from permdex import rule

pd = pytest.importorskip("pandas")


@pytest.mark.parametrize("column", ["name", "size", "shape", "values", "T"])
@pytest.mark.parametrize(
    "rows_of",
    [
        lambda frame: [row for _, row in frame.iterrows()],
        lambda frame: list(frame.to_records()),
        lambda frame: list(np.asarray(frame.to_records())),
        lambda frame: list(frame.itertuples()),
    ],
)
def test_a_column_comes_before_an_attribute(column, rows_of):
    rows = rows_of(pd.DataFrame({column: [*"xxyy"], "id": range(4)}))
    assert permdex.permutations(rows).where(rule.max_run(1, by=column)).size == 8


@pytest.mark.parametrize(
    "missing",
    [
        lambda: float("nan"),
        lambda: np.float32("nan"),
        lambda: Decimal("NaN"),
        lambda: np.datetime64("NaT", "s"),
        lambda: pd.NaT,
        lambda: pd.NA,
        lambda: (1, np.float32("nan")),
    ],
)
def test_missing_values_are_one_key(missing):
    keys = [missing(), missing(), "x", "x"]
    assert permdex.permutations(range(4)).where(rule.max_run(1, by=keys.__getitem__)).size == 8


def test_na_is_an_item_like_any_other():
    items = [pd.NA, 1, [2], pd.NA]
    rows = permdex.distinct_permutations(items)
    assert rows.size == 12
    assert rows.index(rows[7]) == 7
    assert (1, [2], 3, pd.NA) not in rows
    assert permdex.product([pd.NA, 1], [1, 2]).where(rule.pin(0, pd.NA)).size == 2
    assert pd.NA not in permdex.shuffled_range(3, 1)
    assert (pd.NA, 1) not in permdex.permutations(range(2))
    assert permdex.permutations([pd.NA, 1]) != permdex.permutations([0, 1])


def test_float32_is_not_widened():
    frame = pd.DataFrame({"v": [0.1, 0.2, 0.3, 0.5]}, dtype="float32")
    for items, by in (frame.v, None), (frame.itertuples(), "v"), (frame.to_dict("records"), "v"):
        pairs = permdex.combinations(items, 2)
        for bound in 0.3, Decimal("0.3"), frame.v[:2].sum(), sum(frame.v[:2]):
            assert pairs.where(rule.sum(exactly=bound, by=by)).size == 1
    assert (
        permdex.product([0, 1], repeat=4).where(rule.sum(exactly="0.3", weights=frame.v)).size == 2
    )


@pytest.mark.parametrize("kind", [float, np.float32])
@pytest.mark.parametrize("seed", range(50))
def test_a_row_is_in_its_own_tail(seed, kind):
    tenths = [random.Random(seed * 9 + i).randint(-50, 99) for i in range(8)]
    values = [kind(each / 10) for each in tenths]
    totals = [np.dot(signs, tenths) for signs in itertools.product([1, -1], repeat=8)]
    flips = permdex.product([1, -1], repeat=8)
    for end, keeps in (
        ("at_least", np.greater_equal),
        ("at_most", np.less_equal),
        ("exactly", np.equal),
    ):
        tail = flips.where(rule.sum(**{end: sum(values)}, weights=values))
        assert tail.size == pickle.loads(pickle.dumps(tail)).size == keeps(totals, totals[0]).sum()


def test_long_floats_are_in_their_own_tail_too():
    values = np.random.default_rng(1).normal(size=10)
    for row in itertools.combinations(values, 3):
        assert row in permdex.combinations(values, 3).where(rule.sum(exactly=sum(row)))


def test_only_a_float_within_rounding_counts_as_a_sum():
    flips, weights = permdex.product([1, -1], repeat=2), [0.1, 0.2]
    assert flips.where(rule.sum(at_least=sum(weights), weights=weights)).size == 1
    for bound in (
        0.3000000001,
        Decimal("0.30000000000000004"),
        Fraction(3, 10) + Fraction(1, 10**30),
    ):
        assert flips.where(rule.sum(at_least=bound, weights=weights)).size == 0
    assert permdex.combinations([10**17 - 1, 10**17], 1).where(rule.sum(at_least=1e17)).size == 1


def test_a_key_of_two_columns_and_a_row_by_its_label():
    frame = pd.DataFrame({"site": [*"xyxyxyxy"], "sex": [*"ffffmmmm"]}, index=[*"abcdefgh"])
    halves = permdex.groups(permdex.rows(frame), 2).where(rule.spread(by=["site", "sex"]))
    assert (halves.size, halves.where(rule.together("a", "b")).size) == (8, 4)
