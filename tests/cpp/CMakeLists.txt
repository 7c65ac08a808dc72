find_package(GTest REQUIRED)

add_library(test_support OBJECT support.cpp)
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
    add_test(NAME ${suite} COMMAND ${program} --gtest_filter=${suite}.*:*/${suite}.*)
    set_tests_properties(${suite} PROPERTIES FAIL_REGULAR_EXPRESSION "Running 0 tests")
  endforeach()
endfunction()

add_test_program(portable_tests kernels golden known_values)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

find_package(rapidcheck REQUIRED)
add_test_program(space_tests agreement brute_force integer codes random bad_input)
target_link_libraries(space_tests PRIVATE rapidcheck)
add_test_program(item_tests views calculator equal_items)
add_test_program(thread_tests parallel search)
set_tests_properties(parallel search PROPERTIES LABELS threads)

# These replace operator new and cap the address space, and a sanitizer needs both for itself.
if(NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_test_program(memory_tests allocation limits sizes)
endif()
