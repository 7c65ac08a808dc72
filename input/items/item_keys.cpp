#include "input/items/item_keys.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>

#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/numbers.hpp"
#include "input/text/ranges.hpp"

namespace permdex::input {
namespace {

/// What a rule sees of each item of one list.
class key_texts {
 public:
  key_texts(const item_table& list, std::optional<std::size_t> column)
      : list_(list), column_(column) {
    check_limit("the number of items that have keys", list.size(), input_limits::items);
    for (std::uint32_t position = 0; position < list.size(); ++position) {
      if (column) {
        texts_.emplace_back(list.columns.records[position].cells[*column]);
      } else {
        texts_.emplace_back(list.is_numbers() ? numbers_.emplace_back(list.text(position))
                                              : list.texts()[position]);
      }
    }
  }

  [[nodiscard]] std::span<const std::string_view> all() const { return texts_; }

  [[nodiscard]] decimal number(const cell_numbers& reader, std::uint32_t position) const {
    const auto where = [&] {
      if (list_.columns.records.empty()) return join("item ", position + 1);
      return join(list_.columns.source, ", line ", list_.columns.records[position].line,
                  column_ ? ", " + list_.columns.label_of(*column_) : "");
    };
    return in_context(where, [&] { return reader.read(texts_[position]); });
  }

  /// The number of each item's key, which is added to `numbers` if it is new, and its value to any
  /// `values`.
  std::vector<std::uint32_t> keys(std::unordered_map<std::string, std::uint32_t>& numbers,
                                  std::vector<decimal>* values, bool blank_is_none) const {
    const cell_numbers reader(all().first(values != nullptr ? texts_.size() : 0),
                              list_.columns.delimiter);
    std::unordered_map<std::string_view, std::uint32_t> by_text;
    std::vector<std::uint32_t> found;
    found.reserve(texts_.size());
    for (const std::string_view text : texts_) {
      const auto [key, is_new_text] = by_text.try_emplace(text, internal::key_table::no_key);
      if (is_new_text && (!blank_is_none || !trimmed(text).empty())) {
        const auto [own, is_new] = numbers.try_emplace(
            column_ && values == nullptr ? list_.columns.key_of(text) : composed(text),
            numbers.size());
        if (is_new && values != nullptr) values->push_back(number(reader, found.size()));
        key->second = own->second;
      }
      found.push_back(key->second);
    }
    return found;
  }

 private:
  const item_table& list_;
  std::optional<std::size_t> column_;
  std::deque<std::string> numbers_;
  std::vector<std::string_view> texts_;
};

bool symbols_serve(const item_names& items, bool as_numbers) {
  const item_table& list = items.lists()[0];
  if (items.lists().size() > 1) return false;
  if (list.is_numbers()) return !as_numbers || list.first_number() == 0;
  return !as_numbers && (items.is_by_class() || !list.classes().has_repeats());
}

/// For advice: the last that starts with a number, as it would be typed.
std::string column_of_numbers(const item_columns& table) {
  std::size_t best = table.shown.back();
  for (const std::size_t column : table.shown) {
    if (!table.records.empty() && starts_as_number(trimmed(table.records[0].cells[column])))
      best = column;
  }
  return table.name_of(best).empty() ? join(best + 1) : std::string(table.name_of(best));
}

std::optional<std::size_t> key_column(const item_table& list,
                                      const std::optional<std::string>& column, bool as_numbers,
                                      bool blank_is_a_key) {
  const item_columns& table = list.columns;
  if (!column && as_numbers && table.shown.size() > 1)
    refuse("a row of a table is no number: say which to add up, as in 'by ",
           column_of_numbers(table), "'");
  if (!column) return std::nullopt;
  const std::size_t found = table.require(*column);
  if (as_numbers) return found;
  table.check_keys(found);
  const auto is_blank = [&](const item_columns::record& each) {
    return trimmed(each.cells[found]).empty();
  };
  if (const auto blanks = std::ranges::count_if(table.records, is_blank);
      blanks > 1 && blank_is_a_key) {
    tell(about::warning, table.label_of(found), " is empty in ", blanks, " rows, from line ",
         std::ranges::find_if(table.records, is_blank)->line,
         ", and those count as having one value");
  }
  return found;
}

/// For a name such as site+sex, unless that is one column's: the pairs of their keys.
std::shared_ptr<const internal::key_table> joint_keys(const item_names& items,
                                                      const std::string& columns,
                                                      bool is_for_groups) {
  const std::size_t plus = columns.rfind('+');
  if (plus == std::string::npos || items.lists()[0].columns.find(columns)) return nullptr;
  internal::key_table keys = *read_keys(items, columns.substr(0, plus), false, is_for_groups);
  const auto more = read_keys(items, columns.substr(plus + 1), false, is_for_groups);
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
  for (std::size_t symbol = 0; std::uint32_t& key : keys.of_symbol) {
    const std::uint32_t other = more->of_symbol[symbol++];
    if (std::min(key, other) != internal::key_table::no_key)
      key = numbers.try_emplace({key, other}, numbers.size()).first->second;
  }
  return std::make_shared<const internal::key_table>(std::move(keys));
}

}  // namespace

std::shared_ptr<const internal::key_table> read_keys(const item_names& items,
                                                     const std::optional<std::string>& column,
                                                     bool as_numbers, bool is_for_groups) {
  if (!column && symbols_serve(items, as_numbers)) return nullptr;
  if (auto keys = column && !as_numbers ? joint_keys(items, *column, is_for_groups) : nullptr)
    return keys;
  internal::key_table keys{.of_symbol = {}, .by_list = items.lists().size() > 1};
  if (as_numbers) keys.values.emplace();
  std::unordered_map<std::string, std::uint32_t> numbers;
  for (std::size_t at = 0; at < items.lists().size(); ++at) {
    const item_table& list = items.lists()[at];
    const key_texts texts(list, key_column(list, column, as_numbers, !is_for_groups));
    const std::vector<std::uint32_t> own =
        texts.keys(numbers, keys.values ? &*keys.values : nullptr, is_for_groups && !as_numbers);
    for (std::uint32_t position = 0; position < list.size(); ++position) {
      const std::uint32_t symbol = items.symbol_of(at, position);
      if (symbol == keys.of_symbol.size()) keys.of_symbol.push_back(own[position]);
      if (keys.of_symbol[symbol] == own[position]) continue;
      refuse("line ", list.columns.records[position].line, " of ", list.columns.source, " gives ",
             quote(list.text(position)), " another ", quote(*column),
             " than an earlier line does, but here equal items are one", remedies::by_position());
    }
  }
  return std::make_shared<const internal::key_table>(std::move(keys));
}

std::vector<std::uint32_t> labels_across_copies(const item_names& items,
                                                const std::string& column) {
  const item_table& list = items.lists()[0];
  if (!items.is_by_class() || list.is_numbers() || !list.columns.find(column)) return {};
  item_table cells;
  const std::size_t at = *key_column(list, column, true, true);
  for (const item_columns::record& each : list.columns.records)
    cells.add(list.columns.key_of(each.cells[at]));
  const std::span<const std::uint32_t> labels = cells.classes().of_each();
  for (std::uint32_t position = 0; position < labels.size(); ++position) {
    if (labels[position] == labels[list.classes().members(list.classes().of(position))[0]])
      continue;
    static_cast<void>(key_column(list, column, false, true));  // for its checks
    return {labels.begin(), labels.end()};
  }
  return {};
}

std::vector<decimal> read_weights(const item_table& list, std::size_t column) {
  const key_texts texts(list, column);
  const cell_numbers reader(texts.all(), list.columns.delimiter);
  std::vector<decimal> weights;
  weights.reserve(list.size());
  for (std::uint32_t position = 0; position < list.size(); ++position)
    weights.push_back(texts.number(reader, position));
  return weights;
}

}  // namespace permdex::input
