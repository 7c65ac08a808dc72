// The first entry is less than the last; round a table, the second is.

#include <algorithm>

#include "graph/symbol_groups.hpp"
#include "rules/workshop.hpp"

namespace permdex::detail {
namespace {

/// Also keeps how many of each group's members that are left are low: below the entry that the last
/// must pass. At that entry's place a step's label is its symbol, and after it twice its group,
/// plus one if it is high.
class mirror_stock final : public counting_stock {
 public:
  mirror_stock(const std::shared_ptr<const supply_facts>& facts, state_layout& layout,
               std::size_t first_place)
      : counting_stock(facts, layout), first_place_(first_place) {
    for (std::uint32_t group = 0; group < facts->groups.size(); ++group)
      low_.push_back(layout.add(facts->capacity(group)));
  }

  void list_steps(const node_view& from, const group_set& open, move_list& steps) const override {
    counting_stock::list_steps(from, open, steps);
    if (from.place < first_place_) return;
    if (from.place == first_place_) return list_first_steps(steps);
    const bool is_last = from.place + 1 == facts().width;
    steps.replace_each([&](const move_list::move& step, const std::uint64_t* next) {
      const auto low = static_cast<std::uint32_t>(low_[step.group].get(next));
      if (low > 0 && !is_last)
        low_[step.group].add(steps.add({step.group, 2 * step.group, low}, next), -1);
      if (low < step.ways) steps.add({step.group, (2 * step.group) + 1, step.ways - low}, next);
    });
  }

  [[nodiscard]] std::uint32_t symbol_of(std::size_t place, std::uint32_t label) const override {
    return place > first_place_ ? label / 2 : label;
  }

  [[nodiscard]] labelling labels() const override { return labelling::by_any_prefix; }
  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const override {
    if (start.row.size() < first_place_) return counting_stock::label_of(start, symbol);
    if (start.row.size() == first_place_) return symbol;
    return (2 * facts().groups.of(symbol)) + (symbol > start.row[first_place_] ? 1 : 0);
  }

 private:
  void list_first_steps(move_list& steps) const {
    const std::size_t words = steps.state_words();
    std::vector<std::uint64_t> next_by_group(low_.size() * words);
    std::vector<bool> is_open(low_.size());
    steps.for_each([&](const move_list::move& step, const std::uint64_t* next) {
      std::copy_n(next, words, &next_by_group[step.group * words]);
      is_open[step.group] = true;
    });
    steps.clear();
    std::vector<std::uint32_t> below(low_.size());
    // Round a table item 0 has been taken.
    for (auto symbol = static_cast<std::uint32_t>(first_place_); symbol < facts().copies.size();
         ++symbol) {
      const std::uint32_t own = facts().groups.of(symbol);
      if (facts().copies[symbol] > 0 && is_open[own]) {
        std::uint64_t* next = steps.add({own, symbol, 1}, &next_by_group[own * words]);
        for (std::size_t group = 0; group < low_.size(); ++group)
          low_[group].set(next, below[group]);
      }
      below[own] += facts().copies[symbol];
    }
  }

  std::size_t first_place_;
  std::vector<field> low_;
};

bool is_lesser_mirror(const rule_data& /*rule*/, const setting& space, const_row_span row) {
  const std::size_t first = space.round ? 1 : 0;
  return row.size() < first + 2 || row[first] < row.back();
}

void see_mirrors(rule_span /*rules*/, const setting& /*space*/, group_finder& groups) {
  groups.see_into_groups(&no_mirrors_rule);
}

void build_mirrors(rule_span /*rules*/, workshop& parts) {
  const std::size_t first = parts.space.round ? 1 : 0;
  if (parts.space.sorted || parts.space.width < first + 2) return;
  parts.limit.work(parts.space.symbols * parts.groups());
  parts.supply = std::make_unique<mirror_stock>(parts.facts, parts.layout, first);
}

}  // namespace

constexpr rule_kind no_mirrors_rule{.name = "no_mirrors",
                                    .arguments = rule_kind::takes::nothing,
                                    .keeps = is_lesser_mirror,
                                    .tell_apart = see_mirrors,
                                    .build = build_mirrors,
                                    .needs_different_items = true};

}  // namespace permdex::detail
