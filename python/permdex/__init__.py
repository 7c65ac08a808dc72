"""Any permutation by its index, and back, exact at any size.

>>> import permdex
>>> p = permdex.permutations("ABCD")
>>> p[14]
('C', 'B', 'A', 'D')
>>> p.index("CBAD")
14
"""

from . import _core
from ._calculator import Calculator, calculator
from ._codes import (
    digits_to_index,
    from_codes,
    from_greater_code,
    from_lehmer_code,
    greater_code,
    greater_to_lehmer,
    index_to_digits,
    inverse,
    lehmer_code,
    lehmer_to_greater,
)
from ._core import LimitError
from ._families import (
    circular_permutations,
    derangements,
    distinct_permutations,
    nth_permutation,
    permutation_index,
    permutations,
)
from ._sequence import Arrangements

__version__ = _core.version

__all__ = [
    "Arrangements",
    "Calculator",
    "LimitError",
    "calculator",
    "circular_permutations",
    "derangements",
    "digits_to_index",
    "distinct_permutations",
    "from_codes",
    "from_greater_code",
    "from_lehmer_code",
    "greater_code",
    "greater_to_lehmer",
    "index_to_digits",
    "inverse",
    "lehmer_code",
    "lehmer_to_greater",
    "nth_permutation",
    "permutation_index",
    "permutations",
]
