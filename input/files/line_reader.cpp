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
  if (input_.encoding) decoder_.emplace(*input_.encoding);
}

void line_reader::for_each(const std::function<void(std::string_view)>& use) {
  in_context([&] { return place(line_number_); },
             [&] {
               while (const auto line = next()) use(*line);
             });
}

std::string line_reader::place(std::uint64_t line) const {
  // A fault in a workbook comes before any line.
  return is_workbook_ && sheet_.typed.empty() ? input_.name : join(input_.name, ", line ", line);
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
    const auto is_end = [](char each) { return each == '\n' || each == '\r'; };
    size = has_cr_ ? static_cast<std::size_t>(
                         std::find_if(rest.begin() + size, rest.end(), is_end) - rest.begin())
                   : std::min(rest.find('\n', size), rest.size());
    if (size > most_line_bytes_)
      refuse("the line is longer than the limit of ", most_line_bytes_, " bytes");
    const bool complete = size < rest.size();
    if (!complete && read_more()) continue;
    if (!complete && size == 0) return std::nullopt;
    last_break_ = complete ? rest[size] : '\n';
    return std::string_view{text_}.substr(std::exchange(start_, start_ + size + (complete ? 1 : 0)),
                                          size);
  }
}

std::string_view line_reader::as_utf8(std::string_view line) {
  if (has_zero_ && line.find('\0') != std::string_view::npos) {
    remedy wide = input_.other_encoding;
    wide.value = line_number_ == 1 && line[0] == '\0' ? "utf-16be" : "utf-16le";
    refuse_ambiguous("a zero byte is not text in ", decoder_ ? decoder_->encoding() : "UTF-8",
                     wide);
  }
  if (is_all_ascii_ || is_utf8(line))
    return line.substr(line_number_ == 1 && line.starts_with(utf8_mark) ? utf8_mark.size() : 0);
  decoded_line_.clear();
  if (!decoder_ || !decoder_->decode(line, decoded_line_))
    refuse_ambiguous("the line is not UTF-8", input_.other_encoding);
  decoder_->finish(decoded_line_);
  return decoded_line_;
}

bool line_reader::read_more() {
  text_.erase(0, std::exchange(start_, 0));
  const std::size_t before = text_.size();
  // Growing by doubling would overshoot the limit, and the memory that it stands for.
  if (before > most_line_bytes_ / 4) text_.reserve(most_line_bytes_ + (4 * chunk_bytes));
  while (text_.size() == before) {
    if (decodes_all() && (undecodable_ || (ended_ && decoder_->mid_character())))
      refuse("the text is not valid ", decoder_->encoding(), input_.other_encoding);
    if (ended_) return false;
    chunk_.resize(chunk_bytes);
    chunk_.resize(input_.bytes(chunk_));
    ended_ = chunk_.empty();
    if (!std::exchange(started_, true)) look_at_start(chunk_);
    if (decodes_all()) {
      undecodable_ = !decoder_->decode(chunk_, text_);
      if (ended_) decoder_->finish(text_);
    } else {
      text_ += chunk_;
    }
  }
  const std::string_view added = std::string_view{text_}.substr(before);
  has_cr_ = has_cr_ || added.find('\r') != std::string_view::npos;
  has_zero_ = has_zero_ || added.find('\0') != std::string_view::npos;
  is_all_ascii_ = is_all_ascii_ && is_ascii(added);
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
  if (input_.sheet.name) refuse("it is not a workbook, and so has no sheets: name none");
  if (has_extension(input_.name, ".xlsx'"))
    refuse("it is damaged, or is no workbook: if it is text, name it .csv or .txt");
  if (const std::optional<std::string> marked = marked_encoding(start)) {
    decoder_.emplace(*marked);
    input_.may_be_utf8 = false;
    input_.other_encoding = advice("save it again, all in one encoding");
  }
}

void line_reader::read_workbook(std::string& bytes) {
  for (std::string more(chunk_bytes, 0); !ended_;) {
    const std::size_t size = input_.bytes(more);
    check_limit("the size of the workbook in bytes", bytes.size() + size, input_limits::file_bytes);
    bytes.append(more, 0, size);
    ended_ = size == 0;
  }
  sheet_ = read_worksheet(bytes, input_.name, input_.sheet);
  bytes = std::exchange(sheet_.csv, "");
  decoder_.reset();
}

}  // namespace permdex::input
