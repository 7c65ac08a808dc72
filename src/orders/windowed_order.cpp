#include "orders/windowed_order.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include <permdex/codes.hpp>

#include "numbering/suffixes.hpp"

namespace permdex::detail {
namespace {

/// Patterns of up to this many rows stay in the first-level cache beside the rows being written.
constexpr std::uint64_t most_pattern_rows = 2'000;
/// Those of k of n have only two or three entries a row.
constexpr std::uint64_t most_partial_rows = 4'096;
/// Two byte shuffles reach this many items; past it only the window is shuffled.
constexpr std::uint32_t most_whole_row_items = 32;
constexpr std::uint32_t most_slots = block::most_symbols;

}  // namespace

windowed_order::windowed_order(std::uint32_t n, std::size_t k, side moving, std::size_t counted)
    : digit_order(n, radices::falling(n, k), counted),
      moving_(moving),
      pool_(static_cast<std::uint32_t>(n - k)) {
  for (std::uint64_t rows = 1; moving_digits_ < k; ++moving_digits_) {
    rows *= pool_ + 1;
    if (moving_digits_ > 0 && rows > (k < n ? most_partial_rows : most_pattern_rows)) break;
    ++pool_;
  }
  window_ = moving == side::front ? 0 : k - moving_digits_;
}

const windowed_order::patterns& windowed_order::tables() const {
  return patterns_.get([&] {
    // A pool too large for byte slots has one moving digit, and is taken in pieces.
    const radices short_places = radices::falling(std::min(pool_, most_slots), moving_digits_);
    std::size_t rows = 1;
    for (std::size_t place = 0; place < moving_digits_; ++place) rows *= short_places[place];

    patterns made{.moves = pattern(moving_digits_), .whole_rows = {}, .group = {}};
    std::vector<std::uint32_t> digits(moving_digits_);
    std::vector<std::uint32_t> slots(moving_digits_);
    for (std::size_t r = 0; r < rows; ++r) {
      if (r > 0) increment(short_places, digits);
      to_row(short_places[0], digits, slots);
      made.moves.append(slots);
    }
    if (symbols() <= most_whole_row_items) made.whole_rows = made.moves.widened(width(), window_);
    if (!made.whole_rows && width() < symbols() && suffix_table::serves(symbols(), width()) &&
        rows * moving_digits_ <= block::most_suffix_bytes)
      made.suffixes.emplace(width(), moving_digits_, moving_digits_);
    if (made.whole_rows && width() == symbols() && width() > moving_digits_) {
      made.group = make_group(*made.whole_rows);
    }
    return made;
  });
}

pattern windowed_order::make_group(const pattern& whole_rows) const {
  std::vector<std::uint32_t> digits(width());
  std::vector<std::uint32_t> row(width());
  to_row(symbols(), digits, row);
  const std::vector<std::uint32_t> place_in_first = inverse(row);
  pattern group(width());
  std::vector<std::uint32_t> slots(width());
  for (std::uint32_t& digit = digits[width() - moving_digits_ - 1]; digit <= pool_; ++digit) {
    to_row(symbols(), digits, row);
    for (std::size_t c = 0; c < width(); ++c) slots[whole_rows.row(0)[c]] = place_in_first[row[c]];
    group.append(slots);
  }
  return group;
}

void windowed_order::write_group(row_span state, rows_out out) const {
  const pattern& whole_rows = *tables().whole_rows;
  const pattern& group = *tables().group;
  const std::size_t n = width();
  const std::size_t block_size = whole_rows.rows() * n;
  const kernels::kernel_set& set = kernels::active();
  std::array<std::uint8_t, kernels::padding> first{};
  std::array<std::uint8_t, (std::size_t{8} * most_whole_row_items) + kernels::padding> sources{};
  std::copy_n(state.begin(), n, first.begin());
  set.relabel({group.row(0), group.rows() * n}, {first.data(), n}, sources.data());
  for (std::size_t b = 0; b < group.rows(); ++b) {
    set.relabel({whole_rows.row(0), block_size}, {&sources[b * n], n}, out + (b * block_size));
  }
  (out + ((group.rows() * block_size) - n)).load(state.first(n));
  for (std::size_t place = n - moving_digits_ - 1; place < n; ++place)
    state[n + place] = places()[place] - 1;
}

std::uint32_t windowed_order::value_of_last(const_row_span state, std::size_t digits) const {
  std::uint32_t value = 0;
  for (std::size_t place = width() - digits; place < width(); ++place) {
    value = (value * places()[place]) + state[width() + place];
  }
  return value;
}

void windowed_order::find_block(const_row_span state, block& run) const {
  const std::uint32_t offset = value_of_last(state, moving_digits_);
  const std::uint32_t piece = pool_ > most_slots ? offset - (offset % most_slots) : 0;

  const patterns& made = tables();
  run.moves = &made.moves;
  run.whole_rows = made.whole_rows ? &*made.whole_rows : nullptr;
  run.suffixes = made.suffixes && pool_ <= kernels::most_symbols ? &*made.suffixes : nullptr;
  run.window = window_;
  run.symbol_count = std::min(pool_ - piece, most_slots);
  run.first = offset - piece;
  run.end = pool_ > most_slots ? run.symbol_count : made.moves.rows();
  if (width() == symbols()) {
    const std::uint8_t* slots = made.moves.row(run.first);
    for (std::size_t c = 0; c < moving_digits_; ++c) run.symbols[slots[c]] = state[window_ + c];
  } else {
    const row_span slots{run.symbols.data(), run.symbol_count};
    std::iota(slots.begin(), slots.end(), piece);
    trace(state.subspan(width(), window_), slots);
  }
}

void windowed_order::move_in_block(row_span state, const block& run, std::size_t r) const {
  run.show(r, state);
  const row_span moving = state.last(moving_digits_);
  if (pool_ > most_slots) {
    moving[0] += static_cast<std::uint32_t>(r - run.first);
  } else if (r + 1 == run.end) {
    for (std::uint32_t i = 0; i < moving.size(); ++i) moving[i] = pool_ - i - 1;
  } else {
    auto rest = static_cast<std::uint32_t>(r);
    for (auto i = static_cast<std::uint32_t>(moving.size()); i-- > 0; rest /= pool_ - i) {
      moving[i] = rest % (pool_ - i);
    }
  }
}

void windowed_order::mirror_if(bool mirrored, row_span entries) const {
  if (!mirrored) return;
  const std::uint32_t top = symbols() - 1;
  for (std::uint32_t& entry : entries) entry = top - entry;
}

void windowed_order::walk_by_blocks(row_span state, rows_out out, std::size_t rows,
                                    bool mirrored) const {
  const row_span row = state.first(width());
  const auto mirror = [&](block& run) {
    mirror_if(mirrored, row);
    mirror_if(mirrored, {run.symbols.data(), run.symbol_count});
  };
  walk_blocks(
      row, out, rows,
      [&](block& run) {
        find_block(state, run);
        mirror(run);
      },
      [&](block& run, std::size_t r) {
        mirror(run);
        move_in_block(state, run, r);
      },
      [&] { step(state, true); });
}

// The last place's pool is itself the table of suffixes, and the place before changes it by a byte
// or two.
void windowed_order::walk_by_last_place(row_span state, rows_out out, std::size_t rows,
                                        bool mirrored) const {
  const std::size_t k = width();
  const kernels::suffix_plan& plan = *tables().suffixes;
  const row_span digits = state.subspan(k);
  std::array<std::uint32_t, most_slots> slots;
  std::array<std::uint8_t, most_slots> pool;
  std::array<std::uint8_t, most_slots + kernels::padding> rest{};
  std::array<std::uint8_t, most_slots + kernels::padding> row{};
  for (;; step(state, true)) {
    std::iota(slots.begin(), slots.begin() + pool_ + 1, 0U);
    trace(digits.first(k - 2), {slots.data(), pool_ + 1});
    mirror_if(mirrored, {slots.data(), pool_ + 1});
    mirror_if(mirrored, state.first(k));
    std::copy_n(slots.begin(), pool_ + 1, pool.begin());
    std::copy_n(state.begin(), k, row.begin());
    for (bool later = false; !later || digits[k - 2] < pool_; later = true) {
      if (later) ++digits[k - 2];
      const std::size_t first = later ? 0 : digits[k - 1];
      leave_out({pool.data(), pool_ + 1}, digits[k - 2], later, rest.data());
      state[k - 2] = row[k - 2] = pool[digits[k - 2]];
      const std::size_t taken = std::min<std::size_t>(rows, pool_ - first);
      append_suffixes(plan, row.data(), &rest[first], taken, out, rows * k);
      digits[k - 1] = static_cast<std::uint32_t>(first + taken - 1);
      state[k - 1] = rest[digits[k - 1]];
      rows -= taken;
      if (rows == 0) break;
      out = out + (taken * k);
    }
    mirror_if(mirrored, state.first(k));
    if (rows == 0) return;
  }
}

void windowed_order::walk(row_span state, rows_out out, std::size_t rows) const {
  // The patterns take longer to make than a small space does to step through.
  const auto is_early = [&] {
    return patterns_.peek() == nullptr && stepped_.fetch_add(rows) + rows < most_pattern_rows / 2;
  };
  if (rows < least_block_rows || is_early()) return stepper::walk(state, out, rows);
  walk_by_patterns(state, out, rows, false);
}

void windowed_order::walk_by_patterns(row_span state, rows_out out, std::size_t rows,
                                      bool mirrored) const {
  if (tables().suffixes && moving_digits_ == 1 && width() > 1)
    return walk_by_last_place(state, out, rows, mirrored);
  if (!tables().group) return walk_by_blocks(state, out, rows, mirrored);
  const std::size_t group_rows = tables().group->rows() * tables().moves.rows();
  for (;; step(state, true)) {
    const std::size_t taken = std::min(rows, group_rows - value_of_last(state, moving_digits_ + 1));
    if (taken == group_rows) {
      mirror_if(mirrored, state.first(width()));
      write_group(state, out);
      mirror_if(mirrored, state.first(width()));
    } else {
      walk_by_blocks(state, out, taken, mirrored);
    }
    rows -= taken;
    if (rows == 0) return;
    out = out + (taken * width());
  }
}

void windowed_order::retrace(row_span row, const_row_span digits, std::size_t place) const {
  // Each entry costs a pass over the digits, so after a long carry it is quicker to start afresh.
  constexpr std::size_t most_traced = 16;
  if (row.size() - place > most_traced) {
    to_row(symbols(), digits, row);
    return;
  }
  for (; place < row.size(); ++place) {
    row[place] = digits[place];
    trace(digits.first(place), row.subspan(place, 1));
  }
}

}  // namespace permdex::detail
