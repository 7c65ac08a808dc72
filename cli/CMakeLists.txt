find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Iconv REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

# The parsers are a library of their own so that the fuzzers can link to them.
file(GLOB parser_sources CONFIGURE_DEPENDS input/*.cpp text/*.cpp usage/rule_forms.cpp usage/table.cpp)
add_library(permdex_parsers STATIC ${parser_sources} ${system_program_sources})
set_source_files_properties(${system_program_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(permdex_parsers PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_include_directories(permdex_parsers SYSTEM PRIVATE ${UTF8PROC_INCLUDE_DIR})
target_link_libraries(
  permdex_parsers
  PUBLIC permdex_internal
  PRIVATE ${system_program_links} Iconv::Iconv ${UTF8PROC_LIBRARY} nlohmann_json::nlohmann_json)

file(GLOB program_sources CONFIGURE_DEPENDS *.cpp commands/*.cpp output/*.cpp usage/options.cpp)
add_executable(permdex_cli ${program_sources})
target_link_libraries(permdex_cli PRIVATE permdex_parsers CLI11::CLI11)
set_target_properties(permdex_cli PROPERTIES OUTPUT_NAME permdex RUNTIME_OUTPUT_DIRECTORY
                                                                 ${PROJECT_BINARY_DIR})
set_target_properties(permdex_parsers permdex_cli PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD}
                                                             UNITY_BUILD_BATCH_SIZE 0)
# Reading options is quick at any setting, and CLI11 is slow to optimise.
set_source_files_properties(usage/options.cpp PROPERTIES COMPILE_OPTIONS -O1)

# The man page and the completions are written by a program, which a cross build cannot run.
set(share ${PROJECT_BINARY_DIR}/share)
if(NOT SKBUILD AND NOT CMAKE_CROSSCOMPILING)
  file(GLOB page_sources CONFIGURE_DEPENDS pages/*.cpp)
  add_executable(write_pages ${page_sources})
  target_link_libraries(write_pages PRIVATE permdex_parsers)
  target_compile_options(write_pages PRIVATE -O0)
  set_target_properties(write_pages PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD})
  set(pages ${share}/permdex.1 ${share}/permdex.bash ${share}/_permdex)
  file(MAKE_DIRECTORY ${share})
  add_custom_command(OUTPUT ${pages} COMMAND write_pages ${share} DEPENDS write_pages)
  add_custom_target(permdex_pages ALL DEPENDS ${pages})
endif()

if(PERMDEX_INSTALL)
  install(TARGETS permdex_cli)
  install(FILES ${share}/permdex.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 OPTIONAL)
  install(FILES ${share}/permdex.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
          RENAME permdex OPTIONAL)
  install(FILES ${share}/_permdex DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions OPTIONAL)
endif()
