#pragma once

#include <cstddef>
#include <memory>

#include <permdex/detail/item_classes.hpp>

#include "numbering/numbering.hpp"

// The jobs that stand beside indexing. Each class does its job for any numbering, from unrank and
// rank alone. A numbering that has a quicker way derives from the class and overrides.
namespace permdex::detail {

struct block;

/// Moves from row to row. A state is a row followed by whatever else makes stepping from it quick.
class stepper {
 public:
  explicit stepper(const numbering* rows) : rows_(rows) {}
  stepper(const stepper&) = delete;
  stepper& operator=(const stepper&) = delete;
  virtual ~stepper() = default;

  [[nodiscard]] virtual std::size_t state_size() const { return rows_->width(); }
  virtual void start(const integer& index, row_span state) const {
    rows_->unrank(index, state.data());
  }
  /// The neighbouring row must exist.
  virtual void step(row_span state, bool forward) const;
  /// About how many steps take as long as a jump.
  [[nodiscard]] virtual std::size_t jump_cost() const { return 0; }
  /// Writes one or more rows from the state's on, and leaves the state at the last of them.
  virtual void walk(row_span state, rows_out out, std::size_t rows) const;
  /// Writes consecutive rows with no state at all, if there is a way that is quicker than walk().
  /// Returns whether it did.
  [[nodiscard]] virtual bool fill(std::uint64_t /*first*/, rows_out /*out*/,
                                  std::size_t /*rows*/) const {
    return false;
  }
  /// The same from `last` down, if that is quicker than turning forward rows round.
  [[nodiscard]] virtual bool fill_backward(std::uint64_t /*last*/, rows_out /*out*/,
                                           std::size_t /*rows*/) const {
    return false;
  }
  /// Whether all rows come in blocks of one pattern, whose few symbols fit bytes. If so,
  /// take_block() describes up to `most` rows from the state's on, and leaves the state at the last
  /// of them.
  [[nodiscard]] virtual bool has_blocks() const { return false; }
  virtual void take_block(row_span /*state*/, std::size_t /*most*/, block& /*run*/) const {}
  /// Builds any tables that walk() would otherwise build when first asked for many rows.
  virtual void prepare() const {}

  /// For lexicographic order only: moves to the last row that shares the first `depth` entries.
  virtual void last_with_prefix(row_span state, std::size_t depth) const;

 private:
  const numbering* rows_;
};

/// Finds the rows that show given items when some of the items are equal.
class matcher {
 public:
  matcher() = default;
  matcher(const matcher&) = delete;
  matcher& operator=(const matcher&) = delete;
  virtual ~matcher() = default;

  /// Of the rows whose items have the classes `wanted`, writes the one with the lowest index.
  /// Returns false if there is no direct rule, and the caller must try them all.
  [[nodiscard]] virtual bool lowest_match(const item_classes& /*classes*/,
                                          const_row_span /*wanted*/, row_span /*row*/) const {
    return false;
  }
  /// For trying them all: whether rank() accepts a row that uses each item no more than it may.
  [[nodiscard]] virtual bool admits(const_row_span /*row*/) const { return true; }
};

/// A numbering with the best way that it has to do each job.
class worked_numbering {
 public:
  explicit worked_numbering(std::shared_ptr<const numbering> rows);

  [[nodiscard]] const numbering& rows() const { return *rows_; }
  [[nodiscard]] const stepper& steps() const { return *steps_; }
  [[nodiscard]] const matcher& matches() const { return *matches_; }

 private:
  std::shared_ptr<const numbering> rows_;
  std::unique_ptr<const stepper> by_index_;
  std::unique_ptr<const matcher> by_trying_;
  const stepper* steps_ = nullptr;
  const matcher* matches_ = nullptr;
};

}  // namespace permdex::detail
