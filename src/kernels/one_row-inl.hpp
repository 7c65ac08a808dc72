// Kernels for a single lexicographic row. Included by vector.cpp for each instruction set.

using short_lanes = hn::CappedTag<std::int16_t, 16>;
using short_row = std::array<std::int16_t, most_lift_width + (padding / 2)>;

/// Lanes at or before an entry must not see it: they compare with a value that none can pass.
inline constexpr auto out_of_reach = [] {
  std::array<std::int16_t, 64> bounds{};
  for (std::size_t i = 0; i < bounds.size() / 2; ++i) bounds[i] = INT16_MAX;
  return bounds;
}();

template <bool Lift, class V>
HWY_INLINE void count_pass(V& running, V given, V earlier) {
  const V passes = hn::VecFromMask(short_lanes{}, hn::Gt(Lift ? running : given, earlier));
  running = Lift ? hn::Sub(running, passes) : hn::Add(running, passes);
}

/// Counts the earlier entries that each entry passes. Lifting compares with the running value, from
/// the nearest entry back; lowering compares with the value as given.
template <bool Lift>
HWY_INLINE void compare_with_earlier(const_row_span in, row_span out) {
  const short_lanes d;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  const std::size_t size = in.size();
  // Lanes compare by "greater", and lifting needs "at least": so its entries are kept one too high.
  const auto bias = hn::Set(d, Lift ? 1 : 0);
  short_row values;
  short_row results;
  std::fill_n(std::copy(in.begin(), in.end(), values.begin()), 2 * lanes, 0);

  // Two vectors at a time, because each is a chain of dependent steps.
  for (std::size_t base = 0; base < size; base += 2 * lanes) {
    const vector_array<hn::Vec<short_lanes>, 2> given{
        hn::Add(hn::LoadU(d, &values[base]), bias),
        hn::Add(hn::LoadU(d, &values[base + lanes]), bias)};
    auto running = given;
    std::size_t i = std::min(size, base + (2 * lanes)) - 1;
    while (i-- > base) {
      const auto entry = hn::Set(d, values[i]);
      const std::int16_t* hidden = &out_of_reach[out_of_reach.size() / 2] - (i - base) - 1;
      for (std::size_t v = 0; v < 2; ++v) {
        count_pass<Lift>(running[v], given[v], hn::Or(entry, hn::LoadU(d, hidden + (v * lanes))));
      }
    }
    HWY_UNROLL(4)
    for (i = base; i > 0; --i) {
      for (std::size_t v = 0; v < 2; ++v)
        count_pass<Lift>(running[v], given[v], hn::Set(d, values[i - 1]));
    }
    hn::StoreU(hn::Sub(running[0], bias), d, &results[base]);
    hn::StoreU(hn::Sub(running[1], bias), d, &results[base + lanes]);
  }
  std::copy_n(results.begin(), size, out.begin());
}

inline void lift(const_row_span digits, row_span row) {
  compare_with_earlier<true>(digits, row);
}
inline void lower(const_row_span row, row_span digits) {
  compare_with_earlier<false>(row, digits);
}

/// Copies a short row in overlapping pieces: a call to memcpy would cost as much as making it.
template <std::size_t Piece, class T>
HWY_INLINE void copy_short(const std::uint8_t* row, std::size_t size, T* out) {
  if constexpr (Piece > 1) {
    if (size < Piece) return copy_short<Piece / 2>(row, size, out);
  }
  for (std::size_t c = 0; c < Piece; ++c) out[c] = row[c];
  for (std::size_t c = 0; c < Piece; ++c) (out + size - Piece)[c] = (row + size - Piece)[c];
}

struct unrank_word_call {
  const word_plan* plan;
  std::uint64_t index;

  template <class T>
  void operator()(T* __restrict out) const {
    const hn::Full128<std::int8_t> d;
    const std::uint64_t fraction = plan->inverse.fraction(index);

    // The last 16 places are picked by shuffles, from a pool that ends in the last lane.
    const auto unused = hn::Set(d, static_cast<std::int8_t>(16 - std::min(plan->n, 16U)));
    auto head = hn::Sub(hn::Iota(d, 0), unused);
    std::uint64_t rest = fraction * plan->skips[plan->wide_places];
    for (std::size_t b = 0; b < plan->band_count; ++b) {
      const word_plan::band& band = plan->bands[b];
      head = hn::TableLookupBytes(
          head, hn::LoadU(d, band.shuffles[take_digit(rest, band.product)].data()));
    }
    head = hn::TableLookupBytes(head, hn::Add(hn::Iota(d, 0), unused));

    // Each earlier digit, last first, lifts the entries after it and goes in front of them.
    auto tail = head;
    for (std::size_t place = plan->wide_places; place-- > 0;) {
      rest = fraction * plan->skips[place];
      const auto digit = hn::Set(d, static_cast<std::int8_t>(take_digit(rest, plan->n - place)));
      const auto below = hn::Sub(digit, hn::Set(d, 1));
      head = hn::Sub(head, hn::VecFromMask(d, hn::Gt(head, below)));
      tail = hn::Sub(tail, hn::VecFromMask(d, hn::Gt(tail, below)));
      tail = hn::CombineShiftRightBytes<15>(d, tail, head);
      head = hn::CombineShiftRightBytes<15>(d, head, digit);
    }
    alignas(32) std::array<std::uint8_t, 32> row;
    hn::Store(head, d, reinterpret_cast<std::int8_t*>(row.data()));
    hn::Store(tail, d, reinterpret_cast<std::int8_t*>(&row[16]));
    if (plan->k < 16) return copy_short<8>(row.data(), plan->k, out);
    for (std::size_t c = 0; c < 16; ++c) out[c] = row[c];
    if (plan->k > 16) copy_short<2>(&row[16], plan->k - 16, out + 16);
  }
};

inline void unrank_word(const word_plan& plan, std::uint64_t index, rows_out row) {
  row.visit(unrank_word_call{.plan = &plan, .index = index});
}

struct rank_word_call {
  const word_plan* plan;

  template <class Mask, class T>
  HWY_INLINE std::uint64_t read(const T* row) const {
    const std::uint32_t n = plan->n;
    Mask unused = ~Mask{0};
    std::uint64_t index = 0;
    for (std::uint32_t place = 0; place < plan->k; ++place) {
      if (row[place] >= n) return word_plan::no_rank;
      const Mask bit = Mask{1} << row[place];
      if ((unused & bit) == 0) return word_plan::no_rank;
      unused ^= bit;
      const uint128 smaller = unused & (bit - 1);
      index = (index * (n - place)) + hwy::PopCount(static_cast<std::uint64_t>(smaller)) +
              hwy::PopCount(static_cast<std::uint64_t>(smaller >> 64U));
    }
    return index;
  }

  template <class T>
  std::uint64_t operator()(const T* row) const {
    return plan->n <= 64 ? read<std::uint64_t>(row) : read<uint128>(row);
  }
};

inline std::uint64_t rank_word(const word_plan& plan, rows_in row) {
  return row.visit(rank_word_call{&plan});
}
