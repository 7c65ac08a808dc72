#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// Some places of a row, each once, and what they are to hold.
struct row_change {
  std::vector<std::uint32_t> places;
  std::vector<std::uint32_t> symbols;

  void clear() {
    places.clear();
    symbols.clear();
  }
  [[gnu::flatten]] void add(std::size_t place, std::uint32_t symbol) {
    places.push_back(static_cast<std::uint32_t>(place));
    symbols.push_back(symbol);
  }
};

/// A row of symbols, and how badly it breaks some rules.
class metered_row {
 public:
  /// What breaches() gives for a row that breaks a firm rule.
  static constexpr std::int64_t forbidden = INT32_MAX;

  /// `measured` is sorted by kind, and `firm` are of one kind. Both must outlive this.
  metered_row(const rule_set& rules, rule_span measured, rule_span firm, const_row_span start);

  /// That of changing some places under these rules, in swaps of one entry under a simple rule.
  struct effort_rate {
    effort_rate(const setting& space, rule_span measured, rule_span firm);
    [[nodiscard]] std::uint64_t of(std::size_t places) const {
      return (places * for_entry) + for_row;
    }

    std::uint64_t for_entry = 0;
    std::uint64_t for_row = 0;
  };

  [[nodiscard]] const_row_span row() const { return row_; }
  [[nodiscard]] std::uint32_t uses_of(std::uint32_t symbol) const { return uses_[symbol]; }
  /// Of a symbol that the row has once.
  [[nodiscard]] std::uint32_t place_of(std::uint32_t symbol) const { return place_of_[symbol]; }
  [[nodiscard]] std::int64_t breaches() const { return breaches_; }
  /// Of all changes so far.
  [[nodiscard]] std::uint64_t effort() const { return effort_; }
  [[nodiscard]] std::uint64_t effort_of(std::size_t places) const { return rate_.of(places); }

  /// Leaves in `change` what would put it back.
  void apply(row_change& change);
  /// Of the change that was applied last.
  void undo(row_change& change);

 private:
  void exchange(row_change& change, std::span<meter* const> told);
  void settle();

  std::vector<std::uint32_t> row_;
  std::vector<std::uint32_t> taken_;  // from the row, during a change
  std::vector<std::uint32_t> uses_;
  std::vector<std::uint32_t> place_of_;
  std::vector<std::unique_ptr<meter>> meters_;
  std::vector<meter*> all_;
  std::vector<meter*> with_notes_;
  const meter* firm_ = nullptr;
  std::vector<std::int64_t> earlier_totals_;
  std::int64_t earlier_breaches_ = 0;
  std::int64_t breaches_ = 0;
  effort_rate rate_;
  std::uint64_t effort_ = 0;
};

}  // namespace permdex::detail
