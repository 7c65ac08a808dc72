"""Jobs of real size get an answer, or a refusal whose advice gives one."""

import itertools
import random
import re

import pytest

from support import cap_memory, lines, output, refusal

CAPPED = {"preexec_fn": cap_memory()}


def with_rules(*rules):
    return [word for rule in rules for word in ("--rule", rule)]


def groups(name, count, size):
    return with_rules(
        *(" ".join([name, *map(str, range(i * size, (i + 1) * size))]) for i in range(count))
    )


def edges(items, count):
    luck = random.Random(1)
    order = luck.sample(range(items), items)
    return luck.sample(list(itertools.combinations(order, 2)), count)


def numbers(*arguments):
    return [[*map(int, row.split())] for row in lines(*arguments, **CAPPED)]


def test_a_gift_draw_in_departments():
    (row,) = numbers("random", "-n", 100, *groups("displace", 10, 10))
    assert all(place // 10 != item // 10 for place, item in enumerate(row))


def test_test_classes_stay_together():
    (row,) = numbers("random", "-n", 100, *groups("together", 20, 5))
    assert len([*itertools.groupby(item // 5 for item in row)]) == 20


@pytest.mark.parametrize("flags", [["--approximate"], pytest.param([], marks=pytest.mark.slow)])
def test_500_trials_with_no_equal_neighbours(flags):
    (row,) = numbers(
        "random", *"0123456789" * 50, "--distinct", "--rule", "no-equal-neighbours", *flags
    )
    assert len([*itertools.groupby(row)]) == 500


@pytest.mark.parametrize(
    ("items", "count", "job"),
    [(200, 100, "at 0"), (200, 400, "list --limit 1"), (50, 74, "random --seed 1")],
)
def test_task_orders(items, count, job):
    pairs = edges(items, count)
    (row,) = numbers(*job.split(), "-n", items, *with_rules(*(f"before {x} {y}" for x, y in pairs)))
    assert all(row.index(x) < row.index(y) for x, y in pairs)


def test_rules_that_name_few_of_many():
    choice = ["--combinations", "-n", 10_000, "-k", 3]
    assert output("count", *choice, "--rule", "include 5") == "49985001\n"
    assert len(numbers("random", *choice, "--rule", "forbid 1 5", "--count", 2, "--unique")) == 2
    assert (
        output("count", "-n", 70_000, "-k", 1, "--combinations", "--rule", "forbid 1 1")
        == "69999\n"
    )


def test_a_shuffle_of_long_rows():
    typed = [
        "list",
        "-n",
        1_000,
        "--rule",
        "before 0 1",
        "--shuffle",
        "--seed",
        1,
        "--limit",
        3_000,
    ]
    rows = numbers(*typed)
    assert len({*map(tuple, rows)}) == 3_000
    assert all(row.index(0) < row.index(1) for row in rows)


def test_a_row_too_long_for_any_way_is_refused():
    assert "fewer items" in refusal("random", "-n", 12_000_000, "--rule", "together 0 1", **CAPPED)


@pytest.mark.slow
def test_the_advice_of_a_refusal_works():
    pairs = edges(200, 400)
    space = ["-n", 200, *with_rules(*(f"before {x} {y}" for x, y in pairs))]
    assert "one k" in refusal("random", *space, "-k", "200..200", "--approximate", **CAPPED)
    said = refusal("random", *space, **CAPPED)
    assert "400 before rules" in said
    advice = re.findall(r"'((?:random|list) .*?)'", said)
    assert [each.split()[0] for each in advice] == ["random", "list"]
    for typed in advice:
        for row in numbers(*typed.split(), *space):
            assert all(row.index(x) < row.index(y) for x, y in pairs)
