#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

#include "diagram/decision_diagram.hpp"
#include "kernels/suffix_plan.hpp"

namespace permdex::detail {

/// A small diagram laid out for speed, where each symbol is a class of its own and fits a byte.
///
/// The places are cut into a few stages. In each but the last, a node's paths through the stage are
/// merged into single edges, and the top bits of an index pick one from a guide. In the last, a
/// node's paths are a ready table of suffixes. Ranking adds one stored offset for each place.
class jump_table {
 public:
  static constexpr std::size_t most_width = 128;

  /// Null if it would take more than limits::table_bytes. The count must be positive and fit a
  /// word.
  static std::unique_ptr<const jump_table> make(const decision_diagram& diagram,
                                                const item_supply& supply, std::uint32_t symbols);
  /// One that cannot rank, and whose stages are cut to suit this many bytes of suffixes.
  static std::unique_ptr<const jump_table> make_for_walks(const decision_diagram& diagram,
                                                          const item_supply& supply,
                                                          std::uint64_t suffix_bytes);

  void unrank(std::span<const std::uint64_t> indexes, rows_out rows) const;
  /// Returns false if a row has no path.
  [[nodiscard]] bool rank(rows_in rows, std::span<std::uint64_t> indexes) const;
  void fill(std::uint64_t first, bool forward, rows_out out, std::size_t rows) const;

 private:
  friend class jump_table_builder;

  /// Where to go on from a node.
  struct link {
    /// In the guides; for the last stage, in the suffixes.
    std::uint32_t start;
    /// Takes an index within the node to its entry in the guide.
    std::uint32_t shift;
  };
  static constexpr std::uint32_t no_shift = UINT32_MAX;
  static constexpr std::size_t most_stage_width = 8;

  /// After a node's last edge comes one with no_shift, whose first index is the node's count.
  struct edge {
    std::uint64_t first;
    std::array<std::uint8_t, most_stage_width> symbols;
    link next;
  };

  jump_table(std::size_t width, std::size_t suffix_width)
      : width_(width),
        suffix_width_(suffix_width),
        plan_(width, suffix_width, static_cast<std::ptrdiff_t>(suffix_width)),
        backward_plan_(width, suffix_width, -plan_.stride) {}

  [[nodiscard]] const edge* find(link node, std::uint64_t index) const;
  void unrank_one(std::uint64_t index, std::uint8_t* row) const;
  void unrank_batch(std::span<const std::uint64_t> indexes, std::uint8_t* rows) const;
  template <std::size_t Rows, class T>
  bool rank_together(const T* rows, std::uint64_t* indexes) const;

  std::size_t width_;
  std::size_t suffix_width_;
  kernels::suffix_plan plan_;
  kernels::suffix_plan backward_plan_;
  std::vector<std::size_t> stage_starts_;  // but for the last
  link root_{};
  std::vector<edge> edges_;
  std::vector<std::uint32_t> guides_;
  std::vector<std::uint8_t> suffixes_;

  // For ranking: a cell for each node and symbol, and one for entries that are no symbol. Cell 0
  // starts a dead node, and the start node comes next.
  std::uint32_t symbols_ = 0;
  std::vector<std::uint32_t> next_cells_;
  std::vector<std::uint64_t> offsets_;
};

}  // namespace permdex::detail
