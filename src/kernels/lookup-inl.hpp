// Table lookup in bytes, and the relabel kernel. Included by vector.cpp for each instruction set.

/// The members of std::array would not be compiled for the instruction set, and on Arm a vector's
/// constructor cannot be called from them.
template <class V, std::size_t Size>
class vector_array {
 public:
  HWY_INLINE vector_array() {}  // NOLINT(modernize-use-equals-default): nor would a defaulted one
  HWY_INLINE vector_array(V first, V second) : vectors_{first, second} {}

  HWY_INLINE V& operator[](std::size_t at) { return vectors_[at]; }
  HWY_INLINE const V& operator[](std::size_t at) const { return vectors_[at]; }

 private:
  V vectors_[Size];  // NOLINT(modernize-avoid-c-arrays)
};

/// symbols[slot] in each byte lane. A shuffle reaches 16 bytes, so more symbols take several.
/// `Tables` is their number, or 0 when it is known only at run time.
template <std::size_t Tables, class Bytes>
class symbol_table {
  using vector = hn::Vec<Bytes>;

 public:
  HWY_INLINE explicit symbol_table(std::span<const std::uint8_t> symbols)
      : count_(Tables == 0 ? (symbols.size() + 15) / 16 : Tables) {
    tables_[0] = hn::LoadDup128(Bytes{}, symbols.data());
    for (std::size_t t = 1; t < count_; ++t) {
      tables_[t] = hn::LoadDup128(Bytes{}, symbols.data() + (16 * t));
    }
  }

  HWY_INLINE vector operator()(vector slots) const {
    if constexpr (Tables == 1) return hn::TableLookupBytes(tables_[0], slots);
    const hn::RebindToSigned<Bytes> signed_bytes;
    const vector within = hn::And(slots, hn::Set(Bytes{}, 15));
    vector found = hn::TableLookupBytes(tables_[0], within);
    for (std::size_t t = 1; t < (Tables == 0 ? count_ : Tables); ++t) {
      const auto reached = hn::Gt(hn::BitCast(signed_bytes, slots),
                                  hn::Set(signed_bytes, static_cast<std::int8_t>((16 * t) - 1)));
      found = hn::IfThenElse(hn::RebindMask(Bytes{}, reached),
                             hn::TableLookupBytes(tables_[t], within), found);
    }
    return found;
  }

 private:
  vector_array<vector, Tables == 0 ? most_symbols / 16 : Tables> tables_;
  std::size_t count_;
};

/// One vector of symbols, in the element type of `d`.
template <class D, class Table>
HWY_INLINE hn::Vec<D> look_up(D d, const Table& table, const std::uint8_t* slots) {
  if constexpr (sizeof(hn::TFromD<D>) == 1) {
    return table(hn::LoadU(d, slots));
  } else {
    const auto wide = hn::PromoteTo(d, hn::LoadU(hn::Rebind<std::uint8_t, D>{}, slots));
    const auto found = table(hn::BitCast(hn::Repartition<std::uint8_t, D>{}, wide));
    return hn::And(hn::BitCast(d, found), hn::Set(d, 0xFF));
  }
}

template <std::size_t Tables, class T>
HWY_INLINE void relabel_with(std::span<const std::uint8_t> slots,
                             std::span<const std::uint8_t> symbols, T* out) {
  const hn::ScalableTag<T> d;
  constexpr std::size_t lanes = hn::MaxLanes(d);
  const std::size_t size = slots.size();
  const std::uint8_t* from = slots.data();
  if (size < lanes) {
    plain().relabel(slots, symbols, out);
    return;
  }
  const symbol_table<Tables, hn::ScalableTag<std::uint8_t>> table(symbols);
  // The first and last vectors overlap the others, so that those between are stored aligned.
  hn::StoreU(look_up(d, table, from), d, out);
  std::size_t at = lanes - (reinterpret_cast<std::uintptr_t>(out) / sizeof(T) % lanes);
  for (; at + (4 * lanes) <= size; at += 4 * lanes) {
    HWY_UNROLL(4)
    for (std::size_t v = 0; v < 4 * lanes; v += lanes) {
      hn::StoreU(look_up(d, table, from + at + v), d, out + at + v);
    }
  }
  for (; at + lanes <= size; at += lanes) hn::StoreU(look_up(d, table, from + at), d, out + at);
  hn::StoreU(look_up(d, table, from + size - lanes), d, out + size - lanes);
}

struct relabel_call {
  std::span<const std::uint8_t> slots;
  std::span<const std::uint8_t> symbols;

  template <class T>
  void operator()(T* out) const {
    if (symbols.size() <= 16) {
      relabel_with<1>(slots, symbols, out);
    } else if (symbols.size() <= 32) {
      relabel_with<2>(slots, symbols, out);
    } else {
      relabel_with<0>(slots, symbols, out);
    }
  }
};

// Kernels visit with a struct: a lambda would not be compiled for the instruction set.
inline void relabel(std::span<const std::uint8_t> slots, std::span<const std::uint8_t> symbols,
                    rows_out out) {
  out.visit(relabel_call{.slots = slots, .symbols = symbols});
}
