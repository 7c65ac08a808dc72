#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <ranges>
#include <utility>
#include <vector>

#include <permdex/detail/chain_rows.hpp>
#include <permdex/for_each.hpp>

namespace permdex {

/// The rows of one part, then those of the next, numbered as one. They may differ in width. A part
/// is a space or an arrangement_view, and the members that those also have mean the same here.
template <class Part = space>
class chain {
 public:
  explicit chain(std::vector<Part> parts)
      : parts_(std::make_shared<const std::vector<Part>>(std::move(parts))),
        rows_(spaces_of(*parts_)) {}
  chain(std::initializer_list<Part> parts) : chain(std::vector<Part>(parts)) {}

  /// Whole, whatever slice of them this is.
  [[nodiscard]] const std::vector<Part>& parts() const noexcept { return *parts_; }
  [[nodiscard]] integer count() const { return rows_.count(); }
  [[nodiscard]] bool empty() const { return rows_.empty(); }

  /// A vector of positions, or for views an arrangement.
  [[nodiscard]] auto unrank(const integer& index) const {
    const auto [part, own] = rows_.locate(index);
    return row_of(part, own);
  }
  auto operator[](const integer& index) const { return unrank(index); }
  /// The number of the part that has that row.
  [[nodiscard]] std::size_t part_of(const integer& index) const { return rows_.locate(index).part; }

  /// A row that two parts share ranks as the first.
  template <std::ranges::forward_range Row = std::initializer_list<std::uint32_t>>
  [[nodiscard]] integer rank(const Row& row) const {
    const auto width =
        static_cast<std::size_t>(std::ranges::distance(detail::without_terminator(row)));
    const auto is_same = [](const auto& left, const auto& right) {
      if constexpr (std::same_as<Part, space>) {
        return std::cmp_equal(left, right);
      } else {
        return left == right;
      }
    };
    return rows_.rank(
        width, [&](std::size_t part) { return parts()[part].rank(row); },
        [&](std::size_t part, const integer& index) {
          return std::ranges::equal(row_of(part, index), detail::without_terminator(row), is_same);
        });
  }

  /// For each part. One that is too short for a rule's place has no rows under pin or allow, and
  /// keeps forbid and exclude; each rule must fit some part.
  [[nodiscard]] chain where(std::vector<rule> rules) const {
    rows_.check_rules(rules.size(), [&](std::size_t part, std::size_t first, std::size_t end) {
      static_cast<void>(parts()[part].where(std::vector(rules.data() + first, rules.data() + end)));
    });
    std::ranges::transform(rules, rules.begin(), detail::for_part_of_chain);
    std::vector<Part> kept;
    for (const Part& part : parts()) kept.push_back(part.where(rules));
    return chain(std::move(kept));
  }

  /// As the first part of the row's width that it keeps the rules of, or else the first of that
  /// width.
  template <std::ranges::forward_range Row = std::initializer_list<std::uint32_t>>
  [[nodiscard]] std::vector<breach> check(const Row& row) const {
    const auto width =
        static_cast<std::size_t>(std::ranges::distance(detail::without_terminator(row)));
    return rows_.check(width, [&](std::size_t part) { return parts()[part].check(row); });
  }
  /// A rule's number stands for that rule of every part.
  [[nodiscard]] rule_conflict conflict() const { return detail::conflict_of(rows_.parts()); }
  [[nodiscard]] decimal share(std::vector<rule> rules) const {
    return detail::share_of(where(std::move(rules)).count(), count());
  }
  [[nodiscard]] std::vector<value_count> distribution(const rule& statistic) const {
    return detail::distribution_of(where({detail::as_statistic(statistic)}).rows_.parts());
  }

  [[nodiscard]] chain slice(const integer& first, const integer& last) const {
    return with(rows_.slice(first, last));
  }
  [[nodiscard]] chain shard(const integer& i, const integer& m) const {
    return with(rows_.shard(i, m));
  }
  [[nodiscard]] chain stride(const integer& step) const { return with(rows_.stride(step)); }
  [[nodiscard]] chain reversed() const { return with(rows_.reversed()); }
  [[nodiscard]] chain shuffled(std::uint64_t seed) const { return with(rows_.shuffled(seed)); }
  [[nodiscard]] integer true_index(const integer& index) const { return rows_.true_index(index); }

  template <detail::bit_generator Generator = generator>
  [[nodiscard]] auto random(Generator&& source = {}) const {
    return unrank(rows_.draw(detail::word_source(source)));
  }
  template <detail::bit_generator Generator = generator>
  [[nodiscard]] auto sample(const integer& m, Generator&& source = {}) const {
    const auto next_index = rows_.sampler(m);
    std::vector<decltype(unrank(0))> drawn;
    while (drawn.size() < m) drawn.push_back(unrank(next_index(detail::word_source(source))));
    return drawn;
  }

  /// Calls `visit` on each row in order: a span of `T` for spaces, and otherwise an arrangement. It
  /// may return false to stop, and then so does this.
  template <position T = std::uint32_t, class Visit>
  bool for_each(Visit&& visit) const {  // NOLINT(modernize-use-nodiscard)
    const auto stretches = rows_.stretches();
    for (integer index; !stretches && index < count(); ++index) {
      const auto [part, own] = rows_.locate(index);
      if (!visit_rows<T>(part, rows_.parts()[part].slice(own, own + 1), visit)) return false;
    }
    return !stretches || std::ranges::all_of(*stretches, [&](const detail::chain_stretch& each) {
      return visit_rows<T>(each.part, each.rows, visit);
    });
  }

 private:
  static std::vector<space> spaces_of(const std::vector<Part>& parts) {
    if constexpr (std::same_as<Part, space>) {
      return parts;
    } else {
      std::vector<space> spaces;
      spaces.reserve(parts.size());
      for (const Part& part : parts) spaces.push_back(part.positions());
      return spaces;
    }
  }

  [[nodiscard]] auto row_of(std::size_t part, const integer& index) const {
    if constexpr (std::same_as<Part, space>) {
      return parts()[part].unrank(index);
    } else {
      return parts()[part].at(index);
    }
  }

  [[nodiscard]] chain with(detail::chain_rows rows) const {
    chain made = *this;
    made.rows_ = std::move(rows);
    return made;
  }

  template <position T, class Visit>
  bool visit_rows(std::size_t part, const space& rows, Visit& visit) const {
    if constexpr (std::same_as<Part, space>) {
      return permdex::for_each<T>(rows, visit);
    } else {
      return permdex::for_each(rows, [&](std::span<const std::uint32_t> row) {
        return detail::goes_on(visit, parts()[part].arrange(row));
      });
    }
  }

  std::shared_ptr<const std::vector<Part>> parts_;
  detail::chain_rows rows_;
};

template <position T = std::uint32_t, class Part, class Visit>
bool for_each(const chain<Part>& rows, Visit&& visit) {
  return rows.template for_each<T>(visit);
}

}  // namespace permdex
