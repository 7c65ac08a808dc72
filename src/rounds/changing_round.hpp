#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "rounds/meetings.hpp"
#include "uncounted/metered_row.hpp"

namespace permdex::detail {

/// One round of a search, which keeps the tables of meetings up to date as it changes.
class changing_round {
 public:
  /// The tables already hold the row's meetings. They and the rules must outlive this.
  changing_round(const rule_set& rules, bool is_metered, std::span<meeting_table> tables,
                 const_row_span start);

  [[nodiscard]] const_row_span row() const { return row_; }
  /// Null if a swap cannot break a rule.
  [[nodiscard]] metered_row* meters() { return meters_ ? &*meters_ : nullptr; }
  [[nodiscard]] std::int64_t breaches() const { return meters_ ? meters_->breaches() : 0; }

  /// Calls `use(table, a, b)` for each meeting of the entry at this place.
  template <class Use>
  void for_each_meeting_at(std::uint32_t place, Use use) const {
    const auto width = static_cast<std::uint32_t>(row_.size());
    for (auto& table : tables_) {
      if (table.kind == meeting::in_group) {
        for (const std::uint32_t other : members_[row_[place]]) {
          if (other != place) use(table, place, other);
        }
      } else if (table.kind == meeting::at_place) {
        use(table, place, row_[place]);
      } else {
        const bool wraps = table.kind == meeting::side_by_side && width > 2;
        const std::uint32_t before = row_[(place + width - 1) % width];
        const std::uint32_t after = row_[(place + 1) % width];
        if ((place > 0 || wraps) && before != meter::hole) use(table, before, row_[place]);
        if ((place + 1 < width || wraps) && after != meter::hole) use(table, row_[place], after);
      }
    }
  }

  /// What swapping two items of different groups would add to the cost. This is the quick twin of
  /// making the change and looking.
  [[nodiscard]] std::int64_t cost_of_swap(std::uint32_t x, std::uint32_t y) const {
    const meeting_table::cell* of_x = &tables_[0].at(x, 0);
    const meeting_table::cell* of_y = &tables_[0].at(y, 0);
    std::int32_t cost = -2 * of_x[y].rise;
    for (const std::uint32_t other : members_[row_[x]]) cost += of_x[other].fall + of_y[other].rise;
    for (const std::uint32_t other : members_[row_[y]]) cost += of_y[other].fall + of_x[other].rise;
    return cost;
  }

  /// Changes the row and its meetings but not its meters, and leaves in `change` what would put
  /// those back.
  void exchange(row_change& change);

 private:
  std::span<meeting_table> tables_;
  std::vector<std::uint32_t> row_;
  /// For groups.
  std::vector<std::vector<std::uint32_t>> members_;
  std::optional<metered_row> meters_;
};

}  // namespace permdex::detail
