#include <algorithm>
#include <bit>
#include <utility>

#include "automaton/supplies.hpp"

namespace permdex::detail {

counting_supply::counting_supply(std::shared_ptr<const supply_facts> facts, state_layout& layout)
    : facts_(std::move(facts)),
      starts_the_state_(layout.bits() == 0),
      available_(layout, facts_->classes.size()) {
  for (std::uint32_t class_id = 0; class_id < facts_->classes.size(); ++class_id) {
    spare_.push_back(layout.add(std::max(facts_->capacity(class_id), 1U) - 1));
    is_lone_.push_back(facts_->classes.members(class_id).size() == 1 ? 1 : 0);
    if (facts_->capacity(class_id) > 1) with_copies_ |= std::uint64_t{1} << (class_id % 64);
  }
}

void counting_supply::start(std::uint64_t* state) const {
  class_set in_supply(spare_.size());
  for (std::uint32_t class_id = 0; class_id < spare_.size(); ++class_id) {
    if (facts_->capacity(class_id) == 0) continue;
    in_supply.add(class_id);
    spare_[class_id].set(state, facts_->capacity(class_id) - 1);
  }
  available_.set(state, in_supply);
}

void counting_supply::list_transitions(const node_view& from, const class_set& open,
                                       transition_list& transitions) const {
  if (starts_the_state_ && transitions.state_words() == 1 && !open.words().empty()) {
    // The quick twin of the loop below: each transition takes a last copy, and then a few are put
    // right.
    const std::uint64_t classes = open.words()[0];
    const std::size_t first = transitions.size();
    transitions.add_each_bit(classes, from.state[0]);
    std::size_t at = first;
    for (std::uint64_t rest = classes & with_copies_; rest != 0; rest &= rest - 1) {
      const auto class_id = static_cast<std::uint32_t>(std::countr_zero(rest));
      const std::uint32_t copies = left(from.state, class_id);
      if (copies == 1) continue;
      while (transitions[at].class_id != class_id) ++at;
      transitions[at].ways = is_lone_[class_id] != 0 ? 1 : copies;
      *transitions.state(at) = from.state[0];
      spare_[class_id].add(transitions.state(at), -1);
    }
    return;
  }
  open.for_each([&](std::uint32_t class_id) {
    const std::uint32_t copies = left(from.state, class_id);
    std::uint64_t* next =
        transitions.add({class_id, class_id, is_lone_[class_id] != 0 ? 1 : copies}, from.state);
    if (copies > 1) {
      spare_[class_id].add(next, -1);
    } else {
      available_.remove(next, class_id);
    }
  });
}

namespace {

/// Keeps how many of a class's symbols have each number of copies left: its bins. A class of one
/// symbol keeps just that number. Copies past the places that are left make no difference, and are
/// forgotten.
class binned_supply final : public item_supply {
 public:
  binned_supply(std::shared_ptr<const supply_facts> facts, state_layout& layout)
      : facts_(std::move(facts)) {
    for (std::uint32_t class_id = 0; class_id < facts_->classes.size(); ++class_id) {
      const const_row_span members = facts_->classes.members(class_id);
      std::size_t most = 0;
      for (const std::uint32_t symbol : members)
        most = std::max(most, capped(facts_->copies[symbol], 0));
      first_bins_.push_back(static_cast<std::uint32_t>(bins_.size()));
      if (members.size() == 1) bins_.push_back(layout.add(most));
      for (std::size_t left = 1; members.size() > 1 && left <= most; ++left)
        bins_.push_back(layout.add(members.size()));
    }
    first_bins_.push_back(static_cast<std::uint32_t>(bins_.size()));
    held_ = layout.add(facts_->marks_repeats ? bins_.size() : 0);
  }

  void start(std::uint64_t* state) const override {
    for (std::uint32_t symbol = 0; symbol < facts_->copies.size(); ++symbol) {
      const std::size_t left = capped(facts_->copies[symbol], 0);
      const std::uint32_t class_id = facts_->classes.of(symbol);
      if (left > 0)
        bins_[bin_of(class_id, left)].add(state,
                                          is_lone(class_id) ? static_cast<std::int64_t>(left) : 1);
    }
  }

  void find_available(const std::uint64_t* state, std::size_t /*place*/,
                      class_set& classes) const override {
    classes.clear();
    for (std::uint32_t class_id = 0; class_id + 1 < first_bins_.size(); ++class_id) {
      if (std::any_of(bins_.begin() + first_bins_[class_id],
                      bins_.begin() + first_bins_[class_id + 1],
                      [&](const field& bin) { return !bin.is_zero(state); })) {
        classes.add(class_id);
      }
    }
  }

  void list_transitions(const node_view& from, const class_set& open,
                        transition_list& transitions) const override {
    const auto last = static_cast<std::uint32_t>(held_.get(from.state)) - 1;
    std::optional<std::uint32_t> repeated;
    open.for_each([&](std::uint32_t class_id) {
      for_each_held(from.state, class_id, [&](std::uint32_t bin, std::uint32_t held) {
        if (is_lone(class_id))
          return add_transition(from, bin, {class_id, bin, 1, bin == last}, transitions);
        add_transition(from, bin, {class_id, bin, held - (bin == last ? 1 : 0)}, transitions);
        if (bin == last) repeated = class_id;
      });
    });
    if (repeated) add_transition(from, last, {*repeated, first_bins_.back(), 1, true}, transitions);
  }

  [[nodiscard]] std::uint32_t label_of(const prefix& start, std::uint32_t symbol) const override {
    const std::uint32_t class_id = facts_->classes.of(symbol);
    const bool repeats = facts_->marks_repeats && !start.row.empty() && start.row.back() == symbol;
    if (repeats && !is_lone(class_id)) return first_bins_.back();
    return bin_of(class_id, capped(start.left[symbol], start.row.size()));
  }

 private:
  [[nodiscard]] bool is_lone(std::uint32_t class_id) const {
    return facts_->classes.members(class_id).size() == 1;
  }
  [[nodiscard]] std::size_t capped(std::size_t copies, std::size_t place) const {
    return std::min(copies, facts_->width - place);
  }
  [[nodiscard]] std::uint32_t bin_of(std::uint32_t class_id, std::size_t left) const {
    return first_bins_[class_id] + (is_lone(class_id) ? 0 : static_cast<std::uint32_t>(left) - 1);
  }

  /// Calls `use(bin, what it holds)` on a class's bins that are not empty. Few are, and which is
  /// hard to guess, so they are found with no branch.
  template <class Use>
  void for_each_held(const std::uint64_t* state, std::uint32_t class_id, Use use) const {
    const std::uint32_t end = first_bins_[class_id + 1];
    for (std::uint32_t first = first_bins_[class_id]; first < end; first += 64) {
      std::uint64_t filled = 0;
      for (std::uint32_t bin = std::min(first + 64, end); bin-- > first;)
        filled = (2 * filled) + static_cast<std::uint64_t>(!bins_[bin].is_zero(state));
      for (; filled != 0; filled &= filled - 1) {
        const std::uint32_t bin = first + static_cast<std::uint32_t>(std::countr_zero(filled));
        use(bin, static_cast<std::uint32_t>(bins_[bin].get(state)));
      }
    }
  }

  void add_transition(const node_view& from, std::uint32_t bin, const transition& edge,
                      transition_list& transitions) const {
    if (edge.ways == 0) return;
    const std::uint32_t class_id = edge.class_id;
    const auto held = static_cast<std::uint32_t>(bins_[bin].get(from.state));
    std::uint64_t* next = transitions.add(edge, from.state);
    const std::size_t left = (is_lone(class_id) ? held : bin - first_bins_[class_id] + 1) - 1;
    bins_[bin].add(next, -1);
    if (left > 0 && !is_lone(class_id)) bins_[bin - 1].add(next, 1);
    if (facts_->marks_repeats) held_.set(next, left == 0 ? 0 : bin_of(class_id, left) + 1);
    const std::size_t places_left = facts_->width - from.place;
    if (!facts_->uses_all && places_left > 1) forget_copies_past(next, places_left - 1);
  }

  /// No symbol has more than one copy too many.
  void forget_copies_past(std::uint64_t* state, std::size_t most) const {
    for (std::uint32_t class_id = 0; class_id + 1 < first_bins_.size(); ++class_id) {
      const std::size_t first = first_bins_[class_id];
      if (is_lone(class_id)) {
        bins_[first].set(state, std::min<std::uint64_t>(bins_[first].get(state), most));
      } else if (first + most < first_bins_[class_id + 1]) {
        bins_[first + most - 1].add(state,
                                    static_cast<std::int64_t>(bins_[first + most].get(state)));
        bins_[first + most].set(state, 0);
      }
    }
  }

  std::shared_ptr<const supply_facts> facts_;
  std::vector<std::uint32_t> first_bins_;
  std::vector<field> bins_;
  field held_;  // one more than the bin of the symbol that came last, if repeats are marked
};

}  // namespace

std::unique_ptr<item_supply> make_limited_supply(std::shared_ptr<const supply_facts> facts,
                                                 state_layout& layout) {
  const bool has_copies =
      std::ranges::any_of(facts->copies, [](std::uint32_t copies) { return copies > 1; });
  if (has_copies && (facts->marks_repeats || !facts->uses_all))
    return std::make_unique<binned_supply>(std::move(facts), layout);
  return std::make_unique<counting_supply>(std::move(facts), layout);
}

}  // namespace permdex::detail
