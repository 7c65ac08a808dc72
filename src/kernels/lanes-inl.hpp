// Many lexicographic rows at once, one to a byte lane: a vector holds one column of them all.
// Included by vector.cpp for each instruction set.

using byte_lanes = hn::CappedTag<std::int8_t, lane_batch>;
using half_lanes = hn::Repartition<std::uint16_t, byte_lanes>;
using column = hn::Vec<byte_lanes>;
using columns = vector_array<column, word_plan::most_width>;
static_assert(word_plan::most_width % 4 == 0);
using tile = vector_array<column, 16>;

inline constexpr std::size_t lane_count = hn::MaxLanes(byte_lanes{});

/// The value of each group of digits: for the rows in even byte lanes, then for those in odd ones.
using group_values =
    std::array<std::array<std::array<std::uint16_t, lane_count / 2>, 2>, word_plan::most_groups>;

/// Four perfect shuffles transpose the 16 by 16 bytes in each 128-bit block.
HWY_INLINE tile transposed(tile vectors) {
  const byte_lanes d;
  HWY_UNROLL(4)
  for (int round = 0; round < 4; ++round) {
    tile mixed;
    HWY_UNROLL(8)
    for (std::size_t i = 0; i < 8; ++i) {
      mixed[2 * i] = hn::InterleaveLower(d, vectors[i], vectors[i + 8]);
      mixed[(2 * i) + 1] = hn::InterleaveUpper(d, vectors[i], vectors[i + 8]);
    }
    vectors = mixed;
  }
  return vectors;
}

/// Stores 16 columns. Rows go out in order, so that each overwrites the overhang of the one before.
template <class D>
HWY_INLINE void store_tile(D /*d*/, const column* first, std::size_t width, std::int8_t* out) {
  const hn::Full128<std::int8_t> block;
  tile vectors;
  for (std::size_t i = 0; i < 16; ++i) vectors[i] = first[i];
  const vector_array<hn::Vec<D>, 16> rows = transposed(vectors);
  if constexpr (hn::MaxLanes(D{}) == 16) {
    for (std::size_t r = 0; r < 16; ++r) hn::StoreU(rows[r], block, out + (r * width));
  } else {
    for (std::size_t r = 0; r < 16; ++r) {
      hn::StoreU(hn::LowerHalf(block, rows[r]), block, out + (r * width));
    }
    for (std::size_t r = 0; r < 16; ++r) {
      hn::StoreU(hn::UpperHalf(block, rows[r]), block, out + ((r + 16) * width));
    }
  }
}

template <class D>
HWY_INLINE void load_tile(D d, const std::int8_t* in, std::size_t width, column* first) {
  const hn::Full128<std::int8_t> block;
  vector_array<hn::Vec<D>, 16> rows;
  for (std::size_t r = 0; r < 16; ++r) {
    if constexpr (hn::MaxLanes(D{}) == 16) {
      rows[r] = hn::LoadU(d, in + (r * width));
    } else {
      rows[r] = hn::Combine(d, hn::LoadU(block, in + ((r + 16) * width)),
                            hn::LoadU(block, in + (r * width)));
    }
  }
  const tile vectors = transposed(rows);
  for (std::size_t i = 0; i < 16; ++i) first[i] = vectors[i];
}

/// With the number of groups a constant, each row's fraction and the products stay in registers.
template <std::size_t Groups = 1>
HWY_INLINE void split_into_groups(const word_plan& plan, const std::uint64_t* indexes,
                                  group_values& values) {
  if constexpr (Groups < word_plan::most_groups) {
    if (plan.group_count > Groups) return split_into_groups<Groups + 1>(plan, indexes, values);
  }
  for (std::size_t pair = 0; pair < lane_count / 2; ++pair) {
    for (std::size_t side = 0; side < 2; ++side) {
      std::uint64_t fraction = plan.inverse.fraction(indexes[(2 * pair) + side]);
      for (std::size_t g = 0; g < Groups; ++g) {
        values[g][side][pair] =
            static_cast<std::uint16_t>(take_digit(fraction, plan.groups[g].product));
      }
    }
  }
}

HWY_INLINE void split_into_digits(const word_plan& plan, const group_values& values,
                                  columns& digits) {
  const half_lanes d;
  for (std::size_t g = 0, place = 0; g < plan.group_count; ++g) {
    // The same trick in 16 bits: a fraction just above value / product, then a digit a multiply.
    const auto high = hn::Set(d, static_cast<std::uint16_t>(plan.groups[g].reciprocal >> 16U));
    const auto low = hn::Set(d, static_cast<std::uint16_t>(plan.groups[g].reciprocal));
    vector_array<hn::Vec<half_lanes>, 2> rest;
    for (std::size_t side = 0; side < 2; ++side) {
      const auto value = hn::LoadU(d, values[g][side].data());
      rest[side] = hn::Add(hn::Add(hn::Mul(value, high), hn::MulHigh(value, low)), hn::Set(d, 2));
    }
    for (; place < plan.groups[g].end; ++place) {
      const auto radix = hn::Set(d, static_cast<std::uint16_t>(plan.n - place));
      const auto odd = hn::ShiftLeft<8>(hn::MulHigh(rest[1], radix));
      digits[place] = hn::BitCast(byte_lanes{}, hn::Or(hn::MulHigh(rest[0], radix), odd));
      rest = {hn::Mul(rest[0], radix), hn::Mul(rest[1], radix)};
    }
  }
}

HWY_INLINE void join_digits(const word_plan& plan, const columns& digits, std::uint64_t* indexes) {
  const half_lanes d;
  group_values values;
  for (std::size_t g = 0, place = 0; g < plan.group_count; ++g) {
    auto even = hn::Zero(d);
    auto odd = hn::Zero(d);
    for (; place < plan.groups[g].end; ++place) {
      const auto radix = hn::Set(d, static_cast<std::uint16_t>(plan.n - place));
      const auto both = hn::BitCast(d, digits[place]);
      even = hn::Add(hn::Mul(even, radix), hn::And(both, hn::Set(d, 0xFF)));
      odd = hn::Add(hn::Mul(odd, radix), hn::ShiftRight<8>(both));
    }
    hn::StoreU(even, d, values[g][0].data());
    hn::StoreU(odd, d, values[g][1].data());
  }
  const std::size_t groups = plan.group_count;
  for (std::size_t r = 0; r < lane_count; r += 8) {
    std::array<std::uint64_t, 8> sums;
    for (std::size_t i = 0; i < 8; ++i) sums[i] = values[0][i % 2][(r + i) / 2];
    for (std::size_t g = 1; g < groups; ++g) {
      for (std::size_t i = 0; i < 8; ++i) {
        sums[i] = (sums[i] * plan.groups[g].product) + values[g][i % 2][(r + i) / 2];
      }
    }
    for (std::size_t i = 0; i < 8; ++i) indexes[r + i] = sums[i];
  }
}

HWY_INLINE column lifted(column entry, column below) {
  return hn::Sub(entry, hn::VecFromMask(byte_lanes{}, hn::Gt(entry, below)));
}

/// Each digit is raised past the earlier picks, nearest first. Four columns stay in registers.
HWY_INLINE void lift_columns(std::size_t k, const columns& digits, columns& entries) {
  const byte_lanes d;
  columns below;
  for (std::size_t base = 0; base < k; base += 4) {
    vector_array<column, 4> four;
    for (std::size_t j = 0; j < 4; ++j) {
      four[j] = digits[base + j];
      below[base + j] = hn::Sub(four[j], hn::Set(d, 1));
      for (std::size_t i = j; i-- > 0;) four[j] = lifted(four[j], below[base + i]);
    }
    for (std::size_t earlier = base; earlier > 0; earlier -= 4) {
      for (std::size_t i = 1; i <= 4; ++i) {
        for (std::size_t j = 0; j < 4; ++j) four[j] = lifted(four[j], below[earlier - i]);
      }
    }
    for (std::size_t j = 0; j < 4; ++j) entries[base + j] = four[j];
  }
}

inline void unrank_lanes(const word_plan& plan, std::span<const std::uint64_t> indexes,
                         std::uint8_t* rows) {
  if (indexes.empty()) return;
  const byte_lanes d;
  const std::size_t k = plan.k;
  columns digits;
  for (std::size_t j = 0; j < word_plan::most_width; ++j) digits[j] = hn::Zero(d);
  columns entries = digits;
  group_values values;
  split_into_groups(plan, indexes.data(), values);
  for (std::size_t r = 0; r < indexes.size(); r += lane_count) {
    split_into_digits(plan, values, digits);
    // A batch ahead: a vector load straight after the small stores that fill it would stall.
    if (r + lane_count < indexes.size()) split_into_groups(plan, &indexes[r + lane_count], values);
    lift_columns(k, digits, entries);
    auto* out = reinterpret_cast<std::int8_t*>(rows + (r * k));
    store_tile(d, &entries[0], k, out);
    if (k > 16) store_tile(d, &entries[k - 16], k, out + k - 16);
  }
}

inline bool rank_lanes(const word_plan& plan, const std::uint8_t* rows,
                       std::span<std::uint64_t> indexes) {
  const byte_lanes d;
  const std::size_t k = plan.k;
  const column last = hn::Set(d, static_cast<std::int8_t>(plan.n - 1));
  column bad = hn::Zero(d);  // in the sign bits
  for (std::size_t r = 0; r < indexes.size(); r += lane_count) {
    const auto* in = reinterpret_cast<const std::int8_t*>(rows + (r * k));
    columns entries;
    load_tile(d, in, k, &entries[0]);
    if (k > 16) load_tile(d, in + k - 16, k, &entries[k - 16]);
    columns digits;
    for (std::size_t j = 0; j < k; ++j) {
      const column entry = entries[j];
      column digit = entry;
      column faults = hn::Or(entry, hn::VecFromMask(d, hn::Gt(entry, last)));
      for (std::size_t i = 0; i < j; ++i) {
        digit = hn::Add(digit, hn::VecFromMask(d, hn::Gt(entry, entries[i])));
        faults = hn::Or(faults, hn::VecFromMask(d, hn::Eq(entry, entries[i])));
      }
      digits[j] = digit;
      bad = hn::Or(bad, faults);
    }
    join_digits(plan, digits, &indexes[r]);
  }
  return hn::AllFalse(d, hn::Lt(bad, hn::Zero(d)));
}

inline void transpose(const transpose_job& job, std::uint8_t* out, std::size_t stride) {
  if (job.rows < lane_count) return plain().transpose(job, out, stride);
  const auto [entries, row_bytes, places, rows] = job;
  for (std::size_t first = 0; first < places; first += 16) {
    const std::size_t size = std::min<std::size_t>(places - first, 16);
    for (std::size_t done = 0; done < rows; done += lane_count) {
      // The last tile overlaps the one before.
      const std::size_t r = std::min(done, rows - lane_count);
      tile made;
      load_tile(byte_lanes{},
                reinterpret_cast<const std::int8_t*>(entries + (r * row_bytes) + first), row_bytes,
                &made[0]);
      auto* to = reinterpret_cast<std::int8_t*>(out + (first * stride) + r);
      HWY_UNROLL(16)
      for (std::size_t c = 0; c < 16; ++c) {
        if (c < size) hn::StoreU(made[c], byte_lanes{}, to + (c * stride));
      }
    }
  }
}
