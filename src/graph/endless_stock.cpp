#include <utility>

#include "graph/stocks.hpp"

namespace permdex::detail {
namespace {

class endless_stock final : public stock {
 public:
  endless_stock(std::shared_ptr<const supply_facts> facts, state_layout& layout)
      : facts_(std::move(facts)),
        all_(facts_->groups.size(), true),
        held_(layout.add(facts_->no_repeats ? facts_->groups.size() : 0)) {}

  void start(std::uint64_t* /*state*/) const override {}
  void find_available(const std::uint64_t* /*state*/, std::size_t /*place*/,
                      group_set& groups) const override {
    groups = all_;
  }

  void list_steps(const node_view& from, const group_set& open, move_list& steps) const override {
    open.for_each([&](std::uint32_t group) {
      const auto members = static_cast<std::uint32_t>(facts_->groups.members(group).size());
      std::uint64_t* next = steps.add(
          {group, group, members - (held_.get(from.state) == group + 1 ? 1 : 0)}, from.state);
      if (facts_->no_repeats) held_.set(next, group + 1);
    });
  }

  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const override {
    const bool repeats = facts_->no_repeats && !start.row.empty() && start.row.back() == symbol;
    return repeats ? no_label : facts_->groups.of(symbol);
  }

 private:
  std::shared_ptr<const supply_facts> facts_;
  group_set all_;
  field held_;  // one more than the group of the symbol that came last, if it may not come next
};

}  // namespace

std::unique_ptr<stock> make_endless_stock(std::shared_ptr<const supply_facts> facts,
                                          state_layout& layout) {
  return std::make_unique<endless_stock>(std::move(facts), layout);
}

}  // namespace permdex::detail
