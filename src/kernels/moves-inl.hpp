// Kernels for an order that is a product of stored moves. Included by vector.cpp for each
// instruction set, and by plain.cpp; each defines move_row and its functions first.

/// A plan's bands, where stores of bytes cannot be taken to change them.
template <std::size_t Bands>
struct band_view {
  [[gnu::always_inline]] explicit band_view(const move_plan& plan) {
    for (std::size_t b = 0; b < Bands; ++b) {
      products[b] = plan.bands[b].product;
      moves[b] = plan.bands[b].moves.data();
    }
  }

  /// The product of the first `Used` bands' moves. Leaves where the next band's moves start.
  template <move_plan::form Shape, std::size_t Used>
  [[gnu::always_inline]] move_row multiply(std::uint64_t& fraction, std::uint64_t& odd) const {
    move_row row = load_move(unmoved.data());
    for (std::size_t b = 0; b < Used; ++b) {
      const std::uint64_t value = take_digit(fraction, products[b]);
      const move_row next = load_move(moves[b][(odd * products[b]) + value].data());
      row = b == 0 ? next : times<Shape>(row, next);
      if (Shape == move_plan::form::sweeps) odd = value % 2;
    }
    return row;
  }

  template <move_plan::form Shape>
  [[gnu::always_inline]] static move_row times(move_row earlier, move_row later) {
    return Shape == move_plan::form::last_outermost ? compose(later, earlier)
                                                    : compose(earlier, later);
  }

  static constexpr move_plan::move unmoved{{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}};

  std::array<std::uint64_t, Bands> products;
  std::array<const move_plan::move*, Bands> moves;
};

/// Calls `job.run<Shape, Bands>(plan)`, with both as constants.
template <std::size_t Bands = 1, class Job>
[[gnu::always_inline]] inline auto by_form(const move_plan& plan, const Job& job) {
  using enum move_plan::form;
  if constexpr (Bands < 6) {
    if (plan.bands.size() > Bands) return by_form<Bands + 1>(plan, job);
  }
  if (plan.shape == sweeps) return job.template run<sweeps, Bands>(plan);
  return plan.shape == last_outermost ? job.template run<last_outermost, Bands>(plan)
                                      : job.template run<first_outermost, Bands>(plan);
}

struct unrank_moves_job {
  std::span<const std::uint64_t> indexes;
  std::uint8_t* rows;

  template <move_plan::form Shape, std::size_t Bands>
  void run(const move_plan& plan) const {
    const band_view<Bands> bands(plan);
    const reciprocal inverse = plan.inverse;
    const std::size_t n = plan.n;
    std::uint8_t* out = rows;
    for (const std::uint64_t index : indexes) {
      std::uint64_t fraction = inverse.fraction(index);
      std::uint64_t odd = 0;
      store_move(bands.template multiply<Shape, Bands>(fraction, odd), out);
      out += n;
    }
  }
};

template <std::ptrdiff_t Step>
struct fill_moves_job {
  std::uint64_t first;
  std::size_t rows;
  std::uint8_t* start;

  template <move_plan::form Shape, std::size_t Bands>
  void run(const move_plan& plan) const {
    const band_view<Bands> bands(plan);
    const std::uint64_t product = bands.products[Bands - 1];
    const std::size_t n = plan.n;
    std::uint8_t* out = start;
    for (std::uint64_t index = first, left = rows; left > 0;) {
      std::uint64_t fraction = plan.inverse.fraction(index);
      std::uint64_t odd = 0;
      const move_row outer = bands.template multiply<Shape, Bands - 1>(fraction, odd);
      const std::uint64_t value = take_digit(fraction, product);
      const move_plan::move* next = bands.moves[Bands - 1] + (odd * product) + value;
      std::uint64_t size = std::min(Step > 0 ? product - value : value + 1, left);
      left -= size;
      index += size * static_cast<std::uint64_t>(Step);
      std::ptrdiff_t at = 0;
      for (; size >= 4; size -= 4) {
        for (int r = 0; r < 4; ++r, at += Step, out += n)
          store_move(bands.template times<Shape>(outer, load_move(next[at].data())), out);
      }
      for (; size > 0; --size, at += Step, out += n)
        store_move(bands.template times<Shape>(outer, load_move(next[at].data())), out);
    }
  }
};

/// Returns false if an item is missing from a row. A whole row is slow to load just after its bytes
/// are stored, so all are stored first.
template <std::size_t Size>
bool invert_each(std::size_t n, std::array<move_plan::move, Size>& rows) {
  const std::array<move_plan::move, Size> given = rows;
  for (std::size_t place = 0; place < n; ++place) {
    for (std::size_t r = 0; r < Size; ++r)
      rows[r][given[r][place]] = static_cast<std::uint8_t>(place);
  }
  bool whole = true;
  for (std::size_t r = 0; r < Size; ++r) {
    whole &= is_same_move(compose(load_move(given[r].data()), load_move(rows[r].data())),
                          load_move(band_view<1>::unmoved.data()));
  }
  return whole;
}

/// A batch goes through each band together, since one row is a long chain of look-ups.
template <std::size_t Size>
bool rank_moves_batch(const move_plan& plan, const std::uint8_t* rows,
                      std::span<std::uint64_t, Size> indexes) {
  const bool sweeps = plan.shape == move_plan::form::sweeps;
  std::array<move_plan::move, Size> left;
  std::array<std::array<std::uint16_t, Size>, 6> values;
  bool fits = true;
  for (std::size_t r = 0; r < Size; ++r)
    fits &= start_undoing(rows + (r * plan.n), plan.n, left[r].data());
  // The inverse row is the inverse moves in the other sequence, and shows where each item is.
  if (sweeps) fits &= invert_each(plan.n, left);
  const std::size_t bands = plan.bands.size();
  for (std::size_t step = 0; step < bands; ++step) {
    const std::size_t b = plan.shape == move_plan::form::first_outermost ? step : bands - 1 - step;
    const auto [one, two, three] = plan.bands[b].shown_by;
    const std::uint16_t* value_of = plan.bands[b].values.data();
    const move_plan::move* undoings = plan.bands[b].undoings.data();
    for (std::size_t r = 0; r < Size; ++r) {
      const std::uint16_t value =
          value_of[(left[r][one] | (left[r][two] << 4U) | (left[r][three] << 8U)) % 4'096];
      values[b][r] = value;
      store_move(compose(load_move(undoings[value].data()), load_move(left[r].data())),
                 left[r].data());
    }
  }
  for (std::size_t r = 0; r < Size; ++r)
    fits &= is_same_move(load_move(left[r].data()), load_move(plan.first_row.data()));
  std::ranges::fill(indexes, 0);
  for (std::size_t b = 0; b < bands; ++b) {
    const std::uint64_t product = plan.bands[b].product;
    const std::uint16_t* after_odd = plan.bands[b].after_odd.data();
    for (std::size_t r = 0; r < Size; ++r) {
      const std::uint64_t even = values[b][r];
      const std::uint64_t change = sweeps ? (after_odd[even] - even) * (indexes[r] % 2) : 0;
      indexes[r] = (indexes[r] * product) + even + change;
    }
  }
  return fits;
}

inline bool rank_moves(const move_plan& plan, const std::uint8_t* rows,
                       std::span<std::uint64_t> indexes) {
  bool fits = true;
  constexpr std::size_t batch = 16;
  std::size_t r = 0;
  for (; r + batch <= indexes.size(); r += batch)
    fits &= rank_moves_batch(plan, rows + (r * plan.n), indexes.subspan(r).first<batch>());
  for (; r < indexes.size(); ++r)
    fits &= rank_moves_batch(plan, rows + (r * plan.n), indexes.subspan(r).first<1>());
  return fits;
}

inline void unrank_moves(const move_plan& plan, std::span<const std::uint64_t> indexes,
                         std::uint8_t* rows) {
  by_form(plan, unrank_moves_job{indexes, rows});
}

inline void fill_moves(const move_plan& plan, std::uint64_t first, bool forward, std::size_t rows,
                       std::uint8_t* out) {
  if (forward) return by_form(plan, fill_moves_job<1>{first, rows, out});
  by_form(plan, fill_moves_job<-1>{first, rows, out});
}

/// One round of the keyed shuffle on many values. The compiler makes vector code of it.
inline void scramble(std::uint64_t key, std::size_t bits, const std::uint64_t* __restrict others,
                     std::uint64_t* __restrict halves, std::size_t size) {
  const std::size_t dropped = 64 - bits;
  for (std::size_t i = 0; i < size; ++i)
    halves[i] = (halves[i] + (mix(key ^ others[i]) >> dropped)) & (UINT64_MAX >> dropped);
}
