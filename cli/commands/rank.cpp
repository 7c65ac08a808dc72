#include <algorithm>
#include <map>

#include "commands/commands.hpp"
#include "input/numbers.hpp"
#include "input/records.hpp"
#include "input/row_parser.hpp"
#include "text/csv.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {
namespace {

row_shape shape_of(const subject& source, const options& given) {
  const auto has_spaces = [](std::string_view item) { return trimmed(item) != item; };
  const auto has_tab = [](std::string_view item) {
    return item.find('\t') != std::string_view::npos;
  };
  return {.style = source.style(),
          .width = source.rows().width(),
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

/// The library knows only positions; this says it with the item's name.
void refuse_overused_item(const item_table& items, const parsed_row& row,
                          const std::vector<std::uint32_t>& classes) {
  std::map<std::uint32_t, std::size_t> uses;
  for (std::size_t c = 0; c < classes.size(); ++c) {
    const std::size_t copies = items.is_numbers() ? 1 : items.classes().members(classes[c]).size();
    if (++uses[classes[c]] > copies) {
      refuse(quote(row.cells[c]), " is repeated too often in the row: the items have ", copies,
             " of it");
    }
  }
}

bool shows_classes(const subject& source, const integer& index,
                   const std::vector<std::uint32_t>& classes) {
  if (index < 0 || index >= source.rows().count()) return false;
  std::vector<std::uint32_t> row = source.rows().unrank(index);
  for (std::size_t place = 0; place < row.size(); ++place)
    row[place] = source.class_of(place, row[place]);
  return row == classes;
}

integer rank_row(const subject& source, const options& given, const parsed_row& row) {
  const space& rows = source.rows();
  const std::string_view form =
      source.style().kind == format::text ? "--sep and --format" : "--format";
  std::vector<std::uint32_t> classes;
  for (const std::string& cell : row.cells) {
    const auto found = source.items_at(classes.size()).class_of(cell);
    if (!found) {
      refuse(quote(cell), " is not one of the items",
             source.lists().size() == 1 ? "" : join(" for place ", classes.size() + 1),
             ": check its spelling, and ", form);
    }
    classes.push_back(*found);
  }
  if (classes.size() != rows.width()) {
    refuse("the row has ", classes.size(), " items, but must have ", rows.width(),
           ": check -k, and ", form);
  }
  std::vector<const internal::item_classes*> lists;
  for (const item_table& list : source.lists())
    lists.push_back(list.is_numbers() ? nullptr : &list.classes());
  integer index;
  try {
    index = internal::rank_classes(rows, lists, classes);
  } catch (const std::invalid_argument&) {
    if (!source.kind().reuses) refuse_overused_item(source.lists()[0], row, classes);
    throw;
  }
  // A number that nothing announced as an index might be one item too many, unless it fits the row.
  if (row.index && !given.with_index) {
    const integer claimed = integer(*row.index) - (given.one_based ? 1 : 0);
    if (claimed != index && !shows_classes(source, claimed, classes)) {
      refuse("the row must have ", rows.width(), " items, and ", quote(*row.index),
             " before them is not its index: --with-index passes over it");
    }
  }
  return index;
}

}  // namespace

void run_rank(const options& given, const subject& source, sink& out) {
  row_shape shape = shape_of(source, given);
  const auto answer = [&](std::string_view record) {
    const integer index = rank_row(source, given, parse_row(record, shape));
    out.write((given.one_based ? index + 1 : index).to_string());
    out.write("\n");
  };
  if (!given.streams()) {
    if (!is_utf8(given.target)) refuse("the row is not UTF-8: use a UTF-8 terminal");
    answer(given.target);
    return;
  }
  const format kind = shape.style.kind;
  const bool empty_is_a_row =
      kind != format::jsonl && (shape.width == 0 || (kind == format::text && shape.keep_empty));
  const auto is_blank = [&](std::string_view line) {
    if (empty_is_a_row) return false;
    if (kind == format::csv && !shape.keep_empty && is_empty_row(line)) return true;
    return (shape.keep_spaces ? line : trimmed(line)).empty();
  };
  for_each_record(
      given, kind, [&] { out.flush(); }, is_blank,
      [&](const record& next) {
        shape.declared_delimiter = next.declared_delimiter;
        answer(next.text);
      });
}

}  // namespace permdex::cli
