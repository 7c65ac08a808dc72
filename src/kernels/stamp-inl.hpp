// The stamp kernel. Included by vector.cpp for each instruction set.

/// Past this a row is long enough for memcpy to be the better way to repeat it.
inline constexpr std::size_t most_stamp_bytes = 512;

/// Writes whole vectors left to right; each overhang is overwritten by what follows it.
/// `Vectors` covers the row, or is 0 when their number is known only at run time.
template <std::size_t Vectors, bool Shuffle, class T>
HWY_INLINE void stamp_rows(const stamp_job& job, const T* model, const std::uint8_t* symbols,
                           std::size_t rows, T* out) {
  const hn::CappedTag<T, 32 / sizeof(T)> d;
  // A window of bytes is at most 16 wide, and a short store crosses fewer cache lines.
  const hn::CappedTag<T, sizeof(T) == 1 ? 16 : 32 / sizeof(T)> narrow;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  const symbol_table<1, hn::Repartition<std::uint8_t, decltype(narrow)>> table({symbols, 16});
  const std::size_t width = job.row.size();
  const std::size_t window = job.window;
  const std::size_t window_width = job.window_width;
  const std::uint32_t* wide_symbols = job.symbols.data();
  std::array<hn::Vec<decltype(d)>, std::max<std::size_t>(Vectors, 1)> prefix;
  for (std::size_t v = 0; v < Vectors; ++v) prefix[v] = hn::LoadU(d, model + (v * lanes));

  const std::uint8_t* slots = job.slots;
  for (const T* end = out + (rows * width); out != end; out += width, slots += window_width) {
    if constexpr (Vectors == 0) {
      for (std::size_t c = 0; c < window; c += lanes)
        hn::StoreU(hn::LoadU(d, model + c), d, out + c);
    } else {
      for (std::size_t v = 0; v < Vectors; ++v) hn::StoreU(prefix[v], d, out + (v * lanes));
    }
    if constexpr (Shuffle) {
      hn::StoreU(look_up(narrow, table, slots), narrow, out + window);
      for (std::size_t c = hn::Lanes(narrow); sizeof(T) > 1 && c < window_width;
           c += hn::Lanes(narrow)) {
        hn::StoreU(look_up(narrow, table, slots + c), narrow, out + window + c);
      }
    } else {
      out[window] = static_cast<T>(wide_symbols[slots[0]]);
      for (std::size_t c = 1; c < window_width; ++c) {
        out[window + c] = static_cast<T>(wide_symbols[slots[c]]);
      }
    }
    for (std::size_t c = window + window_width; Vectors == 0 && c < width; c += lanes) {
      hn::StoreU(hn::LoadU(d, model + c), d, out + c);
    }
  }
}

struct stamp_call {
  const stamp_job* job;

  template <bool Shuffle, class T>
  void write(const T* model, const std::uint8_t* symbols, std::size_t rows, T* out) const {
    constexpr std::size_t lanes = hn::MaxLanes(hn::CappedTag<T, 32 / sizeof(T)>{});
    const bool has_suffix = job->window + job->window_width < job->row.size();
    if (has_suffix || job->window > 2 * lanes) {
      stamp_rows<0, Shuffle>(*job, model, symbols, rows, out);
    } else if (job->window > lanes) {
      stamp_rows<2, Shuffle>(*job, model, symbols, rows, out);
    } else {
      stamp_rows<1, Shuffle>(*job, model, symbols, rows, out);
    }
  }

  template <class T>
  void operator()(T* out) const {
    constexpr std::size_t overhang = 32 / sizeof(T);
    const std::size_t width = job->row.size();
    std::size_t rows = 0;
    if (width * sizeof(T) <= most_stamp_bytes && job->room >= width + overhang) {
      const bool all_fit = (job->rows * width) + overhang <= job->room;
      rows = all_fit ? job->rows : (job->room - overhang) / width;

      std::array<T, (most_stamp_bytes + padding) / sizeof(T)> model;
      std::fill_n(std::copy_n(job->row.data(), width, model.data()), overhang, T{});
      std::array<std::uint8_t, 16> symbols{};
      bool shuffle = job->symbols.size() <= symbols.size();
      for (std::size_t s = 0; shuffle && s < job->symbols.size(); ++s) {
        symbols[s] = static_cast<std::uint8_t>(job->symbols[s]);
        shuffle = job->symbols[s] <= UINT8_MAX;
      }
      if (shuffle) {
        write<true>(model.data(), symbols.data(), rows, out);
      } else {
        write<false>(model.data(), symbols.data(), rows, out);
      }
    }
    if (rows == job->rows) return;
    stamp_job rest = *job;
    rest.slots += rows * rest.window_width;
    rest.rows -= rows;
    plain().stamp(rest, out + (rows * width));
  }
};

inline void stamp(const stamp_job& job, rows_out out) {
  out.visit(stamp_call{&job});
}
