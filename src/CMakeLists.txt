file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(permdex_objects OBJECT ${sources} ${system_library_sources})
target_include_directories(permdex_objects PRIVATE ${PROJECT_SOURCE_DIR}/include ${CMAKE_CURRENT_SOURCE_DIR}
                                                   ${PROJECT_SOURCE_DIR})
target_include_directories(permdex_objects SYSTEM PRIVATE ${HWY_INCLUDE_DIR})
target_link_libraries(permdex_objects PRIVATE Threads::Threads permdex::gmp)
# Without the second, position-independent code would call its own functions rather than inline them.
set_target_properties(permdex_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(permdex_objects PRIVATE -fno-semantic-interposition)

function(permdex_add_library name type)
  add_library(${name} ${type} $<TARGET_OBJECTS:permdex_objects>)
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${name} PUBLIC Threads::Threads PRIVATE permdex::gmp ${system_library_links})
endfunction()

# The program, the binding and the tests also see the private headers, and so link to all of it.
add_library(permdex_internal INTERFACE)
target_include_directories(permdex_internal INTERFACE ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR})
if(BUILD_SHARED_LIBS AND system_has_shared_library)
  set_target_properties(permdex_objects PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_compile_definitions(permdex_objects PRIVATE PERMDEX_BUILDING_SHARED)
  permdex_add_library(permdex SHARED)
  target_link_options(permdex PRIVATE ${system_shared_options})
  permdex_add_library(permdex_whole STATIC)
  target_link_libraries(permdex_internal INTERFACE permdex_whole)
else()
  permdex_add_library(permdex STATIC)
  target_link_libraries(permdex_internal INTERFACE permdex)
endif()
set_target_properties(permdex PROPERTIES VERSION ${PROJECT_VERSION})
add_library(permdex::permdex ALIAS permdex)

# On Intel CPUs from Skylake to Comet Lake, a loop is slower if a jump crosses a 32-byte line.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-Wa,-mbranches-within-32B-boundaries PERMDEX_CAN_ALIGN_JUMPS)
if(PERMDEX_CAN_ALIGN_JUMPS)
  target_compile_options(permdex_objects PRIVATE -Wa,-mbranches-within-32B-boundaries)
endif()

# A few large units compile several times quicker than many small ones. All that a plain space runs
# through is one, so that it can be inlined. Highway's file includes itself, so it is apart.
option(PERMDEX_UNITY_BUILD "Compile the sources of each target as a few units" ON)
set_target_properties(permdex_objects PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  if(source MATCHES "/src/counting/(bans|cycles|distances|keys|bundles|runs|sums|tasks|transitions)/|/src/(local_search|uncounted|rounds)/")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP methods)
  elseif(source MATCHES "/src/best/")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP best)
  elseif(source MATCHES "/src/(automaton|diagram|rules|counting)/")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP rules)
  elseif(NOT source MATCHES "/src/kernels/vector.cpp")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP spaces)
  endif()
endforeach()
