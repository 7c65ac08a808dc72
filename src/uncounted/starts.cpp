#include "uncounted/starts.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <permdex/limits.hpp>

#include "random/draws.hpp"
#include "uncounted/cycle_drawer.hpp"
#include "uncounted/task_drawer.hpp"

namespace permdex::detail {
namespace {

std::vector<std::uint32_t> draw_in_bundles(const bundle_tree& tree, const setting& space,
                                           dice& luck) {
  // Symbols, and after them bundles.
  std::vector<std::uint32_t> waiting{space.symbols};
  std::vector<std::uint32_t> row;
  while (!waiting.empty()) {
    const std::uint32_t part = waiting.back();
    waiting.pop_back();
    if (part < space.symbols) {
      row.push_back(part);
      continue;
    }
    const std::size_t first = waiting.size();
    const bundle_tree::node& node = tree.nodes[part - space.symbols];
    for (const std::uint32_t symbol : node.symbols)
      waiting.insert(waiting.end(), space.copies_of(symbol), symbol);
    for (const std::uint32_t bundle : node.bundles) waiting.push_back(space.symbols + bundle);
    shuffle(luck.words(), waiting.data() + first, waiting.size() - first);
  }
  return row;
}

// Each member but the last takes the gap after it with it, and what is left can come in any order.
// Round a table the last does too, and one of them starts the row.
std::vector<std::uint32_t> draw_with_gaps(const rule_data& rule, const setting& space, dice& luck) {
  std::array<std::vector<std::uint32_t>, 2> entries;  // others, and members
  for (std::uint32_t symbol = 0; symbol < space.symbols; ++symbol) {
    std::vector<std::uint32_t>& own = entries[rule.key_of.of(symbol) == symbol_keys::none ? 0 : 1];
    own.insert(own.end(), space.copies_of(symbol), symbol);
  }
  for (std::vector<std::uint32_t>& each : entries) shuffle(luck.words(), each.data(), each.size());
  const std::size_t members = entries[1].size();
  const std::size_t fixed = space.round ? 1 : 0;
  std::vector<std::uint32_t> is_member(space.width - ((members - 1 + fixed) * rule.size));
  std::fill_n(is_member.begin(), members, 1);
  shuffle(luck.words(), is_member.data() + fixed, is_member.size() - fixed);
  std::vector<std::uint32_t> row;
  const auto take = [&](std::size_t which) {
    row.push_back(entries[which].back());
    entries[which].pop_back();
  };
  for (const std::uint32_t which : is_member) {
    take(which);
    const bool has_gap = which == 1 && (space.round || !entries[1].empty());
    for (std::size_t left = has_gap ? rule.size : 0; left > 0; --left) take(0);
  }
  if (space.round) std::ranges::rotate(row, std::ranges::find(row, 0U));
  return row;
}

/// Moves keep the pins and blocks of the base, and meters see to the other rules.
row_start start_from(const ruled_space& rows, const std::shared_ptr<const numbering>& first) {
  const rule_set& rules = rows.rules();
  const setting& space = rules.space();
  const auto draw = [&space, first](dice& luck, row_span row) {
    first->draw(luck.words(), row.data());
    for (std::size_t place = 0; place < row.size(); ++place) row[place] += space.first_at(place);
  };
  row_start start{.draw = draw, .is_uniform = false, .rules{rows.base().rest}};
  std::map<std::vector<std::uint32_t>, std::uint32_t> blocks;
  for (std::size_t place = 0; place < space.width; ++place) {
    std::vector<std::uint32_t> labels;
    for (const rule_data* rule : rules.of_kind(blocks_rule)) {
      if (std::ranges::count(start.rules.loose, rule) == 0) labels.push_back(rule->numbers[place]);
    }
    start.block_of_place.push_back(blocks.try_emplace(labels, blocks.size()).first->second);
  }
  for (const rule_data* pin : space.sorted ? rule_span{} : rules.of_kind(pin_rule))
    start.block_of_place[space.place_of(*pin)] = symbol_keys::none;
  return start;
}

/// `draw(luck)` gives a row that keeps the firm rules, and those for which `stands_for` is true.
template <class Draw, class StandsFor>
row_start firm_start(const rule_set& rules, rule_span firm, StandsFor stands_for,
                     const Draw& draw) {
  const bool is_round = rules.space().round;
  row_start start{.draw = [=](dice& luck, row_span row) {
    std::ranges::copy(draw(luck), row.begin());
    if (!is_round) return;
    const auto head = std::ranges::find(row, 0U);
    std::rotate(row.begin(), head, head + 1);
  }};
  start.rules.firm.assign(firm.begin(), firm.end());
  std::ranges::remove_copy_if(rules.all(), std::back_inserter(start.rules.loose), stands_for);
  start.block_of_place.resize(rules.space().width);
  if (is_round) start.block_of_place[0] = symbol_keys::none;
  return start;
}

template <class Draw>
row_start firm_start(const rule_set& rules, const rule_kind& kind, const Draw& draw) {
  const auto is_of_kind = [&](const rule_data* rule) { return rule->kind == &kind; };
  return firm_start(rules, rules.of_kind(kind), is_of_kind, draw);
}

row_start start_with_tasks(const rule_set& rules, const task_graph& graph) {
  const auto tasks =
      std::make_shared<const task_drawer>(graph, budget(limits::rule_bytes, limits::rule_steps));
  row_start start = firm_start(rules, before_rule, [=](dice& luck) { return tasks->draw(luck); });
  start.steps = tasks->steps();
  return start;
}

// Where one key and its gaps fill most of the row, a swap seldom finds room for it.
std::optional<row_start> start_with_gaps(const rule_set& rules) {
  const setting& space = rules.space();
  std::uint64_t fullest = space.width / 2;
  std::shared_ptr<const rule_data> gap;
  for (const rule_data* rule : rules.all()) {
    if (rule->size == 0 || rule->size > rule->kind->search.widest_gap) continue;
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key) {
      const std::uint64_t filled = space.capacity_of(rule->key_of.members(key)) * (rule->size + 1);
      if (filled <= fullest) continue;
      fullest = filled;
      const auto is_it = [&](const_row_span members) {
        return members[0] == rule->key_of.members(key)[0];
      };
      gap = std::make_shared<const rule_data>(
          rule_data{.kind = rule->kind, .size = rule->size, .key_of = rule->key_of.only(is_it)});
    }
  }
  if (!gap) return std::nullopt;
  const auto is_same = [&](const rule_data* rule) {
    return rule->kind == gap->kind && rule->size == gap->size && rule->key_of.size() == 1 &&
           std::ranges::equal(rule->key_of.members(0), gap->key_of.members(0));
  };
  return firm_start(rules, std::array{gap.get()}, is_same,
                    [gap, &space](dice& luck) { return draw_with_gaps(*gap, space, luck); });
}

/// From the rows under the pins and one kind of rule, if those can be counted.
std::optional<row_start> start_from_count(const ruled_space& rows, const rule_kind& lead) {
  const description shape = rows.rules().with_only(lead);
  try {
    const counted_rows counted =
        ruled_space(shape).count(shape, budget(limits::rule_bytes / 4, tuning::lead_count));
    if (counted.rows->word_count() == 0U) return std::nullopt;
    row_start start = start_from(rows, counted.rows);
    start.steps = counted.tally_jump / 16;
    start.is_uniform = true;
    return start;
  } catch (const over_budget&) {
    return std::nullopt;
  }
}

std::optional<row_start> start_with_cycles(const ruled_space& rows, const rule_kind& lead) {
  const rule_set& rules = rows.rules();
  const std::size_t width = rules.space().width;
  const whole_range lengths = rules.cycle_lengths();
  if (&lead != &cycle_lengths_rule || lengths.is_empty() ||
      std::cmp_less(width / lengths.least * lengths.most, width))
    return std::nullopt;
  try {
    const auto draw = [&rules,
                       cycles = cycle_drawer(width, lengths, budget(0, tuning::lead_count))](
                          dice& luck, row_span row) {
      cycles.draw(rules.space().list_for(*rules.of_kind(cycle_lengths_rule)[0]), luck, row);
    };
    return row_start{.draw = draw,
                     .rules{{rules.all().begin(), rules.all().end()}},
                     .block_of_place = std::vector<std::uint32_t>(width)};
  } catch (const over_budget&) {
    return std::nullopt;
  }
}

const rule_kind* lead_kind(const rule_set& rules) {
  const auto lead_of = [](const rule_data* rule) { return rule->kind->search.lead; };
  const auto found = std::ranges::max_element(rules.all(), {}, lead_of);
  return found != rules.all().end() && lead_of(*found) > 0 ? (*found)->kind : nullptr;
}

std::optional<row_start> special_start(const ruled_space& rows, const bundle_tree* bundles,
                                       const task_graph* tasks) {
  const rule_set& rules = rows.rules();
  const setting& space = rules.space();
  // Blocks, and pins in numbers, are better kept from the start, which only a count can do too.
  const std::size_t pins = rules.of_kind(pin_rule).size();
  if (!rules.of_kind(blocks_rule).empty()) return std::nullopt;
  if (const rule_kind* lead = lead_kind(rules)) {
    const auto start = (pins > 0 ? start_from_count : start_with_cycles)(rows, *lead);
    return start ? start : (pins > 0 ? start_with_cycles : start_from_count)(rows, *lead);
  }
  if (!space.uses_all || space.sorted || space.width == 0 || pins > 4) return std::nullopt;
  if (bundles != nullptr) {
    return firm_start(rules, together_rule, [&space, bundles](dice& luck) {
      return draw_in_bundles(*bundles, space, luck);
    });
  }
  return tasks != nullptr ? start_with_tasks(rules, *tasks) : start_with_gaps(rules);
}

}  // namespace

row_start pick_start(const ruled_space& rows, const bundle_tree* bundles, const task_graph* tasks) {
  std::optional<row_start> start = special_start(rows, bundles, tasks);
  return start ? *std::move(start) : start_from(rows, rows.base().rows);
}

row_start start_with_parties(const ruled_space& rows, const group_model& model) {
  const auto draw = [&](dice& luck, row_span row) {
    rows.base().rows->draw(luck.words(), row.data());
    for (std::uint32_t item = 0; item < row.size(); ++item) row[item] = row[model.leader_of(item)];
  };
  return {.draw = draw, .is_uniform = false, .rules{rows.base().rest}};
}

}  // namespace permdex::detail
