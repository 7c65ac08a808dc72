#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <ranges>
#include <span>
#include <string_view>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/detail/number_list.hpp>
#include <permdex/detail/picks.hpp>
#include <permdex/detail/rows_ref.hpp>
#include <permdex/detail/word_source.hpp>
#include <permdex/generator.hpp>
#include <permdex/group_options.hpp>
#include <permdex/integer.hpp>
#include <permdex/order.hpp>
#include <permdex/questions.hpp>
#include <permdex/rule.hpp>

namespace permdex {

class space;

namespace detail {
class selection;
struct space_access;

/// The width, or 0 if the items are too few for a row: it can then be past any limit.
PERMDEX_API std::size_t drawn_width(const space& rows);
}  // namespace detail

/// A numbered list of rows that is never stored. A row is an arrangement written as positions in
/// the item list. A space is immutable, cheap to copy and safe to share between threads.
///
/// A buffer is a span, vector or array of std::uint8_t, std::uint16_t or std::uint32_t, with rows
/// packed one after another. Bad input throws std::out_of_range (an index), std::invalid_argument
/// (a row, a buffer's size or type) or std::length_error (past a limit).
class PERMDEX_API space {
 public:
  /// The ways to put k of n items in a row. k > n has none.
  [[nodiscard]] static space permutations(const integer& n, const integer& k,
                                          order which = order::lexicographic) {
    return of_items("permutations", n, k, which);
  }
  [[nodiscard]] static space permutations(const integer& n, order which = order::lexicographic) {
    return permutations(n, n, which);
  }
  /// The different rows of k symbols, with symbol s used at most counts[s] times.
  [[nodiscard]] static space distinct(const detail::symbol_counts& counts, const integer& k) {
    return of_sizes("distinct_permutations", counts, k);
  }
  [[nodiscard]] static space distinct(const detail::symbol_counts& counts) {
    return of_sizes("distinct_permutations", counts);
  }
  /// The permutations that leave no item in its place.
  [[nodiscard]] static space derangements(const integer& n) { return of_items("derangements", n); }
  /// k of n items, with none of the first k in its place.
  [[nodiscard]] static space derangements(const integer& n, const integer& k) {
    return of_items("derangements", n, k);
  }
  /// Seatings round a table: item 0 comes first, and rank() accepts any rotation.
  [[nodiscard]] static space circular(const integer& n) {
    return of_items("circular_permutations", n);
  }

  /// One item from each of several lists of these sizes; an entry is a position in its own list.
  [[nodiscard]] static space product(const detail::symbol_counts& sizes) {
    return of_sizes("product", sizes);
  }
  /// k of n items in a row, each any number of times.
  [[nodiscard]] static space permutations_with_replacement(const integer& n, const integer& k) {
    return of_items("permutations_with_replacement", n, k);
  }

  // A combination is written in ascending order, and rank() accepts its entries in any.

  [[nodiscard]] static space combinations(const integer& n, const integer& k) {
    return of_items("combinations", n, k);
  }
  [[nodiscard]] static space combinations_with_replacement(const integer& n, const integer& k) {
    return of_items("combinations_with_replacement", n, k);
  }
  /// With symbol s used at most counts[s] times.
  [[nodiscard]] static space distinct_combinations(const detail::symbol_counts& counts,
                                                   const integer& k) {
    return of_sizes("distinct_combinations", counts, k);
  }

  /// The ways to split n items into groups, as in `groups(12, {.size = 3})`. Entry i of a row is
  /// the group of item i. Groups with no names are numbered by their first members, and rank()
  /// accepts any other numbers up to n. Throws std::invalid_argument if the items cannot be split
  /// so.
  [[nodiscard]] static space groups(const integer& n, const group_options& options = {});

  // No move: a space that has been moved from stays usable.
  space(const space&) = default;
  space& operator=(const space&) = default;
  ~space() = default;

  [[nodiscard]] integer count() const;
  [[nodiscard]] bool empty() const;
  /// The entries in one row.
  [[nodiscard]] std::size_t width() const noexcept;
  /// Every entry is less than this.
  [[nodiscard]] std::uint32_t symbols() const noexcept;

  [[nodiscard]] std::vector<std::uint32_t> unrank(const integer& index) const;
  template <detail::position_range Row>
  void unrank(const integer& index, Row&& row) const {
    if (index.fits_uint64()) {
      unrank_word_into(index.to_uint64(), std::ranges::data(row), std::ranges::size(row));
    } else {
      unrank_into(index, std::ranges::data(row), std::ranges::size(row));
    }
  }

  template <detail::position_range Row = std::initializer_list<std::uint32_t>>
  [[nodiscard]] integer rank(const Row& row) const {
    return rank_of(std::ranges::data(row), std::ranges::size(row));
  }

  /// Fills the whole buffer with consecutive rows. They must all exist.
  template <detail::position_range Rows>
  void fill(const integer& first, Rows&& rows) const {
    fill_into(first, std::ranges::data(rows), std::ranges::size(rows));
  }

  /// One row for each index.
  template <detail::position_range Rows>
  void unrank_many(std::span<const std::uint64_t> indexes, Rows&& rows) const {
    unrank_many_into(indexes, std::ranges::data(rows), std::ranges::size(rows));
  }
  /// One index for each row. An index past 64 bits throws std::out_of_range.
  template <detail::position_range Rows>
  void rank_many(const Rows& rows, std::span<std::uint64_t> indexes) const {
    rank_many_of(std::ranges::data(rows), std::ranges::size(rows), indexes);
  }

  /// The rows that keep every rule, in the same order and numbered from 0 again. They are counted,
  /// not filtered, when first needed; row 0 and for_each can do without. The space must be in
  /// lexicographic order and whole: rules come before any slice, shard or shuffle. Rules that
  /// contradict each other give an empty space.
  [[nodiscard]] space where(std::vector<rule> rules) const;

  // These three ask about the rules, and the first two take no notice of a slice.

  /// Each rule that the row breaks, or with no row the list as given. It needs no count. Throws
  /// std::invalid_argument if the entries could make no row, as when one is repeated.
  template <detail::position_range Row = std::initializer_list<std::uint32_t>>
  [[nodiscard]] std::vector<breach> check(const Row& row) const {
    return check_row(std::ranges::data(row), std::ranges::size(row));
  }
  [[nodiscard]] std::vector<breach> check() const;
  /// If there is no row: rules that leave none, and of which none can be dropped.
  [[nodiscard]] rule_conflict conflict() const;
  /// The exact share of the rows that keep these rules too, such as a p-value.
  [[nodiscard]] decimal share(std::vector<rule> rules) const;
  /// How many rows have each value of a rule that has no range, such as `rule::swaps()`. The values
  /// ascend, and those that no row has are left out.
  [[nodiscard]] std::vector<value_count> distribution(const rule& statistic) const;

  // Each of these gives a space whose indexes start at 0 again.

  /// Rows first to last - 1.
  [[nodiscard]] space slice(const integer& first, const integer& last) const;
  /// Part i of m, counted from 0: floor(count * i / m) up to floor(count * (i + 1) / m).
  [[nodiscard]] space shard(const integer& i, const integer& m) const;
  /// Rows 0, step, 2 * step, ...
  [[nodiscard]] space stride(const integer& step) const;
  [[nodiscard]] space reversed() const;
  /// Every row once, in an order set by the seed. Pseudo-random, not for cryptography.
  [[nodiscard]] space shuffled(std::uint64_t seed) const;

  /// The index that a row has before any slice, shard, stride, reversal or shuffle.
  [[nodiscard]] integer true_index(const integer& index) const;

  /// How the rows are counted, such as "formula" or "decision diagram". This counts them. The words
  /// are for people, and a later release may change them.
  [[nodiscard]] std::string_view method() const;
  /// What a jump goes by now: the method, or a "decision diagram" or "jump table" that took over.
  [[nodiscard]] std::string_view jumps_by() const;
  /// Counts, and builds now the tables that use would bring later. That can take seconds. Slices of
  /// one space share them.
  void prepare() const;

  /// The same rows, but a draw or sample of them needs no count, and is only close to uniform
  /// unless an exact one is cheap. A later release may change the rows that a seed gives it.
  [[nodiscard]] space approximate() const;

  /// An exactly uniform row. Throws std::out_of_range if the space is empty.
  template <detail::bit_generator Generator, detail::position_range Row>
  void random(Generator&& source, Row&& row) const {
    auto* entries = std::ranges::data(row);
    const std::size_t size = std::ranges::size(row);
    if (size == short_shuffle_ && holds_short_shuffle(sizeof *entries)) {
      detail::draw_short_shuffles(source, entries, size, 1);
    } else {
      random_into(detail::word_source(source), entries, size);
    }
  }
  template <detail::bit_generator Generator = generator>
  [[nodiscard]] std::vector<std::uint32_t> random(Generator&& source = {}) const {
    std::vector<std::uint32_t> row(detail::drawn_width(*this));
    random(source, row);
    return row;
  }

  /// Fills the whole buffer with the rows that random() would give if called again and again.
  template <detail::bit_generator Generator, detail::position_range Rows>
  void random_many(Generator&& source, Rows&& rows) const {
    const std::size_t count = whole_rows(std::ranges::size(rows));
    auto* entries = std::ranges::data(rows);
    if (holds_short_shuffle(sizeof *entries))
      return detail::draw_short_shuffles(source, entries, short_shuffle_, count);
    random_many_into(detail::word_source(source), entries, count);
  }

  /// m different rows, exactly uniform and in random order.
  /// Throws std::invalid_argument if m is more than count().
  template <detail::bit_generator Generator = generator>
  [[nodiscard]] std::vector<std::vector<std::uint32_t>> sample(const integer& m,
                                                               Generator&& source = {}) const {
    return sample_with(m, detail::word_source(source));
  }

 private:
  friend detail::space_access;

  explicit space(detail::selection rows);

  // These take the name of a row in the library's table of families.
  static space of_items(std::string_view family, const integer& n,
                        const std::optional<integer>& k = {}, order which = order::lexicographic);
  static space of_sizes(std::string_view family, const detail::symbol_counts& sizes,
                        const std::optional<integer>& k = {});

  [[nodiscard]] bool holds_short_shuffle(std::size_t element_size) const {
    return short_shuffle_ != 0 && (element_size > 1 || short_shuffle_ <= 256);
  }
  /// Throws unless a buffer of this size holds whole rows.
  [[nodiscard]] std::size_t whole_rows(std::size_t size) const;
  void unrank_into(const integer& index, detail::rows_out row, std::size_t size) const;
  void unrank_word_into(std::uint64_t index, detail::rows_out row, std::size_t size) const;
  [[nodiscard]] integer rank_of(detail::rows_in row, std::size_t size) const;
  [[nodiscard]] std::vector<breach> check_row(detail::rows_in row, std::size_t size) const;
  void fill_into(const integer& first, detail::rows_out rows, std::size_t size) const;
  void unrank_many_into(std::span<const std::uint64_t> indexes, detail::rows_out rows,
                        std::size_t size) const;
  void rank_many_of(detail::rows_in rows, std::size_t size, std::span<std::uint64_t> indexes) const;
  void random_into(detail::word_source words, detail::rows_out row, std::size_t size) const;
  void random_many_into(detail::word_source words, detail::rows_out rows, std::size_t count) const;
  [[nodiscard]] std::vector<std::vector<std::uint32_t>> sample_with(
      const integer& m, detail::word_source words) const;

  std::shared_ptr<const detail::selection> rows_;
  /// The width if a draw is a short shuffle of all the items, which is done inline; otherwise 0.
  std::size_t short_shuffle_ = 0;
};

}  // namespace permdex
