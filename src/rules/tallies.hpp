#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "rules/meter.hpp"
#include "rules/setting.hpp"

namespace permdex::detail {

/// How far the number of places that hold each of some sets is outside its range.
class tally_meter final : public meter {
 public:
  explicit tally_meter(const setting& space) : meter(true), sets_of_(space.symbols) {}

  /// Only the places that the rule looks at count.
  void add(const_row_span symbols, std::uint64_t least, std::uint64_t most, const rule_data* rule) {
    for (const std::uint32_t symbol : symbols) sets_of_[symbol].push_back(sets_.size());
    sets_.push_back({static_cast<std::int64_t>(least), static_cast<std::int64_t>(most), rule});
    total += sets_.back().outside();
  }

  void note(const_row_span row, std::size_t place, int sign) override {
    for (const std::size_t at : sets_of_[row[place]]) {
      if (!sets_[at].rule->looks_at(place)) continue;
      total -= sets_[at].outside();
      sets_[at].count += sign;
      total += sets_[at].outside();
    }
  }

 private:
  struct counted_set {
    std::int64_t least;
    std::int64_t most;
    const rule_data* rule;
    std::int64_t count = 0;

    [[nodiscard]] std::int64_t outside() const {
      return std::max({least - count, count - most, std::int64_t{0}});
    }
  };

  std::vector<std::vector<std::size_t>> sets_of_;
  std::vector<counted_set> sets_;
};

}  // namespace permdex::detail
