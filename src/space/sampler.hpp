#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_set>

#include <permdex/space.hpp>

#include "random/index_sample.hpp"
#include "random/row_origins.hpp"

namespace permdex::detail {

/// Throws if it is more than `count`, where that is given, or past a limit.
std::uint64_t checked_sample_size(const integer& size, const integer* count, std::size_t width);

/// The rows of space::sample, one at a time.
class sampler {
 public:
  /// Throws if the space does not have `size` rows, or that many are past a limit.
  sampler(const space& rows, const integer& size);

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// May be called size() times.
  void next(word_source words, row_span row);

 private:
  /// Draws a row, and says whether it is the first of its kind.
  bool draw_new(word_source words, row_span row);

  space rows_;
  std::uint64_t size_;
  // A whole space past 64 bits is sampled by drawing rows and dropping repeats. Those are very
  // rare, and it spares the index, which may be slow to use or past a limit.
  std::optional<index_sample> indexes_;
  // A row is remembered as its hash and the generator that gave it, and is drawn again where hashes
  // match. Where that cannot be done, it is kept as its bytes.
  std::optional<row_origins> origins_;
  std::unordered_set<std::string> seen_;
};

}  // namespace permdex::detail
