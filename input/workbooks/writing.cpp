#include <xlsxwriter.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <memory>
#include <sstream>

#include <permdex/generator.hpp>

#include "input/text/csv.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/numbers.hpp"
#include "input/workbooks/numbers.hpp"
#include "input/workbooks/workbook.hpp"

namespace permdex::input {
namespace {

/// libxlsxwriter writes only to a named file.
class scratch_folder {
 public:
  scratch_folder()
      : path_(std::filesystem::temp_directory_path() / join("permdex-", generator()())) {
    if (!std::filesystem::create_directory(path_))
      throw std::runtime_error("cannot make a temporary folder for the workbook");
    std::filesystem::permissions(path_, std::filesystem::perms::owner_all);
  }
  scratch_folder(const scratch_folder&) = delete;
  scratch_folder& operator=(const scratch_folder&) = delete;
  ~scratch_folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] std::filesystem::path file() const { return path_ / "workbook.xlsx"; }

 private:
  std::filesystem::path path_;
};

void check_written(lxw_error outcome) {
  if (outcome == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED)
    refuse("a cell is longer than the 32767 characters that a sheet takes: write CSV");
  if (outcome != LXW_NO_ERROR)
    throw std::runtime_error(join("cannot make the workbook: ", lxw_strerror(outcome)));
}

/// A spreadsheet keeps 15 digits of a whole number, and takes a tiny one for 0.
std::optional<double> exact_number(const std::string& text) {
  if (is_decimal(text) && text.size() > (text[0] == '-' ? 16U : 15U)) return std::nullopt;
  const std::optional<double> value = number_in(text);
  const bool is_zero = text.find_first_not_of("-0.") == std::string::npos;
  return value && (is_zero || std::isnormal(*value)) ? value : std::nullopt;
}

class sheet_writer {
 public:
  explicit sheet_writer(const std::filesystem::path& path) {
    lxw_workbook_options options{};
    options.constant_memory = LXW_TRUE;
    book_.reset(workbook_new_opt(reinterpret_cast<const char*>(path.u8string().c_str()), &options));
    sheet_ = book_ ? workbook_add_worksheet(book_.get(), nullptr) : nullptr;
    if (sheet_ == nullptr) check_written(LXW_ERROR_CREATING_TMPFILE);
  }

  void write(std::string_view rest) {
    while (!rest.empty()) {
      const csv_cell cell = take_cell(rest, " ,\n");
      const csv_cell format = cell.end == ' ' ? take_cell(rest, ",\n") : csv_cell{};
      if (column_ == input_limits::sheet_columns)
        refuse("a row has more than the ", input_limits::sheet_columns,
               " columns that a sheet takes: write CSV, or a line for each item with --beside");
      if (!cell.text.empty()) write_cell(cell, format_of(format));
      ++column_;
      if (cell.end != '\n' && format.end != '\n') continue;
      ++row_;
      column_ = 0;
    }
  }

  void close() {
    // A date or a number in too narrow a column shows as ###.
    for (lxw_col_t at = 0; const std::size_t width : widths_) {
      const auto shown = static_cast<double>(std::clamp<std::size_t>(width + 2, 9, 50));
      check_written(worksheet_set_column(sheet_, at, at, shown, nullptr));
      ++at;
    }
    check_written(workbook_close(book_.release()));
  }

 private:
  struct number_format {
    lxw_format* made = nullptr;
    std::size_t width = 0;
  };

  const number_format& format_of(const csv_cell& code) {
    const auto [found, is_new] = formats_.try_emplace({code.quoted, code.text});
    if (!is_new || code.text.empty() || code.text.size() >= LXW_FORMAT_FIELD_LEN)
      return found->second;
    lxw_format* made = workbook_add_format(book_.get());
    if (code.quoted) {
      format_set_num_format(made, code.text.c_str());
    } else {
      format_set_num_format_index(made, static_cast<std::uint8_t>(std::stoi(code.text)));
    }
    constexpr std::size_t usual_width = 14;
    return found->second = {made, std::max(code.text.substr(0, code.text.find(';')).size(),
                                           code.text == "General" ? 0 : usual_width)};
  }

  void write_cell(const csv_cell& cell, const number_format& format) {
    widths_.resize(std::max<std::size_t>(widths_.size(), column_ + 1U));
    widths_[column_] = std::max({widths_[column_], cell.text.size(), format.width});
    if (!cell.quoted && (cell.text == "TRUE" || cell.text == "FALSE"))
      return check_written(
          worksheet_write_boolean(sheet_, row_, column_, cell.text == "TRUE" ? 1 : 0, format.made));
    if (const auto number = cell.quoted ? std::nullopt : exact_number(cell.text))
      return check_written(worksheet_write_number(sheet_, row_, column_, *number, format.made));
    write_text(cell.text, format.made);
  }

  void write_text(std::string text, lxw_format* format) {
    // A spreadsheet would read _x0041_ as A.
    for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
      if (text.find_first_not_of("0123456789abcdefABCDEF", at + 2) == at + 6 && text[at + 6] == '_')
        text.insert(at + 1, "x005F_"), at += 6;
    }
    if (!text.starts_with("<r>"))
      return check_written(worksheet_write_string(sheet_, row_, column_, text.c_str(), format));
    // libxlsxwriter takes such text for markup of its own, unless it comes in two runs.
    std::string first = "<";
    std::array runs{lxw_rich_string_tuple{nullptr, first.data()},
                    lxw_rich_string_tuple{nullptr, text.data() + 1}};
    std::array<lxw_rich_string_tuple*, 3> list{runs.data(), runs.data() + 1, nullptr};
    check_written(worksheet_write_rich_string(sheet_, row_, column_, list.data(), format));
  }

  std::unique_ptr<lxw_workbook, lxw_error (*)(lxw_workbook*)> book_{nullptr, workbook_close};
  lxw_worksheet* sheet_ = nullptr;
  lxw_row_t row_ = 0;
  lxw_col_t column_ = 0;
  std::map<std::pair<bool, std::string>, number_format> formats_;
  std::vector<std::size_t> widths_;
};

}  // namespace

std::string workbook_of(std::string_view typed_cells) {
  const scratch_folder folder;
  sheet_writer sheet(folder.file());
  sheet.write(typed_cells);
  sheet.close();
  std::ostringstream bytes;
  if (!(bytes << std::ifstream(folder.file(), std::ios::binary).rdbuf()))
    check_written(LXW_ERROR_READING_TMPFILE);
  return std::move(bytes).str();
}

}  // namespace permdex::input
