// One item from each of several lists. A row is its own index in mixed radix.

#include <algorithm>
#include <vector>

#include "arithmetic/fraction.hpp"
#include "arithmetic/mixed_radix.hpp"
#include "arithmetic/products.hpp"
#include "automaton/supplies.hpp"
#include "families/table.hpp"
#include "numbering/blocks.hpp"
#include "numbering/description.hpp"
#include "numbering/row_checks.hpp"
#include "numbering/suffixes.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// The size of the list at each place.
struct place_sizes {
  place_sizes(const_row_span lists, std::size_t width)
      : sizes(in_turn(lists, width)), radix(radices::of(sizes)) {}

  static std::vector<std::uint32_t> in_turn(const_row_span lists, std::size_t width) {
    std::vector<std::uint32_t> sizes(width);
    for (std::size_t place = 0; place < width; ++place) sizes[place] = lists[place % lists.size()];
    return sizes;
  }

  std::vector<std::uint32_t> sizes;
  mixed_radix radix;
};

std::optional<std::uint64_t> word_count_of(const description& shape) {
  if (shape.width == 0) return 1;
  const std::optional<std::uint64_t> once = product_word(shape.sizes);
  std::uint64_t count = 1;
  for (std::size_t left = shape.width / shape.sizes.size(); left > 0 && once != 1U; --left) {
    if (!once || __builtin_mul_overflow(count, *once, &count)) return std::nullopt;
  }
  return count;
}

class product final : public numbering, public stepper {
 public:
  explicit product(const description& shape)
      : numbering(shape.symbols(), shape.width, word_count_of(shape)),
        stepper(this),
        lists_(shape.sizes) {
    // A chain can have many wide parts, of which it uses few.
    if (width() <= 1'000) static_cast<void>(places());
    if (word_count() && reciprocal::serves(*word_count())) inverse_.emplace(*word_count());
  }

  void unrank(const integer& index, rows_out row) const override {
    if (inverse_) return unrank_many(std::array{index.to_uint64()}, row);
    row_buffer digits(width());
    places().radix.to_digits(index, digits);
    row.store(digits.data(), width());
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    if (std::array<std::uint64_t, 1> index{}; word_count() && rank_words(row, index))
      return index[0];
    row_buffer digits(width());
    row.load(digits);
    check_lists(digits, sizes());
    return places().radix.to_index(digits);
  }

  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override {
    if (!inverse_) return numbering::unrank_many(indexes, rows);
    rows.visit([inverse = *inverse_, sizes = sizes(), indexes]<class T>(T* entry) {
      for (const std::uint64_t index : indexes) {
        std::uint64_t fraction = inverse.fraction(index);
        for (const std::uint32_t size : sizes)
          *entry++ = static_cast<T>(take_digit(fraction, size));
      }
    });
  }

  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override {
    if (!word_count() || !rank_words(rows, indexes)) numbering::rank_many(rows, indexes);
  }

  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  void draw(word_source words, rows_out row) const override { draw_digits(words, sizes(), row); }

  void step(row_span state, bool forward) const override {
    (forward ? increment : decrement)(places().radix.places(), state);
  }
  [[nodiscard]] std::size_t jump_cost() const override { return inverse_ ? 2 : 24; }

  void walk(row_span state, rows_out out, std::size_t rows) const override {
    if (rows < least_block_rows || !has_suffixes()) return stepper::walk(state, out, rows);
    const std::size_t first = width() - suffixes().suffix_width();
    walk_suffixes(*this, suffixes(), state, out, rows, [&](const_row_span row) {
      std::size_t number = 0;
      for (std::size_t place = first; place < row.size(); ++place)
        number = (number * sizes()[place]) + row[place];
      return number;
    });
  }
  void prepare() const override {
    if (has_suffixes()) static_cast<void>(suffixes());
  }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    for (std::size_t place = depth; place < width(); ++place) state[place] = sizes()[place] - 1;
  }

 private:
  [[nodiscard]] integer big_count() const override {
    return power(product_of(lists_), width() / lists_.size());
  }

  [[nodiscard]] const place_sizes& places() const {
    return places_.get([&] { return place_sizes(lists_, width()); });
  }
  [[nodiscard]] const_row_span sizes() const { return places().sizes; }

  /// Returns false if a row is outside the space.
  [[nodiscard]] bool rank_words(rows_in rows, std::span<std::uint64_t> indexes) const {
    return rows.visit([sizes = sizes(), indexes](const auto* entry) {
      std::uint64_t faults = 0;  // in the top bit
      for (std::uint64_t& result : indexes) {
        std::uint64_t index = 0;
        for (const std::uint64_t size : sizes) {
          faults |= size - 1 - *entry;
          index = (index * size) + *entry++;
        }
        result = index;
      }
      return faults <= INT64_MAX;
    });
  }

  [[nodiscard]] bool has_suffixes() const { return suffix_table::serves(symbols(), width()); }

  [[nodiscard]] const suffix_table& suffixes() const {
    return suffixes_.get([&] {
      // Enough to make the cost of starting a block small.
      constexpr std::size_t most_rows = 4'096;
      std::size_t last = 1;
      std::size_t rows = sizes().back();
      while (last < std::min(width(), suffix_table::most_suffix_width) &&
             rows * sizes()[width() - 1 - last] <= most_rows) {
        rows *= sizes()[width() - ++last];
      }
      suffix_table made(width(), last);
      std::vector<std::uint32_t> digits(last);
      for (made.append(digits); made.size() < rows; made.append(digits))
        increment(radices::of(sizes().last(last)), digits);
      return made;
    });
  }

  std::vector<std::uint32_t> lists_;
  lazy<place_sizes> places_;
  std::optional<reciprocal> inverse_;
  lazy<suffix_table> suffixes_;
};

std::shared_ptr<const numbering> make_product(const description& shape) {
  return std::make_shared<product>(shape);
}

}  // namespace

constexpr family product_family{.name = "product",
                                .make = make_product,
                                .supply = make_endless_supply,
                                .sizes = family::sized_by::lists,
                                .reuses = true,
                                .picks_freely = true,
                                .is_quick = true};
constexpr family with_replacement_family{.name = "permutations_with_replacement",
                                         .make = make_product,
                                         .supply = make_endless_supply,
                                         .reuses = true,
                                         .picks_freely = true,
                                         .is_quick = true};

}  // namespace permdex::detail
