// Any rules on combinations of many items, of which they name few. The diagram then needs only the
// stretches between those, and so many entries from a stretch can be chosen in a binomial of ways.

#include <algorithm>
#include <utility>

#include "counting/method.hpp"
#include "counting/model/compiled_rules.hpp"
#include "counting/tally.hpp"
#include "diagram/decision_diagram.hpp"
#include "families/empty.hpp"

namespace permdex::detail {
namespace {

class stretch_diagram {
 public:
  stretch_diagram(const automaton& parts, std::shared_ptr<const supply_facts> facts, bool reuses,
                  budget& limit)
      : diagram_(parts, limit),
        facts_(std::move(facts)),
        reuses_(reuses),
        from_transition_(parts.width) {
    for (std::size_t place = parts.width; place-- > 0;) {
      const decision_diagram::layer& layer = diagram_[place];
      const std::size_t transitions = layer.firsts.back();
      limit.charge(transitions * (sizeof(integer) + (4 * (parts.width - place))));
      limit.work(transitions * 16 * (parts.width - place));
      from_transition_[place].resize(transitions);
      for (std::uint32_t node = 0; node < layer.nodes(); ++node) {
        for (std::uint32_t edge = layer.firsts[node + 1]; edge-- > layer.firsts[node];)
          from_transition_[place][edge] =
              ways(place, node, facts_->classes.members(layer.labels[edge])[0]);
      }
    }
  }

  [[nodiscard]] std::uint32_t child(std::size_t place, std::uint32_t node,
                                    std::uint32_t symbol) const {
    return diagram_[place].child(node, facts_->classes.of(symbol));
  }

  /// To finish from a node with no entry below `least`.
  [[nodiscard]] integer ways(std::size_t place, std::uint32_t node, std::uint32_t least) const {
    if (place == diagram_.width()) return diagram_[place].count(0);
    if (least == facts_->copies.size()) return 0;
    const std::uint32_t class_id = facts_->classes.of(least);
    const std::uint64_t symbols = facts_->classes.members(class_id).back() + 1 - least;
    integer found;
    integer choices = 1;
    for (std::uint64_t taken = 0; node != decision_diagram::no_node; ++taken, ++place) {
      found += choices * ways_past(place, node, class_id);
      if (place == diagram_.width() || (!reuses_ && taken == symbols)) break;
      choices = choices * (reuses_ ? symbols + taken : symbols - taken) / (taken + 1);
      node = diagram_[place].child(node, class_id);
    }
    return found;
  }

 private:
  [[nodiscard]] integer ways_past(std::size_t place, std::uint32_t node,
                                  std::uint32_t class_id) const {
    if (place == diagram_.width()) return 1;
    const decision_diagram::layer& layer = diagram_[place];
    const auto* end = layer.labels.data() + layer.firsts[node + 1];
    const auto* next = std::upper_bound(layer.labels.data() + layer.firsts[node], end, class_id);
    return next == end
               ? 0
               : from_transition_[place][static_cast<std::size_t>(next - layer.labels.data())];
  }

  decision_diagram diagram_;
  std::shared_ptr<const supply_facts> facts_;
  bool reuses_;
  /// For each transition, the ways that start with it or a later one of its node.
  std::vector<std::vector<integer>> from_transition_;
};

class stretch_tally final : public copyable_tally<stretch_tally> {
 public:
  stretch_tally(const setting& space, std::shared_ptr<const stretch_diagram> diagram)
      : copyable_tally(space.symbols), diagram_(std::move(diagram)), reuses_(space.reuses) {}

  integer ways() override { return diagram_->ways(place_, node_, least_); }
  integer open() override { return all_ = ways(); }
  integer shares_below(std::uint32_t symbol) override {
    return all_ - diagram_->ways(place_, node_, std::max(symbol, least_));
  }
  void take(std::uint32_t symbol) override {
    node_ = diagram_->child(place_++, node_, symbol);
    least_ = symbol + (reuses_ ? 0 : 1);
  }

 private:
  std::shared_ptr<const stretch_diagram> diagram_;
  bool reuses_;
  std::size_t place_ = 0;
  std::uint32_t node_ = 0;
  std::uint32_t least_ = 0;
  integer all_;
};

}  // namespace

std::shared_ptr<const numbering> count_few_named(counting_job& job) {
  const setting& space = job.rules.space();
  if (!space.sorted || job.rules.plain().has_classes() || !job.rules.of_kind(machine_rule).empty())
    return nullptr;
  compiled_rules machines(job.rules, merging::stretches, job.limit);
  if (machines.parts().impossible) return make_empty(job.rules.plain());
  if (3 * machines.parts().classes() > 2 * std::size_t{space.symbols}) return nullptr;
  const auto start = std::make_shared<const stretch_tally>(
      space, std::make_shared<const stretch_diagram>(machines.finish(), machines.parts().facts,
                                                     space.reuses, job.limit));
  // The diagram keeps the pins.
  return number_by_tally(job.rules, {}, [start] { return start->copy(); });
}

}  // namespace permdex::detail
