"""Jobs that are within reach, and that a method can easily miss."""

import shlex
from collections import Counter

import pytest

from support import cap_memory, lines, output, refusal, warned


def typed(text):
    return shlex.split(text)


def test_rounds_are_not_held_to_meetings_that_no_row_has():
    job = typed("rounds 3 0 2 3 4 5 6 --group-size 2 --rule 'sum 6..8' --seed 1")
    rounds = warned(*job)[0].splitlines()
    assert len(rounds) == 3
    pairs = [pair.split() for each in rounds for pair in each.split(" | ")]
    assert all(6 <= int(a) + int(b) <= 8 for a, b in pairs)


def test_a_pin_at_either_end_goes_with_inversions():
    expected = output(*typed("count -n 29 --rule 'inversions 100'"))
    for pin in "pin -1 29", "pin 1 0":
        assert output(*typed("count -n 30 --rule 'inversions 100' --rule"), pin) == expected


def test_derangements_go_with_cycle_lengths():
    expected = output(*typed("count -n 30 --rule 'cycle-lengths 2..3'"))
    assert output(*typed("count -n 30 --derangements --rule 'cycle-lengths ..3'")) == expected


def test_an_approximate_pairing_past_what_can_be_counted():
    row = [
        *map(int, output(*typed("random -n 1002 --rule 'cycle-lengths 2' --approximate")).split())
    ]
    assert len(row) == 1002
    assert all(row[other] == item != other for item, other in enumerate(row))


@pytest.mark.slow
def test_inversions_stay_within_the_limit_on_memory():
    job = typed("random -n 1000 --rule 'inversions 5000' --approximate --seed 1")
    row = [*map(int, output(*job, preexec_fn=cap_memory(400)).split())]
    assert sum(a > b for at, a in enumerate(row) for b in row[at:]) == 5000
    assert "limit" in refusal(*typed("distribution inversions -n 2000"), preexec_fn=cap_memory())


def test_a_check_of_very_many_groups(tmp_path):
    names = [f"p{number}" for number in range(200_000)]
    (tmp_path / "in.csv").write_text("name\n" + "\n".join(names))
    table = "group,name\n" + "".join(f"{1 + at // 2},{name}\n" for at, name in enumerate(names))
    job = typed("check --file in.csv --table --group-size 2 --row -")
    assert output(*job, stdin=table, cwd=tmp_path) == output("check", "a", "b")


@pytest.mark.slow
def test_approximate_groups_vary_in_number_as_exact_ones_do():
    rule = f"count 1.. {{{','.join(map(str, range(50)))}}}"
    job = typed("random -n 200 --group-size 3..6 --approximate --count 100 --seed 1 --rule")
    numbers = Counter(row.count("|") + 1 for row in lines(*job, rule))
    # The exact mean is 42.0, with a deviation of 1.26.
    assert sum(numbers.elements()) / 100 == pytest.approx(42.0, abs=0.45)
