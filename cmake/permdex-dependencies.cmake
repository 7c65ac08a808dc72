# Finds what the library links to, for its own build and for projects that use an installed copy.
# Sets permdex_missing to a message if something is not there.

find_package(Threads QUIET)
set(permdex_missing "")

function(permdex_find_library name title header)
  string(TOUPPER ${name} upper)
  find_path(${upper}_INCLUDE_DIR ${header})
  find_library(${upper}_LIBRARY ${name})
  if(NOT EXISTS "${${upper}_INCLUDE_DIR}/${header}" OR NOT ${upper}_LIBRARY)
    string(APPEND permdex_missing "${title} was not found. ")
    set(permdex_missing "${permdex_missing}" PARENT_SCOPE)
  elseif(NOT TARGET permdex::${name})
    add_library(permdex::${name} UNKNOWN IMPORTED)
    set_target_properties(
      permdex::${name} PROPERTIES IMPORTED_LOCATION "${${upper}_LIBRARY}"
                                  INTERFACE_INCLUDE_DIRECTORIES "${${upper}_INCLUDE_DIR}")
  endif()
endfunction()

permdex_find_library(gmp GMP gmp.h)
permdex_find_library(hwy Highway hwy/highway.h)
if(permdex_missing)
  string(APPEND permdex_missing "permdex needs the headers and libraries of GMP and Highway:\n"
         "  Debian, Ubuntu: apt-get install libgmp-dev libhwy-dev\n"
         "  Fedora: dnf install gmp-devel highway-devel\n"
         "  Homebrew: brew install gmp highway\n")
endif()
