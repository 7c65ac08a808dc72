#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <permdex/best.hpp>

#include "counting/model/rule_set.hpp"
#include "rules/score_table.hpp"
#include "rules/whole_sum.hpp"

namespace permdex::detail {

using symbol_row = std::vector<std::uint32_t>;
/// One for each goal. The lexicographically least are the best.
using cost_list = std::vector<int128>;

struct wish {
  const rule_data* rule;
  int128 weight;
  broken_wish name;
};

/// A goal as a whole number that is to be least. Rows hold symbols.
struct objective {
  enum class of : std::uint8_t { places, neighbours, order, mates, imbalance, wishes, statistic };

  [[nodiscard]] int128 cost(const_row_span row) const;
  /// In the user's own numbers.
  [[nodiscard]] decimal value(const_row_span row) const;

  /// The cost of a cell of its table. A sum is a table of places too.
  [[nodiscard]] int128 score(std::size_t x, std::size_t y) const {
    if (rule->sum)
      return sign * rule->sum->weight(y) * rule->sum->value(static_cast<std::uint32_t>(x));
    int128 found = rule->table->at(x, y);
    if (found == score_table::missing && kind == of::neighbours) found = rule->table->at(y, x);
    return found == score_table::missing ? 0 : sign * found;
  }
  /// For places: of a symbol at a place, or of an item in a group.
  [[nodiscard]] int128 score_at(std::size_t place, std::uint32_t symbol) const {
    return space->groups ? score(place, symbol) : score(symbol, place);
  }
  /// For imbalance: the cost of a group, from the sum of its offsets. Rounding down keeps any two
  /// means apart, since it comes after multiplying by more than both sizes.
  [[nodiscard]] int128 distance(int128 offset, std::uint64_t size) const {
    const int128 most = space->groups->most_size;
    return size == 0 ? 0 : std::max(offset, -offset) * most * most / size;
  }

  const setting* space;
  of kind = of::wishes;
  /// Null for wishes.
  const rule_data* rule = nullptr;
  int sign = 1;
  std::optional<offsets_from_mean> offsets{};
  std::vector<wish> wishes{};
  decimal wish_unit{};
  /// No row costs less, if this is known.
  std::optional<int128> floor{};
};

inline description without_goals(description shape) {
  std::erase_if(shape.rules, [](const rule& each) { return data_of(each).goal != nullptr; });
  return shape;
}

/// A space's rules, and its goals in the order of their ranks.
class goal_set {
 public:
  /// Throws std::invalid_argument for a goal that does not fit the space.
  explicit goal_set(const description& with_goals);

  [[nodiscard]] cost_list costs(const_row_span row) const;

 private:
  /// Of each of the rules below.
  std::vector<broken_wish> names_;

 public:
  /// With each wish split into those that it stands for.
  const description shape;
  const rule_set rules;
  std::vector<objective> goals;
};

}  // namespace permdex::detail
