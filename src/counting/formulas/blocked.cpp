// Each place picks from what is left of its block. With no equal items in a block the index is
// mixed radix again; with some, it is a multiset's.

#include <algorithm>
#include <functional>
#include <ranges>
#include <utility>

#include <permdex/limits.hpp>

#include "arithmetic/mixed_radix.hpp"
#include "arithmetic/products.hpp"
#include "counting/formulas/closed_forms.hpp"
#include "families/multiset_index.hpp"
#include "numbering/jobs.hpp"
#include "numbering/row_checks.hpp"
#include "orders/lehmer.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

/// A kind is one symbol in one block. Kinds are numbered block by block, and ascend within each.
struct block_contents {
  block_contents(const std::vector<std::uint32_t>& row, std::vector<std::uint32_t> block_of_place)
      : places(std::move(block_of_place)), choices(row.size()) {
    for (std::vector<std::uint32_t>* each : {&entries, &symbols, &copies})
      each->reserve(row.size());
    first_kinds.reserve(places.size() + 1);
    for (std::uint32_t block = 0; block < places.size(); ++block) {
      auto left = static_cast<std::uint32_t>(places.members(block).size());
      for (const std::uint32_t place : places.members(block)) {
        entries.push_back(row[place]);
        choices[place] = left--;
      }
      const row_span held = std::span{entries}.last(places.members(block).size());
      std::ranges::sort(held);
      first_kinds.push_back(static_cast<std::uint32_t>(symbols.size()));
      for (std::size_t at = 0; at < held.size(); ++at) {
        if (at == 0 || held[at] != held[at - 1]) {
          symbols.push_back(held[at]);
          copies.push_back(0);
        }
        ++copies.back();
      }
    }
    first_kinds.push_back(static_cast<std::uint32_t>(symbols.size()));
  }

  [[nodiscard]] bool has_copies() const { return symbols.size() < choices.size(); }
  /// A block's part of a table by kind.
  [[nodiscard]] const_row_span part(const_row_span by_kind, std::uint32_t block) const {
    return by_kind.subspan(first_kinds[block], first_kinds[block + 1] - first_kinds[block]);
  }

  [[nodiscard]] std::optional<std::uint64_t> word_count() const {
    std::uint64_t count = 1;
    for (std::uint32_t block = 0; block < places.size(); ++block) {
      const auto orderings = multinomial_word(part(copies, block));
      if (!orderings || __builtin_mul_overflow(count, *orderings, &count)) return std::nullopt;
    }
    return count;
  }

  item_classes places;
  std::vector<std::uint32_t> choices;  // by place: those of its block from it on
  std::vector<std::uint32_t> entries;  // block by block, each in ascending order
  std::vector<std::uint32_t> first_kinds;
  std::vector<std::uint32_t> symbols;
  std::vector<std::uint32_t> copies;
};

class in_blocks final : public numbering, public stepper {
 public:
  in_blocks(std::uint32_t symbols, block_contents&& blocks)
      : numbering(symbols, blocks.choices.size(), blocks.word_count()),
        stepper(this),
        blocks_(std::move(blocks)),
        radix_(radices::of(blocks_.choices)) {
    if (blocks_.has_copies())
      limit_indexing(
          {"the row width for counting and indexing a multiset", limits::distinct_width});
  }

  void unrank(const integer& index, rows_out out) const override {
    row_buffer kinds(width());
    if (blocks_.has_copies()) {
      unrank_multiset(blocks_.copies, width(), count(), index, kinds.data(), layout());
    } else {
      radix_.to_digits(index, kinds);
      recode_blocks(kinds, [&](std::uint32_t block, const_row_span digits, row_span picks) {
        lehmer_decode(static_cast<std::uint32_t>(digits.size()), digits, picks);
        for (std::uint32_t& pick : picks) pick += blocks_.first_kinds[block];
      });
    }
    for (std::uint32_t& kind : kinds) kind = blocks_.symbols[kind];
    out.store(kinds.data(), width());
  }

  [[nodiscard]] integer rank(rows_in in) const override {
    row_buffer kinds(width());
    in.load(kinds);
    row_buffer left(blocks_.copies);
    for (std::uint32_t place = 0; place < width(); ++place) {
      const const_row_span own = blocks_.part(blocks_.symbols, blocks_.places.of(place));
      const auto found = std::ranges::lower_bound(own, kinds[place]);
      const auto kind = static_cast<std::uint32_t>(std::to_address(found) - blocks_.symbols.data());
      if (found == own.end() || *found != kinds[place] || left[kind]-- == 0)
        fail<std::invalid_argument>("the row is not in the space");
      kinds[place] = kind;
    }
    if (blocks_.has_copies()) return rank_multiset(blocks_.copies, count(), kinds, layout());
    recode_blocks(kinds, [&](std::uint32_t block, row_span picks, row_span digits) {
      for (std::uint32_t& pick : picks) pick -= blocks_.first_kinds[block];
      lehmer_encode(static_cast<std::uint32_t>(picks.size()), picks, digits);
    });
    return radix_.to_index(kinds);
  }

  [[nodiscard]] jobs own_jobs() const override { return {this, nullptr}; }
  [[nodiscard]] bool has_quick_jumps() const override { return true; }

  void draw(word_source words, rows_out out) const override {
    row_buffer entries(blocks_.entries);
    out.visit([&]<class T>(T* row) {
      std::uint32_t* next = entries.data();
      for (std::uint32_t block = 0; block < blocks_.places.size(); ++block) {
        const const_row_span places = blocks_.places.members(block);
        shuffle(words, next, places.size());
        for (const std::uint32_t place : places) row[place] = static_cast<T>(*next++);
      }
    });
  }

  void step(row_span state, bool forward) const override {
    if (forward) return step_by(state, std::less{});
    step_by(state, std::greater{});
  }
  [[nodiscard]] std::size_t jump_cost() const override { return 2 * width(); }

  void last_with_prefix(row_span state, std::size_t depth) const override {
    for_each_tail(state, depth, [](auto tail) { std::ranges::sort(tail, std::greater{}); });
  }

 private:
  [[nodiscard]] integer big_count() const override {
    check_indexable();
    return multinomial(blocks_.places.counts(), blocks_.copies);
  }

  [[nodiscard]] symbol_blocks layout() const {
    return {blocks_.places.of_each(), blocks_.first_kinds};
  }

  /// Replaces each block's entries by what `recode(block, entries, result)` makes of them.
  template <class Recode>
  void recode_blocks(row_span row, Recode recode) const {
    row_buffer entries;
    row_buffer result;
    for (std::uint32_t block = 0; block < blocks_.places.size(); ++block) {
      const const_row_span places = blocks_.places.members(block);
      entries.reset(places.size());
      result.reset(places.size());
      for (std::size_t at = 0; at < places.size(); ++at) entries[at] = row[places[at]];
      recode(block, row_span{entries}, row_span{result});
      for (std::size_t at = 0; at < places.size(); ++at) row[places[at]] = result[at];
    }
  }

  /// The places of a place's block, from it on.
  [[nodiscard]] const_row_span places_from(std::size_t place) const {
    return blocks_.places.members(blocks_.places.of(static_cast<std::uint32_t>(place)))
        .last(blocks_.choices[place]);
  }

  /// Gives `use` each block's entries from `first` on.
  template <class Use>
  void for_each_tail(row_span row, std::size_t first, Use use) const {
    for (std::size_t place = first; place < width(); ++place) {
      const const_row_span all =
          blocks_.places.members(blocks_.places.of(static_cast<std::uint32_t>(place)));
      const std::size_t earlier = all.size() - blocks_.choices[place];
      if (earlier > 0 && all[earlier - 1] >= first) continue;
      use(places_from(place) |
          std::views::transform([row](std::uint32_t at) -> std::uint32_t& { return row[at]; }));
    }
  }

  /// As std::next_permutation, but an entry looks only at the later places of its own block.
  template <class Before>
  void step_by(row_span row, Before before) const {
    std::size_t place = width() - 1;
    while (blocks_.choices[place] == 1 || !before(row[place], row[places_from(place)[1]])) --place;
    const auto later = places_from(place) | std::views::reverse;
    std::swap(row[place], row[*std::ranges::find_if(later, [&](std::uint32_t at) {
                return before(row[place], row[at]);
              })]);
    for_each_tail(row, place + 1, [](auto tail) { std::ranges::reverse(tail); });
  }

  block_contents blocks_;
  mixed_radix radix_;
};

}  // namespace

std::shared_ptr<const numbering> make_blocked(std::uint32_t symbols,
                                              const std::vector<std::uint32_t>& row,
                                              std::vector<std::uint32_t> block_of_place) {
  return std::make_shared<in_blocks>(symbols, block_contents(row, std::move(block_of_place)));
}

}  // namespace permdex::detail
