// Each word of up to k keys occurs as often as in the list as given.
//
// With two ends, that is a walk which starts as the list does and takes each of its words of k keys
// as often. Round a table the walk may start anywhere.

#include <algorithm>
#include <cstdlib>

#include "rules/automaton_builder.hpp"
#include "rules/whole_row/word_graph.hpp"

namespace permdex::detail {
namespace {

/// The state is how often each word has come, the node that the walk is at, and where it started.
/// Until a prefix makes a whole node, both are the first that starts with it.
class word_machine final : public machine {
 public:
  word_machine(automaton_builder& parts, const rule_data* rule)
      : words_(*rule->words),
        round_(parts.space.round),
        key_of_(parts.keys_by_class(rule->key_of)),
        start_(parts.layout.add(words_.nodes())),
        node_(parts.layout.add(words_.nodes())) {
    for (const std::uint32_t count : words_.counts) used_.push_back(parts.layout.add(count));
    parts.more_steps += 2 * used_.size();
  }

  // Words that the walk can no longer reach would show only at the end of the row.
  void narrow(const node_view& from, class_set& open) override {
    if (from.place < words_.node_size) return;
    is_reached_.assign(words_.nodes(), false);
    waiting_.assign(1, node_in(from.state));
    std::size_t reached = 0;
    while (!waiting_.empty()) {
      const std::uint32_t node = waiting_.back();
      waiting_.pop_back();
      if (is_reached_[node]) continue;
      is_reached_[node] = true;
      for (const std::uint32_t edge : words_.edges_from(node)) {
        reached += left(from.state, edge);
        if (left(from.state, edge) > 0) waiting_.push_back(words_.edges[edge].to);
      }
    }
    if (reached + from.place < words_.keys.size()) open.clear();
  }

  void advance(const node_view& from, transition_list& transitions) override {
    transitions.for_each([&](transition& taken, std::uint64_t* next) {
      const std::uint32_t key = key_of_[taken.class_id];
      if (!(from.place < words_.node_size ? begin_with(next, from.place, key) : walk(next, key)))
        taken.ways = 0;
    });
  }

  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    if (!round_) return true;
    std::vector<std::uint32_t> wrapped;
    std::uint32_t node = node_in(state);
    for (const std::uint32_t key : words_.word_of(static_cast<std::uint32_t>(start_.get(state)))) {
      const std::uint32_t edge = wrapped.emplace_back(words_.edge_of(node, key));
      if (edge == word_graph::none ||
          std::cmp_greater(std::ranges::count(wrapped, edge), left(state, edge)))
        return false;
      node = words_.edges[edge].to;
    }
    return true;
  }

 private:
  [[nodiscard]] std::uint32_t node_in(const std::uint64_t* state) const {
    return static_cast<std::uint32_t>(node_.get(state));
  }
  [[nodiscard]] std::uint64_t left(const std::uint64_t* state, std::uint32_t edge) const {
    return words_.counts[edge] - used_[edge].get(state);
  }

  bool begin_with(std::uint64_t* state, std::size_t place, std::uint32_t key) const {
    row_buffer start(words_.word_of(node_in(state)).first(place + 1));
    start[place] = key;
    const std::uint32_t node = words_.node_of(start);
    if (node == word_graph::none || (!round_ && key != words_.keys[place])) return false;
    start_.set(state, node);
    node_.set(state, node);
    return true;
  }

  bool walk(std::uint64_t* state, std::uint32_t key) const {
    const std::uint32_t edge = words_.edge_of(node_in(state), key);
    if (edge == word_graph::none || left(state, edge) == 0) return false;
    used_[edge].add(state, 1);
    node_.set(state, words_.edges[edge].to);
    return true;
  }

  const word_graph& words_;
  bool round_;
  std::vector<std::uint32_t> key_of_;
  field start_;
  field node_;
  std::vector<field> used_;
  std::vector<bool> is_reached_;
  std::vector<std::uint32_t> waiting_;
};

/// How often a row has each word, and how far that is from the list.
class word_counts {
 public:
  word_counts(const rule_data& rule, const setting& space)
      : rule_(&rule),
        space_(&space),
        missing_(rule.words->counts.begin(), rule.words->counts.end()),
        outside_(static_cast<std::int64_t>(words())),
        keys_(rule.size) {}

  [[nodiscard]] std::size_t words() const {
    return rule_->words->keys.size() - rule_->words->node_size;
  }
  [[nodiscard]] std::int64_t outside() const { return outside_; }
  /// With two ends, a row must start as the list does.
  [[nodiscard]] bool is_wrong_start(const_row_span row, std::size_t place) const {
    return !space_->round && place + 1 < rule_->size &&
           rule_->key_of.of(row[place]) != rule_->words->keys[place];
  }

  /// The word that starts here, unless it has a hole.
  void add(const_row_span row, std::size_t start, int sign) {
    if (!read(row, start)) return;
    std::int64_t unknown = sign > 0 ? 0 : -1;
    std::int64_t& missing = edge_ == word_graph::none ? unknown : missing_[edge_];
    outside_ -= std::abs(missing);
    outside_ += std::abs(missing -= sign);
  }
  [[nodiscard]] bool has_too_many(const_row_span row, std::size_t start) {
    return read(row, start) && (edge_ == word_graph::none || missing_[edge_] < 0);
  }

 private:
  bool read(const_row_span row, std::size_t start) {
    for (std::size_t at = 0; at < keys_.size(); ++at) {
      const std::size_t place = space_->after(start, at);
      if (place == space_->width || row[place] == meter::hole) return false;
      keys_[at] = rule_->key_of.of(row[place]);
    }
    const word_graph& graph = *rule_->words;
    edge_ = graph.edge_of(graph.node_of({keys_.data(), graph.node_size}), keys_.back());
    return true;
  }

  const rule_data* rule_;
  const setting* space_;
  std::vector<std::int64_t> missing_;
  std::int64_t outside_;
  std::vector<std::uint32_t> keys_;
  std::uint32_t edge_ = word_graph::none;  // of the word that was read last
};

class word_meter final : public meter {
 public:
  word_meter(rule_span rules, const setting& space) : meter(true), rules_(rules), space_(space) {
    for (const rule_data* rule : rules) counts_.emplace_back(*rule, space);
  }

  void note(const_row_span row, std::size_t place, int sign) override {
    for (std::size_t at = 0; at < rules_.size(); ++at) {
      wrong_starts_ += counts_[at].is_wrong_start(row, place) ? sign : 0;
      for (std::size_t back = 0; back < rules_[at]->size; ++back) {
        if (const std::size_t start = space_.before(place, back); start != space_.width)
          counts_[at].add(row, start, sign);
      }
    }
  }
  void settle(const_row_span /*row*/) override {
    total = wrong_starts_;
    for (const word_counts& each : counts_) total += each.outside();
  }

 private:
  rule_span rules_;
  const setting& space_;
  std::vector<word_counts> counts_;
  std::int64_t wrong_starts_ = 0;
};

bool has_same_words(const rule_data& rule, const setting& space, const_row_span row) {
  const word_graph& graph = *rule.words;
  const auto key_at = [&](std::size_t place) {
    return rule.key_of.of(row[place < row.size() ? place : place - row.size()]);
  };
  row_buffer start(graph.node_size);
  for (std::size_t place = 0; place < start.size(); ++place) start[place] = key_at(place);
  std::uint32_t node = graph.node_of(start);
  if (!space.round && node != graph.first) return false;
  row_buffer left(graph.counts);
  for (std::size_t place = start.size(); place < graph.keys.size(); ++place) {
    const std::uint32_t edge = graph.edge_of(node, key_at(place));
    if (edge == word_graph::none || left[edge]-- == 0) return false;
    node = graph.edges[edge].to;
  }
  return true;
}

/// The words that come too often, and a start that differs.
bool find_extra_words(const rule_data& rule, const setting& space, const indexed_row& row,
                      faults& found) {
  word_counts counts(rule, space);
  for (std::size_t start = 0; start < counts.words(); ++start) counts.add(row.entries(), start, 1);
  for (std::size_t start = 0; start < counts.words(); ++start) {
    if (!counts.has_too_many(row.entries(), start)) continue;
    for (std::size_t at = 0; at < rule.size; ++at) found.add(space.after(start, at));
  }
  return found.add_each(
      rule.size, [&](std::size_t place) { return counts.is_wrong_start(row.entries(), place); });
}

void settle_words(rule_data& rule, const setting& space) {
  rule.size = std::min<std::uint64_t>(rule.size, space.width);
  if (rule.size < 2) return settle_as(rule, true);
  std::vector<std::uint32_t> keys(space.width);
  for (std::size_t place = 0; place < keys.size(); ++place)
    keys[place] = rule.key_of.of(space.list_for(rule)[place]);
  rule.words = std::make_shared<const word_graph>(std::move(keys), rule.size, space.round);
}

}  // namespace

constexpr rule_kind same_transitions_rule{.name = "same_transitions",
                                          .arguments = rule_kind::takes::size,
                                          .keeps = has_same_words,
                                          .find_faults = find_extra_words,
                                          .tell_apart = split_each_key,
                                          .build = build_each<word_machine>,
                                          .measure = make_meter<word_meter>,
                                          .settle = settle_words,
                                          .view = rule_kind::sees::keys_or_items,
                                          .needs_all_items = true,
                                          .names_all_items = true,
                                          .reads_given_list = true,
                                          .takes_equal_items = true,
                                          .search{.mended_by = moves::turns}};

}  // namespace permdex::detail
