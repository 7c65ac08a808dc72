"""Sequences whose rows are data frames or dicts."""

import itertools
import pickle

import numpy as np
import pytest

import permdex
from permdex import rule

pd = pytest.importorskip("pandas")
assert_same = pd.testing.assert_frame_equal


@pytest.fixture
def frame():
    return pd.DataFrame(
        {
            "size": pd.Categorical([*"SSLL"], ["S", "L", "XL"], ordered=True),
            "keys": pd.array([1, None, 3, None], "Int64"),
            "born": pd.to_datetime(["2020-01-01", None, "2021-02-03", "2022-03-04"], utc=True),
            7: np.float32([0.1, 0.2, 0.3, 0.5]),
            "tags": [["a"], [], ["b"], None],
        },
        index=pd.Index([*"wxyz"], name="who"),
    )


@pytest.mark.parametrize(
    "family",
    [
        permdex.permutations,
        permdex.derangements,
        permdex.circular_permutations,
        lambda items: permdex.distinct_permutations(items, 2),
        lambda items: permdex.combinations(items, range(1, 4)),
        lambda items: permdex.product(items, repeat=2),
        lambda items: permdex.permutations(items)[3:].shuffled(1).shard(1, 2),
    ],
)
def test_a_row_is_the_frame_in_another_order(frame, family):
    ours, plain = family(permdex.rows(frame)), family(range(4))
    for p in ours, pickle.loads(pickle.dumps(ours)):
        assert p == ours
        for index, (row, positions) in enumerate(zip(p, plain, strict=True)):
            assert_same(row, frame.take([*positions]))
            assert_same(p[index], row)
            assert (p.index(row), row in p, p.count(row)) == (index, True, 1)
        assert_same(p.random(seed=1), frame.take([*plain.random(seed=1)]))
        assert_same(p.sample(2, seed=1)[1], frame.take([*plain.sample(2, seed=1)[1]]))


def test_by_names_a_column_whatever_its_name(frame):
    items = permdex.rows(frame)
    p = permdex.permutations(items)
    assert p.where(rule.max_run(1, by="size")).size == 8
    assert p.where(rule.max_run(1, by="keys")).size == 12
    assert permdex.combinations(items, 2).where(rule.sum(exactly=0.3, by=7)).size == 1
    assert p.where(rule.pin(0, items[2]), rule.avoid(permdex.rows(p[0]))).size == 3
    assert p.where(rule.max_run(1, by="size")).check(frame)[0].places == (0, 1, 2, 3)
    with pytest.raises(ValueError, match="did you mean 'size'"):
        p.where(rule.max_run(1, by="Size"))


def test_equal_rows_keep_their_own_labels_and_the_frame_is_copied():
    frame = pd.DataFrame({"side": ["l", "l", "r"], "lag": np.nan})
    p = permdex.distinct_permutations(permdex.rows(frame))
    frame.loc[0, "side"] = "changed"
    assert [[*row.index] for row in p] == [[0, 1, 2], [0, 2, 1], [2, 0, 1]]
    assert [*p[0].side] == ["l", "l", "r"]
    assert frame not in p
    each = permdex.permutations(permdex.rows(p[0]))
    assert [each.index(row) for row in each] == [*range(6)]
    assert each.index(each[5].reset_index(drop=True)) == 4
    assert [p.index(row) for row in each] == [0, 1, 0, 1, 2, 2]


def test_groups_and_rounds(frame):
    p = permdex.groups(permdex.rows(frame), names=["red", "blue"])
    assert_same(p[-1].drop(columns="group"), frame.loc[[*"yzwx"]])
    assert [*p[-1].group] == ["red", "red", "blue", "blue"]
    assert [p.index(row.sort_index()) for row in p] == [*range(6)]

    pairs = permdex.groups(permdex.rows(frame), size=2)
    played = pairs.rounds(2, seed=1)
    weeks = pd.concat([played, pairs.rounds(1, after=played)])
    assert [*weeks.columns] == ["round", "group", *frame.columns]
    assert [*weeks["round"]] == [0] * 4 + [1] * 4 + [2] * 4
    met = {"".join(pair.index) for _, pair in weeks.groupby(["round", "group"])}
    assert met == {*map("".join, itertools.combinations("wxyz", 2))}


def test_a_column_of_the_frame_is_never_replaced():
    last = pd.DataFrame({"name": [*"ABCD"], "group": [0, 0, 1, 1]})
    p = permdex.groups(permdex.rows(last), 2).where(rule.apart(by="group"))
    with pytest.warns(UserWarning, match="'group_'"):
        row = p[1]
    assert ([*row.group_], [*row.group], p.index(row)) == ([0, 0, 1, 1], [0, 1, 0, 1], 1)


def test_mistakes_with_frames(frame):
    with pytest.raises(TypeError, match="not list"):
        permdex.rows([1])
    with pytest.raises(ValueError, match="two columns are called 'size'"):
        permdex.rows(frame[["size", "size"]])


def test_named_lists():
    grid = permdex.product(opt=["adam", "sgd"], lr=[0.1, 0.01], self=range(2))
    kept = grid.where(rule.exclude({"opt": "sgd", "lr": 0.1}), rule.pin("self", 1))
    expected = [
        {"opt": opt, "lr": lr, "self": 1}
        for opt, lr in [("adam", 0.1), ("adam", 0.01), ("sgd", 0.01)]
    ]
    for p in kept, pickle.loads(pickle.dumps(kept)), permdex.chain(kept):
        assert [*p] == [*reversed(p)][::-1] == expected
        assert p.index({"self": 1, "lr": 0.01, "opt": "sgd"}) == 2
        assert p.random(seed=1) in expected
    assert {"opt": "adam"} not in kept
    assert repr(grid) == "permdex.product(opt=('adam', 'sgd'), lr=(0.1, 0.01), self=range(0, 2))"
    assert permdex.product(a="xy") != permdex.product(b="xy")
    with pytest.raises(ValueError, match="'rate' is not a list"):
        grid.where(rule.pin("rate", 1))
    with pytest.raises(TypeError, match="every list needs one"):
        permdex.product("ab", lr=[1])
