#include "output/row_writer.hpp"

#include <algorithm>
#include <cstring>

#include "internal/internal.hpp"
#include "text/unicode.hpp"

namespace permdex::cli {

row_writer::row_writer(const subject& source, const options& given, sink& out)
    : source_(&source), out_(&out), one_based_(given.one_based), width_(source.rows().width()) {
  source.warn_if_unreadable(given.with_index);
  make_tokens();
  const std::size_t separator = source.style().separator.size();
  const auto is_letter = [&](const token& each) { return each.size == separator + 1; };
  if (tokens_.empty() || tokens_.size() > internal::most_spelled_symbols || separator > 1 ||
      !std::ranges::all_of(tokens_, is_letter)) {
    return;
  }
  for (const token& each : tokens_) letters_.push_back(static_cast<std::uint8_t>(each.text[0]));
  letters_.resize(letters_.size() + internal::spell_padding);
}

std::string row_writer::cell_of(std::uint32_t entry) const {
  const format kind = source_->style().kind;
  std::string cell = encoded_cell(source_->text_of(entry), kind);
  if (!out_->is_terminal()) return cell;
  return kind == format::jsonl ? without_controls(cell, "\\u00") : without_controls(cell);
}

void row_writer::make_tokens() {
  constexpr std::uint32_t most_tokens = 65'536;
  if (width_ == 0 || source_->rows().symbols() > most_tokens) return;
  const row_style& style = source_->style();
  tokens_.resize(source_->rows().symbols());
  for (std::uint32_t entry = 0; entry < tokens_.size(); ++entry) {
    const std::string text = cell_of(entry) + style.separator;
    if (text.size() > tokens_[entry].text.size()) {
      tokens_.clear();
      return;
    }
    std::ranges::copy(text, tokens_[entry].text.begin());
    tokens_[entry].size = static_cast<std::uint8_t>(text.size());
    longest_token_ = std::max(longest_token_, text.size());
  }
}

void row_writer::write(internal::rows_in rows, std::size_t count) {
  if (letters_.empty() || rows.element_size() != 1) {
    const bool json = source_->style().kind == format::jsonl;
    write_rows(rows, count, json ? "[" : "", json ? "]\n" : "\n");
    return;
  }
  const internal::spell_job job{.positions = rows.visit([](const auto* data) {
                                  return reinterpret_cast<const std::uint8_t*>(data);
                                }),
                                .width = width_,
                                .rows = count,
                                .letters = {letters_.data(), tokens_.size()},
                                .separator = source_->style().separator};
  out_->commit(internal::spell(job, out_->reserve((2 * width_ * count) + internal::spell_padding)));
}

void row_writer::write_indexed(const integer& index, internal::rows_in row) {
  const format kind = source_->style().kind;
  if (kind == format::jsonl) out_->write(R"({"index":")");
  out_->write((one_based_ ? index + 1 : index).to_string());
  if (kind == format::jsonl) {
    // The index is a string because many JSON readers would round a number.
    write_rows(row, 1, R"(","row":[)", "]}\n");
  } else if (kind == format::csv) {
    write_rows(row, 1, width_ == 0 ? "" : ",", "\n");
  } else {
    write_rows(row, 1, "\t", "\n");
  }
}

void row_writer::write_rows(internal::rows_in rows, std::size_t count, std::string_view open,
                            std::string_view close) {
  rows.visit([&](const auto* entry) {
    if (!tokens_.empty()) {
      if (longest_token_ <= 16) return copy_tokens<16>(entry, count, open, close);
      if (longest_token_ <= 32) return copy_tokens<32>(entry, count, open, close);
      return copy_tokens<sizeof(token)>(entry, count, open, close);
    }
    for (std::size_t r = 0; r < count; ++r) {
      out_->write(open);
      for (std::size_t c = 0; c < width_; ++c) {
        if (c > 0) out_->write(source_->style().separator);
        out_->write(cell_of(*entry++));
      }
      out_->write(close);
    }
  });
}

template <std::size_t Copied, class T>
void row_writer::copy_tokens(const T* entry, std::size_t count, std::string_view open,
                             std::string_view close) {
  // Locals, because a store through char* could change any member as far as the compiler knows.
  const token* tokens = tokens_.data();
  const std::size_t width = width_;
  const std::size_t separator = source_->style().separator.size();
  char* text =
      out_->reserve((count * (open.size() + (width * longest_token_) + close.size())) + Copied);
  for (std::size_t r = 0; r < count; ++r) {
    for (const char letter : open) *text++ = letter;
    for (const T* end = entry + width; entry != end; ++entry) {
      const token& next = tokens[*entry];
      const std::size_t size = next.size;
      std::memcpy(text, &next, Copied);
      text += size;
    }
    text -= separator;
    for (const char letter : close) *text++ = letter;
  }
  out_->commit(text);
}

}  // namespace permdex::cli
