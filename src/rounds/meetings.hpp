#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <permdex/rounds.hpp>

namespace permdex::detail {

enum class meeting : std::uint8_t {
  in_group,      // two items; with sides, on one side
  opposed,       // two items on the two sides of a group
  side_by_side,  // two items round a table
  in_turn,       // an item, and the next
  at_place,      // a place, and the item that it holds
  // Turns, which are kept as meetings with 0.
  rest,  // an item that has a bye, or sits out
  duty,  // an item that is in a row of k of n
};

/// For the kinds that groups have: those of one item with the items before it.
template <class Use>
void for_each_in_groups(meeting kind, const_row_span row, std::uint32_t item, bool has_sides,
                        Use& use) {
  const std::uint32_t own = row[item];
  if (kind == meeting::rest) {
    const auto is_fellow = [&](std::uint32_t other) {
      return (own ^ other) <= (has_sides ? 1U : 0U);
    };
    if (own == sitting_out || std::ranges::count_if(row, is_fellow) == 1) use(0, item);
    return;
  }
  const std::uint32_t met = kind == meeting::opposed ? own ^ 1U : own;
  for (std::uint32_t other = 0; other < item && own != sitting_out; ++other) {
    if (row[other] == met) use(other, item);
  }
}

/// Calls `use(a, b)` once for each meeting of one kind in a row.
template <class Use>
void for_each_meeting(meeting kind, const_row_span row, bool has_sides, Use use) {
  const auto width = static_cast<std::uint32_t>(row.size());
  for (std::uint32_t place = 0; place < width; ++place) {
    if (row[place] == absent) continue;
    if (kind == meeting::at_place || kind == meeting::duty) {
      use(kind == meeting::duty ? 0 : place, row[place]);
    } else if (kind == meeting::rest || kind <= meeting::opposed) {
      for_each_in_groups(kind, row, place, has_sides, use);
    } else if (place + 1 < width || (kind == meeting::side_by_side && width > 2)) {
      use(row[place], row[(place + 1) % width]);
    }
  }
}

/// How often each meeting of one kind happens, and what it costs to be off the level.
class meeting_table {
 public:
  enum class status : std::uint8_t { counted, forced, forbidden };
  struct cell {
    std::int32_t times = 0;
    /// What one more, and one fewer, would add to the cost.
    std::int32_t rise = 0;
    std::int32_t fall = 0;
    status is = status::counted;
  };

  meeting_table(meeting of_kind, std::uint32_t item_count, std::size_t width);

  [[nodiscard]] bool is_mutual() const { return kind <= meeting::side_by_side; }
  [[nodiscard]] bool is_of_turns() const { return kind >= meeting::rest; }
  [[nodiscard]] const cell& at(std::uint32_t a, std::uint32_t b) const {
    return cells_[(std::size_t{a} * items) + b];
  }
  /// Calls `use(a, b, cell)` once for each meeting that is counted.
  template <class Use>
  void for_each(Use use) const {
    for (std::uint32_t a = 0; a < firsts; ++a) {
      for (std::uint32_t b = is_mutual() ? a + 1 : 0; b < items; ++b) {
        if (at(a, b).is == status::counted) use(a, b, at(a, b));
      }
    }
  }

  void leave_out(std::uint32_t a, std::uint32_t b, status why);
  /// Each meeting should happen this many times, or one fewer. The figures below hold from then on.
  void set_level(std::int32_t times);
  [[nodiscard]] std::int32_t level() const { return level_; }
  /// That which would suit the meetings so far, and so many more.
  [[nodiscard]] std::int32_t level_with(std::int64_t more) const {
    return static_cast<std::int32_t>(
        1 + (std::max<std::int64_t>(total_ + more - 1, 0) / std::max<std::int64_t>(counted_, 1)));
  }
  /// 0 just when they all do.
  [[nodiscard]] std::int64_t cost() const { return cost_; }
  /// How many never happen.
  [[nodiscard]] std::int64_t unmet() const { return unmet_; }

  /// Returns what that adds to the cost.
  std::int32_t add(std::uint32_t a, std::uint32_t b, int sign) {
    cell& own = cells_[(std::size_t{a} * items) + b];
    if (own.is != status::counted) return 0;
    const std::int32_t added = sign > 0 ? own.rise : own.fall;
    cost_ += added;
    total_ += sign;
    unmet_ -= own.times == (sign > 0 ? 0 : 1) ? sign : 0;
    own.times += sign;
    price(own);
    if (is_mutual()) cells_[(std::size_t{b} * items) + a] = own;
    return added;
  }
  /// An earlier round may have items and places that these lack.
  void add(const_row_span row, int sign) {
    for_each_meeting(kind, row, has_sides, [&](std::uint32_t a, std::uint32_t b) {
      if (a < firsts && b < items) add(a, b, sign);
    });
  }

  meeting kind;
  std::uint32_t items;
  /// How many things can come first in a meeting.
  std::uint32_t firsts;
  bool has_sides = false;
  /// Of its cost, beside other tables'.
  std::int32_t weight = 1;

 private:
  // Each time further off the level costs one more than the last.
  void price(cell& own) const {
    own.rise = weight * (own.times + 1 - level_);
    own.fall = weight * (level_ - own.times);
  }

  std::vector<cell> cells_;
  std::int32_t level_ = 1;
  std::int64_t cost_ = 0;
  std::int64_t total_ = 0;
  std::int64_t counted_ = 0;
  std::int64_t unmet_ = 0;
};

/// Null if there is none.
inline meeting_table* table_of(std::span<meeting_table> tables, meeting kind) {
  const auto found = std::ranges::find(tables, kind, &meeting_table::kind);
  return found == tables.end() ? nullptr : &*found;
}

}  // namespace permdex::detail
