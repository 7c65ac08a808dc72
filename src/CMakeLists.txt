file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(permdex ${sources})
add_library(permdex::permdex ALIAS permdex)
target_compile_features(permdex PUBLIC cxx_std_20)
target_include_directories(
  permdex
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(permdex PUBLIC Threads::Threads PRIVATE permdex::gmp)
target_include_directories(permdex SYSTEM PRIVATE ${HWY_INCLUDE_DIR})
# Without the second, position-independent code would call its own functions rather than inline them.
set_target_properties(permdex PROPERTIES POSITION_INDEPENDENT_CODE ON VERSION ${PROJECT_VERSION})
target_compile_options(permdex PRIVATE -fno-semantic-interposition)

# On Intel CPUs from Skylake to Comet Lake, a loop is slower if a jump crosses a 32-byte line.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-Wa,-mbranches-within-32B-boundaries PERMDEX_CAN_ALIGN_JUMPS)
if(PERMDEX_CAN_ALIGN_JUMPS)
  target_compile_options(permdex PRIVATE -Wa,-mbranches-within-32B-boundaries)
endif()

# A few large units compile several times quicker than many small ones. All that a plain space runs
# through is one, so that it can be inlined. Highway's file includes itself, so it is apart.
option(PERMDEX_UNITY_BUILD "Compile the sources of each target as a few units" ON)
set_target_properties(permdex PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  if(source MATCHES "/src/counting/counters/|/src/uncounted/")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP counters)
  elseif(source MATCHES "/src/(graph|rules|counting)/")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP rules)
  elseif(NOT source MATCHES "/src/kernels/vector.cpp")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP spaces)
  endif()
endforeach()

# For the program, the binding and the tests, which also see the private headers.
add_library(permdex_internal INTERFACE)
target_include_directories(permdex_internal INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(permdex_internal INTERFACE permdex)
