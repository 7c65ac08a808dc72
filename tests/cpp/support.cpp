#include "support.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <map>
#include <numeric>
#include <sstream>

#include "random/draws.hpp"
#include "space/selection.hpp"

namespace permdex::test {
namespace {

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text + separator);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

rule exclusion(const row& pairs) {
  std::map<std::uint32_t, row> of_place;
  for (std::size_t i = 0; i < pairs.size(); i += 2) of_place[pairs[i]].push_back(pairs[i + 1]);
  std::vector<rule::place_holds> places;
  places.reserve(of_place.size());
  for (const auto& [place, xs] : of_place) places.push_back({place, xs});
  return rule::exclude(places);
}

}  // namespace

row parse_row(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::uint32_t>(stream), {}};
}

rows parse_rows(const std::string& text) {
  rows parsed;
  std::ranges::transform(split(text, ';'), std::back_inserter(parsed), parse_row);
  return parsed;
}

row identity(std::size_t n) {
  row entries(n);
  std::iota(entries.begin(), entries.end(), 0U);
  return entries;
}

std::vector<std::vector<std::string>> read_table(const std::string& name) {
  std::ifstream file(std::string(PERMDEX_TEST_DATA) + "/" + name);
  std::vector<std::vector<std::string>> table;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) table.push_back(split(line, '\t'));
  return table;
}

std::uint64_t mixes_asked(std::uint64_t usual) {
  const char* asked = std::getenv("PERMDEX_TEST_MIXES");
  return asked == nullptr ? usual : std::stoull(asked);
}

rule parse_rule(const std::string& text, bool has_range) {
  if (const std::size_t in = text.find(" in "); in != std::string::npos)
    return parse_rule(text.substr(0, in), has_range).in(parse_row(text.substr(in + 4)));
  if (const std::size_t by = text.find(" by "); by != std::string::npos) {
    const std::string head = text.substr(0, by);
    const std::map<std::string, rule> of_each_key{
        {"together", rule::together()}, {"displace", rule::displace()}, {"blocks", rule::blocks()}};
    const auto found = of_each_key.find(head.substr(head.find_first_not_of(' ')));
    return (found == of_each_key.end() ? parse_rule(head, has_range) : found->second)
        .by(parse_row(text.substr(by + 4)));
  }
  std::istringstream stream(text);
  std::string name;
  int place = 0;
  stream >> name;
  if (name == "pin" || name == "allow" || name == "forbid") stream >> place;
  const row xs{std::istream_iterator<std::uint32_t>(stream), {}};
  const auto by_sum = [&] {
    return rule::machine(
        0,
        [m = xs[0]](std::uint64_t sum, std::size_t at, std::uint32_t entry) {
          return (sum + (at * entry)) % m;
        },
        [](std::uint64_t sum) { return sum == 0; });
  };
  const auto from = [&](int first) { return row(xs.begin() + first, xs.end()); };
  const auto middle = xs.begin() + (std::ssize(xs) / 2);
  const row front(xs.begin(), middle);
  const row back(middle, xs.end());
  const auto range = [&] {
    return has_range ? bounds{.at_least = xs[0], .at_most = xs[1]} : bounds{};
  };
  const std::map<std::string, std::function<rule()>> makers{
      {"max_run",
       [&] { return xs.size() == 1 ? rule::max_run(xs[0]) : rule::max_run(xs[0], from(1)); }},
      {"min_gap",
       [&] { return xs.size() == 1 ? rule::min_gap(xs[0]) : rule::min_gap(xs[0], from(1)); }},
      {"count",
       [&] { return xs.size() == 2 ? rule::count(range()) : rule::count(range(), from(2)); }},
      {"sum", [&] { return xs.size() == 2 ? rule::sum(range()) : rule::sum(range(), from(2)); }},
      {"cycles", [&] { return rule::cycles(range()); }},
      {"cycle_lengths", [&] { return rule::cycle_lengths(range()); }},
      {"swaps", [&] { return rule::swaps(range()); }},
      {"inversions", [&] { return rule::inversions(range()); }},
      {"changes", [&] { return rule::changes(range()); }},
      {"switches", [&] { return rule::switches(range()); }},
      {"transitions",
       [&] {
         return rule::transitions(range(), row(xs.begin() + 2, middle + 1),
                                  row(middle + 1, xs.end()));
       }},
      {"balanced_transitions", [&] { return rule::balanced_transitions(xs[0] == 1); }},
      {"same_transitions", [&] { return rule::same_transitions(xs[0]); }},
      {"exclude", [&] { return exclusion(xs); }},
      {"no_run", [&] { return rule::no_run(xs); }},
      {"before_sets", [&] { return rule::before_sets({front, back}); }},
      {"apart_sets", [&] { return rule::apart_sets(front, back); }},
      {"pin", [&] { return rule::pin(place, xs[0]); }},
      {"allow", [&] { return rule::allow(place, xs); }},
      {"forbid", [&] { return rule::forbid(place, xs); }},
      {"avoid", [&] { return rule::avoid(xs); }},
      {"displace", [&] { return rule::displace(xs); }},
      {"blocks", [&] { return rule::blocks(xs); }},
      {"before", [&] { return rule::before(xs); }},
      {"together", [&] { return rule::together(xs); }},
      {"run", [&] { return rule::run(xs); }},
      {"apart", [&] { return rule::apart(xs[0], xs[1]); }},
      {"no_equal_neighbours", rule::no_equal_neighbours},
      {"include", [&] { return rule::include(xs); }},
      {"even", rule::even},
      {"odd", rule::odd},
      {"no_mirrors", rule::no_mirrors},
      {"machine", by_sum}};
  return makers.at(name)();
}

space make_space(const std::string& kind, const std::string& size, const integer& k) {
  if (const std::vector<std::string> parts = split(kind, ';'); parts.size() > 1) {
    std::vector<rule> rules;
    std::transform(parts.begin() + 1, parts.end(), std::back_inserter(rules),
                   [](const std::string& each) { return parse_rule(each); });
    return make_space(parts[0], size, k).where(rules);
  }
  if (kind == "derangements") return space::derangements(integer(size), k);
  if (kind == "circular") return space::circular(integer(size));
  std::string spaced = size;
  std::ranges::replace(spaced, ',', ' ');
  if (kind == "distinct") return space::distinct(parse_row(spaced), k);
  if (kind == "product") return space::product(parse_row(spaced));
  if (kind == "combinations distinct") return space::distinct_combinations(parse_row(spaced), k);
  if (kind == "with-replacement") return space::permutations_with_replacement(integer(size), k);
  if (kind == "combinations") return space::combinations(integer(size), k);
  if (kind == "combinations with-replacement")
    return space::combinations_with_replacement(integer(size), k);
  return space::permutations(integer(size), k, parse_order(kind));
}

space prepared(const space& of) {
  of.prepare();
  return of;
}

bool hold(const space& of, detail::rung at) {
  const detail::ladder* rungs = ladder_of(of);
  if (rungs == nullptr) return at == detail::rung::method;
  const bool is_built = rungs->build(at);
  rungs->stop_climbing();
  return is_built;
}

rows list(const space& of) {
  rows all;
  for_each(
      of, [&](std::span<const std::uint32_t> each) { all.emplace_back(each.begin(), each.end()); });
  return all;
}

std::vector<named_space> every_kind(std::uint32_t n, const std::vector<std::uint32_t>& widths) {
  std::vector<named_space> spaces;
  const auto add = [&](std::string_view kind, const space& value) {
    spaces.push_back(
        {std::string(kind) + " " + std::to_string(value.width()) + " of " + std::to_string(n),
         value});
  };
  row pairs(n / 2, 2);
  pairs.push_back(n % 2);
  for (const std::uint32_t k : widths) {
    for (const order which : all_orders()) {
      const bool any_k = which == order::lexicographic || which == order::swap_remove;
      if (k == n || any_k) add(order_name(which), space::permutations(n, k, which));
    }
    add("two symbols", space::distinct({n / 2, n - (n / 2)}, k));
    add("three symbols", space::distinct({n / 4, n - (n / 4) - (n / 3), n / 3}, k));
    add("pairs", space::distinct(pairs, k));
    if (k != n) add("derangements", space::derangements(n, k));
    add("combinations", space::combinations(n, k));
    add("combinations with replacement", space::combinations_with_replacement(n, k));
    add("combinations of pairs", space::distinct_combinations(pairs, k));
    // Small lists, so that the counts are like those of the others.
    add("with replacement", space::permutations_with_replacement((n + 2) / 3, k));
    row sizes(k);
    for (std::uint32_t place = 0; place < k; ++place)
      sizes[place] = place == 1 ? n : 1 + (place % 3);
    add("product", space::product(sizes));
  }
  add("derangements", space::derangements(n));
  add("circular", space::circular(n));
  return spaces;
}

integer any_index(const integer& count, generator& source) {
  return detail::draw_below(detail::word_source(source), count);
}

std::vector<std::string> each_instruction_set::names() {
  std::vector<std::string> all;
  for (const auto& set : detail::kernels::available()) all.emplace_back(set.name);
  return all;
}

void each_instruction_set::SetUp() {
  for (const auto& set : detail::kernels::available()) {
    if (set.name == GetParam()) detail::kernels::chosen = &set;
  }
  ASSERT_EQ(detail::kernels::active().name, GetParam());
}

void each_instruction_set::TearDown() {
  detail::kernels::chosen = nullptr;
}

}  // namespace permdex::test
