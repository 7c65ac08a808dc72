"""Rules for Arrangements.where(). They name items; places count from 0, and -1 is the last.

>>> import permdex
>>> from permdex import rule
>>> p = permdex.permutations("ABCDE")
>>> ["".join(row) for row in p.where(rule.pin(0, "E"), rule.run("A", "B"), rule.before("C", "D"))]
['EABCD', 'ECABD', 'ECDAB']
"""

import operator
from collections.abc import Callable, Hashable, Iterable
from typing import Any, SupportsIndex

from ._items import collect
from ._rules import Rule

__all__ = [
    "Rule",
    "allow",
    "apart",
    "avoid",
    "before",
    "blocks",
    "displace",
    "even",
    "forbid",
    "include",
    "machine",
    "no_equal_neighbours",
    "no_mirrors",
    "odd",
    "pin",
    "run",
    "together",
]


def pin(place: SupportsIndex, item: object) -> Rule:
    """That place holds the item."""
    return Rule("pin", (item,), operator.index(place))


def allow(place: SupportsIndex, *items: object) -> Rule:
    """That place holds one of the items."""
    return Rule("allow", items, operator.index(place))


def forbid(place: SupportsIndex, *items: object) -> Rule:
    """That place holds none of the items."""
    return Rule("forbid", items, operator.index(place))


def avoid(other: Iterable[object]) -> Rule:
    """No place holds what the other row has there. That may be the longer."""
    return Rule("avoid", tuple(collect(other, keep_range=False)))


def displace(*items: object) -> Rule:
    """None of the items is at a place where the list as given has any of them."""
    return Rule("displace", items)


def blocks(labels: Iterable[object]) -> Rule:
    """The places with one label hold just the items that they have in the list as given."""
    return Rule("blocks", tuple(collect(labels, keep_range=False)))


def before(*items: object) -> Rule:
    """Of any two of the items, the one listed later never comes earlier in the row."""
    return Rule("before", items)


def together(*items: object) -> Rule:
    """The places that hold any of the items are consecutive."""
    return Rule("together", items)


def run(*items: object) -> Rule:
    """The items come straight after one another, in that order, at least once."""
    return Rule("run", items)


def apart(x: object, y: object) -> Rule:
    """No x is beside a y; x may be y."""
    return Rule("apart", (x, y))


def no_equal_neighbours() -> Rule:
    """No two neighbours are equal."""
    return Rule("no_equal_neighbours")


def include(*items: object) -> Rule:
    """Each of the items appears."""
    return Rule("include", items)


def even() -> Rule:
    """The number of inversions, against the list as given, is even."""
    return Rule("even")


def odd() -> Rule:
    """The number of inversions, against the list as given, is odd."""
    return Rule("odd")


def no_mirrors() -> Rule:
    """A row and its reverse count once: the first item is earlier in the list than the last.

    Round a table, the second is. index() accepts either row.
    """
    return Rule("no_mirrors")


def machine(
    start: Hashable,
    step: Callable[[Any, int, Any], Hashable | None],
    accept: Callable[[Any], object] | None = None,
) -> Rule:
    """Your own rule: step(state, place, item) gives the next state, or None to reject the item.

    accept(state) then takes or rejects the whole row. Both must always give the same answers.
    Prefixes with equal states are counted together, so keep in a state only what later places need.

    >>> import permdex
    >>> dice = permdex.product(range(1, 7), repeat=30)
    >>> dice.where(machine(0, lambda total, _, die: total + die, lambda total: total == 100)).size
    8153387690862163263471
    """
    if not callable(step) or not (accept is None or callable(accept)):
        raise TypeError("step, and accept if it is given, must be functions")
    hash(start)
    return Rule("machine", (start, step, accept))
