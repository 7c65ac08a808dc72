#pragma once

#include <cstddef>
#include <cstdint>

#include <permdex/detail/rows_ref.hpp>

#include "arithmetic/word_series.hpp"

namespace permdex::detail {

/// Term i counts the words of length i over a multiset, for i up to k.
word_series count_words(const_row_span counts, std::size_t k);

/// Counts the ways to finish a word of k symbols from a multiset, as its symbols are chosen.
///
/// Taking a symbol with c copies left turns the series S into S E(c-1) / E(c), which is
/// S - x^c/c! S / E(c). So symbols with equal counts weigh the same, and one whose copies would
/// fill the rest of the word changes nothing. This is the plain way, for a short word.
class completions {
 public:
  /// `words` is count_words(counts, k).
  completions(const_row_span counts, const word_series& words);

  /// The ways to finish if this symbol comes next; if any smaller one does.
  const integer& after(std::uint32_t symbol);
  integer before(std::uint32_t symbol);
  /// The next symbol of the way with this index, which becomes its index after that symbol.
  std::uint32_t find(integer& index);
  void take(std::uint32_t symbol);

 private:
  row_buffer counts_;
  word_series series_;
  std::size_t rest_;     // the length that is left after the next symbol
  word_series weights_;  // by count; negative until known
};

}  // namespace permdex::detail
