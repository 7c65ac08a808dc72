#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <string_view>
#include <vector>

#include <permdex/order.hpp>
#include <permdex/rule.hpp>

#include "numbering/group_plan.hpp"

namespace permdex::detail {

class item_supply;
class numbering;
class state_layout;
struct description;
struct setting;
struct supply_facts;

using numbering_factory = std::shared_ptr<const numbering>(const description& shape);
using supply_factory = std::unique_ptr<item_supply>(std::shared_ptr<const supply_facts> facts,
                                                    state_layout& layout);

/// What a family's file says of it. The rest of the library, and each interface, asks this, and
/// takes for granted only what is set.
struct family {
  enum class sized_by : std::uint8_t {
    items,   // one size: how many
    counts,  // of each different item; entries are then classes of equal items
    lists,   // of each list; the places take the lists in turn, and an entry is a position in its
             // own
    groups,  // one size, and a plan; the places are the items, and an entry is the item's group
  };

  /// Of its function in C++ and Python. Pickles hold it, so it never changes.
  std::string_view name;
  /// It is given only descriptions with enough items for a row. Null if its conditions number it.
  numbering_factory* make = nullptr;
  /// Its machine, which accepts just its rows. Without one it has no rules and no tables.
  supply_factory* supply = nullptr;
  /// Or else it is the rows of another family that keep some rules, which this gives.
  const family* narrows = nullptr;
  std::vector<rule> (*conditions)(const description& shape, const setting& space) = nullptr;
  /// The family to advise where equal items should not count separately.
  const family* by_value = nullptr;

  // What holds of each of its rows.
  sized_by sizes = sized_by::items;
  /// The last place is beside the first, item 0 comes first, and a row uses all the items.
  bool round = false;
  /// An item may be used any number of times.
  bool reuses = false;
  /// A row is a choice, written in ascending order.
  bool sorted = false;

  // What it offers.
  /// It has every row of which those facts hold. The special methods and the moves of an
  /// approximate draw rely on that.
  bool picks_freely = false;
  bool has_orders = false;
  /// Each place after the first may hold any item that is left.
  bool is_tree_of_picks = false;
  /// Its own numbering is as quick as a jump table would be.
  bool is_quick = false;

  [[nodiscard]] const family& without_conditions() const {
    return narrows == nullptr ? *this : *narrows;
  }
};

/// A whole space as a plain value, whose sizes have been checked.
struct description {
  const family* kind = nullptr;
  std::vector<std::uint32_t> sizes;
  std::size_t width = 0;
  order which = order::lexicographic;
  std::vector<rule> rules{};
  /// For a multiset, the symbol at each position of its list; null if they are in ascending order.
  std::shared_ptr<const item_classes> given{};
  /// For groups alone.
  std::shared_ptr<const group_plan> groups{};

  [[nodiscard]] bool has_classes() const { return kind->sizes == family::sized_by::counts; }
  /// Whether its family's own numbering is not enough.
  [[nodiscard]] bool is_ruled() const { return !rules.empty() || kind->make == nullptr; }
  /// Every entry is less than this.
  [[nodiscard]] std::uint32_t symbols() const {
    if (groups) return groups->most_groups;
    if (has_classes()) return static_cast<std::uint32_t>(sizes.size());
    return sizes.empty() ? 0 : std::ranges::max(sizes);
  }
  /// With each copy counted.
  [[nodiscard]] std::uint64_t items() const {
    return std::reduce(sizes.begin(), sizes.end(), std::uint64_t{0});
  }
};

}  // namespace permdex::detail
