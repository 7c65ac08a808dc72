#include "written_rows.hpp"

#include <algorithm>
#include <map>

#include "input/text/unicode.hpp"

namespace permdex::cli {

row_shape shape_of(const subject& source, const options& given) {
  const auto has_spaces = [](std::string_view item) { return trimmed(item) != item; };
  const auto has_tab = [](std::string_view item) {
    return item.find('\t') != std::string_view::npos;
  };
  return {.style = source.style(),
          .width = source.widest().width(),
          .may_be_shorter = source.is_chain(),
          .has_groups = source.has_groups(),
          .with_index = given.with_index,
          .keep_spaces = any_item(source.lists(), has_spaces),
          .keep_empty = any_item(source.lists(), &std::string_view::empty),
          .items_have_tabs = any_item(source.lists(), has_tab),
          .is_item = [&](std::string_view cell) {
            return std::ranges::any_of(source.lists(), [&](const item_table& list) {
              return list.class_of(cell).has_value();
            });
          }};
}

std::string_view form_flags(const subject& source) {
  return source.style().kind == format::text ? "--sep and --format" : "--format";
}

written_row find_items(const subject& source, const parsed_row& row) {
  written_row found{.classes = {}, .groups = row.groups};
  for (const std::string& cell : row.cells) {
    const auto which = source.items_at(found.classes.size()).class_of(cell);
    if (!which) {
      refuse(quote(cell), " is not one of the items",
             source.lists().size() == 1 ? "" : join(" for place ", found.classes.size() + 1),
             ": check its spelling, and ", form_flags(source));
    }
    found.classes.push_back(*which);
  }
  return found;
}

const internal::item_classes* classes_of(const item_table& items) {
  return items.is_numbers() ? nullptr : &items.classes();
}

void refuse_overused_item(const item_table& items, const std::vector<std::uint32_t>& classes) {
  std::map<std::uint32_t, std::size_t> uses;
  for (const std::uint32_t which : classes) {
    const auto copies = items.is_numbers() ? std::span{&which, 1} : items.classes().members(which);
    if (++uses[which] > copies.size()) {
      refuse(quote(items.text(copies[0])), " is repeated too often in the row: the items have ",
             copies.size(), " of it");
    }
  }
}

std::vector<std::vector<std::uint32_t>> members_of(const subject& source, const written_row& row,
                                                   bool by_name) {
  const item_table& items = source.lists()[0];
  refuse_overused_item(items, row.classes);
  std::vector<std::uint32_t> uses(items.size());
  for (const std::uint32_t which : row.classes) ++uses[which];
  for (std::uint32_t item = 0; item < items.size(); ++item) {
    if (uses[source.class_of(0, item)]-- == 0)
      refuse(quote(items.text(item)), " is in no group, and each item must be in one");
  }
  std::vector<std::uint32_t> named;
  for (const std::string& label :
       by_name&& source.names().size() > 0 ? row.labels : std::vector<std::string>{})
    named.push_back(source.names().require(label));
  std::vector<std::vector<std::uint32_t>> groups;
  for (std::size_t at = 0; at < row.classes.size(); ++at) {
    const std::size_t group = named.empty() ? row.groups[at] : named[row.groups[at]];
    groups.resize(std::max(groups.size(), group + 1));
    groups[group].push_back(row.classes[at]);
  }
  return groups;
}

}  // namespace permdex::cli
