"""Goals for Arrangements.best().

>>> import permdex
>>> from permdex import goal, rule
>>> found = permdex.groups([91, 84, 77, 60, 43], 2).best(goal.least(rule.imbalance()))
>>> found.row, found.values, found.proved
(((91, 77, 43), (84, 60)), (1,), True)
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Generic, NamedTuple, TypeVar

from ._keys import exact
from ._rules import Rule, checked_rule

__all__ = ["Best", "BrokenWish", "Goal", "least", "most", "wishes"]

Row = TypeVar("Row")

# As the core numbers them.
_LEAST, _MOST, _WISH = range(3)


@dataclass(frozen=True)
class Goal:
    """What least(), most() and wishes() return."""

    _kind: int
    _rules: tuple[Rule, ...]
    _weights: tuple[object, ...] = (1,)

    @property
    def _wishes(self) -> tuple[Rule, ...]:
        return self._rules if self._kind == _WISH else ()

    def _ranked(self, rank: int) -> list[Rule]:
        return [
            replace(checked_rule(rule), _goal=(self._kind, rank, exact(weight, "the weight")))
            for rule, weight in zip(self._rules, self._weights, strict=True)
        ]


class BrokenWish(NamedTuple):
    """A wish that a row breaks."""

    rule: Rule
    """As it was given."""
    items: tuple[Any, ...]
    """Those of the key, or the one whose cell names others; none for a wish as a whole."""


@dataclass(frozen=True)
class Best(Generic[Row]):
    """What best() returns."""

    row: Row
    """It keeps every rule."""
    values: tuple[Any, ...]
    """Of each goal: an int, or else an exact Fraction."""
    broken: tuple[BrokenWish, ...]
    """The wishes that it breaks."""
    proved: bool
    """Whether it is known that no row is better."""


def least(statistic: Rule) -> Goal:
    """A statistic is a rule without its range, or one of the four tables of scores."""
    return Goal(_LEAST, (statistic,))


def most(statistic: Rule) -> Goal:
    """As least()."""
    return Goal(_MOST, (statistic,))


def wishes(*rules: Rule, weights: Iterable[object] | None = None) -> Goal:
    """The most weight of these rules kept. Each weighs 1 unless there are weights.

    One that goes by a key stands for a wish for each key, and one that reads names for a wish for
    each item that names somebody.
    """
    listed = (1,) * len(rules) if weights is None else tuple(weights)
    if not rules or len(listed) != len(rules):
        raise ValueError(
            f"there are {len(rules)} wishes and {len(listed)} weights: give one for each"
        )
    return Goal(_WISH, rules, listed)
