#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

#include "graph/counted_graph.hpp"

namespace permdex::detail {

/// A graph laid out for jumps in fixed words, a place at a time. It serves counts of up to 256
/// bits, and graphs that are too large for a jump_table.
class step_table {
 public:
  static constexpr std::uint32_t most_symbols = 256;

  step_table() = default;
  step_table(const step_table&) = delete;
  step_table& operator=(const step_table&) = delete;
  virtual ~step_table() = default;

  virtual void unrank(const integer& index, rows_out row) const = 0;
  /// Nothing if the row has no path.
  [[nodiscard]] virtual std::optional<integer> rank(rows_in row) const = 0;
};

// Both throw over_budget.

/// Where each symbol is a group of its own. A step then holds the rows that come before it.
std::unique_ptr<const step_table> make_symbol_steps(counted_graph graph, const stock& supply,
                                                    budget& limit);
/// For any stock that counts each row once. A jump adds up the symbols that it passes.
std::unique_ptr<const step_table> make_group_steps(const counted_graph& graph,
                                                   std::unique_ptr<const stock> supply,
                                                   std::vector<std::uint32_t> copies,
                                                   budget& limit);

}  // namespace permdex::detail
