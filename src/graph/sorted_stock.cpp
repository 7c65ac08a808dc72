#include <algorithm>
#include <utility>

#include "graph/stocks.hpp"

namespace permdex::detail {
namespace {

/// The state is the least symbol that may come next, and the copies of it that could still be used.
class sorted_stock final : public stock {
 public:
  sorted_stock(std::shared_ptr<const supply_facts> facts, state_layout& layout)
      : facts_(std::move(facts)), later_(symbols() + 1), least_(layout.add(symbols())) {
    std::uint64_t most = 0;
    for (std::uint32_t symbol = symbols(); symbol-- > 0;) {
      later_[symbol] = later_[symbol + 1] + usable(symbol + 1, 0);
      most = std::max(most, usable(symbol, 0));
    }
    left_ = layout.add(most);
  }

  void start(std::uint64_t* state) const override { left_.set(state, usable(0, 0)); }

  void find_available(const std::uint64_t* state, std::size_t place,
                      group_set& groups) const override {
    groups.clear();
    for (auto symbol = static_cast<std::uint32_t>(least_.get(state)); symbol < symbols();
         ++symbol) {
      if (left_of(state, symbol, place) > 0) groups.add(symbol);
    }
  }

  void list_steps(const node_view& from, const group_set& open, move_list& steps) const override {
    open.for_each([&](std::uint32_t symbol) {
      const std::uint64_t left = left_of(from.state, symbol, from.place) - 1;
      if (left + later_[symbol] < facts_->width - from.place - 1) return;
      std::uint64_t* next = steps.add({symbol, symbol, 1}, from.state);
      least_.set(next, left > 0 ? symbol : symbol + 1);
      left_.set(next, left > 0 ? left : usable(symbol + 1, from.place + 1));
    });
  }

  [[nodiscard]] std::uint32_t label_of(const prefix& /*start*/,
                                       std::uint32_t symbol) const override {
    return symbol;
  }

 private:
  [[nodiscard]] std::uint32_t symbols() const {
    return static_cast<std::uint32_t>(facts_->copies.size());
  }
  /// In ascending order, a symbol that never follows itself comes only once.
  [[nodiscard]] std::uint64_t usable(std::uint32_t symbol, std::size_t place) const {
    if (symbol >= symbols()) return 0;
    const std::uint64_t most = facts_->no_repeats ? 1 : facts_->width - place;
    return std::min<std::uint64_t>(facts_->copies[symbol], most);
  }
  [[nodiscard]] std::uint64_t left_of(const std::uint64_t* state, std::uint32_t symbol,
                                      std::size_t place) const {
    return symbol == least_.get(state) ? left_.get(state) : usable(symbol, place);
  }

  std::shared_ptr<const supply_facts> facts_;
  std::vector<std::uint64_t> later_;  // the copies of all later symbols
  field least_;
  field left_;
};

}  // namespace

std::unique_ptr<stock> make_sorted_stock(std::shared_ptr<const supply_facts> facts,
                                         state_layout& layout) {
  return std::make_unique<sorted_stock>(std::move(facts), layout);
}

}  // namespace permdex::detail
