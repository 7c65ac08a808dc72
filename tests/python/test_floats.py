"""Floats that are off only by the error of arithmetic count as the decimals that were meant."""

import itertools
import random
import zipfile
from decimal import Decimal
from fractions import Fraction

import numpy as np
import openpyxl
import pandas as pd
import pytest

import permdex
from permdex import rule
from support import output


def change_scores(near):
    """200 data sets: the changes as floats, and how many choices of 6 do as well as the first."""
    chance = random.Random(near)
    for _ in range(200):
        before, after = ([10 * near + chance.randint(-30, 30) for _ in range(12)] for _ in "ab")
        tenths = [b - a for a, b in zip(before, after, strict=True)]
        as_good = sum(sum(six) >= sum(tenths[:6]) for six in itertools.combinations(tenths, 6))
        yield np.array(after) / 10 - np.array(before) / 10, as_good


@pytest.mark.parametrize("near", [70, 100_000])
def test_change_scores(near):
    for x, as_good in change_scores(near):
        found = permdex.combinations(x, 6).share(rule.sum(at_least=x[:6].sum()))
        assert found == Fraction(as_good, 924)


def save_with_every_digit(values, path):
    book = openpyxl.Workbook()
    for row in ["id", "x"], *([f"p{at}", 7_000 + at] for at in range(len(values))):
        book.active.append(row)
    book.save(path)
    with zipfile.ZipFile(path) as archive:
        parts = {each: archive.read(each).decode() for each in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in parts.items():
            for at, value in enumerate(values):
                text = text.replace(f"<v>{7_000 + at}</v>", f"<v>{float(value)!r}</v>")
            archive.writestr(name, text)


@pytest.mark.parametrize("near", [70, 100_000])
def test_change_scores_in_a_workbook(near, tmp_path):
    job = ["count", "--file", tmp_path / "x.xlsx", "--table", "--combinations", "-k", 6, "--rule"]
    for x, as_good in change_scores(near):
        save_with_every_digit(x, tmp_path / "x.xlsx")
        assert output(*job, f"sum {x[:6].sum():.1f}.. by x") == f"{as_good}\n"


def pairs_that_sum_to(total, items):
    return permdex.combinations(items, 2).where(rule.sum(exactly=total)).size


def test_only_an_error_is_passed_over():
    assert pairs_that_sum_to(0.3, [0.1, 0.2, 0.3, 0.1 + 0.2]) == 1
    assert pairs_that_sum_to(0.6, [0.1, 0.2, 0.3, 0.1 + 0.2]) == 1
    assert pairs_that_sum_to(0.3, pd.Series([0.1, 0.2, 0.4], dtype="float32")) == 1
    assert pairs_that_sum_to(0.3, [0.1, 0.2000000001, 0.2]) == 1
    assert pairs_that_sum_to(3e-11, [1e-11, 2e-11, 3e-11]) == 1
    assert pairs_that_sum_to(Decimal("0.3"), [Decimal("0.1"), Decimal("0.20000000000000001")]) == 0


def test_a_distribution_has_each_decimal_once():
    x = np.array([70.9, 71.6, 70.0]) - np.array([69.6, 70.3, 69.6])
    assert permdex.combinations(x, 1).distribution(rule.sum()) == {0.4: 1, 1.3: 2}
    assert permdex.product([-1, 1], repeat=3).distribution(rule.sum()) == {-3: 1, -1: 3, 1: 3, 3: 1}


def test_share():
    assert permdex.permutations("ABC", range(1, 3)).share(rule.include("A")) == Fraction(5, 9)
    assert permdex.groups("ABCD", 2).share(rule.together("A", "B")) == Fraction(1, 3)
    with pytest.raises(IndexError, match="no arrangements"):
        permdex.permutations("AB", 3).share(rule.include("A"))
