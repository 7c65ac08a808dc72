# Another C++ library or system needs GoogleTest built for it.
set(PERMDEX_GTEST_SOURCE "" CACHE PATH "GoogleTest's sources, in place of an installed copy")
if(PERMDEX_GTEST_SOURCE)
  set(BUILD_GMOCK OFF CACHE BOOL "")
  set(INSTALL_GTEST OFF CACHE BOOL "")
  add_subdirectory(${PERMDEX_GTEST_SOURCE} googletest EXCLUDE_FROM_ALL)
else()
  find_package(GTest REQUIRED)
endif()
include(GoogleTest)

add_library(test_support OBJECT support.cpp agreement.cpp)
set_target_properties(test_support PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD})
target_compile_options(test_support PRIVATE -O1)
target_link_libraries(test_support PUBLIC permdex_internal GTest::gtest_main)
target_compile_definitions(test_support PRIVATE PERMDEX_TEST_DATA="${PROJECT_SOURCE_DIR}/tests/data")

# One program from the named *_test.cpp files, and one CTest test for each file's suite.
function(add_test_program program)
  list(TRANSFORM ARGN APPEND _test.cpp OUTPUT_VARIABLE sources)
  add_executable(${program} ${sources})
  target_link_libraries(${program} PRIVATE test_support)
  set_target_properties(${program} PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
  # The library is what has to be fast; the tests had better compile quickly.
  target_compile_options(${program} PRIVATE -O1)
  foreach(suite IN LISTS ARGN)
    set(filter --gtest_filter=${suite}.*:*/${suite}.*)
    if(suite MATCHES "sizes")
      # A process for each test, since what one leaves of the heap would count against the next's cap.
      gtest_discover_tests(${program} TEST_FILTER ${suite}.* PROPERTIES LABELS slow)
      # That is content to find none.
      add_test(NAME ${suite}_are_listed COMMAND ${program} ${filter} --gtest_list_tests)
      set_tests_properties(${suite}_are_listed PROPERTIES PASS_REGULAR_EXPRESSION "${suite}\\.")
    elseif(suite STREQUAL "agreement")
      # In two halves, side by side.
      foreach(half 0 1)
        add_test(NAME ${suite}_${half} COMMAND ${program} ${filter})
        set_tests_properties(${suite}_${half} PROPERTIES ENVIRONMENT "GTEST_TOTAL_SHARDS=2;GTEST_SHARD_INDEX=${half}")
      endforeach()
    else()
      add_test(NAME ${suite} COMMAND ${program} ${filter})
    endif()
  endforeach()
  get_property(tests DIRECTORY PROPERTY TESTS)
  set_tests_properties(${tests} PROPERTIES FAIL_REGULAR_EXPRESSION "Running 0 tests")
endfunction()

add_test_program(portable_tests kernels golden known_values fixed_words by_columns ladder)
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  return()
endif()

add_test_program(space_tests agreement tabled brute_force integer codes random bad_input)
add_test_program(rule_tests rule_mixes rule_values methods new_family approximate long_draws)
add_test_program(question_tests questions whole_row shared_tails)
add_test_program(best_tests best best_mixes)
add_test_program(device_tests device)
add_test_program(group_tests groups group_mixes group_draws rounds strata)
# Its statistics take minutes under a sanitizer, and reach no code that group_mixes does not.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  set_tests_properties(group_draws PROPERTIES DISABLED ON)
endif()
add_test_program(item_tests views loops calculator equal_items)
add_test_program(thread_tests parallel search)
set_tests_properties(parallel search PROPERTIES LABELS threads)

# These replace operator new and cap the address space, and a sanitizer needs both for itself. Only
# Linux enforces the cap.
if(PERMDEX_SYSTEM STREQUAL "linux" AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_test_program(memory_tests allocation gmp_memory limits sizes rule_sizes on_linux)
  target_link_libraries(memory_tests PRIVATE permdex::gmp)
endif()
