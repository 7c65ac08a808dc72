"""Chains, and ranges of k."""

import itertools
import pickle

import numpy as np
import pytest

import permdex
from permdex import chain, permutations, rule

WORDS = permutations("abc", range(1, 4))


@pytest.mark.parametrize(
    "make",
    [
        permutations,
        permdex.derangements,
        permdex.distinct_permutations,
        permdex.combinations,
        permdex.combinations_with_replacement,
        permdex.distinct_combinations,
        permdex.permutations_with_replacement,
        lambda items, k: permdex.product(items, repeat=k),
    ],
)
def test_any_k_may_be_a_range(make):
    assert list(make("abcd", range(5))) == [row for k in range(5) for row in make("abcd", k)]


@pytest.mark.parametrize(
    "p",
    [
        WORDS,
        WORDS[2:-1:2],
        WORDS.shuffled(4),
        WORDS[::-1].shard(1, 2),
        WORDS.where(rule.no_run(*"ab")),
    ],
    ids=repr,
)
def test_a_sequence_like_any_other(p):
    rows = list(p)
    assert [p[i] for i in range(len(p))] == rows == list(reversed(p))[::-1]
    assert [p.index(row) for row in rows] == list(range(p.size))
    assert [(row in p, p.count(row)) for row in WORDS] == [(row in rows,) * 2 for row in WORDS]
    assert [row for i in range(4) for row in p.shard(i, 4)] == rows
    assert sorted(p.shuffled(1)) == sorted(p.sample(len(p), 1)) == sorted(rows)
    assert p.random(1) in rows
    again = pickle.loads(pickle.dumps(p))
    assert (again, list(again)) == (p, rows)


def test_values():
    assert (WORDS.size, WORDS[3]) == (15, ("a", "b"))
    assert WORDS.parts == tuple(permutations("abc", k) for k in (1, 2, 3))
    shared = chain(permutations("xab", 2), permutations("ab"))
    assert (shared.index("ab"), shared.count("ab")) == (3, 2)
    mixed = chain(permdex.combinations("abc", 2), permutations("ab"))
    assert [mixed.index(row) for row in ("ab", "ba", "ca")] == [0, 4, 1]


def test_a_part_too_short_for_a_place():
    assert list(WORDS.where(rule.pin(1, "a"))) == [row for row in WORDS if row[1:2] == ("a",)]
    for ban in rule.forbid(1, "a"), rule.exclude({1: "a"}):
        assert list(WORDS.where(ban)) == [row for row in WORDS if row[1:2] != ("a",)]
    with pytest.raises(ValueError, match="place 3"):
        WORDS.where(rule.pin(3, "a"))


def test_arrays_need_one_width():
    with pytest.raises(ValueError, match=r"\.parts"):
        WORDS.to_numpy()
    p = chain(permutations("abc", 2), permdex.combinations("abc", 2)).shuffled(1)
    assert p.to_numpy(values=True).tolist() == [list(row) for row in p]
    assert np.array_equal(p.to_dask(4).compute(), np.concatenate(list(p.batches(2))))
    assert np.array_equal(p.take(p.ranks(p.to_numpy())), p.to_numpy())


def test_the_first_rows_need_no_count():
    rules = [rule.apart(i, (i * 7 + 1) % 100) for i in range(100)]
    p = permutations(range(100), range(40, 42)).where(*rules)
    assert list(itertools.islice(p, 2)) == list(itertools.islice(p.parts[0], 2))
    assert p[0] == p.parts[0][0]
