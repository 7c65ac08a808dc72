#include "rounds/meetings.hpp"

namespace permdex::detail {

meeting_table::meeting_table(meeting of_kind, std::uint32_t item_count, std::size_t width)
    : kind(of_kind), items(item_count), firsts(is_of_turns() ? 1 : items) {
  if (kind == meeting::at_place) firsts = static_cast<std::uint32_t>(width);
  cells_.resize(std::size_t{firsts} * items);
  for (std::uint32_t item = 0; item < items && kind < meeting::at_place; ++item)
    leave_out(item, item, status::forbidden);
  set_level(1);
}

void meeting_table::leave_out(std::uint32_t a, std::uint32_t b, status why) {
  cells_[(std::size_t{a} * items) + b] = {.is = why};
  if (is_mutual()) cells_[(std::size_t{b} * items) + a] = {.is = why};
}

void meeting_table::set_level(std::int32_t times) {
  level_ = times;
  for (cell& each : cells_) {
    if (each.is == status::counted) price(each);
  }
  cost_ = total_ = counted_ = unmet_ = 0;
  for_each([&](auto /*a*/, auto /*b*/, const cell& each) {
    const std::int64_t over = each.times - level_;
    cost_ += weight * over * (over + 1) / 2;
    total_ += each.times;
    ++counted_;
    unmet_ += each.times == 0 ? 1 : 0;
  });
}

}  // namespace permdex::detail
