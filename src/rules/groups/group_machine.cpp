// A state is the record of each group that has been started. Where nothing needs to know the
// groups' numbers the records are sorted, and a transition stands for all the groups with one
// record.

#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

#include "rules/automaton_builder.hpp"
#include "rules/groups/group_records.hpp"

namespace permdex::detail {
namespace {

constexpr std::uint32_t full = record_paths::full;
constexpr std::uint32_t dead = record_paths::dead;
/// Of a transition that starts a group, or that has no choice. Others are a record's number and 1.
constexpr std::uint32_t first_label = 0;

/// For sorted states, whose machine makes the transitions. This finds the one that a row takes.
class record_supply final : public item_supply {
 public:
  record_supply(std::shared_ptr<const record_paths> paths, std::uint32_t most_size)
      : paths_(std::move(paths)), most_size_(most_size) {}

  void start(std::uint64_t* /*state*/) const override {}
  void find_available(const std::uint64_t* /*state*/, std::size_t /*place*/,
                      class_set& /*groups*/) const override {}
  void list_transitions(const node_view& /*from*/, const class_set& /*open*/,
                        transition_list& /*transitions*/) const override {}

  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t group) const override {
    const const_row_span row = start.row;
    if (const auto& bound = paths_->bound[row.size()])
      return group == (bound->is_name ? bound->item_or_name : row[bound->item_or_name])
                 ? first_label
                 : no_label;
    const auto size_of = [&](std::uint32_t each) {
      return supply_facts::endless - start.left[each];
    };
    const bool is_named = !paths_->first.empty();
    if (size_of(group) >= most_size_) return no_label;
    if (!is_named && size_of(group) == 0)
      return group == 0 || size_of(group - 1) > 0 ? first_label : no_label;
    std::size_t place =
        is_named ? 0 : static_cast<std::size_t>(std::ranges::find(row, group) - row.begin());
    std::uint32_t record = is_named ? paths_->first[group] : paths_->fresh[place];
    for (; place < row.size() && record != full; ++place) {
      const record_paths::fates& fates = paths_->at_place[place][record];
      record = row[place] == group ? fates.joined : fates.passed;
    }
    return record == full ? no_label : record + 1;
  }

 private:
  std::shared_ptr<const record_paths> paths_;
  std::uint32_t most_size_;
};

class group_machine final : public machine {
 public:
  group_machine(automaton_builder& parts, rule_span rules)
      : plan_(*parts.space.groups),
        limit_(parts.limit),
        book_(rules, plan_, limit_),
        number_(parts.layout.add(UINT32_MAX)),
        pages_(plan_.items + std::size_t{1}) {
    const item_classes& parties = book_.model().parties;
    // Two groups gain little by sorting, and can have more records than there are labels.
    sorts_ = !parts.needs_each_symbol && (plan_.most_groups > 2 || parties.has_repeats());
    counts_groups_ = !sorts_ || plan_.most_groups < plan_.items / plan_.least_size ||
                     (plan_.least_groups - std::uint64_t{1}) * plan_.most_size >= plan_.items;
    if (sorts_) parts.own_supply = std::make_unique<record_supply>(book_.paths(), plan_.most_size);
    parts.more_steps += plan_.items * std::min(plan_.most_groups, 8U) / 4;
    layout first{.started = static_cast<std::uint32_t>(book_.paths()->first.size())};
    for (const std::uint32_t record : book_.paths()->first) first.groups.push_back({record, 1});
    parts.impossible = book_.is_impossible() || number_of(first, 0) == dead;
  }

  void advance(const node_view& from, transition_list& transitions) override {
    const std::size_t place = from.place;
    unpack(*pages_[place].states[number_.get(from.state)], now_);
    fresh_ = now_.started < plan_.most_groups ? book_.fresh_at(place) : dead;
    book_.fresh_at(place + 1);
    fates_.clear();
    for (const alike& each : now_.groups)
      fates_.push_back(each.record == full ? record_paths::fates{full, dead}
                                           : book_.fates_of(place, each.record));
    if (!sorts_) {
      return transitions.for_each([&](transition& edge, std::uint64_t* next) {
        const std::uint32_t number =
            is_open_to(place, edge.class_id) ? after(place, edge.class_id) : dead;
        number == dead ? static_cast<void>(edge.ways = 0) : number_.set(next, number);
      });
    }
    const auto offer = [&](std::uint32_t label, std::size_t at, std::uint32_t ways) {
      if (const std::uint32_t number = after(place, at); number != dead)
        number_.set(transitions.add({.class_id = 0, .label = label, .ways = ways}, from.state),
                    number);
    };
    offer(first_label, now_.groups.size(), 1);
    for (std::size_t at = 0; at < now_.groups.size() && !book_.paths()->bound[place]; ++at)
      offer(now_.groups[at].record + 1, at, now_.groups[at].groups);
  }

  void leave(std::size_t place) override {
    book_.forget(place);
    limit_.refund(pages_[place].bytes);
    pages_[place] = {};
  }

 private:
  struct alike {
    std::uint32_t record;
    std::uint32_t groups;
  };
  struct layout {
    std::uint32_t started = 0;
    std::vector<alike> groups{};
    /// Unsorted, for each party that is under way: its leader, and its group.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> parties{};
  };
  /// The states of one place.
  struct page {
    std::unordered_map<std::u32string, std::uint32_t> numbers;
    std::vector<const std::u32string*> states;
    std::uint64_t bytes = 0;
  };

  [[nodiscard]] bool is_open_to(std::size_t place, std::uint32_t group) const {
    const auto& bound = book_.paths()->bound[place];
    if (!bound) return group <= now_.groups.size();
    if (bound->is_name) return group == bound->item_or_name;
    return std::ranges::count(now_.parties, std::pair{bound->item_or_name, group}) > 0;
  }

  /// The state once the item has joined one of `now_.groups[at]`, or past those a new group.
  std::uint32_t after(std::size_t place, std::size_t at) {
    const auto item = static_cast<std::uint32_t>(place);
    const bool chooses = !book_.paths()->bound[place];
    next_.started = now_.started;
    next_.groups.clear();
    for (std::size_t each = 0; each < now_.groups.size(); ++each) {
      const std::uint32_t joins = chooses && each == at ? 1 : 0;
      if (joins > 0) next_.groups.push_back({fates_[each].joined, 1});
      if (now_.groups[each].groups > joins)
        next_.groups.push_back({fates_[each].passed, now_.groups[each].groups - joins});
    }
    if (chooses && at == now_.groups.size()) {
      if (fresh_ == dead) return dead;
      next_.groups.push_back({book_.fates_of(place, fresh_).joined, 1});
      next_.started += counts_groups_ ? 1 : 0;
    }
    if (!sorts_) {
      const const_row_span party = book_.model().party_of(item);
      next_.parties = now_.parties;
      if (item == party.front()) next_.parties.emplace_back(item, at);
      if (item == party.back())
        std::erase_if(next_.parties, [&](const auto& each) { return each.first == party.front(); });
    }
    return number_of(next_, place + 1);
  }

  std::uint32_t number_of(layout& state, std::size_t place) {
    limit_.work(30 + (4 * state.groups.size()));
    if (std::ranges::count(state.groups, dead, &alike::record) > 0) return dead;
    if (sorts_) sort(state.groups);
    key_ = {state.started, static_cast<std::uint32_t>(state.groups.size())};
    for (const auto [record, groups] : state.groups) key_ += {record, groups};
    for (const auto& [leader, group] : state.parties) key_ += {leader, group};
    page& own = pages_[place];
    const auto [entry, is_new] = own.numbers.try_emplace(key_, dead);
    if (!is_new) return entry->second;
    const std::uint64_t bytes = 100 + (key_.size() * sizeof(char32_t));
    limit_.charge(bytes);
    own.bytes += bytes;
    limit_.work(100 + (state.groups.size() * (book_.model().totals.size() + 1)));
    if (!can_share_out(state, place) || !fits_as_a_whole(state, place)) return dead;
    own.states.push_back(&entry->first);
    return entry->second = static_cast<std::uint32_t>(own.states.size() - 1);
  }

  static void sort(std::vector<alike>& groups) {
    std::ranges::sort(groups, {}, &alike::record);
    std::size_t kept = 0;
    for (const alike each : groups) {
      if (each.record == full) break;
      if (kept == 0 || groups[kept - 1].record != each.record) groups[kept++] = {each.record, 0};
      groups[kept - 1].groups += each.groups;
    }
    groups.resize(kept);
  }

  static void unpack(const std::u32string& key, layout& state) {
    state.started = key[0];
    state.groups.clear();
    state.parties.clear();
    for (std::size_t at = 2; at < key.size(); at += 2) {
      if (state.groups.size() < key[1]) {
        state.groups.push_back({key[at], key[at + 1]});
      } else {
        state.parties.emplace_back(key[at], key[at + 1]);
      }
    }
  }

  /// Whether what is left is enough for all that the groups lack, and no more than they can take.
  bool can_share_out(const layout& state, std::size_t place) {
    const std::uint32_t fresh = book_.fresh_at(place);
    const std::uint32_t fewest =
        counts_groups_ ? plan_.least_groups - std::min(state.started, plan_.least_groups) : 0;
    const std::uint32_t most = fresh == dead ? 0 : plan_.most_groups - state.started;
    if (fewest > most) return false;
    const std::span<const int128> left = book_.left_at(place);
    lacks_.assign(left.size(), {0, 0});
    const auto add = [&](std::uint32_t record, int128 at_least, int128 at_most) {
      const group_record::lack* own = book_.at(place, record).lacks.data();
      for (group_record::lack& all : lacks_) {
        all.least += own->least * (own->least < 0 ? at_most : at_least);
        all.most += own->most * (own->most < 0 ? at_least : at_most);
        ++own;
      }
    };
    if (most > 0) add(fresh, fewest, most);
    for (const auto [record, groups] : state.groups) {
      if (record != full) add(record, groups, groups);
    }
    return std::ranges::equal(lacks_, left, [](const group_record::lack& all, int128 there) {
      return all.least <= there && there <= all.most;
    });
  }

  /// By what the records hold. Those that hold anything are never dropped as full.
  [[nodiscard]] bool fits_as_a_whole(const layout& state, std::size_t place) const {
    const auto held = [&](std::size_t at) {
      std::vector<std::uint32_t> each;
      for (const auto [record, groups] : state.groups)
        each.resize(each.size() + groups, book_.at(place, record).held[at]);
      return each;
    };
    if (plan_.needs_list()) return plan_.can_finish(held(0));
    for (std::size_t level = 0; place == plan_.items && level < book_.levels(); ++level) {
      const auto [low, high] = std::ranges::minmax(held(level));
      if (high > low + 1) return false;
    }
    return true;
  }

  const group_plan& plan_;
  budget& limit_;
  record_book book_;
  field number_;
  std::vector<page> pages_;
  bool sorts_;
  /// Whether a state needs to know how many groups have been started.
  bool counts_groups_;

  // For the state whose transitions are being found.
  layout now_;
  layout next_;
  std::vector<record_paths::fates> fates_;
  std::uint32_t fresh_ = dead;
  std::u32string key_;
  std::vector<group_record::lack> lacks_;
};

}  // namespace

void build_group_machine(rule_span rules, automaton_builder& parts) {
  parts.add<group_machine>(rules);
}

}  // namespace permdex::detail
