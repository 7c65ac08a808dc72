#pragma once

#include <cstddef>
#include <cstdint>

#include "numbering/jobs.hpp"

namespace permdex::detail {

/// The start of a row, and the copies of each symbol that it leaves.
struct prefix {
  const_row_span row;
  const_row_span left;
};

/// Steps in lexicographic order, for a numbering that can say which symbols may follow a prefix.
/// A step looks at each symbol, so with very many it goes by index instead.
class tree_stepper : public stepper {
 public:
  [[nodiscard]] std::size_t state_size() const override {
    return by_index() ? places_ : (2 * places_) + 1 + kinds_;
  }
  void start(const integer& index, row_span state) const override;
  void step(row_span state, bool forward) const override;
  void walk(row_span state, rows_out out, std::size_t rows) const override;
  void last_with_prefix(row_span state, std::size_t depth) const override;
  [[nodiscard]] std::size_t jump_cost() const override { return by_index() ? 0 : 2 * places_; }

 protected:
  static constexpr std::uint32_t blocked = UINT32_MAX;

  explicit tree_stepper(const numbering* rows)
      : stepper(rows), places_(rows->width()), kinds_(rows->symbols()) {}

  [[nodiscard]] virtual std::uint32_t copies_of(std::uint32_t /*symbol*/) const { return 1; }
  /// Each prefix has a note, which for the empty one is 0. Given a symbol that is left, this
  /// returns the note of the longer prefix, or `blocked` if no row starts with that.
  [[nodiscard]] virtual std::uint32_t enter(const prefix& start, std::uint32_t note,
                                            std::uint32_t symbol) const = 0;

 private:
  [[nodiscard]] bool by_index() const { return kinds_ > 1'000'000; }
  /// Puts at the place the first symbol from this one on, upward or downward, that can go there.
  // NOLINTNEXTLINE(modernize-use-nodiscard): some callers know that there is one
  bool take_from(row_span state, std::size_t place, std::uint32_t symbol, bool upward) const;
  void give_back(row_span state, std::size_t place) const {
    ++state[(2 * places_) + 1 + state[place]];
  }
  void complete(row_span state, std::size_t place, bool smallest) const;
  /// The quick twin of a step forward. `in_supply` has a bit for each symbol that is left, so that
  /// the others are never looked at; it returns those after the step.
  [[nodiscard]] std::uint64_t step_by_bits(row_span state, std::uint64_t in_supply) const;

  std::size_t places_;
  std::uint32_t kinds_;
};

}  // namespace permdex::detail
