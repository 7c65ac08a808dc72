#include <permdex/detail/chain_rows.hpp>

#include <algorithm>
#include <array>
#include <exception>
#include <numeric>
#include <utility>

#include "arithmetic/range_checks.hpp"
#include "arithmetic/ratios.hpp"
#include "base/lazy.hpp"
#include "base/watch.hpp"
#include "families/table.hpp"
#include "space/index_map.hpp"
#include "space/sampler.hpp"
#include "space/selection.hpp"

namespace permdex::detail {

namespace {

/// A part would remember its count, and those of many wide ones take gigabytes.
integer count_to_forget(const space& part) {
  checkpoint();
  const selection& rows = space_access::rows(part);
  if (part.width() <= 1'000 || !rows.is_whole() || rows.shape().is_ruled()) return part.count();
  return make_numbering(rows.shape())->count();
}

}  // namespace

/// It keeps where each block of parts starts, and where each part does only in blocks that are
/// used.
struct chain_rows::whole {
  static constexpr std::size_t block = 256;

  explicit whole(std::vector<space> all)
      : parts(std::move(all)), in_blocks((parts.size() / block) + 1) {}

  /// Of a block's parts, from its first row; and then its count.
  [[nodiscard]] std::vector<integer> find_starts_in(std::size_t which) const {
    std::vector<integer> made{0};
    for (std::size_t part = which * block; part < std::min((which + 1) * block, parts.size());
         ++part)
      made.push_back(made.back() + count_to_forget(parts[part]));
    return made;
  }
  [[nodiscard]] const std::vector<integer>& starts_in(std::size_t which) const {
    return in_blocks[which].get([&] { return find_starts_in(which); });
  }

  /// The true index of each block's first row, and then the count.
  [[nodiscard]] const std::vector<integer>& block_starts() const {
    return known_starts.get([&] {
      std::vector<integer> made{0, starts_in(0).back()};
      while (made.size() <= in_blocks.size())
        made.push_back(made.back() + find_starts_in(made.size() - 1).back());
      return made;
    });
  }

  [[nodiscard]] integer start_of(std::size_t part) const {
    return block_starts()[part / block] + starts_in(part / block)[part % block];
  }

  [[nodiscard]] chain_place locate(integer index) const {
    const auto pass_over = [&](const std::vector<integer>& starts) {
      const auto start = std::ranges::upper_bound(starts, index) - 1;
      index -= *start;
      return static_cast<std::size_t>(start - starts.begin());
    };
    const std::size_t which = pass_over(block_starts());
    const std::size_t part = (which * block) + pass_over(starts_in(which));
    return {part, std::move(index)};
  }

  std::vector<space> parts;
  std::vector<lazy<std::vector<integer>>> in_blocks;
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

void chain_rows::check_rules(
    std::size_t rules,
    const std::function<void(std::size_t, std::size_t, std::size_t)>& apply) const {
  if (!is_whole())
    fail<std::invalid_argument>("rules come before any slice, shard, stride, reversal or shuffle");
  std::vector<std::size_t> by_width(parts().size());
  std::iota(by_width.begin(), by_width.end(), 0);
  std::ranges::sort(by_width, {},
                    [&](std::size_t part) { return std::pair{~parts()[part].width(), part}; });
  const auto fit = [&](std::size_t part, std::size_t first, std::size_t end) {
    try {
      apply(part, first, end);
      return true;
    } catch (const std::logic_error&) {
      return false;
    }
  };
  if (by_width.empty() || fit(by_width[0], 0, rules)) return;
  for (std::size_t rule = 0; rule < rules; ++rule) {
    // The widest says why.
    if (std::ranges::none_of(by_width, [&](std::size_t part) { return fit(part, rule, rule + 1); }))
      apply(by_width[0], rule, rule + 1);
  }
}

integer chain_rows::count() const {
  return is_whole() ? whole_->block_starts().back() : indexes_->count();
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
  return whole_->locate(found);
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
    const std::optional<integer> own = indexes_->own_index(index + whole_->start_of(part));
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
  for (std::size_t part = 0; is_whole() && part < parts().size(); ++part)
    found.push_back({part, parts()[part]});
  if (is_whole() || count() == 0) return found;
  const std::array ends{locate(0).part, locate(count() - 1).part};
  for (std::size_t part = std::ranges::min(ends); part <= std::ranges::max(ends); ++part) {
    const integer gap = std::max(*step, -*step);
    const integer lowest =
        indexes_->true_index(*step > 0 ? 0 : count() - 1) - whole_->start_of(part);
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
  } catch (const failure<std::length_error>& error) {
    if (error.kind != about::too_many_to_count) throw;
    fail<std::length_error>(
        error.kind,
        "a draw from a chain, even an approximate one, weighs its parts by their counts, and ",
        error.text, advice("take one part, or one k, and ask for an approximate draw of that"));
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

std::vector<breach> chain_rows::check(
    std::size_t width, const std::function<std::vector<breach>(std::size_t)>& check_in) const {
  std::optional<std::vector<breach>> first;
  std::string cause = join("the row has ", width, " entries, and no part has rows of that many");
  for (std::size_t part = 0; part < parts().size(); ++part) {
    if (parts()[part].width() != width) continue;
    try {
      std::vector<breach> found = check_in(part);
      if (found.empty()) return found;
      if (!first) first = std::move(found);
    } catch (const std::invalid_argument& error) {
      cause = error.what();
    }
  }
  if (!first) fail<std::invalid_argument>(cause);
  return *std::move(first);
}

rule for_part_of_chain(const rule& written) {
  rule_data data = data_of(written);
  data.may_overhang = true;
  return make_rule(std::move(data));
}

}  // namespace permdex::detail
