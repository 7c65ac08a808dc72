#include "counting/bans/rook_boards.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "base/watch.hpp"

namespace permdex::detail {
namespace {

using rook_numbers = std::vector<integer>;

class rook_sweep {
 public:
  explicit rook_sweep(budget& limit) : limit_(limit) { states_[{}] = {1}; }

  void enter(std::uint32_t node, std::uint32_t size) {
    active_.push_back(node);
    rewrite([&](std::vector<std::uint32_t>& left, rook_numbers& ways) {
      left.push_back(size);
      merge(std::move(left), std::move(ways));
    });
  }

  /// Of the newest node, to an earlier one.
  void cross(std::uint32_t other) {
    const std::size_t at = slot_of(other);
    rewrite([&](std::vector<std::uint32_t>& left, rook_numbers& ways) {
      std::vector<std::uint32_t> fewer = left;
      integer placings = 1;
      for (std::uint32_t rooks = 1; fewer[at] > 0 && fewer.back() > 0; ++rooks) {
        placings = placings * fewer[at]-- * fewer.back()-- / rooks;
        limit_.work(8 * ways.size());
        rook_numbers& sum = states_[fewer];
        sum.resize(std::max(sum.size(), ways.size() + rooks));
        for (std::size_t each = 0; each < ways.size(); ++each)
          placings == 1 ? sum[each + rooks] += ways[each]
                        : sum[each + rooks] += ways[each] * placings;
      }
      merge(std::move(left), std::move(ways));
    });
  }

  void retire(std::uint32_t node) {
    const auto at = static_cast<std::ptrdiff_t>(slot_of(node));
    active_.erase(active_.begin() + at);
    rewrite([&](std::vector<std::uint32_t>& left, rook_numbers& ways) {
      left.erase(left.begin() + at);
      merge(std::move(left), std::move(ways));
    });
  }

  /// Once every node has retired.
  [[nodiscard]] rook_numbers result() { return std::move(states_.begin()->second); }

 private:
  [[nodiscard]] std::size_t slot_of(std::uint32_t node) const {
    return static_cast<std::size_t>(std::ranges::find(active_, node) - active_.begin());
  }

  template <class Use>
  void rewrite(Use use) {
    checkpoint();
    for (auto earlier = std::exchange(states_, {}); !earlier.empty();) {
      auto state = earlier.extract(earlier.begin());
      limit_.work(32);
      use(state.key(), state.mapped());
    }
  }

  void merge(std::vector<std::uint32_t>&& left, rook_numbers&& ways) {
    rook_numbers& sum = states_[std::move(left)];
    if (sum.size() < ways.size()) sum.swap(ways);
    limit_.work(4 * ways.size());
    for (std::size_t each = 0; each < ways.size(); ++each) sum[each] += ways[each];
  }

  budget& limit_;
  std::vector<std::uint32_t> active_;
  std::map<std::vector<std::uint32_t>, rook_numbers> states_;
};

}  // namespace

std::vector<integer> signed_rook_numbers(const rook_board& board, budget& limit) {
  std::vector<std::span<const std::uint32_t>> earlier;
  std::vector<std::uint32_t> sizes;
  std::vector<std::uint32_t> edges_to_come;
  for (std::size_t at = 0; at < board.size(); at += 2 + board[at + 1]) {
    sizes.push_back(board[at]);
    earlier.emplace_back(board.data() + at + 2, board[at + 1]);
    edges_to_come.push_back(0);
    for (const std::uint32_t other : earlier.back()) ++edges_to_come[other];
  }
  rook_sweep sweep(limit);
  for (std::uint32_t node = 0; node < sizes.size(); ++node) {
    sweep.enter(node, sizes[node]);
    for (const std::uint32_t other : earlier[node]) {
      sweep.cross(other);
      if (--edges_to_come[other] == 0) sweep.retire(other);
    }
    if (edges_to_come[node] == 0) sweep.retire(node);
  }
  rook_numbers ways = sweep.result();
  for (std::size_t rooks = 1; rooks < ways.size(); rooks += 2) ways[rooks] = -ways[rooks];
  return ways;
}

}  // namespace permdex::detail
