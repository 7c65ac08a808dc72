#include "input/items/item_table.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/numbers.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

/// Compares decimal integers of any length as text, which spares converting millions of them.
bool is_less_by_value(std::string_view left, std::string_view right) {
  const auto magnitude = [](std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of("+-0"), text.size()));
    return std::pair{text.size(), text};
  };
  const bool left_negative = left.starts_with('-') && magnitude(left).first > 0;
  const bool right_negative = right.starts_with('-') && magnitude(right).first > 0;
  if (left_negative != right_negative) return left_negative;
  return left_negative ? magnitude(right) < magnitude(left) : magnitude(left) < magnitude(right);
}

/// Where equal items are one, the first stands for them all, hidden cells and all.
void check_hidden_cells_agree(const item_table& items) {
  const item_columns& table = items.columns;
  for (std::uint32_t at = 0; !table.hidden.empty() && at < items.size(); ++at) {
    const item_columns::record& first =
        table.records[items.classes().members(items.classes().of(at))[0]];
    for (const std::size_t column : table.hidden) {
      if (first.cells[column] != table.records[at].cells[column])
        refuse_ambiguous("lines ", first.line, " and ", table.records[at].line, " of ",
                         table.source, " differ only in ", table.label_of(column),
                         ", which is hidden", advice("pick the columns that count"),
                         remedies::by_position());
    }
  }
}

}  // namespace

void item_table::add_kept(std::string_view text) {
  check_limit("the number of items", texts_.size() + 1, input_limits::items);
  check_limit("the length of an item in bytes", text.size(), input_limits::item_bytes);
  texts_.push_back(text);
}

void item_table::sort() {
  kept.clear();
  std::span<const std::string_view> by = keys();
  // Hiding a column changes no index.
  std::vector<std::string_view> whole_rows;
  for (std::size_t at = 0; !columns.hidden.empty() && at < size(); ++at) {
    std::vector<std::string_view> cells;
    for (const std::size_t column : columns.carried())
      cells.emplace_back(columns.records[at].cells[column]);
    whole_rows.push_back(own_texts_.keep(composed(row_as_item(cells))));
    by = whole_rows;
  }
  std::vector<std::uint32_t> order(by.size());
  std::iota(order.begin(), order.end(), 0U);
  const bool by_value = std::ranges::all_of(by, is_decimal);
  std::ranges::sort(order, [&](std::uint32_t left, std::uint32_t right) {
    // Ties, such as 7 and 007, fall to the code points, so that the order of the input never
    // matters.
    if (by_value && is_less_by_value(by[left], by[right])) return true;
    if (by_value && is_less_by_value(by[right], by[left])) return false;
    return std::tie(by[left], texts_[left]) < std::tie(by[right], texts_[right]);
  });
  const auto reorder = [&]<class Part>(std::vector<Part>& parts) {
    std::vector<Part> sorted(parts.size());
    for (std::size_t at = 0; at < parts.size(); ++at) sorted[at] = std::move(parts[order[at]]);
    parts = std::move(sorted);
  };
  reorder(texts_);
  reorder(columns.records);
  reorder(typed);
  keys_.clear();
  columns.indexes.clear();
}

void item_table::omit(const std::set<std::uint32_t>& positions) {
  std::array<item_table, 2> parts;
  std::vector<item_columns::record> records = std::exchange(columns.records, {});
  columns.indexes.clear();
  for (item_table& part : parts) {
    part.name = name;
    part.columns = columns;
  }
  for (std::uint32_t at = 0; at < size(); ++at) {
    item_table& part = parts[positions.count(at)];
    part.add(text(at));
    part.kept.push_back(at);
    if (!records.empty()) part.columns.records.push_back(records[at]);
    if (!typed.empty()) part.typed.push_back(std::move(typed[at]));
  }
  parts[0].leavers = std::move(leavers);
  parts[0].omitted = std::make_unique<item_table>(std::move(parts[1]));
  *this = std::move(parts[0]);
}

std::string item_table::text(std::uint32_t position) const {
  return is_numbers() ? std::to_string(first_ + position) : std::string(texts_[position]);
}

std::span<const std::string_view> item_table::keys() const {
  if (std::ranges::all_of(texts_, is_ascii)) return texts_;
  for (const std::string_view text : std::span{texts_}.subspan(keys_.size())) {
    const std::string key = composed(text);
    keys_.push_back(key == text ? text : own_texts_.keep(key));
  }
  return keys_;
}

const internal::item_lookup<std::string_view>& item_table::lookup() const {
  return lookup_ ? *lookup_ : lookup_.emplace(keys());
}

std::optional<std::uint32_t> item_table::class_of(std::string_view text) const {
  if (!is_numbers()) {
    // Composing is quadratic in a run of accents, and no item is this long in any form.
    if (text.size() > 4 * input_limits::item_bytes) return std::nullopt;
    return is_ascii(text) ? lookup().class_of(text) : lookup().class_of(composed(text));
  }
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const std::uint64_t position =
      static_cast<std::uint64_t>(number) - static_cast<std::uint64_t>(first_);
  const bool found = error == std::errc{} && end == text.data() + text.size() && number >= first_ &&
                     position < size();
  return found ? std::optional{static_cast<std::uint32_t>(position)} : std::nullopt;
}

std::vector<std::uint32_t> item_table::positions_of(std::string_view text) const {
  const std::optional<std::uint32_t> which = class_of(text);
  if (!which) return {};
  if (is_numbers()) return {*which};
  return {classes().members(*which).begin(), classes().members(*which).end()};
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

const internal::item_classes* classes_for_rules(const std::vector<item_table>& lists) {
  const bool are_alike =
      std::count(lists.begin() + 1, lists.end(), lists[0]) == std::ssize(lists) - 1;
  return are_alike ? classes_of(lists[0]) : nullptr;
}

std::vector<std::uint32_t> sizes_of(const internal::family& kind,
                                    const std::vector<item_table>& lists) {
  if (kind.sizes == internal::family::sized_by::counts) {
    check_hidden_cells_agree(lists[0]);
    return lists[0].is_numbers() ? std::vector<std::uint32_t>(lists[0].size(), 1)
                                 : lists[0].classes().counts();
  }
  std::vector<std::uint32_t> sizes(lists.size());
  std::ranges::transform(lists, sizes.begin(), &item_table::size);
  return sizes;
}

}  // namespace permdex::input
