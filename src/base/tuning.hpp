#pragma once

#include <cstddef>
#include <cstdint>

/// The numbers that choose a method or a table. None can change a row, an index or an exact draw.
/// Work is counted in steps of a few nanoseconds and never timed, so each run chooses alike.
namespace permdex::detail::tuning {

// Choosing a method.

/// The first budget within which a special method and the decision diagram are both tried.
inline constexpr std::uint64_t first_race = 100'000;
/// About a tenth of a second. It is the last such budget, and the most that a count may take where
/// first rows could do without it.
inline constexpr std::uint64_t quick_count = 30'000'000;
/// The same for an approximate draw, which is exact if it can be had for this much.
inline constexpr std::uint64_t cheap_count = quick_count / 15;
/// For the one rule about the whole row whose rows an approximate draw starts from.
inline constexpr std::uint64_t lead_count = 10 * quick_count;
/// For the tables of extras of stratified groups.
inline constexpr std::uint64_t strata_count = 4 * quick_count;
/// Past this width a jump is seldom cheap, even if the count was.
inline constexpr std::size_t cheap_width = 2'000;
/// A user's machine is slower than steps can show, so those two budgets are divided by this.
inline constexpr std::uint64_t machine_slowness = 10;
/// Each try gets this many times the budget of the one before, so failures add a third at most.
inline constexpr std::uint64_t growth = 4;
/// A count gives up early if it seems hopeless, but only once it has used this part of its budget.
inline constexpr std::uint64_t parts_before_giving_up = 16;
/// Sums of factorials take cubic time, and past this many items would never be within the limit.
inline constexpr std::size_t most_factorial_items = 2'000;
/// A recursion with a call or two for each of more things than this could overflow a thread's
/// stack.
inline constexpr std::size_t most_recursed_items = 1'000;

// What work costs without a table.

/// A jump by a formula or a decision diagram, for each place; by a tally, at least.
inline constexpr std::uint64_t jump_a_place = 20;
inline constexpr std::uint64_t tally_jump_a_place = 200;
/// A jump in a short row.
inline constexpr std::uint64_t jump = 256;
/// Moving to the next row; by a tally.
inline constexpr std::uint64_t row = 8;
inline constexpr std::uint64_t tally_row = 2'000;

// Climbing the ladder.

/// About what laying out a table of jumps costs.
inline constexpr std::uint64_t table_price = 2'048 * jump;
/// A jump table's diagram gets this many times what has been paid, since the table saves the most.
inline constexpr std::uint64_t table_advance = 4;
/// A diagram's jump looks at each symbol for each place, so past this many it is no quicker.
inline constexpr std::uint32_t most_diagram_symbols = 256;
/// Together these keep a usual jump table within the second-level cache.
inline constexpr std::uint64_t most_suffix_bytes = 700'000;
inline constexpr std::uint64_t most_stage_edges = 12'000;

// Tables for walks.

/// They get this part of the work of stepping, and of the work that they save.
inline constexpr std::uint64_t parts_of_stepping = 16;
inline constexpr std::uint64_t parts_of_saving = 4;
/// The least and the most that one is allowed. More would make no better table.
inline constexpr std::uint64_t least_walk_table = 60'000;
inline constexpr std::uint64_t most_walk_table = 15'000'000;
/// One is made again when this many times its allowance has been earned.
inline constexpr std::uint64_t outgrown = 8;
/// One of this many rows takes twenty times as long to use as to make, and need be no larger.
inline constexpr std::uint64_t enough_rows = 1U << 26U;
/// Laying out one byte of its suffixes.
inline constexpr std::uint64_t suffix_byte = 3;
/// How many a space keeps, for walks that run side by side.
inline constexpr std::size_t kept_walk_tables = 4;
/// A walk asks for one again after stepping this much, and after this many rows from tables.
inline constexpr std::uint64_t stepping_between_asks = 131'072;
inline constexpr std::size_t rows_between_asks = 262'144;

// Tails for short walks.

/// They serve this many rows after a jump. A longer walk earns a table, which is quicker to
/// re-enter.
inline constexpr std::size_t short_walk = 16'384;
/// The most that their diagram may cost. A larger one has too many nodes to share much.
inline constexpr std::uint64_t most_tail_diagram = 8'000'000;
/// Every order of seven. Longer tails would not stay in the cache.
inline constexpr std::uint64_t most_tail_rows = 5'040;
inline constexpr std::size_t most_tails = 4'096;
inline constexpr std::uint64_t most_tail_bytes = 32'000'000;
/// prepare() walks from scattered places, until this many in a row have needed no new tail.
inline constexpr std::size_t idle_trial_walks = 100;

}  // namespace permdex::detail::tuning
