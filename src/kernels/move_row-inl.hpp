// One row of up to 16 entries in a register, for moves-inl.hpp. Included by vector.cpp for each
// instruction set.

using move_lanes = hn::Full128<std::uint8_t>;
using move_row = hn::Vec<move_lanes>;

HWY_INLINE move_row load_move(const std::uint8_t* entries) {
  return hn::LoadU(move_lanes{}, entries);
}
HWY_INLINE void store_move(move_row row, std::uint8_t* entries) {
  hn::StoreU(row, move_lanes{}, entries);
}
HWY_INLINE move_row compose(move_row left, move_row right) {
  return hn::TableLookupBytes(left, right);
}
HWY_INLINE bool is_same_move(move_row left, move_row right) {
  return hn::AllTrue(move_lanes{}, hn::Eq(left, right));
}

/// Copies a row with each later place holding itself. Returns false if an entry is past 15.
HWY_INLINE bool start_undoing(const std::uint8_t* row, std::size_t n, std::uint8_t* copy) {
  const move_lanes d;
  const move_row entries = hn::IfThenElse(hn::FirstN(d, n), hn::LoadU(d, row), hn::Iota(d, 0));
  const move_row low = hn::And(entries, hn::Set(d, 15));
  hn::StoreU(low, d, copy);
  return hn::AllTrue(d, hn::Eq(low, entries));
}
