#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "base/on_demand.hpp"
#include "counting/method.hpp"
#include "counting/model/rule_matcher.hpp"
#include "counting/walk_tables.hpp"
#include "diagram/jump_table.hpp"
#include "diagram/shared_tails.hpp"
#include "numbering/jobs.hpp"

namespace permdex::detail {

/// The ways to jump, from slow to quick.
enum class rung : std::uint8_t { method, diagram, jump_table };

/// The same rows as a method's, by the quickest rung that has been built. Each is built once the
/// steps spent below it would have paid for it. Walks that no rung serves get tables of their own.
class ladder final : public numbering, public stepper {
 public:
  /// `rules` are those of the shape, and null if it has none. Both must outlive this.
  ladder(const description& shape, const rule_set* rules, counted_rows counted);

  /// Whether a space with no rules could gain by one.
  static bool serves(const description& shape);

  [[nodiscard]] std::string_view method() const { return method_name_; }
  [[nodiscard]] std::string_view jumps_by() const;
  /// Builds a rung now, and says whether the space can have it.
  bool build(rung wanted) const;  // NOLINT(modernize-use-nodiscard)
  /// Builds all that would make jumps and walks quicker.
  void build_quickest() const;
  /// Nothing more is built. Tests hold a space on one rung so.
  void stop_climbing() const;

  /// Null if they cannot serve.
  [[nodiscard]] const walk_tables* walks() const { return walks_ ? &*walks_ : nullptr; }
  /// Counts some rows of short walks toward them. Null while there are none.
  [[nodiscard]] const shared_tails* tails(std::size_t rows) const;
  /// Counts some rows of a walk toward the jump table. Null while there is none.
  const jump_table* table_for(std::size_t walked) const {  // NOLINT(modernize-use-nodiscard)
    return table(walks_ ? walked * row_cost() : 0);
  }
  /// The steps that moving to the next row takes now.
  [[nodiscard]] std::uint64_t row_cost() const {
    return tally_jump_ > 0 && diagram_.peek() == nullptr ? tuning::tally_row : tuning::row;
  }

  void unrank(const integer& index, rows_out row) const override;
  void unrank_many(std::span<const std::uint64_t> indexes, rows_out rows) const override;
  /// Takes a row in any way that it may be written, and says which rule a bad one breaks.
  [[nodiscard]] integer rank(rows_in in) const override;
  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override;
  void draw(word_source words, rows_out row) const override;
  [[nodiscard]] jobs own_jobs() const override {
    return {this, matcher_ ? &*matcher_ : &method_.matches()};
  }

  [[nodiscard]] std::size_t state_size() const override;
  void start(const integer& index, row_span state) const override;
  void step(row_span state, bool forward) const override;
  void walk(row_span state, rows_out out, std::size_t rows) const override;
  void last_with_prefix(row_span state, std::size_t depth) const override;
  [[nodiscard]] bool fill(std::uint64_t first, rows_out out, std::size_t rows) const override;
  [[nodiscard]] bool fill_backward(std::uint64_t last, rows_out out,
                                   std::size_t rows) const override;
  [[nodiscard]] std::size_t jump_cost() const override { return method_.steps().jump_cost(); }
  void prepare() const override { method_.steps().prepare(); }

 private:
  [[nodiscard]] integer big_count() const override { return method_.rows().count(); }
  [[nodiscard]] const rule_set& rules() const;
  [[nodiscard]] std::uint64_t jump_steps() const;

  // Each counts some steps toward its rung.
  [[nodiscard]] const jump_table* table(std::uint64_t steps) const;
  [[nodiscard]] const worked_numbering& below_table(std::uint64_t steps) const;
  [[nodiscard]] std::unique_ptr<const jump_table> make_table(std::uint64_t paid) const;
  [[nodiscard]] std::unique_ptr<const worked_numbering> make_diagram(std::uint64_t paid) const;
  [[nodiscard]] std::unique_ptr<const shared_tails> make_tails(std::uint64_t paid) const;
  void build_tails() const;

  /// Calls `move(stepper, its own state)` on the quickest rung that steps.
  template <class Move>
  void move(row_span state, std::uint64_t steps, Move by) const;

  const description& shape_;
  const rule_set* rules_;
  lazy<rule_set> own_rules_;
  worked_numbering method_;
  std::string_view method_name_;
  std::uint64_t tally_jump_;
  bool normalises_;
  bool may_have_diagram_;
  std::optional<rule_matcher> matcher_;
  on_demand<worked_numbering> diagram_{tuning::first_race, limits::rule_steps};
  on_demand<jump_table> table_{tuning::table_price, tuning::quick_count / tuning::table_advance};
  std::optional<walk_tables> walks_;
  on_demand<shared_tails> tails_{tuning::table_price, tuning::most_tail_diagram};
};

}  // namespace permdex::detail
