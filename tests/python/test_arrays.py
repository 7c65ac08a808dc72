"""NumPy in and out."""

import bisect
import itertools
import math
import operator

import numpy as np
import pytest

import permdex
from support import ORDERS

P = permdex.permutations(range(6))
ROWS = np.array(list(itertools.permutations(range(6))))
DTYPES = ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", ">u2", ">i8"]


@pytest.mark.parametrize(
    "p",
    [
        *(permdex.permutations("ABCDEFG", order=order) for order in ORDERS),
        permdex.distinct_permutations("BBAACB", 4),
        permdex.derangements("ABCDE"),
        permdex.circular_permutations("ABCDE"),
        permdex.permutations(range(300), 2)[::-7],
        permdex.permutations(range(52)).shuffled(1)[:100],
        permdex.combinations("ABCDEFG", 3),
        permdex.combinations_with_replacement(range(300), 2),
        permdex.distinct_combinations("BBAACB", 4),
        permdex.permutations_with_replacement("ABC", 4),
        permdex.permutations("AB", 0),
        permdex.permutations("AB", 3),
    ],
    ids=repr,
)
def test_arrays_agree_with_tuples(p):
    rows = p.to_numpy()
    assert [tuple(p.items[position] for position in row) for row in rows] == list(p)
    assert np.array_equal(np.concatenate([rows[:0], *p.batches(17)]), rows)
    backward = np.arange(len(p))[::-1]
    assert np.array_equal(p.take(backward), rows[::-1])
    assert np.array_equal(p.ranks(rows[::-1]), backward)


def test_a_product_has_positions_in_the_list_of_each_place():
    p = permdex.product("AB", range(5, 8), repeat=2)
    rows = p.to_numpy(values=False)
    assert [tuple(map(operator.getitem, p.items, row)) for row in rows] == list(p)
    assert np.array_equal(p.ranks(rows), np.arange(36))
    assert np.array_equal(np.array(p), np.array(list(p)))
    assert np.array_equal(p.to_dask(7, values=False).compute(), rows)


def test_positions_have_one_type():
    found = [
        permdex.permutations(range(n), 1)[-1:].to_numpy().dtype for n in (256, 257, 65_536, 65_537)
    ]
    assert found == [np.intp] * 4


@pytest.mark.parametrize("dtype", DTYPES)
def test_any_integer_type_and_layout(dtype):
    rows = P.to_numpy(dtype=dtype)
    assert rows.dtype == dtype
    assert np.array_equal(rows, ROWS)
    indexes = np.arange(120, dtype=dtype).reshape(10, 12)[::2, ::-3]
    taken = P.take(indexes, dtype=dtype)
    assert np.array_equal(taken, ROWS[indexes])
    assert np.array_equal(P.ranks(np.asfortranarray(taken)), indexes)
    rows.flags.writeable = False
    assert np.array_equal(P.ranks(rows), np.arange(720))


def test_negative_and_huge_indexes():
    assert np.array_equal(P.take(np.array([-1, -128, 5], np.int8)), ROWS[[-1, -128, 5]])
    assert P.take([]).shape == (0, 6)
    assert P.take(3).tolist() == ROWS[3].tolist()
    decks = permdex.permutations(range(52))
    indexes = [2**63 + 1, -1]
    assert [tuple(row) for row in decks.take(indexes).tolist()] == [
        decks[index] for index in indexes
    ]
    assert decks.take(np.array([-1])).tolist() == [list(decks[-1])]
    assert decks.ranks(decks.take([10**60, 1])).tolist() == [10**60, 1]


@pytest.mark.parametrize(
    ("code", "error", "named"),
    [
        ("P.take([720])", IndexError, "720"),
        ("P.take([-721])", IndexError, "-721"),
        ("P.take([10**30])", IndexError, "0 to 719"),
        ("P.take([1.0])", TypeError, "float"),
        ("P.take(np.array([True]))", TypeError, "bool"),
        ("P.ranks(ROWS[:, :5])", ValueError, "6 entries"),
        ("P.ranks(ROWS + 256)", ValueError, "256"),
        ("P.ranks(ROWS - 1)", ValueError, "-1"),
        ("P.ranks(np.vstack([ROWS, [0] * 6]))", ValueError, "row 720: .*twice"),
        ("P.ranks(ROWS * 1.0)", TypeError, "float64"),
        ("P.to_numpy(float)", TypeError, "float64"),
        ("permdex.permutations(range(129), 1).to_numpy('i1')", ValueError, "128"),
        ("P.batches(0)", ValueError, "rows is 0"),
        (
            "permdex.permutations(range(16)).to_numpy('u1')",
            OverflowError,
            "334764638208000 bytes.*batches",
        ),
        ("permdex.permutations(range(52)).to_numpy()", ValueError, "batches"),
        ("P.to_dask(0)", ValueError, "chunk_rows is 0"),
    ],
)
def test_bad_input(code, error, named):
    with pytest.raises(error, match=named):
        eval(code)


def test_c_code_sees_a_sequence():
    p = permdex.permutations(range(3))
    assert np.array(p).shape == (6, 3)
    for each in p, permdex.distinct_permutations("BBA"), permdex.permutations([(1, 2.5), (3, 4)]):
        assert np.array_equal(np.array(each), np.array(list(each)))
        assert np.array(each).dtype == np.array(list(each)).dtype
    assert tuple(np.random.default_rng(1).choice(p)) in p
    assert bisect.bisect_left(permdex.permutations(range(20)), tuple(range(19, -1, -1))) == (
        math.factorial(20) - 1
    )
    for n in 16, 52:
        with pytest.raises(permdex.LimitError, match="batches"):
            np.array(permdex.permutations(range(n)))


@pytest.mark.parametrize("dtype", ["nonsense", 3, "u1,(", [1]], ids=str)
def test_what_is_no_dtype_is_a_type_error_in_any_numpy(dtype):
    for sequence in permdex.permutations("AB"), permdex.shuffled_range(3, seed=1):
        with pytest.raises(TypeError, match="dtype"):
            sequence.to_numpy(dtype)


@pytest.mark.parametrize(
    "options", [{}, {"dtype": "u8"}, {"dtype": ">i2"}, {"values": True}], ids=str
)
@pytest.mark.parametrize(
    "p",
    [
        permdex.permutations("ABCDEFG")[5:-9],
        permdex.distinct_permutations([0.5] * 9 + [2] * 5)[::-1],
        permdex.combinations(range(300), 2),
        permdex.permutations([[1, 2], [3, 4]]),
        permdex.permutations("AB", 3),
        permdex.chain(permdex.permutations("AB"), permdex.product("AB", repeat=2)),
    ],
    ids=repr,
)
def test_column_major(p, options):
    options = {"values": False, **options}
    expected = p.to_numpy(**options)
    made, batches = p.to_numpy(order="F", **options), [*p.batches(1_000, order="F", **options)]
    assert all(
        each.flags.f_contiguous and each.dtype == expected.dtype for each in (made, *batches)
    )
    assert np.array_equal(made, expected)
    assert np.array_equal(np.concatenate([expected[:0], *batches]), expected)
    for layout in "CF":
        out = np.zeros_like(expected, order=layout)
        assert np.array_equal(p.to_numpy(order="F", out=out, **options), expected)


def test_the_order_of_an_array_is_not_that_of_the_rows():
    with pytest.raises(ValueError, match="'heap'"):
        permdex.permutations("AB").to_numpy(order="heap")
