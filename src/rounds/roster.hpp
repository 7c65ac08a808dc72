#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/message.hpp"
#include "rounds/designs.hpp"
#include "rounds/levels.hpp"

// Earlier rounds as an interface has read them, whose items need not be today's.
namespace permdex::detail {

struct played_lines {
  /// For each column: a number for the cell of each of today's items, and then for that of each
  /// line. Equal cells have equal numbers.
  std::vector<std::vector<std::uint32_t>> columns{};
  /// The one that holds names, if that is known.
  std::optional<std::size_t> names{};
  /// For each line: its round, from 0; and for groups its group or sitting_out, and its side from 1
  /// or else 0.
  std::vector<std::uint32_t> rounds{};
  std::vector<std::uint32_t> groups{};
  std::vector<std::uint32_t> sides{};
  /// Whether the lines come in twos: an item of the list, and then the one at its place.
  bool is_beside = false;
  /// For messages.
  std::function<std::string(std::uint32_t line)> name_of{};
};

class roster {
 public:
  /// The options, which get the rounds, must outlive this.
  roster(const space& rows, round_options& into, item_namer name_of);

  /// Those of one file. Throws std::invalid_argument if most of its names are unknown.
  void add(const played_lines& lines);
  /// Who has gone and who is new, or nothing.
  [[nodiscard]] std::string note() const;

 private:
  // These make one round, from its `own` lines and the item of each line.
  [[nodiscard]] std::vector<std::uint32_t> groups_of(const played_lines& lines, const_row_span own,
                                                     const_row_span items) const;
  [[nodiscard]] std::vector<std::uint32_t> order_of(const played_lines& lines, const_row_span own,
                                                    const_row_span items) const;

  const description& shape_;
  round_options& into_;
  item_namer name_of_;
  std::vector<bool> has_played_;
  std::set<std::string> gone_;
};

}  // namespace permdex::detail
