#include "rounds/roster.hpp"

#include <algorithm>
#include <map>

#include "arithmetic/range_checks.hpp"
#include "families/table.hpp"
#include "space/described.hpp"

namespace permdex::detail {
namespace {

struct matching {
  /// For each line, its item or `absent`.
  std::vector<std::uint32_t> items{};
  /// Whether no two items have one key, nor two lines of a round.
  bool tells_apart = true;
  /// A line whose key has been used up by others of its round.
  std::optional<std::uint32_t> overused{};
};

matching match_by(const played_lines& lines, std::size_t first, std::size_t end) {
  const std::size_t items = lines.columns[0].size() - lines.rounds.size();
  const auto key_at = [&](std::size_t at) {
    std::vector<std::uint32_t> key(end - first);
    for (std::size_t column = first; column < end; ++column)
      key[column - first] = lines.columns[column][at];
    return key;
  };
  std::map<std::vector<std::uint32_t>, std::vector<std::uint32_t>> having;
  for (std::uint32_t item = 0; item < items; ++item) having[key_at(item)].push_back(item);
  matching found{.tells_apart = having.size() == items};
  std::map<std::pair<const void*, std::uint32_t>, std::size_t> uses;
  for (std::uint32_t line = 0; line < lines.rounds.size(); ++line) {
    const std::vector<std::uint32_t>& alike = having[key_at(items + line)];
    const std::size_t use =
        uses[{&alike, (2 * lines.rounds[line]) + (lines.is_beside ? line % 2 : 0)}]++;
    found.tells_apart &= use == 0;
    if (use >= alike.size() && !alike.empty()) found.overused = line;
    found.items.push_back(use < alike.size() ? alike[use] : absent);
  }
  return found;
}

/// By the first column that tells the lines apart; or else by as many of the first as do.
matching match(const played_lines& lines) {
  const auto agree = [](std::uint32_t a, std::uint32_t b) {
    return a == b || a == absent || b == absent;
  };
  for (std::size_t column = 0; column < lines.columns.size(); ++column) {
    matching found = match_by(lines, column, column + 1);
    if (!found.tells_apart) continue;
    if (!lines.names) return found;
    // A number that only counts the lines has moved on, if it leads to another's name.
    matching named = match_by(lines, *lines.names, *lines.names + 1);
    return named.tells_apart && !std::ranges::equal(found.items, named.items, agree) ? named
                                                                                     : found;
  }
  for (std::size_t end = 1;; ++end) {
    if (matching found = match_by(lines, 0, end); found.tells_apart || end == lines.columns.size())
      return found;
  }
}

std::string some_of(const std::set<std::string>& names) {
  constexpr std::size_t most_shown = 12;
  std::string text;
  for (std::size_t shown = 0; const std::string& name : names) {
    if (shown++ == most_shown) return join(text, " and ", names.size() - most_shown, " more");
    text += join(text.empty() ? "" : ", ", name);
  }
  return text;
}

}  // namespace

roster::roster(const space& rows, round_options& into, item_namer name_of)
    : shape_(description_of(rows)), into_(into), name_of_(std::move(name_of)) {
  check_limit("the number of items in rounds", shape_.items(), limits::round_items);
  has_played_.resize(shape_.items());
}

void roster::add(const played_lines& lines) {
  if (lines.rounds.empty()) return;
  const matching found = match(lines);
  if (found.overused)
    fail<std::invalid_argument>("an earlier round has ", lines.name_of(*found.overused),
                                " more often than the list has");
  std::set<std::string> gone;
  std::set<std::uint32_t> known;
  for (std::uint32_t line = 0; line < found.items.size(); ++line) {
    if (found.items[line] == absent) gone.insert(lines.name_of(line));
    if (found.items[line] != absent) has_played_[*known.insert(found.items[line]).first] = true;
  }
  if (gone.size() > known.size()) {
    fail<std::invalid_argument>(
        "most names in the earlier rounds are not among the items: ", some_of(gone),
        advice("check that they are rounds of this list, written in the same way"));
  }
  gone_.merge(gone);
  const item_classes rounds(lines.rounds);
  for (std::uint32_t round = 0; round < rounds.size(); ++round)
    into_.after.push_back(shape_.groups ? groups_of(lines, rounds.members(round), found.items)
                                        : order_of(lines, rounds.members(round), found.items));
}

std::vector<std::uint32_t> roster::groups_of(const played_lines& lines, const_row_span own,
                                             const_row_span items) const {
  std::vector<std::uint32_t> row(shape_.width, absent);
  std::map<std::uint32_t, std::uint32_t> numbers;
  for (const std::uint32_t line : own) {
    std::uint32_t seat = lines.groups[line];
    if (seat != sitting_out) seat = numbers.try_emplace(seat, numbers.size()).first->second;
    if (into_.sides && seat != sitting_out) seat = (2 * seat) + (lines.sides[line] == 2 ? 1 : 0);
    (items[line] == absent ? row.emplace_back() : row[items[line]]) = seat;
  }
  return row;
}

std::vector<std::uint32_t> roster::order_of(const played_lines& lines, const_row_span own,
                                            const_row_span items) const {
  std::vector<std::uint32_t> row(lines.is_beside ? shape_.width : 0, absent);
  for (const std::uint32_t line : own) {
    if (!lines.is_beside) row.push_back(items[line]);
    if (lines.is_beside && line % 2 == 1 && items[line - 1] < row.size())
      row[items[line - 1]] = items[line];
  }
  if (lines.is_beside) return row;
  if (row.size() != shape_.width && shape_.width < shape_.items())
    fail<std::invalid_argument>("an earlier round has ", row.size(), " items, but must have ",
                                shape_.width);
  if (shape_.kind == &derangements_family &&
      (row.size() != shape_.width || std::ranges::count(row, absent) > 0)) {
    fail<std::invalid_argument>(
        "the items have changed since an earlier round, which does not say whose each place was",
        advice("leave that round out"));
  }
  return row;
}

std::string roster::note() const {
  std::set<std::string> fresh;
  for (std::uint32_t item = 0;
       item < has_played_.size() && shape_.width == shape_.items() && !into_.after.empty();
       ++item) {
    if (!has_played_[item]) fresh.insert(name_of_(item));
  }
  return join(gone_.empty() ? "" : "gone since the earlier rounds: ", some_of(gone_),
              gone_.empty() || fresh.empty() ? "" : "; ",
              fresh.empty() ? "" : "new since the earlier rounds: ", some_of(fresh));
}

}  // namespace permdex::detail
