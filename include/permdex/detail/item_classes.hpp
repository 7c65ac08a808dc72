#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/detail/rows_ref.hpp>
#include <permdex/integer.hpp>

namespace permdex {
class rule;
class space;
}  // namespace permdex

namespace permdex::detail {

/// Which items of a list are equal. Classes are numbered from 0 by first appearance.
class PERMDEX_API item_classes {
 public:
  explicit item_classes(std::vector<std::uint32_t> class_of_item);

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] bool has_repeats() const { return size() < class_of_item_.size(); }
  [[nodiscard]] std::uint32_t of(std::uint32_t item) const { return class_of_item_[item]; }
  [[nodiscard]] const_row_span of_each() const { return class_of_item_; }
  /// The positions of a class's items, ascending.
  [[nodiscard]] const_row_span members(std::uint32_t which) const {
    return {members_.data() + starts_[which], starts_[which + 1] - starts_[which]};
  }
  [[nodiscard]] std::vector<std::uint32_t> counts() const;

 private:
  std::vector<std::uint32_t> class_of_item_;
  std::vector<std::uint32_t> members_;
  std::vector<std::uint32_t> starts_;
};

/// The classes of each item list, which the places take in turn. Only a product has more than one.
/// Null stands for a list whose items all differ.
using class_lists = std::span<const item_classes* const>;

/// The lowest index of a row that shows the classes `wanted`. The entries of a distinct space are
/// classes already; those of the others are items. Throws std::invalid_argument if there is none.
PERMDEX_API integer rank_classes(const space& rows, class_lists lists, const_row_span wanted);

/// Throws as that does, unless there is such a row. That can be much the quicker to find, and
/// mostly needs no count.
PERMDEX_API void check_has_classes(const space& rows, class_lists lists, const_row_span wanted);

/// How many rows show the classes `wanted`, given that one does.
PERMDEX_API integer count_classes(const space& rows, class_lists lists, const_row_span wanted);

/// For groups, each given as the classes of its members: the lowest index of a row that shows them.
/// Null stands for items that all differ. Throws std::invalid_argument if there is none.
PERMDEX_API integer rank_groups(const space& rows, const item_classes* classes,
                                std::span<const std::vector<std::uint32_t>> groups);

/// space::where, for the rows of a list of items with these classes. A multiset learns its list as
/// given; any other family refuses a rule that equal items make unclear.
PERMDEX_API space where_items(const space& rows, std::vector<rule> rules,
                              const item_classes* classes);

/// Whether the rule compares or adds up items, and has not been given other keys.
PERMDEX_API bool goes_by_items(const rule& written);

/// The symbol that stands for an item, given its class in each list that has it.
PERMDEX_API std::uint32_t symbol_of_item(
    const space& rows, class_lists lists,
    std::span<const std::optional<std::uint32_t>> class_in_list);

}  // namespace permdex::detail
