// The append kernel. Included by vector.cpp for each instruction set.

/// `Heads` vectors come before the one with the suffix; if negative, their number is not constant.
template <int Heads>
HWY_INLINE void append_with(const suffix_plan& plan, const std::uint8_t* row,
                            const std::uint8_t* suffixes, std::size_t rows, std::uint8_t* out) {
  const hn::Full128<std::uint8_t> d;
  const std::size_t last = plan.vector_start;
  const auto head = hn::LoadU(d, row);
  const auto prefix =
      hn::TableLookupBytesOr0(hn::LoadU(d, row + last), hn::LoadU(d, plan.from_row.data()));
  const auto spread = hn::LoadU(d, plan.from_suffixes.data());
  const std::size_t out_step = plan.vector_rows * plan.width;
  const std::ptrdiff_t in_step = static_cast<std::ptrdiff_t>(plan.vector_rows) * plan.stride;
  const std::uint8_t* in = suffixes + plan.load_offset;
  const std::uint8_t* end = out + (rows * plan.width);
  if constexpr (Heads == 0) {
    for (; end - out > static_cast<std::ptrdiff_t>(3 * out_step);
         out += 4 * out_step, in += 4 * in_step) {
      HWY_UNROLL(4)
      for (std::ptrdiff_t v = 0; v < 4; ++v) {
        hn::StoreU(
            hn::Or(prefix, hn::TableLookupBytesOr0(hn::LoadU(d, in + (v * in_step)), spread)), d,
            out + (static_cast<std::size_t>(v) * out_step));
      }
    }
  }
  for (; out < end; out += out_step, in += in_step) {
    if constexpr (Heads == 1) hn::StoreU(head, d, out);
    if constexpr (Heads < 0) {
      for (std::size_t c = 0; c < last; c += 16) hn::StoreU(hn::LoadU(d, row + c), d, out + c);
    }
    hn::StoreU(hn::Or(prefix, hn::TableLookupBytesOr0(hn::LoadU(d, in), spread)), d, out + last);
  }
}

inline void append(const suffix_plan& plan, const std::uint8_t* row, const std::uint8_t* suffixes,
                   std::size_t rows, std::uint8_t* out) {
  if (plan.width <= 16) return append_with<0>(plan, row, suffixes, rows, out);
  if (plan.width <= 32) return append_with<1>(plan, row, suffixes, rows, out);
  append_with<-1>(plan, row, suffixes, rows, out);
}
