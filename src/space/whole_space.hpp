#pragma once

#include <optional>

#include "numbering/description.hpp"
#include "numbering/jobs.hpp"
#include "ruled/by_graph.hpp"
#include "ruled/ruled_space.hpp"

namespace permdex::detail {

/// A description and its numbering, which every slice of the space shares. With rules, that is made
/// when it is first needed.
class whole_space {
 public:
  explicit whole_space(description shape);

  [[nodiscard]] const description& shape() const { return shape_; }
  [[nodiscard]] bool is_counted() const { return made_.peek() != nullptr; }
  [[nodiscard]] const worked_numbering& made() const {
    return is_counted() ? *made_.peek() : make();
  }

  [[nodiscard]] bool empty() const {
    return (is_counted() || !ruled_->draws_by_trying()) && made().rows().word_count() == 0U;
  }
  /// There must be rows.
  void draw(word_source words, rows_out row) const;
  /// Whether a sample draws rows and drops repeats, rather than drawing indexes.
  [[nodiscard]] bool is_vast() const {
    return ruled_ ? ruled_->is_vast() : !made().rows().word_count();
  }

 private:
  [[nodiscard]] const worked_numbering& make() const;

  description shape_;
  std::optional<ruled_space> ruled_;
  lazy<worked_numbering> made_;
  lazy<too_large_to_count> refusal_;  // which can take seconds to reach
};

}  // namespace permdex::detail
