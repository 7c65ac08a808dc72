// The places that hold each key are consecutive.

#include <algorithm>

#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

class together_machine final : public machine {
 public:
  together_machine(automaton_builder& parts, class_set members)
      : members_(std::move(members)),
        phase_(parts.layout.add(over)),
        uses_all_(parts.facts->uses_all) {}

  void narrow(const node_view& from, class_set& open) override {
    if (phase_.get(from.state) == over) open.remove(members_);
    if (phase_.get(from.state) == under_way && uses_all_ && members_.meets(from.available))
      open.keep_only(members_);
  }

  void advance(const node_view& from, transition_list& transitions) override {
    const std::uint64_t otherwise = phase_.get(from.state) == to_come ? to_come : over;
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      phase_.set(next, members_.has(edge.class_id) ? under_way : otherwise);
    });
  }

 private:
  static constexpr std::uint64_t to_come = 0;
  static constexpr std::uint64_t under_way = 1;
  static constexpr std::uint64_t over = 2;

  class_set members_;
  field phase_;
  bool uses_all_;
};

/// Counts the stretches of each key after its first.
class together_meter final : public meter {
 public:
  together_meter(rule_span rules, const setting& space)
      : meter(true), space_(space), keys_of_(space.symbols) {
    for (const rule_data* rule : rules) {
      for (std::uint32_t key = 0; key < rule->key_of.size(); ++key) {
        for (const std::uint32_t symbol : rule->key_of.members(key))
          keys_of_[symbol].push_back(stretches_.size());
        stretches_.push_back(0);
      }
    }
  }

  void note(const_row_span row, std::size_t place, int sign) override {
    for (const std::size_t key : keys_of_[row[place]]) {
      std::int64_t change = 1;
      for (const std::size_t beside : {space_.before(place, 1), space_.after(place, 1)}) {
        if (beside == space_.width || beside == place || row[beside] == hole) continue;
        change -= std::ranges::binary_search(keys_of_[row[beside]], key) ? 1 : 0;
      }
      total -= std::max<std::int64_t>(stretches_[key] - 1, 0);
      stretches_[key] += sign * change;
      total += std::max<std::int64_t>(stretches_[key] - 1, 0);
    }
  }

 private:
  const setting& space_;
  std::vector<std::vector<std::size_t>> keys_of_;
  std::vector<std::int64_t> stretches_;
};

bool is_together(const rule_data& rule, const setting& space, const_row_span row) {
  const symbol_keys& keys = rule.key_of;
  // The quick twin of the loop below, for a set of a few items: it counts where stretches start.
  if (keys.size() == 1 && !keys.is_each_symbol() && space.symbols <= 64 && !row.empty()) {
    std::uint64_t members = 0;
    for (const std::uint32_t symbol : keys.members(0)) members |= std::uint64_t{1} << symbol;
    std::uint64_t was_in = space.round ? (members >> row.back()) & 1U : 0;
    std::uint64_t starts = 0;
    for (const std::uint32_t symbol : row) {
      const std::uint64_t is_in = (members >> symbol) & 1U;
      starts += is_in & ~std::exchange(was_in, is_in);
    }
    return starts <= 1;
  }
  small_buffer<std::uint8_t, 256> has_started(rule.key_of.size(), 0);
  std::uint32_t last = space.round && !row.empty() ? rule.key_of.of(row.back()) : symbol_keys::none;
  for (const std::uint32_t symbol : row) {
    const std::uint32_t key = rule.key_of.of(symbol);
    if (key != std::exchange(last, key) && key != symbol_keys::none && has_started[key]++ > 0)
      return false;
  }
  return true;
}

bool find_scattered(const rule_data& rule, const setting& space, const indexed_row& row,
                    faults& found) {
  row.for_each_key(rule.key_of, [&](place_list& places) {
    if (stretches_in(places, space).size() > 1) found.add(places);
  });
  return found.any();
}

void build_together(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) {
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key) {
      class_set members = parts.classes_of(rule->key_of.members(key));
      // Round a table, a stretch through the first place leaves the others in one that is not.
      if (parts.space.round && rule->key_of.of(0) == key) {
        class_set others(parts.classes(), true);
        others.remove(members);
        members = others;
      }
      parts.add<together_machine>(std::move(members));
    }
  }
}

void settle_together(rule_data& rule, const setting& space) {
  rule.key_of = space.keys_above(rule.key_of, 1);
}

bool is_rarely_together(const rule_data& rule, const setting& space) {
  for (std::uint32_t key = 0; key < rule.key_of.size(); ++key) {
    if (rule.key_of.members(key).size() + 2 <= space.width) return space.width > 6'000;
  }
  return false;
}

}  // namespace

constexpr rule_kind together_rule{.name = "together",
                                  .arguments = rule_kind::takes::set,
                                  .keeps = is_together,
                                  .find_faults = find_scattered,
                                  .tell_apart = split_each_key,
                                  .build = build_together,
                                  .measure = make_meter<together_meter>,
                                  .settle = settle_together,
                                  .is_rare = is_rarely_together,
                                  .view = rule_kind::sees::keys,
                                  .search{.mended_by = moves::shifts, .gathers_items = true}};

}  // namespace permdex::detail
