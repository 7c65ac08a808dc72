// The first entry is less than the last; round a table, the second is.

#include <algorithm>

#include "automaton/symbol_classes.hpp"
#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

/// Also keeps how many of each class's members that are left are low: below the entry that the last
/// must pass. At that entry's place a transition's label is its symbol, and after it twice its
/// class, plus one if it is high.
class mirror_supply final : public counting_supply {
 public:
  mirror_supply(const std::shared_ptr<const supply_facts>& facts, state_layout& layout,
                std::size_t first_place)
      : counting_supply(facts, layout), first_place_(first_place) {
    for (std::uint32_t class_id = 0; class_id < facts->classes.size(); ++class_id)
      low_.push_back(layout.add(facts->capacity(class_id)));
  }

  void list_transitions(const node_view& from, const class_set& open,
                        transition_list& transitions) const override {
    counting_supply::list_transitions(from, open, transitions);
    if (from.place < first_place_) return;
    if (from.place == first_place_) return list_first_steps(transitions);
    const bool is_last = from.place + 1 == facts().width;
    transitions.replace_each([&](const transition& edge, const std::uint64_t* next) {
      const auto low = static_cast<std::uint32_t>(low_[edge.class_id].get(next));
      if (low > 0 && !is_last)
        low_[edge.class_id].add(transitions.add({edge.class_id, 2 * edge.class_id, low}, next), -1);
      if (low < edge.ways)
        transitions.add({edge.class_id, (2 * edge.class_id) + 1, edge.ways - low}, next);
    });
  }

  [[nodiscard]] std::uint32_t symbol_of(std::size_t place, std::uint32_t label) const override {
    return place > first_place_ ? label / 2 : label;
  }

  [[nodiscard]] bool labels_by_symbol() const override { return false; }
  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const override {
    if (start.row.size() < first_place_) return counting_supply::label_of(start, symbol);
    if (start.row.size() == first_place_) return symbol;
    return (2 * facts().classes.of(symbol)) + (symbol > start.row[first_place_] ? 1 : 0);
  }

 private:
  void list_first_steps(transition_list& transitions) const {
    const std::size_t words = transitions.state_words();
    std::vector<std::uint64_t> next_by_class(low_.size() * words);
    std::vector<bool> is_open(low_.size());
    transitions.for_each([&](const transition& edge, const std::uint64_t* next) {
      std::copy_n(next, words, &next_by_class[edge.class_id * words]);
      is_open[edge.class_id] = true;
    });
    transitions.clear();
    std::vector<std::uint32_t> below(low_.size());
    // Round a table item 0 has been taken.
    for (auto symbol = static_cast<std::uint32_t>(first_place_); symbol < facts().copies.size();
         ++symbol) {
      const std::uint32_t own = facts().classes.of(symbol);
      if (facts().copies[symbol] > 0 && is_open[own]) {
        std::uint64_t* next = transitions.add({own, symbol, 1}, &next_by_class[own * words]);
        for (std::size_t class_id = 0; class_id < low_.size(); ++class_id)
          low_[class_id].set(next, below[class_id]);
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

bool find_mirrored_ends(const rule_data& rule, const setting& space, const indexed_row& row,
                        faults& found) {
  found.add(place_list{space.round ? 1U : 0U, row.size() - 1});
  return !is_lesser_mirror(rule, space, row.entries());
}

void see_mirrors(rule_span /*rules*/, const setting& /*space*/, class_finder& classes) {
  classes.see_into_classes(&no_mirrors_rule);
}

void build_mirrors(rule_span /*rules*/, automaton_builder& parts) {
  const std::size_t first = parts.space.round ? 1 : 0;
  if (parts.space.sorted || parts.space.width < first + 2) return;
  parts.limit.work(parts.space.symbols * parts.classes());
  parts.supply = std::make_unique<mirror_supply>(parts.facts, parts.layout, first);
}

}  // namespace

constexpr rule_kind no_mirrors_rule{.name = "no_mirrors",
                                    .arguments = rule_kind::takes::nothing,
                                    .keeps = is_lesser_mirror,
                                    .find_faults = find_mirrored_ends,
                                    .tell_apart = see_mirrors,
                                    .build = build_mirrors,
                                    .needs_different_items = true};

}  // namespace permdex::detail
