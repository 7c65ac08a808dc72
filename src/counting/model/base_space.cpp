#include "counting/model/base_space.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "counting/formulas/closed_forms.hpp"
#include "families/empty.hpp"
#include "families/table.hpp"

namespace permdex::detail {
namespace {

/// Splits the blocks by another label for each place, and numbers them by their first places.
void refine(std::vector<std::uint32_t>& block_of_place, const_row_span labels) {
  std::vector<std::uint64_t> both(labels.size());
  for (std::size_t place = 0; place < both.size(); ++place)
    both[place] = (std::uint64_t{block_of_place[place]} << 32U) | labels[place];
  const item_lookup<std::uint64_t> lookup(both);
  std::ranges::copy(lookup.classes().of_each(), block_of_place.begin());
}

/// Swaps each pinned symbol into its place from within the block, and makes that place a block
/// alone.
bool apply_pins(const pin_map& pins, std::vector<std::uint32_t>& row,
                std::vector<std::uint32_t>& block_of_place) {
  if (pins.empty()) return true;
  const item_classes blocks(block_of_place);
  std::vector<std::uint32_t> labels(row.size());
  for (std::uint32_t block = 0; block < blocks.size(); ++block) {
    std::vector<std::uint32_t> held;
    std::vector<std::uint32_t> wanted;
    for (const std::uint32_t place : blocks.members(block)) {
      held.push_back(row[place]);
      if (const auto pin = pins.find(place); pin != pins.end()) {
        wanted.push_back(row[place] = pin->second);
        labels[place] = place + 1;
      }
    }
    std::ranges::sort(held);
    std::ranges::sort(wanted);
    if (!std::ranges::includes(held, wanted)) return false;
    std::vector<std::uint32_t> others;
    std::ranges::set_difference(held, wanted, std::back_inserter(others));
    auto next = others.begin();
    for (const std::uint32_t place : blocks.members(block)) {
      if (labels[place] == 0) row[place] = *next++;
    }
  }
  refine(block_of_place, labels);
  return true;
}

std::shared_ptr<const numbering> with_blocks(const rule_set& rules, const pin_map& pins) {
  const setting& space = rules.space();
  std::vector<std::uint32_t> row(space.width);
  std::vector<std::uint32_t> block_of_place(space.width);
  for (const rule_data* rule : rules.of_kind(blocks_rule)) {
    refine(block_of_place, rule->numbers);
    for (std::size_t place = 0; place < row.size(); ++place)
      row[place] = space.list_for(*rule)[place];
  }
  if (!apply_pins(pins, row, block_of_place)) return make_empty(rules.plain());
  return make_blocked(space.symbols, row, std::move(block_of_place));
}

/// Several sets of blocks are as one finer set, if each item has one home that they agree on.
bool blocks_are_closed(const rule_set& rules) {
  const rule_span all = rules.of_kind(blocks_rule);
  const auto has_own_list = [](const rule_data* rule) { return rule->given != nullptr; };
  return all.size() == 1 ||
         (!all.empty() && !rules.has_copies() && std::ranges::none_of(all, has_own_list));
}

}  // namespace

base_space::base_space(const rule_set& rules) {
  const description& plain = rules.plain();
  const bool takes_pins = plain.kind->picks_freely && !plain.kind->sorted;
  const bool takes_blocks = takes_pins && blocks_are_closed(rules);
  for (const rule_data* rule : rules.all()) {
    const bool is_taken =
        rule->kind == &pin_rule ? takes_pins : rule->kind == &blocks_rule && takes_blocks;
    if (!is_taken) rest.push_back(rule);
  }
  const std::optional<pin_map> pins = takes_pins ? rules.pins() : pin_map{};
  if (!pins || lacks_items(plain)) {
    rows = make_empty(plain);
  } else if (takes_blocks) {
    rows = with_blocks(rules, *pins);
  } else {
    rows = pins->empty() ? make_numbering(plain) : make_pinned(plain, *pins);
  }
}

}  // namespace permdex::detail
