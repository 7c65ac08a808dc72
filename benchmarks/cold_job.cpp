// One job on one new space, with the time so far after each of many lengths. It uses only what
// release 1.1.0 has, so that it can be built against that too.
//
// With no arguments it lists the jobs. With a job's number, it runs that.

#include <chrono>
#include <iostream>
#include <numeric>
#include <span>

#include "sized_spaces.hpp"

namespace {

using permdex::integer;
using permdex::rule;
using permdex::space;

std::vector<sized::example> spaces() {
  using sized::each;
  const auto all = [](std::uint32_t n, const std::vector<rule>& rules) {
    return [=] { return space::permutations(n).where(rules); };
  };
  const auto ring = [](std::uint32_t n, std::uint32_t bans) {
    return each(n, [=](auto i) {
      return rule::forbid(i, sized::table(bans, [=](auto step) { return (i + step) % n; }));
    });
  };
  const auto group = [](auto i) {
    return rule::together(sized::table(5, [=](auto at) { return i + (5 * at); }));
  };
  const auto household = [](auto i) {
    return rule::displace(sized::table(10, [=](auto at) { return i + (4 * at); }));
  };
  const auto tree = [](auto i) { return rule::before({i + 1, i / 3}); };
  std::vector<sized::example> found{
      {"24 items, two pins", all(24, {rule::pin(3, 5), rule::pin(20, 11)})},
      {"26 items, three rules",
       all(26, {rule::pin(0, 7), rule::run({2, 3}), rule::before({10, 20})})},
      {"derangements of 28", [] { return space::derangements(28); }},
      {"derangements, 24 of 40", [] { return space::derangements(40, 24); }},
      {"multiset of 12 x 4", [] { return space::distinct(sized::numbers(12, 4)); }},
      {"multiset of 45 + 55", [] { return space::distinct({45, 55}); }},
      {"30 of a multiset", [] { return space::distinct(sized::numbers(8, 5), 30); }},
      {"even rows of 25", all(25, {rule::even()})},
      {"tours of 25", [] { return space::circular(25).where({rule::no_mirrors()}); }},
      {"combinations, 40 of 100", [] { return space::combinations(100, 40); }},
      {"36 items in 3 blocks",
       all(36, {rule::blocks(sized::table(36, [](auto i) { return i % 3; }))})},
      {"25 items in 5 groups", all(25, each(5, group))},
      {"40 people in 4 households", all(40, each(4, household))},
      {"a tree of 22 tasks", all(22, each(21, tree))},
      {"a ring of 20, two bans", all(20, ring(20, 2))},
      {"a ring of 16, three bans", all(16, ring(16, 3))},
      {"12 of 100, two apart",
       [] { return space::permutations(100, 12).where({rule::apart(1, 2)}); }},
      {"24 of 94 with replacement, one included",
       [] { return space::permutations_with_replacement(94, 24).where({rule::include({3})}); }}};
  for (const auto& more : {sized::everyday(), sized::graphs()})
    found.insert(found.end(), more.begin(), more.end());
  // Its count alone takes ten seconds.
  std::erase_if(found, [](const sized::example& kind) { return kind.name.starts_with("1,000"); });
  return found;
}

/// Does more of a job each time, and keeps a sum of all that it has seen.
class worker {
 public:
  worker(const space& rows, std::span<std::uint8_t> buffer)
      : rows_(rows),
        buffer_(buffer),
        next_(rows_.count() / 3),
        stride_((rows_.count() * 618'033'988'749 / 1'000'000'000'000) + 1) {}

  [[nodiscard]] std::uint64_t sum() const { return sum_; }

  void walk(std::uint64_t count) { read(rows_, count); }
  void walk_back(std::uint64_t count) { read(rows_.reversed(), count); }
  void jump(std::uint64_t count) {
    for (; count > 0; --count) {
      next_ = (next_ + stride_) % rows_.count();
      rows_.unrank(next_, first_row());
      note(first_row());
    }
  }
  void jump_and_rank(std::uint64_t count) {
    for (; count > 0; --count) {
      jump(1);
      sum_ += rows_.rank(first_row()) == next_ ? 1 : 0;
    }
  }
  void draw(std::uint64_t count) {
    for (; count > 0; --count) {
      rows_.random(source_, first_row());
      note(first_row());
    }
  }

 private:
  std::span<std::uint8_t> first_row() { return buffer_.first(rows_.width()); }
  void note(std::span<const std::uint8_t> row) {
    sum_ = std::accumulate(row.begin(), row.end(), sum_, [](std::uint64_t sum, std::uint8_t entry) {
      return (sum * 31) + entry;
    });
  }
  void read(const space& rows, std::uint64_t count) {
    while (count > 0) {
      const std::size_t size = std::min<std::uint64_t>(count, buffer_.size() / rows.width());
      if (next_ + size > rows.count()) next_ = 0;
      const auto filled = buffer_.first(size * rows.width());
      rows.fill(next_, filled);
      note(filled.last(rows.width()));
      next_ += size;
      count -= size;
    }
  }

  space rows_;
  std::span<std::uint8_t> buffer_;
  integer next_;
  integer stride_;
  permdex::generator source_{1};
  std::uint64_t sum_ = 0;
};

struct job {
  const char* name;
  void (worker::*work)(std::uint64_t count);
  std::uint64_t shortest;
};

constexpr std::array jobs{job{"walk", &worker::walk, 100},
                          job{"walk back", &worker::walk_back, 100}, job{"jumps", &worker::jump, 1},
                          job{"jumps and ranks", &worker::jump_and_rank, 1},
                          job{"draws", &worker::draw, 1}};

/// Prints each length, the seconds since the start, and the sum so far. Returns the time that the
/// count took.
std::chrono::duration<double> run(const sized::example& kind, const job& chosen,
                                  std::chrono::duration<double> most) {
  using clock = std::chrono::steady_clock;
  std::vector<std::tuple<std::uint64_t, double, std::uint64_t>> marks;
  marks.reserve(256);
  std::vector<std::uint8_t> buffer(64'000, 1);
  const clock::time_point start = clock::now();
  worker rows(kind.make(), buffer);
  const clock::time_point counted = clock::now();
  for (std::uint64_t done = 0; clock::now() - counted < most;) {
    const std::uint64_t more = std::max(chosen.shortest, done / 4);
    (rows.*chosen.work)(more);
    done += more;
    marks.emplace_back(done, std::chrono::duration<double>(clock::now() - start).count(),
                       rows.sum());
  }
  for (const auto& [done, seconds, sum] : marks)
    std::cout << done << '\t' << seconds << '\t' << sum << '\n';
  return counted - start;
}

}  // namespace

int main(int count, char** arguments) {
  const std::vector<sized::example> kinds = spaces();
  if (count == 1) {
    for (const sized::example& kind : kinds) {
      for (const job& each : jobs) std::cout << kind.name << ": " << each.name << '\n';
    }
    return 0;
  }
  const std::size_t which = std::stoul(arguments[1]);
  const auto run_for = [&](std::chrono::microseconds most) {
    return run(kinds.at(which / jobs.size()), jobs[which % jobs.size()], most);
  };
  using namespace std::chrono_literals;
  if (run_for(60ms) > 2ms) return 0;
  // The first moments again, now that the system has loaded the code.
  for (const auto most : {2'000us, 2'000us, 100us, 100us}) run_for(most);
}
