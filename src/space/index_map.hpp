#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include <permdex/integer.hpp>

#include "random/keyed_shuffle.hpp"

namespace permdex::detail {

/// From the indexes of a slice, shard, stride, reversal or shuffle to the true ones.
class index_map {
 public:
  [[nodiscard]] bool is_whole() const { return stages_.empty(); }
  /// Unless it is whole.
  [[nodiscard]] const integer& count() const { return count_; }

  /// The difference between the true indexes of neighbouring rows, if it is constant.
  [[nodiscard]] std::optional<integer> step() const;

  [[nodiscard]] integer true_index(integer index) const;
  /// The same for many, in place, where the whole count fits a word.
  void true_indexes(std::span<std::uint64_t> indexes) const;
  /// Nothing if that row is not selected.
  [[nodiscard]] std::optional<integer> own_index(integer true_index) const;

  // Each takes the number of rows that there are now, and checks the rest.
  [[nodiscard]] index_map slice(const integer& rows, const integer& first,
                                const integer& last) const;
  [[nodiscard]] index_map shard(const integer& rows, const integer& i, const integer& m) const;
  [[nodiscard]] index_map stride(const integer& rows, const integer& step) const;
  [[nodiscard]] index_map reversed(const integer& rows) const;
  [[nodiscard]] index_map shuffled(const integer& rows, std::uint64_t seed) const;

 private:
  /// Own index i stands for first + i * step, for i below count.
  struct progression {
    integer first;
    integer step;
    integer count;
  };

  [[nodiscard]] index_map select(progression rows) const;

  std::vector<std::variant<progression, keyed_shuffle>> stages_;  // nearest the true indexes first
  integer count_;
};

}  // namespace permdex::detail
