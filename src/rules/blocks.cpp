// The places with one label hold just the items that they have in the list as given.

#include <algorithm>
#include <map>

#include "automaton/symbol_classes.hpp"
#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

/// The symbols of each block in the list as given.
std::vector<std::vector<std::uint32_t>> contents_of_blocks(const rule_data& rule,
                                                           const setting& space) {
  std::vector<std::vector<std::uint32_t>> contents(
      space.width == 0 ? 0 : std::ranges::max(rule.numbers) + 1);
  for (std::size_t place = 0; place < space.width; ++place)
    contents[rule.numbers[place]].push_back(space.list_for(rule)[place]);
  return contents;
}

bool has_copies(const rule_data& rule, const setting& space) {
  const item_classes* given = rule.given ? rule.given.get() : space.given.get();
  return given != nullptr &&
         std::ranges::any_of(given->counts(), [](std::uint32_t copies) { return copies > 1; });
}

/// For a multiset, whose copies can be in several blocks: what each block has still to take.
class quota_machine final : public machine {
 public:
  quota_machine(automaton_builder& parts, const rule_data* rule) : block_of_(rule->numbers) {
    for (const auto& symbols : contents_of_blocks(*rule, parts.space)) {
      auto& quotas = quotas_.emplace_back();
      for (const std::uint32_t symbol : symbols) ++quotas[parts.class_of(symbol)].whole;
      for (auto& [class_id, each] : quotas) each.left = parts.layout.add(each.whole);
    }
  }

  void start(std::uint64_t* state) override {
    for (const auto& quotas : quotas_) {
      for (const auto& [class_id, each] : quotas) each.left.set(state, each.whole);
    }
  }

  void advance(const node_view& from, transition_list& transitions) override {
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      // The table of places has let through only what the block has.
      const field& left = quotas_[block_of_[from.place]].at(edge.class_id).left;
      if (left.get(next) == 0) edge.ways = 0;
      if (edge.ways > 0) left.add(next, -1);
    });
  }

 private:
  struct quota {
    std::uint32_t whole = 0;
    field left;
  };

  const_row_span block_of_;
  std::vector<std::map<std::uint32_t, quota>> quotas_;
};

bool stays_in_blocks(const rule_data& rule, const setting& space, const_row_span row) {
  const given_list list = space.list_for(rule);
  small_buffer<std::uint64_t, 64> had(row.size());
  small_buffer<std::uint64_t, 64> has(row.size());
  for (std::size_t place = 0; place < row.size(); ++place) {
    had[place] = (std::uint64_t{rule.numbers[place]} << 32U) | list[place];
    has[place] = (std::uint64_t{rule.numbers[place]} << 32U) | row[place];
  }
  std::ranges::sort(had);
  std::ranges::sort(has);
  return std::ranges::equal(had, has);
}

bool find_strays(const rule_data& rule, const setting& space, const indexed_row& row,
                 faults& found) {
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::int64_t> spare;
  for (std::size_t place = 0; place < row.size(); ++place) {
    ++spare[{rule.numbers[place], row[place]}];
    --spare[{rule.numbers[place], space.list_for(rule)[place]}];
  }
  return found.add_each(
      row.size(), [&](std::size_t place) { return spare[{rule.numbers[place], row[place]}] > 0; });
}

void split_by_block(rule_span rules, const setting& space, class_finder& classes) {
  for (const rule_data* rule : rules) {
    if (has_copies(*rule, space)) return classes.isolate_all();
    for (const auto& symbols : contents_of_blocks(*rule, space)) classes.split(symbols);
  }
}

void build_blocks(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) {
    std::vector<class_set> sets;
    for (const auto& symbols : contents_of_blocks(*rule, parts.space))
      sets.push_back(parts.classes_of(symbols));
    for (std::size_t place = 0; place < parts.space.width; ++place)
      parts.allowed(place).keep_only(sets[rule->numbers[place]]);
    if (has_copies(*rule, parts.space)) parts.add<quota_machine>(rule);
  }
}

}  // namespace

constexpr rule_kind blocks_rule{.name = "blocks",
                                .arguments = rule_kind::takes::labels,
                                .keeps = stays_in_blocks,
                                .find_faults = find_strays,
                                .tell_apart = split_by_block,
                                .build = build_blocks,
                                .needs_all_items = true,
                                .names_all_items = true,
                                .reads_given_list = true};

}  // namespace permdex::detail
