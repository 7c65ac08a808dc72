#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <permdex/detail/item_classes.hpp>
#include <permdex/generator.hpp>

#include "numbering/description.hpp"
#include "numbering/numbering.hpp"

namespace permdex::detail {

/// The rows of positions whose items have the classes `wanted`. The places that want one class pick
/// from its members, and those picks are a small space of their own.
class matching_rows {
 public:
  /// Throws std::invalid_argument if a class is wanted more often than it may be used.
  matching_rows(const family& kind, class_lists lists, const_row_span wanted);

  [[nodiscard]] const integer& count() const { return count_; }

  /// Number 0 takes the first members of each class.
  void write(std::uint64_t number, row_span row) const;
  void draw(generator& source, row_span row) const;

 private:
  struct group {
    const_row_span members;
    std::vector<std::uint32_t> places;
    std::shared_ptr<const numbering> picks;
  };

  template <class Pick>
  void fill(row_span row, Pick pick) const;

  std::vector<std::uint32_t> first_;  // right for the places that have no choice
  std::vector<group> choices_;
  integer count_ = 1;
};

}  // namespace permdex::detail
