#include "base/watch.hpp"

#include <utility>

namespace permdex::detail {
namespace {
thread_local watcher* innermost_watcher = nullptr;
}  // namespace

watcher::watcher(std::function<void(const work_report&)> look)
    : look_(std::move(look)), outer_(std::exchange(innermost_watcher, this)) {}

watcher::~watcher() {
  innermost_watcher = outer_;
}

bool is_watched() {
  return innermost_watcher != nullptr;
}

void checkpoint(const work_report& report) {
  if (innermost_watcher != nullptr) innermost_watcher->look_(report);
}

}  // namespace permdex::detail
