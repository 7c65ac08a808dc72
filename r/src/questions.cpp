#include "calls.h"

namespace permdex::r {
namespace {

using cpp11::literals::operator""_nm;
using input::refuse;
using sized_by = internal::family::sized_by;

/// A row as the classes of its items, or for groups those of each group's members.
class given_row {
 public:
  given_row(const held_space& of, const cpp11::list& row)
      : of_(of), classes_(from_one(row["items"])) {
    const std::vector<input::item_table>& lists = of.items->lists;
    for (const input::item_table& list : lists) lists_.push_back(classes_of(list));
    for (std::size_t at = 0; std::uint32_t& entry : classes_) {
      const std::size_t list = at++ % lists.size();
      if (entry >= lists[list].size()) refuse("the row has an item that is not in the list");
      if (lists_[list] != nullptr) entry = lists_[list]->of(entry);
    }
    if (!of.kind().reuses || has_groups()) input::refuse_overused_item(lists[0], classes_);
    if (!has_groups()) {
      if (classes_.size() != of.rows.width())
        refuse("the row has ", classes_.size(), " items, but must have ", of.rows.width());
      return;
    }
    for (std::size_t at = 0; const std::uint32_t group : from_one(row["groups"])) {
      if (group >= lists[0].size()) refuse("there are more groups than items");
      groups_.resize(std::max<std::size_t>(groups_.size(), group + 1));
      groups_[group].push_back(classes_.at(at++));
    }
  }

  [[nodiscard]] integer rank() const {
    return has_groups() ? internal::rank_groups(of_.rows, lists_[0], groups_)
                        : internal::rank_classes(of_.rows, lists_, classes_);
  }

  [[nodiscard]] std::vector<breach> check() const {
    return has_groups() ? internal::check_groups(of_.rows, lists_[0], groups_)
                        : internal::check_classes(of_.rows, lists_, classes_);
  }

 private:
  [[nodiscard]] bool has_groups() const { return of_.kind().sizes == sized_by::groups; }

  const held_space& of_;
  std::vector<std::uint32_t> classes_;
  std::vector<const internal::item_classes*> lists_;
  std::vector<std::vector<std::uint32_t>> groups_;
};

}  // namespace

SEXP rank_rows(SEXP pointer, SEXP rows) {
  std::vector<std::string> indexes;
  for (SEXP row : cpp11::list(rows)) {
    indexes.push_back((given_row(held(pointer), row).rank() + 1).to_string());
    internal::checkpoint();
  }
  return to_strings(indexes);
}

SEXP rank_matrix(SEXP pointer, SEXP positions, SEXP rows) {
  const held_space& of = held(pointer);
  const internal::item_classes* classes = classes_of(of.items->lists[0]);
  const auto count = cpp11::as_cpp<std::size_t>(rows);
  const std::size_t width = of.rows.width();
  if ((classes != nullptr && classes->has_repeats()) || of.rows.count() > std::int64_t{1} << 53U ||
      of.rows.symbols() > 256 || std::cmp_not_equal(Rf_xlength(positions), count * width) ||
      width == 0)
    return R_NilValue;
  const cpp11::sexp made = cpp11::safe[Rf_allocVector](REALSXP, static_cast<R_xlen_t>(count));
  const int* given = INTEGER(positions);
  constexpr std::size_t most = 256;
  std::vector<std::uint8_t> block(most * width);
  std::vector<std::uint64_t> indexes(most);
  for (std::size_t done = 0, size = 0; (size = std::min(most, count - done)) > 0; done += size) {
    for (std::size_t at = 0; at < width; ++at) {
      for (std::size_t r = 0; r < size; ++r)
        block[(r * width) + at] = static_cast<std::uint8_t>(given[(at * count) + done + r] - 1);
    }
    try {
      of.rows.rank_many(std::span{block}.first(size * width), std::span{indexes}.first(size));
    } catch (const std::invalid_argument&) {
      return R_NilValue;
    }
    std::transform(indexes.data(), indexes.data() + size, REAL(made) + done,
                   [](std::uint64_t each) { return static_cast<double>(each + 1); });
    internal::checkpoint();
  }
  return made;
}

SEXP check_row(SEXP pointer, SEXP row) {
  const held_space& of = held(pointer);
  std::vector<std::string> rules;
  std::vector<std::string> notes;
  cpp11::writable::list places(R_xlen_t{0});
  for (const breach& each : Rf_isNull(row) == TRUE ? of.rows.check() : given_row(of, row).check()) {
    rules.push_back(each.rule ? of.typed.at(*each.rule) : "the condition " + each.note);
    notes.push_back(each.rule ? each.note : "");
    std::vector<int> own;
    own.reserve(each.places.size());
    for (const std::size_t place : each.places) own.push_back(static_cast<int>(place) + 1);
    places.push_back(cpp11::sexp(cpp11::as_sexp(own)));
  }
  return cpp11::writable::list({"rule"_nm = rules, "places"_nm = places, "note"_nm = notes});
}

SEXP find_conflict(SEXP pointer) {
  const held_space& of = held(pointer);
  const rule_conflict found = of.rows.conflict();
  if (!found.is_minimal)
    input::tell("fewer of these rules may conflict too, but there was no time to find out");
  std::vector<std::string> rules;
  rules.reserve(found.rules.size());
  for (const std::size_t number : found.rules) rules.push_back(of.typed.at(number));
  return to_strings(rules);
}

SEXP tally(SEXP pointer, SEXP statistic) {
  const space measured = with_rules(held(pointer), statistic, true).rows;
  std::vector<double> values;
  std::vector<std::string> counts;
  std::vector<double> shares;
  for (const auto& [value, count] : internal::distribution_of({&measured, 1})) {
    values.push_back(value.to_double());
    counts.push_back(count.to_string());
    // A row whose cycles differ in length has no value, but is still a row.
    shares.push_back(decimal(count, held(pointer).rows.count()).to_double());
  }
  return cpp11::writable::list({"value"_nm = values, "count"_nm = counts, "share"_nm = shares});
}

}  // namespace permdex::r
