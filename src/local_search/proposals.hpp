#pragma once

#include <cstdint>
#include <vector>

#include "counting/bundles/bundle_tree.hpp"
#include "local_search/dice.hpp"
#include "local_search/searched_row.hpp"

namespace permdex::detail {

/// Random changes that keep a row in its family. Each is as likely as the one that would undo it,
/// so they favour no row.
class proposer {
 public:
  proposer() = default;
  proposer(const proposer&) = delete;
  proposer& operator=(const proposer&) = delete;
  virtual ~proposer() = default;

  /// Returns false if this turn changes nothing.
  virtual bool next(const searched_row& at, dice& luck, row_change& change) = 0;
};

/// Those for a family that picks freely.
class proposals final : public proposer {
 public:
  /// Entries move only among the places of one block, and a place that is in none keeps its own.
  /// With a tree, whole bundles move too. These must outlive it.
  proposals(const rule_set& rules, const std::vector<std::uint32_t>& block_of_place,
            const bundle_tree* bundles);

  bool next(const searched_row& at, dice& luck, row_change& change) override;

 private:
  void find_named();
  void sort_by_value(const whole_sum& sum);

  bool swap_two(const_row_span row, dice& luck, row_change& change) const;
  bool swap_named(const searched_row& at, dice& luck, row_change& change) const;
  bool replace(const searched_row& at, dice& luck, row_change& change) const;
  /// Of a replacement in a sorted row: turns it into a change that keeps the row so.
  bool keep_sorted(const_row_span row, row_change& change);
  bool turn_stretch(const_row_span row, dice& luck, row_change& change) const;
  bool move_entries(const_row_span row, dice& luck, row_change& change) const;
  bool move_bundles(const_row_span row, dice& luck, row_change& change);
  /// Some of the free places.
  [[nodiscard]] const_row_span stretch(std::size_t first, std::size_t end) const {
    return const_row_span{free_}.subspan(first, end - first);
  }
  /// How many bundles hold both.
  [[nodiscard]] std::uint32_t shared_depth(std::uint32_t left, std::uint32_t right) const;

  const rule_set& rules_;
  const setting& space_;
  const bundle_tree* bundles_;
  std::vector<std::uint32_t> free_;
  std::vector<std::vector<std::uint32_t>> blocks_;
  const std::vector<std::uint32_t>& block_of_;
  bool can_swap_;
  bool likes_neighbours_;
  bool has_spacing_;
  /// The few items of a long row that the rules are about, which a random place would seldom hold.
  std::vector<std::uint32_t> named_;
  /// Under a sum: the symbols in the order of their values, and where each is in that.
  std::vector<std::uint32_t> by_value_;
  std::vector<std::uint32_t> rank_of_;
  std::vector<std::uint32_t> window_;
  std::vector<std::uint32_t> depth_of_bundle_;
  std::uint32_t deepest_ = 0;
  /// In a sweep.
  std::uint64_t bundle_moves_ = 0;
  std::vector<std::uint32_t> cuts_;
};

}  // namespace permdex::detail
