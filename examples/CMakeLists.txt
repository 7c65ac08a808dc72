# Each example runs as a test, which passes if it prints the given text.
function(add_example name expected)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE permdex::permdex)
  add_test(NAME example_${name} COMMAND ${ARGN} ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${name}>)
  set_tests_properties(example_${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

add_example(permutation_test "p = 1970 / 184756")
add_example(eight_puzzle "181440 states, the farthest 31 moves away")
add_example(card_deck "29 bytes, restored exactly")
add_example(column_visitor "^913234 of 479001600 pairings")
# The walk is only quick if the visitor is vector code.
target_compile_options(column_visitor PRIVATE -O3)
set(shortest_tour "shortest tour: 3722 km")
add_example(travelling_salesman "${shortest_tour}")

include(../cmake/cuda-program.cmake)
# Half a billion tours take minutes under a sanitizer or an emulator.
if(NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  add_cuda_program(best_tour)
  add_test(NAME example_best_tour COMMAND best_tour)
  set_tests_properties(example_best_tour PROPERTIES PASS_REGULAR_EXPRESSION "best tour: 3149 km")
endif()

set(MPI_CXX_SKIP_MPICXX ON)
if(NOT CMAKE_CROSSCOMPILING)
  find_package(MPI QUIET COMPONENTS CXX)
endif()
# Open MPI is not built with the sanitizers, and leaks by design.
if(MPI_CXX_FOUND AND NOT CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  # Shared memory and loopback only, so that the test needs no network.
  add_example(travelling_salesman_mpi "2 ranks, ${shortest_tour}" mpirun -n 2 --oversubscribe
              --allow-run-as-root --mca btl self,vader --mca oob_tcp_if_include lo)
  target_link_libraries(travelling_salesman_mpi PRIVATE MPI::MPI_CXX)
endif()
