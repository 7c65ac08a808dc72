#pragma once

#include <memory>
#include <utility>

#include "numbering/jobs.hpp"

namespace permdex::detail {

/// The same rows as another numbering, by handing it every job. A base for one that takes some
/// over.
class wrapper : public numbering, public stepper, public matcher {
 public:
  explicit wrapper(std::shared_ptr<const numbering> rows)
      : numbering(rows->symbols(), rows->width(), rows->word_count()),
        stepper(this),
        inner_(std::move(rows)) {
    limit_indexing(inner().index_limit());
  }

  [[nodiscard]] jobs own_jobs() const final { return {this, this}; }

  void unrank(const integer& index, rows_out row) const override { inner().unrank(index, row); }
  [[nodiscard]] integer rank(rows_in row) const override { return inner().rank(row); }
  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override {
    inner().unrank_many(indexes, rows);
  }
  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override {
    inner().rank_many(rows, indexes);
  }
  void draw(word_source words, rows_out row) const override { inner().draw(words, row); }

  [[nodiscard]] bool has_quick_jumps() const override { return inner().has_quick_jumps(); }

  [[nodiscard]] std::size_t state_size() const override { return steps().state_size(); }
  void start(const integer& index, row_span state) const override { steps().start(index, state); }
  void step(row_span state, bool forward) const override { steps().step(state, forward); }
  [[nodiscard]] std::size_t jump_cost() const override { return steps().jump_cost(); }
  void walk(row_span state, rows_out out, std::size_t rows) const override {
    steps().walk(state, out, rows);
  }
  [[nodiscard]] bool fill(std::uint64_t first, rows_out out, std::size_t rows) const override {
    return steps().fill(first, out, rows);
  }
  [[nodiscard]] bool fill_backward(std::uint64_t last, rows_out out,
                                   std::size_t rows) const override {
    return steps().fill_backward(last, out, rows);
  }
  void prepare() const override { steps().prepare(); }
  void last_with_prefix(row_span state, std::size_t depth) const override {
    steps().last_with_prefix(state, depth);
  }

  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override {
    return inner_.matches().lowest_match(classes, wanted, row);
  }
  [[nodiscard]] bool admits(const_row_span row) const override {
    return inner_.matches().admits(row);
  }

 protected:
  [[nodiscard]] const numbering& inner() const { return inner_.rows(); }
  [[nodiscard]] const stepper& steps() const { return inner_.steps(); }

 private:
  [[nodiscard]] integer big_count() const final { return inner().count(); }

  worked_numbering inner_;
};

}  // namespace permdex::detail
