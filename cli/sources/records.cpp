#include "sources/records.hpp"

#include <string>
#include <utility>

#include "input/files/line_reader.hpp"
#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/unicode.hpp"
#include "terminal/streams.hpp"

namespace permdex::cli {
namespace {

std::string_view whole_record(std::string_view line, std::optional<char> declared,
                              line_reader& lines, std::string& joined) {
  const std::string_view delimiters = declared ? std::string_view{&*declared, 1} : csv_delimiters;
  if (!ends_in_quotes(line, false, delimiters)) return line;
  joined = line;
  while (const auto more = lines.next()) {
    check_limit("the length of the row in bytes", joined.size() + more->size(),
                input_limits::line_bytes);
    joined.append(lines.break_before()).append(*more);
    if (!ends_in_quotes(*more, true, delimiters)) break;
  }
  return joined;
}

void use_first(const std::function<void(const record&)>& use, const record& first,
               const char* title_flag) {
  try {
    use(first);
  } catch (const std::invalid_argument& error) {
    refuse(internal::message_of(error),
           internal::advice("if this line is a title, skip it with ", title_flag));
  }
}

text_input standard_input(const options& given, bool has_file,
                          const std::function<void()>& before_waiting) {
  text_input input = open_input("-");
  if (has_file) input.other_encoding = advice("turn it into UTF-8 with iconv");
  if (!has_file) input.encoding = given.encoding;
  input.bytes = [&before_waiting, bytes = std::move(input.bytes)](std::span<char> buffer) {
    before_waiting();
    return bytes(buffer);
  };
  return input;
}

}  // namespace

void for_each_record(const options& given, format kind, const std::function<void()>& before_waiting,
                     const std::function<bool(std::string_view)>& is_blank,
                     const std::function<void(const record&)>& use,
                     const std::function<bool(std::string_view)>& quick_use) {
  // --header and --encoding describe the file, if there is one.
  const bool has_file = given.sources_by("--file") > 0;
  const bool has_title = given.header_stdin || (given.has_header() && !has_file);
  const char* title_flag = has_file ? "--header-stdin" : "--header";
  bool title_to_come = has_title;
  bool is_first = true;
  record next;
  std::string joined;
  line_reader lines(standard_input(given, has_file, before_waiting), input_limits::line_bytes);
  lines.for_each([&](std::string_view line) {
    if (!is_first && quick_use && !next.declared_delimiter && quick_use(line)) return;
    if (kind == format::csv && is_first && !next.declared_delimiter) {
      next.declared_delimiter = declared_delimiter(line);
      if (next.declared_delimiter) return;
    }
    next.text =
        kind == format::csv ? whole_record(line, next.declared_delimiter, lines, joined) : line;
    if (title_to_come) {
      title_to_come = kind == format::csv ? is_empty_row(next.text) : trimmed(next.text).empty();
      return;
    }
    if (is_blank(next.text)) return;
    std::exchange(is_first, false) && !has_title ? use_first(use, next, title_flag) : use(next);
  });
}

}  // namespace permdex::cli
