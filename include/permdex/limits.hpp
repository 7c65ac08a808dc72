#pragma once

#include <cstdint>

/// Past one of these an operation throws std::length_error before it does any work, unless the
/// limit is on the work itself. A later release may raise a limit, and never lowers one.
namespace permdex::limits {

/// Items to choose from: a position must fit 32 bits.
inline constexpr std::uint64_t items = 4'294'967'295;
/// Entries in one row, and the argument of factorial().
inline constexpr std::uint64_t width = 12'000'000;
/// Row width for indexing in Heap's order, which takes quadratic time.
inline constexpr std::uint64_t heap_width = 20'000;
/// Row width for counting and indexing a whole multiset.
inline constexpr std::uint64_t distinct_width = 200'000;
/// Row width for k of a multiset, with k less than its size.
inline constexpr std::uint64_t partial_distinct_width = 1'000;
/// Row width for counting and indexing derangements.
inline constexpr std::uint64_t derangement_width = 20'000;
/// k for distinct combinations, and for counting and indexing the others past 64 bits.
inline constexpr std::uint64_t combination_width = 100'000;
/// The same when n - k, or with replacement n - 1, is past dense_combination_room.
inline constexpr std::uint64_t sparse_combination_width = 5'000;
inline constexpr std::uint64_t dense_combination_room = 1'000'000;
/// k times the number of symbols, for distinct combinations.
inline constexpr std::uint64_t distinct_combination_terms = 10'000'000;
/// Items for counting and indexing groups. Unless their sizes are equal or go with names, that must
/// also be within rule_bytes and rule_steps.
inline constexpr std::uint64_t group_width = 20'000;
/// Row width for counting and indexing under no_mirrors alone.
inline constexpr std::uint64_t mirror_width = 20'000;
/// The next three are for rules that have no closed form, and are met while counting: bytes of
/// memory, steps of work, and items to choose from.
inline constexpr std::uint64_t rule_bytes = 800'000'000;
inline constexpr std::uint64_t rule_steps = 1'500'000'000;
inline constexpr std::uint64_t rule_items = 1'000'000;
/// Kinds of item that such rules tell apart.
inline constexpr std::uint64_t rule_groups = 65'536;
/// Steps of work that a search with no count may take to find its next row.
inline constexpr std::uint64_t search_steps = 200'000'000;
/// Changes to a row that an approximate draw may try before it has found one that keeps the rules.
inline constexpr std::uint64_t approximate_moves = 60'000'000;
/// Entries in a row of an approximate draw, unless the rules are loose.
inline constexpr std::uint64_t approximate_width = 100'000;
/// Items in rounds, and entries in all the rounds of one call.
inline constexpr std::uint64_t round_items = 2'000;
inline constexpr std::uint64_t round_entries = 1'000'000;
/// Steps of work that a search for rounds may take.
inline constexpr std::uint64_t round_steps = 4'000'000'000;
/// Bits in a sum, once its values and weights are scaled to whole numbers.
inline constexpr std::uint64_t sum_bits = 120;
/// Scores in a table, and bits in each once they are scaled to whole numbers.
inline constexpr std::uint64_t table_scores = 25'000'000;
inline constexpr std::uint64_t score_bits = 96;
/// Steps of work to prove a row best, and the most rows that are just tried one by one for that.
inline constexpr std::uint64_t proof_steps = 1'500'000'000;
inline constexpr std::uint64_t best_rows = 4'000'000;
/// Steps of an approximate search for the best row, which its effort multiplies.
inline constexpr std::uint64_t best_steps = 320'000'000;
/// Parts of a chain.
inline constexpr std::uint64_t chain_parts = 100'000;
/// Rows tried for one draw where rules are loose: hundreds of times as many as are expected.
inline constexpr std::uint64_t rule_tries = 10'000'000;
/// The memory of a table that speeds up a space. A space that needs more goes without it. A diagram
/// that takes over from slow jumps may have rule_bytes.
inline constexpr std::uint64_t table_bytes = 64'000'000;
/// Decimal digits in an integer read from text: enough for the largest index.
inline constexpr std::uint64_t index_digits = 120'000'000;
/// Rows in a sample without repeats.
inline constexpr std::uint64_t sample_rows = 50'000'000;
/// Rows times width in a sample without repeats.
inline constexpr std::uint64_t sample_entries = 1'000'000'000;
/// Entries examined to rank equal items where no direct rule finds the lowest index.
inline constexpr std::uint64_t match_entries = 50'000'000;

}  // namespace permdex::limits
