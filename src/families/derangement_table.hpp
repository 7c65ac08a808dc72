#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <permdex/detail/rows_ref.hpp>

#include "arithmetic/fixed_words.hpp"
#include "base/on_demand.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The quick twin of derangement_counts, for k of n with a count of up to 256 bits.
class derangement_table {
 public:
  /// Null until there has been enough work, or if the count is too large.
  static const derangement_table* of(const numbering& rows,
                                     const on_demand<derangement_table>& slot) {
    return slot.get(256 * tuning::jump, [&](std::uint64_t /*paid*/) {
      return rows.width() < 64 && rows.count().bit_width() <= most_fixed_bits
                 ? std::make_unique<const derangement_table>(rows.symbols(), rows.width())
                 : nullptr;
    });
  }

  derangement_table(std::uint32_t n, std::size_t k);

  void unrank(const integer& index, rows_out row) const;
  /// Of a valid row.
  [[nodiscard]] integer rank(const_row_span row) const;

 private:
  struct walk;

  std::uint32_t n_;
  std::uint32_t k_;
  /// By the places that are left, and then by how many of those must not take their own item.
  std::vector<uint256> ways_;
  /// The scale_for() of each, in the word of its place.
  std::vector<double> scales_;
  word_phases phases_;
};

}  // namespace permdex::detail
