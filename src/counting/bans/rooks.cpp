// Rules that ban items from places, where the bans fall into pieces that are small or thin.
//
// Count each copy as if it differed from the others. By inclusion and exclusion, each piece has a
// polynomial in u for the bans that are broken on purpose, and u^j of their product is read as
// (n - j)!. A short row is the start of a whole one.

#include <algorithm>
#include <map>
#include <utility>

#include "arithmetic/factorial_sums.hpp"
#include "arithmetic/products.hpp"
#include "counting/bans/ban_plan.hpp"
#include "counting/bans/rook_boards.hpp"
#include "counting/method.hpp"
#include "counting/tally.hpp"
#include "families/empty.hpp"

namespace permdex::detail {
namespace {

/// Whether it has just two nodes.
bool is_rectangle(const rook_board& board) {
  return board.size() == 5;
}

/// Finds the pieces, and numbers them so that two which look alike are one factor.
class piece_finder {
 public:
  explicit piece_finder(std::size_t nodes) : seen_at_(nodes, 0), order_of_(nodes) {}

  [[nodiscard]] const rook_board& board(factorial_sum::factor piece) const {
    return *boards_[piece];
  }

  /// For a piece that bans x items from y places: the contiguous relations of Laguerre's
  /// polynomials.
  [[nodiscard]] std::vector<factorial_sum::recurrence> recurrences(factorial_sum::factor piece) {
    std::vector<factorial_sum::recurrence> found;
    const rook_board own = board(piece);
    constexpr std::uint32_t least_side = 8;
    if (!is_rectangle(own) || std::min(own[0], own[2]) < least_side) return found;
    for (const auto& [x, y] : {std::pair{own[0], own[2]}, {own[2], own[0]}}) {
      const std::int64_t lean = std::int64_t{x} - y;
      found.push_back(
          {{{{rectangle(x + 1, y), lean + 1, 1}, {rectangle(x + 2, y), 0, -1}}}, x + 1});
      found.push_back({{{{rectangle(x, y + 1), 0, 1}, {rectangle(x + 1, y + 1), 0, -1}}}, y + 1});
      found.push_back(
          {{{{rectangle(x - 1, y + 1), x, 0}, {rectangle(x, y + 1), 1 - lean, 0}}}, y + 1});
    }
    return found;
  }

  /// Calls `use(piece, nodes)` on each that has a ban and is next to a node, or holds it.
  template <class Use>
  void around(std::uint32_t node, const ban_plan& plan, const_row_span sizes, Use use) {
    const std::uint64_t start = searches_;
    for (const std::uint32_t seed : sizes[node] > 0 ? const_row_span{&node, 1} : plan.edges[node]) {
      if (sizes[seed] == 0 || seen_at_[seed] > start) continue;
      // From a far end, so that a path is swept along its length.
      search(seed, plan, sizes);
      search(reached_.back(), plan, sizes);
      use(reached_.size() > 1 ? std::optional{name(plan, sizes)} : std::nullopt, reached_);
    }
  }

 private:
  void search(std::uint32_t from, const ban_plan& plan, const_row_span sizes) {
    seen_at_[from] = ++searches_;
    reached_.assign(1, from);
    for (std::uint32_t at = 0; at < reached_.size(); ++at) {
      order_of_[reached_[at]] = at;
      for (const std::uint32_t next : plan.edges[reached_[at]]) {
        if (sizes[next] > 0 && std::exchange(seen_at_[next], searches_) != searches_)
          reached_.push_back(next);
      }
    }
  }

  factorial_sum::factor name(const ban_plan& plan, const_row_span sizes) {
    made_.clear();
    for (const std::uint32_t node : reached_) {
      made_.push_back(sizes[node]);
      const std::size_t edges_at = made_.size();
      made_.push_back(0);
      for (const std::uint32_t other : plan.edges[node]) {
        if (sizes[other] == 0 || order_of_[other] > order_of_[node]) continue;
        made_.push_back(order_of_[other]);
        ++made_[edges_at];
      }
    }
    return is_rectangle(made_) ? rectangle(made_[0], made_[2]) : number_of(made_);
  }

  factorial_sum::factor rectangle(std::uint32_t side, std::uint32_t other) {
    return number_of({std::min(side, other), 0, std::max(side, other), 1, 0});
  }

  factorial_sum::factor number_of(const rook_board& board) {
    const auto [found, is_new] = names_.try_emplace(board, boards_.size());
    if (is_new) boards_.push_back(&found->first);
    return found->second;
  }

  struct shortest_first {
    bool operator()(const rook_board& left, const rook_board& right) const {
      return left.size() != right.size() ? left.size() < right.size() : left < right;
    }
  };

  std::uint64_t searches_ = 0;
  std::vector<std::uint64_t> seen_at_;
  std::vector<std::uint32_t> order_of_;
  std::vector<std::uint32_t> reached_;
  rook_board made_;
  std::map<rook_board, factorial_sum::factor, shortest_first> names_;
  std::vector<const rook_board*> boards_;
};

/// Parts of a path or ring look alike, and those of anything thicker do not.
bool is_thin(const ban_plan& plan) {
  return std::ranges::all_of(plan.edges, [](const auto& edges) { return edges.size() <= 2; });
}

class rook_tally final : public copyable_tally<rook_tally> {
 public:
  rook_tally(std::shared_ptr<const ban_plan> plan,
             const std::shared_ptr<const factorial_weights>& weights)
      : copyable_tally(static_cast<std::uint32_t>(plan->copies.size())),
        plan_(std::move(plan)),
        pieces_(std::make_shared<piece_finder>(plan_->sizes.size())),
        sum_(
            weights,
            [pieces = pieces_](factorial_sum::factor piece) {
              budget endless(UINT64_MAX, UINT64_MAX);
              return signed_rook_numbers(pieces->board(piece), endless);
            },
            [pieces = pieces_](factorial_sum::factor piece) { return pieces->recurrences(piece); }),
        reads_patterns_(weights->reads_patterns()),
        left_(plan_->copies),
        sizes_(plan_->sizes),
        piece_of_(sizes_.size()),
        items_(plan_->items) {
    for (std::uint32_t node = 0; node < sizes_.size(); ++node) {
      if (sizes_[node] > 0 && !piece_of_[node]) add_pieces_around(node);
    }
  }

  /// Charges for a jump, which at each place may look at the pieces that each item would leave.
  void charge(budget& limit, const factorial_weights& weights) const {
    std::map<factorial_sum::factor, std::uint64_t> nodes;
    for (const auto& piece : piece_of_) {
      if (piece) ++nodes[*piece];
    }
    const std::uint64_t pass = items_ * weights.system().size();
    std::uint64_t reads = 8;
    for (const auto& [piece, alike] : nodes) {
      budget one(UINT64_MAX, std::min(limit.most_steps(), tuning::quick_count));
      const rook_board& board = pieces_->board(piece);
      const std::uint64_t rooks = signed_rook_numbers(board, one).size();
      if (is_rectangle(board)) {
        limit.work((4 * one.steps()) + (pass * rooks));
        reads += std::min<std::uint64_t>(alike / 2, rooks) / 4;
        continue;
      }
      const std::uint64_t parts = std::min<std::uint64_t>(board.size() / 3, alike) * rooks;
      limit.work((is_thin(*plan_) ? 4 * rooks : parts) * (one.steps() + (pass * rooks)) / 8);
      reads += std::min<std::uint64_t>(alike, (board.size() / 3) + rooks) / 4;
    }
    limit.work(pass * plan_->node_of_place.size() * reads / 4);
  }

  integer ways() override {
    // Past the row, the items that are left can come in any order.
    const std::size_t places = plan_->node_of_place.size() - place_;
    return sum_.read(items_, {}, {}, orders_in_classes()) / factorial(items_ - places) /
           factorial_product(left_);
  }

  integer open() override {
    const std::uint32_t here = plan_->node_of_place[place_];
    leave_place();
    std::map<std::vector<factorial_sum::factor>, std::uint32_t> kinds;
    std::vector<std::uint32_t> kind_of_class(plan_->facts->classes.size(), shares_by_kind::none);
    shares_.of_kind.clear();
    const integer orders = orders_in_classes();
    for (std::uint32_t class_id = 0; class_id < kind_of_class.size(); ++class_id) {
      if (sizes_[class_id] == 0 || std::ranges::binary_search(plan_->edges[here], class_id))
        continue;
      const std::vector<factorial_sum::factor> change = change_by_taking(class_id);
      const auto [kind, is_new] = kinds.try_emplace(change, kinds.size());
      if (is_new)
        shares_.of_kind.push_back(sum_.read(items_ - 1, piece_of_[class_id],
                                            std::span{change}.subspan(change.empty() ? 0 : 1),
                                            orders == 1 ? 1 : orders / sizes_[class_id]));
      kind_of_class[class_id] = kind->second;
    }
    shares_.kind_of.resize(symbols());
    for (std::uint32_t symbol = 0; symbol < symbols(); ++symbol)
      shares_.kind_of[symbol] = kind_of_class[plan_->facts->classes.of(symbol)];
    return shares_below(symbols());
  }

  integer shares_below(std::uint32_t symbol) override { return shares_.below(symbol, left_); }

  void take(std::uint32_t symbol) override {
    leave_place();
    has_left_place_ = false;
    ++place_;
    shrink(plan_->facts->classes.of(symbol));
    --left_[symbol];
    --items_;
  }

 private:
  [[nodiscard]] integer orders_in_classes() const {
    return reads_patterns_
               ? factorial_product(std::span{sizes_}.first(plan_->facts->classes.size()))
               : 1;
  }

  void add_pieces_around(std::uint32_t node) {
    pieces_->around(node, *plan_, sizes_,
                    [&](std::optional<factorial_sum::factor> piece, const_row_span nodes) {
                      if (piece) sum_.multiply(*piece);
                      for (const std::uint32_t each : nodes) piece_of_[each] = piece;
                    });
  }

  void shrink(std::uint32_t node) {
    --sizes_[node];
    if (!piece_of_[node]) return;
    sum_.divide(*std::exchange(piece_of_[node], std::nullopt));
    add_pieces_around(node);
  }

  void leave_place() {
    if (!std::exchange(has_left_place_, true)) shrink(plan_->node_of_place[place_]);
  }

  /// The class's piece, and then those that would take its place; nothing if it has none.
  std::vector<factorial_sum::factor> change_by_taking(std::uint32_t class_id) {
    if (!piece_of_[class_id]) return {};
    std::vector change{*piece_of_[class_id]};
    --sizes_[class_id];
    pieces_->around(class_id, *plan_, sizes_,
                    [&](std::optional<factorial_sum::factor> piece, const_row_span /*nodes*/) {
                      if (piece) change.push_back(*piece);
                    });
    ++sizes_[class_id];
    std::sort(change.begin() + 1, change.end());
    return change;
  }

  std::shared_ptr<const ban_plan> plan_;
  std::shared_ptr<piece_finder> pieces_;
  factorial_sum sum_;
  bool reads_patterns_;
  std::vector<std::uint32_t> left_;
  std::vector<std::uint32_t> sizes_;
  std::vector<std::optional<factorial_sum::factor>> piece_of_;
  std::size_t items_;
  std::size_t place_ = 0;
  bool has_left_place_ = false;
  shares_by_kind shares_;
};

}  // namespace

std::shared_ptr<const numbering> count_by_rooks(counting_job& job) {
  const rule_set& rules = job.rules;
  if (rules.plain().items() > tuning::most_factorial_items || !has_only_bans(rules)) return nullptr;
  std::optional<ban_plan> bans = plan_bans(rules, job.limit);
  if (!bans) return make_empty(rules.plain());
  const auto plan = std::make_shared<const ban_plan>(*std::move(bans));
  const auto weights =
      std::make_shared<const factorial_weights>(plan->items, plan->facts->classes.size());
  rook_tally(plan, weights).charge(job.limit, *weights);
  placed_pins pins;
  pins.later = *rules.pins();
  return number_by_tally(rules, pins, [=] { return std::make_unique<rook_tally>(plan, weights); });
}

}  // namespace permdex::detail
