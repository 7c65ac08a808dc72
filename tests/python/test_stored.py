"""What users have stored keeps its meaning."""

import operator
import pickle

import pytest

import permdex
from support import ORDERS, ROOT, golden_lines


def rule_for(name, numbers, keys):
    if name == "machine":
        return permdex.rule.machine(
            0, lambda total, place, item: (total + place * item) % numbers[0], operator.not_
        )
    make = getattr(permdex.rule, name.removesuffix("_sets"))
    by = {"by": keys.__getitem__} if keys else {}
    if name == "count":
        return make(*numbers[2:], at_least=numbers[0], at_most=numbers[1], **by)
    if name == "sum":
        return make(*numbers[:2], weights=numbers[2:] or None, **by)
    if name == "exclude":
        return make(dict(zip(numbers[::2], numbers[1::2], strict=True)))
    if name.endswith("_sets"):
        return make(numbers[: len(numbers) // 2], numbers[len(numbers) // 2 :])
    return make(numbers) if name in ("avoid", "blocks") and not by else make(*numbers, **by)


def sequence_for(line):
    rules = [rule_for(*each) for each in line["rules"]]
    return family_for(line).where(*rules) if rules else family_for(line)


def family_for(line):
    kind, items = line["space"], line["items"]
    if kind in ORDERS:
        return permdex.permutations(items, line["k"], order=kind)
    if kind == "product":
        return permdex.product(*map(range, line["sizes"]))
    if kind == "circular":
        return permdex.circular_permutations(items)
    if kind == "derangements":
        return permdex.derangements(items, line["k"])
    return {
        "distinct": permdex.distinct_permutations,
        "with-replacement": permdex.permutations_with_replacement,
        "combinations": permdex.combinations,
        "combinations with-replacement": permdex.combinations_with_replacement,
        "combinations distinct": permdex.distinct_combinations,
    }[kind](items, line["k"])


def rows_for(p, operation, argument, size):
    if operation == "at":
        return [p[argument]]
    if operation == "shard":
        return [p.shard(argument, 5)[0], p.shard(argument, 5)[-1]]
    if operation == "shuffled":
        return list(p.shuffled(argument)[:size])
    if operation == "sample":
        return p.sample(size, argument)
    return [(p if operation == "random" else p.shard(1, 2)).random(argument)]


def test_golden_rows():
    for line in golden_lines():
        if line["space"] == "shuffled-range":
            order = permdex.shuffled_range(line["sizes"][0], line["argument"])
            assert list(zip(order[: len(line["rows"])])) == line["rows"]
            continue
        expected = line["rows"][:1] if line["operation"] == "random" else line["rows"]
        assert (
            rows_for(sequence_for(line), line["operation"], line["argument"], len(expected))
            == expected
        )


def test_golden_rows_of_a_chain():
    """The lines of golden-commands.tsv for the same chain."""
    p = permdex.permutations("abcdef", range(1, 5))
    spelled = [
        " ".join(map("".join, rows)) for rows in (p.sample(4, 1), p.shuffled(1)[:4], [p.random(1)])
    ]
    stored = (ROOT / "tests/data/golden-commands.tsv").read_text()
    assert all(f"abcdef -k 1..4\t{rows}\n" in stored for rows in spelled)


@pytest.mark.parametrize(
    ("release", "sequences"), [("1.0.0", 10), ("1.1.0", 26), ("1.2.0", 23), ("1.3.0", 16)]
)
def test_pickles_of_each_release(release, sequences):
    stored = pickle.loads((ROOT / f"tests/data/release-{release}.pickle").read_bytes())
    assert len(stored["sequences"]) == sequences
    for p, size, first_rows in stored["sequences"]:
        assert (p.size, list(p[:3])) == (size, first_rows)
    assert stored["calculator"].next() == ("A", "D", "C")


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_pickle_holds_only_the_description(protocol):
    p = permdex.permutations(range(10**9), 4).shuffled(3).shard(1, 7)
    for _ in range(200):
        p = p[1:]
    data = pickle.dumps(p, protocol)
    assert len(data) < 500
    assert pickle.loads(data) == p
    assert pickle.loads(data)[5] == p[5]


def test_a_calculator_pickles_at_its_end():
    calc = permdex.calculator("AB")
    calc.next(), calc.next()
    assert pickle.loads(pickle.dumps(calc)).prev() == ("B", "A")
