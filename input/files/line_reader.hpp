#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "input/files/decoder.hpp"
#include "input/text/messages.hpp"
#include "input/workbooks/workbook.hpp"

namespace permdex::input {

/// Puts bytes in the buffer and returns how many: 0 only at the end.
using byte_source = std::function<std::size_t(std::span<char>)>;

/// Whether a file has a header: as its looks say, or as the user has.
enum class header_use : std::uint8_t { assumed, given, none };

struct text_input {
  std::string name;  // for messages
  byte_source bytes;
  /// For text with no byte-order mark. With none, it must be UTF-8.
  std::optional<std::string> encoding;
  /// Whether that is only for lines which are not UTF-8, as when it was named for another file.
  bool may_be_utf8 = false;
  remedy other_encoding = remedies::encoding();
  header_use header = header_use::assumed;
  /// Whether every row under the header is an item, whatever it looks like.
  bool all_rows = false;
  sheet_choice sheet{};
};

/// Gives each line as UTF-8 as soon as it has arrived, whatever the encoding and the line ends.
/// A workbook gives the lines of one sheet, as CSV.
class line_reader {
 public:
  line_reader(text_input input, std::uint64_t most_line_bytes);

  /// The next line, without its end. It is good until the next call.
  std::optional<std::string_view> next();

  /// Calls `use` on each line. A refusal, from it or from reading, gets the number of the line.
  void for_each(const std::function<void(std::string_view)>& use);

  [[nodiscard]] const std::string& name() const { return input_.name; }
  [[nodiscard]] std::uint64_t line_number() const { return line_number_; }
  /// The name and a line, for a message.
  [[nodiscard]] std::string place(std::uint64_t line) const;
  /// The line end that came before the line last given.
  [[nodiscard]] std::string_view break_before() const { return break_before_; }
  /// Known once a line has been asked for.
  [[nodiscard]] bool is_workbook() const { return is_workbook_; }
  /// Without its text. It is empty for any other file.
  worksheet take_sheet() { return std::move(sheet_); }

 private:
  std::optional<std::string_view> next_raw();
  std::string_view as_utf8(std::string_view line);
  bool read_more();
  void look_at_start(std::string& start);
  void read_workbook(std::string& bytes);
  [[nodiscard]] bool decodes_all() const { return decoder_ && !input_.may_be_utf8; }

  text_input input_;
  std::uint64_t most_line_bytes_;
  std::string chunk_;
  std::string text_;
  std::size_t start_ = 0;  // of the next line in text_
  std::uint64_t line_number_ = 0;
  std::string_view break_before_;
  char last_break_ = '\n';
  // Of all the text so far, which spares a look at each line.
  bool has_cr_ = false;
  bool has_zero_ = false;
  bool is_all_ascii_ = true;
  bool started_ = false;
  bool ended_ = false;
  bool undecodable_ = false;  // what follows text_

  std::optional<decoder> decoder_;
  std::string decoded_line_;

  bool is_workbook_ = false;
  worksheet sheet_;
};

}  // namespace permdex::input
