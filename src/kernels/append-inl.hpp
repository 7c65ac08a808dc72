// The append kernel. Included by vector.cpp for each instruction set.

/// Makes a vector of rows from where their suffixes start.
template <std::size_t Bytes>
class suffix_merger {
  using lanes = hn::CappedTag<std::uint8_t, Bytes>;

 public:
  HWY_INLINE suffix_merger(const suffix_plan& plan, const suffix_plan::layout<Bytes>& layout,
                           const std::uint8_t* row)
      : out_step(static_cast<std::ptrdiff_t>(layout.rows * plan.width)),
        in_step(static_cast<std::ptrdiff_t>(layout.rows) * plan.stride),
        load_offset_(layout.load_offset),
        prefix_(hn::TableLookupBytesOr0(hn::LoadDup128(lanes{}, row + plan.vector_start),
                                        hn::LoadU(lanes{}, layout.from_row.data()))),
        spread_(hn::LoadU(lanes{}, layout.from_suffixes.data())) {}

  HWY_INLINE void store(const std::uint8_t* suffixes, std::uint8_t* out) const {
    const auto ends = hn::LoadDup128(lanes{}, suffixes + load_offset_);
    hn::StoreU(hn::Or(prefix_, hn::TableLookupBytesOr0(ends, spread_)), lanes{}, out);
  }

  /// For whole rows: stores four vectors at a time, and moves on, while more than `spare` bytes
  /// are left from the start of the fourth.
  HWY_INLINE void store_fours(const std::uint8_t*& suffixes, std::uint8_t*& out,
                              const std::uint8_t* end, std::ptrdiff_t spare) const {
    for (; end - out > (3 * out_step) + spare; out += 4 * out_step, suffixes += 4 * in_step) {
      HWY_UNROLL(4)
      for (std::ptrdiff_t v = 0; v < 4; ++v) store(suffixes + (v * in_step), out + (v * out_step));
    }
  }

  std::ptrdiff_t out_step;
  std::ptrdiff_t in_step;

 private:
  std::ptrdiff_t load_offset_;
  hn::Vec<lanes> prefix_;
  hn::Vec<lanes> spread_;
};

/// `Heads` vectors come before the one with the suffix; if negative, their number is not constant.
template <int Heads>
HWY_INLINE void append_with(const suffix_plan& plan, const std::uint8_t* row,
                            const std::uint8_t* suffixes, std::size_t rows, std::uint8_t* out) {
  const hn::Full128<std::uint8_t> d;
  const std::size_t last = plan.vector_start;
  const auto head = hn::LoadU(d, row);
  const std::uint8_t* end = out + (rows * plan.width);
  if constexpr (Heads == 0 && hn::MaxLanes(hn::ScalableTag<std::uint8_t>{}) >= 32) {
    if (rows >= 16 * plan.narrow.rows && plan.wide.rows > plan.narrow.rows)
      suffix_merger<32>(plan, plan.wide, row).store_fours(suffixes, out, end, 31);
  }
  const suffix_merger<16> merger(plan, plan.narrow, row);
  if constexpr (Heads == 0) merger.store_fours(suffixes, out, end, 0);
  for (; out < end; out += merger.out_step, suffixes += merger.in_step) {
    if constexpr (Heads == 1) hn::StoreU(head, d, out);
    if constexpr (Heads < 0) {
      for (std::size_t c = 0; c < last; c += 16) hn::StoreU(hn::LoadU(d, row + c), d, out + c);
    }
    merger.store(suffixes, out + last);
  }
}

inline void append(const suffix_plan& plan, const std::uint8_t* row, const std::uint8_t* suffixes,
                   std::size_t rows, std::uint8_t* out) {
  if (plan.width <= 16) return append_with<0>(plan, row, suffixes, rows, out);
  if (plan.width <= 32) return append_with<1>(plan, row, suffixes, rows, out);
  append_with<-1>(plan, row, suffixes, rows, out);
}
