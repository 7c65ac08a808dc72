"""Rows computed on workers from their index ranges."""

import pickle
import sys
import threading

import dask
import numpy as np
import pytest
import scipy.stats
from dask.distributed import Client, LocalCluster

import permdex


def test_chunks_make_up_the_array():
    p = permdex.permutations([threading.Lock() for _ in range(6)])
    parts = [p, p[::-5], p.shuffled(1), p.shuffled(2), p[:0]]
    computed = dask.compute(*(part.to_dask(100) for part in parts), scheduler="threads")
    for part, rows in zip(parts, computed, strict=True):
        assert np.array_equal(rows, part.to_numpy())
    assert p.to_dask(100, dtype="i8").dtype == np.int64


def test_the_graph_holds_no_rows():
    rows = permdex.permutations(range(15)).to_dask(10**10)
    assert rows.shape == (1_307_674_368_000, 15)
    assert len(pickle.dumps(rows)) < 100_000


@pytest.mark.skipif(
    sys.platform == "win32" and sys.version_info < (3, 13),
    reason="Dask waits for five equal readings of the clock, which Wine never gives",
)
def test_an_exact_permutation_test_on_two_worker_processes():
    control = np.array([48, 52, 41, 55, 46, 50, 44, 53])
    treated = np.array([54, 58, 49, 61, 52, 57, 47, 60, 55])
    labels = permdex.distinct_permutations([0] * len(control) + [1] * len(treated))
    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address=None,
    )
    with cluster, Client(cluster) as client:
        sums = labels.to_dask(1_000) @ np.concatenate([control, treated])
        as_large = int((sums >= treated.sum()).sum().compute())
        executed = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert len(executed) == 2
    assert sum(executed.values()) >= len(labels) // 1_000

    theirs = scipy.stats.permutation_test(
        (treated, control), lambda x, y: x.sum(), alternative="greater", n_resamples=np.inf
    )
    assert as_large / labels.size == theirs.pvalue


def rejects_an_int_first(state, place, item):
    kind = item.dtype.kind if isinstance(item, np.ndarray) else type(item)
    return None if place == 0 and kind in (int, "i") else state


@pytest.mark.parametrize("wrap", [lambda x: x, np.array, lambda x: np.array([x, x])])
def test_items_that_compare_equal_are_not_the_same_items(wrap):
    machine = permdex.rule.machine(0, rejects_an_int_first)
    for items, first in ([1, 2.0, 3.0], [1, 0, 2]), ([1.0, 2, 3.0], [0, 1, 2]):
        p = permdex.permutations(map(wrap, items)).where(machine)
        assert p.to_dask(3, values=False).compute()[0].tolist() == first
        assert np.array_equal(p.to_dask(3, values=False).compute(), p.to_numpy(values=False))
