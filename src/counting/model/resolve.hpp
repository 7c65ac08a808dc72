#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "rules/rule_kind.hpp"

namespace permdex::detail {

/// Whether a rule on a product must tell the items of one list from those of another.
bool needs_lists_apart(const rule_data& rule);
/// As setting::list_starts.
std::vector<std::uint32_t> list_starts_of(const description& product);

/// Checks a rule against a space, and works out its keys, sets and range, so that no kind of rule
/// has to know how those were written.
class rule_resolver {
 public:
  /// For groups, the setting's symbols are the items, of which their rules speak.
  rule_resolver(const description& plain, const setting& space) : plain_(plain), space_(space) {}

  /// Nothing if the rule serves as it is. Throws std::invalid_argument if it does not fit.
  [[nodiscard]] std::optional<rule_data> resolve(const rule_data& written) const;

 private:
  [[nodiscard]] std::optional<rule_data> resolve_for_groups(const rule_data& written) const;
  void check_family(const rule_data& rule) const;
  void check_sizes(const rule_data& rule) const;
  void check_symbols(const rule_data& rule) const;
  void check_given(const rule_data& rule) const;
  /// Returns whether it names a place that rows lack.
  [[nodiscard]] bool check_places(const rule_data& rule) const;
  /// Those that rows have, in ascending order.
  [[nodiscard]] std::vector<std::int64_t> from_start(std::span<const std::int64_t> places) const;

  void renumber_for_product(rule_data& rule) const;
  [[nodiscard]] std::vector<std::uint32_t> in_own_list(const rule_data& rule,
                                                       const_row_span symbols,
                                                       std::size_t place) const;
  [[nodiscard]] std::vector<std::uint32_t> in_every_list(const rule_data& rule,
                                                         const_row_span symbols) const;
  void find_keys(rule_data& rule) const;
  void drop_absent_keys(rule_data& rule) const;
  [[nodiscard]] const std::vector<std::uint32_t>& list_starts() const;

  const description& plain_;
  const setting& space_;
  mutable std::vector<std::uint32_t> list_starts_;
};

}  // namespace permdex::detail
