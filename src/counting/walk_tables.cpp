#include "counting/walk_tables.hpp"

#include <algorithm>
#include <optional>

#include "counting/model/compiled_rules.hpp"

namespace permdex::detail {

/// Makes the largest table with one row that an allowance pays for.
class walk_tables::maker {
 public:
  maker(const rule_set& rules, const_row_span row, std::uint64_t allowance)
      : rules_(rules), row_(row), allowance_(allowance) {}

  [[nodiscard]] std::uint64_t spent() const { return spent_; }

  /// Null if even the smallest is too much.
  table_ptr make(const integer& index, depth& at) {
    at.places = std::min(at.places, row_.size());
    while (!try_places(at.places)) {
      if (at.places == 1) return nullptr;
      at = {at.places * 3 / 4};
      if (spent_ > 2 * allowance_) return nullptr;
    }
    deepen(at);
    // Longer suffixes write longer runs of rows, but must serve enough to make up for their making.
    const std::uint64_t bytes = std::clamp<std::uint64_t>(
        std::min(allowance_ / tuning::suffix_byte, rows() / 16), 8'192, tuning::most_suffix_bytes);
    spent_ += bytes * tuning::suffix_byte;
    auto table = jump_table::make_for_walks(*diagram_, *supply_, bytes);
    if (!table) return nullptr;
    const integer first = index - rows_before();
    return std::make_shared<const walk_table>(
        walk_table{first, first + rows(), allowance_, std::move(table)});
  }

 private:
  [[nodiscard]] std::uint64_t rows() const { return (*diagram_)[0].count(0).to_uint64(); }

  void deepen(depth& at) {
    for (std::size_t more = at.places; at.places < row_.size() && rows() < tuning::enough_rows &&
                                       allowance_ >= 2 * at.too_little &&
                                       2 * spent_ < allowance_;) {
      more = std::min({more, 1 + (at.places / 4), row_.size() - at.places});
      if (try_places(at.places + more)) {
        at.places += std::exchange(more, 2 * more);
      } else if (more > 1) {
        more /= 2;
      } else {
        at.too_little = allowance_;
      }
    }
  }

  /// Takes the rows that differ from ours in only this many last places, unless that is too much.
  bool try_places(std::size_t places) {
    budget limit(limits::table_bytes, allowance_ / 2);
    bool fits = false;
    try {
      compiled_rules machines(rules_, merging::none, limit);
      automaton_builder& parts = machines.parts();
      for (std::size_t place = 0; place + places < row_.size(); ++place)
        parts.allow_only(place, std::array{rules_.space().first_at(place) + row_[place]});
      decision_diagram made(machines.finish(), limit);
      fits = made[0].count(0).fits_uint64();
      if (fits) diagram_ = std::move(made);
      if (fits) supply_ = machines.take_supply();
    } catch (const over_budget&) {
      fits = false;
    }
    spent_ += limit.steps();
    return fits;
  }

  /// Ours, in the diagram.
  [[nodiscard]] integer rows_before() const {
    integer earlier;
    std::uint32_t node = 0;
    for (std::size_t place = 0; place < row_.size(); ++place) {
      const decision_diagram::layer& layer = (*diagram_)[place];
      std::uint32_t edge = layer.firsts[node];
      for (; supply_->symbol_of(place, layer.labels[edge]) != row_[place]; ++edge)
        earlier += (*diagram_)[place + 1].count(layer.children[edge]);
      node = layer.children[edge];
    }
    return earlier;
  }

  const rule_set& rules_;
  const_row_span row_;
  std::uint64_t allowance_;
  std::uint64_t spent_ = 0;
  std::optional<decision_diagram> diagram_;
  std::unique_ptr<const item_supply> supply_;
};

walk_tables::table_ptr walk_tables::find(const integer& index, const table_ptr& held) const {
  const auto has_index = [&](const table_ptr& each) { return each && each->has(index); };
  table_ptr found = has_index(held) ? held : nullptr;
  std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock) return found;
  if (const auto kept = std::ranges::find_if(recent_, has_index); kept != recent_.end())
    found = *kept;
  const std::uint64_t credit = credit_.load(std::memory_order_relaxed);
  const bool is_good =
      found && (found->allowance == tuning::most_walk_table ||
                credit < std::min(tuning::outgrown * found->allowance, tuning::most_walk_table));
  if (is_good || credit < price_ || is_over_) return found;

  // Taken now, so that two threads cannot spend the same credit.
  const std::uint64_t allowance = std::min(credit, tuning::most_walk_table);
  credit_ -= allowance;
  depth at = depth_;
  lock.unlock();
  row_buffer row(rows_.width());
  rows_.unrank(index, row.data());
  maker making(rules_(), row, allowance);
  const table_ptr made = making.make(index, at);
  earn(allowance - std::min(making.spent(), allowance));
  if (!lock.try_lock()) return made ? made : found;

  depth_ = at;
  // One that saves less than it cost makes the next wait longer.
  const bool pays = made && (made->end - made->first) * tuning::row > making.spent();
  price_ = pays ? std::min(2 * making.spent(), tuning::most_walk_table)
                : 2 * std::max(price_, making.spent());
  if (!made) return found;
  std::ranges::rotate(recent_, recent_.end() - 1);
  return recent_.front() = made;
}

}  // namespace permdex::detail
