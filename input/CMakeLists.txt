# Text in, and items, tables and rules out. The program, the fuzzers and any other interface link to it.
find_package(nlohmann_json REQUIRED)
find_package(Iconv REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

file(GLOB input_sources CONFIGURE_DEPENDS */*.cpp)
find_package(ZLIB QUIET)
foreach(header minizip/unzip.h pugixml.hpp)
  string(REGEX MATCH "^[a-z]+" name ${header})
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${name})
  list(APPEND workbook_headers ${${name}_INCLUDE_DIR})
  list(APPEND workbook_links ${${name}_LIBRARY})
endforeach()
if(ZLIB_FOUND AND NOT "${workbook_headers};${workbook_links}" MATCHES NOTFOUND)
  list(APPEND workbook_links ZLIB::ZLIB)
  list(FILTER input_sources EXCLUDE REGEX "/workbooks/unsupported.cpp$")
else()
  message(STATUS "Leaving out .xlsx, which needs pugixml, minizip and zlib")
  set(workbook_headers "")
  set(workbook_links "")
  list(FILTER input_sources EXCLUDE REGEX "/input/workbooks/[^/]*$")
  list(APPEND input_sources workbooks/unsupported.cpp)
endif()

add_library(permdex_input STATIC ${input_sources} ${system_program_sources})
set_source_files_properties(${system_program_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(permdex_input PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(permdex_input SYSTEM PRIVATE ${UTF8PROC_INCLUDE_DIR} ${workbook_headers})
target_link_libraries(
  permdex_input
  PUBLIC permdex_internal
  PRIVATE ${system_program_links} Iconv::Iconv ${UTF8PROC_LIBRARY} nlohmann_json::nlohmann_json ${workbook_links})
