"""NumPy in and out."""

import itertools
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import permdex
from support import ORDERS, PATIENCE, cap_memory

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


def test_the_narrowest_unsigned_type():
    found = [
        permdex.permutations(range(n), 1)[-1:].to_numpy().dtype for n in (256, 257, 65_536, 65_537)
    ]
    assert found == [np.uint8, np.uint16, np.uint16, np.uint32]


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
            "permdex.permutations(range(16)).to_numpy()",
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


def python(code, **options):
    return subprocess.Popen(
        [sys.executable, "-c", code],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


@pytest.mark.parametrize(
    ("call", "limit"),
    [
        ("permutations(range(13))[:76_923_077].to_numpy()", 1_000_000_000),
        ("permutations(range(13))[:1_000_001].to_dask(1)", 1_000_000),
        ("permutations(itertools.repeat(0, 12_000_001), 1)", 12_000_000),
    ],
)
def test_just_past_a_limit_under_a_1_gb_cap(call, limit):
    code = f"import itertools, permdex; permdex.{call}"
    process = python(code, preexec_fn=cap_memory(), env={"OPENBLAS_NUM_THREADS": "1"})
    last_line = process.communicate(timeout=PATIENCE)[1].splitlines()[-1]
    assert last_line.startswith("permdex.LimitError")
    assert f"limit of {limit}" in last_line


@pytest.mark.parametrize(
    "call",
    [
        "p.to_numpy()",
        "next(p.batches(20_000))",
        "p.take(indexes)",
        "p.ranks(rows)",
        "collections.deque(p, 0)",
        "p.sample(20_000)",
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    # Left alone, each of these takes far longer than the test is willing to wait.
    process = python(f"""
import collections, signal, numpy as np, permdex
signal.signal(signal.SIGALRM, signal.default_int_handler)
p = permdex.permutations(range(20_000), order="heap").shuffled(1)[:20_000]
indexes, rows = np.arange(20_000), np.tile(p.take([0]), (5_000, 1))
signal.setitimer(signal.ITIMER_REAL, 0.3)
{call}
""")
    assert process.communicate(timeout=PATIENCE)[1].splitlines()[-1] == "KeyboardInterrupt"
    assert process.returncode == -signal.SIGINT


def test_the_gil_is_released():
    # With switching by time all but off, the other thread can run only if the call lets it.
    go, ran = threading.Event(), threading.Event()
    thread = threading.Thread(target=lambda: (go.wait(), ran.set()))
    reader = permdex.permutations(range(1_000)).shuffled(1).batches(1_000)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1_000)
    try:
        thread.start()
        go.set()
        assert any(ran.is_set() for _ in itertools.islice(reader, 100))
    finally:
        sys.setswitchinterval(interval)
        thread.join()
