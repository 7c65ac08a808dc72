#include "counting/rule_checks.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "numbering/row_checks.hpp"
#include "numbering/wrapper.hpp"

namespace permdex::detail {
namespace {

/// Whether swapping two equal items can never make a row keep the rule, or break it.
bool treats_alike(const rule_data& rule, const item_classes& classes) {
  if (rule.kind == &machine_rule || rule.kind == &avoid_rule) return false;
  const auto has_equals = [&](std::uint32_t item) {
    return classes.members(classes.of(item)).size() > 1;
  };
  if (rule.kind->view == rule_kind::sees::symbols)
    return rule.kind->arguments == rule_kind::takes::labels ||
           std::ranges::none_of(rule.numbers, has_equals);
  for (std::uint32_t item = 0; item < classes.of_each().size(); ++item) {
    if (rule.key_of.of(item) != rule.key_of.of(classes.members(classes.of(item))[0])) return false;
  }
  return true;
}

class with_rules final : public wrapper {
 public:
  with_rules(std::shared_ptr<const numbering> rows, std::shared_ptr<const rule_set> rules)
      : wrapper(std::move(rows)), rules_(std::move(rules)), normalises_(rules_->normalises()) {}

  [[nodiscard]] integer rank(rows_in in) const override {
    row_buffer row;
    const auto load = [&] {
      row.reset(width());
      in.load(row);
      rules_->normalise(row);
    };
    if (normalises_) load();
    try {
      return inner().rank(normalises_ ? row.data() : in);
    } catch (const std::invalid_argument&) {
      load();
      rules_->check_keeps_all(row);
      throw;
    }
  }

  void rank_many(rows_in rows, std::span<std::uint64_t> indexes) const override {
    try {
      inner().rank_many(rows, indexes);
    } catch (const std::invalid_argument&) {
      rank_each(indexes, [&](std::size_t r) { return rank(rows + (r * width())); });
    }
  }

  [[nodiscard]] bool admits(const_row_span written) const override {
    row_buffer row(written);
    rules_->normalise(row);
    return rules_->first_broken(rules_->all(), row) == nullptr;
  }

  // Equal items take their places in ascending order, block by block. If that breaks a rule which
  // can tell them apart, another way may keep it.
  [[nodiscard]] bool lowest_match(const item_classes& classes, const_row_span wanted,
                                  row_span row) const override {
    const bool round = rules_->space().round;
    if (round && classes.members(0).size() > 1) return false;
    std::ranges::copy(wanted, row.begin());
    if (round) std::ranges::rotate(row, std::ranges::find(row, 0U));
    const auto blocks_of = [&](std::uint32_t which, std::size_t place) {
      std::vector key{which};
      for (const rule_data* rule : rules_->of_kind(blocks_rule))
        key.push_back(rule->numbers[place]);
      return key;
    };
    std::map<std::vector<std::uint32_t>, std::vector<std::uint32_t>> unused;
    for (std::uint32_t item = symbols(); item-- > 0;) {
      if (classes.members(classes.of(item)).size() > 1)
        unused[blocks_of(classes.of(item), item)].push_back(item);
    }
    for (std::size_t place = 0; place < row.size(); ++place) {
      const const_row_span members = classes.members(row[place]);
      if (members.size() == 1) {
        row[place] = members[0];
        continue;
      }
      std::vector<std::uint32_t>& left = unused[blocks_of(row[place], place)];
      if (left.empty())
        fail<std::invalid_argument>("the row breaks the rule ",
                                    text_of(*rules_->of_kind(blocks_rule)[0]));
      row[place] = left.back();
      left.pop_back();
    }
    const rule_data* broken = rules_->first_broken(rules_->all(), row);
    return broken == nullptr || treats_alike(*broken, classes);
  }

 private:
  std::shared_ptr<const rule_set> rules_;
  bool normalises_;
};

}  // namespace

std::shared_ptr<const numbering> with_rule_checks(std::shared_ptr<const numbering> rows,
                                                  std::shared_ptr<const rule_set> rules) {
  return std::make_shared<with_rules>(std::move(rows), std::move(rules));
}

}  // namespace permdex::detail
