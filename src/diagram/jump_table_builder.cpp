#include <algorithm>
#include <bit>
#include <numeric>
#include <optional>

#include <permdex/limits.hpp>

#include "diagram/jump_table.hpp"
#include "kernels/kernels.hpp"

namespace permdex::detail {

class jump_table_builder {
 public:
  jump_table_builder(const decision_diagram& diagram, const item_supply& supply,
                     std::uint64_t suffix_bytes = tuning::most_suffix_bytes)
      : diagram_(diagram),
        supply_(supply),
        suffix_bytes_(std::min(suffix_bytes, tuning::most_suffix_bytes)) {}

  std::unique_ptr<const jump_table> try_build(std::optional<std::uint32_t> symbols) {
    try {
      return build(symbols);
    } catch (const over_budget&) {
      return nullptr;
    }
  }

 private:
  std::unique_ptr<const jump_table> build(std::optional<std::uint32_t> symbols) {
    const std::uint64_t stage_edges =
        tuning::most_stage_edges * suffix_bytes_ / tuning::most_suffix_bytes;
    const std::size_t width = diagram_.width();
    const std::size_t suffix_width = longest_stage(
        std::min(width, kernels::suffix_plan::vector_bytes),
        [&](std::size_t size) { return paths(width - size, size) <= suffix_bytes_ / size; });
    table_.reset(new jump_table(width, suffix_width));
    if (symbols) add_ranks(*symbols);
    const std::size_t last_start = width - suffix_width;
    for (std::size_t start = 0; start < last_start;) {
      table_->stage_starts_.push_back(start);
      start += longest_stage(std::min(last_start - start, jump_table::most_stage_width),
                             [&](std::size_t size) { return paths(start, size) <= stage_edges; });
    }
    std::vector<jump_table::link> links = add_suffixes(last_start);
    for (std::size_t stage = table_->stage_starts_.size(), end = last_start; stage-- > 0;
         end = table_->stage_starts_[stage])
      links = add_stage(table_->stage_starts_[stage], end, links);
    table_->root_ = links[0];
    return std::move(table_);
  }

  template <class Fits>
  static std::size_t longest_stage(std::size_t most, Fits fits) {
    std::size_t size = 1;
    while (size < most && fits(size + 1)) ++size;
    return size;
  }

  [[nodiscard]] std::uint64_t count(std::size_t place, std::uint32_t node) const {
    return diagram_[place].counts[node * diagram_[place].limbs];
  }

  /// Of this many transitions, from all the nodes at a place.
  [[nodiscard]] std::uint64_t paths(std::size_t start, std::size_t size) const {
    std::vector<std::uint64_t> from(diagram_[start + size].nodes(), 1);
    for (std::size_t place = start + size; place-- > start;) {
      const decision_diagram::layer& layer = diagram_[place];
      std::vector<std::uint64_t> longer(layer.nodes());
      for (std::size_t node = 0; node < longer.size(); ++node) {
        for (std::uint32_t edge = layer.firsts[node]; edge < layer.firsts[node + 1]; ++edge)
          longer[node] += from[layer.children[edge]];
      }
      from = std::move(longer);
    }
    return std::reduce(from.begin(), from.end());
  }

  /// Calls `use(node at the end)` for each path from a node, with its symbols in `path_`.
  template <class Use>
  void for_each_path(std::size_t place, std::size_t end, std::uint32_t node, const Use& use) {
    const decision_diagram::layer& layer = diagram_[place];
    for (std::uint32_t edge = layer.firsts[node]; edge < layer.firsts[node + 1]; ++edge) {
      path_[place] = static_cast<std::uint8_t>(supply_.symbol_of(place, layer.labels[edge]));
      if (place + 1 == end) {
        use(layer.children[edge]);
      } else {
        for_each_path(place + 1, end, layer.children[edge], use);
      }
    }
  }

  /// The suffixes from each node at one place, with padding around them all.
  struct suffix_lists {
    std::vector<std::uint8_t> bytes;
    /// Where each node's start, and then where the last ends.
    std::vector<std::size_t> firsts{kernels::padding};
  };

  /// Those of a place, from those of the next. Earlier places are left blank.
  [[nodiscard]] suffix_lists prepend(std::size_t place, const suffix_lists& later) const {
    const decision_diagram::layer& layer = diagram_[place];
    const std::size_t size = table_->suffix_width_;
    const std::size_t column = place + size - diagram_.width();
    suffix_lists made;
    made.bytes.resize((paths(place, size - column) * size) + (2 * kernels::padding));
    std::uint8_t* const bytes = made.bytes.data();
    std::size_t at = kernels::padding;
    for (std::size_t node = 0; node < layer.nodes(); ++node) {
      for (std::uint32_t edge = layer.firsts[node]; edge < layer.firsts[node + 1]; ++edge) {
        const std::size_t from = later.firsts[layer.children[edge]];
        const std::size_t end = at + later.firsts[layer.children[edge] + 1] - from;
        std::copy_n(later.bytes.data() + from, end - at, bytes + at);
        const auto symbol = static_cast<std::uint8_t>(supply_.symbol_of(place, layer.labels[edge]));
        for (; at < end; at += size) bytes[at + column] = symbol;
      }
      made.firsts.push_back(at);
    }
    return made;
  }

  std::vector<jump_table::link> add_suffixes(std::size_t start) {
    const std::size_t width = diagram_.width();
    limit_.charge(paths(start, width - start) * (width - start));
    suffix_lists lists;
    for (std::size_t node = 0; node < diagram_[width].nodes(); ++node)
      lists.firsts.push_back(lists.firsts.back() + width - start);
    lists.bytes.resize(lists.firsts.back());
    for (std::size_t place = width; place-- > start;) lists = prepend(place, lists);
    table_->suffixes_ = std::move(lists.bytes);
    std::vector<jump_table::link> links(diagram_[start].nodes());
    for (std::size_t node = 0; node < links.size(); ++node)
      links[node] = {static_cast<std::uint32_t>(lists.firsts[node]), 0};
    return links;
  }

  std::vector<jump_table::link> add_stage(std::size_t start, std::size_t end,
                                          const std::vector<jump_table::link>& next) {
    std::vector<jump_table::edge>& edges = table_->edges_;
    limit_.grow(edges, paths(start, end - start) + diagram_[start].nodes());
    std::vector<jump_table::link> links(diagram_[start].nodes());
    for (std::uint32_t node = 0; node < links.size(); ++node) {
      const std::size_t first_edge = edges.size();
      std::uint64_t first = 0;
      for_each_path(start, end, node, [&](std::uint32_t child) {
        edges.push_back({first, {}, next[child]});
        std::copy(&path_[start], &path_[end], edges.back().symbols.begin());
        first += count(end, child);
      });
      if (first == 0) continue;
      edges.push_back({first, {}, {0, jump_table::no_shift}});
      links[node] = add_guide(first_edge, first);
    }
    return links;
  }

  /// For the node whose edges were added last: two to four entries for each of them.
  jump_table::link add_guide(std::size_t edge, std::uint64_t count) {
    const std::vector<jump_table::edge>& edges = table_->edges_;
    std::vector<std::uint32_t>& guides = table_->guides_;
    const auto shift =
        static_cast<std::uint32_t>(std::bit_width(count / (4 * (edges.size() - edge))));
    const jump_table::link made{static_cast<std::uint32_t>(guides.size()), shift};
    const std::uint64_t entries = ((count - 1) >> shift) + 1;
    limit_.grow(guides, entries);
    for (std::uint64_t entry = 0; entry < entries; ++entry) {
      while (edges[edge + 1].first <= entry << shift) ++edge;
      guides.push_back(static_cast<std::uint32_t>(edge));
    }
    return made;
  }

  void add_ranks(std::uint32_t symbols) {
    const std::size_t cells = symbols + 1;
    std::size_t nodes = 1;
    for (std::size_t place = 0; place <= diagram_.width(); ++place)
      nodes += diagram_[place].nodes();
    limit_.charge(nodes * cells * (sizeof(std::uint32_t) + sizeof(std::uint64_t)));
    table_->symbols_ = symbols;
    table_->next_cells_.resize(nodes * cells);
    table_->offsets_.resize(nodes * cells);
    for (std::size_t place = 0, first = 1; place < diagram_.width();
         first += diagram_[place++].nodes()) {
      const decision_diagram::layer& layer = diagram_[place];
      for (std::size_t node = 0; node < layer.nodes(); ++node) {
        std::uint64_t offset = 0;
        for (std::uint32_t edge = layer.firsts[node]; edge < layer.firsts[node + 1]; ++edge) {
          const std::size_t cell =
              ((first + node) * cells) + supply_.symbol_of(place, layer.labels[edge]);
          table_->next_cells_[cell] =
              static_cast<std::uint32_t>((first + layer.nodes() + layer.children[edge]) * cells);
          table_->offsets_[cell] = offset;
          offset += count(place + 1, layer.children[edge]);
        }
      }
    }
  }

  const decision_diagram& diagram_;
  const item_supply& supply_;
  std::uint64_t suffix_bytes_;
  budget limit_{limits::table_bytes, 0};
  std::unique_ptr<jump_table> table_;
  std::array<std::uint8_t, jump_table::most_width + 1> path_{};
};

std::unique_ptr<const jump_table> jump_table::make(const decision_diagram& diagram,
                                                   const item_supply& supply,
                                                   std::uint32_t symbols) {
  return jump_table_builder(diagram, supply).try_build(symbols);
}

std::unique_ptr<const jump_table> jump_table::make_for_walks(const decision_diagram& diagram,
                                                             const item_supply& supply,
                                                             std::uint64_t suffix_bytes) {
  return jump_table_builder(diagram, supply, suffix_bytes).try_build(std::nullopt);
}

}  // namespace permdex::detail
