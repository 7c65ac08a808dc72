#include <R_ext/Random.h>

#include <climits>
#include <ranges>

#include "calls.h"
#include "system/library.hpp"

namespace permdex::r {
namespace {

using input::refuse;

/// R's matrices hold a column at a time, so rows are turned round in blocks.
class matrix_writer {
 public:
  matrix_writer(const space& rows, const integer& count, SEXP values)
      : width_(internal::drawn_width(rows)), values_(values) {
    if (count < 0) refuse("the number of rows is ", count, ", but must be 0 or more");
    if (count > INT_MAX)
      internal::fail<std::length_error>(count, " rows are more than a matrix of R can hold: ",
                                        "take fewer at a time, as with p[1:1000] or shard()");
    if (Rf_isNull(values) == FALSE && Rf_xlength(values) < rows.symbols())
      refuse("the items do not fit the space");
    count_ = count.to_uint64();
    const SEXPTYPE type = TYPEOF(values) == REALSXP ? REALSXP : INTSXP;
    made_ = cpp11::safe[Rf_allocMatrix](type, static_cast<int>(count_), static_cast<int>(width_));
    type == REALSXP ? system::prefer_large_pages(REAL(made_), count_ * width_ * sizeof(double))
                    : system::prefer_large_pages(INTEGER(made_), count_ * width_ * sizeof(int));
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] SEXP made() const { return made_; }

  template <class T>
  void add(const T* block, std::size_t rows) {
    if (TYPEOF(values_) == REALSXP) {
      turn(block, rows, REAL(made_), [values = REAL(values_)](T entry) { return values[entry]; });
    } else if (TYPEOF(values_) == INTSXP) {
      turn(block, rows, INTEGER(made_),
           [values = INTEGER(values_)](T entry) { return values[entry]; });
    } else {
      turn(block, rows, INTEGER(made_), [](T entry) { return static_cast<int>(entry) + 1; });
    }
    done_ += rows;
    internal::checkpoint();
  }

 private:
  template <class T, class Value, class Pick>
  void turn(const T* block, std::size_t rows, Value* matrix, Pick value_of) const {
    const std::size_t width = width_;
    for (std::size_t place = 0; place < width; ++place) {
      Value* column = matrix + (place * count_) + done_;
      for (std::size_t r = 0; r < rows; ++r) column[r] = value_of(block[(r * width) + place]);
    }
  }

  std::size_t width_;
  SEXP values_;
  std::size_t count_ = 0;
  std::size_t done_ = 0;
  cpp11::sexp made_;
};

/// R's own generator, so that set.seed() repeats a draw. Not every kind gives more than 16 good
/// bits.
struct bits_from_r {
  using result_type = std::uint32_t;

  bits_from_r() { cpp11::safe[GetRNGstate](); }
  bits_from_r(const bits_from_r&) = delete;
  bits_from_r& operator=(const bits_from_r&) = delete;
  ~bits_from_r() { PutRNGstate(); }

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT16_MAX; }
  result_type operator()() const { return static_cast<result_type>(unif_rand() * 65'536); }
};

template <class Use>
auto with_bits(SEXP seed, Use use) {
  if (Rf_isNull(seed) == TRUE) {
    bits_from_r bits;
    return use(bits);
  }
  generator bits(seed_of(seed));
  return use(bits);
}

input::score_sheet sheet_named(const cpp11::list& sheets, const std::string& name) {
  if (Rf_isNull(sheets[name]) == TRUE)
    refuse("there is no table ", input::quote(name), ": pass it as ", name, " =");
  const cpp11::list given(sheets[name]);
  input::score_sheet sheet{"the table " + input::quote(name), texts_of(given["names"]),
                           texts_of(given["header"]), cpp11::as_cpp<std::size_t>(given["columns"])};
  SEXP cells = given["cells"];
  if (TYPEOF(cells) == STRSXP) sheet.cells = texts_of(cells);
  if (TYPEOF(cells) == REALSXP)
    sheet.floats = {REAL(cells), static_cast<std::size_t>(Rf_xlength(cells))};
  return sheet;
}

std::vector<rule> read_goals(const held_space& of, const cpp11::list& goals,
                             std::vector<std::string>& wishes) {
  using is = internal::aim::is;
  input::rule_reader reader = reader_for(of);
  reader.open_table = [&](const std::string& name) { return sheet_named(goals["sheets"], name); };
  const std::vector<std::string> kinds = texts_of(goals["kinds"]);
  const cpp11::integers ranks(goals["ranks"]);
  for (std::size_t at = 0; const std::string& text : texts_of(goals["texts"])) {
    const bool is_wish = kinds[at] == "wish";
    const is direction = kinds[at] == "least" ? is::least : is::most;
    reader.goal = internal::aim{is_wish ? is::wish : direction,
                                static_cast<std::uint32_t>(ranks[static_cast<R_xlen_t>(at++)] - 1)};
    const std::size_t earlier = reader.size();
    input::in_context([&] { return (is_wish ? "the wish " : "the goal ") + input::quote(text); },
                      [&] { is_wish ? reader.add(text) : reader.add_statistic(text); });
    if (is_wish) wishes.resize(wishes.size() + reader.size() - earlier, text);
  }
  return reader.take();
}

cpp11::sexp from_zero(const std::vector<std::uint32_t>& numbers) {
  cpp11::sexp made = cpp11::safe[Rf_allocVector](INTSXP, std::ssize(numbers));
  std::ranges::transform(numbers, INTEGER(made),
                         [](std::uint32_t each) { return static_cast<int>(each) + 1; });
  return made;
}

internal::played_lines played_in(const cpp11::list& given) {
  // The group -1 becomes sitting_out.
  internal::played_lines lines{.rounds = from_one(given["rounds"]),
                               .groups = from_one(given["groups"]),
                               .sides = from_one(given["sides"]),
                               .name_of = [texts = texts_of(given["texts"])](std::uint32_t line) {
                                 return input::quote(texts[line]);
                               }};
  for (SEXP column : cpp11::list(given["columns"])) lines.columns.push_back(from_one(column));
  for (const std::uint32_t column : from_one(given["names"])) lines.names = column;
  return lines;
}

integer checked_index(const space& rows, const integer& index) {
  // The first row can be searched for, with no count.
  if (index == 1 && !rows.empty()) return 0;
  if (index < 1) refuse("the index is ", index, ", but indexes count from 1");
  if (index > rows.count())
    refuse("the index is ", index, ", but there are ", rows.count(), " rows");
  return index - 1;
}

template <class T>
void add_rows_at(const space& rows, const whole_numbers& indexes, matrix_writer& out) {
  // Pieces are small, since one jump under rules can be slow.
  const std::size_t most = std::min<std::size_t>(256, internal::rows_per_block(out.width()));
  std::vector<T> block(most * out.width());
  std::vector<std::uint64_t> words;
  const bool are_words = indexes.size() > 1 && rows.count().fits_uint64();
  for (std::size_t done = 0, size = 0; done < indexes.size(); done += size) {
    size = are_words ? std::min(most, indexes.size() - done) : 1;
    const std::span some(block.data(), size * out.width());
    words.clear();
    for (std::size_t at = done; are_words && at < done + size; ++at)
      words.push_back(checked_index(rows, indexes[at]).to_uint64());
    are_words ? rows.unrank_many(words, some)
              : rows.unrank(checked_index(rows, indexes[done]), some);
    out.add(block.data(), size);
  }
}

template <class T>
void add_all_rows(const space& rows, matrix_writer& out) {
  internal::foresee_walk(rows, out.count());
  internal::for_each_block<T>(rows, 0, out.count(), [&](const T* block, std::size_t size) {
    out.add(block, size);
    return true;
  });
}

}  // namespace

SEXP all_rows(SEXP pointer, SEXP values) {
  const space& rows = held(pointer).rows;
  matrix_writer out(rows, rows.count(), values);
  rows.symbols() <= 256 ? add_all_rows<std::uint8_t>(rows, out)
                        : add_all_rows<std::uint32_t>(rows, out);
  return out.made();
}

SEXP rows_at(SEXP pointer, SEXP indexes, SEXP values) {
  const space& rows = held(pointer).rows;
  const whole_numbers wanted(indexes, "the index");
  matrix_writer out(rows, wanted.size(), values);
  rows.symbols() <= 256 ? add_rows_at<std::uint8_t>(rows, wanted, out)
                        : add_rows_at<std::uint32_t>(rows, wanted, out);
  return out.made();
}

SEXP split_rows(SEXP matrix) {
  const R_xlen_t rows = Rf_nrows(matrix);
  const R_xlen_t width = Rf_ncols(matrix);
  const cpp11::sexp made = cpp11::safe[Rf_allocVector](VECSXP, rows);
  const auto copy = [&](auto cells_of) {
    const auto* cells = cells_of(matrix);
    for (R_xlen_t r = 0; r < rows; ++r) {
      auto* own = cells_of(SET_VECTOR_ELT(made, r, Rf_allocVector(TYPEOF(matrix), width)));
      for (R_xlen_t at = 0; at < width; ++at) own[at] = cells[(at * rows) + r];
    }
  };
  cpp11::unwind_protect([&] {
    if (TYPEOF(matrix) == INTSXP) copy(INTEGER);
    if (TYPEOF(matrix) == REALSXP) copy(REAL);
    for (R_xlen_t r = 0; TYPEOF(matrix) == STRSXP && r < rows; ++r) {
      SEXP own = SET_VECTOR_ELT(made, r, Rf_allocVector(STRSXP, width));
      for (R_xlen_t at = 0; at < width; ++at)
        SET_STRING_ELT(own, at, STRING_ELT(matrix, (at * rows) + r));
    }
  });
  return made;
}

SEXP check_indexes(SEXP pointer, SEXP indexes, SEXP as_text) {
  const space& rows = held(pointer).rows;
  const whole_numbers wanted(indexes, "the index");
  std::vector<std::string> texts(cpp11::as_cpp<bool>(as_text) ? wanted.size() : 0);
  for (std::size_t at = 0; at < wanted.size(); ++at) {
    const integer index = checked_index(rows, wanted[at]);
    if (!texts.empty()) texts[at] = (index + 1).to_string();
  }
  return to_strings(texts);
}

SEXP first_rows(SEXP pointer, SEXP count) {
  const space& rows = held(pointer).rows;
  const std::size_t most = internal::checked_size("n", one_number(count, "n"), INT_MAX);
  std::vector<std::uint32_t> found;
  std::vector<std::uint32_t> row(internal::drawn_width(rows));
  std::size_t size = 0;
  for (internal::row_stream stream(rows); size < most && stream.read(row.data(), 1) > 0; ++size)
    found.insert(found.end(), row.begin(), row.end());
  matrix_writer out(rows, size, R_NilValue);
  out.add(found.data(), size);
  return out.made();
}

SEXP draw_rows(SEXP pointer, SEXP count, SEXP seed, SEXP unique, SEXP approximate) {
  const space rows =
      cpp11::as_cpp<bool>(approximate) ? held(pointer).rows.approximate() : held(pointer).rows;
  matrix_writer out(rows, one_number(count, "n"), R_NilValue);
  std::optional<internal::sampler> sample;
  if (cpp11::as_cpp<bool>(unique)) sample.emplace(rows, out.count());
  std::vector<std::uint32_t> row(out.width());
  with_bits(seed, [&](auto& bits) {
    for (std::size_t r = 0; r < out.count(); ++r) {
      sample ? sample->next(internal::word_source(bits), row) : rows.random(bits, row);
      out.add(row.data(), 1);
    }
  });
  return out.made();
}

SEXP plan_rounds(SEXP pointer, SEXP count, SEXP seed, SEXP settings, SEXP after) {
  const held_space& of = held(pointer);
  const cpp11::list asked(settings);
  round_options options{
      .balance = internal::balance_named(cpp11::as_cpp<std::string>(asked["balance"])),
      .nearest = cpp11::as_cpp<bool>(asked["nearest"]),
      .sit_out = cpp11::as_cpp<bool>(asked["sit_out"]),
      .sides = cpp11::as_cpp<bool>(asked["sides"])};
  const auto name_of = [&](std::uint32_t item) {
    return input::quote(reader_for(of).items().name_of(item));
  };
  internal::roster known(of.rows, options, name_of);
  if (Rf_isNull(after) == FALSE) known.add(played_in(after));
  const auto made = with_bits(seed, [&](auto& bits) {
    return internal::make_rounds(of.rows, one_number(count, "m"), options,
                                 internal::word_source(bits), name_of);
  });
  for (const std::string& note : {known.note(), made.uneven_turns}) {
    if (!note.empty()) input::tell(note);
  }
  if (!made.repeats.empty()) input::tell("these rounds are not balanced: ", made.repeats);
  matrix_writer out(of.rows, made.rounds.size(), R_NilValue);
  for (const std::vector<std::uint32_t>& row : made.rounds) out.add(row.data(), 1);
  return out.made();
}

SEXP find_best(SEXP pointer, SEXP goals, SEXP seed, SEXP approximate, SEXP effort) {
  using cpp11::literals::operator""_nm;
  const held_space& of = held(pointer);
  std::vector<std::string> wishes;
  const space aimed = internal::where_items(of.rows, read_goals(of, goals, wishes),
                                            input::classes_for_rules(of.items->lists));
  internal::best_request request;
  request.approximate = cpp11::as_cpp<bool>(approximate);
  request.effort = Rf_xlength(effort) == 1 && Rf_isNumeric(effort) == TRUE ? Rf_asReal(effort) : 0;
  const input::item_names names = reader_for(of).items();
  request.name_of = [&](std::uint32_t symbol) { return input::quote(names.name_of(symbol)); };
  const auto found = with_bits(seed, [&](auto& bits) {
    return internal::best_of({&aimed, 1}, request, internal::word_source(bits));
  });
  try {
    if (found.stopped_by) std::rethrow_exception(found.stopped_by);
  } catch (const cpp11::unwind_exception&) {
    input::tell("the search was stopped, so this is the best that it had found by then");
  }
  std::vector<double> values;
  std::ranges::transform(found.values, std::back_inserter(values), &decimal::to_double);
  std::vector<std::string> broken;
  std::vector<std::string> whose;
  for (const auto& [wish, items] : found.broken) {
    broken.push_back(wishes[wish]);
    whose.push_back(input::listed(
        items | std::views::transform([&](auto item) { return names.name_of(item); }), ", "));
  }
  return cpp11::writable::list({"row"_nm = from_zero(found.row), "values"_nm = values,
                                "wish"_nm = cpp11::sexp(to_strings(broken)),
                                "items"_nm = cpp11::sexp(to_strings(whose)),
                                "proved"_nm = found.proved});
}

SEXP table_lines(SEXP pointer, SEXP entries, SEXP sides) {
  using cpp11::literals::operator""_nm;
  const held_space& of = held(pointer);
  const cpp11::integers_matrix<> rows(entries);
  const bool is_multiset = internal::description_of(of.rows).has_classes();
  internal::table_lines lines{.has_sides = cpp11::as_cpp<bool>(sides)};
  std::vector<std::uint32_t> row(rows.ncol());
  for (int r = 0; r < rows.nrow(); ++r) {
    for (int at = 0; at < rows.ncol(); ++at) row[at] = rows(r, at) - 1;
    lines.add(of.rows, is_multiset ? classes_of(of.items->lists[0]) : nullptr, row);
  }
  return cpp11::writable::list(
      {"items"_nm = from_zero(lines.items), "groups"_nm = from_zero(lines.groups),
       "sides"_nm = from_zero(lines.sides), "numbers"_nm = from_zero(lines.numbers)});
}

SEXP added_column(SEXP usual, SEXP own) {
  const internal::added_column added(cpp11::as_cpp<std::string>(usual), texts_of(own));
  if (!added.note.empty()) input::tell(added.note);
  return to_strings({added.name});
}

}  // namespace permdex::r
