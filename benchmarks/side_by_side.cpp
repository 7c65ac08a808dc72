// Times both sides of every comparison in one run. report.py turns the output into tables.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <memory>

#include "comparison.hpp"
#include "kernels/kernels.hpp"

namespace {

namespace kernels = permdex::detail::kernels;

/// Names are fields with | between them. Each run first picks its kernels and passes `check`.
void add_timed(const std::string& name, const kernels::kernel_set& set, std::uint64_t rows,
               double target, const std::function<void()>& run,
               const std::function<bool()>& check) {
  const auto timed = [=, &set](benchmark::State& state) {
    kernels::chosen = &set;
    if (!check()) state.SkipWithError("the two sides disagree");
    // The best single run: on a shared machine a mean measures the neighbours too.
    auto best = std::chrono::duration<double>::max();
    while (state.KeepRunning()) {
      const auto start = std::chrono::steady_clock::now();
      run();
      benchmark::ClobberMemory();
      best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
    }
    state.counters["seconds"] = best.count();
    state.counters["rows"] = static_cast<double>(rows);
    state.counters["target"] = target;
  };
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns what is registered
  benchmark::RegisterBenchmark(name.c_str(), timed)->UseRealTime();
}

}  // namespace

void add_comparison(const comparison& both) {
  const std::string name = both.job + "|" + both.beside + "|";
  const auto sets = kernels::available();
  add_timed(name + "baseline", sets[0], both.rows, both.target, both.theirs, [] { return true; });
  for (const kernels::kernel_set& set : sets) {
    if (&set != sets.data() && set.name != "avx2" && set.name != "plain") continue;
    const auto check = [both, agreed = std::make_shared<bool>()] {
      if (*agreed) return true;
      both.ours();
      both.theirs();
      return *agreed = both.agree();
    };
    add_timed(name + std::string(set.name), set, both.rows, both.target, both.ours, check);
  }
}

void add_size(const std::string& job, std::uint32_t n, std::uint64_t rows,
              const std::function<void()>& run) {
  add_timed("size|" + job + "|" + std::to_string(n), kernels::available()[0], rows, 0, run,
            [] { return true; });
}

void add_cell(const std::string& space, const std::string& operation, std::uint64_t rows,
              const std::function<void()>& run, const std::function<bool()>& check,
              const std::string& table) {
  add_timed(table + "|" + space + "|" + operation, kernels::available()[0], rows, 0, run,
            [=, passed = std::make_shared<bool>()] {
              // A space builds its tables after some use, and it is those that are timed.
              const auto start = std::chrono::steady_clock::now();
              while (!*passed &&
                     std::chrono::steady_clock::now() - start < std::chrono::milliseconds(100))
                run();
              return *passed = *passed || check();
            });
}

void compare_sums(const std::string& job, const std::string& beside, double target,
                  std::uint64_t rows, const checksum& ours, const checksum& theirs) {
  const auto sums = std::make_shared<std::array<std::uint64_t, 2>>();
  add_comparison({job, beside, target, rows, [=] { (*sums)[0] = ours(); },
                  [=] { (*sums)[1] = theirs(); }, [=] { return (*sums)[0] == (*sums)[1]; }});
}

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  // Setting up is slow, so only the table that is asked for is.
  const std::string filter = benchmark::GetBenchmarkFilter();
  benchmark::AddCustomContext("instruction_set", std::string(kernels::available()[0].name));
  if (filter.starts_with("^wide")) {
    add_spaces_past_a_word();
  } else if (filter.find("in fours") != std::string::npos) {
    add_groups();
  } else if (filter.starts_with("^cell")) {
    add_everyday_spaces();
  } else {
    add_walking();
    add_columns();
    add_jumping();
    add_loops();
  }
  benchmark::RunSpecifiedBenchmarks();
}
