#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/errors.hpp"
#include "rules/setting.hpp"

// What rules use to say where a row breaks them.
namespace permdex::detail {

using place_list = std::vector<std::size_t>;

/// A row, and where each symbol is in it. So a rule that names few items is quick to check, however
/// long the row is.
class indexed_row {
 public:
  /// The entries must outlive this.
  explicit indexed_row(const_row_span entries);

  [[nodiscard]] const_row_span entries() const { return entries_; }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  std::uint32_t operator[](std::size_t place) const { return entries_[place]; }

  /// In ascending order.
  [[nodiscard]] place_list places_of(const_row_span symbols) const;
  /// Gives `use` the places of each key that the row has, in ascending order.
  void for_each_key(const symbol_keys& keys, const std::function<void(place_list&)>& use) const;

 private:
  const_row_span entries_;
  std::vector<std::pair<std::uint32_t, std::size_t>> by_symbol_;
};

/// Cuts ascending places into those that are consecutive. Round a table it may first turn them.
std::vector<std::span<const std::size_t>> stretches_in(place_list& places, const setting& space);

struct faults {
  void add(std::size_t place) { places.push_back(place); }
  void add(std::span<const std::size_t> more) {
    places.insert(places.end(), more.begin(), more.end());
  }
  /// Of the places below `size`. Returns any().
  template <class IsAtFault>
  bool add_each(std::size_t size, IsAtFault is_at_fault) {
    for (std::size_t place = 0; place < size; ++place) {
      if (is_at_fault(place)) add(place);
    }
    return any();
  }
  [[nodiscard]] bool any() const { return !places.empty(); }
  template <class Value>
  void note_value(const Value& value) {
    note = join("its value is ", value);
  }

  /// In any order, and with repeats. For groups they are the groups' numbers.
  place_list places;
  std::string note;
};

}  // namespace permdex::detail
