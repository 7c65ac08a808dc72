file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(permdex ${sources})
add_library(permdex::permdex ALIAS permdex)
target_compile_features(permdex PUBLIC cxx_std_20)
target_include_directories(
  permdex
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(permdex PUBLIC Threads::Threads PRIVATE permdex::gmp permdex::hwy)
# Without the second, position-independent code would call its own functions rather than inline them.
set_target_properties(permdex PROPERTIES POSITION_INDEPENDENT_CODE ON VERSION ${PROJECT_VERSION})
target_compile_options(permdex PRIVATE -fno-semantic-interposition)

# Compiling a folder at a time is several times quicker. Highway's file includes itself, so it is apart.
option(PERMDEX_UNITY_BUILD "Compile the sources in a few large units" ON)
set_target_properties(permdex PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
list(FILTER sources EXCLUDE REGEX "kernels/vector.cpp$")
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()

# For the program, the binding and the tests, which also see the private headers.
add_library(permdex_internal INTERFACE)
target_include_directories(permdex_internal INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(permdex_internal INTERFACE permdex)
