"""A call with two meanings is an error that names both, and one with one meaning has that."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest

import permdex
from support import python


def test_positions_do_not_wrap():
    assert np.diff(permdex.permutations(range(8)).to_numpy()[-1]).tolist() == [-1] * 7


@pytest.mark.parametrize(
    "call", ["to_numpy(", "take([0], ", "random_array(1, ", "batches(2, ", "to_dask(2, "]
)
def test_an_array_of_numbers_says_which_it_holds(call):
    names = {"p": permdex.distinct_permutations([1, 1, 0])}
    with pytest.raises(TypeError, match=r"values=True.*values=False"):
        eval(f"p.{call})", names)
    for values, total in (True, 2), (False, 1):
        assert np.ravel(next(iter(eval(f"p.{call}values={values})", names))))[:3].sum() == total


def test_an_array_of_a_frame_holds_its_cells():
    club = permdex.rows(pd.DataFrame({"a": [1, 2], "b": [3, 4]}))
    assert np.array(permdex.permutations(club))[1].tolist() == [[2, 4], [1, 3]]


def test_a_set_gives_the_same_rows_in_each_process(monkeypatch):
    for seed in "123":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        code = "from permdex import *; s = {*'dacb'}; print(*permutations(s)[0], *product(s)[0])"
        assert python(code).stdout == "a b c d a\n"
    for mixed in {1, "a"}, {frozenset("a"), frozenset("b")}:
        with pytest.raises(TypeError, match="key=repr"):
            permdex.permutations(mixed)
        assert permdex.permutations(sorted(mixed, key=repr)).size == 2


def test_a_counter():
    counts = Counter(a=2, b=2, c=1)
    assert permdex.distinct_permutations(counts).size == 30
    assert permdex.distinct_combinations(counts, 2).size == 5
    with pytest.raises(TypeError, match=r"elements\(\).*keys\(\)"):
        permdex.permutations(counts)
    with pytest.raises(TypeError, match=r"Counter\(d\)"):
        permdex.distinct_permutations(dict(counts))


def test_a_dict_of_lists_or_a_bare_frame():
    with pytest.raises(TypeError, match=r"d\.keys\(\).*\*\*d"):
        permdex.product({"os": "ab", "cc": "xyz"})
    with pytest.raises(TypeError, match=r"permdex\.rows\(frame\) or frame\.columns"):
        permdex.permutations(pd.DataFrame({"a": [1]}))


def test_cells_that_print_alike_still_differ():
    long, other = np.zeros(5_000), np.zeros(5_000)
    other[2_500] = 1
    signals = permdex.rows(pd.DataFrame({"signal": [long, other, long.copy()]}, index=[0, 0, 0]))
    assert permdex.distinct_permutations(signals).size == 3
