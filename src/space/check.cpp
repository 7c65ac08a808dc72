// Which rules a row breaks, and where.

#include <algorithm>
#include <numeric>

#include <permdex/limits.hpp>
#include <permdex/questions.hpp>

#include "base/watch.hpp"
#include "numbering/row_checks.hpp"
#include "space/checks.hpp"
#include "space/described.hpp"
#include "space/matching_rows.hpp"
#include "space/rank_groups.hpp"

namespace permdex {
namespace detail {
namespace {

/// A row as rules read it, and the way back to how it was written.
class written_row {
 public:
  written_row(const rule_set& rules, const_row_span written)
      : entries_(written.begin(), written.end()), as_written_(written.size()) {
    const setting& space = rules.space();
    std::iota(as_written_.begin(), as_written_.end(), 0);
    if (space.groups) {
      renumber(*space.groups, written);
      return;
    }
    if (space.sorted)
      std::ranges::sort(as_written_, {},
                        [&](std::size_t at) { return std::pair{written[at], at}; });
    if (space.round)
      std::ranges::rotate(as_written_,
                          as_written_.begin() + (std::ranges::find(written, 0U) - written.begin()));
    for (std::size_t place = 0; place < written.size(); ++place)
      entries_[place] = written[as_written_[place]];
    rules.check_in_family(entries_);
    for (std::size_t place = 0; place < written.size(); ++place)
      entries_[place] += space.first_at(place);
  }

  [[nodiscard]] const_row_span entries() const { return entries_; }
  [[nodiscard]] place_list as_written(place_list places) const {
    for (std::size_t& place : places) place = as_written_[place];
    std::ranges::sort(places);
    places.erase(std::ranges::unique(places).begin(), places.end());
    return places;
  }

 private:
  void renumber(const group_plan& plan, const_row_span written) {
    if (plan.is_named) check_entries(written, plan.most_groups);
    plan.renumber(entries_);
    for (std::size_t item = 0; item < written.size(); ++item)
      as_written_[entries_[item]] = written[item];
  }

  std::vector<std::uint32_t> entries_;
  /// Each place, or for groups each group.
  place_list as_written_;
};

class row_checker {
 public:
  explicit row_checker(const space& rows)
      : selected_(space_access::rows(rows)), rules_(selected_.source().rules()) {
    if (rules_ == nullptr) rules_ = &own_rules_.emplace(selected_.shape());
  }

  [[nodiscard]] const rule_set& rules() const { return *rules_; }
  void check_size(std::size_t size) const {
    if (size != selected_.width())
      fail<std::invalid_argument>("the row has ", size, " entries, but must have ",
                                  selected_.width());
  }

  [[nodiscard]] std::vector<breach> check(const_row_span written) const {
    check_size(written.size());
    const written_row row(*rules_, written);
    const indexed_row indexed(row.entries());
    std::vector<breach> breaches;
    for (std::size_t at = 0; at < rules_->in_order().size(); ++at) {
      checkpoint();
      const rule_data& rule = *rules_->in_order()[at];
      faults found;
      const bool is_broken = rule.kind->find_faults != nullptr
                                 ? rule.kind->find_faults(rule, rules_->space(), indexed, found)
                                 : !rule.kind->keeps(rule, rules_->space(), row.entries());
      if (!is_broken) continue;
      breaches.push_back({at, row.as_written(std::move(found.places)), std::move(found.note)});
      if (!rule.is_of_family) continue;
      breaches.back().rule.reset();
      breaches.back().note = rule.text;
    }
    return breaches;
  }

  [[nodiscard]] std::vector<std::uint32_t> list_as_given() const {
    const setting& space = rules_->space();
    if (!space.uses_all || space.groups) {
      fail<std::invalid_argument>(
          "the list as given is no row of these ", selected_.shape().kind->name,
          space.groups || space.reuses ? "" : join(" of ", space.width), ": give a row to check");
    }
    std::vector<std::uint32_t> row(space.width);
    for (std::size_t place = 0; place < row.size(); ++place) row[place] = space.list_for({})[place];
    return row;
  }

 private:
  const selection& selected_;
  std::optional<rule_set> own_rules_;
  const rule_set* rules_;
};

}  // namespace

std::vector<breach> check_classes(const space& rows, class_lists lists, const_row_span wanted) {
  const row_checker checker(rows);
  const description& shape = space_access::rows(rows).shape();
  if (shape.has_classes() || std::ranges::count(lists, nullptr) == std::ssize(lists))
    return checker.check(wanted);
  checker.check_size(wanted.size());
  const matching_rows matches(*shape.kind, lists, wanted);
  row_buffer row(wanted.size());
  matches.write(0, row);
  std::vector<breach> breaches = checker.check(row);
  if (breaches.empty() || matches.count() == 1) return breaches;

  const rule_matcher matcher(checker.rules());
  try {
    // Blocks say which copy is where.
    if (!shape.kind->reuses && !shape.kind->sorted && !shape.kind->round) {
      const bool is_settled = matcher.lowest_match(*lists[0], wanted, row);
      breaches = checker.check(row);
      if (is_settled) return breaches;
    }
  } catch (const std::invalid_argument&) {
    return breaches;
  }
  const std::uint64_t most = limits::match_entries / (wanted.size() + 100);
  generator source(0);
  for (std::uint64_t tried = 0; tried < std::min<integer>(matches.count(), most); ++tried) {
    checkpoint();
    matches.count() > most ? matches.draw(source, row) : matches.write(tried, row);
    if (matcher.admits(row) && checker.check(row).empty()) return {};
  }
  if (matches.count() <= most) return breaches;
  fail<std::length_error>(
      "equal items make this row in so many ways that trying them is past the limit of ",
      limits::match_entries, " entries: give the items different names, or use a distinct family");
}

std::vector<breach> check_groups(const space& rows, const item_classes* classes,
                                 member_lists groups) {
  std::vector<breach> breaches = row_checker(rows).check(row_of_groups(rows, classes, groups));
  if (breaches.empty() || classes == nullptr || !classes->has_repeats()) return breaches;
  try {
    count_groups(make_space(space_access::rows(rows).shape()), classes, groups, 1);
    return {};
  } catch (const std::invalid_argument&) {
    return breaches;
  }
}

}  // namespace detail

std::vector<breach> space::check() const {
  const detail::row_checker checker(*this);
  return checker.check(checker.list_as_given());
}

std::vector<breach> space::check_row(detail::rows_in row, std::size_t size) const {
  detail::row_buffer entries(size);
  row.load(entries);
  return detail::row_checker(*this).check(entries);
}

}  // namespace permdex
