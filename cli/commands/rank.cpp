#include <algorithm>

#include "commands/commands.hpp"
#include "input/text/csv.hpp"
#include "input/text/numbers.hpp"
#include "input/text/unicode.hpp"
#include "sources/records.hpp"
#include "terminal/streams.hpp"
#include "written_rows.hpp"

namespace permdex::cli {
namespace {

bool shows_classes(const subject& source, const integer& index,
                   const std::vector<std::uint32_t>& classes) {
  if (index < 0 || index >= source.chain().count()) return false;
  const auto [part, own] = source.locate(index);
  std::vector<std::uint32_t> row = source.parts()[part].unrank(own);
  for (std::size_t place = 0; place < row.size(); ++place)
    row[place] = source.class_of(place, row[place]);
  return row == classes;
}

/// `form` is the flags that say how a row is written.
integer rank_classes(const subject& source, const std::vector<std::uint32_t>& classes,
                     std::string_view form) {
  const std::size_t least = source.parts()[0].width();
  const std::size_t most = source.widest().width();
  if (classes.size() < least || classes.size() > most) {
    refuse("the row has ", classes.size(), " items, but must have ", least,
           least < most ? join(" to ", most) : "", ": check -k, and ", form);
  }
  std::vector<const internal::item_classes*> lists;
  std::ranges::transform(source.lists(), std::back_inserter(lists), classes_of);
  const auto rank_in = [&](std::size_t part) {
    return internal::rank_classes(source.parts()[part], lists, classes);
  };
  try {
    return source.is_chain() ? source.chain().rank(classes.size(), rank_in) : rank_in(0);
  } catch (const std::invalid_argument&) {
    if (!source.kind().reuses) refuse_overused_item(source.lists()[0], classes);
    throw;
  }
}

integer rank_written(const subject& source, const written_row& row, std::string_view form) {
  if (!source.has_groups()) return rank_classes(source, row.classes, form);
  return internal::rank_groups(source.widest(), classes_of(source.lists()[0]),
                               members_of(source, row, true));
}

integer rank_row(const subject& source, const options& given, const parsed_row& row) {
  const written_row found = find_items(source, row);
  integer index = rank_written(source, found, form_flags(source));
  // A number that nothing announced as an index might be one item too many, unless it fits the row.
  if (row.index && !given.with_index) {
    const integer claimed = integer(*row.index) - (given.one_based ? 1 : 0);
    if (claimed != index && !shows_classes(source, claimed, found.classes)) {
      refuse("the row must have ", source.widest().width(), " items, and ", quote(*row.index),
             " before them is not its index: --with-index passes over it");
    }
  }
  return index;
}

text_input table_input(const options& given) {
  if (given.streams()) {
    text_input input = open_input("-");
    input.encoding_advice = "turn it into UTF-8 with iconv";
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

void run_rank(const options& given, const subject& source, sink& out) {
  source.count_under_rules();
  const auto write = [&](const integer& index) {
    out.write((given.one_based ? index + 1 : index).to_string() + "\n");
  };
  if (source.is_written_as_table()) {
    return for_each_written_table(table_input(given), source.lists(), source.kind(),
                                  [&](const written_row& row) {
                                    write(rank_written(source, row, "that the table is whole"));
                                  });
  }
  row_shape shape = shape_of(source, given);
  const auto answer = [&](std::string_view record) {
    write(rank_row(source, given, parse_row(record, shape)));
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
      });
}

}  // namespace permdex::cli
