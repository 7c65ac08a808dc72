#include "written_rows.hpp"

#include <algorithm>

#include "input/text/csv.hpp"
#include "input/text/unicode.hpp"
#include "sources/records.hpp"

namespace permdex::cli {
namespace {

internal::remedy check_flags(std::string which) {
  return {"check_flags", "", std::move(which)};
}

text_input table_input(const options& given) {
  if (given.streams()) {
    text_input input = open_input("-");
    input.other_encoding = advice("turn it into UTF-8 with iconv");
    if (given.hidden)
      input.sheet.rows = given.hidden == "keep" ? hidden_rows::keep : hidden_rows::skip;
    return input;
  }
  const auto bytes = [rest = std::string_view{given.target}](std::span<char> buffer) mutable {
    const std::size_t size = rest.copy(buffer.data(), buffer.size());
    rest.remove_prefix(size);
    return size;
  };
  return {.name = "the row", .bytes = bytes, .encoding = {}};
}

}  // namespace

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
             check_flags(join("its spelling, and ", form_flags(source))));
    }
    found.classes.push_back(*which);
  }
  return found;
}

void for_each_given_row(const options& given, const subject& source, sink& out, const row_user& use,
                        const std::function<bool(std::string_view)>& quick_use) {
  if (source.is_written_as_table()) {
    return for_each_written_table(
        table_input(given), source.lists(), source.kind(),
        [&](const written_row& row) { use(row, "that the table is whole", std::nullopt); });
  }
  row_shape shape = shape_of(source, given);
  const auto answer = [&](std::string_view record) {
    const parsed_row row = parse_row(record, shape);
    use(find_items(source, row), form_flags(source), row.index);
  };
  if (!given.streams()) {
    if (!is_utf8(given.target)) refuse("the row is not UTF-8: use a UTF-8 terminal");
    answer(given.target);
    return;
  }
  const format kind = shape.style.kind;
  const bool empty_is_a_row = kind != format::jsonl && (source.parts()[0].width() == 0 ||
                                                        (kind == format::text && shape.keep_empty));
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
      },
      quick_use);
}

void with_classes(const subject& source, const std::vector<std::uint32_t>& classes,
                  std::string_view form, const std::function<void(internal::class_lists)>& use) {
  const std::size_t least = source.parts()[0].width();
  const std::size_t most = source.widest().width();
  if (classes.size() < least || classes.size() > most) {
    refuse("the row has ", classes.size(), " items, but must have ", least,
           least < most ? join(" to ", most) : "", check_flags(join("-k, and ", form)));
  }
  std::vector<const internal::item_classes*> lists;
  std::ranges::transform(source.lists(), std::back_inserter(lists), classes_of);
  try {
    use(lists);
  } catch (const std::invalid_argument&) {
    if (!source.kind().reuses) refuse_overused_item(source.lists()[0], classes);
    throw;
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
