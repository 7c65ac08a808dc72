#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "counting/model/rule_set.hpp"
#include "local_search/row_change.hpp"

namespace permdex::detail {

/// The rules that the moves of a search do not keep by themselves.
struct metered_rules {
  /// A search may pass through rows that break these. They are sorted by kind.
  std::vector<const rule_data*> loose{};
  /// It may not break these, which are of one kind.
  std::vector<const rule_data*> firm{};
};

/// That of changing some places under some rules, in swaps of one entry under a simple rule.
struct effort_rate {
  effort_rate(const setting& space, const metered_rules& rules);
  [[nodiscard]] std::uint64_t of(std::size_t places) const {
    return (places * for_entry) + for_row;
  }

  std::uint64_t for_entry = 0;
  std::uint64_t for_row = 0;
};

/// A row of symbols that a search changes, how badly it breaks its rules, and its scores.
class searched_row {
 public:
  using meters = std::vector<std::unique_ptr<meter>>;
  /// What breaches() gives for a row that breaks a firm rule.
  static constexpr int128 forbidden = int128{1} << 96U;

  /// The setting and the rules must outlive this.
  searched_row(const setting& space, const metered_rules& rules, const_row_span start,
               meters scores = {});

  [[nodiscard]] const_row_span row() const { return row_; }
  [[nodiscard]] std::uint32_t uses_of(std::uint32_t symbol) const { return uses_[symbol]; }
  /// Of a symbol that the row has once.
  [[nodiscard]] std::uint32_t place_of(std::uint32_t symbol) const { return place_of_[symbol]; }
  [[nodiscard]] int128 breaches() const { return breaches_; }
  [[nodiscard]] int128 score(std::size_t which) const { return scores_.all[which]->total; }
  /// Of all changes so far.
  [[nodiscard]] std::uint64_t effort() const { return effort_; }
  [[nodiscard]] std::uint64_t effort_of(std::size_t places) const { return rate_.of(places); }

  /// Leaves in `change` what would put it back.
  void apply(row_change& change);
  /// Of the change that was applied last.
  void undo(row_change& change);
  // These leave all as it was. A score is mostly the cheaper, so a search asks for that first.
  [[nodiscard]] int128 score_after(row_change& change, std::size_t which);
  [[nodiscard]] int128 breaches_after(row_change& change);

 private:
  struct bank {
    std::vector<meter*> all;
    std::vector<meter*> with_notes;
    std::vector<int128> earlier_totals;

    void add(meter* one);
  };

  void exchange(row_change& change, std::span<meter* const> told);
  void tell(row_change& change, bank& told);
  void take_back(row_change& change, bank& told);
  [[nodiscard]] int128 total_of_rules() const;

  std::vector<std::uint32_t> row_;
  std::vector<std::uint32_t> taken_;  // from the row, during a change
  std::vector<std::uint32_t> uses_;
  std::vector<std::uint32_t> place_of_;
  meters meters_;
  bank rules_;
  bank scores_;
  bank both_;
  bool has_firm_rules_;
  int128 earlier_breaches_ = 0;
  int128 breaches_ = 0;
  effort_rate rate_;
  std::uint64_t effort_ = 0;
};

/// For rules of one kind.
std::unique_ptr<meter> meter_for(rule_span rules, const setting& space);

}  // namespace permdex::detail
