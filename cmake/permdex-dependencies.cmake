# Finds what the library links to, for its own build and for projects that use an installed copy.
# Sets permdex_missing to a message if something is not there.

find_package(Threads QUIET)
set(permdex_missing "")

find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARY gmp)
if(NOT EXISTS "${GMP_INCLUDE_DIR}/gmp.h" OR NOT GMP_LIBRARY)
  string(APPEND permdex_missing "GMP was not found. ")
elseif(NOT TARGET permdex::gmp)
  add_library(permdex::gmp UNKNOWN IMPORTED)
  set_target_properties(permdex::gmp PROPERTIES IMPORTED_LOCATION "${GMP_LIBRARY}"
                                                INTERFACE_INCLUDE_DIRECTORIES "${GMP_INCLUDE_DIR}")
endif()

# Only its headers are used, and only to build the library.
if(PROJECT_NAME STREQUAL "permdex")
  find_path(HWY_INCLUDE_DIR hwy/highway.h)
  if(NOT EXISTS "${HWY_INCLUDE_DIR}/hwy/highway.h")
    string(APPEND permdex_missing "Highway was not found. ")
  endif()
endif()

if(permdex_missing)
  string(APPEND permdex_missing "permdex needs GMP, and the headers of Highway:\n"
         "  Debian, Ubuntu: apt-get install libgmp-dev libhwy-dev\n"
         "  Fedora: dnf install gmp-devel highway-devel\n"
         "  Homebrew: brew install gmp highway\n")
endif()
