// Does one of the jobs of groups or rounds, as large_space does for the other spaces. The time of
// rounds is the second longest of ten seeds.

#include <algorithm>
#include <iostream>
#include <string>

#include "../tests/sized_groups.hpp"
#include "process.hpp"

namespace {

int report(const std::string& name, double taken, double target, bool works) {
  std::cout << name << '\t' << taken << '\t' << peak_bytes() << '\t' << target << '\n';
  return works ? 0 : 1;
}

int time_rounds(const sized::round_job& job) {
  std::vector<double> times;
  bool works = true;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    std::vector<sized::numbers> rounds;
    try {
      times.push_back(seconds([&] { rounds = job.run(seed); }));
      works = works && job.is_right(rounds);
    } catch (const std::length_error&) {
      times.push_back(1e9);
    }
  }
  std::ranges::sort(times);
  return report(job.name, times[8], job.target_seconds, works);
}

}  // namespace

int main(int argc,
         char** argv) {  // NOLINT(bugprone-exception-escape): a failure should end the run
  const std::vector<sized::example> groups = sized::group_jobs();
  const std::vector<sized::round_job> rounds = sized::round_jobs();
  if (argc != 2) {
    std::cout << groups.size() + rounds.size() << '\n';
    return 0;
  }
  const std::size_t which = std::stoul(argv[1]);
  if (which >= groups.size()) return time_rounds(rounds.at(which - groups.size()));
  bool works = false;
  const double taken = seconds([&] { works = groups[which].works(); });
  return report(groups[which].name, taken, groups[which].target_seconds, works);
}
