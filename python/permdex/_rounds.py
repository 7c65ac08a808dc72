"""The arguments of rounds()."""

from collections.abc import Iterable

from ._core import Balance

_BY_NAMES = {
    frozenset(): Balance.USUAL,
    frozenset({"places"}): Balance.PLACES,
    frozenset({"neighbours"}): Balance.NEIGHBOURS,
    frozenset({"places", "neighbours"}): Balance.BOTH,
}


def balance_of(given: str | Iterable[str] | None) -> Balance:
    words = given.split(",") if isinstance(given, str) else given or ()
    names = frozenset(str(word).strip().replace("neighbors", "neighbours") for word in words)
    if names not in _BY_NAMES:
        raise ValueError(
            f"balance is {given!r}, but must be 'places', 'neighbours' or a list of both"
        )
    return _BY_NAMES[names]
