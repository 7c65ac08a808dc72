#include "space/table_lines.hpp"

#include <algorithm>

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
  if (!shape.groups) {
    items.insert(items.end(), row.begin(), row.end());
    if (shape.has_classes()) take_in_turn(classes, row_span{items}.last(row.size()));
    return;
  }
  const item_classes by_group({row.begin(), row.end()});
  for (std::uint32_t group = 0; group < by_group.size(); ++group) {
    std::ranges::copy(by_group.members(group), std::back_inserter(items));
    groups.resize(items.size(), group);
  }
}

added_column::added_column(std::string_view usual, std::span<const std::string> own) : name(usual) {
  while (std::ranges::count(own, name) > 0) name += '_';
  if (name != usual)
    note = say(about::note, "the table has a column ", quote(usual), " already, so the new one is ",
               quote(name));
}

}  // namespace permdex::detail
