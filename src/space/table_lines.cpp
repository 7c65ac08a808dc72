#include "space/table_lines.hpp"

#include <algorithm>
#include <utility>

#include <permdex/detail/small_buffer.hpp>

#include "base/errors.hpp"
#include "space/described.hpp"

namespace permdex::detail {

void take_in_turn(const item_classes* classes, row_span row) {
  if (classes == nullptr || !classes->has_repeats()) return;
  std::vector<std::uint32_t> uses(classes->size());
  for (std::uint32_t& entry : row) {
    const const_row_span copies = classes->members(entry);
    entry = copies[uses[entry]++ % copies.size()];
  }
}

void table_lines::add(const space& rows, const item_classes* classes, const_row_span row) {
  const description& shape = description_of(rows);
  numbers.insert(numbers.end(), row.size(), numbers.empty() ? 0 : numbers.back() + 1);
  if (shape.groups) return add_groups(row);
  items.insert(items.end(), row.begin(), row.end());
  if (shape.has_classes()) take_in_turn(classes, row_span{items}.last(row.size()));
}

void table_lines::add_groups(const_row_span row) {
  // A counting sort, with those who sit out last.
  const auto last = static_cast<std::uint32_t>(row.size() * (has_sides ? 2 : 1));
  row_buffer ends(last + std::size_t{2}, 0);
  for (const std::uint32_t seat : row) ++ends[std::min(seat, last)];
  std::size_t at = items.size();
  for (auto* each : {&items, &groups}) each->resize(at + row.size());
  for (std::uint32_t seat = 0; seat <= last && at < items.size(); ++seat) {
    if (has_sides)
      sides.resize(at + ends[seat], seat < last && ends[seat | 1U] > 0 ? 1 + (seat % 2) : 0);
    at += std::exchange(ends[seat], at);
  }
  for (std::uint32_t item = 0; item < row.size(); ++item) {
    const std::uint32_t line = ends[std::min(row[item], last)]++;
    items[line] = item;
    groups[line] = has_sides && row[item] < last ? row[item] / 2 : row[item];
  }
}

void table_lines::clear() {
  for (auto* each : {&items, &groups, &numbers, &sides}) each->clear();
}

added_column::added_column(std::string_view usual, std::span<const std::string> own) : name(usual) {
  while (std::ranges::count(own, name) > 0) name += '_';
  if (name != usual)
    note = say(about::note, "the table has a column ", quote(usual), " already, so the new one is ",
               quote(name));
}

}  // namespace permdex::detail
