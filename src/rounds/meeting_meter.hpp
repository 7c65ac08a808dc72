#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rounds/meetings.hpp"
#include "rules/meter.hpp"
#include "rules/setting.hpp"

namespace permdex::detail {

/// Keeps one round's meetings in the tables that all rounds share. Its total goes up and down with
/// their cost.
class meeting_meter final : public meter {
 public:
  /// `out` is the entry of those who sit out. Where items rest, no change may alter a group's size.
  meeting_meter(const setting& space, std::span<meeting_table> tables, const_row_span start,
                std::uint32_t out)
      : meter(true),
        tables_(tables),
        members_(space.groups ? space.symbols : 0),
        rests_(members_.size()),
        out_(out) {
    if (table_of(tables, meeting::rest) == nullptr) return;
    rests_[out] = true;
    for_each_meeting(meeting::rest, start, tables[0].has_sides,
                     [&](auto /*none*/, std::uint32_t item) { rests_[start[item]] = true; });
  }

  void note(const_row_span row, std::size_t at, int sign) override {
    const auto place = static_cast<std::uint32_t>(at);
    if (!members_.empty() && sign < 0) std::erase(members_[row[place]], place);
    std::int64_t added = 0;
    for_each_meeting_at(row, place, [&](meeting_table& table, std::uint32_t a, std::uint32_t b) {
      added += table.add(a, b, sign);
    });
    total += added;
    if (!members_.empty() && sign > 0 && row[place] != out_) members_[row[place]].push_back(place);
  }

  /// Calls `use(table, a, b)` for each meeting of the entry at this place.
  template <class Use>
  void for_each_meeting_at(const_row_span row, std::uint32_t place, Use use) const {
    for (auto& table : tables_) {
      if (table.kind <= meeting::opposed) {
        for (const std::uint32_t other :
             members_[row[place] ^ (table.kind == meeting::opposed ? 1U : 0U)]) {
          if (other != place) use(table, place, other);
        }
      } else if (table.kind == meeting::rest) {
        if (rests_[row[place]]) use(table, 0, place);
      } else if (table.kind >= meeting::at_place) {
        use(table, table.kind == meeting::duty ? 0 : place, row[place]);
      } else {
        for_each_neighbour(table, row, place, use);
      }
    }
  }

  /// What swapping two items of different groups would add to the cost of a lone table. This is the
  /// quick twin of making the change and looking.
  [[nodiscard]] std::int64_t cost_of_swap(const_row_span row, std::uint32_t x,
                                          std::uint32_t y) const {
    const meeting_table::cell* of_x = &tables_[0].at(x, 0);
    const meeting_table::cell* of_y = &tables_[0].at(y, 0);
    std::int32_t cost = -2 * of_x[y].rise;
    for (const std::uint32_t other : members_[row[x]]) cost += of_x[other].fall + of_y[other].rise;
    for (const std::uint32_t other : members_[row[y]]) cost += of_y[other].fall + of_x[other].rise;
    return cost;
  }

 private:
  template <class Use>
  static void for_each_neighbour(meeting_table& table, const_row_span row, std::size_t place,
                                 Use& use) {
    const std::size_t width = row.size();
    const bool wraps = table.kind == meeting::side_by_side && width > 2;
    const std::uint32_t before = row[place > 0 ? place - 1 : width - 1];
    const std::uint32_t after = row[place + 1 < width ? place + 1 : 0];
    if ((place > 0 || wraps) && before != hole) use(table, before, row[place]);
    if ((place + 1 < width || wraps) && after != hole) use(table, row[place], after);
  }

  std::span<meeting_table> tables_;
  /// For groups.
  std::vector<std::vector<std::uint32_t>> members_;
  std::vector<bool> rests_;
  std::uint32_t out_;
};

}  // namespace permdex::detail
