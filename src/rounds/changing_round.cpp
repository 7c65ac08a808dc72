#include "rounds/changing_round.hpp"

#include <utility>

#include <permdex/detail/small_buffer.hpp>

namespace permdex::detail {

changing_round::changing_round(const rule_set& rules, bool is_metered,
                               std::span<meeting_table> tables, const_row_span start)
    : tables_(tables),
      row_(start.begin(), start.end()),
      members_(rules.space().groups ? rules.space().symbols : 0) {
  for (std::uint32_t item = 0; !members_.empty() && item < row_.size(); ++item)
    members_[row_[item]].push_back(item);
  if (is_metered) meters_.emplace(rules, rules.all(), rule_span{}, start);
}

void changing_round::exchange(row_change& change) {
  const auto note = [&](std::uint32_t place, int sign) {
    for_each_meeting_at(place, [&](meeting_table& table, std::uint32_t a, std::uint32_t b) {
      table.add(a, b, sign);
    });
  };
  row_buffer taken(change.places.size());
  for (std::size_t at = 0; at < taken.size(); ++at) {
    const std::uint32_t place = change.places[at];
    note(place, -1);
    if (!members_.empty()) std::erase(members_[row_[place]], place);
    taken[at] = std::exchange(row_[place], meter::hole);
  }
  for (std::size_t at = 0; at < taken.size(); ++at) {
    const std::uint32_t place = change.places[at];
    row_[place] = std::exchange(change.symbols[at], taken[at]);
    if (!members_.empty()) members_[row_[place]].push_back(place);
    note(place, 1);
  }
}

}  // namespace permdex::detail
