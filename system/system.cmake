# Picks this folder's files, and the flags that go with them. Nothing else asks what the system is.

if(WIN32)
  set(usual windows)
elseif(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(usual linux)
else()
  set(usual unix)
endif()
set(PERMDEX_SYSTEM ${usual} CACHE STRING "linux, unix or windows; unix also builds on Linux")

set(here ${CMAKE_CURRENT_LIST_DIR})
if(PERMDEX_SYSTEM STREQUAL "windows")
  set(system_library_sources ${here}/windows.cpp)
  set(system_library_links bcrypt)
  set(system_program_sources ${here}/windows_program.cpp ${here}/windows_converter.cpp)
  set(system_program_links shell32)
  # GCC cannot align the stack for AVX there. The main thread's stack is as large as on Linux.
  set(system_compile_options $<$<CXX_COMPILER_ID:GNU>:-Wa,-muse-unaligned-vector-move> -Wa,-mbig-obj)
  set(system_link_options -Wl,--stack,8388608)
  set(system_definitions NOMINMAX WIN32_LEAN_AND_MEAN)
  set(system_has_shared_library OFF)
else()
  set(system_library_sources ${here}/posix.cpp ${here}/${PERMDEX_SYSTEM}.cpp)
  set(system_program_sources ${here}/posix_program.cpp ${here}/posix_converter.cpp)
  set(system_has_iconv ON)
  set(system_has_shared_library ON)
  if(EMSCRIPTEN)
    # A function that makes a fresh program, with files in memory, for the page's worker to call.
    set(system_link_options
        -sMODULARIZE -sEXPORT_NAME=makeProgram -sENVIRONMENT=worker -sINVOKE_RUN=0 -sDYNAMIC_EXECUTION=0
        -sEXPORTED_RUNTIME_METHODS=FS,callMain -sSTACK_SIZE=8MB -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB
        -sIMPORTED_MEMORY -sINITIAL_MEMORY=24MB)
  elseif(NOT APPLE)
    # Hides the standard library's templates, which ask to be exported whatever the default is.
    set(system_shared_options -Wl,--version-script=${here}/exports.map)
  endif()
endif()
