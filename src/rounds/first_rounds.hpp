#pragma once

#include "rounds/designs.hpp"
#include "rules/groups/group_terms.hpp"
#include "space/whole_space.hpp"

namespace permdex::detail {

/// The rounds that a search starts from. They are balanced where a design is known, and keep the
/// rules unless some items sit out.
class first_rounds {
 public:
  /// The tables hold the earlier rounds, and must be given each row that this makes.
  first_rounds(const whole_space& source, const rule_set& rules, std::span<meeting_table> tables,
               const row_list& earlier, dice& luck)
      : source_(source), rules_(rules), tables_(tables), earlier_(earlier), luck_(luck) {}

  std::vector<std::uint32_t> next(const row_list& so_far);

 private:
  using row = std::vector<std::uint32_t>;

  [[nodiscard]] std::optional<row> return_games(const row_list& so_far) const;
  row deal(const group_model& model, bool by_turns);
  row dealt_by_turns();
  void give_sides(row& groups);

  const whole_space& source_;
  const rule_set& rules_;
  std::span<meeting_table> tables_;
  const row_list& earlier_;
  dice& luck_;
  row_list design_;
};

}  // namespace permdex::detail
