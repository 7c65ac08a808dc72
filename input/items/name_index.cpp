#include "input/items/name_index.hpp"

#include <algorithm>
#include <ranges>

#include "input/text/near_miss.hpp"
#include "input/text/words.hpp"

namespace permdex::input {
namespace {

constexpr std::size_t own_text = SIZE_MAX;

std::vector<std::string> parts_of(std::string_view cell, char separator) {
  std::vector<std::string> parts;
  for (std::size_t at = 0, end = 0; at <= cell.size(); at = end + 1) {
    end = std::min(cell.find(separator, at), cell.size());
    if (const std::string_view part = trimmed(cell.substr(at, end - at)); !part.empty())
      parts.emplace_back(part);
  }
  return parts;
}

std::string name_at(const item_table& list, std::size_t column, std::uint32_t position) {
  return list.columns.key_of(column == own_text
                                 ? list.text(position)
                                 : trimmed(list.columns.records[position].cells[column]));
}

/// The lines that a bare name stands for. One that only another line's cell has is not that line's.
std::vector<std::uint32_t> lines_called(const item_table& list, const std::string& name) {
  const item_columns& table = list.columns;
  if (list.is_numbers()) return list.positions_of(name);
  std::vector<std::uint32_t> found;
  for (const std::size_t column : {own_text, table.column_of_names().value_or(own_text),
                                   table.shown.empty() ? own_text : table.shown[0]}) {
    for (std::uint32_t at = 0; at < list.size(); ++at) {
      if (name_at(list, column, at) == table.key_of(name)) found.push_back(at);
    }
    if (!found.empty()) break;
  }
  return found;
}

}  // namespace

name_index::name_index(const item_names& items, std::span<const std::string> names,
                       std::span<const std::size_t> their_columns)
    : table_(items.lists()[0].columns) {
  const bool has_lines = items.lists().size() == 1 && !table_.shown.empty();
  std::ptrdiff_t most = -1;
  std::optional<std::size_t> home = table_.of_items;
  for (const std::size_t column : has_lines ? table_.carried() : std::vector{own_text}) {
    if (std::ranges::count(their_columns, column) > 0) continue;
    std::unordered_map<std::string, item_symbols> own;
    for (std::size_t at = 0; at < items.lists().size(); ++at) {
      const item_table& list = items.lists()[at];
      for (std::uint32_t line = 0; line < list.size(); ++line)
        own[name_at(list, column, line)].push_back(items.symbol_of(at, line));
      for (std::uint32_t line = 0; list.omitted && line < list.omitted->size(); ++line)
        own.try_emplace(name_at(*list.omitted, column, line));
      for (auto& [leaver, is_named] : list.leavers) {
        own.try_emplace(table_.key_of(leaver));
        is_named =
            is_named || std::ranges::any_of(names, [&, &leaver = leaver](const std::string& name) {
              return table_.key_of(name) == table_.key_of(leaver);
            });
      }
    }
    own.erase("");
    const auto found = std::ranges::count_if(
        names, [&](const std::string& name) { return own.contains(table_.key_of(name)); });
    if (found <= most) continue;
    known_ = std::move(own);
    most = found;
    if (has_lines) home = column;
  }
  if (home) table_.check_keys(*home);
}

const item_symbols* name_index::find(std::string_view name) const {
  const auto found = known_.find(table_.key_of(trimmed(name)));
  return found == known_.end() ? nullptr : &found->second;
}

const item_symbols& name_index::take(std::string_view name) {
  static const item_symbols nobody;
  const item_symbols* found = find(name);
  if (found == nullptr) unknown_.emplace(trimmed(name));
  return found == nullptr ? nobody : *found;
}

void name_index::refuse_unknown(std::string_view where) const {
  if (unknown_.empty()) return;
  const auto in_set = [](const std::string& name) {
    return name.find_first_of(",{}=") == std::string::npos ? name : join("'", name, "'");
  };
  refuse_ambiguous(
      where, " names ", listed(unknown_ | std::views::transform(quote), ", "),
      unknown_.size() == 1 ? ", which is not one" : ", which are none", " of the items",
      advice("correct any slip"),
      remedies::omit(join("{", listed(unknown_ | std::views::transform(in_set), ","), "}")));
}

std::vector<item_symbols> items_named_in(const item_names& items,
                                         std::span<const std::size_t> columns) {
  const item_columns& table = items.lists()[0].columns;
  std::vector<std::string> all;
  for (const item_columns::record& line : table.records) {
    for (const std::size_t column : columns) {
      for (const std::string& part : parts_of(line.cells[column], ';'))
        std::ranges::move(parts_of(part, ','), std::back_inserter(all));
      all.emplace_back(line.cells[column]);
    }
  }
  name_index names(items, all, columns);
  std::vector<item_symbols> named(table.records.size());
  for (std::size_t line = 0; line < named.size(); ++line) {
    // A name may have a comma of its own.
    const auto each_in = [&](std::string_view text, char separator) {
      return names.find(text) != nullptr ? std::vector{std::string(text)}
                                         : parts_of(text, separator);
    };
    for (const std::size_t column : columns) {
      for (const std::string& part : each_in(table.records[line].cells[column], ';')) {
        for (const std::string& name : each_in(part, ','))
          std::ranges::copy(names.take(name), std::back_inserter(named[line]));
      }
    }
  }
  names.refuse_unknown(columns.size() == 1 ? join(table.label_of(columns[0]), " of ", table.source)
                                           : table.source);
  return named;
}

void check_leavers(std::span<const item_table> lists) {
  for (const auto& [leaver, unused] : lists[0].leavers) {
    near_miss meant(leaver);
    const auto knows = [&, &leaver = leaver](const item_table& list) {
      const std::optional<std::size_t> names = list.columns.column_of_names();
      for (std::uint32_t at = 0; !list.is_numbers() && at < list.size(); ++at)
        meant.consider(names ? trimmed(list.columns.records[at].cells[*names]) : list.texts()[at]);
      const auto has_it = [&](std::string_view cell) {
        return cell.find(leaver) != std::string::npos;
      };
      return !list.leavers.contains(leaver) || list.leavers.at(leaver) ||
             std::ranges::any_of(list.columns.records, [&](const auto& line) {
               return std::ranges::any_of(line.cells.all(), has_it);
             });
    };
    if (std::ranges::none_of(lists, knows))
      refuse(quote(leaver),
             " cannot be omitted, since it is not one of the items and nothing names it",
             meant.advice());
  }
}

void omit_items(std::span<item_table> lists, std::span<const std::string> sets) {
  for (item_table& list : lists) {
    std::set<std::uint32_t> lines;
    for (const std::string& text : sets) {
      const word_hints hints{.is_item = [](std::string_view) { return false; },
                             .starts_comment = [](std::string_view) { return false; }};
      const std::string word =
          lines_called(list, text).empty() ? listed(split_words(text, hints), " ") : literal(text);
      const bool is_set = word.starts_with('{') && word.ends_with('}');
      for (const std::string_view each : is_set
                                             ? split_bare({word.data() + 1, word.size() - 2}, ',')
                                             : std::vector<std::string_view>{word}) {
        const bool is_value = find_bare(each, '=') != std::string_view::npos;
        const item_symbols found = is_value ? item_names({&list, 1}, false).require(each).all()
                                            : lines_called(list, plain(each));
        lines.insert(found.begin(), found.end());
        if (found.empty() && !is_value) list.leavers.try_emplace(plain(each));
      }
    }
    if (!lines.empty()) list.omit(lines);
  }
}

}  // namespace permdex::input
