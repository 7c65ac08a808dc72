#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "automaton/budget.hpp"
#include "rules/groups/group_terms.hpp"

// The items come in order, and each joins a group. A record is all that the later items can care
// about in one group, so groups with equal records can stand in for each other. A party joins as a
// whole, with its leader; a pinned one has joined before the first item.
namespace permdex::detail {

struct group_record {
  /// The least and the most that it may yet take, as far as the later items could give that.
  struct lack {
    int128 least;
    int128 most;
    auto operator<=>(const lack&) const = default;
  };

  /// In items, and then for each total.
  std::vector<lack> lacks;
  /// The later leaders that cannot join it.
  item_set barred;
  /// What only all the groups together can be judged by: its size under a list of sizes, and then
  /// its share of each level total.
  std::vector<std::uint32_t> held;

  auto operator<=>(const group_record&) const = default;
};

/// What becomes of each record at each place. A record's number holds for one place.
struct record_paths {
  /// Of a group that can take no more, and of one that cannot be finished.
  static constexpr std::uint32_t full = UINT32_MAX - 1;
  static constexpr std::uint32_t dead = UINT32_MAX;
  static constexpr std::uint32_t unknown = UINT32_MAX - 2;

  struct fates {
    std::uint32_t passed = unknown;
    std::uint32_t joined = unknown;
  };
  /// An item that has no choice goes to its leader's group, or to a named one.
  struct follows {
    std::uint32_t item_or_name;
    bool is_name;
  };

  std::vector<std::vector<fates>> at_place;
  /// Of the named groups, before the first item.
  std::vector<std::uint32_t> first;
  /// At each place, of a group with no name that has yet to be started.
  std::vector<std::uint32_t> fresh;
  std::vector<std::optional<follows>> bound;
};

/// Finds records and their paths as they are asked for.
class record_book {
 public:
  /// The rules, the plan and the budget must outlive it.
  record_book(rule_span rules, const group_plan& plan, budget& limit);

  [[nodiscard]] const group_model& model() const { return model_; }
  [[nodiscard]] const std::shared_ptr<record_paths>& paths() const { return paths_; }
  /// Whether the parties alone leave no row.
  [[nodiscard]] bool is_impossible() const { return is_impossible_; }
  /// How many level totals there are, whose shares end a record's `held`.
  [[nodiscard]] std::size_t levels() const { return levels_.size(); }

  [[nodiscard]] const group_record& at(std::size_t place, std::uint32_t number) const {
    return *pages_[place].records[number];
  }
  record_paths::fates fates_of(std::size_t place, std::uint32_t number);
  std::uint32_t fresh_at(std::size_t place);
  /// What the items that have joined no group by this place add up to, as for group_record::lacks.
  [[nodiscard]] std::span<const int128> left_at(std::size_t place) const {
    return pages_[place].left;
  }
  void forget(std::size_t place);

 private:
  /// The least and the most that each number of the items that are left can add to a sum.
  struct sum_reach {
    std::vector<int128> lowest{0};
    std::vector<int128> highest{0};
    std::size_t negatives = 0;
    std::size_t positives = 0;
  };
  struct page {
    std::map<group_record, std::uint32_t> numbers;
    std::vector<const group_record*> records;
    std::vector<int128> left;
    /// For each total that has weights.
    std::vector<sum_reach> reaches;
    std::uint64_t bytes = 0;
  };

  void add_large_cliques(rule_span rules);
  void bind_followers();
  void open_page(std::size_t place);
  [[nodiscard]] sum_reach reach_of(const group_total& total, std::size_t place) const;
  [[nodiscard]] group_record empty_group(std::uint32_t name) const;
  /// Returns false if the party cannot join.
  bool join_party(group_record& group, std::uint32_t leader) const;
  /// Trims it to what matters from this place on. Returns false if it cannot be finished.
  bool trim(group_record& group, std::size_t place) const;
  std::uint32_t number_of(group_record group, std::size_t place);

  group_model model_;
  budget& limit_;
  std::shared_ptr<record_paths> paths_ = std::make_shared<record_paths>();
  std::vector<page> pages_;
  /// The first and the end of each rule's totals, where it has several.
  std::vector<std::pair<std::size_t, std::size_t>> keyed_totals_;
  std::vector<std::size_t> levels_;
  std::vector<std::unique_ptr<const group_total>> cliques_;
  bool is_impossible_ = false;
};

}  // namespace permdex::detail
