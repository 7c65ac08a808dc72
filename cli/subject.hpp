#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <permdex/space.hpp>

#include "input/items/group_names.hpp"
#include "input/items/item_names.hpp"
#include "input/text/cells.hpp"
#include "terminal/streams.hpp"
#include "usage/options.hpp"

namespace permdex::cli {

/// What every command works on: the items, their space, and how a row of them is written.
class subject {
 public:
  explicit subject(const options& given);

  /// One list, or for a product one for each place.
  [[nodiscard]] const std::vector<item_table>& lists() const { return lists_; }
  [[nodiscard]] const item_table& items_at(std::size_t place) const {
    return lists_[lists_.size() == 1 ? 0 : place % lists_.size()];
  }
  [[nodiscard]] input::item_names item_names() const {
    return {lists_, kind_->sizes == internal::family::sized_by::counts};
  }
  [[nodiscard]] const internal::family& kind() const { return *kind_; }
  /// One space, or under a range of k one for each.
  [[nodiscard]] const std::vector<space>& parts() const { return chain_.parts(); }
  [[nodiscard]] const space& widest() const { return parts().back(); }
  [[nodiscard]] bool is_chain() const { return is_chain_; }
  [[nodiscard]] const internal::chain_rows& chain() const { return chain_; }
  /// Calls `use` with the chain, or with the one space.
  template <class Use>
  decltype(auto) visit(Use use) const {  // NOLINT(modernize-use-nodiscard)
    return is_chain_ ? use(chain_) : use(widest());
  }
  /// Where the row at a true index is.
  [[nodiscard]] internal::chain_place locate(const integer& index) const {
    return is_chain_ ? chain_.locate(index) : internal::chain_place{0, index};
  }

  /// Counts, if there are rules: with progress, and a word if they leave no rows.
  void count_under_rules() const;
  void tell_of_no_rows() const;
  /// The parts, with a distribution's statistic or the goals as their last rules.
  [[nodiscard]] const std::vector<space>& measured() const { return measured_; }

  [[nodiscard]] bool is_table() const { return !lists_[0].columns.shown.empty(); }
  /// Whether the places are the items, and an entry is the item's group.
  [[nodiscard]] bool has_groups() const {
    return kind_->sizes == internal::family::sized_by::groups;
  }
  [[nodiscard]] const group_names& names() const { return names_; }
  /// Whether each item of a row gets a line of its own in CSV.
  [[nodiscard]] bool is_written_as_table() const {
    return is_table() || is_beside_ || (has_groups() && style_.kind == format::csv);
  }
  [[nodiscard]] const row_style& style() const { return style_; }

  /// Every entry at this place is less than this.
  [[nodiscard]] std::uint32_t symbols_at(std::size_t place) const;
  /// The item that an entry of a row stands for, its text, and its class of equal items.
  [[nodiscard]] std::uint32_t position_of(std::size_t place, std::uint32_t entry) const;
  [[nodiscard]] std::string text_of(std::size_t place, std::uint32_t entry) const;
  [[nodiscard]] std::uint32_t class_of(std::size_t place, std::uint32_t entry) const;
  /// Of an item, in the list before any were omitted.
  [[nodiscard]] std::uint32_t line_of(std::uint32_t item) const {
    return lists_[0].kept.empty() ? item : lists_[0].kept[item];
  }
  /// Its text in the format of the output.
  [[nodiscard]] std::string cell_of(std::size_t place, std::uint32_t entry,
                                    bool for_terminal) const;

 private:
  [[nodiscard]] std::vector<space> with_statistic(const options& given) const;

  [[nodiscard]] std::vector<space> with_goals(const options& given) const;

  const internal::family* kind_;
  std::vector<item_table> lists_;
  group_names names_;
  bool is_chain_;
  bool is_beside_;
  internal::chain_rows chain_;
  row_style style_;
  std::vector<space> measured_;
};

std::uint64_t seed_option(const std::string& text);

}  // namespace permdex::cli
