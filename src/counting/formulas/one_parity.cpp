// The last place with any choice has two, so rows 2i and 2i + 1 of the base differ by one swap: one
// of them is even and the other odd.

#include <algorithm>
#include <array>
#include <utility>

#include "base/inversions.hpp"
#include "counting/formulas/closed_forms.hpp"
#include "numbering/jobs.hpp"
#include "numbering/row_checks.hpp"

namespace permdex::detail {
namespace {

class one_parity final : public numbering, public stepper {
 public:
  one_parity(std::shared_ptr<const numbering> base, bool odd)
      : numbering(base->symbols(), base->width(), known_count{base->count() >> 1}),
        stepper(this),
        base_(std::move(base)),
        odd_(odd) {}

  void unrank(const integer& index, rows_out row) const override {
    if (has_kernel()) {
      base_.rows().unrank(index.to_uint64() * 2, row);
      return pick_from_pairs(row, 1);
    }
    small_buffer<std::uint32_t, 256> state(state_size());
    start(index, state);
    row.store(state.data(), width());
  }

  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override {
    if (!has_kernel()) return numbering::unrank_many(indexes, rows);
    std::array<std::uint64_t, 512> doubled;
    for (std::size_t done = 0; done < indexes.size(); done += doubled.size()) {
      const std::size_t size = std::min(doubled.size(), indexes.size() - done);
      for (std::size_t r = 0; r < size; ++r) doubled[r] = indexes[done + r] * 2;
      base_.rows().unrank_many({doubled.data(), size}, rows + (done * width()));
      pick_from_pairs(rows + (done * width()), size);
    }
  }

  [[nodiscard]] integer rank(rows_in in) const override {
    const integer index = base_.rows().rank(in);
    row_buffer row(width());
    in.load(row);
    if (!fits(row)) fail<std::invalid_argument>("the row is not in the space");
    return index >> 1;
  }

  [[nodiscard]] jobs own_jobs() const override { return {this, nullptr}; }
  [[nodiscard]] bool has_quick_jumps() const override { return base_.rows().has_quick_jumps(); }

  [[nodiscard]] std::size_t state_size() const override { return base_.steps().state_size(); }
  void start(const integer& index, row_span state) const override {
    base_.steps().start(index * 2, state);
    if (!fits(state)) base_.steps().step(state, true);
  }
  // The next row that fits is at most three steps on.
  void step(row_span state, bool forward) const override {
    do {
      base_.steps().step(state, forward);
    } while (!fits(state));
  }
  [[nodiscard]] std::size_t jump_cost() const override { return base_.steps().jump_cost() / 2; }

  // Rows that share a prefix are whole pairs, or just the row that the state is at.
  void last_with_prefix(row_span state, std::size_t depth) const override {
    base_.steps().last_with_prefix(state, depth);
    if (!fits(state)) base_.steps().step(state, false);
  }

 private:
  [[nodiscard]] bool has_kernel() const { return base_.rows().plan() != nullptr; }

  [[nodiscard]] bool fits(const_row_span state) const {
    return has_odd_inversions(state.first(width())) == odd_;
  }

  /// For a plain base, whose pairs differ in the last two places. Each row is the first of its
  /// pair.
  void pick_from_pairs(rows_out rows, std::size_t size) const {
    rows.visit([size, k = width(), odd = odd_]<class T>(T* row) {
      for (const T* end = row + (size * k); row != end; row += k) {
        // With no branch, which would be guessed wrong half the time.
        const std::size_t swaps = has_odd_small_inversions(std::span{row, k}) == odd ? 0 : 1;
        std::swap(row[k - 2], row[k - 2 + swaps]);
      }
    });
  }

  worked_numbering base_;
  bool odd_;
};

}  // namespace

std::shared_ptr<const numbering> make_one_parity(std::shared_ptr<const numbering> base, bool odd) {
  return std::make_shared<one_parity>(std::move(base), odd);
}

}  // namespace permdex::detail
