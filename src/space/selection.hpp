#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>

#include <permdex/space.hpp>

#include "space/index_map.hpp"
#include "space/whole_space.hpp"

namespace permdex::detail {

/// What a space is: a numbering, and a map from the space's own indexes to the numbering's.
class selection {
 public:
  explicit selection(description shape);

  // These never count.
  [[nodiscard]] const whole_space& source() const { return *source_; }
  [[nodiscard]] const description& shape() const { return source_->shape(); }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::uint32_t symbols() const { return symbols_; }

  [[nodiscard]] const numbering& whole() const {
    return whole_ != nullptr ? *whole_ : source_->made().rows();
  }
  [[nodiscard]] const stepper& steps() const { return source_->made().steps(); }
  [[nodiscard]] const matcher& matches() const { return source_->made().matches(); }
  [[nodiscard]] bool is_whole() const { return indexes_.is_whole(); }
  [[nodiscard]] const integer& count() const {
    return is_whole() ? source_->count() : indexes_.count();
  }
  /// A part has been counted, so an exact draw of it is cheap enough.
  [[nodiscard]] bool draws_approximately() const { return is_approximate_ && is_whole(); }

  /// Indexes below this are in range and can be unranked. It may be 0 when they need a full check.
  [[nodiscard]] std::uint64_t plainly_valid() const {
    return plainly_valid_ > 0 || !is_whole() ? plainly_valid_ : valid_in(whole());
  }

  /// Set if a kernel can turn this own index into its row with nothing in between.
  [[nodiscard]] const kernels::word_plan* plan_for(std::uint64_t index) const {
    return index < plainly_valid_ ? plan_ : nullptr;
  }

  [[nodiscard]] const index_map& indexes() const { return indexes_; }
  [[nodiscard]] std::optional<integer> step() const { return indexes_.step(); }
  [[nodiscard]] integer true_index(integer index) const {
    return indexes_.true_index(std::move(index));
  }
  [[nodiscard]] std::optional<integer> own_index(integer true_index) const {
    return indexes_.own_index(std::move(true_index));
  }

  [[nodiscard]] selection narrowed(index_map indexes) const;
  [[nodiscard]] selection approximate() const;

 private:
  static std::uint64_t valid_in(const numbering& rows) {
    return rows.is_indexable() ? rows.word_count().value_or(UINT64_MAX) : 0;
  }

  std::shared_ptr<const whole_space> source_;
  std::size_t width_;
  std::uint32_t symbols_;
  index_map indexes_;
  bool is_approximate_ = false;
  // Shortcuts, for a space that was counted before this was made.
  const numbering* whole_ = nullptr;
  std::uint64_t plainly_valid_ = 0;
  const kernels::word_plan* plan_ = nullptr;
};

/// Writes `count` rows that lie anywhere: row r has the valid own index `index_at(r)`.
template <class IndexAt>
void unrank_selected(const selection& rows, std::size_t count, rows_out out, IndexAt index_at) {
  const numbering& whole = rows.whole();
  std::array<std::uint64_t, 1'024> batch;
  for (std::size_t done = 0; done < count;) {
    const rows_out next = out + (done * whole.width());
    if (!whole.word_count()) {
      whole.unrank(rows.true_index(index_at(done++)), next);
      continue;
    }
    const std::span indexes{batch.data(), std::min(count - done, batch.size())};
    for (std::uint64_t& index : indexes) index = integer(index_at(done++)).to_uint64();
    rows.indexes().true_indexes(indexes);
    whole.unrank_many(indexes, next);
  }
}

/// The library's own way into a space.
struct space_access {
  static const selection& rows(const space& of) { return *of.rows_; }
  static space make(selection rows) { return space(std::move(rows)); }
};

}  // namespace permdex::detail
