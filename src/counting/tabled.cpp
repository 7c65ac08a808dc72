#include "counting/tabled.hpp"

#include <array>
#include <utility>

#include "arithmetic/fixed_words.hpp"
#include "base/on_demand.hpp"
#include "counting/by_graph.hpp"
#include "counting/stepped.hpp"
#include "numbering/wrapper.hpp"
#include "random/draws.hpp"

namespace permdex::detail {
namespace {

class tabled final : public wrapper {
 public:
  tabled(std::shared_ptr<const numbering> rows, description shape)
      : wrapper(std::move(rows)), shape_(std::move(shape)) {}

  void unrank(const integer& index, rows_out row) const override {
    if (const jump_table* quick = table_to_unrank(1))
      return quick->unrank(std::array{index.to_uint64()}, row);
    inner().unrank(index, row);
  }
  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override {
    if (const jump_table* quick = table_to_unrank(indexes.size()))
      return quick->unrank(indexes, rows);
    inner().unrank_many(indexes, rows);
  }

  // The twin takes other ways to write a row, and says what is wrong with a bad one.
  [[nodiscard]] integer rank(rows_in row) const override {
    const jump_table* quick = table(jump_work);
    std::array<std::uint64_t, 1> index{};
    return quick != nullptr && quick->rank(row, index) ? integer{index[0]} : inner().rank(row);
  }
  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override {
    const jump_table* quick = table(indexes.size() * jump_work);
    if (quick == nullptr || !quick->rank(rows, indexes)) inner().rank_many(rows, indexes);
  }

  [[nodiscard]] bool fill(std::uint64_t first, rows_out out, std::size_t rows) const override {
    const jump_table* quick = table(rows);
    if (quick != nullptr) quick->fill(first, true, out, rows);
    return quick != nullptr;
  }
  [[nodiscard]] bool fill_backward(std::uint64_t last, rows_out out,
                                   std::size_t rows) const override {
    const jump_table* quick = table(rows);
    if (quick != nullptr) quick->fill(last, false, out, rows);
    return quick != nullptr;
  }

  void draw(word_source words, rows_out row) const override {
    // Part of a multiset is drawn by its index.
    if (shape_.has_classes() && shape_.width < shape_.items())
      return unrank(draw_below(words, count()), row);
    inner().draw(words, row);
  }

 private:
  [[nodiscard]] const jump_table* table(std::uint64_t work) const {
    return table_.get(work, [&] { return make_jump_table(rule_set(shape_)); });
  }

  [[nodiscard]] const jump_table* table_to_unrank(std::size_t rows) const {
    return inner_outjumps_ ? nullptr : table(rows * jump_work);
  }

  description shape_;
  bool inner_outjumps_ = inner().outjumps_tables();
  on_demand<jump_table> table_;
};

}  // namespace

std::shared_ptr<const numbering> with_jump_table(std::shared_ptr<const numbering> rows,
                                                 const description& shape) {
  if (!can_have_tables(shape) || rows->word_count() == 0U) return rows;
  const bool outjumps = rows->outjumps_tables() || rows->has_quick_jumps();
  if (!outjumps && rows->count().bit_width() <= most_fixed_bits)
    rows = with_step_tables(std::move(rows), shape);
  return rows->word_count() ? std::make_shared<tabled>(std::move(rows), shape) : rows;
}

bool can_have_tables(const description& shape) {
  return shape.which == order::lexicographic && shape.symbols() <= step_table::most_symbols &&
         shape.width > 0 && shape.width <= jump_table::most_width;
}

}  // namespace permdex::detail
