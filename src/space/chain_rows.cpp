#include <permdex/detail/chain_rows.hpp>

#include <algorithm>
#include <exception>
#include <utility>

#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"
#include "base/lazy.hpp"
#include "base/watch.hpp"
#include "counting/counter.hpp"
#include "space/index_map.hpp"
#include "space/sampler.hpp"

namespace permdex::detail {

struct chain_rows::whole {
  explicit whole(std::vector<space> all) : parts(std::move(all)) {}

  /// The true index of each part's first row, and then the count.
  [[nodiscard]] const std::vector<integer>& starts() const {
    return known_starts.get([&] {
      std::vector<integer> made{0};
      for (const space& part : parts) {
        checkpoint();
        made.push_back(made.back() + part.count());
      }
      return made;
    });
  }

  std::vector<space> parts;
  lazy<std::vector<integer>> known_starts;
};

chain_rows::chain_rows(std::vector<space> parts)
    : whole_(std::make_shared<const whole>(std::move(parts))),
      indexes_(std::make_shared<const index_map>()) {
  check_limit("the number of parts in a chain", whole_->parts.size(), limits::chain_parts);
}

const std::vector<space>& chain_rows::parts() const {
  return whole_->parts;
}

bool chain_rows::is_whole() const {
  return indexes_->is_whole();
}

void chain_rows::check_takes_rules() const {
  if (!is_whole())
    fail<std::invalid_argument>("rules come before any slice, shard, stride, reversal or shuffle");
}

integer chain_rows::count() const {
  return is_whole() ? whole_->starts().back() : indexes_->count();
}

bool chain_rows::empty() const {
  return is_whole() ? std::ranges::all_of(parts(), &space::empty) : count() == 0;
}

integer chain_rows::true_index(const integer& index) const {
  if (index != 0 || empty()) check_index(index, count());
  return indexes_->true_index(index);
}

chain_place chain_rows::locate(const integer& index) const {
  const integer found = true_index(index);
  // The first row needs no count.
  if (found == 0 && whole_->known_starts.peek() == nullptr)
    return {static_cast<std::size_t>(std::ranges::find_if_not(parts(), &space::empty) -
                                     parts().begin()),
            0};
  const std::vector<integer>& starts = whole_->starts();
  const auto start = std::ranges::upper_bound(starts, found) - 1;
  return {static_cast<std::size_t>(start - starts.begin()), found - *start};
}

integer chain_rows::rank(
    std::size_t width, const std::function<integer(std::size_t)>& rank_in,
    const std::function<bool(std::size_t, const integer&)>& is_as_written) const {
  std::vector<chain_place> found;
  std::exception_ptr first_refusal;
  for (std::size_t part = 0; part < parts().size(); ++part) {
    try {
      if (parts()[part].width() == width) found.push_back({part, rank_in(part)});
    } catch (const std::invalid_argument&) {
      if (!first_refusal) first_refusal = std::current_exception();
    }
  }
  const auto is_rewritten = [&](const chain_place& at) {
    return !is_as_written(at.part, at.index);
  };
  if (found.size() > 1 && is_as_written && !std::ranges::all_of(found, is_rewritten))
    std::erase_if(found, is_rewritten);
  std::optional<integer> lowest;
  for (const auto& [part, index] : found) {
    const std::optional<integer> own = indexes_->own_index(index + whole_->starts()[part]);
    if (own && (!lowest || *own < *lowest)) lowest = own;
  }
  if (lowest) return *lowest;
  if (!found.empty())
    fail<std::invalid_argument>("the row is one that this slice of the chain leaves out");
  if (first_refusal) std::rethrow_exception(first_refusal);
  fail<std::invalid_argument>("the row has ", width,
                              " items, and no part of the chain has rows of that many");
}

std::optional<std::vector<chain_stretch>> chain_rows::stretches() const {
  std::vector<chain_stretch> found;
  const std::optional<integer> step = indexes_->step();
  if (!step) return std::nullopt;
  for (std::size_t part = 0; part < parts().size(); ++part) {
    if (is_whole()) {
      found.push_back({part, parts()[part]});
      continue;
    }
    const integer gap = std::max(*step, -*step);
    const integer lowest =
        indexes_->true_index(*step > 0 ? 0 : count() - 1) - whole_->starts()[part];
    const integer first = lowest + (std::max<integer>(divide_up(-lowest, gap), 0) * gap);
    const integer end = std::min(lowest + ((count() - 1) * gap) + 1, parts()[part].count());
    if (first >= end) continue;
    const space rows = parts()[part].slice(first, end).stride(gap);
    found.push_back({part, *step > 0 ? rows : rows.reversed()});
  }
  if (*step < 0) std::ranges::reverse(found);
  return found;
}

chain_rows chain_rows::narrowed(index_map indexes) const {
  chain_rows made = *this;
  made.indexes_ = std::make_shared<const index_map>(std::move(indexes));
  return made;
}

chain_rows chain_rows::slice(const integer& first, const integer& last) const {
  return narrowed(indexes_->slice(count(), first, last));
}

chain_rows chain_rows::shard(const integer& i, const integer& m) const {
  return narrowed(indexes_->shard(count(), i, m));
}

chain_rows chain_rows::stride(const integer& step) const {
  return narrowed(indexes_->stride(count(), step));
}

chain_rows chain_rows::reversed() const {
  return narrowed(indexes_->reversed(count()));
}

chain_rows chain_rows::shuffled(std::uint64_t seed) const {
  return narrowed(indexes_->shuffled(count(), seed));
}

integer chain_rows::count_to_draw() const {
  try {
    return count();
  } catch (const too_large_to_count& error) {
    fail<std::length_error>(
        "a draw from a chain, even an approximate one, weighs its parts by their counts, and ",
        error.cause, ": take one part, or one k, and ask for an approximate draw of that");
  }
}

integer chain_rows::draw(word_source words) const {
  const integer rows = count_to_draw();
  if (rows == 0) fail<std::out_of_range>("cannot draw at random: there are no arrangements");
  return draw_below(words, rows);
}

std::function<integer(word_source)> chain_rows::sampler(const integer& size) const {
  const integer rows = count_to_draw();
  std::size_t widest = 0;
  for (const space& part : parts()) widest = std::max(widest, drawn_width(part));
  const auto indexes =
      std::make_shared<index_sample>(rows, checked_sample_size(size, &rows, widest));
  return [indexes](word_source words) { return indexes->next(words); };
}

rule for_part_of_chain(const rule& written) {
  rule_data data = data_of(written);
  data.may_overhang = true;
  return make_rule(std::move(data));
}

}  // namespace permdex::detail
