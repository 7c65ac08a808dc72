"""The header for kernels, under nvcc. Where there is no GPU, the programs run on the CPU."""

import re
import shutil

import pytest

from support import ROOT, shell

pytestmark = pytest.mark.skipif(not shutil.which("nvcc"), reason="there is no nvcc")
NVCC = f"nvcc -O3 -I{ROOT}/include -Xptxas -v --Werror all-warnings"

# The visitor looks up a place that the compiler cannot know, which would put an array in memory.
KERNEL = """
#include <array>
#include <permdex/device.hpp>
template <std::size_t N, std::size_t K>
__global__ void use(std::uint64_t* data) {
  using rows = permdex::device::permutations<N, K>;
  auto row = rows::unrank(data[0]);
  data[1] = rows::next(row) ? rows::rank(row) : rows::count;
  rows::for_each(data[2], data[3], [&](const auto& each) { data[4] += each[each[0] % K]; });
}
std::uint64_t on_host(std::array<int, 4> row) {
  using rows = permdex::device::permutations<4>;
  rows::for_each(0, 9, [&](const auto& each) { row[0] = each[0]; });
  return rows::next(row) ? rows::rank(row) : 0;
}
"""


def local_bytes(command, folder):
    return [
        *map(
            int, re.findall(r"(\d+) bytes (?:stack frame|spill)", shell(f"{command} 2>&1", folder))
        )
    ]


def test_rows_of_up_to_16_items_need_no_local_memory(tmp_path):
    sizes = [*((n, n) for n in range(1, 17)), (16, 5), (12, 11)]
    made = "".join(f"template __global__ void use<{n}, {k}>(std::uint64_t*);\n" for n, k in sizes)
    (tmp_path / "small.cu").write_text(KERNEL + made)
    assert local_bytes(f"{NVCC} -c small.cu", tmp_path) == [0] * 3 * len(sizes)
    (tmp_path / "large.cu").write_text(KERNEL + made.splitlines()[0].replace("1, 1", "20, 20"))
    assert local_bytes(f"{NVCC} -c large.cu", tmp_path)[0] > 0


@pytest.mark.parametrize(
    ("source", "printed"),
    [("examples/best_tour.cu", "best tour: 3149 km"), ("benchmarks/device_tours.cu", "PU\t1")],
)
def test_the_programs_compile_and_run(source, printed, tmp_path):
    assert set(local_bytes(f"{NVCC} {ROOT}/{source}", tmp_path)) == {0}
    assert printed in shell("./a.out once", tmp_path)


HOST_ONLY = """
#include <array>
#include <permdex/device.hpp>
using rows = permdex::device::permutations<4>;
struct visitor { void operator()(const rows::row_type&) const {} };
__global__ void use(std::uint64_t* data, std::array<int, 4> row) { %s; }
int main() {}
"""


@pytest.mark.parametrize(
    "call",
    ["*data = rows::rank(row)", "*data = rows::next(row)", "rows::for_each(0, 9, visitor{})"],
)
def test_a_kernel_that_calls_the_host_does_not_build(call, tmp_path):
    (tmp_path / "host.cu").write_text(HOST_ONLY % call)
    assert "only_for_the_host" in shell(f"! nvcc -I{ROOT}/include host.cu 2>&1", tmp_path)
