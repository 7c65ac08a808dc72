#pragma once

#include <memory>
#include <string>
#include <vector>

#include <permdex/space.hpp>

#include "input/items/group_names.hpp"
#include "input/items/item_table.hpp"
#include "input/rules/rule_reader.hpp"
#include "input/text/messages.hpp"
#include "values.h"

// What the R code calls. Indexes, places and entries count from 1 there.
namespace permdex::r {

struct item_lists {
  std::vector<input::item_table> lists;
  input::group_names names;
};

/// What an external pointer holds.
struct held_space {
  std::shared_ptr<const item_lists> items;
  space rows;
  /// For each of its rules, the text that made it.
  std::vector<std::string> typed{};

  [[nodiscard]] const internal::family& kind() const {
    return *internal::description_of(rows).kind;
  }
};

inline const held_space& held(SEXP pointer) {
  return *cpp11::external_pointer<held_space>(pointer);
}

input::rule_reader reader_for(const held_space& from);
/// With these rules too, or with one statistic as its last.
held_space with_rules(const held_space& from, SEXP texts, bool is_statistic);

// spaces.cpp
SEXP make_space(SEXP family, SEXP lists, SEXP settings);
SEXP where(SEXP pointer, SEXP rules);
SEXP narrow(SEXP pointer, SEXP step, SEXP arguments);
SEXP count(SEXP pointer, SEXP only_if_quick);
SEXP item_of_entry(SEXP pointer);

// rows.cpp. Each gives a matrix with a row for each. If there are `values`, entries pick from them.
SEXP all_rows(SEXP pointer, SEXP values);
SEXP rows_at(SEXP pointer, SEXP indexes, SEXP values);
/// A matrix of numbers or text as a list of its rows.
SEXP split_rows(SEXP matrix);
/// Gives them as decimal digits, if asked to.
SEXP check_indexes(SEXP pointer, SEXP indexes, SEXP as_text);
/// Needs no count.
SEXP first_rows(SEXP pointer, SEXP count);
SEXP draw_rows(SEXP pointer, SEXP count, SEXP seed, SEXP unique, SEXP approximate);
SEXP plan_rounds(SEXP pointer, SEXP count, SEXP seed, SEXP settings, SEXP after);
/// `goals` has the `kinds` and `texts` of each, and a function that gives a `sheet` by its name.
SEXP find_best(SEXP pointer, SEXP goals, SEXP seed, SEXP approximate, SEXP effort);
/// As the library has them, for such a matrix.
SEXP table_lines(SEXP pointer, SEXP entries, SEXP sides);
SEXP added_column(SEXP usual, SEXP own);

// questions.cpp. A row is a list of the positions of its items, and for groups the group of each.
SEXP rank_rows(SEXP pointer, SEXP rows);
/// The quick twin of that for a matrix. It gives NULL for equal items, huge indexes and any
/// mistake.
SEXP rank_matrix(SEXP pointer, SEXP positions, SEXP rows);
SEXP check_row(SEXP pointer, SEXP row);
SEXP find_conflict(SEXP pointer);
SEXP tally(SEXP pointer, SEXP statistic);

}  // namespace permdex::r
