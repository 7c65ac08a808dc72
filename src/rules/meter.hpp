#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include <permdex/detail/rows_ref.hpp>
#include <permdex/integer.hpp>

namespace permdex::detail {

/// Keeps a total for a row, while a search changes it an entry at a time. That is a score, or how
/// badly it breaks some rules, which is 0 just when a whole row keeps them.
class meter {
 public:
  /// What a place holds between two entries. No rule names it.
  static constexpr std::uint32_t hole = UINT32_MAX;

  explicit meter(bool keeps_notes) : has_notes(keeps_notes) {}
  meter(const meter&) = delete;
  meter& operator=(const meter&) = delete;
  virtual ~meter() = default;

  /// The entry at this place has just come, with a `sign` of 1, or is about to go, with -1.
  virtual void note(const_row_span /*row*/, std::size_t /*place*/, int /*sign*/) {}
  /// After a move, when the row has no holes.
  virtual void settle(const_row_span /*row*/) {}

  int128 total = 0;
  /// Whether it keeps more than its total, and so must see a move being undone.
  const bool has_notes;
};

/// For breaches that can be seen from the row alone: `at(row, place)` counts those that the entry
/// is part of.
template <class At>
std::unique_ptr<meter> local_meter(At at) {
  struct local final : meter {
    explicit local(At&& count) : meter(false), count_at(std::move(count)) {}
    [[gnu::flatten]] void note(const_row_span row, std::size_t place, int sign) override {
      total += sign * static_cast<std::int64_t>(count_at(row, place));
    }
    At count_at;
  };
  return std::make_unique<local>(std::move(at));
}

/// For breaches that only the whole row shows: `in(row)` counts them.
template <class In>
std::unique_ptr<meter> whole_row_meter(In in) {
  struct whole final : meter {
    explicit whole(In&& count) : meter(false), count_in(std::move(count)) {}
    void settle(const_row_span row) override { total = static_cast<std::int64_t>(count_in(row)); }
    In count_in;
  };
  return std::make_unique<whole>(std::move(in));
}

}  // namespace permdex::detail
