#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/detail/word_source.hpp>
#include <permdex/integer.hpp>
#include <permdex/limits.hpp>

#include "base/lazy.hpp"

namespace permdex::detail {

class item_classes;
namespace kernels {
struct word_plan;
}  // namespace kernels

/// One order or family at one size: all that slices, threads, samples and views need to know.
/// Callers check indexes, buffer sizes and element types; a numbering checks the rows it ranks.
class numbering {
 public:
  numbering(const numbering&) = delete;
  numbering& operator=(const numbering&) = delete;
  virtual ~numbering() = default;

  [[nodiscard]] std::uint32_t symbols() const { return symbols_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  /// The count if it fits 64 bits. Unlike count(), this is known at once at every size.
  [[nodiscard]] const std::optional<std::uint64_t>& word_count() const { return word_count_; }
  [[nodiscard]] const integer& count() const {
    return count_.get([&] { return word_count_ ? integer{*word_count_} : big_count(); });
  }

  /// The widest rows that can be given or found by index, and how an error speaks of that.
  struct width_limit {
    std::string_view what;
    std::uint64_t most;
  };
  [[nodiscard]] virtual width_limit index_limit() const { return {"the row width", limits::width}; }
  [[nodiscard]] bool is_indexable() const {
    return word_count_ == 0U || width_ <= index_limit().most;
  }
  /// Throws std::length_error unless it is.
  void check_indexable() const;

  virtual void unrank(const integer& index, rows_out row) const = 0;
  [[nodiscard]] virtual integer rank(rows_in row) const = 0;
  virtual void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const;
  virtual void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const;
  /// Set if unrank() is just the word kernel with this plan.
  [[nodiscard]] virtual const kernels::word_plan* plan() const { return nullptr; }
  virtual void draw(word_source words, rows_out row) const = 0;

  // A state is a row followed by whatever else makes stepping from it quick.
  [[nodiscard]] virtual std::size_t state_size() const { return width_; }
  virtual void start(const integer& index, row_span state) const { unrank(index, state.data()); }
  /// The neighbouring row must exist.
  virtual void step(row_span state, bool forward) const = 0;
  /// About how many steps take as long as a jump.
  [[nodiscard]] virtual std::size_t jump_cost() const { return 24; }
  /// Writes one or more rows from the state's on, and leaves the state at the last of them.
  virtual void walk(row_span state, rows_out out, std::size_t rows) const;
  /// Builds any tables that walk() would otherwise build when first asked for many rows.
  virtual void prepare() const {}

  [[nodiscard]] virtual bool is_lexicographic() const { return false; }
  /// For a lexicographic numbering: moves to the last row that shares the first `depth` entries.
  virtual void last_with_prefix(row_span /*state*/, std::size_t /*depth*/) const {}

  /// Whether entries are classes of equal items, rather than the items themselves.
  [[nodiscard]] virtual bool numbers_classes() const { return false; }
  /// Of the rows whose items have the classes `wanted`, writes the one with the lowest index.
  /// Returns false if there is no direct rule, and the caller must try them all.
  [[nodiscard]] virtual bool lowest_match(const item_classes& /*classes*/,
                                          const_row_span /*wanted*/, row_span /*row*/) const {
    return false;
  }

  /// For trying them all: whether rank() accepts a row of different items,
  [[nodiscard]] virtual bool admits(const_row_span /*row*/) const { return true; }
  /// and whether a row's items have the classes `wanted`.
  [[nodiscard]] virtual bool shows(const_row_span row_classes, const_row_span wanted) const {
    return std::ranges::equal(row_classes, wanted);
  }

 protected:
  numbering(std::uint32_t symbols, std::size_t width, std::optional<std::uint64_t> word_count)
      : symbols_(symbols), width_(width), word_count_(word_count) {}

  /// Called at most once, and only when the count is past 64 bits.
  [[nodiscard]] virtual integer big_count() const = 0;

 private:
  std::uint32_t symbols_;
  std::size_t width_;
  std::optional<std::uint64_t> word_count_;
  lazy<integer> count_;
};

}  // namespace permdex::detail
