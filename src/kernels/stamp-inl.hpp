// The stamp kernel. Included by vector.cpp for each instruction set.

/// Past this a row is long enough for memcpy to be the better way to repeat it.
inline constexpr std::size_t most_stamp_bytes = 1'024;

template <class T>
using stamp_lanes = hn::CappedTag<T, 32 / sizeof(T)>;

/// For a window at the end of the row that one vector covers: that vector takes in as much of the
/// prefix as it can, which makes for the fewest stores. `Before` more cover the rest of the prefix;
/// if it is negative, their number is known only at run time.
template <int Before, class T>
HWY_INLINE void stamp_tail(const stamp_job& job, const T* model, const std::uint8_t* symbols,
                           std::size_t rows, T* out) {
  const stamp_lanes<T> d;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  const symbol_table<1, stamp_lanes<std::uint8_t>> table({symbols, 16});
  const std::size_t width = job.row.size();
  const std::size_t step = job.window_width;
  const std::size_t last = width - std::min(width, lanes);
  const auto in_prefix = hn::FirstN(d, job.window - last);
  vector_array<hn::Vec<stamp_lanes<T>>, std::max(Before, 1)> head;
  for (int v = 0; v < Before; ++v) head[v] = hn::LoadU(d, model + (v * lanes));
  const auto tail = hn::LoadU(d, model + last);
  const std::uint8_t* slots = job.slots - (job.window - last);
  for (const T* end = out + (rows * width); out != end; out += width, slots += step) {
    const auto moved = hn::IfThenElse(in_prefix, tail, look_up(d, table, slots));
    for (int v = 0; v < Before; ++v) hn::StoreU(head[v], d, out + (v * lanes));
    if constexpr (Before < 0) std::memcpy(out, model, last * sizeof(T));
    hn::StoreU(moved, d, out + last);
  }
}

/// Picks the stamp_tail for the row's width.
template <int Before = 0, class T>
HWY_INLINE void stamp_tail_by_width(const stamp_job& job, const T* model,
                                    const std::uint8_t* symbols, std::size_t rows, T* out) {
  if constexpr (Before > 4) {
    stamp_tail<-1>(job, model, symbols, rows, out);
  } else if (job.row.size() <= (Before + 1) * hn::MaxLanes(stamp_lanes<T>{})) {
    stamp_tail<Before>(job, model, symbols, rows, out);
  } else {
    stamp_tail_by_width<Before + 1>(job, model, symbols, rows, out);
  }
}

/// For any window: whole vectors left to right, each overhang overwritten by what follows it.
template <bool Shuffle, class T>
HWY_INLINE void stamp_any(const stamp_job& job, const T* model, const std::uint8_t* symbols,
                          std::size_t rows, T* out) {
  const stamp_lanes<T> d;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  const symbol_table<1, stamp_lanes<std::uint8_t>> table({symbols, 16});
  const std::size_t width = job.row.size();
  const std::size_t window = job.window;
  const std::size_t step = job.window_width;
  const std::uint32_t* wide_symbols = job.symbols.data();
  const std::uint8_t* slots = job.slots;
  for (const T* end = out + (rows * width); out != end; out += width, slots += step) {
    for (std::size_t c = 0; c < window; c += lanes) hn::StoreU(hn::LoadU(d, model + c), d, out + c);
    for (std::size_t c = 0; c < step; c += Shuffle ? lanes : 1) {
      if constexpr (Shuffle) {
        hn::StoreU(look_up(d, table, slots + c), d, out + window + c);
      } else {
        out[window + c] = static_cast<T>(wide_symbols[slots[c]]);
      }
    }
    for (std::size_t c = window + step; c < width; c += lanes)
      hn::StoreU(hn::LoadU(d, model + c), d, out + c);
  }
}

struct stamp_call {
  const stamp_job* job;

  /// The rows must leave room for a vector's overhang.
  template <class T>
  void write(std::size_t rows, T* out) const {
    constexpr std::size_t lanes = hn::MaxLanes(stamp_lanes<T>{});
    const std::size_t width = job->row.size();
    std::array<T, (most_stamp_bytes + padding) / sizeof(T)> model;
    std::fill_n(std::copy_n(job->row.data(), width, model.data()), lanes, T{});
    std::array<std::uint8_t, 16> symbols{};
    bool shuffle = job->symbols.size() <= symbols.size();
    for (std::size_t s = 0; shuffle && s < job->symbols.size(); ++s) {
      symbols[s] = static_cast<std::uint8_t>(job->symbols[s]);
      shuffle = job->symbols[s] <= UINT8_MAX;
    }
    if (!shuffle) {
      stamp_any<false>(*job, model.data(), symbols.data(), rows, out);
    } else if (job->window + job->window_width < width || job->window_width > lanes) {
      stamp_any<true>(*job, model.data(), symbols.data(), rows, out);
    } else {
      stamp_tail_by_width(*job, model.data(), symbols.data(), rows, out);
    }
  }

  template <class T>
  void operator()(T* out) const {
    constexpr std::size_t overhang = hn::MaxLanes(stamp_lanes<T>{});
    const std::size_t width = job->row.size();
    std::size_t rows = 0;
    if (width * sizeof(T) <= most_stamp_bytes && job->room >= width + overhang) {
      const bool all_fit = (job->rows * width) + overhang <= job->room;
      rows = all_fit ? job->rows : (job->room - overhang) / width;
      write(rows, out);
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
