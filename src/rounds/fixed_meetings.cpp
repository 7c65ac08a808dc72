#include "rounds/fixed_meetings.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "base/watch.hpp"
#include "families/table.hpp"
#include "random/draws.hpp"
#include "rules/groups/group_terms.hpp"
#include "space/described.hpp"
#include "space/selection.hpp"

namespace permdex::detail {
namespace {

using status = meeting_table::status;

/// Whether a total leaves room for two parties in one group, whatever else is in it.
class total_test {
 public:
  total_test(const group_total& total, const group_model& model)
      : total_(total), plan_(model.plan), of_party_(model.parties.size()), ascending_(plan_.items) {
    for (std::size_t at = 0; at < total.items.size(); ++at)
      of_party_[model.parties.of(total.items[at])] += ascending_[at] = total.weight(at);
    std::ranges::sort(ascending_);
  }

  [[nodiscard]] bool allows(std::uint32_t party, std::uint32_t other, std::size_t members) const {
    int128 low = of_party_[party] + of_party_[other];
    int128 high = low;
    for (std::size_t more = 0; members + more <= plan_.most_size; ++more) {
      if (members + more >= plan_.least_size && low <= total_.most && high >= total_.least)
        return true;
      low += ascending_[more];
      high += ascending_[ascending_.size() - 1 - more];
    }
    return false;
  }

 private:
  const group_total& total_;
  const group_plan& plan_;
  std::vector<int128> of_party_;
  std::vector<int128> ascending_;
};

/// For each party, whether each named group is open to it.
std::vector<class_set> names_open_to(const group_model& model) {
  const group_plan& plan = model.plan;
  std::vector open(model.parties.size(), class_set(plan.most_groups, true));
  const auto pin = [&](std::uint32_t item, std::uint32_t name) {
    open[model.parties.of(item)].clear();
    open[model.parties.of(item)].add(name);
  };
  for (std::uint32_t item = 0; item < plan.items; ++item) {
    for (const group_terms* terms : model.by_name[item])
      terms->is_pin ? pin(item, terms->name) : open[model.parties.of(item)].remove(terms->name);
  }
  for (std::uint32_t name = 0; plan.is_named && name < plan.most_groups; ++name) {
    std::vector<std::uint32_t> allowed;
    for (std::uint32_t item = 0; item < plan.items; ++item) {
      if (open[model.parties.of(item)].has(name)) allowed.push_back(item);
    }
    for (const std::uint32_t item : allowed) {
      if (allowed.size() == plan.least_of(name)) pin(item, name);
    }
  }
  return open;
}

/// Items that are kept from each other, and are as many as the groups.
std::vector<group_total> one_in_each_group(const rule_set& rules) {
  std::vector<group_total> totals;
  for (const rule_data* rule : rules.of_kind(group_rule)) {
    for (const feud& each : rule->terms->feuds) {
      if (each.xs == each.ys && each.xs.size() == rules.space().symbols &&
          rules.space().groups->left_over == 0)
        totals.push_back({.items = each.xs, .least = 1, .most = 1});
    }
  }
  return totals;
}

/// An item with only as many fellows open to it as it needs has them all, and one whose group is
/// then full has no others. Returns whether that fixed any meeting.
bool leave_out_sole_fellows(const group_plan& plan, meeting_table& table) {
  bool has_fixed = false;
  for (std::uint32_t item = 0; item < plan.items; ++item) {
    std::vector<std::uint32_t> open;
    std::size_t size = 1;
    for (std::uint32_t other = 0; other < plan.items; ++other) {
      if (table.at(item, other).is == status::counted) open.push_back(other);
      size += table.at(item, other).is == status::forced ? 1 : 0;
    }
    if (open.empty() || (size + open.size() != plan.least_size && size != plan.most_size)) continue;
    for (const std::uint32_t other : open)
      table.leave_out(item, other, size == plan.most_size ? status::forbidden : status::forced);
    has_fixed = true;
  }
  return has_fixed;
}

void leave_out_between(const_row_span party, const_row_span other, status why,
                       meeting_table& table) {
  for (const std::uint32_t a : party) {
    for (const std::uint32_t b : other) table.leave_out(a, b, a == b ? status::forbidden : why);
  }
}

void leave_out_rivals(const group_model& model, std::uint32_t item, meeting_table& table) {
  for (const item_set* rivals : model.rivals[item]) {
    for (const std::uint32_t rival : *rivals)
      leave_out_between(model.party_of(item), model.party_of(rival), status::forbidden, table);
  }
}

void leave_out_of_groups(const rule_set& rules, meeting_table& table) {
  const group_model model(rules.of_kind(group_rule), *rules.space().groups);
  const std::vector<group_total> one_each = one_in_each_group(rules);
  const item_classes& parties = model.parties;
  const std::vector<class_set> open = names_open_to(model);
  std::vector<total_test> tests;
  tests.reserve(model.totals.size() + one_each.size());
  for (const group_total* total : model.totals) tests.emplace_back(*total, model);
  for (const group_total& total : one_each) tests.emplace_back(total, model);
  for (std::uint32_t party = 0; party < parties.size(); ++party) {
    checkpoint();
    const const_row_span own = parties.members(party);
    for (const std::uint32_t item : own) leave_out_rivals(model, item, table);
    leave_out_between(own, own, status::forced, table);
    for (std::uint32_t other = 0; other < party; ++other) {
      const std::size_t members = own.size() + parties.members(other).size();
      const auto allows = [&](const total_test& test) {
        return test.allows(party, other, members);
      };
      if (members > model.plan.most_size || !open[party].meets(open[other]) ||
          !std::ranges::all_of(tests, allows)) {
        leave_out_between(own, parties.members(other), status::forbidden, table);
      } else if (open[party].size() == 1 && open[other].size() == 1 && model.plan.left_over == 0) {
        leave_out_between(own, parties.members(other), status::forced, table);
      }
    }
  }
  while (leave_out_sole_fellows(model.plan, table)) checkpoint();
}

/// Asks a space with rules. Its rows show most meetings to be free, and the few that are left are
/// counted.
class meeting_finder {
 public:
  meeting_finder(const space& rows, meeting_table& table)
      : rows_(rows), table_(table), seen_(table.kind, table.items, rows_.width()) {}

  void leave_out_its_meetings() {
    const ruled_space tried(description_of(rows_));
    std::vector<std::uint32_t> row(rows_.width());
    for (std::uint32_t left = 20 * table_.items; left > 0; --left) {
      if (tried.try_rows(word_source(source_), 1, row)) note(row);
    }
    table_.for_each([&](std::uint32_t a, std::uint32_t b, const auto& /*cell*/) {
      if (seen_.at(a, b).times == 0 && is_empty(having(a, b)) &&
          (table_.kind != meeting::side_by_side || is_empty(having(b, a))))
        table_.leave_out(a, b, status::forbidden);
    });
    table_.for_each([&](std::uint32_t a, std::uint32_t b, const auto& /*cell*/) {
      if (seen_.at(a, b).times == rows_seen_ && rows_seen_ > 0 && is_empty(lacking(a, b)))
        table_.leave_out(a, b, status::forced);
    });
  }

  [[nodiscard]] bool is_sure() const { return failures_ == 0; }

 private:
  [[nodiscard]] rule having(std::uint32_t a, std::uint32_t b) const {
    if (table_.kind == meeting::in_group) return rule::together({a, b});
    return table_.kind == meeting::at_place ? rule::pin(a, b) : rule::run({a, b});
  }
  [[nodiscard]] rule lacking(std::uint32_t a, std::uint32_t b) const {
    if (table_.kind == meeting::at_place) return rule::forbid(a, {b});
    return table_.is_mutual() ? rule::apart(a, b) : rule::no_run({a, b});
  }

  void note(const_row_span row) {
    seen_.add(row, 1);
    ++rows_seen_;
  }

  /// Only if that is quick to show.
  bool is_empty(const rule& also) {
    checkpoint();
    if (failures_ >= most_failures) return false;
    const space narrowed = rows_.where({also});
    const numbering* rows = space_access::rows(narrowed).source().cheap_rows();
    failures_ += rows == nullptr ? 1 : 0;
    if (rows == nullptr) return false;
    if (rows->word_count() == 0U) return true;
    note(narrowed.unrank(draw_below(word_source(source_), rows->count())));
    return false;
  }

  space rows_;
  meeting_table& table_;
  meeting_table seen_;
  std::int32_t rows_seen_ = 0;
  /// Counts that were not quick. After so many, it asks for no more.
  int failures_ = 0;
  static constexpr int most_failures = 200;
  generator source_{0};
};

}  // namespace

void leave_out_fixed_meetings(const space& rows, const rule_set& rules, meeting_table& table) {
  if (const auto& plan = rules.space().groups) {
    // In a lone group, sides can still change.
    if (plan->most_groups > 1 || !table.has_sides || plan->left_over > 0)
      leave_out_of_groups(rules, table);
    return;
  }
  description bare = description_of(rows);
  const std::vector<rule> written = std::exchange(bare.rules, {});
  const space family = make_space(bare);
  // Past a few items, a derangement bans just what it says.
  constexpr std::uint32_t few_items = 5;
  if (bare.kind == &derangements_family && table.items <= few_items)
    meeting_finder(family, table).leave_out_its_meetings();
  for (std::uint32_t item = 0;
       bare.kind == &derangements_family && table.kind == meeting::at_place && item < bare.width;
       ++item)
    table.leave_out(item, item, status::forbidden);
  for (const rule& each : written)
    meeting_finder(family.where({each}), table).leave_out_its_meetings();
}

bool leave_out_jointly_fixed_meetings(const space& rows, meeting_table& table) {
  meeting_finder finder(rows, table);
  finder.leave_out_its_meetings();
  return finder.is_sure();
}

}  // namespace permdex::detail
