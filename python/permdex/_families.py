"""The functions that make sequences.

Except in groups(), r= works for k too, as in itertools, and a range gives the chain of each k.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Any, SupportsIndex, TypeAlias, TypeVar, overload

from ._arguments import row_width
from ._chain import Chain, chain
from ._core import Space
from ._description import Description, brief_number
from ._groups import Grouping
from ._items import EqualItems, Items, collect, collect_multiset, length, table_of
from ._sequence import Arrangements, arrangements, restore

T = TypeVar("T")
Width = SupportsIndex | None
Widths = range | None
Rows: TypeAlias = Arrangements[T] | Chain[T]

# The most items and places, together, of a space that is kept. Its tables stay small.
_SHORT = 16


@overload
def permutations(
    items: Iterable[T], k: Width = ..., order: str = ..., *, r: Width = ...
) -> Arrangements[T]: ...
@overload
def permutations(
    items: Iterable[T], k: Widths = ..., order: str = ..., *, r: Widths = ...
) -> Chain[T]: ...
def permutations(
    items: Iterable[T],
    k: Width | range = None,
    order: str = "lexicographic",
    *,
    r: Width | range = None,
) -> Rows[T]:
    """The ways to put k of the items in a row; by default as itertools.permutations gives them.

    The other orders are "swap-remove", and for all the items "reverse-colex", "heap",
    "plain-changes" and "myrvold-ruskey". Equal items count separately.

    >>> permutations("ABCD", 3)[2]
    ('A', 'C', 'B')
    >>> permutations(range(10**9), 2)[-1]
    (999999999, 999999998)
    """
    if not isinstance(order, str):
        raise TypeError(f"order must be a str, not {type(order).__name__}")
    values = collect(items)
    return _of_items(
        "permutations", values, row_width(k, r, length(values)), order.replace("_", "-")
    )


@overload
def distinct_permutations(
    items: Iterable[T], k: Width = ..., *, r: Width = ...
) -> Arrangements[T]: ...
@overload
def distinct_permutations(items: Iterable[T], k: Widths = ..., *, r: Widths = ...) -> Chain[T]: ...
def distinct_permutations(
    items: Iterable[T], k: Width | range = None, *, r: Width | range = None
) -> Rows[T]:
    """The different rows of k items when equal ones are interchangeable.

    Items rank by first appearance, so sorted items give sorted rows. They may be a Counter.

    >>> ["".join(row) for row in distinct_permutations("011", 2)]
    ['01', '10', '11']
    """
    values = collect_multiset(items)
    return _of_multiset("distinct_permutations", values, row_width(k, r, len(values)))


@overload
def derangements(items: Iterable[T], k: Width = ..., *, r: Width = ...) -> Arrangements[T]: ...
@overload
def derangements(items: Iterable[T], k: Widths = ..., *, r: Widths = ...) -> Chain[T]: ...
def derangements(
    items: Iterable[T], k: Width | range = None, *, r: Width | range = None
) -> Rows[T]:
    """The permutations of k of the items that leave none in its place.

    Equal items count separately; to go by value, use
    distinct_permutations(items).where(rule.avoid(items)).

    >>> list(derangements("ABC"))
    [('B', 'C', 'A'), ('C', 'A', 'B')]
    """
    values = collect(items)
    return _of_items("derangements", values, row_width(k, r, length(values)))


def circular_permutations(items: Iterable[T]) -> Arrangements[T]:
    """Seatings round a table: the first item comes first, and index() accepts any rotation.

    >>> circular_permutations("ABC").index("BAC")
    1
    """
    values = collect(items)
    return restore(("circular_permutations", length(values), length(values)), values)


@overload
def product(*lists: Iterable[T], repeat: SupportsIndex = ...) -> Arrangements[T]: ...
@overload
def product(*lists: Iterable[T], repeat: range) -> Chain[T]: ...
@overload
def product(**named: Iterable[Any]) -> Any: ...  # noqa: ANN401
def product(*lists: Iterable[T], repeat: Any = 1, **named: Any) -> Rows[T]:
    """One item from each list, as itertools.product gives them.

    If the lists have names, a row is a dict, and a rule's place may be a name.

    >>> product("AB", "xyz", "01")[7]
    ('B', 'x', '1')
    >>> product(opt=["adam", "sgd"], lr=[0.1, 0.01])[2]
    {'opt': 'sgd', 'lr': 0.1}
    """
    if named:
        if lists or not isinstance(repeat, int) or repeat != 1:
            raise TypeError(
                f"the list {next(iter(named))!r} has a name, so every list needs one, "
                "and repeat cannot be given, nor be the name of a list"
            )
        values = tuple(map(collect, named.values()))
        return restore(("product", tuple(map(length, values)), len(values)), values, (*named,))
    times = row_width(repeat, None)
    if (least := times.start if isinstance(times, range) else times) < 0:
        raise ValueError(f"repeat is {brief_number(least)}, but must be 0 or more")
    if any(map(_is_dict_of_lists, lists)):
        raise TypeError(
            "product() of a dict of lists could take its keys or one item of each value: "
            "pass d.keys(), or *d.values(), or **d for rows that are dicts"
        )
    values = tuple(map(collect, lists))
    sizes = tuple(map(length, values))
    return _for_each_k(lambda each: Description("product", sizes, each * len(sizes)), values, times)


@overload
def permutations_with_replacement(
    items: Iterable[T], k: Width = ..., *, r: Width = ...
) -> Arrangements[T]: ...
@overload
def permutations_with_replacement(
    items: Iterable[T], k: Widths = ..., *, r: Widths = ...
) -> Chain[T]: ...
def permutations_with_replacement(
    items: Iterable[T], k: Width | range = None, *, r: Width | range = None
) -> Rows[T]:
    """k of the items in a row, each any number of times.

    >>> "".join(permutations_with_replacement("abcdefghijklmnopqrstuvwxyz", 8)[10**9])
    'adgehtym'
    """
    return _of_items("permutations_with_replacement", items, row_width(k, r))


@overload
def combinations(items: Iterable[T], k: Width = ..., *, r: Width = ...) -> Arrangements[T]: ...
@overload
def combinations(items: Iterable[T], k: Widths = ..., *, r: Widths = ...) -> Chain[T]: ...
def combinations(
    items: Iterable[T], k: Width | range = None, *, r: Width | range = None
) -> Rows[T]:
    """k of the items, as itertools.combinations gives them; index() accepts them in any order.

    >>> combinations(range(1, 50), 6)[999_999]
    (1, 9, 14, 26, 31, 37)
    """
    return _of_items("combinations", items, row_width(k, r))


@overload
def combinations_with_replacement(
    items: Iterable[T], k: Width = ..., *, r: Width = ...
) -> Arrangements[T]: ...
@overload
def combinations_with_replacement(
    items: Iterable[T], k: Widths = ..., *, r: Widths = ...
) -> Chain[T]: ...
def combinations_with_replacement(
    items: Iterable[T], k: Width | range = None, *, r: Width | range = None
) -> Rows[T]:
    """As combinations(), with each item any number of times.

    >>> combinations_with_replacement("ABC", 2)[3]
    ('B', 'B')
    """
    return _of_items("combinations_with_replacement", items, row_width(k, r))


@overload
def distinct_combinations(
    items: Iterable[T], k: Width = ..., *, r: Width = ...
) -> Arrangements[T]: ...
@overload
def distinct_combinations(items: Iterable[T], k: Widths = ..., *, r: Widths = ...) -> Chain[T]: ...
def distinct_combinations(
    items: Iterable[T], k: Width | range = None, *, r: Width | range = None
) -> Rows[T]:
    """The different choices of k items when equal ones are interchangeable.

    >>> ["".join(row) for row in distinct_combinations("AABBC", 3)]
    ['AAB', 'AAC', 'ABB', 'ABC', 'BBC']
    """
    return _of_multiset("distinct_combinations", collect_multiset(items), row_width(k, r))


def groups(
    items: Iterable[T],
    k: Width | range = None,
    *,
    size: Width | range = None,
    sizes: Iterable[SupportsIndex] | None = None,
    names: Iterable[Hashable] | None = None,
) -> Arrangements[tuple[T, ...]]:
    """The ways to split all the items into groups. Each is a tuple of groups, none of them empty.

    k groups have sizes that differ by at most 1, unless there is a size too. Either may be a range.
    With neither, the groups are any. Named groups differ from each other, come in the order of
    their names, and take `sizes` in that order. Equal items count separately.

    >>> groups("ABCDEF", size=2)[7]
    (('A', 'E'), ('B', 'C'), ('D', 'F'))
    >>> groups(range(30), sizes=[10, 10, 10], names=["red", "green", "blue"]).size
    5550996791340
    """
    values, grouping = collect(items), tuple(Grouping.checked(k, size, sizes, names))
    return restore(Description("groups", length(values), length(values), grouping=grouping), values)


def _is_dict_of_lists(given: object) -> bool:
    return isinstance(given, dict) and any(isinstance(each, Iterable) for each in given.values())


def _of_items(
    family: str, items: Iterable[T], k: int | range, order: str = "lexicographic"
) -> Rows[T]:
    values = collect(items)
    if type(k) is int and (n := length(values)) + k <= _SHORT and table_of((values,)) is None:
        # The quick twin of what follows, since a short list takes less time to walk than to set up.
        described, space = _short_space(family, n, k, order)
        return Arrangements(described, Items((values,)), space)
    return _for_each_k(lambda width: Description(family, length(values), width, order), [values], k)


@lru_cache
def _short_space(family: str, n: int, k: int, order: str) -> tuple[Description, Space]:
    """A space knows no items, so a loop over many short lists can share one."""
    return Description(family, n, k, order), Space(family, n, k, order)


def _of_multiset(family: str, values: Sequence[T], k: int | range) -> Rows[T]:
    table = table_of([values])
    equal = EqualItems(values if table is None else map(table.first_alike, values))
    given = () if list(equal.of_each) == sorted(equal.of_each) else equal.of_each
    counts = tuple(equal.classes.counts())
    return _for_each_k(
        lambda width: Description(family, counts, width, given=given), [tuple(equal.firsts)], k
    )


def _for_each_k(
    described: Callable[[int], Description], lists: Iterable[Sequence[Any]], k: int | range
) -> Rows[Any]:
    # The space comes first, since it refuses a list that is too long to hold.
    if not isinstance(k, range):
        space = (only := described(k)).space()
        return arrangements(only, Items(lists), space)
    made = [(each, each.space()) for each in map(described, k)]
    items = Items(lists)
    return chain(*(arrangements(each, items, space) for each, space in made))
