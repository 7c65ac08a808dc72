"""Rules from Python."""

import itertools
import operator
import pickle
import threading

import numpy as np
import pytest

import permdex
from permdex import rule
from support import ROOT, python

P = permdex.permutations("ABCDE")


def add(total, _place, item):
    return total + item


def is_ten(total):
    return total == 10


def spelled(rows):
    return " ".join(map("".join, rows))


def test_rules_name_items():
    assert spelled(P.where(rule.pin(0, "E"), rule.run("A", "B")).where(rule.before("C", "D"))) == (
        "EABCD ECABD ECDAB"
    )
    assert P.where(rule.allow(-1, "B", "C"), rule.forbid(0, "A")).size == 36
    assert permdex.distinct_permutations("books").where(rule.avoid("books")).size == 12
    assert spelled(permdex.derangements("ABCD", 2)) == "BA BC BD CA CD DA DC"
    assert permdex.permutations([[1], [2], {3}]).where(rule.pin(0, {3}))[0] == ({3}, [1], [2])
    assert permdex.permutations(range(5, 10**9), 2).where(rule.pin(0, 5))[0] == (5, 6)
    assert permdex.product("AB", "AB", repeat=2).where(rule.apart("A", "A")).size == 8


def test_a_multiset_remembers_its_list_as_given():
    p = permdex.distinct_permutations("TCCTC")
    for each in p, pickle.loads(pickle.dumps(p)):
        assert spelled(each.where(rule.blocks("xxxyy"))[:3]) == "TCCTC TCCCT CTCTC"
        assert spelled(each.where(rule.displace("T"))) == "CTTCC CTCCT CCTCT"
    other = permdex.distinct_permutations("TTCCC")
    assert p == other
    assert p.where(rule.displace("T")) != other.where(rule.displace("T"))


def test_a_multiset_from_1_0_0_does_not_guess_its_list():
    stored = pickle.loads((ROOT / "tests/data/release-1.0.0.pickle").read_bytes())
    whole = next(p for p, *_ in stored["sequences"] if repr(p).startswith("permdex.distinct"))
    with pytest.raises(ValueError, match="list as given"):
        whole.where(rule.displace(whole.items[0]))


@pytest.mark.parametrize(
    "p",
    [
        P.where(rule.together("A", "C"), rule.odd()),
        permdex.distinct_permutations("ABABCC").where(rule.blocks([0, 0, 0, 1, 1, 1])),
        permdex.combinations(range(7), 3).where(rule.machine(0, add, is_ten)),
        permdex.product(range(4), range(3, 9)).where(rule.machine(0, add, is_ten)),
    ],
    ids=repr,
)
def test_a_sequence_like_any_other(p):
    rows = list(p)
    assert [p.index(row) for row in rows] == list(range(len(p)))
    assert sorted(p.shuffled(1)) == sorted(p.sample(len(p), 1)) == sorted(rows)
    assert p.random(1) in rows
    assert np.array_equal(p.ranks(p.to_numpy(values=False)), np.arange(len(p)))
    assert np.array_equal(p[1:].to_dask(5, values=False).compute(), p.to_numpy(values=False)[1:])
    assert pickle.loads(pickle.dumps(p[1:])) == p[1:]
    assert list(pickle.loads(pickle.dumps(p[1:]))) == rows[1:]
    assert len({p, pickle.loads(pickle.dumps(p))}) == 1


def test_repr_is_the_code():
    code = (
        "permdex.distinct_permutations(('b', 'a', 'b'))"
        ".where(permdex.rule.pin(-1, 'b'), permdex.rule.blocks([1, 1, 2]))[1:2]"
    )
    assert repr(eval(code)) == code


def test_a_machine_with_any_hashable_state():
    def no_run_of_three(last_two, _place, item):
        return None if last_two == (item, item) else (last_two[-1], item)

    p = permdex.product("HT", repeat=10).where(rule.machine((None, None), no_run_of_three))
    spelled_out = map("".join, itertools.product("HT", repeat=10))
    assert spelled(p).split() == [w for w in spelled_out if "HHH" not in w and "TTT" not in w]
    assert "HHHTHTHTHT" not in p
    assert permdex.product().where(rule.machine(1, add, operator.not_)).size == 0


def test_an_exception_in_a_machine_reaches_the_caller():
    def fails(_state, place, _item):
        return 1 // (2 - place)

    p = P.where(rule.machine(0, fails))
    for use in len, list, operator.itemgetter(0), lambda p: p.random(), lambda p: p.to_numpy():
        with pytest.raises(ZeroDivisionError):
            use(p)


@pytest.mark.parametrize(
    "code", ["'ABCDE' in p", "p.count('ABCDE')", "'ABCDE' in permdex.chain(p)"]
)
def test_a_value_error_in_a_machine_is_not_taken_for_a_missing_row(code):
    p = P.where(rule.machine(0, lambda _state, _place, item: int(item)))
    with pytest.raises(ValueError, match="invalid literal"):
        eval(code, {"p": p, "permdex": permdex})


def test_any_number_of_machines():
    same = rule.machine(0, lambda state, _place, _item: state)
    assert permdex.permutations("ABC").where(same, same).size == 6
    not_first = [
        rule.machine(0, lambda s, at, x, y=y: None if (at, x) == (0, y) else s) for y in "ABC"
    ]
    assert list(P.where(*not_first, same).where(same)) == [row for row in P if row[0] in "DE"]


@pytest.mark.parametrize(
    ("code", "named", "size"),
    [
        ("P.where(rule.machine(0, lambda s, at, x: x != 'A'))", "return None", 120),
        ("permdex.circular_permutations('ABC').where(rule.displace('A'))", "first", 0),
        ("permdex.circular_permutations('ABC').where(rule.avoid('ACB'))", "first", 0),
        ("permdex.distinct_permutations('RKR').where(rule.before('R', 'K', 'R'))", "every copy", 0),
    ],
)
def test_a_probable_mistake_runs_as_written_with_a_warning(code, named, size):
    with pytest.warns(UserWarning, match=named):
        assert eval(code).size == size


def test_threads_may_wait_for_one_count():
    p = permdex.permutations(range(13)).where(rule.machine(0, lambda s, at, x: (s + at * x) % 50))
    uses = [len, iter, operator.itemgetter(5), lambda p: p.sample(2), lambda p: p.batches(9), bool]
    done = []
    threads = [threading.Thread(target=lambda use=use: done.append(use(p))) for use in uses]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert len(done) == len(uses)


@pytest.mark.parametrize(
    "rules",
    ["avoid(range(23)), permdex.rule.apart(0, 1)", "machine(0, lambda s, at, x: (s + x) % 9)"],
)
def test_ctrl_c_stops_a_long_count(rules):
    result = python(f"""
import signal, permdex
p = permdex.permutations(range(23)).where(permdex.rule.{rules})
calls = []
def on_third(*_):
    calls.append(1)
    if len(calls) == 3:
        raise KeyboardInterrupt
signal.signal(signal.SIGALRM, on_third)
signal.setitimer(signal.ITIMER_REAL, 0.06, 0.06)
try:
    p.size
except KeyboardInterrupt:
    signal.setitimer(signal.ITIMER_REAL, 0)
    print("stopped", len(p.random()))
""")
    assert result.stdout == "stopped 23\n"


@pytest.mark.parametrize(
    ("code", "error", "named"),
    [
        ("P.where(rule.pin(0, 'X'))", ValueError, r"pin\(0, 'X'\): 'X' is not one of the items"),
        ("P.where(rule.pin(5, 'A'))", ValueError, "place 5"),
        ("P.where(rule.pin('A', 0))", TypeError, "str"),
        ("P.where([rule.even()])", TypeError, "permdex.rule"),
        ("P[1:].where(rule.even())", ValueError, "before any slice"),
        ("P.where(rule.apart('A', 'B')).index('ABCDE')", ValueError, r"apart\('A', 'B'\)"),
        ("permdex.permutations('AAB').where(rule.pin(0, 'A'))", ValueError, "distinct_perm"),
        ("permdex.product('AB', 'xy').where(rule.pin(0, 'x'))", ValueError, "for place 0"),
        ("rule.machine([], add)", TypeError, "unhashable"),
        ("rule.machine(0, 1)", TypeError, "functions"),
        ("P.where(rule.machine(0, lambda *_: [])).size", TypeError, "unhashable"),
    ],
)
def test_bad_input(code, error, named):
    with pytest.raises(error, match=named):
        eval(code)
