#include "input/files/header_rows.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <string>
#include <vector>

#include "input/text/unicode.hpp"

namespace permdex::input {
namespace {

using cell = spreadsheet::cell;
using row = spreadsheet::row;

bool has_digit(std::string_view text) {
  return text.find_first_of("0123456789") != std::string_view::npos;
}

bool looks_numeric(std::string_view text) {
  return has_digit(text) && text.find_first_not_of("0123456789+-.,:/% ") == std::string_view::npos;
}

/// The filled cells of a column, in all rows but the first.
std::vector<std::string_view> below(opening rows, std::size_t column) {
  std::vector<std::string_view> found;
  for (const row& each : rows.subspan(1)) {
    const auto own = std::ranges::find(each.filled, column, &cell::column);
    if (own != each.filled.end()) found.emplace_back(own->text);
  }
  return found;
}

bool says_name(std::string_view text) {
  static constexpr auto names = std::to_array<std::string_view>(
      {"name", "names", "surname", "forename", "firstname", "lastname", "fullname", "vorname",
       "nachname", "nom", "pr\u00E9nom", "nombre", "nome", "naam", "navn", "namn", "\u540D\u524D",
       "\u6C0F\u540D", "\u59D3\u540D"});
  // Such as "Pupil name" and first_name.
  const std::size_t last_word = text.find_last_of(" _") + 1;
  return is_one_of(last_word == text.find_first_of(" _") + 1 ? text.substr(last_word) : text,
                   names);
}

/// What the cells of a column mostly share, and its name mostly does not.
enum class look : std::uint8_t { number, address, code, capitalised, other };

look look_of(std::string_view text) {
  if (looks_numeric(text)) return look::number;
  if (text.find('@') != std::string_view::npos) return look::address;
  if (has_digit(text)) return look::code;
  return std::isupper(static_cast<unsigned char>(text[0])) != 0 ? look::capitalised : look::other;
}

/// Whether some cell of the first row looks like none below it.
bool stands_out(opening rows) {
  return std::ranges::any_of(rows[0].filled, [&](const cell& first) {
    const std::vector<std::string_view> others = below(rows, first.column);
    // An accent hides whether a letter is a capital.
    const auto differs = [&](std::string_view text) {
      return look_of(text) != look_of(first.text) &&
             (is_ascii(first.text.substr(0, 1)) || has_digit(text));
    };
    return !others.empty() && std::ranges::all_of(others, differs);
  });
}

}  // namespace

bool is_one_of(std::string_view cell, std::span<const std::string_view> words) {
  if (cell.ends_with(':')) cell.remove_suffix(1);
  if (cell.empty() || (cell[0] >= '0' && cell[0] <= '9')) return false;
  if (!is_ascii(cell)) return cell.size() <= 20 && std::ranges::count(words, caseless(cell)) > 0;
  const auto lower = [](char each) { return each >= 'A' && each <= 'Z' ? each + 32 : each; };
  return std::ranges::any_of(
      words, [&](std::string_view word) { return std::ranges::equal(word, cell, {}, {}, lower); });
}

bool repeats_below(opening rows) {
  return std::ranges::any_of(rows[0].filled, [&](const cell& first) {
    return std::ranges::count(below(rows, first.column), first.text) > 0;
  });
}

bool has_usual_name(const row& first) {
  static constexpr auto usual = std::to_array<std::string_view>(
      {"id",          "item",     "title", "label",   "word",      "person",    "people",
       "participant", "subject",  "pupil", "student", "guest",     "player",    "member",
       "employee",    "attendee", "team",  "group",   "trial",     "condition", "task",
       "artist",      "email",    "city",  "country", "department"});
  return std::ranges::any_of(first.filled, [](const cell& each) {
    const std::string_view text = each.text;
    return says_name(text) || is_one_of(text, usual) ||
           (text.find_last_of("sS") == text.size() - 1 &&
            is_one_of(text.substr(0, text.size() - 1), usual));
  });
}

column_head head_of_column(opening rows) {
  using enum column_head::verdict;
  if (rows.size() < 2) return {};
  const auto spaces_in = [](const row& each) {
    return std::ranges::count(each.filled[0].text, ' ');
  };
  const auto follows_gap = [&](std::size_t at) { return rows[at].line > rows[at - 1].line + 1; };
  constexpr std::size_t most_titles = 3;
  for (std::size_t at = 0; at <= most_titles && at + 1 < rows.size(); ++at) {
    if (!has_usual_name(rows[at])) continue;
    const bool is_under_words = std::ranges::all_of(rows.first(at), spaces_in);
    const bool is_name = says_name(rows[at].filled[0].text);
    if (at == 0 || (is_under_words && is_name) || (follows_gap(at) && (is_under_words || is_name)))
      return {header, at};
    if (is_name || is_under_words) return {unsure, at};
  }
  if (rows.size() < 4) return {};
  const auto has_fewer_words = [&](const row& each) {
    return spaces_in(each) < spaces_in(rows[0]);
  };
  const bool is_title = follows_gap(1) && !follows_gap(2) && spaces_in(rows[0]) > 0 &&
                        (stands_out(rows) || std::ranges::all_of(rows.subspan(1), has_fewer_words));
  return {is_title || starts_with_names(rows) ? unsure : none};
}

bool is_phrase(opening rows) {
  const auto has_pause = [](const row& each) {
    return each.written.find(", ") != std::string_view::npos;
  };
  const auto has_words = [](const cell& each) { return each.text.find(' ') != std::string::npos; };
  return rows.size() > 2 && has_pause(rows[0]) && !has_pause(rows[1]) &&
         !rows[0].written.starts_with('"') && std::ranges::any_of(rows[0].filled, has_words) &&
         !has_usual_name(rows[0]);
}

std::size_t title_rows(opening rows) {
  if (is_phrase(rows) && (has_usual_name(rows[1]) || stands_out(rows.subspan(1))))
    return 1 + title_rows(rows.subspan(1));
  const row& fullest =
      *std::ranges::max_element(rows, {}, [](const row& each) { return each.filled.size(); });
  const std::size_t most = fullest.filled.size();
  // A header may leave a column or two with no name, and a title fills fewer than that.
  const auto header = std::ranges::find_if(rows, [&](const row& each) {
    const bool is_index = each.filled.size() == 1 && most == 2 &&
                          each.filled[0].column + 1 == fullest.width &&
                          each.filled[0].column > fullest.filled[0].column;
    if (is_index || 2 * each.filled.size() <= most) return is_index;
    // A short one is still the header if records follow it, and those are then too long.
    const opening rest{&each + 1, rows.data() + rows.size()};
    const auto is_longer = [&](const row& other) { return other.width > each.width; };
    const bool is_short = 2 * std::ranges::count_if(rest, is_longer) > std::ssize(rest);
    return each.width >= most || !is_short || rest.size() < 2 || starts_like_the_rest(rest) ||
           (has_usual_name(each) && !has_usual_name(rest[0]));
  });
  return static_cast<std::size_t>(header - rows.begin());
}

bool starts_with_names(opening rows) {
  if (rows.size() < 2 || std::ranges::any_of(rows[0].filled, looks_numeric, &cell::text))
    return false;
  const auto is_above_numbers = [&](const cell& name) {
    const std::vector<std::string_view> others = below(rows, name.column);
    return !others.empty() && std::ranges::all_of(others, looks_numeric);
  };
  return std::ranges::any_of(rows[0].filled, is_above_numbers) ||
         (rows[0].width > 1 && has_usual_name(rows[0]));
}

bool starts_like_the_rest(opening rows) {
  if (rows.size() < 2) return false;
  if (repeats_below(rows)) return !has_usual_name(rows[0]) || !stands_out(rows);
  const auto has_a_look = [](const cell& each) { return look_of(each.text) != look::other; };
  return !has_usual_name(rows[0]) && !stands_out(rows) &&
         (rows[0].width == 1 || std::ranges::any_of(rows[0].filled, has_a_look));
}

bool starts_with_more_names(opening rows) {
  const auto has_same_names = [&] {
    return std::ranges::equal(rows[0].filled, rows[1].filled, {}, &cell::text, &cell::text);
  };
  if (rows.size() < 3) return false;
  if (rows[0].width == 1) return says_name(rows[1].filled[0].text);
  return has_same_names() ||
         (rows.size() > 3 && starts_with_names(rows.subspan(1)) && !repeats_below(rows.subspan(1)));
}

bool has_only_decimal_commas(opening rows) {
  const auto is_number = [](const row& each) {
    const std::string_view text = trimmed(each.written);
    return each.width <= 2 && each.filled.size() == each.width && has_digit(text) &&
           text.find_first_not_of("0123456789+-.,") == std::string_view::npos &&
           (each.width == 1 || each.filled[1].text.find_first_of("+-.") == std::string::npos);
  };
  return rows[0].width == 1 && !looks_numeric(rows[0].filled[0].text) &&
         std::ranges::all_of(rows.subspan(1), is_number);
}

}  // namespace permdex::input
