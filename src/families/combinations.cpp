// k of n in ascending order, with or without repeats. Adding its place to each entry of a row with
// repeats gives a row of n + k - 1 without, so both are one numbering.
//
// An entry's `room` is how much larger it could be. With j places left, counting its own, an entry
// of room r has C(r + j - 1, j) later rows that share the entries before it.

#include <algorithm>
#include <vector>

#include <permdex/limits.hpp>

#include "arithmetic/binomial_cursor.hpp"
#include "arithmetic/fixed_words.hpp"
#include "arithmetic/products.hpp"
#include "automaton/supplies.hpp"
#include "base/on_demand.hpp"
#include "base/watch.hpp"
#include "families/table.hpp"
#include "numbering/blocks.hpp"
#include "numbering/description.hpp"
#include "numbering/row_checks.hpp"
#include "numbering/suffixes.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// C(room + j - 1, j), for each j from 1 and each room up to the most.
template <class Word>
class later_rows {
 public:
  later_rows(std::size_t most_places, std::size_t most_room)
      : rooms_(most_room + 1), counts_(most_places * rooms_) {
    for (std::size_t at = 0; at < counts_.size(); ++at) {
      if (at % rooms_ > 0)
        counts_[at] = counts_[at - 1] + (at < rooms_ ? Word{1} : counts_[at - rooms_]);
    }
  }

  [[nodiscard]] const Word* by_room(std::size_t places_left) const {
    return &counts_[(places_left - 1) * rooms_];
  }

 private:
  std::size_t rooms_;
  std::vector<Word> counts_;
};

class combinations final : public numbering, public stepper {
 public:
  /// Each entry is at least `rise` more than the one before: 1, or 0 for repeats.
  combinations(std::uint32_t n, std::size_t k, std::uint32_t rise, std::uint32_t pool)
      : numbering(n, k, binomial_word(pool, k)),
        stepper(this),
        rise_(rise),
        most_room_(static_cast<std::uint32_t>(pool - k)) {
    // So small that one jump does not feel it, and that the count is below 2^87.
    constexpr std::size_t most_tabled = 2'048;
    const bool is_small = k * (std::size_t{most_room_} + 1) <= most_tabled;
    if (is_small && word_count()) table_.emplace(k, most_room_);
    if (word_count()) return;
    if (is_small) wide_table_.emplace(k, most_room_);
    limit_indexing({"k for counting and indexing combinations", limits::combination_width});
    if (most_room_ > limits::dense_combination_room)
      limit_indexing({"k for counting and indexing combinations of this many items",
                      limits::sparse_combination_width});
  }

  void unrank(const integer& index, rows_out row) const override {
    if (table_) return unrank_many(std::array{index.to_uint64()}, row);
    integer later = count() - 1 - index;
    if (wide_table_)
      return row.visit(
          [&](auto* data) { write_row(*wide_table_, limb_access::low_two(later), data); });
    if (const auto* table = widest_table())
      return row.visit([&](auto* data) { write_row(*table, to_fixed(later), data); });
    for_each_place([&](std::size_t place, binomial_cursor& term) {
      term.lower_top_within(later);
      later -= term.value();
      row.set(place,
              largest(place) - static_cast<std::uint32_t>(term.top() + 1 - (width() - place)));
    });
  }

  [[nodiscard]] integer rank(rows_in row) const override {
    row_buffer entries(width());
    row.load(entries);
    if (!is_ascending(entries.data())) {
      std::ranges::sort(entries);
      (rise_ > 0 ? check_permutation : check_entries)(entries, symbols());
    }
    if (table_) return *word_count() - 1 - count_later(*table_, entries.data(), 0);
    if (wide_table_) return count() - 1 - count_later(*wide_table_, entries.data(), 0);
    if (const auto* table = widest_table())
      return count() - 1 - to_integer(count_later(*table, entries.data(), 0));
    integer later;
    for_each_place([&](std::size_t place, binomial_cursor& term) {
      term.lower_top_to(std::uint64_t{largest(place)} - entries[place] + (width() - place) - 1);
      later += term.value();
    });
    return count() - 1 - later;
  }

  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override {
    if (!table_) return numbering::unrank_many(indexes, rows);
    rows.visit([&](auto* row) {
      for (const std::uint64_t index : indexes)
        write_row(*table_, *word_count() - 1 - index, std::exchange(row, row + width()));
    });
  }

  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override {
    const auto rank_ascending = [&](const auto* row) {
      for (std::uint64_t& index : indexes) {
        if (!is_ascending(row)) return false;
        index = *word_count() - 1 - count_later(*table_, std::exchange(row, row + width()), 0);
      }
      return true;
    };
    if (!table_ || !rows.visit(rank_ascending)) numbering::rank_many(rows, indexes);
  }

  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  void draw(word_source words, rows_out row) const override {
    row_buffer entries(width());
    draw_permutation(words, static_cast<std::uint32_t>(most_room_ + width()), width(),
                     entries.data());
    std::ranges::sort(entries);
    for (std::uint32_t place = 0; place < width(); ++place)
      row.set(place, entries[place] - (place * (1 - rise_)));
  }

  void step(row_span state, bool forward) const override {
    std::size_t place = width() - 1;
    if (forward) {
      while (state[place] == largest(place)) --place;
      ++state[place];
      while (++place < width()) state[place] = state[place - 1] + rise_;
    } else {
      while (place > 0 && state[place] == state[place - 1] + rise_) --place;
      --state[place];
      last_with_prefix(state, place + 1);
    }
  }
  [[nodiscard]] std::size_t jump_cost() const override { return table_ ? 8 : 100 * width(); }

  void walk(row_span state, rows_out out, std::size_t rows) const override {
    if (rows < least_block_rows || !has_suffixes()) return stepper::walk(state, out, rows);
    const ends& made = suffixes();
    walk_suffixes(*this, made.table, state, out, rows, [&](const_row_span row) {
      return made.table.size() - 1 -
             count_later(made.later, row.data(), width() - made.table.suffix_width());
    });
  }
  void prepare() const override {
    if (has_suffixes()) static_cast<void>(suffixes());
  }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    for (std::size_t place = depth; place < width(); ++place) state[place] = largest(place);
  }

 private:
  /// The last entries of the first rows. Those that can follow a later prefix are an end of them.
  struct ends {
    suffix_table table;
    later_rows<std::uint64_t> later;
  };

  [[nodiscard]] integer big_count() const override {
    check_indexable();
    return binomial(most_room_ + width(), width());
  }

  [[nodiscard]] const later_rows<uint256>* widest_table() const {
    return widest_table_.get(tuning::jump, [&](std::uint64_t /*paid*/) {
      const bool serves =
          width() * (most_room_ + std::size_t{1}) * sizeof(uint256) <= limits::table_bytes / 8 &&
          count().bit_width() <= most_fixed_bits;
      return serves ? std::make_unique<const later_rows<uint256>>(width(), most_room_) : nullptr;
    });
  }

  [[nodiscard]] std::uint32_t largest(std::size_t place) const {
    return most_room_ + (rise_ * static_cast<std::uint32_t>(place));
  }

  template <class T>
  [[nodiscard]] bool is_ascending(const T* row) const {
    std::uint64_t least = 0;
    bool ascending = true;
    for (std::size_t place = 0; place < width(); least = std::uint64_t{row[place++]} + rise_)
      ascending &= row[place] >= least;
    return ascending && (width() == 0 || row[width() - 1] < symbols());
  }

  /// Writes the row that has this many after it.
  template <class Word, class T>
  void write_row(const later_rows<Word>& table, Word later, T* row) const {
    std::uint32_t room = most_room_;
    for (std::size_t place = 0; place < width(); ++place) {
      const Word* terms = table.by_room(width() - place);
      if constexpr (std::is_same_v<Word, uint256>) {
        if (room > 8 * width())
          room = static_cast<std::uint32_t>(std::upper_bound(terms, terms + room, later) - terms);
      }
      while (later < terms[room]) --room;
      later -= terms[room];
      row[place] = static_cast<T>(largest(place) - room);
    }
  }

  /// The later rows that share the entries before `first`.
  template <class Word, class T>
  [[nodiscard]] Word count_later(const later_rows<Word>& table, const T* row,
                                 std::size_t first) const {
    Word later{};
    for (std::size_t place = first; place < width(); ++place)
      later += table.by_room(width() - place)[largest(place) - row[place]];
    return later;
  }

  /// Gives `settle` each place's term, no lower than it has to go.
  template <class Settle>
  void for_each_place(Settle settle) const {
    binomial_cursor term(most_room_ + width(), width(), count());
    for (std::size_t place = 0; place < width(); ++place) {
      checkpoint_at(place);
      if (place > 0) term.lower_both();
      settle(place, term);
    }
  }

  [[nodiscard]] bool has_suffixes() const { return suffix_table::serves(symbols(), width()); }

  [[nodiscard]] const ends& suffixes() const {
    return suffixes_.get([&] {
      const auto rows_of = [&](std::size_t places) {
        return binomial(most_room_ + places, places);
      };
      std::size_t places = 1;
      while (places < std::min(width(), suffix_table::most_suffix_width) &&
             rows_of(places + 1) * (places + 1) <= suffix_table::most_bytes) {
        ++places;
      }
      ends made{.table = suffix_table(width(), places), .later = {places, most_room_}};
      std::vector<std::uint32_t> row(width());
      for (std::uint32_t place = 0; place < width(); ++place) row[place] = place * rise_;
      made.table.append(std::span{row}.last(places));
      for (auto left = rows_of(places).to_uint64() - 1; left > 0; --left) {
        step(row, true);
        made.table.append(std::span{row}.last(places));
      }
      return made;
    });
  }

  std::uint32_t rise_;
  std::uint32_t most_room_;
  std::optional<later_rows<std::uint64_t>> table_;
  std::optional<later_rows<uint128>> wide_table_;
  on_demand<later_rows<uint256>> widest_table_;
  lazy<ends> suffixes_;
};

std::shared_ptr<const numbering> make_combinations(const description& shape) {
  const bool repeats = shape.kind->reuses && shape.width > 0;
  const std::uint64_t pool = shape.symbols() + (repeats ? shape.width - 1 : 0);
  check_limit("n + k - 1", pool, limits::items);
  return std::make_shared<combinations>(shape.symbols(), shape.width, repeats ? 0 : 1,
                                        static_cast<std::uint32_t>(pool));
}

}  // namespace

constexpr family combinations_family{.name = "combinations",
                                     .make = make_combinations,
                                     .supply = make_sorted_supply,
                                     .by_value = &distinct_combinations_family,
                                     .sorted = true,
                                     .picks_freely = true};
constexpr family combinations_with_replacement_family{.name = "combinations_with_replacement",
                                                      .make = make_combinations,
                                                      .supply = make_sorted_supply,
                                                      .reuses = true,
                                                      .sorted = true,
                                                      .picks_freely = true};

}  // namespace permdex::detail
