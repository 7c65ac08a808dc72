#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

// Long jobs call checkpoint() as they go. That does nothing unless the thread has a watcher, which
// can then show progress, or throw to give the job up.
namespace permdex::detail {

/// How far a job is, if it can tell.
struct work_report {
  std::string_view doing;
  std::uint64_t done = 0;
  std::uint64_t total = 0;
};

/// Watches this thread while it lives.
class watcher {
 public:
  explicit watcher(std::function<void(const work_report&)> look);
  watcher(const watcher&) = delete;
  watcher& operator=(const watcher&) = delete;
  ~watcher();

 private:
  friend void checkpoint(const work_report& report);

  std::function<void(const work_report&)> look_;
  watcher* outer_;
};

[[nodiscard]] bool is_watched();
void checkpoint(const work_report& report = {});

/// For a loop whose turns are too quick to check each one.
inline void checkpoint_at(std::uint64_t turn) {
  constexpr std::uint64_t turns = 65'536;
  if (turn % turns == turns - 1) [[unlikely]]
    checkpoint();
}

}  // namespace permdex::detail
