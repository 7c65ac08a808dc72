file(GLOB sources CONFIGURE_DEPENDS binding/*.cpp)
if(PERMDEX_WINDOWS_PYTHON)
  # That Python cannot be run to ask it anything, which nanobind's own CMake would do.
  set(nanobind_source ${PERMDEX_NANOBIND}/src/nb_combined.cpp)
  add_library(_core MODULE ${sources} ${nanobind_source})
  set_source_files_properties(${nanobind_source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS
                                                            "-w;-fno-strict-aliasing;-DNB_BUILD")
  target_include_directories(_core SYSTEM PRIVATE ${PERMDEX_WINDOWS_PYTHON}/include ${PERMDEX_NANOBIND}/include
                                                  ${PERMDEX_NANOBIND}/ext/robin_map/include)
  target_compile_definitions(_core PRIVATE Py_LIMITED_API=0x030C0000 MS_WIN64)
  target_link_libraries(_core PRIVATE ${PERMDEX_WINDOWS_PYTHON}/libs/python3.lib -static)
  set_target_properties(_core PROPERTIES PREFIX "" SUFFIX .pyd)
else()
  find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
  execute_process(
    COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
    OUTPUT_VARIABLE nanobind_ROOT
    OUTPUT_STRIP_TRAILING_WHITESPACE)
  find_package(nanobind CONFIG REQUIRED)
  nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
endif()
target_link_libraries(_core PRIVATE permdex_internal)
set_target_properties(_core PROPERTIES UNITY_BUILD ${PERMDEX_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Keeps the library's symbols to this module, where calls to them are direct.
  target_link_options(_core PRIVATE -Wl,--exclude-libs,ALL)
endif()
install(TARGETS _core LIBRARY DESTINATION permdex)

if(SKBUILD AND TARGET permdex_cli)
  install(PROGRAMS $<TARGET_FILE:permdex_cli> DESTINATION permdex RENAME _program)
  # Not an entry point, which would hide another permdex on the path even if this copy had no program.
  install(PROGRAMS launcher DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME permdex)
endif()
if(SKBUILD AND PERMDEX_BUNDLED_LICENCES)
  install(DIRECTORY ${PERMDEX_BUNDLED_LICENCES}/ DESTINATION ${SKBUILD_METADATA_DIR}/licenses/bundled)
endif()
