#include "space/matching_rows.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <permdex/detail/small_buffer.hpp>

#include "arithmetic/range_checks.hpp"
#include "families/table.hpp"

namespace permdex::detail {

matching_rows::matching_rows(const family& kind, class_lists lists, const_row_span wanted)
    : first_(wanted.begin(), wanted.end()) {
  std::vector<std::uint32_t> uses(kind.reuses ? 0 : lists[0]->size());
  std::map<const std::uint32_t*, group> by_class;
  for (std::uint32_t place = 0; place < wanted.size(); ++place) {
    const item_classes* classes = lists[place % lists.size()];
    if (classes == nullptr) continue;
    const const_row_span members = classes->members(wanted[place]);
    if (!kind.reuses && ++uses[wanted[place]] > members.size()) {
      fail<std::invalid_argument>("the item at position ", place, " (from 0) of the row is used ",
                                  uses[wanted[place]],
                                  " times by then, but the items have it only ", members.size());
    }
    first_[place] = members[0];
    if (members.size() == 1) continue;
    group& same = by_class[members.data()];
    same.members = members;
    same.places.push_back(place);
  }
  std::map<std::pair<std::uint32_t, std::size_t>, std::shared_ptr<const numbering>> by_size;
  for (auto& [which, each] : by_class) {
    const auto members = static_cast<std::uint32_t>(each.members.size());
    auto& picks = by_size[{members, each.places.size()}];
    if (!picks)
      picks =
          make_numbering(describe(kind.sizes == family::sized_by::lists ? with_replacement_family
                                                                        : kind.without_conditions(),
                                  {members}, each.places.size()));
    each.picks = picks;
    count_ *= picks->count();
    choices_.push_back(std::move(each));
  }
}

template <class Pick>
void matching_rows::fill(row_span row, Pick pick) const {
  std::ranges::copy(first_, row.begin());
  for (const group& each : choices_) {
    row_buffer picked(each.places.size());
    pick(*each.picks, picked.data());
    for (std::size_t i = 0; i < picked.size(); ++i) row[each.places[i]] = each.members[picked[i]];
  }
}

void matching_rows::write(std::uint64_t number, row_span row) const {
  fill(row, [&](const numbering& picks, rows_out picked) {
    const std::uint64_t ways = picks.word_count().value_or(UINT64_MAX);
    picks.unrank(number % ways, picked);
    number /= ways;
  });
}

void matching_rows::draw(generator& source, row_span row) const {
  fill(row, [&](const numbering& picks, rows_out out) { picks.draw(word_source(source), out); });
}

}  // namespace permdex::detail
