"""The answers to the questions about rules, for a sequence or a chain's parts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import _core
from ._rules import Rule, StoredRule
from ._warnings import warn


@dataclass(frozen=True)
class Breach:
    """A rule that a row breaks, as check() gives it."""

    rule: Rule | str
    """The rule; or in words a condition of the family, such as that of derangements."""
    places: tuple[int, ...]
    """The places at fault, or the groups. There are none if the whole row is, as under a sum."""
    note: str = ""
    """For people, such as "its value is 7"."""


def breaches(found: list[tuple[int | None, list[int], str]], rules: Sequence[Rule]) -> list[Breach]:
    return [
        Breach(f"the condition {note}", tuple(places))
        if number is None
        else Breach(rules[number], tuple(places), note)
        for number, places, note in found
    ]


def conflict_of(parts: list[_core.Space], rules: Sequence[Sequence[Rule]]) -> list[Rule]:
    numbers, is_minimal = _core.conflict(parts)
    if not is_minimal:
        warn("fewer of these rules may conflict too, but there was no time to find out")
    found = (own[at] for at in numbers for own in rules if at < len(own))
    return [*{id(rule): rule for rule in found}.values()]


def distribution_of(parts: list[_core.Space], statistic: StoredRule) -> dict[Any, int]:
    """The last rule of each part is the statistic."""
    counts = _core.distribution(parts)
    if tuple not in set(map(type, counts)):
        return counts
    from fractions import Fraction

    exact = {
        Fraction(*value) if type(value) is tuple else Fraction(value): count
        for value, count in counts.items()
    }
    # The sums of floats are looked up as floats, but only if that loses nothing.
    if _adds_floats(statistic) and all(Fraction(repr(float(value))) == value for value in exact):
        return {float(value): count for value, count in exact.items()}
    return exact


def _adds_floats(statistic: StoredRule) -> bool:
    details = dict(statistic[4:])
    return any(len(ratio) > 2 for name in ("values", "weights") for ratio in details.get(name, ()))
