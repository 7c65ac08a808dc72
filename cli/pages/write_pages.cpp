// Writes the man page and the completions from the table of options, into the given folder.
// The build runs it.

#include <filesystem>
#include <fstream>
#include <iostream>

#include "pages/pages.hpp"

int main(int argc, char** argv) {
  using namespace permdex::cli;
  if (argc != 2) return 2;
  for (const auto& [name, text] : {std::pair{"permdex.1", man_page()},
                                   {"permdex.bash", bash_completion()},
                                   {"_permdex", zsh_completion()}}) {
    const std::filesystem::path path = std::filesystem::path(argv[1]) / name;
    if (std::ofstream(path) << text << std::flush) continue;
    std::cerr << "cannot write " << path << '\n';
    return 1;
  }
}
