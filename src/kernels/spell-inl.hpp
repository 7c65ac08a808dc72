// The spell kernel. Included by vector.cpp for each instruction set.

/// With one table there are at most 16 items, though a multiset's rows can still be longer.
template <std::size_t Tables, bool Separated>
HWY_INLINE char* spell_with(const spell_job& job, char* text) {
  const hn::Full128<std::uint8_t> d;
  const symbol_table<Tables, hn::Full128<std::uint8_t>> table(job.letters);
  const auto separators = hn::Set(d, Separated ? static_cast<std::uint8_t>(job.separator[0]) : 0);
  const std::size_t width = job.width;
  const std::size_t line = Separated ? 2 * width : width + 1;
  auto* out = reinterpret_cast<std::uint8_t*>(text);
  const std::uint8_t* end = job.positions + (job.rows * width);
  for (const std::uint8_t* row = job.positions; row != end; row += width, out += line) {
    std::size_t c = 0;
    do {
      const auto letters = table(hn::LoadU(d, row + c));
      if constexpr (Separated) {
        hn::StoreU(hn::InterleaveLower(d, letters, separators), d, out + (2 * c));
        hn::StoreU(hn::InterleaveUpper(d, letters, separators), d, out + (2 * c) + 16);
      } else {
        hn::StoreU(letters, d, out + c);
      }
      c += 16;
    } while (HWY_UNLIKELY(c < width));
    out[line - 1] = '\n';
  }
  return reinterpret_cast<char*>(out);
}

inline char* spell(const spell_job& job, char* out) {
  if (job.letters.size() <= 16) {
    return job.separator.empty() ? spell_with<1, false>(job, out) : spell_with<1, true>(job, out);
  }
  return job.separator.empty() ? spell_with<0, false>(job, out) : spell_with<0, true>(job, out);
}
