find_package(benchmark REQUIRED)
find_library(PARI_LIBRARY pari REQUIRED)

# Only the baselines are tuned to this machine. permdex and its callers are built as users get them.
add_library(baselines STATIC baselines.cpp pari_baseline.cpp)
target_compile_options(baselines PRIVATE -O3 -march=native)
target_link_libraries(baselines PRIVATE ${PARI_LIBRARY})

add_executable(side_by_side side_by_side.cpp walking.cpp jumping.cpp)
target_link_libraries(side_by_side PRIVATE permdex_internal baselines benchmark::benchmark)

set_target_properties(side_by_side PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD})

add_executable(huge_index huge_index.cpp)
target_link_libraries(huge_index PRIVATE permdex::permdex permdex::gmp)

add_executable(large_space large_space.cpp)
target_link_libraries(large_space PRIVATE permdex::permdex)
