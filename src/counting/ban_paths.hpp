#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <permdex/detail/small_buffer.hpp>

#include "counting/rule_set.hpp"
#include "counting/task_set.hpp"
#include "graph/step_table.hpp"

namespace permdex::detail {

/// Bans as a graph of paths and rings. Its nodes are the symbols, and then the places with no pin.
class ban_paths {
  using symbol_set = task_set<step_table::most_symbols / 64>;

 public:
  /// The other nodes of a node's piece, on either side of it. In a ring, all count as before it.
  struct standing {
    std::uint16_t before;
    std::uint16_t after;
    bool is_in_ring;

    friend bool operator==(const standing&, const standing&) = default;
  };

  /// Nothing if the rules do more than ban, if items have copies, or if a node has three bans.
  static std::optional<ban_paths> find(const rule_set& rules);

  /// Those with no pin.
  [[nodiscard]] std::size_t items() const { return items_.size(); }

  /// Calls `use(nodes, is_ring)` on each that has a ban.
  template <class Use>
  void for_each_piece(Use use) const {
    for (const standing& first : pieces_) use(first.before + first.after + 1U, first.is_in_ring);
  }

  /// The pieces that some prefix leaves.
  class remainder {
   public:
    explicit remainder(const ban_paths& paths)
        : paths_(paths), items_(paths.items_), standings_(paths.standings_) {}

    standing take_place(std::size_t place) { return take(paths_.symbols_ + place); }

    /// Takes the first that the place allows and for which `is_next(symbol, its standing)`.
    template <class IsNext>
    [[gnu::always_inline]] std::optional<standing> take_item(std::size_t place, IsNext is_next) {
      std::size_t next = 0;
      const auto is_found = [&](std::size_t symbol) {
        return is_next(next = symbol, standings_[symbol]);
      };
      if (!(items_ - paths_.banned_[place]).any(is_found)) return std::nullopt;
      items_.flip(next);
      return take(next);
    }

   private:
    standing take(std::size_t node) {
      const standing taken = standings_[node];
      renumber(node, taken.before, &links::previous, &standing::after, &standing::before);
      renumber(node, taken.after, &links::next, &standing::before, &standing::after);
      return taken;
    }

    template <class Link, class Side>
    void renumber(std::size_t node, std::uint16_t nodes, Link away, Side near, Side far) {
      for (std::uint16_t passed = 0; passed < nodes; ++passed) {
        node = paths_.links_[node].*away;
        standing& each = standings_[node];
        each.*near = passed;
        each.*far = static_cast<std::uint16_t>(nodes - 1 - passed);
        each.is_in_ring = false;
      }
    }

    const ban_paths& paths_;
    symbol_set items_;
    small_buffer<standing, 128> standings_;
  };

 private:
  using neighbour_lists = std::vector<std::vector<std::uint16_t>>;
  struct links {
    std::uint16_t previous;
    std::uint16_t next;
  };

  void add_piece_from(std::size_t start, const neighbour_lists& neighbours);

  std::size_t symbols_ = 0;
  symbol_set items_;
  std::vector<symbol_set> banned_;
  std::vector<links> links_;
  std::vector<standing> standings_;
  std::vector<standing> pieces_;
};

}  // namespace permdex::detail
