"""Rules for Arrangements.where(). They name items; places count from 0, and -1 is the last.

A list, set or range that is not itself an item is a set of items. `by` makes a rule see a key in
place of each item: it is a function of an item, or a key, position or attribute name to look up,
or a list of those.

A rule whose range is left out is a statistic, for Arrangements.distribution().

For groups, a place is a group's name, and an item whose key is None, NaN or empty has none.

>>> import permdex
>>> from permdex import rule
>>> p = permdex.permutations("ABCDE")
>>> ["".join(row) for row in p.where(rule.pin(0, "E"), rule.run("A", "B"), rule.before("C", "D"))]
['EABCD', 'ECABD', 'ECDAB']
"""

import operator
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, SupportsIndex

from ._items import collect
from ._rules import Rule

__all__ = [
    "Rule",
    "allow",
    "apart",
    "avoid",
    "balanced_transitions",
    "before",
    "blocks",
    "changes",
    "count",
    "cycle_lengths",
    "cycles",
    "displace",
    "even",
    "exclude",
    "forbid",
    "imbalance",
    "include",
    "inversions",
    "machine",
    "mates",
    "max_run",
    "min_gap",
    "neighbours",
    "no_equal_neighbors",
    "no_equal_neighbours",
    "no_mirrors",
    "no_run",
    "odd",
    "order",
    "pin",
    "places",
    "run",
    "same_transitions",
    "spread",
    "sum",
    "swaps",
    "switches",
    "together",
    "transitions",
    "with_any",
]

# None can be an item.
_NOT_GIVEN: Any = object()


def pin(place: Hashable, item: object) -> Rule:
    """That place, or that group, holds the item."""
    return Rule("pin", (item,), _place(place))


def allow(place: Hashable, *items: object) -> Rule:
    """That place, or each in a range, holds one of the items; or that group holds only those."""
    return Rule("allow", items, _place(place))


def forbid(place: Hashable, *items: object) -> Rule:
    """That place, each in a range, or that group, holds none of the items."""
    return Rule("forbid", items, _place(place))


def avoid(other: Iterable[object] | None = None, *, by: object = None) -> Rule:
    """No place holds what the other row has there. That may be the longer.

    With `by`, each item's cell names those that its place may not hold, or in groups those that it
    may not be with.
    """
    if (other is None) == (by is None):
        raise TypeError("avoid() takes either another row or by=")
    return _rule("avoid", () if other is None else tuple(collect(other, keep_range=False)), by=by)


def with_any(*, by: object) -> Rule:
    """Each item shares a group with at least one of those that its cells name, if they name any.

    `by` may be a list of columns. A cell has a name, a list of them, or text with commas between.
    """
    return _rule("with_any", by=by)


def imbalance(*, by: object = None, at_most: object = None) -> Rule:
    """The greatest distance of a group's mean from the mean of all is at most so much."""
    return _rule("imbalance", at_most=at_most, by=by)


def places(table: object) -> Rule:
    """For a goal: the sum of each item's score for its place, or for its named group.

    A table is a 2-D array or nested lists, by position; a data frame, by label or with the columns
    from, to and score; or a dict from pairs to scores.
    """
    return Rule("places", (), None, (("table", table),))


def neighbours(table: object) -> Rule:
    """For a goal: the sum of the scores from each entry to the next."""
    return Rule("neighbours", (), None, (("table", table),))


def order(table: object) -> Rule:
    """For a goal: the sum of the scores from each entry to every later one."""
    return Rule("order", (), None, (("table", table),))


def mates(table: object) -> Rule:
    """For a goal: the sum of the scores from each item to every other in its group."""
    return Rule("mates", (), None, (("table", table),))


def displace(*items: object, by: object = None) -> Rule:
    """None of the items is at a place where the list as given has any of them.

    By a key, no place holds an item with the key that the list has there.
    """
    return _rule("displace", items, by=by)


def blocks(labels: Iterable[object] | None = None, *, by: object = None) -> Rule:
    """The places with one label hold just the items that they have in the list as given.

    By a key, each place holds an item with the key that the list has there.
    """
    if (labels is None) == (by is None):
        raise TypeError("blocks() takes either a label for each place or by=")
    if labels is None:
        return _rule("key_blocks", by=by)
    return Rule("blocks", tuple(collect(labels, keep_range=False)))


def before(*items: object) -> Rule:
    """Of any two of the items or sets, the one listed later never comes earlier in the row."""
    return Rule("before", items)


def together(*items: object, by: object = None) -> Rule:
    """The places that hold any of the items are consecutive; by a key, those that hold each key.

    In groups, they share a group.
    """
    return _rule("together", items, by=by)


def run(*items: object) -> Rule:
    """The items come straight after one another, in that order, at least once."""
    return Rule("run", items)


def no_run(*items: object) -> Rule:
    """The items never come straight after one another in that order."""
    return Rule("no_run", items)


def apart(x: object = _NOT_GIVEN, y: object = _NOT_GIVEN, *, by: object = None) -> Rule:
    """No x is beside a y. Each may be a set, and they may overlap.

    In groups, no x shares a group with a y; or by a key, no two items of one key share one.
    """
    given = tuple(each for each in (x, y) if each is not _NOT_GIVEN)
    if len(given) != (2 if by is None else 0):
        raise TypeError("apart() takes either two items or sets, or by=")
    return Rule("apart", given) if given else _rule("key_apart", by=by)


def spread(*items: object, by: object = None) -> Rule:
    """Any two groups' numbers of the items differ by at most 1; by a key, those of each key do.

    >>> import permdex
    >>> permdex.groups("ABCabc", size=3).where(spread(by=str.isupper)).size
    9
    """
    return _rule("spread", items, by=by)


def no_equal_neighbours(*, by: object = None) -> Rule:
    """No two neighbours are equal, or have one key."""
    return _rule("no_equal_neighbours", by=by)


no_equal_neighbors = no_equal_neighbours


def max_run(m: SupportsIndex, *items: object, by: object = None) -> Rule:
    """No m + 1 places running hold one key; or with items, all hold some of those.

    >>> import permdex
    >>> permdex.distinct_permutations("AAABBB").where(max_run(2)).size
    14
    """
    return _rule("max_run", items, size=operator.index(m), by=by)


def min_gap(g: SupportsIndex, *items: object, by: object = None) -> Rule:
    """At least g other entries lie between any two with one key; or any two of the items."""
    return _rule("min_gap", items, size=operator.index(g), by=by)


def count(
    *items: object,
    at_least: object = None,
    at_most: object = None,
    exactly: object = None,
    by: object = None,
    places: Iterable[SupportsIndex] | None = None,
) -> Rule:
    """The number of places that hold any of the items is in the range; or with none, each key.

    With `places`, such as range(10), only those count. In groups, it holds of each group.
    """
    if places is not None and not isinstance(places, range):
        places = tuple(map(operator.index, collect(places)))
    return _rule("count", items, **_bounds(at_least, at_most, exactly), by=by, within=places)


def sum(
    at_least: object = None,
    at_most: object = None,
    exactly: object = None,
    weights: Iterable[object] | None = None,
    by: object = None,
) -> Rule:
    """The sum of each item or key, times its place's weight if there are any, is in the range.

    In groups, each group's sum is. It is exact: floats that differ from short decimals only by the
    error of arithmetic count as those decimals, and so does a bound.

    >>> import permdex
    >>> list(permdex.combinations([0.1, 0.2, 0.4], 2).where(sum(exactly=0.3)))
    [(0.1, 0.2)]
    """
    listed = None if weights is None else tuple(collect(weights, keep_range=False))
    return _rule("sum", **_bounds(at_least, at_most, exactly), weights=listed, by=by)


def cycles(*, at_least: object = None, at_most: object = None, exactly: object = None) -> Rule:
    """The number of cycles is in the range. An item at its own place is one.

    >>> import permdex
    >>> ["".join(row) for row in permdex.permutations("ABC").where(cycles(exactly=1))]
    ['BCA', 'CAB']
    """
    return _rule("cycles", **_bounds(at_least, at_most, exactly))


def cycle_lengths(
    *, at_least: object = None, at_most: object = None, exactly: object = None
) -> Rule:
    """The length of every cycle is in the range."""
    return _rule("cycle_lengths", **_bounds(at_least, at_most, exactly))


def swaps(*, at_least: object = None, at_most: object = None, exactly: object = None) -> Rule:
    """The fewest swaps of any two entries that make the row from the list are in the range."""
    return _rule("swaps", **_bounds(at_least, at_most, exactly))


def inversions(*, at_least: object = None, at_most: object = None, exactly: object = None) -> Rule:
    """The fewest swaps of neighbours that make the row from the list are in the range."""
    return _rule("inversions", **_bounds(at_least, at_most, exactly))


def changes(*, at_least: object = None, at_most: object = None, exactly: object = None) -> Rule:
    """The number of places that hold another item than the list has is in the range."""
    return _rule("changes", **_bounds(at_least, at_most, exactly))


def switches(
    *, at_least: object = None, at_most: object = None, exactly: object = None, by: object = None
) -> Rule:
    """The number of neighbours that differ, or have different keys, is in the range."""
    return _rule("switches", **_bounds(at_least, at_most, exactly), by=by)


def transitions(
    x: object, y: object, *, at_least: object = None, at_most: object = None, exactly: object = None
) -> Rule:
    """The number of times that an x is straight before a y is in the range. Each may be a set."""
    return _rule("transitions", (x, y), **_bounds(at_least, at_most, exactly))


def balanced_transitions(different: bool = False, by: object = None) -> Rule:
    """Any two ordered pairs of items or keys are neighbours equally often, within 1.

    With different=True no key follows itself, and that holds for the other pairs.
    """
    return _rule("balanced_transitions", different=bool(different) or None, by=by)


def same_transitions(k: SupportsIndex = 2, by: object = None) -> Rule:
    """Each word of up to k items or keys occurs as often as in the list as given."""
    return _rule("same_transitions", size=operator.index(k), by=by)


def exclude(places: Mapping[Any, object]) -> Rule:
    """At least one of the places holds something other than its item, or outside its set."""
    if not isinstance(places, Mapping):
        raise TypeError(f"exclude() takes a dict from places to items, not {type(places).__name__}")
    return _rule("exclude", tuple(places.values()), places=tuple(map(_place, places)))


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


def _rule(name: str, items: tuple[object, ...] = (), **options: object) -> Rule:
    return Rule(name, items, None, tuple(each for each in options.items() if each[1] is not None))


def _place(place: Hashable) -> Hashable:
    """NumPy's integers are places too."""
    return operator.index(place) if isinstance(place, SupportsIndex) else place


def _bounds(at_least: object, at_most: object, exactly: object) -> dict[str, Any]:
    if exactly is not None and not (at_least is None and at_most is None):
        raise TypeError("give at_least, at_most or both, or else exactly")
    return {"at_least": at_least, "at_most": at_most, "exactly": exactly}
