// The rules about cycles: their number, their lengths, and swaps, which are the items less the
// cycles.
//
// A prefix leaves closed cycles and open paths. Each path ends at a place that is still empty, and
// has one item that would close it there. Any other item joins it to that item's path.

#include <algorithm>

#include "rules/whole_row/totals.hpp"

namespace permdex::detail {
namespace {

/// For each empty place, the item that closes its path, until that no longer matters.
class path_fields {
 public:
  static constexpr std::uint32_t forgotten = UINT32_MAX;

  path_fields(automaton_builder& parts, const rule_data& rule)
      : list_(parts.space.list_for(rule)), end_of_(parts.classes()) {
    parts.limit.charge(parts.space.width * sizeof(field));
    while (closers_.size() < parts.space.width)
      closers_.push_back(parts.layout.add(parts.classes()));
    parts.more_steps += parts.space.width / 2;
  }

  void start(std::uint64_t* state) const {
    for (std::size_t place = 0; place < closers_.size(); ++place) set(state, place, list_[place]);
  }
  [[nodiscard]] std::uint32_t closer(const std::uint64_t* state, std::size_t place) const {
    return static_cast<std::uint32_t>(closers_[place].get(state)) - 1;
  }
  void set(std::uint64_t* state, std::size_t place, std::uint32_t symbol) const {
    closers_[place].set(state, symbol + 1);
  }

  /// For each item, the place whose path it closes.
  const std::vector<std::uint32_t>& find_ends(const node_view& from) {
    std::ranges::fill(end_of_, forgotten);
    for (auto place = static_cast<std::uint32_t>(from.place); place < closers_.size(); ++place) {
      if (const std::uint32_t symbol = closer(from.state, place); symbol != forgotten)
        end_of_[symbol] = place;
    }
    return end_of_;
  }

 private:
  given_list list_;
  std::vector<field> closers_;
  std::vector<std::uint32_t> end_of_;
};

class cycles_machine final : public total_machine {
 public:
  cycles_machine(automaton_builder& parts, const rule_data* rule)
      : total_machine(parts, *rule),
        paths_(parts, *rule),
        counts_joins_(rule->kind == &swaps_rule) {}

  void start(std::uint64_t* state) override { paths_.start(state); }

  // Most states of a few swaps have one transition, and their others would be long to list.
  void narrow(const node_view& from, class_set& open) override {
    if (is_settled(from.state) || can_reach_range(total_after(from, false), rest_after(from)))
      return;
    const std::uint32_t closer = paths_.closer(from.state, from.place);
    const bool may_close = open.has(closer);
    open.clear();
    if (may_close) open.add(closer);
  }

  void advance(const node_view& from, transition_list& transitions) override {
    if (is_settled(from.state)) return;
    const std::vector<std::uint32_t>& end_of = paths_.find_ends(from);
    const std::uint32_t closer = paths_.closer(from.state, from.place);
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      store(edge, next, total_after(from, edge.class_id == closer), rest_after(from));
      paths_.set(next, end_of[edge.class_id], closer);
      const std::size_t forget_until = is_settled(next) ? space_.width : from.place + 1;
      for (std::size_t place = from.place; place < forget_until; ++place)
        paths_.set(next, place, path_fields::forgotten);
    });
  }

 private:
  [[nodiscard]] std::uint64_t total_after(const node_view& from, bool closes) const {
    return total_in(from.state) + (closes == counts_joins_ ? 0 : 1);
  }
  /// The last place always closes a cycle.
  [[nodiscard]] rest rest_after(const node_view& from) const {
    const std::uint64_t places = space_.width - from.place - 1;
    const std::uint64_t last = std::min<std::uint64_t>(places, 1);
    return counts_joins_ ? rest{0, places - last} : rest{last, places};
  }

  path_fields paths_;
  bool counts_joins_;
};

/// Also keeps the length of each path. With no upper end, one that is long enough is forgotten.
class cycle_lengths_machine final : public machine {
 public:
  cycle_lengths_machine(automaton_builder& parts, const rule_data* rule)
      : rule_(*rule), paths_(parts, *rule), is_open_ended_(rule->most == parts.space.width) {
    while (lengths_.size() < parts.space.width)
      lengths_.push_back(parts.layout.add(is_open_ended_ ? rule->least : rule->most));
  }

  void start(std::uint64_t* state) override {
    paths_.start(state);
    for (const field& length : lengths_) length.set(state, 1);
  }

  void advance(const node_view& from, transition_list& transitions) override {
    const std::vector<std::uint32_t>& end_of = paths_.find_ends(from);
    const std::uint32_t closer = paths_.closer(from.state, from.place);
    const std::uint64_t own = lengths_[from.place].get(from.state);
    transitions.for_each([&](transition& edge, std::uint64_t* next) {
      keep(next, from.place, path_fields::forgotten, 0);
      const std::uint32_t end = end_of[edge.class_id];
      if (end == from.place && own < rule_.least) edge.ways = 0;
      if (end == from.place || end == path_fields::forgotten) return;
      const std::uint64_t joined = own + lengths_[end].get(from.state);
      if (closer == path_fields::forgotten || (is_open_ended_ && joined >= rule_.least))
        return keep(next, end, path_fields::forgotten, 0);
      if (joined > rule_.most) edge.ways = 0;
      if (edge.ways > 0) keep(next, end, closer, joined);
    });
  }

 private:
  void keep(std::uint64_t* state, std::size_t place, std::uint32_t closer,
            std::uint64_t length) const {
    paths_.set(state, place, closer);
    lengths_[place].set(state, length);
  }

  const rule_data& rule_;
  path_fields paths_;
  bool is_open_ended_;
  std::vector<field> lengths_;
};

/// Calls `use` with the places of each cycle.
template <class Use>
void for_each_cycle(const rule_data& rule, const setting& space, const_row_span row, Use use) {
  small_buffer<std::uint8_t, 256> is_seen(row.size(), 0);
  row_buffer places(row.size());
  for (std::uint32_t first = 0; first < row.size(); ++first) {
    std::size_t length = 0;
    for (std::uint32_t place = first; std::exchange(is_seen[place], 1) == 0;
         place = home_of(rule, space, row[place]))
      places[length++] = place;
    if (length > 0) use(const_row_span{places.data(), length});
  }
}

std::uint64_t cycles_in(const rule_data& rule, const setting& space, const_row_span row) {
  std::uint64_t cycles = 0;
  for_each_cycle(rule, space, row, [&](const_row_span /*places*/) { ++cycles; });
  return cycles;
}

std::uint64_t swaps_in(const rule_data& rule, const setting& space, const_row_span row) {
  return row.size() - cycles_in(rule, space, row);
}

/// If they are too many, the places that have changed.
bool find_swapped(const rule_data& rule, const setting& space, const indexed_row& row,
                  faults& found) {
  if (swaps_in(rule, space, row.entries()) > rule.most)
    found.add_each(row.size(),
                   [&](std::size_t place) { return row[place] != space.list_for(rule)[place]; });
  return find_wrong_value<swaps_in>(rule, space, row, found);
}

std::int64_t lengths_outside(const rule_data& rule, const setting& space, const_row_span row) {
  std::int64_t outside = 0;
  for_each_cycle(rule, space, row, [&](const_row_span places) {
    const std::uint64_t length = places.size();
    outside += length < rule.least ? 1 : outside_range(rule, length);
  });
  return outside;
}

bool has_cycle_lengths(const rule_data& rule, const setting& space, const_row_span row) {
  return lengths_outside(rule, space, row) == 0;
}

bool find_wrong_cycles(const rule_data& rule, const setting& space, const indexed_row& row,
                       faults& found) {
  for_each_cycle(rule, space, row.entries(), [&](const_row_span places) {
    if (!rule.is_in_range(places.size())) found.add(place_list(places.begin(), places.end()));
  });
  return found.any();
}

std::unique_ptr<meter> measure_cycle_lengths(rule_span rules, const setting& space) {
  return whole_row_meter([rules, &space](const_row_span row) {
    std::int64_t outside = 0;
    for (const rule_data* rule : rules) outside += lengths_outside(*rule, space, row);
    return outside;
  });
}

void settle_cycles(rule_data& rule, const setting& space) {
  settle_range(rule, std::min<std::size_t>(space.width, 1), space.width);
}

void settle_swaps(rule_data& rule, const setting& space) {
  settle_range(rule, 0, std::max<std::size_t>(space.width, 1) - 1);
}

void settle_cycle_lengths(rule_data& rule, const setting& space) {
  if (space.width == 0 && !rule.is_statistic) return settle_as(rule, true);
  settle_range(rule, 1, space.width);
}

std::string disprove_cycle_lengths(const rule_data& rule, const setting& space) {
  return space.width / rule.least * rule.most < space.width
             ? join("no cycles of such lengths add up to the ", space.width, " items")
             : "";
}

}  // namespace

constexpr rule_kind cycles_rule{.name = "cycles",
                                .arguments = rule_kind::takes::range,
                                .keeps = has_value_in_range<cycles_in>,
                                .find_faults = find_wrong_value<cycles_in>,
                                .tell_apart = isolate_each_symbol,
                                .build = build_each<cycles_machine>,
                                .measure = measure_values<cycles_in>,
                                .settle = settle_cycles,
                                .value = cycles_in,
                                .needs_all_items = true,
                                .needs_different_items = true,
                                .names_all_items = true,
                                .reads_given_list = true,
                                .search{.lead = 2}};
constexpr rule_kind swaps_rule{.name = "swaps",
                               .arguments = rule_kind::takes::range,
                               .keeps = has_value_in_range<swaps_in>,
                               .find_faults = find_swapped,
                               .tell_apart = isolate_each_symbol,
                               .build = build_each<cycles_machine>,
                               .measure = measure_values<swaps_in>,
                               .settle = settle_swaps,
                               .value = swaps_in,
                               .needs_all_items = true,
                               .needs_different_items = true,
                               .names_all_items = true,
                               .reads_given_list = true,
                               .search{.lead = 3}};
constexpr rule_kind cycle_lengths_rule{.name = "cycle_lengths",
                                       .arguments = rule_kind::takes::range,
                                       .keeps = has_cycle_lengths,
                                       .find_faults = find_wrong_cycles,
                                       .tell_apart = isolate_each_symbol,
                                       .build = build_each<cycle_lengths_machine>,
                                       .measure = measure_cycle_lengths,
                                       .settle = settle_cycle_lengths,
                                       .disprove = disprove_cycle_lengths,
                                       .needs_all_items = true,
                                       .needs_different_items = true,
                                       .names_all_items = true,
                                       .reads_given_list = true,
                                       .search{.lead = 1}};

}  // namespace permdex::detail
