find_package(benchmark REQUIRED)
find_library(PARI_LIBRARY pari REQUIRED)

# Only the baselines are tuned to this machine. permdex and its callers are built as users get them.
add_library(baselines STATIC baselines.cpp loop_baselines.cpp pari_baseline.cpp)
target_compile_options(baselines PRIVATE -O3 -march=native)
# g++ 12 wrongly finds an overflow in std::next_permutation of a fixed width.
target_compile_options(baselines PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overflow>)
target_link_libraries(baselines PRIVATE permdex::permdex ${PARI_LIBRARY})

add_executable(side_by_side side_by_side.cpp walking.cpp jumping.cpp loops.cpp spaces.cpp
                            past_a_word.cpp columns.cpp)
target_link_libraries(side_by_side PRIVATE permdex_internal baselines benchmark::benchmark)

add_executable(huge_index huge_index.cpp)
target_link_libraries(huge_index PRIVATE permdex::permdex permdex::gmp)

add_executable(large_space large_space.cpp)
target_link_libraries(large_space PRIVATE permdex::permdex)

add_executable(large_groups large_groups.cpp)
target_link_libraries(large_groups PRIVATE permdex::permdex)

add_executable(banned_count banned_count.cpp)
target_link_libraries(banned_count PRIVATE permdex::permdex baselines)

add_executable(uniformity uniformity.cpp)
target_link_libraries(uniformity PRIVATE permdex_internal)

add_executable(short_walks short_walks.cpp)
target_link_libraries(short_walks PRIVATE permdex::permdex)

include(../cmake/cuda-program.cmake)
add_cuda_program(device_tours)

add_executable(empty_program empty_program.cpp)

# scripts/beside-release builds its own, for two releases. This one is for the linter.
add_executable(cold_job EXCLUDE_FROM_ALL cold_job.cpp)
target_include_directories(cold_job PRIVATE ../tests)
target_link_libraries(cold_job PRIVATE permdex::permdex)
