// The number of places that hold each key is in a range.

#include <algorithm>

#include "base/errors.hpp"
#include "rules/automaton_builder.hpp"
#include "rules/tallies.hpp"

namespace permdex::detail {
namespace {

/// The state is how often each key has come, until the rest of the row can make no difference.
class count_machine final : public machine {
 public:
  count_machine(automaton_builder& parts, const rule_data* rule)
      : rule_(*rule),
        least_(rule->least),
        most_(rule->most),
        width_(parts.space.width),
        settled_((most_ < width_ || rule->is_statistic ? most_ : least_) + 1),
        key_of_(parts.keys_by_class(rule->key_of)),
        classes_of_(parts.classes_by_key(rule->key_of)) {
    while (counts_.size() < classes_of_.size()) counts_.push_back(parts.layout.add(settled_));
  }

  void narrow(const node_view& from, class_set& open) override {
    std::uint64_t missing = 0;
    for (std::size_t key = 0; key < counts_.size(); ++key) {
      const std::uint64_t count = counts_[key].get(from.state);
      if (count == most_ && count != settled_ && rule_.looks_at(from.place))
        open.remove(classes_of_[key]);
      if (count >= least_) continue;
      missing += classes_of_[key].meets(from.available) ? least_ - count : width_ + 1;
    }
    if (missing > room_from(from.place)) open.clear();
  }

  void advance(const node_view& from, transition_list& transitions) override {
    const std::uint64_t room = room_from(from.place + 1);
    const bool is_counted = rule_.looks_at(from.place);
    const auto is_safe = [&](std::uint64_t count) {
      return count >= least_ && count + room <= most_ && !rule_.is_statistic;
    };
    newly_settled_.clear();
    for (std::size_t key = 0; key < counts_.size() && !rule_.is_statistic; ++key) {
      const std::uint64_t count = counts_[key].get(from.state);
      if (count != settled_ && (is_safe(count) || !classes_of_[key].meets(from.available)))
        newly_settled_.push_back(key);
    }
    transitions.for_each([&](const transition& edge, std::uint64_t* next) {
      for (const std::size_t key : newly_settled_) counts_[key].set(next, settled_);
      const std::uint32_t key = key_of_[edge.class_id];
      if (!is_counted || key == symbol_keys::none || counts_[key].get(from.state) == settled_)
        return;
      const std::uint64_t count = counts_[key].get(from.state) + 1;
      counts_[key].set(next, is_safe(count) ? settled_ : count);
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return std::ranges::all_of(counts_,
                               [&](const field& count) { return count.get(state) >= least_; });
  }
  [[nodiscard]] int128 value(const std::uint64_t* state) const override {
    return counts_.empty() ? 0 : counts_[0].get(state);
  }

 private:
  /// The places that count, from this one on.
  [[nodiscard]] std::uint64_t room_from(std::size_t place) const {
    if (!rule_.within) return width_ - place;
    return static_cast<std::uint64_t>(
        rule_.within->end() -
        std::ranges::lower_bound(*rule_.within, static_cast<std::int64_t>(place)));
  }

  const rule_data& rule_;
  std::uint64_t least_;
  std::uint64_t most_;
  std::size_t width_;
  std::uint64_t settled_;
  std::vector<std::uint32_t> key_of_;
  std::vector<class_set> classes_of_;
  std::vector<field> counts_;
  std::vector<std::size_t> newly_settled_;
};

bool has_counts(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  row_buffer keys(row.size());
  for (std::size_t place = 0; place < row.size(); ++place)
    keys[place] = rule.looks_at(place) ? rule.key_of.of(row[place]) : symbol_keys::none;
  if (rule.key_of.size() == 1) {
    const auto count = static_cast<std::uint64_t>(std::ranges::count(keys, 0U));
    return count >= rule.least && count <= rule.most;
  }
  std::ranges::sort(keys);
  std::uint32_t present = 0;
  for (auto* first = keys.begin(); first != keys.end() && *first != symbol_keys::none; ++present) {
    auto* end = std::upper_bound(first, keys.end(), *first);
    const auto count = static_cast<std::uint64_t>(end - std::exchange(first, end));
    if (count < rule.least || count > rule.most) return false;
  }
  return rule.least == 0 || present == rule.key_of.size();
}

bool find_miscounted(const rule_data& rule, const setting& /*space*/, const indexed_row& row,
                     faults& found) {
  std::uint32_t present = 0;
  row.for_each_key(rule.key_of, [&](place_list& places) {
    std::erase_if(places, [&](std::size_t place) { return !rule.looks_at(place); });
    present += places.empty() ? 0 : 1;
    if (!rule.is_in_range(places.size())) found.add(places);
  });
  if (rule.key_of.size() == 1) found.note_value(found.places.size());
  return found.any() || (rule.least > 0 && present < rule.key_of.size());
}

std::unique_ptr<meter> measure_counts(rule_span rules, const setting& space) {
  auto tallies = std::make_unique<tally_meter>(space);
  for (const rule_data* rule : rules) {
    for (std::uint32_t key = 0; key < rule->key_of.size(); ++key)
      tallies->add(rule->key_of.members(key), rule->least, rule->most, rule);
  }
  return tallies;
}

std::uint64_t count_in(const rule_data& rule, const setting& /*space*/, const_row_span row) {
  std::uint64_t count = 0;
  for (std::size_t place = 0; place < row.size(); ++place)
    count += rule.key_of.of(row[place]) != symbol_keys::none && rule.looks_at(place) ? 1 : 0;
  return count;
}

void settle_counts(rule_data& rule, const setting& space) {
  const auto within = [](const decimal& end, std::uint64_t most) {
    return std::min<integer>(end.numerator(), most).to_uint64();
  };
  rule.least = within(rule.range->at_least.value_or(0), space.width + 1);
  rule.most = within(rule.range->at_most.value_or(space.width), space.width);
  if (rule.is_statistic) return;
  if (rule.least == 0) rule.key_of = space.keys_above(rule.key_of, rule.most);
  if (rule.key_of.size() == 0 || rule.least > space.width)
    return settle_as(rule, rule.key_of.size() == 0);
  // A row of all the items has all of each key.
  if (!space.uses_all || rule.within) return;
  rule.key_of = rule.key_of.only([&](const_row_span members) {
    return space.capacity_of(members) < rule.least || space.capacity_of(members) > rule.most;
  });
}

std::string disprove_counts(const rule_data& rule, const setting& space) {
  const std::size_t places = rule.within ? rule.within->size() : space.width;
  if (const std::uint64_t needed = rule.least * rule.key_of.size(); needed > places)
    return join("it needs ", needed, " entries, and ",
                rule.within ? "its places are " : "a row has ", places);
  for (std::uint32_t key = 0; rule.least > 0 && key < rule.key_of.size(); ++key) {
    if (const std::uint64_t items = space.capacity_of(rule.key_of.members(key)); items < rule.least)
      return join("it needs ", rule.least, " of something that the items have ", items, " of");
  }
  return rule.within ? "" : lacks_room(rule, space, rule.most);
}

}  // namespace

constexpr rule_kind count_rule{.name = "count",
                               .arguments = rule_kind::takes::range_and_set,
                               .keeps = has_counts,
                               .find_faults = find_miscounted,
                               .tell_apart = split_each_key,
                               .build = build_each<count_machine>,
                               .measure = measure_counts,
                               .settle = settle_counts,
                               .disprove = disprove_counts,
                               .value = count_in,
                               .view = rule_kind::sees::keys_or_items,
                               .takes_equal_items = true};

}  // namespace permdex::detail
