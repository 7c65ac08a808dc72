"""values=True, out=, random_array and NumPy's generators."""

import threading

import numpy as np
import pytest
from scipy import stats

import permdex
from permdex import rule
from support import lines

SEQUENCES = [
    permdex.distinct_permutations([1] * 2 + [0] * 3),
    permdex.permutations(np.array([2.5, -1, 7], np.float32), order="heap"),
    permdex.permutations(["a", "bcd", "", "\xe9"], 2).shuffled(3),
    permdex.permutations([(0, 1), (2, 3), (4, 5)]),
    permdex.permutations([None, 10**30, 1]),
    permdex.combinations([True, False, True], 2),
    permdex.product([7, 8], [0.5], range(3), repeat=2),
    permdex.product(range(4 * 10**9, -9, -1), [3, 1], repeat=2).shuffled(1)[:9],
    permdex.permutations(range(10**20, 10**20 + 10**6), 2)[-5:],
    permdex.permutations(range(300), 2)[::-997],
    permdex.permutations([5, 3, 9, 1]).where(rule.before(9, 5)),
]


def same(array, expected):
    return array.dtype == expected.dtype and np.array_equal(array, expected)


@pytest.mark.parametrize("p", SEQUENCES, ids=repr)
def test_values_are_the_items_by_every_way(p):
    expected = np.array(list(p))
    assert same(p.to_numpy(values=True), expected)
    assert same(np.concatenate(list(p.batches(4, values=True))), expected)
    assert same(p.take([[0, -1], [2, 1]], values=True), expected[np.array([[0, -1], [2, 1]])])
    assert same(p.to_dask(4, values=True).compute(), expected)
    assert np.array_equal(p.random_array(3, 5, replace=False, values=True), p.sample(3, 5))
    assert p[:0].to_numpy(values=True).shape == (0, *expected.shape[1:])


def test_arithmetic_on_values_does_not_wrap():
    backward = permdex.permutations(range(20)).take(-1, values=True)
    assert ((backward - backward[::-1]) ** 2).sum() == 2660


@pytest.mark.parametrize(
    ("items", "dtype"),
    [([1, 2.5], int), (["a", "bc"], "U1"), ([0, 2], bool), ([np.int64(300)], np.uint8)],
)
def test_a_dtype_that_would_change_an_item_is_refused(items, dtype):
    with pytest.raises((ValueError, OverflowError), match=r"cannot hold|out of bounds"):
        permdex.permutations(items).to_numpy(dtype, values=True)


@pytest.mark.parametrize("values", [False, True])
@pytest.mark.parametrize("layout", ["plain", "fortran", "strided", "swapped"])
def test_out_is_filled_and_returned(layout, values):
    p = permdex.permutations([30, 10, 20])
    for make in (
        p.to_numpy,
        lambda **options: p.take([5, 4, 3, 0, 1, -1], **options),
        lambda **options: p.random_array(6, 1, **options),
    ):
        out = {
            "plain": np.zeros((6, 3), np.int16),
            "fortran": np.zeros((6, 3), np.int64, order="F"),
            "strided": np.zeros((12, 6), np.uint8)[::-2, ::2],
            "swapped": np.zeros((6, 3), ">u4"),
        }[layout]
        assert make(values=values, out=out) is out
        assert np.array_equal(out, make(values=values))


def test_a_refusal_leaves_out_as_it_was():
    p, out = permdex.permutations(range(3)), np.full((6, 3), 9)
    frozen = out.view()
    frozen.flags.writeable = False
    for error, words, call in [
        (ValueError, r"shape \(6, 3\).*\(5, 3\)", lambda: p[1:].to_numpy(out=out)),
        (TypeError, "dtype int64", lambda: p.to_numpy(np.uint8, out=out)),
        (TypeError, "not list", lambda: p.to_numpy(out=[])),
        (ValueError, "read-only", lambda: p.to_numpy(out=frozen)),
        (IndexError, "index 6", lambda: p.take([0, 1, 2, 3, 4, 6], out=out)),
        (IndexError, "no arrangements", lambda: p[:0].random_array(6, out=out)),
        (ValueError, "more than the 5", lambda: p[1:].random_array(6, replace=False, out=out)),
        (ValueError, "m is -1", lambda: p.random_array(-1)),
        (TypeError, "seed is a float", lambda: p.random_array(6, 1.5, out=out)),
        (permdex.LimitError, "bytes", lambda: p.random_array(10**15)),
    ]:
        with pytest.raises(error, match=words):
            call()
    assert (out == 9).all()


@pytest.mark.parametrize(
    ("p", "flags"),
    [
        (permdex.permutations(range(52)), ["-n", 52]),
        (permdex.permutations(range(2000)), ["-n", 2000]),
        (permdex.derangements(range(9)), ["-n", 9, "--derangements"]),
        (permdex.combinations(range(300), 4), ["-n", 300, "-k", 4, "--combinations"]),
        (permdex.permutations(range(9)).where(rule.apart(0, 1)), ["-n", 9, "--rule", "apart 0 1"]),
    ],
)
def test_random_array_is_what_the_program_draws(p, flags):
    for replace, more in (True, []), (False, ["--unique"]):
        printed = lines("random", *flags, *more, "--count", 70, "--seed", 12)
        assert p.random_array(70, 12, replace).tolist() == [
            [*map(int, row.split())] for row in printed
        ]


def test_rows_of_nothing_are_drawn_too():
    assert permdex.permutations("AB", 0).random_array(3).shape == (3, 0)
    assert permdex.permutations("AB", 3).random_array(0).shape == (0, 3)
    with pytest.raises(IndexError):
        permdex.permutations("")[:0].random_array(1)


@pytest.mark.parametrize("bits", [np.random.PCG64, np.random.MT19937, np.random.Philox])
def test_a_numpy_generator_is_a_seed_and_is_advanced(bits):
    p = permdex.permutations(range(30))
    one, other = np.random.Generator(bits(1)), np.random.Generator(bits(1))
    rows = [p.random(one), permdex.Calculator(p).random(one), *p.sample(2, one)]
    assert len(set(rows)) == 4
    assert np.array_equal(p.random_array(4, other), rows)
    assert p.shuffled(one) == p.shuffled(other) != p.shuffled(one)
    small = permdex.permutations(range(4))
    counts = np.bincount(small.ranks(small.random_array(24_000, one)).astype(int))
    assert stats.chisquare(counts).pvalue > 1e-4


def test_threads_that_share_a_generator_take_turns():
    p, shared, found = permdex.permutations(range(30)), np.random.default_rng(1), []
    threads = [
        threading.Thread(target=lambda: found.append(p.random_array(50_000, shared)))
        for _ in range(2)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    alone = p.random_array(100_000, np.random.default_rng(1))
    assert any(np.array_equal(np.concatenate(each), alone) for each in (found, found[::-1]))
