// At least so many other entries lie between any two with one key.

#include <algorithm>

#include "rules/automaton_builder.hpp"

namespace permdex::detail {
namespace {

/// The state is the keys that must still wait, latest first, and for how many places. Round a table
/// it is also the keys of the first places, which the last must keep away from.
class gap_machine final : public machine {
 public:
  gap_machine(automaton_builder& parts, const rule_data* rule)
      : gap_(rule->size),
        width_(parts.space.width),
        key_of_(parts.keys_by_class(rule->key_of)),
        classes_of_(parts.classes_by_key(rule->key_of)) {
    while (slots_.size() < std::min<std::size_t>(gap_, classes_of_.size()))
      slots_.push_back({parts.layout.add(classes_of_.size() - 1), parts.layout.add(gap_)});
    while (parts.space.round && heads_.size() < gap_)
      heads_.push_back(parts.layout.add(classes_of_.size()));
  }

  void narrow(const node_view& from, class_set& open) override {
    for (const slot& each : slots_) {
      if (each.wait.get(from.state) > 0) open.remove(classes_of_[each.key.get(from.state)]);
    }
    for (std::size_t head = 0; head + width_ <= gap_ + from.place && head < heads_.size(); ++head) {
      if (const std::uint64_t key = heads_[head].get(from.state); key > 0)
        open.remove(classes_of_[key - 1]);
    }
  }

  void advance(const node_view& from, transition_list& transitions) override {
    waiting_.clear();
    for (const slot& each : slots_) {
      const std::uint64_t key = each.key.get(from.state);
      const std::uint64_t wait = each.wait.get(from.state);
      if (wait > 1 && classes_of_[key].meets(from.available)) waiting_.emplace_back(key, wait - 1);
    }
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      const std::uint32_t key = key_of_[edge.class_id];
      auto free = slots_.begin();
      if (key != symbol_keys::none) (free++)->set(next, key, gap_);
      for (const auto& [other, wait] : waiting_) (free++)->set(next, other, wait);
      for (; free != slots_.end(); ++free) free->set(next, 0, 0);
      if (from.place < heads_.size()) heads_[from.place].set(next, key + 1);
    });
  }

 private:
  struct slot {
    field key;
    field wait;

    void set(std::uint64_t* state, std::uint64_t which, std::uint64_t places) const {
      key.set(state, which);
      wait.set(state, places);
    }
  };

  std::uint64_t gap_;
  std::size_t width_;
  std::vector<std::uint32_t> key_of_;
  std::vector<class_set> classes_of_;
  std::vector<slot> slots_;
  std::vector<field> heads_;  // one more than the key
  std::vector<std::pair<std::uint64_t, std::uint64_t>> waiting_;
};

/// Those that are too near this entry, on one side.
template <auto Side>
std::size_t too_near(const rule_data& rule, const setting& space, const_row_span row,
                     std::size_t place) {
  const std::uint32_t key = rule.key_of.of(row[place]);
  std::size_t found = 0;
  for (std::size_t distance = 1; key != symbol_keys::none && distance <= rule.size; ++distance) {
    const std::size_t other = (space.*Side)(place, distance);
    if (other == space.width) break;
    found += rule.key_of.of(row[other]) == key ? 1 : 0;
  }
  return found;
}

bool has_gaps(const rule_data& rule, const setting& space, const_row_span row) {
  for (std::size_t place = 0; place < row.size(); ++place) {
    if (too_near<&setting::after>(rule, space, row, place) > 0) return false;
  }
  return true;
}

bool find_short_gaps(const rule_data& rule, const setting& space, const indexed_row& row,
                     faults& found) {
  row.for_each_key(rule.key_of, [&](place_list& places) {
    if (space.round && places.size() > 1) places.push_back(places[0] + space.width);
    for (std::size_t at = 1; at < places.size(); ++at) {
      if (places[at] - places[at - 1] <= rule.size)
        found.add(place_list{places[at - 1], places[at] % space.width});
    }
  });
  return found.any();
}

void build_gaps(rule_span rules, automaton_builder& parts) {
  for (const rule_data* rule : rules) {
    if (rule->key_of.size() > 0) parts.add<gap_machine>(rule);
  }
}

std::unique_ptr<meter> measure_gaps(rule_span rules, const setting& space) {
  return local_meter([rules, &space](const_row_span row, std::size_t place) {
    std::size_t pairs = 0;
    for (const rule_data* rule : rules) {
      pairs += too_near<&setting::before>(*rule, space, row, place) +
               too_near<&setting::after>(*rule, space, row, place);
    }
    return pairs;
  });
}

void settle_gaps(rule_data& rule, const setting& space) {
  rule.size = std::min<std::uint64_t>(rule.size, std::max<std::size_t>(space.width, 1) - 1);
  rule.key_of = rule.size == 0 ? symbol_keys{} : space.keys_above(rule.key_of, 1);
  // A gap of one is a run of one, which has quicker ways to be counted.
  if (rule.size == 1) rule.kind = &max_run_rule;
}

std::string disprove_gaps(const rule_data& rule, const setting& space) {
  const std::uint64_t stride = rule.size + 1;
  if (space.round) return lacks_room(rule, space, std::max<std::uint64_t>(space.width / stride, 1));
  const std::uint64_t most = (space.width + rule.size) / stride;
  return lacks_room(rule, space, most, most < 2 ? UINT64_MAX : space.width - ((most - 1) * stride));
}

}  // namespace

constexpr rule_kind min_gap_rule{.name = "min_gap",
                                 .arguments = rule_kind::takes::size_and_set,
                                 .keeps = has_gaps,
                                 .find_faults = find_short_gaps,
                                 .tell_apart = split_each_key,
                                 .build = build_gaps,
                                 .measure = measure_gaps,
                                 .settle = settle_gaps,
                                 .disprove = disprove_gaps,
                                 .view = rule_kind::sees::keys_or_items,
                                 .takes_equal_items = true,
                                 .search{.mended_by = moves::turns, .widest_gap = UINT64_MAX}};

}  // namespace permdex::detail
