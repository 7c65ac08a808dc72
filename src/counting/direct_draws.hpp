#pragma once

#include <functional>

#include <permdex/detail/word_source.hpp>

#include "counting/model/rule_set.hpp"

namespace permdex::detail {

/// Exactly uniform rows under one rule that a random row would seldom keep, with no count. A draw
/// tries these against the other rules. Seeds keep their meaning, so which rules have one, and how
/// it uses the generator, never changes.
struct direct_draw {
  /// It is empty unless the rules ask for one cycle, or the same transitions. They must outlive it.
  explicit direct_draw(const rule_set& rules);

  std::function<void(word_source words, row_span row)> draw;
  /// Whether the rows are known to be past 64 bits.
  bool is_vast = false;
};

}  // namespace permdex::detail
