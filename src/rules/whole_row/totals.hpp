#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>

#include "rules/automaton_builder.hpp"

// What the rules share whose range is of one whole number that a row has.
namespace permdex::detail {

using row_statistic = std::uint64_t(const rule_data& rule, const setting& space,
                                    const_row_span row);

inline std::int64_t outside_range(const rule_data& rule, std::uint64_t value) {
  return static_cast<std::int64_t>(value < rule.least ? rule.least - value
                                                      : value - std::min(value, rule.most));
}

// For rule_kind.

template <row_statistic Value>
bool has_value_in_range(const rule_data& rule, const setting& space, const_row_span row) {
  return rule.is_in_range(Value(rule, space, row));
}

template <row_statistic Value>
bool find_wrong_value(const rule_data& rule, const setting& space, const indexed_row& row,
                      faults& found) {
  const std::uint64_t value = Value(rule, space, row.entries());
  found.note_value(value);
  return !rule.is_in_range(value);
}

template <row_statistic Value>
std::unique_ptr<meter> measure_values(rule_span rules, const setting& space) {
  return whole_row_meter([rules, &space](const_row_span row) {
    std::int64_t outside = 0;
    for (const rule_data* rule : rules) outside += outside_range(*rule, Value(*rule, space, row));
    return outside;
  });
}

/// Where the list as given has a symbol, when the items all differ. 0 for one that it lacks.
inline std::uint32_t home_of(const rule_data& rule, const setting& space, std::uint32_t symbol) {
  const const_row_span homes = space.list_for(rule).positions_of(symbol);
  return homes.empty() ? 0 : homes[0];
}

/// The state holds the total so far, until the rest of the row can make no difference.
class total_machine : public machine {
 public:
  [[nodiscard]] bool accepts(const std::uint64_t* state) override {
    return is_settled(state) || rule_.is_in_range(total_in(state));
  }
  [[nodiscard]] int128 value(const std::uint64_t* state) const override { return total_in(state); }

 protected:
  /// The least and the most that the later places can add.
  struct rest {
    std::uint64_t least;
    std::uint64_t most;
  };

  total_machine(automaton_builder& parts, const rule_data& rule)
      : rule_(rule), space_(parts.space), total_(parts.layout.add(rule.most + 1)) {}

  [[nodiscard]] std::uint64_t total_in(const std::uint64_t* state) const {
    return total_.get(state);
  }
  [[nodiscard]] bool is_settled(const std::uint64_t* state) const {
    return total_in(state) > rule_.most;
  }
  [[nodiscard]] bool can_reach_range(std::uint64_t total, rest more) const {
    return total + more.least <= rule_.most && total + more.most >= rule_.least;
  }
  /// Or else it rejects the transition.
  void store(transition& edge, std::uint64_t* next, std::uint64_t total, rest more) const {
    if (!can_reach_range(total, more)) {
      edge.ways = 0;
      return;
    }
    const bool is_safe =
        rule_.is_in_range(total + more.least) && rule_.is_in_range(total + more.most);
    total_.set(next, is_safe && !rule_.is_statistic ? rule_.most + 1 : total);
  }

  const rule_data& rule_;
  const setting& space_;

 private:
  field total_;
};

}  // namespace permdex::detail
