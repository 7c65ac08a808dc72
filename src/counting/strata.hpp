#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include <permdex/detail/word_source.hpp>

#include "automaton/budget.hpp"
#include "base/lazy.hpp"
#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// Stratified groups: a count and exact draws at any length, with no indexes. A key of n items
/// gives each of G groups n / G, and some groups one more. All tables of those extras are summed
/// over, and a draw picks one and then shuffles each key. Seeds keep their meaning, so how it uses
/// the generator never changes.
class strata {
 public:
  /// Null unless the sizes are known, the rules only spread sets that have no item in common, and
  /// the tables are few enough. The rules must outlive it.
  static std::unique_ptr<const strata> find(const rule_set& rules);

  [[nodiscard]] const integer& count() const;
  void draw(word_source words, rows_out out) const;
  /// The chance that a row drawn without the rules keeps them, and the bits in the count, roughly.
  [[nodiscard]] double chance() const;
  [[nodiscard]] double bits() const;

 private:
  /// How many groups have each number of seats left, with the most seats first.
  using rooms = std::map<std::uint32_t, std::uint32_t, std::greater<>>;
  using takers = std::vector<std::uint32_t>;

  explicit strata(const group_plan& plan) : plan_(plan) {}

  [[nodiscard]] std::uint32_t extras_of(const_row_span key) const {
    return static_cast<std::uint32_t>(key.size() % plan_.most_groups);
  }
  /// The ways to seat the extras of this key and the later ones.
  const integer& seatings(std::size_t key, const rooms& now, budget& limit);
  static rooms after(const rooms& now, const takers& taken);
  template <class Use>
  void for_each_choice(std::size_t key, const rooms& now, Use use) const;
  [[nodiscard]] double log_of_count_by_name() const;

  const group_plan& plan_;
  /// Those with extras come first.
  std::vector<const_row_span> keys_;
  std::size_t keys_with_extras_ = 0;
  /// The items with no key, which take the seats that are left.
  std::vector<std::uint32_t> free_;
  /// In each group, once each key has given it n / G.
  std::vector<std::uint32_t> seats_;
  std::vector<std::map<rooms, integer>> seatings_;
  lazy<integer> count_;
};

}  // namespace permdex::detail
