// k of a multiset in ascending order. Term i of a series counts the choices of i items from some
// symbols; a symbol with c copies multiplies it by 1 + x + ... + x^c, which is (1 - x^(c+1)) / (1 -
// x).

#include <algorithm>
#include <numeric>
#include <vector>

#include <permdex/limits.hpp>

#include "arithmetic/word_series.hpp"
#include "automaton/supplies.hpp"
#include "base/watch.hpp"
#include "families/multiset.hpp"
#include "families/table.hpp"

namespace permdex::detail {
namespace {

void add_symbol(std::span<integer> series, std::size_t copies) {
  for (std::size_t i = series.size(); i-- > copies + 1;) series[i] -= series[i - copies - 1];
  for (std::size_t i = 1; i < series.size(); ++i) series[i] += series[i - 1];
}

void remove_symbol(std::span<integer> series, std::size_t copies) {
  for (std::size_t i = series.size(); i-- > 1;) series[i] -= series[i - 1];
  for (std::size_t i = copies + 1; i < series.size(); ++i) series[i] += series[i - copies - 1];
}

class distinct_combinations final : public multiset {
 public:
  distinct_combinations(std::vector<std::uint32_t>&& counts, word_series choices)
      : multiset(std::move(counts), std::span<const integer>{choices}),
        choices_(std::move(choices)),
        from_(std::size_t{symbols()} + 1) {
    std::inclusive_scan(this->counts().rbegin(), this->counts().rend(), from_.rbegin() + 1);
  }

  [[nodiscard]] bool draws_an_index() const override { return true; }

  void unrank(const integer& index, rows_out row) const override {
    integer rest = index;
    descend([&](std::size_t place, std::uint32_t symbol, const integer& ways) {
      const bool is_within = rest < ways;
      if (!is_within) rest -= ways;
      row.set(place, symbol);
      return is_within;
    });
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    row_buffer entries = checked_row(row);
    std::ranges::sort(entries);
    integer index;
    descend([&](std::size_t place, std::uint32_t symbol, const integer& ways) {
      if (entries[place] != symbol) index += ways;
      return entries[place] == symbol;
    });
    return index;
  }

  void step(row_span state, bool forward) const override {
    for (std::size_t place = width(); place-- > 0;) {
      if (forward ? raise(state, place) : lower(state, place)) return;
    }
  }
  [[nodiscard]] std::size_t jump_cost() const override { return symbols() * width(); }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    std::uint32_t symbol = symbols() - 1;
    for (std::size_t left = 1; left <= width() - depth; ++left) {
      while (from_[symbol] < left) --symbol;
      state[width() - left] = symbol;
    }
  }

 private:
  /// Asks `take(place, symbol, ways)` about each symbol that could come next, in order, with the
  /// number of rows that it leads to.
  template <class Take>
  void descend(Take take) const {
    word_series later = choices_;
    std::size_t left = width();
    for (std::uint32_t symbol = 0; left > 0; ++symbol) {
      checkpoint();
      integer ways = later[left];
      remove_symbol({later.data(), left + 1}, counts()[symbol]);
      // The rows that take no more of this symbol are the last of those that are left.
      while (left > 0 && (ways -= later[left]) > 0 && take(width() - left, symbol, ways)) --left;
    }
  }

  bool raise(row_span row, std::size_t place) const {
    std::uint32_t symbol = row[place] + 1;
    if (from_[symbol] < width() - place) return false;
    for (std::size_t used = 0; place < width(); ++place, ++used) {
      for (; used == counts()[symbol]; used = 0) ++symbol;
      row[place] = symbol;
    }
    return true;
  }

  bool lower(row_span row, std::size_t place) const {
    const std::uint32_t least = place == 0 ? 0 : row[place - 1];
    for (std::uint32_t symbol = row[place]; symbol-- > least;) {
      const std::size_t copies = counts()[symbol];
      if (copies == 0 || (copies <= place && row[place - copies] == symbol)) continue;
      row[place] = symbol;
      last_with_prefix(row, place + 1);
      return true;
    }
    return false;
  }

  word_series choices_;
  std::vector<std::uint32_t> from_;  // the copies of each symbol and all later ones
};

std::shared_ptr<const numbering> make_distinct_combinations(const description& shape) {
  check_limit("k for distinct combinations", shape.width, limits::combination_width);
  check_limit("k times the number of different items", integer{shape.width} * shape.symbols(),
              limits::distinct_combination_terms);
  word_series choices(shape.width + 1, 0);
  choices[0] = 1;
  for (const std::uint32_t copies : shape.sizes) {
    checkpoint();
    add_symbol(choices, copies);
  }
  return std::make_shared<distinct_combinations>(std::vector(shape.sizes), std::move(choices));
}

}  // namespace

constexpr family distinct_combinations_family{.name = "distinct_combinations",
                                              .make = make_distinct_combinations,
                                              .supply = make_sorted_supply,
                                              .sizes = family::sized_by::counts,
                                              .sorted = true,
                                              .picks_freely = true};

}  // namespace permdex::detail
