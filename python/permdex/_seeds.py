"""Seeds: whole numbers, which mean the same everywhere, and NumPy's generators."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, SupportsIndex, TypeAlias, TypeGuard, TypeVar

from . import _core
from ._description import brief_number

if TYPE_CHECKING:
    from numpy.random import Generator

T = TypeVar("T")
Seed: TypeAlias = "SupportsIndex | Generator"


def checked_seed(seed: Seed) -> int:
    """A generator gives a new seed each time."""
    if not isinstance(seed, int):
        if _is_generator(seed):
            return int(seed.integers(2**64, dtype="uint64"))
        if not isinstance(seed, SupportsIndex):
            raise TypeError(
                f"the seed is a {type(seed).__name__}, but must be an integer or a "
                "numpy.random.Generator"
            )
    value = operator.index(seed)
    if not 0 <= value < 2**64:
        error = ValueError if value < 0 else _core.LimitError
        raise error(f"the seed is {brief_number(value)}, but must be 0 to 2**64 - 1")
    return value


def with_bits(seed: Seed | None, draw: Callable[[object], T]) -> T:
    """Gives `draw` what the core takes its random bits from."""
    if seed is None:
        return draw(None)
    if isinstance(seed, int) or not _is_generator(seed):
        return draw(checked_seed(seed))
    with seed.bit_generator.lock:
        return draw(seed.bit_generator.capsule)


def _is_generator(seed: object) -> TypeGuard[Generator]:
    # NumPy takes a while to import, and whoever has a generator has done so.
    module = sys.modules.get("numpy.random")
    return module is not None and isinstance(seed, module.Generator)
