#include "input/items/group_names.hpp"

#include <algorithm>

#include "input/text/csv.hpp"
#include "input/text/messages.hpp"
#include "input/text/near_miss.hpp"

namespace permdex::input {

group_names::group_names(std::string_view list) {
  for (bool more = true; more;) {
    const csv_cell cell = take_cell(list, ",");
    const std::string_view name = trimmed(cell.text);
    if (name.empty()) refuse("name ", names_.size() + 1, " is empty: write them as in A,B,C");
    if (find(name)) refuse(quote(name), " comes twice: give each group a name of its own");
    names_.emplace_back(name);
    more = cell.end != 0;
  }
}

std::string group_names::text(std::uint32_t group) const {
  if (group == sitting_out) return std::string(out_label);
  return names_.empty() ? join(group + 1) : names_[group];
}

std::optional<std::uint32_t> group_names::find(std::string_view name) const {
  auto found = std::ranges::find(names_, trimmed(name));
  if (found == names_.end()) found = std::ranges::find(names_, caseless(trimmed(name)), caseless);
  if (found == names_.end()) return std::nullopt;
  return static_cast<std::uint32_t>(found - names_.begin());
}

std::uint32_t group_names::require(std::string_view name) const {
  if (const std::optional<std::uint32_t> group = find(name)) return *group;
  if (names_.empty())
    refuse(quote(name), " is not a group, since they have no names", remedies::name_groups());
  near_miss meant(name);
  for (const std::string& each : names_) meant.consider(each);
  refuse(quote(name), " is not a group: they are ", some_quoted(names_), meant.advice());
}

}  // namespace permdex::input
