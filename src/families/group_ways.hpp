#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <vector>

#include <permdex/detail/word_source.hpp>
#include <permdex/integer.hpp>

#include "automaton/budget.hpp"
#include "numbering/group_plan.hpp"

namespace permdex::detail {

/// Counts the ways to finish groups whose sizes are still open. The groups settle on their sizes
/// one at a time, and all that the later ones need to know is what those have left of the plan.
class group_ways {
 public:
  /// The plan must outlive this. Here and below, too much work throws over_budget.
  explicit group_ways(const group_plan& plan);

  /// As if the groups had no names.
  [[nodiscard]] const integer& count() const { return splits_.rbegin()->second; }
  /// Those of a uniform row.
  [[nodiscard]] std::vector<std::uint32_t> draw_sizes(word_source words) const;
  /// Once groups have reached these sizes: numbers in proportion to the rows in which the next item
  /// joins each of them, and last to those in which it starts a new one.
  [[nodiscard]] std::vector<integer> shares(const_row_span reached, budget& limit) const;

 private:
  /// What is left of the plan.
  struct rest {
    std::uint32_t items;
    /// With a list, a digit for how many of each size are used. Otherwise how many groups are, as
    /// far as that matters.
    std::uint64_t used;

    auto operator<=>(const rest&) const = default;
  };
  using ways_by_rest = std::map<rest, integer>;

  /// Calls `use(size, rest after it)` for each size from `least` up that the next group can have.
  template <class Use>
  void for_each_size(const rest& from, std::uint32_t least, Use use) const;
  /// The same for several groups at once, under ranges, and their sizes in all.
  template <class Use>
  void for_each_total(const rest& from, std::uint32_t groups, std::uint32_t least,
                      std::uint32_t most, Use use) const;

  struct listed_size {
    std::uint32_t size;
    std::uint64_t groups;
    std::uint64_t place_value;
  };

  const group_plan& plan_;
  std::vector<listed_size> listed_;
  /// Past this many groups, one more makes no difference.
  std::uint64_t groups_counted_;
  /// The ways to split each rest that can come about.
  ways_by_rest splits_;
};

}  // namespace permdex::detail
