#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <permdex/generator.hpp>

namespace permdex::detail {

/// The generator that gave each row, by the row's hash. It is flat, since following the nodes of a
/// standard map takes longer than drawing a row does.
class row_origins {
 public:
  /// For fewer than 2^31 rows.
  explicit row_origins(std::size_t most) : slots_((2 * most) + 1) { origins_.reserve(most); }

  /// False, and nothing is added, if `gave_it(origin)` for an earlier one with a like hash.
  template <class GaveIt>
  bool add(std::uint64_t hash, const generator& origin, GaveIt gave_it) {
    const auto tag = static_cast<std::uint32_t>(hash);
    std::size_t at = (hash >> 32U) * slots_.size() >> 32U;
    for (; slots_[at].number > 0; at = at + 1 == slots_.size() ? 0 : at + 1) {
      if (slots_[at].tag == tag && gave_it(origins_[slots_[at].number - 1])) return false;
    }
    origins_.push_back(origin);
    slots_[at] = {tag, static_cast<std::uint32_t>(origins_.size())};
    return true;
  }

 private:
  struct slot {
    std::uint32_t tag = 0;
    /// From 1, or 0 if it is vacant.
    std::uint32_t number = 0;
  };

  std::vector<slot> slots_;
  std::vector<generator> origins_;
};

}  // namespace permdex::detail
