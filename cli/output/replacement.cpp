#include "output/replacement.hpp"

#include <utility>

namespace permdex::cli {
namespace {

constexpr const char* part_suffix = ".permdex-part";

}  // namespace

replacement::replacement(const std::string& path, system::file old)
    : path_(system::real_path(path)), part_(path_ + part_suffix), old_(old) {}

bool replacement::is_under_way(const std::string& path) {
  return system::facts_of(system::real_path(path) + part_suffix).is == system::file_facts::regular;
}

system::file replacement::start() {
  system::remove_file(part_);
  const system::file made = old_.create_alike(part_);
  is_ours_ = true;
  return made;
}

system::file replacement::resume() const {
  return system::file::open(part_, system::file::access::read_and_write);
}

void replacement::complete() {
  old_.close();
  system::replace_file(path_, part_);
  is_ours_ = false;
}

void replacement::discard() {
  if (std::exchange(is_ours_, false)) system::remove_file(part_);
}

}  // namespace permdex::cli
