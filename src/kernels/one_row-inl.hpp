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

/// A row of up to 32 entries in two registers, built from its end.
class register_row {
  using lanes = hn::Full128<std::int8_t>;

 public:
  HWY_INLINE register_row(const word_plan& plan, std::uint64_t index) {
    const lanes d;
    const std::uint64_t fraction = plan.inverse.fraction(index);
    // The last 16 places are picked by shuffles, from a pool that ends in the last lane.
    const auto unused = hn::Set(d, static_cast<std::int8_t>(16 - std::min(plan.n, 16U)));
    head_ = hn::Sub(hn::Iota(d, 0), unused);
    std::uint64_t rest = fraction * plan.skips[plan.wide_places];
    for (std::size_t b = 0; b < plan.band_count; ++b) {
      const word_plan::band& band = plan.bands[b];
      head_ = hn::TableLookupBytes(
          head_, hn::LoadU(d, band.shuffles[take_digit(rest, band.product)].data()));
    }
    head_ = tail_ = hn::TableLookupBytes(head_, hn::Add(hn::Iota(d, 0), unused));
    prepend(plan, fraction);
  }

  /// Each of the plan's wide digits, last first, lifts the entries so far and goes in front of
  /// them.
  HWY_INLINE void prepend(const word_plan& plan, std::uint64_t fraction) {
    const lanes d;
    for (std::size_t place = plan.wide_places; place-- > 0;) {
      std::uint64_t rest = fraction * plan.skips[place];
      const auto digit = hn::Set(d, static_cast<std::int8_t>(take_digit(rest, plan.n - place)));
      const auto below = hn::Sub(digit, hn::Set(d, 1));
      head_ = hn::Sub(head_, hn::VecFromMask(d, hn::Gt(head_, below)));
      tail_ = hn::Sub(tail_, hn::VecFromMask(d, hn::Gt(tail_, below)));
      tail_ = hn::CombineShiftRightBytes<15>(d, tail_, head_);
      head_ = hn::CombineShiftRightBytes<15>(d, head_, digit);
    }
  }

  template <class T>
  HWY_INLINE void store(std::size_t size, T* __restrict out) const {
    alignas(32) std::array<std::uint8_t, 32> row;
    hn::Store(head_, lanes{}, reinterpret_cast<std::int8_t*>(row.data()));
    hn::Store(tail_, lanes{}, reinterpret_cast<std::int8_t*>(&row[16]));
    if (size <= 16) return copy_short<8>(row.data(), size, out);
    for (std::size_t c = 0; c < 16; ++c) out[c] = row[c];
    copy_short<8>(&row[16], size - 16, out + 16);
  }

 private:
  hn::Vec<lanes> head_;
  hn::Vec<lanes> tail_;
};

struct unrank_word_call {
  const word_plan* plan;
  std::uint64_t index;

  template <class T>
  void operator()(T* out) const {
    register_row(*plan, index).store(plan->k, out);
  }
};

inline void unrank_word(const word_plan& plan, std::uint64_t index, rows_out row) {
  row.visit(unrank_word_call{.plan = &plan, .index = index});
}

inline bool try_unrank_bytes(const word_plan& plan, std::uint64_t index, std::uint8_t* row) {
  unrank_word_call{.plan = &plan, .index = index}(row);
  return true;
}

struct unrank_two_words_call {
  const two_word_plan* plan;
  std::uint64_t head_index;
  std::uint64_t tail_index;

  template <class T>
  void operator()(T* out) const {
    register_row row(plan->tail, tail_index);
    row.prepend(plan->head, plan->head.inverse.fraction(head_index));
    row.store(plan->head.n, out);
  }
};

inline void unrank_two_words(const two_word_plan& plan, uint128 index, rows_out row) {
  const auto head_index = static_cast<std::uint64_t>(index / plan.tails());
  const std::uint64_t tail_index = static_cast<std::uint64_t>(index) - (head_index * plan.tails());
  row.visit(
      unrank_two_words_call{.plan = &plan, .head_index = head_index, .tail_index = tail_index});
}

/// Ranks the plan's places of a row of n items, and marks their entries as no longer `unused`.
template <class Mask, class T>
HWY_INLINE std::uint64_t rank_places(const word_plan& plan, std::uint32_t n, const T* row,
                                     Mask& unused) {
  std::uint64_t index = 0;
  for (std::uint32_t place = 0; place < plan.k; ++place) {
    if (row[place] >= n) return word_plan::no_rank;
    const Mask bit = Mask{1} << row[place];
    if ((unused & bit) == 0) return word_plan::no_rank;
    unused ^= bit;
    const uint128 smaller = unused & (bit - 1);
    index = (index * (plan.n - place)) + hwy::PopCount(static_cast<std::uint64_t>(smaller)) +
            hwy::PopCount(static_cast<std::uint64_t>(smaller >> 64U));
  }
  return index;
}

struct rank_word_call {
  const word_plan* plan;

  template <class T>
  std::uint64_t operator()(const T* row) const {
    if (std::uint64_t unused = UINT64_MAX; plan->n <= 64)
      return rank_places(*plan, plan->n, row, unused);
    uint128 unused = ~uint128{0};
    return rank_places(*plan, plan->n, row, unused);
  }
};

inline std::uint64_t rank_word(const word_plan& plan, rows_in row) {
  return row.visit(rank_word_call{&plan});
}

struct rank_two_words_call {
  const two_word_plan* plan;
  uint128* index;

  template <class T>
  bool operator()(const T* row) const {
    std::uint64_t unused = UINT64_MAX;
    const std::uint64_t head = rank_places(plan->head, plan->head.n, row, unused);
    const std::uint64_t tail = rank_places(plan->tail, plan->head.n, row + plan->head.k, unused);
    *index = (uint128{head} * plan->tails()) + tail;
    return head != word_plan::no_rank && tail != word_plan::no_rank;
  }
};

inline bool rank_two_words(const two_word_plan& plan, rows_in row, uint128& index) {
  return row.visit(rank_two_words_call{.plan = &plan, .index = &index});
}
