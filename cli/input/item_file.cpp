#include "input/item_file.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "input/input_limits.hpp"
#include "input/spreadsheet.hpp"
#include "text/messages.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {
namespace {

line_reader bounded_lines(text_input input, std::uint64_t most_line_bytes) {
  input.bytes = [total = std::uint64_t{0},
                 bytes = std::move(input.bytes)](std::span<char> buffer) mutable {
    const std::size_t size = bytes(buffer);
    total += size;
    if (total > input_limits::file_bytes) {
      refuse("the file is longer than the limit of ", input_limits::file_bytes, " bytes");
    }
    return size;
  };
  return {std::move(input), most_line_bytes};
}

void add_line(item_table& items, std::string_view line, bool& title_to_come) {
  const std::string_view item = trimmed(line);
  if (!item.empty() && !std::exchange(title_to_come, false)) items.add(item);
}

void warn_of_columns(const std::string& name, std::size_t lines) {
  tell("warning: ", name, " looks like a table, but each whole line is read as one item; ",
       lines == 1 ? "name it .csv to read its cells, or " : "", "pick a column with --column");
}

item_table read_lines(text_input input) {
  item_table items;
  const std::string name = input.name;
  bool title_to_come = input.has_header;
  bounded_lines(std::move(input), input_limits::item_bytes).for_each([&](std::string_view line) {
    add_line(items, line, title_to_come);
  });
  const auto first = items.texts().first(std::min<std::size_t>(items.size(), 20));
  if (spreadsheet::looks_like_one(listed(first, "\n"))) warn_of_columns(name, items.size());
  return items;
}

item_table read_table(text_input input, std::string_view delimiters,
                      const std::optional<std::string>& column) {
  const std::string name = input.name;
  bool has_header = input.has_header;
  std::string text;
  bounded_lines(std::move(input), input_limits::file_bytes).for_each([&](std::string_view line) {
    text.append(line) += '\n';
  });
  item_table items;
  const spreadsheet sheet(name, text, delimiters, has_header);
  const auto add = [&](std::string_view cell) { items.add(cell); };
  if (column) {
    sheet.for_each_in_column(*column, add);
  } else if (!sheet.for_each_if_flat(add)) {
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1))
      add_line(items, rest.substr(0, rest.find('\n')), has_header);
    warn_of_columns(name, 2);
  }
  return items;
}

}  // namespace

item_table read_items(text_input input, std::string_view path,
                      const std::optional<std::string>& column) {
  if (has_extension(path, ".tsv")) return read_table(std::move(input), "\t", column);
  if (column) return read_table(std::move(input), "\t;,|", column);
  if (has_extension(path, ".csv")) return read_table(std::move(input), "\t;,", column);
  return read_lines(std::move(input));
}

bool has_extension(std::string_view path, std::string_view extension) {
  const auto lower = [](unsigned char letter) { return std::tolower(letter); };
  return path.size() >= extension.size() &&
         std::ranges::equal(path.substr(path.size() - extension.size()), extension, {}, lower);
}

}  // namespace permdex::cli
