#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/detail/item_classes.hpp>

namespace permdex::detail {

/// Finds the symbols that nothing tells apart. A state need only count those, not list them, which
/// is what keeps a space of 100 items small.
class class_finder {
 public:
  explicit class_finder(std::uint32_t symbols) : class_of_(symbols, 0), sizes_{symbols} {}

  /// Sets these symbols, which may repeat, apart from all others.
  void split(const_row_span symbols);
  void isolate_all() { all_apart_ = true; }
  /// For a rule that must know when a symbol follows itself, though it treats them all alike.
  void mark_repeats() { marks_repeats_ = true; }

  /// For a rule that tells the members of a class apart by a supply of its own. There can be only
  /// one such supply, so under two different ones no class has several members.
  void see_into_classes(const void* supply_kind) {
    if (own_supply_ != nullptr && own_supply_ != supply_kind) isolate_all();
    own_supply_ = supply_kind;
  }

  [[nodiscard]] bool marks_repeats() const { return marks_repeats_; }
  /// Numbered by their first symbols. With `in_stretches`, each is cut into consecutive symbols.
  [[nodiscard]] item_classes classes(bool in_stretches) const;

 private:
  std::vector<std::uint32_t> class_of_;
  std::vector<std::uint32_t> sizes_;
  bool all_apart_ = false;
  bool marks_repeats_ = false;
  const void* own_supply_ = nullptr;
};

}  // namespace permdex::detail
