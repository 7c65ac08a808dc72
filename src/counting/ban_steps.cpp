// Jumps where the bans join places and items into paths and rings, by additions alone.
//
// By inclusion and exclusion, the number of rows is a linear function L of the product of the
// pieces' matching polynomials. Those are Chebyshev's, and with t = z + 1/z and y = 1/z^2 they are
// (1 - y^(v + 1)) / (1 - y) for a path of v nodes, and 1 + y^v for a ring. A jump keeps L(product
// times y^s) for each s. Multiplying or dividing the product by a binomial is then one pass over
// those, and filling a place moves s on by one. The words wrap, which is exact for a count that
// fits.

#include "counting/ban_steps.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "arithmetic/fixed_words.hpp"
#include "counting/ban_paths.hpp"
#include "counting/free_places.hpp"

namespace permdex::detail {
namespace {

/// L(product times y^s), from s = 0 up to the last that is not always 0.
template <class Word>
class shifted_counts {
 public:
  explicit shifted_counts(std::span<Word> values) : values_(values) {}

  /// Of the product by 1 - y^power.
  void multiply(std::size_t power) {
    for (std::size_t s = power; s < values_.size(); ++s) values_[s - power] -= values_[s];
  }
  void divide(std::size_t power) {
    for (std::size_t s = values_.size(); s-- > power;) values_[s - power] += values_[s];
  }
  /// The same for a power of 1, with the sum in a register.
  void add_up() {
    Word sum{};
    for (std::size_t s = values_.size(); s-- > 0;) values_[s] = sum += values_[s];
  }
  /// By 1 + y^power.
  void multiply_by_ring(std::size_t power) {
    for (std::size_t s = power; s < values_.size(); ++s) values_[s - power] += values_[s];
  }
  void divide_by_ring(std::size_t power) {
    for (std::size_t s = values_.size(); s-- > power;) values_[s - power] -= values_[s];
  }

  /// After add_up(): takes the node out of its piece.
  void remove(const ban_paths::standing& node) {
    multiply(node.before + 1U);
    if (node.is_in_ring) return divide_by_ring(node.before + 1U);
    multiply(node.after + 1U);
    divide(node.before + node.after + 2U);
  }

  /// The first value that remove() would leave.
  [[nodiscard]] Word without(const ban_paths::standing& node) const {
    const std::size_t before = node.before + 1U;
    if (node.is_in_ring) {
      const Word change = sum_from(2 * before, 2 * before) - sum_from(before, 2 * before);
      return values_[0] + change + change;
    }
    const std::size_t stride = before + node.after + 1U;
    const Word whole = sum_from(stride, stride);
    return values_[0] + whole + whole - sum_from(before, stride) -
           sum_from(stride - before, stride);
  }

 private:
  [[nodiscard]] Word sum_from(std::size_t s, std::size_t stride) const {
    Word sum{};
    for (; s < values_.size(); s += stride) sum += values_[s];
    return sum;
  }

  std::span<Word> values_;
};

/// With no bans, so that each node is a path of its own: 1 + y.
std::vector<uint256> counts_with_no_bans(std::size_t places, std::size_t items) {
  std::vector<uint256> values(places + 1);
  uint256 rows{1};
  for (std::size_t left = 0; left <= places; ++left) {
    shifted_counts<uint256> later(std::span{values}.last(left));
    later.multiply_by_ring(1);
    later.multiply_by_ring(1);
    values[places - left] = rows;
    rows = rows * std::uint64_t{items - places + left + 1};
  }
  return values;
}

class ban_steps final : public step_table {
 public:
  ban_steps(const rule_set& rules, ban_paths paths)
      : places_(rules),
        paths_(std::move(paths)),
        start_(counts_with_no_bans(places_.size(), paths_.items())) {
    shifted_counts<uint256> counts(start_);
    paths_.for_each_piece([&](std::size_t nodes, bool is_ring) {
      for (std::size_t node = 0; node < nodes; ++node) counts.divide_by_ring(1);
      if (is_ring) return counts.multiply_by_ring(nodes);
      counts.multiply(nodes + 1);
      counts.add_up();
    });
  }

  void unrank(const integer& index, rows_out out) const override {
    row_buffer row = places_.model();
    ban_paths::remainder left(paths_);
    spend<uint256>(left, std::span<const uint256>{start_}, to_fixed(index), row);
    out.store(row.data(), row.size());
  }

  [[nodiscard]] std::optional<integer> rank(rows_in in) const override {
    row_buffer row = places_.model();
    in.load(row);
    if (!places_.keeps_pins(row)) return std::nullopt;
    ban_paths::remainder left(paths_);
    const auto index = gather<uint256>(left, std::span<const uint256>{start_}, row);
    return index ? std::optional{to_integer(*index)} : std::nullopt;
  }

 private:
  template <class Word>
  using words = small_buffer<Word, 32>;

  template <class Word, class Wider>
  static words<Word> copy_of(std::span<const Wider> values) {
    words<Word> copy(values.size());
    std::ranges::transform(values, copy.begin(),
                           [](const Wider& value) { return static_cast<Word>(value); });
    return copy;
  }

  /// Offers the next place's items in ascending order, until `is_next(place, symbol, its rows)`,
  /// and takes that one. False if none is next.
  template <class Word, class IsNext>
  [[gnu::always_inline]] bool take(ban_paths::remainder& left, std::span<Word>& values,
                                   IsNext is_next) const {
    const std::size_t at = start_.size() - values.size();
    values = values.subspan(1);
    shifted_counts<Word> counts(values);
    counts.add_up();
    counts.remove(left.take_place(at));
    counts.add_up();
    // Many items stand alike: most often, alone.
    std::optional<ban_paths::standing> last;
    Word rows{};
    const auto taken = left.take_item(at, [&](std::size_t symbol, ban_paths::standing item) {
      if (std::exchange(last, item) != item) rows = counts.without(item);
      return is_next(places_[at], static_cast<std::uint32_t>(symbol), rows);
    });
    if (taken) counts.remove(*taken);
    return taken.has_value();
  }

  template <class Word, class Wider>
  void spend(ban_paths::remainder& left, std::span<const Wider> earlier, Word rest,
             row_span row) const {
    if constexpr (bits_of<Word> > 64) {
      if (fits_narrower(static_cast<Word>(earlier[0])))
        return spend(left, earlier, static_cast<narrower<Word>>(rest), row);
    }
    words<Word> own = copy_of<Word>(earlier);
    for (std::span<Word> values = own; values.size() > 1;) {
      if constexpr (bits_of<Word> > 64) {
        if (fits_narrower(values[0]))
          return spend(left, std::span<const Word>{values}, static_cast<narrower<Word>>(rest), row);
      }
      take(left, values, [&](std::size_t place, std::uint32_t symbol, const Word& rows) {
        row[place] = symbol;
        if (rest < rows) return true;
        rest -= rows;
        return false;
      });
    }
  }

  template <class Word, class Wider>
  std::optional<Word> gather(ban_paths::remainder& left, std::span<const Wider> earlier,
                             const_row_span row) const {
    words<Word> own = copy_of<Word>(earlier);
    Word sum{};
    for (std::span<Word> values = own; values.size() > 1;) {
      if constexpr (bits_of<Word> > 64) {
        if (fits_narrower(values[0])) {
          const auto rest = gather<narrower<Word>>(left, std::span<const Word>{values}, row);
          return rest ? std::optional{sum + Word{*rest}} : std::nullopt;
        }
      }
      const auto is_next = [&](std::size_t place, std::uint32_t symbol, const Word& rows) {
        if (symbol != row[place]) sum += rows;
        return symbol == row[place];
      };
      if (!take(left, values, is_next)) return std::nullopt;
    }
    return sum;
  }

  free_places places_;
  ban_paths paths_;
  std::vector<uint256> start_;
};

}  // namespace

std::unique_ptr<const step_table> make_ban_steps(const rule_set& rules) {
  std::optional<ban_paths> paths = ban_paths::find(rules);
  return paths ? std::make_unique<ban_steps>(rules, *std::move(paths)) : nullptr;
}

}  // namespace permdex::detail
