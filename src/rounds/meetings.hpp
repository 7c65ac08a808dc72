#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

namespace permdex::detail {

enum class meeting : std::uint8_t {
  in_group,      // two items
  at_place,      // a place, and the item that it holds
  in_turn,       // an item, and the next
  side_by_side,  // two items round a table
};

/// Calls `use(a, b)` once for each meeting of one kind in a row.
template <class Use>
void for_each_meeting(meeting kind, const_row_span row, Use use) {
  const auto width = static_cast<std::uint32_t>(row.size());
  for (std::uint32_t place = 0; place < width; ++place) {
    if (kind == meeting::at_place) {
      use(place, row[place]);
    } else if (kind == meeting::in_group) {
      for (std::uint32_t other = 0; other < place; ++other) {
        if (row[other] == row[place]) use(other, place);
      }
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

  [[nodiscard]] bool is_mutual() const {
    return kind == meeting::in_group || kind == meeting::side_by_side;
  }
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
  /// Each meeting should happen this many times, or one fewer.
  void set_level(std::int32_t times);
  [[nodiscard]] std::int32_t level() const { return level_; }
  /// 0 just when they all do.
  [[nodiscard]] std::int64_t cost() const { return cost_; }

  /// Returns what that adds to the cost.
  std::int32_t add(std::uint32_t a, std::uint32_t b, int sign) {
    cell& own = cells_[(std::size_t{a} * items) + b];
    if (own.is != status::counted) return 0;
    const std::int32_t added = sign > 0 ? own.rise : own.fall;
    cost_ += added;
    own.times += sign;
    price(own);
    if (is_mutual()) cells_[(std::size_t{b} * items) + a] = own;
    return added;
  }
  void add(const_row_span row, int sign) {
    for_each_meeting(kind, row, [&](std::uint32_t a, std::uint32_t b) { add(a, b, sign); });
  }

  meeting kind;
  std::uint32_t items;
  /// How many things can come first in a meeting.
  std::uint32_t firsts;

 private:
  // Each time further off the level costs one more than the last.
  void price(cell& own) const {
    own.rise = own.times + 1 - level_;
    own.fall = level_ - own.times;
  }

  std::vector<cell> cells_;
  std::int32_t level_ = 1;
  std::int64_t cost_ = 0;
};

}  // namespace permdex::detail
