"""Any permutation by its index, and back, exact at any size.

>>> import permdex
>>> p = permdex.permutations("ABCD")
>>> p[14]
('C', 'B', 'A', 'D')
>>> p.index("CBAD")
14
"""

from . import _core, goal, rule
from ._calculator import Calculator, calculator
from ._chain import Chain, chain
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
from ._drop_ins import (
    combination_index,
    combination_with_replacement_index,
    nth_combination,
    nth_combination_with_replacement,
    nth_permutation,
    nth_product,
    permutation_index,
    product_index,
)
from ._families import (
    circular_permutations,
    combinations,
    combinations_with_replacement,
    derangements,
    distinct_combinations,
    distinct_permutations,
    groups,
    permutations,
    permutations_with_replacement,
    product,
)
from ._frames import rows
from ._questions import Breach
from ._sequence import Arrangements
from ._shuffled_range import ShuffledRange, shuffled_range

__version__ = _core.version

__all__ = [
    "Arrangements",
    "Breach",
    "Calculator",
    "Chain",
    "LimitError",
    "ShuffledRange",
    "calculator",
    "chain",
    "circular_permutations",
    "combination_index",
    "combination_with_replacement_index",
    "combinations",
    "combinations_with_replacement",
    "derangements",
    "digits_to_index",
    "distinct_combinations",
    "distinct_permutations",
    "from_codes",
    "from_greater_code",
    "from_lehmer_code",
    "goal",
    "greater_code",
    "greater_to_lehmer",
    "groups",
    "index_to_digits",
    "inverse",
    "lehmer_code",
    "lehmer_to_greater",
    "nth_combination",
    "nth_combination_with_replacement",
    "nth_permutation",
    "nth_product",
    "permutation_index",
    "permutations",
    "permutations_with_replacement",
    "product",
    "product_index",
    "rows",
    "rule",
    "shuffled_range",
]
