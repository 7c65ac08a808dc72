// What only Linux can be asked.

#include <sched.h>

#include <mutex>
#include <set>
#include <thread>

#include "support.hpp"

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

}  // namespace
}  // namespace permdex::test
