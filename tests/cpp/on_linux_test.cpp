// What only Linux can be asked.

#include <sched.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <mutex>
#include <set>
#include <thread>

#include "support.hpp"
#include "system/library.hpp"

namespace permdex::test {
namespace {

TEST(on_linux, the_default_is_the_cores_that_may_be_used) {
  std::set<std::thread::id> threads;
  std::mutex mutex;
  std::thread([&] {
    cpu_set_t one{};
    CPU_SET(sched_getcpu(), &one);
    ASSERT_EQ(sched_setaffinity(0, sizeof one, &one), 0);
    parallel_for_each(space::permutations(8), [&](auto) {
      std::this_thread::yield();
      const std::lock_guard lock(mutex);
      threads.insert(std::this_thread::get_id());
    });
  }).join();
  EXPECT_EQ(threads.size(), 1);
}

TEST(on_linux, the_memory_limits_of_nested_control_groups_are_found) {
  const std::filesystem::path root = testing::TempDir() + "groups" + std::to_string(getpid());
  const auto limit_with = [&](const std::string& name, const std::string& text) {
    std::filesystem::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text;
    return system::control_group_bytes(root);
  };
  limit_with("proc/self/cgroup", "4:cpu,memory:/slurm/job\n3:cpuset:/other\n0::/job/step/task\n");
  limit_with("sys/fs/cgroup/other/memory.max", "1\n");
  EXPECT_EQ(limit_with("sys/fs/cgroup/job/step/task/memory.max", "max\n"), UINT64_MAX);
  EXPECT_EQ(limit_with("sys/fs/cgroup/job/memory.max", "3000\n"), 3'000);
  EXPECT_EQ(limit_with("sys/fs/cgroup/memory/slurm/memory.limit_in_bytes", "2000\n"), 2'000);
  EXPECT_EQ(limit_with("sys/fs/cgroup/memory.max", "1000\n"), 1'000);
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace permdex::test
