// switches. Glue each key's entries into blocks, which Lah numbers count, and put the blocks in any
// order. That counts a row once for each set of its equal neighbours, and inclusion and exclusion
// then leaves the rows whose number of those is in a range.

#include <algorithm>
#include <map>
#include <numeric>

#include "base/watch.hpp"
#include "counting/method.hpp"
#include "counting/transitions/key_tally.hpp"

namespace permdex::detail {
namespace {

/// By the number of blocks.
using gluings = std::vector<integer>;

/// With a key of so many different entries more. If it leads, one of its blocks is picked to be
/// first.
gluings glued_with(const gluings& others, std::uint32_t entries, bool leads) {
  if (entries == 0) return others;
  gluings product(others.size() + entries);
  integer lah = factorial(entries);
  for (std::uint64_t blocks = 1; blocks <= entries; ++blocks) {
    const integer own = leads ? lah * blocks : lah;
    for (std::size_t at = 0; at < others.size(); ++at) product[at + blocks] += own * others[at];
    lah = lah * (entries - blocks) / (blocks * (blocks + 1));
  }
  return product;
}

/// The weight of a set of so many equal neighbours, where a row may have at most `most`.
integer weight_up_to(std::int64_t glued, std::int64_t most) {
  if (most < 0 || glued <= most) return most >= 0 && glued == 0 ? 1 : 0;
  const integer size =
      binomial(static_cast<std::uint64_t>(glued - 1), static_cast<std::uint64_t>(most));
  return (glued - most) % 2 == 0 ? size : -size;
}

class switch_sequences {
 public:
  explicit switch_sequences(whole_range switches) : switches_(switches) {}

  [[nodiscard]] integer ways(const_row_span left) const {
    if (std::reduce(left.begin(), left.end()) == 0) return switches_.has(0) ? 1 : 0;
    const std::vector<integer> by_key = shares(left);
    return std::reduce(by_key.begin(), by_key.end()) / factorial_product(left);
  }

  /// As if the entries of a key all differed.
  [[nodiscard]] std::vector<integer> shares(const_row_span left) const {
    std::vector<integer> by_key(left.size());
    std::map<std::uint32_t, gluings> by_size;
    for (std::uint32_t key = 0; key < left.size(); ++key) {
      if (left[key] == 0) continue;
      const auto [known, is_new] = by_size.try_emplace(left[key], gluings{1});
      for (std::uint32_t each = 0; is_new && each < left.size(); ++each) {
        checkpoint();
        known->second = glued_with(known->second, left[each], each == key);
      }
      by_key[key] = rows_of(known->second, after(key));
    }
    return by_key;
  }

  void take(std::uint32_t key) {
    switches_ = after(key);
    last_ = key;
  }

 private:
  [[nodiscard]] whole_range after(std::uint32_t key) const {
    return switches_.less(last_ == symbol_keys::none || last_ == key ? 0 : 1);
  }

  static integer rows_of(const gluings& by_blocks, whole_range switches) {
    const auto entries = static_cast<std::int64_t>(by_blocks.size() - 1);
    integer rows;
    integer orders = 1;
    for (std::int64_t blocks = 1; blocks <= entries && !switches.is_empty(); orders *= blocks++) {
      const integer weight = weight_up_to(entries - blocks, entries - 1 - switches.least) -
                             weight_up_to(entries - blocks, entries - 2 - switches.most);
      rows += by_blocks[static_cast<std::size_t>(blocks)] * orders * weight;
    }
    return rows;
  }

  whole_range switches_;
  std::uint32_t last_ = symbol_keys::none;
};

}  // namespace

std::shared_ptr<const numbering> count_switches(counting_job& job) {
  const rule_data* rule = lone_rule_on_keys(job.rules, switches_rule);
  const std::uint64_t width = job.rules.space().width;
  if (rule == nullptr || width == 0 || width > tuning::most_factorial_items) return nullptr;
  const std::vector<std::uint32_t> copies = copies_by_key(job.rules.space(), rule->key_of);
  const std::uint64_t sizes = std::min<std::uint64_t>(copies.size(), std::ranges::max(copies));
  job.limit.work(sizes * width * width * width * (1 + (width / 100)));
  return number_by_keys(job, *rule, switch_sequences(job.rules.range_of(switches_rule)));
}

}  // namespace permdex::detail
