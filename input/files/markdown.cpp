#include "input/files/markdown.hpp"

#include <algorithm>
#include <cctype>
#include <optional>
#include <ranges>
#include <string>
#include <vector>

#include "input/text/csv.hpp"
#include "input/text/messages.hpp"

namespace permdex::input {
namespace {

/// The backticks or tildes, if the line is those and at most the name of a language.
std::string_view fence_of(std::string_view line) {
  if (!line.starts_with("```") && !line.starts_with("~~~")) return "";
  const std::size_t size = std::min(line.find_first_not_of(line[0]), line.size());
  const auto is_letter = [](unsigned char each) { return std::isalnum(each) != 0 || each == '-'; };
  return std::ranges::all_of(trimmed(line.substr(size)), is_letter) ? line.substr(0, size) : "";
}

std::vector<std::string> cells_between_bars(std::string_view line) {
  line = trimmed(line);
  std::vector<std::string> cells(1);
  for (std::size_t at = line.starts_with('|') ? 1 : 0; at < line.size(); ++at) {
    if (line[at] != '|') {
      cells.back() += line[at += line.substr(at).starts_with("\\|") ? 1 : 0];
    } else if (at + 1 < line.size()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) cell = std::string(trimmed(cell));
  return cells;
}

bool is_rule_under(std::string_view header, std::string_view line) {
  const std::vector<std::string> cells = cells_between_bars(line);
  const auto is_dashes = [](const std::string& cell) {
    return cell.find('-') != std::string::npos && cell.find_first_not_of(":-") == std::string::npos;
  };
  return line.find('|') != std::string_view::npos && std::ranges::all_of(cells, is_dashes) &&
         cells.size() == cells_between_bars(header).size();
}

class markdown_filter {
 public:
  explicit markdown_filter(const std::function<void(const file_line&)>& use) : use_(use) {}

  void add(file_line line) {
    // Markdown shows itself at the top, so a long list pays nothing for this.
    constexpr std::uint64_t opening_lines = 50;
    if (line.number > opening_lines && !held_ && fence_.empty() && !is_in_table_) return use_(line);
    // What a cell of CSV holds is never markup.
    const bool is_in_cell = is_in_quotes_;
    is_in_quotes_ = !is_in_table_ && ends_in_quotes(line.text, is_in_cell, "\t;,|");
    if (is_in_cell) {
      release();
      return use_(line);
    }
    if (held_ && is_rule_under(held_text_, line.text)) {
      is_in_table_ = true;
      line.text = "";
    }
    release();
    const std::string_view text = trimmed(line.text);
    if (is_fence(text)) line.text = "";
    has_text_ |= !text.empty();
    if (is_in_table_ || line.number > opening_lines ||
        line.text.find('|') == std::string_view::npos)
      return give(line);
    held_text_ = line.text;
    held_ = line;
  }

  void release() {
    if (!held_) return;
    held_->text = held_text_;
    give(*std::exchange(held_, std::nullopt));
  }

 private:
  bool is_fence(std::string_view text) {
    if (!fence_.empty()) return text == fence_ && !std::exchange(fence_, "").empty();
    if (!has_text_) fence_ = fence_of(text);
    return !fence_.empty();
  }

  void give(file_line line) {
    if (!is_in_table_ || line.text.find('|') == std::string_view::npos) return use_(line);
    const std::vector<std::string> cells = cells_between_bars(line.text);
    const std::string csv = listed(cells | std::views::transform(as_csv_cell), ",");
    use_({csv, line.number, line.break_before, true});
  }

  const std::function<void(const file_line&)>& use_;
  std::string fence_;
  bool has_text_ = false;
  bool is_in_table_ = false;
  bool is_in_quotes_ = false;
  /// A line with bars, until the next shows whether it is a header.
  std::optional<file_line> held_;
  std::string held_text_;
};

}  // namespace

void for_each_plain_line(line_reader& lines, const std::function<void(const file_line&)>& use) {
  std::optional<std::uint64_t> in_use;
  const std::function<void(const file_line&)> use_numbered = [&](const file_line& line) {
    in_use = line.number;
    use(line);
    in_use.reset();
  };
  markdown_filter filter(use_numbered);
  in_context([&] { return lines.place(in_use.value_or(lines.line_number())); },
             [&] {
               while (const auto text = lines.next()) {
                 const file_line line{*text, lines.line_number(), lines.break_before(),
                                      lines.is_workbook()};
                 line.is_csv ? use_numbered(line) : filter.add(line);
               }
               filter.release();
             });
}

}  // namespace permdex::input
