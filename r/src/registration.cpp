#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

#include <array>
#include <chrono>

#include <cpp11/declarations.hpp>

#include "calls.h"

namespace permdex::r {
namespace {

constexpr auto remedy_words = std::to_array<internal::wording>({
    {"approximate", "ask for an approximate draw, with draw(p, approximate = TRUE)"},
    {"search", "ask for the best that a search finds, with approximate = TRUE"},
    {"omit", "take those who have gone out of the cells"},
    {"first_rows", "take the first rows, with head(p)"},
    {"nearest", "ask for the nearest, with nearest = TRUE"},
    {"sit_out", "let those take turns to sit out, with rounds(p, m, sit_out = TRUE)"},
    {"by_value", "use {}()"},
    {"by_position", "use permutations() or combinations(), in which they count separately"},
    {"name_groups", "give them names, with names ="},
    {"use_columns", "for columns, make the items a data frame"},
});

std::vector<std::string> notes;

/// Gives the value; or a list of the error, or of the value and its warnings, which the R code
/// signals.
template <class Call>
SEXP outcome_of(Call call) {
  using cpp11::literals::operator""_nm;
  using clock = std::chrono::steady_clock;
  notes.clear();
  input::listener = [](const input::message& said) { notes.push_back(said.worded(remedy_words)); };
  const internal::watcher watch(
      [next = clock::now()](const internal::work_report& /*report*/) mutable {
        if (clock::now() < next) return;
        cpp11::check_user_interrupt();
        next = clock::now() + std::chrono::milliseconds(50);
      });
  const auto outcome = [](const cpp11::writable::list& parts) {
    const cpp11::sexp made(parts);
    made.attr("class") = "permdex_outcome";
    return static_cast<SEXP>(made);
  };
  const auto failure = [&](const std::string& words, bool is_limit) {
    return outcome(cpp11::writable::list({"error"_nm = words, "is_limit"_nm = is_limit}));
  };
  try {
    const cpp11::sexp value = call();
    // Most calls have nothing to say, and a list with names would take longer than they do.
    if (notes.empty()) return value;
    return outcome(cpp11::writable::list({"value"_nm = value, "notes"_nm = notes}));
  } catch (const std::length_error& error) {
    return failure(internal::message_of(error).worded(remedy_words), true);
  } catch (const std::logic_error& error) {
    return failure(internal::message_of(error).worded(remedy_words), false);
  } catch (const std::bad_alloc&) {
    return failure("out of memory: use fewer items", true);
  }
}

/// A pointer that was saved has lost its address.
SEXP is_held(SEXP pointer) {
  return Rf_ScalarLogical(
      static_cast<int>(TYPEOF(pointer) == EXTPTRSXP && R_ExternalPtrAddr(pointer) != nullptr));
}

template <auto Call, class... Arguments>
SEXP guarded(Arguments... arguments) {
  BEGIN_CPP11
  return outcome_of([&] { return Call(arguments...); });
  END_CPP11
}

template <auto Call>
R_CallMethodDef entry(const char* name) {
  return [name]<class... Arguments>(SEXP (*)(Arguments...)) {
    return R_CallMethodDef{
        name, reinterpret_cast<DL_FUNC>(reinterpret_cast<void (*)()>(&guarded<Call, Arguments...>)),
        sizeof...(Arguments)};
  }(Call);
}

}  // namespace
}  // namespace permdex::r

// NOLINTNEXTLINE(readability-identifier-naming): R looks for it
extern "C" attribute_visible void R_init_permdex(DllInfo* library) {
  using namespace permdex::r;
  static const std::array entries{
      entry<make_space>("c_make_space"),
      entry<where>("c_where"),
      entry<narrow>("c_narrow"),
      entry<count>("c_count"),
      entry<item_of_entry>("c_item_of_entry"),
      entry<all_rows>("c_all_rows"),
      entry<rows_at>("c_rows_at"),
      entry<check_indexes>("c_check_indexes"),
      entry<first_rows>("c_first_rows"),
      entry<draw_rows>("c_draw_rows"),
      entry<plan_rounds>("c_plan_rounds"),
      entry<find_best>("c_find_best"),
      entry<table_lines>("c_table_lines"),
      entry<added_column>("c_added_column"),
      entry<rank_rows>("c_rank_rows"),
      entry<rank_matrix>("c_rank_matrix"),
      entry<split_rows>("c_split_rows"),
      entry<check_row>("c_check_row"),
      R_CallMethodDef{"c_is_held",
                      reinterpret_cast<DL_FUNC>(reinterpret_cast<void (*)()>(&is_held)), 1},
      entry<find_conflict>("c_find_conflict"),
      entry<tally>("c_tally"),
      R_CallMethodDef{}};
  R_registerRoutines(library, nullptr, entries.data(), nullptr, nullptr);
  R_useDynamicSymbols(library, FALSE);
}
