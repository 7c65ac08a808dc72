// Sets that must be together and that nest, on rows of all the items. The parts of each bundle can
// come in any order, so the next entry is a fair pick of a part, then of one of its parts, and so
// on.

#include <algorithm>
#include <map>
#include <utility>

#include "arithmetic/products.hpp"
#include "arithmetic/ratios.hpp"
#include "base/prefix_sums.hpp"
#include "counting/bundles/bundle_tree.hpp"
#include "counting/method.hpp"
#include "counting/tally.hpp"
#include "families/empty.hpp"

namespace permdex::detail {
namespace {

/// The symbols that can start one of a bundle's parts, by how many ways that pick has to come out.
class part_shares {
 public:
  explicit part_shares(std::map<integer, std::vector<std::uint32_t>> by_odds,
                       const_row_span copies) {
    integer scale = 1;
    for (const auto& [odds, symbols] : by_odds) scale = lcm(scale, odds);
    for (auto& [odds, symbols] : by_odds) {
      std::ranges::sort(symbols);
      const auto held = std::make_shared<const std::vector<std::uint32_t>>(std::move(symbols));
      const auto copies_at = [&](std::size_t at) {
        return at < held->size() ? copies[(*held)[at]] : 0;
      };
      kinds_.push_back({scale / odds, held, prefix_sums(held->size() + 1, copies_at)});
    }
  }

  [[nodiscard]] integer below(std::uint32_t symbol) const {
    integer shares;
    for (const kind& each : kinds_)
      shares += each.shares * each.copies.before(each.position_of(symbol));
    return shares;
  }
  void remove(std::uint32_t symbol) {
    for (kind& each : kinds_) {
      const std::size_t at = each.position_of(symbol);
      if (at < each.symbols->size() && (*each.symbols)[at] == symbol) each.copies.decrement(at);
    }
  }

 private:
  struct kind {
    integer shares;
    std::shared_ptr<const std::vector<std::uint32_t>> symbols;
    prefix_sums copies;

    [[nodiscard]] std::size_t position_of(std::uint32_t symbol) const {
      return static_cast<std::size_t>(std::ranges::lower_bound(*symbols, symbol) -
                                      symbols->begin());
    }
  };

  std::vector<kind> kinds_;
};

class bundle_tally final : public copyable_tally<bundle_tally> {
 public:
  bundle_tally(const setting& space, std::shared_ptr<const bundle_tree> tree)
      : copyable_tally(space.symbols),
        tree_(std::move(tree)),
        left_(space.symbols),
        bundles_(tree_->nodes.size()) {
    for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol) {
      bundle& own = bundles_[tree_->owner_of[symbol]];
      own.items += left_[symbol] = space.copies_of(symbol);
      own.parts += left_[symbol];
    }
    for (std::size_t node = bundles_.size(); node-- > 1;) {
      bundle& parent = bundles_[tree_->nodes[node].parent];
      parent.items += bundles_[node].items;
      parent.parts += bundles_[node].items > 0 ? 1 : 0;
    }
    open_.push_back({0});
  }

  /// Takes entries from the end of the row, last first. Returns false if they break a rule.
  bool end_with(const std::vector<std::uint32_t>& symbols) {
    for (const std::uint32_t symbol : symbols) {
      if (std::ranges::count(tree_->path_to(symbol), open_.back().node) == 0) return false;
      take(symbol);
    }
    // The bundles that those leave unfinished must come last.
    for (; open_.size() > 1; open_.pop_back())
      bundles_[open_[open_.size() - 2].node].last = open_.back().node;
    enter_last_bundles();
    return true;
  }

  integer ways() override {
    std::vector<std::uint32_t> parts(bundles_.size());
    std::ranges::transform(bundles_, parts.begin(), &bundle::parts);
    return factorial_product(parts) / factorial_product(left_);
  }

  integer open() override {
    if (!open_.back().shares) open_.back().shares = shares_in(open_.back().node);
    return shares_below(symbols());
  }
  integer shares_below(std::uint32_t symbol) override { return open_.back().shares->below(symbol); }

  void take(std::uint32_t symbol) override {
    const std::vector<std::uint32_t> path = tree_->path_to(symbol);
    for (std::size_t depth = open_.size(); depth < path.size(); ++depth) {
      --bundles_[path[depth - 1]].parts;
      bundles_[path[depth]].is_started = true;
      open_.push_back({path[depth]});
    }
    --bundles_[path.back()].parts;
    --left_[symbol];
    for (opened& each : open_) {
      --bundles_[each.node].items;
      if (each.shares) each.shares->remove(symbol);
    }
    while (open_.size() > 1 && bundles_[open_.back().node].items == 0) open_.pop_back();
    enter_last_bundles();
  }

 private:
  struct bundle {
    std::uint32_t items = 0;
    /// Its items and bundles that have not been started, and may come in any order.
    std::uint32_t parts = 0;
    bool is_started = false;
    /// One of its bundles that comes after those, or 0.
    std::uint32_t last = 0;
  };
  struct opened {
    std::uint32_t node;
    std::optional<part_shares> shares{};
  };

  void enter_last_bundles() {
    while (bundles_[open_.back().node].parts == 0 && bundles_[open_.back().node].last != 0)
      open_.push_back({std::exchange(bundles_[open_.back().node].last, 0)});
  }

  [[nodiscard]] part_shares shares_in(std::uint32_t top) const {
    std::map<integer, std::vector<std::uint32_t>> by_odds;
    for (std::vector<std::pair<std::uint32_t, integer>> waiting{{top, 1}}; !waiting.empty();) {
      const auto [node, odds] = std::move(waiting.back());
      waiting.pop_back();
      for (const std::uint32_t symbol : tree_->nodes[node].symbols) {
        if (left_[symbol] > 0) by_odds[odds].push_back(symbol);
      }
      for (const std::uint32_t inner : tree_->nodes[node].bundles) {
        if (!bundles_[inner].is_started && bundles_[inner].items > 0)
          waiting.emplace_back(inner, odds * bundles_[inner].parts);
      }
    }
    return part_shares(std::move(by_odds), left_);
  }

  std::shared_ptr<const bundle_tree> tree_;
  std::vector<std::uint32_t> left_;
  std::vector<bundle> bundles_;
  std::vector<opened> open_;  // outermost first
};

}  // namespace

std::shared_ptr<const numbering> count_nested_bundles(counting_job& job) {
  const setting& space = job.rules.space();
  if (!space.uses_all || space.sorted || !job.rules.has_only({&together_rule})) return nullptr;
  // Each place takes a few passes over an index.
  job.limit.work((std::uint64_t{space.width} * (200 + (space.width / 2))) + space.symbols);
  const placed_pins pins(job.rules);
  std::optional<bundle_tree> tree = bundle_tree::find(job.rules);
  if (!tree || pins.later.size() > pins.trailing.size()) return nullptr;
  const auto start =
      std::make_shared<bundle_tally>(space, std::make_shared<const bundle_tree>(*std::move(tree)));
  if (!start->end_with(pins.trailing)) return make_empty(job.rules.plain());
  return number_by_tally(job.rules, pins, [start] { return start->copy(); });
}

}  // namespace permdex::detail
