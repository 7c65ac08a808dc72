// Kernels for a single lexicographic row. Included by vector.cpp for each instruction set.

using short_lanes = hn::CappedTag<std::int16_t, 16>;
using short_row = std::array<std::int16_t, most_lift_width + (padding / 2)>;

/// Counts the earlier entries that each entry passes. Lifting compares with the running value, from
/// the nearest entry back; lowering compares with the value as given.
template <bool Lift>
HWY_INLINE void compare_with_earlier(const_row_span in, row_span out) {
  const short_lanes d;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  const std::size_t size = in.size();
  short_row values;
  short_row results;
  std::fill_n(std::copy(in.begin(), in.end(), values.begin()), 2 * lanes, 0);

  // Two vectors at a time, because each is a chain of dependent steps.
  for (std::size_t base = 0; base < size; base += 2 * lanes) {
    const std::array given{hn::LoadU(d, &values[base]), hn::LoadU(d, &values[base + lanes])};
    std::array running = given;
    // Lanes at or before entry i must not see it: they compare with a value that none can pass.
    auto distance = hn::Iota(d, 1 - static_cast<int>(std::min(size - base, 2 * lanes)));
    for (std::size_t i = std::min(size, base + (2 * lanes)); i-- > 0;) {
      const auto entry = hn::Set(d, static_cast<std::int16_t>(values[i] - (Lift ? 1 : 0)));
      std::array bound{entry, entry};
      if (i >= base) {
        const auto never = hn::Set(d, INT16_MAX);
        bound[0] = hn::IfThenElse(hn::Gt(distance, hn::Zero(d)), entry, never);
        bound[1] =
            hn::IfThenElse(hn::Gt(distance, hn::Set(d, -static_cast<int>(lanes))), entry, never);
        distance = hn::Add(distance, hn::Set(d, 1));
      }
      for (std::size_t v = 0; v < 2; ++v) {
        const auto passes = hn::VecFromMask(d, hn::Gt(Lift ? running[v] : given[v], bound[v]));
        running[v] = Lift ? hn::Sub(running[v], passes) : hn::Add(running[v], passes);
      }
    }
    hn::StoreU(running[0], d, &results[base]);
    hn::StoreU(running[1], d, &results[base + lanes]);
  }
  std::copy_n(results.begin(), size, out.begin());
}

inline void lift(const_row_span digits, row_span row) {
  compare_with_earlier<true>(digits, row);
}
inline void lower(const_row_span row, row_span digits) {
  compare_with_earlier<false>(row, digits);
}

struct unrank_word_call {
  const word_plan* plan;
  std::uint64_t index;

  /// Digits are read last first, so that each can lift the entries after it, all in one register.
  template <std::size_t Vectors, class T>
  HWY_INLINE void write(T* out) const {
    const hn::Full128<std::int8_t> d;
    const std::size_t k = plan->k;
    const std::uint64_t fraction = plan->inverse.fraction(index);
    auto head = hn::Zero(d);
    auto tail = hn::Zero(d);
    for (std::size_t place = k; place-- > 0;) {
      std::uint64_t rest = fraction * plan->skips[place];
      const auto digit = hn::Set(d, static_cast<std::int8_t>(take_digit(rest, plan->n - place)));
      // Entries are kept one too high, since lanes compare by "greater" and not "at least".
      if constexpr (Vectors == 2) {
        tail = hn::CombineShiftRightBytes<15>(d, tail, head);
        tail = hn::Sub(tail, hn::VecFromMask(d, hn::Gt(tail, digit)));
      }
      head = hn::Sub(head, hn::VecFromMask(d, hn::Gt(head, digit)));
      head = hn::CombineShiftRightBytes<15>(d, head, hn::Add(digit, hn::Set(d, 1)));
    }
    std::array<std::uint8_t, 32> row;
    auto* lanes = reinterpret_cast<std::int8_t*>(row.data());
    hn::StoreU(hn::Sub(head, hn::Set(d, 1)), d, lanes);
    hn::StoreU(hn::Sub(tail, hn::Set(d, 1)), d, lanes + 16);
    // Four at a time and then the last four: a call to memcpy would cost as much as the rest.
    if (k < 4) {
      for (std::size_t c = 0; c < k; ++c) out[c] = row[c];
      return;
    }
    for (std::size_t c = 0; c < word_plan::most_width - 4; c += 4) {
      if (c + 4 < k) std::copy_n(&row[c], 4, out + c);
    }
    std::copy_n(&row[k - 4], 4, out + k - 4);
  }

  template <class T>
  void operator()(T* out) const {
    if (plan->k <= 16) {
      write<1>(out);
    } else {
      write<2>(out);
    }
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
