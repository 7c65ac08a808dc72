// same_transitions and balanced_transitions. Once it is fixed how often each word comes, the rows
// are Euler trails. The first rule fixes that, and the second leaves a few ways to: which keys are
// at the ends, and which pairs come once more than the others.

#include <algorithm>
#include <numeric>

#include "counting/method.hpp"
#include "counting/transitions/euler_trails.hpp"
#include "counting/transitions/key_tally.hpp"

namespace permdex::detail {
namespace {

/// The sequences of keys that are one of several sets of trails, each after the word of its node.
class trail_sequences {
 public:
  trail_sequences(std::shared_ptr<const word_graph> graph, std::size_t width)
      : graph_(std::move(graph)), width_(width) {}

  void add(std::vector<std::uint32_t> counts, std::uint32_t first, std::uint32_t last,
           budget& limit) {
    const std::uint64_t cells = std::uint64_t{graph_->nodes()} * graph_->nodes();
    // A jump takes a copy, and works on each cell at each place.
    limit.charge(2 * cells * (sizeof(integer) + graph_->nodes()));
    limit.work(width_ * ((cells * (8 + (graph_->nodes() / 4))) + width_));
    if (euler_trails made(graph_, std::move(counts), first, last); made.count() != 0)
      trails_.push_back(std::move(made));
  }

  [[nodiscard]] integer ways(const_row_span /*left*/) const {
    integer all;
    for (const euler_trails& each : trails_) all += each.count();
    return all;
  }

  [[nodiscard]] std::vector<integer> shares(const_row_span left) const {
    std::vector<integer> by_key(left.size());
    for (const euler_trails& each : trails_) {
      if (place_ < graph_->node_size) {
        by_key[graph_->word_of(each.node())[place_]] += each.count();
      } else {
        each.add_by_key(by_key);
      }
    }
    return by_key;
  }

  void take(std::uint32_t key) {
    const std::size_t place = place_++;
    const bool is_first_word = place < graph_->node_size;
    for (euler_trails& each : is_first_word ? std::span<euler_trails>{} : trails_) each.take(key);
    std::erase_if(trails_, [&](const euler_trails& each) {
      return is_first_word ? graph_->word_of(each.node())[place] != key : each.count() == 0;
    });
  }

 private:
  std::shared_ptr<const word_graph> graph_;
  std::size_t width_;
  std::size_t place_ = 0;
  std::vector<euler_trails> trails_;
};

/// Each key is a node, with an edge to each that may follow it.
std::shared_ptr<const word_graph> graph_of_pairs(std::uint32_t keys, bool are_different) {
  word_graph graph;
  graph.keys.resize(keys);
  std::iota(graph.keys.begin(), graph.keys.end(), 0U);
  graph.starts = graph.keys;
  graph.firsts = {0};
  for (std::uint32_t key = 0; key < keys; ++key) {
    for (std::uint32_t next = 0; next < keys; ++next) {
      if (next != key || !are_different) graph.edges.push_back({key, next, next});
    }
    graph.firsts.push_back(static_cast<std::uint32_t>(graph.edges.size()));
  }
  return std::make_shared<const word_graph>(std::move(graph));
}

/// Tries every way to give one more to some pairs, so that each key has its number of entries.
class spare_dealer {
 public:
  spare_dealer(const rule_data& rule, const setting& space, budget& limit)
      : rule_(rule),
        limit_(limit),
        graph_(graph_of_pairs(rule.key_of.size(), rule.size != 0)),
        found_(graph_, space.width),
        counts_(graph_->edges.size(), static_cast<std::uint32_t>(rule.least)) {
    const auto partners = static_cast<std::int64_t>(rule.key_of.size() - rule.size);
    for (const std::uint32_t copies : copies_by_key(space, rule.key_of))
      starts_.push_back(copies - (partners * counts_[0]));
    ends_ = starts_;
  }

  trail_sequences deal_all() {
    for (first_ = 0; first_ < graph_->nodes(); ++ends_[first_++]) {
      --ends_[first_];
      for (last_ = 0; last_ < graph_->nodes(); ++starts_[last_++]) {
        --starts_[last_];
        if (std::ranges::min(starts_) >= 0 && std::ranges::min(ends_) >= 0) deal_from(0);
      }
    }
    return std::move(found_);
  }

 private:
  // NOLINTNEXTLINE(misc-no-recursion): one call for each pair, and the keys are few
  void deal_from(std::uint32_t edge) {
    limit_.work(4);
    if (edge == counts_.size()) return found_.add(counts_, first_, last_, limit_);
    const auto [from, key, to] = graph_->edges[edge];
    const std::int64_t later = graph_->firsts[from + 1] - edge - 1;
    if (starts_[from] <= later) deal_from(edge + 1);
    if (rule_.most == rule_.least || starts_[from] == 0 || ends_[to] == 0 ||
        starts_[from] > later + 1)
      return;
    ++counts_[edge];
    --starts_[from];
    --ends_[to];
    deal_from(edge + 1);
    --counts_[edge];
    ++starts_[from];
    ++ends_[to];
  }

  const rule_data& rule_;
  budget& limit_;
  std::shared_ptr<const word_graph> graph_;
  trail_sequences found_;
  std::vector<std::uint32_t> counts_;
  /// How many more spare pairs must start with each key, and end with it.
  std::vector<std::int64_t> starts_;
  std::vector<std::int64_t> ends_;
  std::uint32_t first_ = 0;
  std::uint32_t last_ = 0;
};

}  // namespace

std::shared_ptr<const numbering> count_fixed_pairs(counting_job& job) {
  const setting& space = job.rules.space();
  if (const rule_data* rule = lone_rule_on_keys(job.rules, same_transitions_rule)) {
    const word_graph& words = *rule->words;
    trail_sequences trails(rule->words, space.width);
    trails.add(words.counts, words.first, words.last, job.limit);
    return number_by_keys(job, *rule, std::move(trails));
  }
  const rule_data* rule = lone_rule_on_keys(job.rules, balanced_transitions_rule);
  if (rule == nullptr ||
      std::uint64_t{rule->key_of.size()} * rule->key_of.size() > tuning::most_recursed_items)
    return nullptr;
  return number_by_keys(job, *rule, spare_dealer(*rule, space, job.limit).deal_all());
}

}  // namespace permdex::detail
