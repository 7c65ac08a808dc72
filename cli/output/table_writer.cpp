#include "output/table_writer.hpp"

#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

#include "input/items/table_rows.hpp"
#include "input/text/csv.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

/// Without its braces.
std::string json_members(const item_columns& table, const item_columns::record& row,
                         std::string_view prefix) {
  std::vector<std::string> members;
  members.reserve(table.shown.size());
  for (const std::size_t column : table.shown)
    members.push_back(encoded_cell(join(prefix, json_name_of(table, column)), format::jsonl) + ":" +
                      encoded_cell(row.cells[column], format::jsonl));
  return listed(members, ",");
}

void check_names_differ(const std::vector<item_table>& lists) {
  std::set<std::string> names;
  for (const item_table& list : lists) {
    for (const std::size_t column : list.columns.shown) {
      if (names.insert(json_name_of(list.columns, column)).second) continue;
      refuse("two columns are called ", quote(json_name_of(list.columns, column)),
             ", and JSON would lose one: rename it, or leave out --format jsonl");
    }
  }
}

void check_beside_names_differ(const item_columns& table) {
  std::set<std::string> names;
  for (const std::size_t column : table.shown) names.insert(json_name_of(table, column));
  for (const std::string& name : names) {
    if (names.contains(join(beside_prefix, name)))
      refuse("--beside gives two columns the name ", quote(join(beside_prefix, name)),
             ": rename it, or choose the others with --column");
  }
}

}  // namespace

table_writer::table_writer(const subject& source, const options& given, bool are_several, sink& out)
    : source_(source),
      out_(out),
      is_json_(source.style().kind == format::jsonl),
      has_types_(source.style().marks == cell_marks::type),
      is_product_(source.kind().sizes == internal::family::sized_by::lists),
      is_numbered_(are_several && !is_product_),
      with_index_(given.with_index),
      is_beside_(given.beside),
      is_of_rounds_(given.command == "rounds"),
      has_sides_(given.sides),
      has_header_(!is_json_ && !out.adds_to_text() &&
                  (!source.is_table() || !source.lists()[0].columns.header.cells.empty())),
      delimiter_(has_types_ || !source.is_table() || source.lists()[0].columns.delimiter == '\n'
                     ? ','
                     : source.lists()[0].columns.delimiter) {
  if (is_json_) check_names_differ(source.lists());
  for (const item_table& list : source.lists()) add_texts_of(list);
  if (is_beside_) add_given_texts();
  if (is_json_ && source.has_groups()) {
    std::vector<std::string> objects;
    objects.reserve(texts_[0].size());
    for (const std::string_view text : texts_[0]) objects.push_back(join("{", text, "}"));
    json_groups_.emplace(source.style(), std::move(objects));
  }
  if (is_numbered_ && !is_json_) written_ = last_number();
}

void table_writer::keep(std::vector<std::string> texts, std::vector<std::string_view>& into) {
  const std::vector<std::string>& kept = kept_.emplace_back(std::move(texts));
  into.assign(kept.begin(), kept.end());
}

void table_writer::add_texts_of(const item_table& list) {
  std::vector<std::string_view>& texts = texts_.emplace_back();
  if (!source_.is_table()) return keep(item_cells(source_, out_), texts);
  if (has_types_) return texts.assign(list.typed.begin(), list.typed.end());
  reserve_large(texts, list.size());
  std::vector<std::string> made;
  for (const item_columns::record& each : list.columns.records) {
    if (!is_json_ && !out_.is_terminal())
      texts.push_back(each.written);
    else
      made.push_back(shown(is_json_
                               ? json_members(list.columns, each, is_beside_ ? beside_prefix : "")
                               : std::string(each.written)));
  }
  if (!made.empty()) keep(std::move(made), texts);
}

void table_writer::add_given_texts() {
  const item_columns& table = source_.lists()[0].columns;
  check_beside_names_differ(table);
  given_texts_ = texts_[0];
  if (!is_json_) return;
  std::vector<std::string> from;
  std::vector<std::string> to;
  for (std::size_t at = 0; at < given_texts_.size(); ++at) {
    from.push_back(source_.is_table() ? shown(json_members(table, table.records[at], ""))
                                      : join(R"("from":)", texts_[0][at]));
    to.push_back(join(source_.is_table() ? "" : R"("to":)", texts_[0][at]));
  }
  keep(std::move(from), given_texts_);
  keep(std::move(to), texts_[0]);
}

std::uint64_t table_writer::last_number() const {
  // Room for the number, and for an index, which has at most ten digits for each place.
  std::size_t most = 64 + (10 * source_.widest().width());
  for (std::uint32_t group = 0; group < source_.names().size(); ++group)
    most += 2 * source_.names().text(group).size();
  std::size_t longest = 0;
  for (const std::string_view text : texts_[0]) longest = std::max(longest, text.size());
  const std::string end = "\n" + out_.earlier_text(most + (2 * longest));
  // The last row may have cells of several lines.
  std::size_t own = 1;
  for (const std::string_view text : texts_[0]) {
    if (text.size() >= own && end.ends_with(join(delimiter_, text, "\n"))) own = text.size() + 1;
  }
  for (std::size_t at = 0, last = own; at < given_texts_.size(); ++at) {
    if (std::string_view(end)
            .substr(0, end.size() - last)
            .ends_with(join(delimiter_, given_texts_[at], delimiter_)))
      own = std::max(own, last + given_texts_[at].size() + 1);
  }
  if (end.size() <= own) return 0;
  const char* line = &end[end.rfind('\n', end.size() - own - 1) + 1];
  std::uint64_t number = 0;
  const char* after = std::from_chars(line, end.data() + end.size(), number).ptr;
  return *after == delimiter_ ? number : 0;
}

std::string table_writer::shown(const std::string& text) const {
  return out_.is_terminal() ? without_controls(text, is_json_ ? "\\u00" : "\\x") : text;
}

std::string_view table_writer::text_at(std::size_t place) const {
  return texts_[is_product_ ? place : 0][source_.position_of(place, row_[place])];
}

std::string table_writer::csv_cell(const std::string& text) const {
  const std::string cell = encoded_cell(text, format::csv, source_.style().marks);
  return shown(cell.find(delimiter_) != std::string::npos && !cell.starts_with('"')
                   ? in_quotes(cell)
                   : cell);
}

std::string table_writer::given_at(std::size_t place) const {
  return is_beside_ ? join(given_texts_[place], is_json_ ? ',' : delimiter_) : "";
}

void table_writer::write_header() {
  if (!std::exchange(lacks_header_, false)) return;
  std::vector<std::string> names;
  const std::vector<std::string> own_names = column_names(source_.lists());
  const auto add = [&](std::string_view usual) {
    const internal::added_column added(usual, own_names);
    if (!added.note.empty() && !has_written_header_) tell(added.note);
    names.push_back(added.name);
  };
  if (is_numbered_) add(is_of_rounds_ ? "round" : "arrangement");
  if (with_index_) add("index");
  if (source_.has_groups()) add("group");
  if (has_sides_) add("side");
  for (std::size_t list = 0; list < (is_product_ ? source_.widest().width() : 1); ++list) {
    const item_table& items = source_.lists()[list];
    const std::string& own = has_types_ ? items.columns.typed_header : items.columns.header.written;
    names.push_back(source_.is_table() ? shown(own) : csv_cell(item_column_name(items)));
  }
  if (is_beside_ && !source_.is_table()) names.back() = "from,to";
  const item_columns& table = source_.lists()[0].columns;
  for (const std::size_t at : is_beside_ ? table.carried() : std::vector<std::size_t>{}) {
    if (has_types_ || !table.is_hidden(at))
      names.push_back(csv_cell(join(beside_prefix, trimmed(table.header.cells[at]))));
  }
  out_.write(listed(names, {&delimiter_, 1}) + "\n");
  has_written_header_ = true;
}

void table_writer::write(internal::const_row_span row, const internal::table_lines& groups,
                         const std::string& index) {
  write_header();
  row_ = row;
  ++written_;
  if (json_groups_) return out_.write(json_groups_->line_of(groups, index) + "\n");
  if (is_json_) return write_json(index);
  std::string start = is_numbered_ ? std::to_string(written_) + delimiter_ : "";
  if (with_index_) start += index + delimiter_;
  source_.has_groups() ? write_groups(groups, start) : write_csv(start);
}

void table_writer::write_groups(const internal::table_lines& lines, const std::string& start) {
  std::string head;
  for (std::size_t at = 0; at < lines.items.size(); ++at) {
    if (at == 0 || lines.groups[at] != lines.groups[at - 1]) {
      const std::string name = source_.names().text(lines.groups[at]);
      head =
          start +
          (source_.names().size() == 0 && lines.groups[at] != sitting_out ? name : csv_cell(name)) +
          delimiter_;
    }
    out_.write(head);
    if (has_sides_) out_.write((lines.sides[at] > 0 ? join(lines.sides[at]) : "") + delimiter_);
    out_.write(texts_[0][lines.items[at]]);
    out_.write("\n");
  }
}

void table_writer::write_csv(const std::string& start) {
  if (!is_product_) {
    for (std::size_t place = 0; place < row_.size(); ++place) {
      // The lines of a long table are far apart in memory.
      if (place + 32 < row_.size())
        __builtin_prefetch(&texts_[0][source_.position_of(0, row_[place + 32])]);
      if (place + 16 < row_.size()) __builtin_prefetch(text_at(place + 16).data());
      if (is_numbered_ || with_index_ || is_beside_) out_.write(start + given_at(place));
      const std::string_view text = text_at(place);
      char* end = std::copy_n(text.begin(), text.size(), out_.reserve(text.size() + 1));
      *end = '\n';
      out_.commit(end + 1);
    }
    return;
  }
  out_.write(start);
  // A shorter part of a chain leaves its last cells empty.
  for (std::size_t place = 0; place < source_.widest().width(); ++place) {
    if (place > 0) out_.write({&delimiter_, 1});
    if (place < row_.size()) out_.write(text_at(place));
  }
  out_.write("\n");
}

void table_writer::write_json(const std::string& index) {
  // The index is a string because many JSON readers would round a number.
  if (with_index_) out_.write(join(R"({"index":")", index, R"(","row":)"));
  out_.write(is_product_ ? "{" : "[");
  for (std::size_t place = 0; place < row_.size(); ++place) {
    if (place > 0) out_.write(",");
    is_product_ ? out_.write(text_at(place))
                : out_.write(join("{", given_at(place), text_at(place), "}"));
  }
  out_.write(join(is_product_ ? "}" : "]", with_index_ ? "}\n" : "\n"));
}

}  // namespace permdex::cli
