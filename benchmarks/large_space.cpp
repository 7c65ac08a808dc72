// Makes one of the large spaces, counts it, and ranks a row back from the middle.
// Usage: large_space [NUMBER]. Prints its name, the seconds and the peak memory in bytes; with no
// number, how many spaces there are.

#include <iostream>
#include <string>

#include "../tests/sized_spaces.hpp"
#include "process.hpp"

int main(int argc, char** argv) {
  const std::vector<sized::example> all = sized::examples();
  if (argc != 2) {
    std::cout << all.size() << '\n';
    return 0;
  }
  const sized::example& chosen = all.at(std::stoul(argv[1]));
  permdex::integer count;
  bool comes_back = false;
  const double taken = seconds([&] {
    const permdex::space rows = chosen.make();
    count = rows.count();
    comes_back = rows.rank(rows.unrank(count / 2)) == count / 2;
  });
  std::cout << chosen.name << '\t' << taken << '\t' << peak_bytes() << '\n';
  return comes_back && (!chosen.count || count == chosen.count()) ? 0 : 1;
}
