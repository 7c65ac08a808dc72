// Finding a row of items when some of the items are equal.

#include <algorithm>
#include <set>
#include <vector>

#include <permdex/detail/item_classes.hpp>
#include <permdex/for_each.hpp>
#include <permdex/limits.hpp>

#include "base/watch.hpp"
#include "space/checks.hpp"
#include "space/matching_rows.hpp"

namespace permdex::detail {
namespace {

/// Looks for the rows of a space that show the wanted classes, within limits::match_entries.
class match_search {
 public:
  match_search(const space& rows, class_lists lists, const_row_span wanted)
      : rows_(rows),
        selected_(&space_access::rows(rows)),
        lists_(lists),
        wanted_(checked(wanted)),
        matches_(*selected_->shape().kind, lists, wanted),
        most_tries_(limits::match_entries / std::max<std::size_t>(wanted.size(), 1)),
        row_(wanted.size()) {}

  /// With `any`, an index that need not be the lowest will do.
  std::optional<integer> find(bool any) {
    if (find_lowest_match()) {
      const integer lowest = selected_->whole().rank(row_.data());
      const bool ascending = selected_->step() > 0;
      if (auto own = selected_->own_index(lowest); own && (any || ascending)) return own;
      if (ascending && lowest > selected_->true_index(selected_->count() - 1)) return std::nullopt;
    }
    std::optional<integer> found;
    if (any) found = guess();
    // Where matches are many, one of the first rows is likely to be one.
    const integer scanned = std::min({selected_->count(), matches_.count(), most_tries_});
    if (!found)
      scan(scanned, [&](const integer& index) {
        found = index;
        return false;
      });
    if (found || scanned == selected_->count()) return found;
    try_each([&](const integer& index) {
      if (!found || index < *found) found = index;
      return !any;
    });
    return found;
  }

  /// For when find() finds nothing. Any one match is outside the space, and ranking it says why.
  [[noreturn]] void refuse() {
    matches_.write(0, row_);
    static_cast<void>(selected_->whole().rank(row_.data()));
    fail<std::invalid_argument>("no row of this slice has those items");
  }

  integer count() {
    const description& shape = selected_->shape();
    const bool has_every_row = selected_->count() == selected_->whole().count() &&
                               shape.kind->picks_freely && shape.rules.empty();
    if (has_every_row) return matches_.count();
    // A circular space gives an index once for each rotation that matches.
    std::set<integer> indexes;
    const auto keep = [&](const integer& index) {
      indexes.insert(index);
      return true;
    };
    if (selected_->count() <= std::min(matches_.count(), most_tries_)) {
      scan(selected_->count(), keep);
    } else {
      try_each(keep);
    }
    return indexes.size();
  }

 private:
  [[nodiscard]] const_row_span checked(const_row_span wanted) const {
    check_buffer(*selected_, wanted.size(), 1);
    selected_->whole().check_indexable();
    return wanted;
  }

  bool find_lowest_match() {
    const family& kind = *selected_->shape().kind;
    if (!kind.reuses && !kind.sorted)
      return selected_->matches().lowest_match(*lists_[0], wanted_, row_);
    matches_.write(0, row_);
    return selected_->matches().admits(row_);
  }

  bool shows_wanted(const_row_span row) {
    for (std::size_t place = 0; place < row.size(); ++place) {
      const item_classes* classes = lists_[place % lists_.size()];
      row_[place] = classes == nullptr ? row[place] : classes->of(row[place]);
    }
    if (selected_->shape().kind->sorted) return std::ranges::is_permutation(row_, wanted_);
    if (!selected_->shape().kind->round) return std::ranges::equal(row_, wanted_);
    std::vector<std::uint32_t> twice(wanted_.begin(), wanted_.end());
    twice.insert(twice.end(), wanted_.begin(), wanted_.end());
    return !std::ranges::search(twice, row_).empty();
  }

  [[nodiscard]] std::optional<integer> index_of_row() const {
    if (!selected_->matches().admits(row_)) return std::nullopt;
    return selected_->own_index(selected_->whole().rank(row_.data()));
  }

  std::optional<integer> guess() {
    constexpr std::size_t most_guesses = 100'000;
    generator source(0);
    for (auto left = at_most(std::min(matches_.count(), most_tries_), most_guesses); left-- > 0;) {
      checkpoint();
      matches_.draw(source, row_);
      if (auto index = index_of_row()) return index;
    }
    return std::nullopt;
  }

  // These call `found` with the index of each match that they meet, until it returns false.

  template <class Found>
  void scan(const integer& size, Found found) {
    std::uint64_t index = 0;
    for_each(rows_.slice(0, size), [&](const_row_span candidate) {
      checkpoint_at(index);
      const std::uint64_t here = index++;
      return !shows_wanted(candidate) || found(here);
    });
  }

  template <class Found>
  void try_each(Found found) {
    if (matches_.count() > most_tries_) {
      fail<std::length_error>(
          "equal items make this row in so many ways that searching this order or "
          "slice for them is past the limit of ",
          limits::match_entries, " entries: rank positions, or use distinct permutations");
    }
    for (std::uint64_t number = 0; number < matches_.count(); ++number) {
      checkpoint_at(number);
      matches_.write(number, row_);
      if (const auto index = index_of_row(); index && !found(*index)) return;
    }
  }

  space rows_;
  const selection* selected_;
  class_lists lists_;
  const_row_span wanted_;
  matching_rows matches_;
  integer most_tries_;
  row_buffer row_;
};

integer find_classes(const space& rows, class_lists lists, const_row_span wanted, bool any) {
  match_search search(rows, lists, wanted);
  auto found = search.find(any);
  if (!found) search.refuse();
  return *std::move(found);
}

/// If not, class c is entry c.
bool is_ambiguous(const space& rows, class_lists lists) {
  const auto has_repeats = [](const item_classes* of) {
    return of != nullptr && of->has_repeats();
  };
  return !space_access::rows(rows).shape().has_classes() &&
         std::ranges::any_of(lists, has_repeats) && !rows.empty();
}

}  // namespace

integer rank_classes(const space& rows, class_lists lists, const_row_span wanted) {
  return is_ambiguous(rows, lists) ? find_classes(rows, lists, wanted, false) : rows.rank(wanted);
}

void check_has_classes(const space& rows, class_lists lists, const_row_span wanted) {
  const selection& selected = space_access::rows(rows);
  if (is_ambiguous(rows, lists)) {
    static_cast<void>(find_classes(rows, lists, wanted, true));
  } else if (selected.source().is_counted()) {
    static_cast<void>(rows.rank(wanted));
  } else {
    check_buffer(selected, wanted.size(), 1);
    row_buffer row(wanted);
    selected.source().rules()->normalise(row);
    selected.source().rules()->check_keeps_all(row);
  }
}

integer count_classes(const space& rows, class_lists lists, const_row_span wanted) {
  return is_ambiguous(rows, lists) ? match_search(rows, lists, wanted).count() : 1;
}

}  // namespace permdex::detail
