#include "input/files/line_reader.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "input/text/file_names.hpp"
#include "input/text/input_limits.hpp"
#include "input/text/messages.hpp"
#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

constexpr std::size_t chunk_bytes = 65'536;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

}  // namespace

line_reader::line_reader(text_input input, std::uint64_t most_line_bytes)
    : input_(std::move(input)), most_line_bytes_(most_line_bytes) {
  if (input_.encoding) stream_decoder_.emplace(*input_.encoding);
}

void line_reader::for_each(const std::function<void(std::string_view)>& use) {
  in_context([&] { return place(line_number_); },
             [&] {
               while (const auto line = next()) use(*line);
             });
}

std::string line_reader::place(std::uint64_t line) const {
  // A fault in a workbook comes before any line.
  return is_workbook_ && !known_utf8_ ? input_.name : join(input_.name, ", line ", line);
}

std::optional<std::string_view> line_reader::next() {
  const auto raw = next_raw();
  return raw ? std::optional{as_utf8(*raw)} : std::nullopt;
}

std::optional<std::string_view> line_reader::next_raw() {
  ++line_number_;
  break_before_ = last_break_ == '\r' ? "\r" : "\n";
  // A line is given at its CR, without waiting to see whether an LF follows.
  if (last_break_ == '\r' && (start_ < text_.size() || read_more()) && text_[start_] == '\n') {
    break_before_ = "\r\n";
    ++start_;
  }
  for (std::size_t size = 0;;) {
    const std::string_view rest = std::string_view{text_}.substr(start_);
    const auto end = std::find_if(rest.begin() + size, rest.end(),
                                  [](char c) { return c == '\n' || c == '\r'; });
    size = static_cast<std::size_t>(end - rest.begin());
    if (size > most_line_bytes_)
      refuse("the line is longer than the limit of ", most_line_bytes_, " bytes");
    const bool complete = end != rest.end();
    if (!complete && read_more()) continue;
    if (!complete && size == 0) return std::nullopt;
    last_break_ = complete ? *end : '\n';
    return std::string_view{text_}.substr(std::exchange(start_, start_ + size + (complete ? 1 : 0)),
                                          size);
  }
}

std::string_view line_reader::as_utf8(std::string_view line) {
  if (line.find('\0') != std::string_view::npos) {
    refuse("a zero byte is not text: if this is a text file, ", input_.encoding_advice);
  }
  if (is_ascii(line)) return line;
  if (!line_decoder_ && is_utf8(line)) {
    known_utf8_ = true;
    return line.substr(line.starts_with(utf8_mark) && line_number_ == 1 ? utf8_mark.size() : 0);
  }
  if (known_utf8_ || stream_decoder_) {
    refuse("the line is not UTF-8, though the text before it is: save it all in one encoding, or ",
           input_.encoding_advice);
  }
  const bool first_time = !line_decoder_;
  decoder& legacy =
      first_time ? line_decoder_.emplace(input_.fallback.value_or("Windows-1252")) : *line_decoder_;
  decoded_line_.clear();
  if (!legacy.decode(line, decoded_line_)) {
    refuse("the line is neither UTF-8 nor ", legacy.encoding(), ": ", input_.encoding_advice);
  }
  legacy.finish(decoded_line_);
  if (first_time && !input_.fallback) announce_guess(legacy);
  return decoded_line_;
}

bool line_reader::read_more() {
  text_.erase(0, std::exchange(start_, 0));
  const std::size_t before = text_.size();
  // Growing by doubling would overshoot the limit, and the memory that it stands for.
  if (before > most_line_bytes_ / 4) text_.reserve(most_line_bytes_ + (4 * chunk_bytes));
  while (text_.size() == before) {
    if (stream_decoder_ && (undecodable_ || (ended_ && stream_decoder_->mid_character()))) {
      refuse("the text is not valid ", stream_decoder_->encoding(), ": ", input_.encoding_advice);
    }
    if (ended_) return false;
    chunk_.resize(chunk_bytes);
    chunk_.resize(input_.bytes(chunk_));
    ended_ = chunk_.empty();
    if (!std::exchange(started_, true)) look_at_start(chunk_);
    if (stream_decoder_) {
      undecodable_ = !stream_decoder_->decode(chunk_, text_);
      if (ended_) stream_decoder_->finish(text_);
    } else {
      text_ += chunk_;
    }
  }
  return true;
}

void line_reader::look_at_start(std::string& start) {
  // Four bytes tell the marks apart, but a short line from a person must not be kept waiting.
  while (!ended_ && start.size() < 4 && !start.ends_with('\n') && !start.ends_with('\r')) {
    std::array<char, 4> more{};
    const std::size_t size = input_.bytes(more);
    start.append(more.data(), size);
    ended_ = size == 0;
  }
  is_workbook_ = start.starts_with("PK\3\4") || start.starts_with("\xD0\xCF\x11\xE0");
  if (is_workbook_) return read_workbook(start);
  if (input_.sheet.name) refuse("it is not a workbook, and so has no sheets: leave out --sheet");
  if (has_extension(input_.name, ".xlsx'"))
    tell("warning: ", input_.name, " is damaged, or is no workbook, and is read as text");
  if (stream_decoder_) return;
  known_utf8_ = start.starts_with(utf8_mark);
  if (const auto wide = detect_wide_encoding(start)) {
    const decoder& chosen = stream_decoder_.emplace(wide->name);
    if (wide->guessed) announce_guess(chosen);
  }
}

void line_reader::read_workbook(std::string& bytes) {
  for (std::string more(chunk_bytes, 0); !ended_;) {
    const std::size_t size = input_.bytes(more);
    check_limit("the size of the workbook in bytes", bytes.size() + size, input_limits::file_bytes);
    bytes.append(more, 0, size);
    ended_ = size == 0;
  }
  worksheet sheet = read_worksheet(bytes, input_.name, input_.sheet);
  bytes = std::move(sheet.csv);
  typed_ = std::move(sheet.typed);
  stream_decoder_.reset();
  known_utf8_ = true;
}

void line_reader::announce_guess(const decoder& guessed) const {
  tell("guessed that ", input_.name, " is ", guessed.encoding(), "; if not, ",
       input_.encoding_advice);
}

}  // namespace permdex::input
