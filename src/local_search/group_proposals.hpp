#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "local_search/proposals.hpp"
#include "rules/groups/group_terms.hpp"

namespace permdex::detail {

/// The changes for groups, which move whole parties. Groups may have any numbers meanwhile.
class group_proposals final : public proposer {
 public:
  /// The model must outlive it.
  explicit group_proposals(const group_model& model) : model_(model) {}

  bool next(const searched_row& at, dice& luck, row_change& change) override;

 private:
  bool move_party(const searched_row& at, dice& luck, row_change& change) const;
  bool start_group(const searched_row& at, dice& luck, row_change& change);
  bool end_group(const searched_row& at, dice& luck, row_change& change);
  /// The fewest and the most parties that those two move.
  [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> parties_moved() const;
  /// For a group of `leaders_`: how likely start_group() is to make it, and end_group() to send
  /// them to these groups. `left` has the size of each without them.
  [[nodiscard]] std::pair<integer, integer> odds_of(const_row_span left, std::size_t items) const;
  bool deal_again(const_row_span row, dice& luck, row_change& change);
  /// A bit for each of these parties that crosses over, such that both groups keep their sizes.
  std::uint64_t even_trade(const_row_span leaders, const_row_span row, std::uint32_t first,
                           dice& luck) const;

  const group_model& model_;
  std::vector<std::uint32_t> leaders_;
};

}  // namespace permdex::detail
