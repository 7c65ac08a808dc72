#include "input/items/table_rows.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <ranges>
#include <unordered_map>
#include <utility>

#include "input/items/json_rows.hpp"
#include "input/items/table_file.hpp"
#include "input/text/cells.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/numbers.hpp"

namespace permdex::input {
namespace {

using class_row = std::vector<std::uint32_t>;
using class_map = std::unordered_map<std::string, std::uint32_t>;
using class_user = std::function<void(const written_row&)>;
using sized_by = internal::family::sized_by;

/// Turns lines, which have a cell for each column that went out, into arrangements.
class line_matcher {
 public:
  line_matcher(std::span<const item_table> lists, const internal::family& kind, bool of_rounds)
      : are_rounds(of_rounds),
        lists_(lists),
        is_product_(kind.sizes == sized_by::lists),
        has_groups_(kind.sizes == sized_by::groups) {
    for (const item_table& list : lists) {
      for (const std::size_t column : list.columns.shown)
        names_.push_back(json_name_of(list.columns, column));
    }
  }

  [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
  [[nodiscard]] bool is_product() const { return is_product_; }
  [[nodiscard]] bool has_groups() const { return has_groups_; }
  /// Whether the items are one column, and not the rows of a table.
  [[nodiscard]] bool is_bare() const { return names_.empty(); }

  void append(std::span<const std::string_view> cells, written_row& into) const {
    if (are_rounds) return static_cast<void>(into.lines.emplace_back(cells.begin(), cells.end()));
    class_row& row = into.classes;
    if (is_bare()) return row.push_back(class_of_cell(cells[0]));
    if (!is_product_) return row.push_back(class_in(0, cells));
    // A shorter part of a chain leaves its last cells empty.
    while (!cells.empty() && trimmed(cells.back()).empty()) cells = cells.first(cells.size() - 1);
    for (std::size_t place = 0; place < cells.size(); ++place)
      row.push_back(class_in(place, std::array{trimmed(cells[place])}));
  }

  const bool are_rounds;

 private:
  /// Writing adds guards, and a spreadsheet that saves the table again drops them.
  static std::string bare_text(std::vector<std::string_view> cells, bool trims) {
    for (std::string_view& cell : cells) {
      if (trims) cell = trimmed(cell);
      while (unguarded(cell).size() < cell.size()) cell = unguarded(cell);
    }
    return composed(row_as_item(cells));
  }

  [[nodiscard]] std::uint32_t class_of_cell(std::string_view cell) const {
    for (const std::string_view text : {unguarded(cell), cell, unguarded(trimmed(cell))}) {
      if (const auto found = lists_[0].class_of(text)) return *found;
    }
    refuse(quote(cell), " is not one of the items");
  }

  std::uint32_t class_in(std::size_t place, std::span<const std::string_view> cells) const {
    const item_table& list = lists_[place];
    if (const auto found = list.class_of(row_as_item(cells))) return *found;
    const bool could_be_item = row_as_item(cells).size() <= 4 * input_limits::item_bytes;
    for (const bool trims : {is_product_, true}) {
      const auto& classes = by_bare_text(place, trims);
      const auto found = could_be_item
                             ? classes.find(bare_text({cells.begin(), cells.end()}, trims))
                             : classes.end();
      if (found != classes.end()) return found->second;
    }
    refuse(quote(row_as_item(cells)), " is not in ", list.columns.source);
  }

  const class_map& by_bare_text(std::size_t place, bool trims) const {
    const item_table& list = lists_[place];
    class_map& classes = by_bare_text_[{place, trims}];
    for (std::uint32_t at = classes.empty() ? 0 : UINT32_MAX; at < list.size(); ++at) {
      std::vector<std::string_view> own;
      own.reserve(list.columns.shown.size());
      for (const std::size_t column : list.columns.shown)
        own.emplace_back(list.columns.records[at].cells[column]);
      classes.try_emplace(bare_text(own, trims), list.classes().of(at));
    }
    return classes;
  }

  std::span<const item_table> lists_;
  bool is_product_;
  bool has_groups_;
  std::vector<std::string> names_;
  /// For each list, once it is needed.
  mutable std::map<std::pair<std::size_t, bool>, class_map> by_bare_text_;
};

/// Their names as the row's where it stands beside the list, if it has those; otherwise the same.
template <class Has>
std::vector<std::string> as_beside(const std::vector<std::string>& names, const line_matcher& lines,
                                   Has has) {
  if (lines.is_bare() && !lines.has_groups()) return {"to"};
  std::vector<std::string> longer = names;
  for (std::string& name : longer) name.insert(0, beside_prefix);
  const auto is_ours = [&](const std::string& name) {
    return has(name) && std::ranges::count(names, name) == 0;
  };
  const bool is_beside =
      lines.are_rounds ? std::ranges::any_of(longer, is_ours) : std::ranges::all_of(longer, has);
  return is_beside ? longer : names;
}

void append_object(const nlohmann::json& object, const line_matcher& lines, written_row& row) {
  const auto append = [&](const std::vector<std::string>& names) {
    std::vector<std::string> cells;
    for (const std::string& name : names) {
      const auto found = object.find(name);
      if (found != object.end())
        cells.push_back(found->is_string() ? found->get<std::string>() : found->dump());
      if (found != object.end()) continue;
      if (lines.is_product()) break;
      if (!lines.are_rounds) refuse("an object has no ", quote(name));
      cells.emplace_back();
    }
    lines.append(std::vector<std::string_view>(cells.begin(), cells.end()), row);
  };
  const std::vector<std::string> own =
      lines.is_bare() ? std::vector<std::string>{"from"} : lines.names();
  const std::vector<std::string> names =
      as_beside(own, lines, [&](const std::string& name) { return object.contains(name); });
  row.is_beside = lines.are_rounds && names != own;
  if (row.is_beside) append(own);
  append(names);
}

written_row read_json_line(std::string_view text, const line_matcher& lines) {
  using nlohmann::json;
  const auto fail = [&] {
    refuse(quote(text), " is not a table in JSON, such as ",
           lines.has_groups() ? R"([[{"name":"A"}],[{"name":"B"}]])"
                              : R"([{"name":"A"},{"name":"B"}])");
  };
  const auto bounded = [&](int depth, json::parse_event_t /*event*/, json& /*value*/) {
    if (depth > 5) fail();
    return true;
  };
  json parsed = json::parse(text, bounded, false);
  if (lines.is_product() && parsed.contains("row") && parsed["row"].is_structured())
    parsed = json(std::move(parsed["row"]));
  if (lines.is_product() && parsed.is_object()) parsed = json::array({std::move(parsed)});
  written_row row;
  for_each_member(
      parsed, lines.has_groups(), fail,
      [&](const json& object, std::uint32_t group, std::uint32_t side) {
        if (!object.is_object() || (!lines.are_rounds && (side > 0 || group == sitting_out)))
          fail();
        append_object(object, lines, row);
        if (lines.has_groups()) row.groups.push_back(group);
        row.sides.push_back(side);
      });
  return row;
}

bool is_name(std::string_view cell, std::string_view name) {
  // People retype to_name as To Name.
  const auto as_spaced = [](char letter) { return letter == '_' || letter == '-' ? ' ' : letter; };
  return std::ranges::equal(caseless(trimmed(cell)), caseless(name), {}, as_spaced, as_spaced);
}

/// Our own columns come first, so a table's are looked for from the right. Those found are struck
/// out.
std::vector<std::size_t> find_columns(std::vector<std::string>& header, const item_columns& read,
                                      const line_matcher& lines,
                                      const std::vector<std::string>& wanted) {
  std::vector<std::size_t> found(wanted.size(), SIZE_MAX);
  for (std::size_t at = wanted.size(); at-- > 0;) {
    const auto is_it = [&](const std::string& name) {
      return trimmed(name) == wanted[at] || trimmed(unguarded(name)) == wanted[at];
    };
    const auto is_near = [&](const std::string& name) { return is_name(name, wanted[at]); };
    auto name = std::ranges::find_if(header.rbegin(), header.rend(), is_it);
    if (name == header.rend()) name = std::ranges::find_if(header.rbegin(), name, is_near);
    if (name == header.rend() && !lines.is_product() && (!lines.are_rounds || wanted.size() == 1))
      read.refuse_unknown(wanted[at]);
    if (name == header.rend()) continue;
    found[at] = static_cast<std::size_t>(header.rend() - name) - 1;
    *name = std::string(1, '\0');
  }
  return found;
}

/// With no header, a table's own columns are the last.
std::vector<std::size_t> last_columns(const item_columns& read, std::size_t columns,
                                      const std::vector<std::size_t>& hidden) {
  std::vector<std::size_t> found;
  for (std::size_t at = 0; at < read.width; ++at) {
    if (!std::ranges::binary_search(hidden, at)) found.push_back(at);
  }
  if (found.size() < columns)
    refuse(read.source, " has ", found.size(), " columns, but the table has ", columns);
  found.erase(found.begin(), found.end() - static_cast<std::ptrdiff_t>(columns));
  return found;
}

void add_label(written_row& row, std::string_view label, std::uint64_t line) {
  if (label.empty()) refuse("line ", line, " has no group");
  const auto [found, is_new] = row.by_label.try_emplace(std::string(label), row.labels.size());
  row.groups.push_back(found->second);
  if (is_new) row.labels.emplace_back(label);
}

std::uint32_t side_in(std::string_view cell) {
  if (!cell.empty() && cell != "1" && cell != "2")
    refuse("the side ", quote(cell), " is not 1 or 2");
  return cell.empty() ? 0 : cell[0] - '0';
}

/// The arrangements whose lines are still coming.
class open_rows {
 public:
  explicit open_rows(const class_user& use) : use_(use) {}

  /// A sheet of groups may have been sorted by any column, so its rounds can be mixed.
  written_row& numbered(const std::string& number, bool may_be_mixed) {
    if (!by_number_.empty() && is_decimal(number) != is_decimal(by_number_.begin()->first))
      refuse("the table numbers its rounds or arrangements with both ",
             quote(by_number_.begin()->first), " and ", quote(number),
             advice("give each line a number"));
    if (!may_be_mixed && !by_number_.contains(number)) finish();
    const std::size_t at = by_number_.try_emplace(number, rows_.size()).first->second;
    return at < rows_.size() ? rows_[at] : rows_.emplace_back();
  }

  void finish() {
    by_number_.clear();
    for (const written_row& row : std::exchange(rows_, {})) {
      if (!row.classes.empty() || !row.lines.empty()) use_(row);
    }
  }

 private:
  const class_user& use_;
  std::vector<written_row> rows_;
  std::map<std::string, std::size_t> by_number_;
};

/// One of ours, among those that are left once the user's have been found. Past the last if there
/// is none.
std::size_t column_named(const std::vector<std::string>& header, std::string_view name) {
  const auto is_it = [&](const std::string& cell) {
    return is_name(cell.substr(0, cell.find_last_not_of('_') + 1), name);
  };
  return static_cast<std::size_t>(std::ranges::find_if(header, is_it) - header.begin());
}

/// In a table of orders, a `round` that is not the first column is the user's own.
std::size_t column_of_numbering(const std::vector<std::string>& header, bool has_groups) {
  const std::size_t round = column_named(header, "round");
  const std::size_t arrangement = column_named(header, "arrangement");
  return arrangement == header.size() && (has_groups || round == 0) ? round : arrangement;
}

/// Where the parts of a written table are. One that it lacks is past the last.
struct table_layout {
  table_layout(const table_file& file, const item_columns& read, std::span<const item_table> lists,
               const line_matcher& lines) {
    std::vector<std::string> others = read.header.cells;
    if (others.empty()) {
      items = last_columns(read, lines.names().size(), file.hidden_columns());
      // An index tells arrangements apart as well as their number does.
      others.assign(items[0], "arrangement");
      while (!others.empty() && std::ranges::count(file.hidden_columns(), others.size() - 1) > 0)
        others.pop_back();
      if (lines.are_rounds && lines.has_groups() && others.size() == 3)
        others = {"round", "group", "side"};
      else if (lines.has_groups() && !others.empty())
        others.back() = "group";
    } else {
      std::vector<std::string> own;
      if (lines.is_bare()) own.push_back(lines.has_groups() ? item_column_name(lists[0]) : "from");
      for (const item_table& list : lists) {
        for (const std::size_t column : list.columns.shown)
          own.emplace_back(trimmed(list.columns.header.cells[column]));
      }
      const std::vector<std::string> wanted = as_beside(own, lines, [&](const std::string& name) {
        return std::ranges::any_of(others,
                                   [&](const std::string& cell) { return is_name(cell, name); });
      });
      items = find_columns(others, read, lines, wanted);
      if (lines.are_rounds && wanted != own) beside = find_columns(others, read, lines, own);
    }
    others.resize(read.width);
    numbers = column_of_numbering(others, lines.has_groups());
    labels = column_named(others, "group");
    sides = column_named(others, "side");
    if (lines.has_groups() && labels == read.width)
      refuse(read.source, " has no column 'group' beside those of the items");
  }

  std::vector<std::size_t> items;
  /// Those of the list, where an earlier round stands beside it.
  std::vector<std::size_t> beside;
  std::size_t numbers;
  std::size_t labels;
  std::size_t sides;
};

void read_csv(const table_file& file, std::span<const item_table> lists, const line_matcher& lines,
              const class_user& use) {
  const spreadsheet sheet = file.sheet();
  const spreadsheet::layout table = sheet.find_table();
  const item_columns read = file.columns_of(table);
  const table_layout columns(file, read, lists, lines);
  open_rows open(use);
  sheet.for_each_record(table, [&](const spreadsheet::row& each) {
    const item_columns::record line = file.record_of(each, read);
    const auto cell_at = [&](std::size_t at) { return at < read.width ? line.cells[at] : ""; };
    const auto cells_at = [&](const std::vector<std::size_t>& some) {
      std::vector<std::string_view> cells(some.size());
      std::ranges::transform(some, cells.begin(), cell_at);
      return cells;
    };
    const std::vector<std::string_view> cells = cells_at(columns.items);
    // Files that were joined end to end repeat the header.
    if (!read.header.cells.empty() && line.cells[0] == read.header.cells[0] &&
        std::ranges::equal(line.cells.all(), read.header.cells) &&
        !lists[0].class_of(row_as_item(cells)))
      return open.finish();
    const auto label_at = [&](std::size_t at) {
      const std::string_view cell = trimmed(unguarded(cell_at(at)));
      return is_decimal(cell) || letters_in(cell) > 0 ? std::string(cell) : read.key_of(cell);
    };
    written_row& row = open.numbered(label_at(columns.numbers), lines.has_groups());
    row.is_beside = !columns.beside.empty();
    if (row.is_beside) lines.append(cells_at(columns.beside), row);
    lines.append(cells, row);
    if (lines.has_groups()) add_label(row, label_at(columns.labels), line.line);
    if (lines.has_groups() && lines.are_rounds)
      row.sides.push_back(side_in(label_at(columns.sides)));
    if (lines.is_product()) open.finish();
  });
  open.finish();
}

}  // namespace

std::string json_name_of(const item_columns& table, std::size_t column) {
  return table.name_of(column).empty() ? join(column + 1) : table.header.cells[column];
}

std::string item_column_name(const item_table& items) {
  return items.name.empty() ? "item" : items.name;
}

std::vector<std::string> column_names(std::span<const item_table> lists) {
  std::vector<std::string> names;
  for (const item_table& list : lists) {
    if (list.columns.shown.empty()) names.push_back(item_column_name(list));
    for (const std::size_t column : list.columns.carried())
      names.emplace_back(list.columns.name_of(column));
  }
  return names;
}

void for_each_written_table(text_input input, std::span<const item_table> lists,
                            const internal::family& kind, const class_user& use, bool are_rounds) {
  const std::string name = input.name;
  const line_matcher lines(lists, kind, are_rounds);
  const bool has_header = lines.is_bare() || !lists[0].columns.header.cells.empty();
  input.header = has_header ? header_use::given : header_use::none;
  // A row that is no item is refused as that.
  input.all_rows = true;
  const table_file file(std::move(input), "\t;,|");
  std::string_view rest = file.text();
  const std::string_view start = trimmed(rest);
  if (start.empty()) return;
  const std::string_view first = start.substr(0, start.find('\n'));
  if ((lines.is_bare() && lines.has_groups()) || first.find_first_of("[{") != 0 ||
      trimmed(first).find_last_of("]}") + 1 != trimmed(first).size() ||
      (first.find('"') == std::string_view::npos && first.size() > 2))
    return read_csv(file, lists, lines, use);
  for (std::uint64_t line = 1; !rest.empty(); ++line, rest.remove_prefix(rest.find('\n') + 1)) {
    const std::string_view text = trimmed(rest.substr(0, rest.find('\n')));
    if (!text.empty())
      in_context([&] { return join(name, ", line ", line); },
                 [&] { use(read_json_line(text, lines)); });
  }
}

}  // namespace permdex::input
