#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "internal/internal.hpp"
#include "output/sink.hpp"
#include "subject.hpp"

namespace permdex::cli {

/// Rows of positions as lines of text, CSV or JSON.
class row_writer {
 public:
  row_writer(const subject& source, const options& given, std::size_t width, sink& out);

  /// A block of rows with no indexes. Bytes must be followed by spell_padding readable ones.
  void write(internal::rows_in rows, std::size_t count);
  /// One row, after its index from 0.
  void write_indexed(const integer& index, internal::rows_in row);

 private:
  /// An item in its format and then the separator, short enough to be copied at a fixed size.
  struct alignas(64) token {
    std::array<char, 63> text;
    std::uint8_t size;
  };

  static constexpr std::size_t short_token = 16;
  /// A row is its head and a tail of this many entries.
  static constexpr std::size_t tail_size = 4;
  __extension__ using head = unsigned __int128;

  [[nodiscard]] std::string cell_of(std::size_t place, std::uint32_t entry) const;
  /// The same rows with each entry as the number of its token.
  internal::rows_in as_tokens(internal::rows_in rows, std::size_t count);
  /// For a row whose items have no tokens.
  template <class T>
  void write_cells(const T* row);
  void make_tokens();
  void write_rows(internal::rows_in rows, std::size_t count, std::string_view open,
                  std::string_view close);
  [[nodiscard]] bool shares_heads(const std::uint8_t* rows, std::size_t count) const;
  /// The quick twin of copy_tokens for such rows. `close` is at most two characters.
  void copy_tails(const std::uint8_t* row, std::size_t count, std::string_view open,
                  std::string_view close);
  template <std::size_t Copied, class T>
  void copy_tokens(const T* entry, std::size_t count, std::string_view open,
                   std::string_view close);

  const subject* source_;
  sink* out_;
  bool one_based_;
  std::size_t width_;
  std::vector<token> tokens_;  // empty if the items are too many or too long
  std::size_t longest_token_ = 0;
  // For a product of different lists: where each place's tokens start, and room to add that.
  std::vector<std::uint32_t> first_tokens_;
  std::vector<std::uint8_t> few_tokens_;
  std::vector<std::uint32_t> many_tokens_;
  std::vector<std::uint8_t> letters_;  // empty unless every item is written as one byte
};

}  // namespace permdex::cli
