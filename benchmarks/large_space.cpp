// Does the task of one of the large spaces.
// Usage: large_space [NUMBER]. Prints its name, the seconds, the peak memory in bytes and the
// target in seconds; with no number, how many spaces there are.

#include <iostream>
#include <string>

#include "../tests/sized_whole_rows.hpp"
#include "process.hpp"

int main(int argc, char** argv) {
  const std::vector<sized::example> all = sized::examples();
  if (argc != 2) {
    std::cout << all.size() << '\n';
    return 0;
  }
  const sized::example& chosen = all.at(std::stoul(argv[1]));
  bool works = false;
  const double taken = seconds([&] { works = chosen.works(); });
  std::cout << chosen.name << '\t' << taken << '\t' << peak_bytes() << '\t' << chosen.target_seconds
            << '\n';
  return works ? 0 : 1;
}
