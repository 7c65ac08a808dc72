#pragma once

#include <cstdint>
#include <vector>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/group_options.hpp>

namespace permdex::detail {

/// The numbers and sizes of groups that some items may be split into. Entry i of a row is the group
/// of item i, and groups with no names are numbered by their first members.
struct group_plan {
  /// Throws std::invalid_argument if the items cannot be split so, and says what can be done.
  group_plan(std::uint32_t item_count, const group_options& options);

  [[nodiscard]] bool has_fixed_number() const { return least_groups == most_groups; }
  /// Whether a group's number tells its size.
  [[nodiscard]] bool has_known_sizes() const { return is_by_name || least_size == most_size; }
  [[nodiscard]] std::uint32_t least_of(std::uint32_t group) const {
    return is_by_name ? sizes[group] : least_size;
  }
  [[nodiscard]] std::uint32_t most_of(std::uint32_t group) const {
    return is_by_name ? sizes[group] : most_size;
  }
  /// Whether the list of sizes says more than the ranges do.
  [[nodiscard]] bool needs_list() const {
    return !is_by_name && !sizes.empty() && most_size > least_size + 1;
  }

  /// Whether groups that have reached these sizes can all grow to what the plan allows.
  [[nodiscard]] bool can_finish(std::vector<std::uint32_t> reached) const;
  /// Numbers the groups of a row by their first members, unless they have names.
  void renumber(row_span row) const;
  /// A meter wants the largest groups first, where there is a list of sizes.
  void number_by_size(row_span row) const;
  /// Throws std::invalid_argument if items are left over.
  void check_has_all() const;
  /// Of a row that has been renumbered. Throws std::invalid_argument unless it fits the plan.
  void check(const_row_span row) const;

  std::uint32_t items;
  bool is_named;
  /// Whether size j goes with group j.
  bool is_by_name = false;
  /// Each number from one to the other can be had.
  std::uint32_t least_groups = 0;
  std::uint32_t most_groups = 0;
  std::uint32_t least_size = 1;
  std::uint32_t most_size = 1;
  /// Where every row has the same sizes; otherwise empty. Unless by name, the largest are first.
  std::vector<std::uint32_t> sizes;
  // For rounds alone. In their search, those who sit out are a group after the last, and an entry's
  // low bit may be its side.
  std::uint32_t left_over = 0;
  std::uint32_t side_bits = 0;

 private:
  void take_list(const group_options& options);
  void take_ranges(const group_options& options);
};

/// For k groups whose sizes differ by at most 1, with the largest first.
std::vector<std::uint32_t> even_sizes(std::uint32_t items, std::uint32_t k);
/// Of each group of a row, up to the last that it uses.
std::vector<std::uint32_t> group_sizes_in(const_row_span row);

}  // namespace permdex::detail
