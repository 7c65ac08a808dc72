"""Rules about the whole row, and check, conflict and distribution."""

import math
import pickle
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import pytest

import permdex
from permdex import distinct_permutations, permutations, rule


@pytest.mark.parametrize(
    ("rows", "one", "count", "first"),
    [
        (permutations("ABCD"), rule.cycles(exactly=1), 6, "BCDA"),
        (permutations("ABCDEF"), rule.cycle_lengths(at_least=3), 160, "BCAEFD"),
        (permutations("ABCD"), rule.swaps(at_most=1), 7, "ABCD"),
        (distinct_permutations("DCBA"), rule.inversions(exactly=2), 5, "DBAC"),
        (permutations("ABCDE"), rule.changes(at_most=3), 31, "ABCDE"),
        (distinct_permutations("AAABBB"), rule.switches(exactly=3), 8, "AABABB"),
        (permutations("AaBb"), rule.switches(exactly=1, by=str.lower), 8, "AaBb"),
        (distinct_permutations("AAABBC"), rule.transitions("A", "B", exactly=2), 12, "AABABC"),
        (permutations("AAB"), rule.transitions("A", {"A", "B"}, exactly=2), 2, "AAB"),
        (distinct_permutations("AAABBBCCC"), rule.balanced_transitions(), 216, "AABACBBCC"),
        (distinct_permutations("AABBCC"), rule.balanced_transitions(different=True), 18, "ABACBC"),
        (distinct_permutations("ACGTACAGT"), rule.same_transitions(), 4, "ACACGTAGT"),
        (permutations("ABCD"), rule.forbid(range(2), "A", "B"), 4, "CDAB"),
        (permutations("ABCD"), rule.allow(range(0, 4, 2), "A", "B"), 4, "ACBD"),
        (permdex.product("AB", "BC", "CA"), rule.forbid(range(3), "B"), 2, "ACC"),
        (distinct_permutations("AAABBB"), rule.count("A", exactly=1, places=range(3)), 9, "ABBAAB"),
    ],
)
def test_each_rule_and_its_pickle(rows, one, count, first):
    kept = rows.where(one)
    again = pickle.loads(pickle.dumps(kept))
    assert (kept.size, "".join(kept[0])) == (count, first)
    assert list(again) == [row for row in rows if not kept.check(row)]
    assert again == kept


def test_a_breach_has_the_rule_and_its_places():
    rules = rule.apart("A", "B"), rule.pin(0, "A"), rule.swaps(exactly=3)
    orders = permutations("ABCD").where(rules[0]).where(*rules[1:])
    found = orders[:1].check("BACD")
    assert [(each.rule, each.places) for each in found] == [
        *zip(rules, [(0, 1), (0,), ()], strict=True)
    ]
    assert repr(pickle.loads(pickle.dumps(orders)).check("BACD")) == repr(found)
    assert [each.rule for each in orders.check()] == [rules[0], rules[2]]
    assert "no item stays" in permdex.derangements("ABC").check("BAC")[0].rule
    with pytest.raises(ValueError, match="'Z' is not one of the items"):
        orders.check("ABCZ")


def test_groups_chains_and_machines_are_checked():
    teams = permdex.groups("ABCD", names="xy").where(rule.pin("y", "A"), rule.apart("C", "D"))
    assert [each.places for each in teams.check(["AB", "CD"])] == [(0,), (1,)]
    words = permutations("abc", range(1, 4)).where(rule.include("b"))
    assert (words.check("b"), len(words.check("ac")), words.check()) == ([], 1, [])
    rising = rule.machine(0, lambda last, _, item: item if item > last else None)
    assert permutations([1, 2, 3]).where(rising).check([1, 3, 2])[0].places == (2,)


def test_a_conflict_is_of_the_users_own_rules():
    rules = rule.pin(0, "A"), rule.no_run("B", "C"), rule.forbid(range(2), "A")
    assert permutations("ABC").where(*rules).conflict() == [rules[0], rules[2]]
    assert permutations("ABC", range(1, 4)).where(*rules).conflict() == [rules[0], rules[2]]
    assert permutations("ABC").where(*rules[:2])[:0].conflict() == []


def test_a_conflict_that_takes_too_long_says_so():
    """The two rules fail at the first place, but whether the second alone has a row is hard."""

    def step(state, place, item):
        return None if (place, item) == (0, 0) else hash((state, item))

    rules = [rule.pin(0, 0), rule.machine(0, step, lambda _: False)]
    with pytest.warns(UserWarning, match="fewer of these rules may conflict"):
        assert permutations(range(30)).where(*rules).conflict() == rules


def test_a_distribution_is_a_tally_in_the_users_numbers():
    rows = permutations([{"score": s} for s in (3, -1, 4, 4)], 2).where(rule.pin(0, {"score": 3}))
    assert rows.distribution(rule.sum(by="score")) == Counter(
        a["score"] + b["score"] for a, b in rows
    )
    assert repr([*permdex.combinations([0.1, 0.2], 2).distribution(rule.sum())]) == "[0.3]"
    assert permdex.combinations([Decimal("0.1"), 1], 2).distribution(rule.sum()) == {
        Decimal("1.1"): 1
    }
    assert permdex.combinations([Fraction(1, 3), 1], 2).distribution(rule.sum()) == {
        Fraction(4, 3): 1
    }
    assert permutations("AB", range(3)).distribution(rule.count("A")) == {0: 2, 1: 3}
    assert sum(permutations(range(100)).distribution(rule.inversions()).values()) == math.factorial(
        100
    )


def test_a_statistic_is_no_rule_and_a_rule_no_statistic():
    with pytest.raises(ValueError, match="needs at_least, at_most or exactly"):
        permutations("ABC").where(rule.swaps())
    with pytest.raises(ValueError, match="it has a range"):
        permutations("ABC").distribution(rule.swaps(at_most=1))
    with pytest.raises(ValueError, match="no row has"):
        permutations("ABC").where(rule.forbid(range(10**12), "A"))
