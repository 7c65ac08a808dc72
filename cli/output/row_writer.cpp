#include "output/row_writer.hpp"

#include <algorithm>
#include <cstring>

#include "input/text/unicode.hpp"
#include "internal/internal.hpp"

namespace permdex::cli {

row_writer::row_writer(const subject& source, const options& given, std::size_t width, sink& out)
    : source_(&source), out_(&out), one_based_(given.one_based), width_(width) {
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

std::string row_writer::cell_of(std::size_t place, std::uint32_t entry) const {
  return source_->cell_of(place, entry, out_->is_terminal());
}

template <class T>
void row_writer::write_cells(const T* row) {
  const bool is_as_kept = source_->style().kind == format::text && !out_->is_terminal();
  for (std::size_t place = 0; place < width_; ++place) {
    if (place > 0) out_->write(source_->style().separator);
    const std::span texts = source_->items_at(place).texts();
    // The items of a long list are far apart in memory.
    if (place + 16 < width_ && row[place + 16] < texts.size())
      __builtin_prefetch(&texts[row[place + 16]]);
    is_as_kept && !texts.empty() ? out_->write(texts[source_->position_of(place, row[place])])
                                 : out_->write(cell_of(place, row[place]));
  }
}

void row_writer::make_tokens() {
  constexpr std::size_t most_tokens = 65'536;
  const std::vector<item_table>& lists = source_->lists();
  std::vector<token> tokens;
  std::vector<std::uint32_t> firsts;
  for (std::size_t place = 0; place < std::min(lists.size(), width_); ++place) {
    const auto same =
        static_cast<std::size_t>(std::ranges::find(lists, lists[place]) - lists.begin());
    firsts.push_back(same < place ? firsts[same] : static_cast<std::uint32_t>(tokens.size()));
    if (same < place) continue;
    if (tokens.size() + source_->symbols_at(place) > most_tokens) return;
    for (std::uint32_t entry = 0; entry < source_->symbols_at(place); ++entry) {
      const std::string text = cell_of(place, entry) + source_->style().separator;
      token& made = tokens.emplace_back();
      if (text.size() > made.text.size()) return;
      std::ranges::copy(text, made.text.begin());
      made.size = static_cast<std::uint8_t>(text.size());
      longest_token_ = std::max(longest_token_, text.size());
    }
  }
  tokens_ = std::move(tokens);
  if (!firsts.empty() && std::ranges::max(firsts) > 0) first_tokens_ = std::move(firsts);
}

internal::rows_in row_writer::as_tokens(internal::rows_in rows, std::size_t count) {
  if (first_tokens_.empty()) return rows;
  const std::size_t size = count * width_;
  // One long array of them lets the sum be made a vector at a time.
  while (first_tokens_.size() < size)
    first_tokens_.push_back(first_tokens_[first_tokens_.size() - width_]);
  const auto add_into = [&]<class Token>(std::vector<Token>& numbers) -> internal::rows_in {
    numbers.resize(size + internal::spell_padding);
    rows.visit([&](const auto* entries) {
      std::transform(entries, entries + size, first_tokens_.data(), numbers.data(),
                     [](std::uint32_t entry, std::uint32_t first) {
                       return static_cast<Token>(entry + first);
                     });
    });
    return numbers.data();
  };
  return tokens_.size() <= 256 ? add_into(few_tokens_) : add_into(many_tokens_);
}

void row_writer::write(internal::rows_in rows, std::size_t count) {
  rows = as_tokens(rows, count);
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
  row = as_tokens(row, 1);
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
      if constexpr (sizeof *entry == 1) {
        if (shares_heads(entry, count)) return copy_tails(entry, count, open, close);
      }
      if (longest_token_ <= short_token) return copy_tokens<short_token>(entry, count, open, close);
      if (longest_token_ <= 32) return copy_tokens<32>(entry, count, open, close);
      return copy_tokens<sizeof(token)>(entry, count, open, close);
    }
    for (std::size_t r = 0; r < count; ++r) {
      out_->write(open);
      write_cells(entry + (r * width_));
      out_->write(close);
    }
  });
}

bool row_writer::shares_heads(const std::uint8_t* rows, std::size_t count) const {
  if (count < 3 || width_ <= tail_size + 1 || width_ > tail_size + sizeof(head) ||
      longest_token_ > short_token)
    return false;
  const std::uint8_t* second = rows + width_;
  const auto is_like_second = [&](const std::uint8_t* row) {
    return std::equal(row, row + width_ - tail_size, second);
  };
  return is_like_second(rows) || is_like_second(second + width_);
}

// Consecutive rows mostly differ in their last few places, so the text of the rest is made once.
void row_writer::copy_tails(const std::uint8_t* row, std::size_t count, std::string_view open,
                            std::string_view close) {
  constexpr std::size_t piece = 64;
  const token* tokens = tokens_.data();
  const std::size_t width = width_;
  const std::size_t separator = source_->style().separator.size();
  const auto append = [&](char* text, std::uint8_t entry) {
    const std::size_t size = tokens[entry].size;
    std::memcpy(text, &tokens[entry], short_token);
    return text + size;
  };
  head mask = 0;
  std::memset(&mask, 0xFF, width - tail_size);
  const auto head_of = [&](const std::uint8_t* entries) {
    head bytes = 0;
    std::memcpy(&bytes, entries, sizeof bytes);
    return bytes & mask;
  };
  std::array<char, 2> ending{};
  std::ranges::copy(close, ending.begin());
  alignas(piece) std::array<char, (sizeof(head) * short_token) + piece> start{};
  char* text =
      out_->reserve((count * (open.size() + (width * longest_token_) + close.size())) + piece);
  for (const std::uint8_t* end = row + (count * width); row != end;) {
    char* start_end = std::ranges::copy(open, start.data()).out;
    for (std::size_t place = 0; place < width - tail_size; ++place)
      start_end = append(start_end, row[place]);
    const auto start_size = static_cast<std::size_t>(start_end - start.data());
    for (const head shared = head_of(row); row != end && head_of(row) == shared; row += width) {
      std::memcpy(text, start.data(), piece);
      if (start_size > piece) std::memcpy(text, start.data(), start_size);
      text += start_size;
      for (std::size_t left = tail_size; left > 0; --left) text = append(text, row[width - left]);
      std::memcpy(text - separator, ending.data(), ending.size());
      text = text - separator + close.size();
    }
  }
  out_->commit(text);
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
