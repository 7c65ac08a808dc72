"""The numbers below n in a seeded order."""

import numpy as np
import pytest

import permdex

ORDER = permdex.shuffled_range(1000, 7)
LISTED = [row[0] for row in permdex.permutations(range(1000), 1).shuffled(7)]


@pytest.mark.parametrize("part", [slice(None), slice(900, 3, -7), slice(5, 6), slice(9, 2)])
def test_behaves_as_the_list_would(part):
    order, listed = ORDER[part], LISTED[part]
    assert (list(order), len(order), bool(order)) == (listed, len(listed), bool(listed))
    assert list(reversed(order)) == listed[::-1]
    assert [order.index(value) for value in listed] == list(range(len(listed)))
    assert [value for value in [*range(-1, 1001), "a", 0.5] if value in order] == sorted(listed)
    assert [value for i in range(7) for value in order.shard(i, 7)] == listed
    assert order.to_numpy().tolist() == np.array(order).tolist() == listed
    assert order.take(-1 - np.arange(len(listed))).tolist() == listed[::-1]
    assert [value for batch in order.batches(17, "u2") for value in batch] == listed
    assert order.to_dask(100).compute().tolist() == listed


@pytest.mark.parametrize("n", [10**12, 2**63, 2**63 + 1, 2**64, 10**40])
def test_any_size(n):
    order = permdex.shuffled_range(n, 1)
    indexes = [0, n // 3, n - 1, -2]
    assert order.size == n
    assert order.take(indexes).tolist() == [order[index] for index in indexes]
    assert [order.index(order[index]) for index in indexes] == [index % n for index in indexes]
    assert order[:: -(n // 3)].to_numpy().tolist() == list(order[:: -(n // 3)])


def test_out():
    out = np.empty((2, 2), np.int32)
    assert ORDER.take([[0, 1], [2, 3]], out=out) is out
    assert out.ravel().tolist() == LISTED[:4]


@pytest.mark.parametrize(
    ("code", "error", "named"),
    [
        ("permdex.shuffled_range(-1, 0)", ValueError, "n is -1"),
        ("permdex.shuffled_range(5, -1)", ValueError, "seed is -1"),
        ("permdex.shuffled_range(5.0, 1)", TypeError, "float"),
        ("ORDER[1000]", IndexError, "index 1000"),
        ("ORDER.take([-1001])", IndexError, "index -1001"),
        ("ORDER.index(1000)", ValueError, "1000"),
        ("ORDER.index(ORDER[0], 1)", ValueError, "not in"),
        ("ORDER.shard(2, 2)", IndexError, "shard 2"),
        ("ORDER.to_numpy('u1')", ValueError, "999"),
        ("ORDER.batches(5, float)", TypeError, "float64"),
        ("permdex.shuffled_range(10**15, 1).to_numpy()", OverflowError, "batches"),
        ("len(permdex.shuffled_range(10**30, 1))", OverflowError, "size"),
    ],
)
def test_bad_input(code, error, named):
    with pytest.raises(error, match=named):
        eval(code)
