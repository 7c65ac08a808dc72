#pragma once

// All that the program and the Python binding use beyond the public API. They include no other
// header of src/ or of permdex/detail/, and never name permdex::detail.

#include <permdex/detail/chain_rows.hpp>
#include <permdex/detail/column_reader.hpp>
#include <permdex/detail/cursor.hpp>
#include <permdex/detail/item_classes.hpp>
#include <permdex/detail/item_lookup.hpp>
#include <permdex/detail/walker.hpp>

#include "arithmetic/floats.hpp"
#include "arithmetic/products.hpp"
#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"
#include "base/turn.hpp"
#include "base/watch.hpp"
#include "best/best.hpp"
#include "families/table.hpp"
#include "internal/text_kernels.hpp"
#include "rounds/roster.hpp"
#include "rounds/rounds.hpp"
#include "rules/rule_kind.hpp"
#include "rules/score_table.hpp"
#include "space/described.hpp"
#include "space/explain.hpp"
#include "space/rank_groups.hpp"
#include "space/sampler.hpp"
#include "space/surprises.hpp"
#include "space/table_lines.hpp"

namespace permdex::internal {

// Messages and checks in the library's own words.
using detail::about;
using detail::advice;
using detail::check_limit;
using detail::checked_size;
using detail::fail;
using detail::fail_index;
using detail::gcd;
using detail::is_control;
using detail::join;
using detail::lcm;
using detail::message;
using detail::message_of;
using detail::power;
using detail::quote;
using detail::remedy;
using detail::say;
using detail::wording;
namespace remedies = detail::remedies;

// A space from a description.
using detail::all_families;
using detail::counts_quickly;
using detail::describe;
using detail::describe_groups;
using detail::description;
using detail::description_of;
using detail::drawn_width;
using detail::family;
using detail::family_named;
using detail::is_counted;
using detail::make_space;

// Rules by name, as the user wrote them.
using detail::all_rule_kinds;
using detail::as_printed_float;
using detail::checked_length;
using detail::checked_place;
using detail::data_of;
using detail::decimal_access;
using detail::for_part_of_chain;
using detail::key_table;
using detail::make_rule;
using detail::rule_data;
using detail::rule_kind;
using detail::rule_kind_named;
using detail::surprises_in;
using detail::user_machine;
using detail::where_items;

// Questions.
using detail::as_statistic;
using detail::check_classes;
using detail::check_groups;
using detail::conflict_of;
using detail::distribution_of;
using detail::text_of;
using detail::why_empty;

// Rows in any element type, a block or a step at a time.
using detail::at_most;
using detail::check_element_size;
using detail::column_reader;
using detail::const_row_span;
using detail::cursor;
using detail::for_each_block;
using detail::foresee_walk;
using detail::row_buffer;
using detail::row_stream;
using detail::rows_in;
using detail::rows_per_block;
using detail::sampler;
using detail::small_buffer;
using detail::walker;
using detail::word_source;

// Several spaces as one.
using detail::chain_place;
using detail::chain_rows;
using detail::chain_stretch;

// Progress, Ctrl-C and waiting.
using detail::checkpoint;
using detail::set_wait_hook;
using detail::turn;
using detail::watcher;
using detail::work_report;

// Equal items.
using detail::check_has_classes;
using detail::class_lists;
using detail::count_classes;
using detail::item_classes;
using detail::item_lookup;
using detail::rank_classes;

// The best row.
using detail::aim;
using detail::as_goal;
using detail::best_found;
using detail::best_of;
using detail::best_request;
using detail::judge_row;
using detail::score_table;

// Groups and rounds.
using detail::added_column;
using detail::balance_named;
using detail::count_groups;
using detail::for_each_meeting;
using detail::make_rounds;
using detail::meeting;
using detail::played_lines;
using detail::rank_groups;
using detail::roster;
using detail::row_of_groups;
using detail::table_lines;
using detail::take_in_turn;

using detail::explain;
using detail::explained_step;
using detail::explanation;

}  // namespace permdex::internal
