// The table of methods, and how one is picked.

#include <array>
#include <optional>
#include <utility>

#include "counting/by_diagram.hpp"
#include "counting/method.hpp"
#include "families/empty.hpp"
#include "families/table.hpp"
#include "system/library.hpp"

namespace permdex::detail {
namespace {

struct named_method {
  std::string_view name;
  method* count;
};

constexpr std::array special_methods{
    named_method{by_formula, count_by_formula},
    named_method{by_formula, count_joined},
    named_method{"run polynomials", count_runs},
    named_method{"rook polynomials", count_by_rooks},
    named_method{"nested bundles", count_nested_bundles},
    named_method{"linear extensions", count_task_orders},
    named_method{"subset sums", count_subset_sums},
    named_method{"weighted labels", count_weighted_labels},
    named_method{"key totals", count_key_totals},
    named_method{"few named items", count_few_named},
    named_method{"Stirling numbers", count_by_stirling},
    named_method{"path lengths", count_path_lengths},
    named_method{"partial derangements", count_changes},
    named_method{"Mahonian numbers", count_by_mahonian},
    named_method{"Lah numbers", count_switches},
    named_method{"Euler trails", count_fixed_pairs},
};

/// By the first that covers the rules within the limit. Sets `is_covered` if one needed more.
std::optional<counted_rows> count_specially(const counting_job& job, bool& is_covered) {
  is_covered = false;
  if (!job.rules.plain().kind->picks_freely) return std::nullopt;
  for (const auto& [name, count] : special_methods) {
    try {
      counting_job own = job;
      auto rows = count(own);
      if (!rows) continue;
      const std::uint64_t jump =
          std::max(own.limit.steps(), tuning::tally_jump_a_place * rows->width());
      return counted_rows{std::move(rows), name, name == by_formula ? 0 : jump};
    } catch (const over_budget&) {
      is_covered = true;
    }
  }
  return std::nullopt;
}

}  // namespace

bool has_special_method(const counting_job& job) {
  bool is_covered = false;
  return count_specially(job, is_covered) || is_covered;
}

// Which is the cheaper, a special method or the diagram, is hard to foresee. So while both are
// cheap to try, they take turns with a budget that grows.
counted_rows count_rows(const counting_job& job) {
  if (lacks_items(job.rules.plain()) || !job.rules.pins() || !job.rules.disproof().empty())
    return {make_empty(job.rules.plain())};
  bool is_covered = true;
  const std::uint64_t last_race =
      job.needs_no_jump ? 0 : std::min(job.limit.most_steps() / 2, tuning::quick_count);
  for (std::uint64_t steps = tuning::first_race; steps <= last_race; steps *= tuning::growth) {
    const budget limit(limits::table_bytes, steps);
    if (auto made = count_specially({job.rules, job.base, limit}, is_covered))
      return *std::move(made);
    if (!is_covered) break;
    if (auto rows = try_diagram(job.rules, limit)) return {std::move(rows), by_diagram};
  }
  if (auto made = is_covered ? count_specially(job, is_covered) : std::nullopt)
    return *std::move(made);
  if (is_covered) system::return_free_memory();
  return {count_by_diagram(job.rules, job.limit), by_diagram};
}

}  // namespace permdex::detail
