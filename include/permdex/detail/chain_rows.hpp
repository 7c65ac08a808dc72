#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include <permdex/detail/api.hpp>
#include <permdex/space.hpp>

namespace permdex::detail {

class index_map;

/// A row of a chain: its part, and its index there.
struct chain_place {
  std::size_t part;
  integer index;
};

/// Consecutive rows of a chain that are all in one part.
struct chain_stretch {
  std::size_t part;
  space rows;
};

/// The rows of several spaces, numbered as one. The parts are counted when first needed.
class PERMDEX_API chain_rows {
 public:
  explicit chain_rows(std::vector<space> parts);

  [[nodiscard]] const std::vector<space>& parts() const;
  [[nodiscard]] bool is_whole() const;
  /// Rules come before any slice, and each must fit some part as it is written. `apply(part, first,
  /// end)` gives some of them to a part, and throws std::logic_error if they do not fit.
  void check_rules(std::size_t rules,
                   const std::function<void(std::size_t, std::size_t, std::size_t)>& apply) const;
  [[nodiscard]] integer count() const;
  [[nodiscard]] bool empty() const;

  [[nodiscard]] integer true_index(const integer& index) const;
  [[nodiscard]] chain_place locate(const integer& index) const;
  /// The lowest index of a row of this width. `rank_in(part)` gives its index in a part of that
  /// width, or throws std::invalid_argument. Some families also rank other ways to write a row, so
  /// of several parts, those come first for which `is_as_written(part, index)`.
  [[nodiscard]] integer rank(
      std::size_t width, const std::function<integer(std::size_t)>& rank_in,
      const std::function<bool(std::size_t, const integer&)>& is_as_written = {}) const;
  /// Of a row of this width. `check_in(part)` gives its breaches, or throws std::invalid_argument.
  [[nodiscard]] std::vector<breach> check(
      std::size_t width, const std::function<std::vector<breach>(std::size_t)>& check_in) const;
  /// All the rows in order, unless they are shuffled.
  [[nodiscard]] std::optional<std::vector<chain_stretch>> stretches() const;

  [[nodiscard]] chain_rows slice(const integer& first, const integer& last) const;
  [[nodiscard]] chain_rows shard(const integer& i, const integer& m) const;
  [[nodiscard]] chain_rows stride(const integer& step) const;
  [[nodiscard]] chain_rows reversed() const;
  [[nodiscard]] chain_rows shuffled(std::uint64_t seed) const;

  /// A uniform index; this many different ones, one for each call of what it returns.
  [[nodiscard]] integer draw(word_source words) const;
  [[nodiscard]] std::function<integer(word_source)> sampler(const integer& size) const;

 private:
  struct whole;

  [[nodiscard]] chain_rows narrowed(index_map indexes) const;
  [[nodiscard]] integer count_to_draw() const;

  std::shared_ptr<const whole> whole_;
  std::shared_ptr<const index_map> indexes_;
};

/// The same rule for one part of a chain, which may be too short for some of it.
PERMDEX_API rule for_part_of_chain(const rule& written);

}  // namespace permdex::detail
