find_package(CLI11 REQUIRED)

include_directories(.)
file(GLOB program_sources CONFIGURE_DEPENDS *.cpp commands/*.cpp output/*.cpp sources/*.cpp terminal/*.cpp
     usage/*.cpp)
add_executable(permdex_cli ${program_sources})
target_link_libraries(permdex_cli PRIVATE permdex_input CLI11::CLI11)
set_target_properties(permdex_cli PROPERTIES OUTPUT_NAME permdex RUNTIME_OUTPUT_DIRECTORY
                                                                 ${PROJECT_BINARY_DIR})
set_target_properties(permdex_cli PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
# Reading options is quick at any setting, and CLI11 is slow to optimise.
set_source_files_properties(usage/options.cpp PROPERTIES COMPILE_OPTIONS -O1)

# The man page and the completions are written by a program, which a cross build cannot run.
set(share ${PROJECT_BINARY_DIR}/share)
if(NOT SKBUILD AND NOT CMAKE_CROSSCOMPILING)
  file(GLOB page_sources CONFIGURE_DEPENDS pages/*.cpp usage/table.cpp)
  add_executable(write_pages ${page_sources})
  target_link_libraries(write_pages PRIVATE permdex_input)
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
