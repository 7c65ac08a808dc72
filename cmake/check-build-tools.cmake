# Someone who installs with pip may not expect a build, and CMake's own message names no package.

include(CheckLanguage)
check_language(CXX)
if(NOT CMAKE_CXX_COMPILER)
  message(
    FATAL_ERROR
      "No C++ compiler was found. Install a permdex wheel, which needs none, or these:\n"
      "  Debian, Ubuntu: apt-get install g++ python3-dev libgmp-dev libhwy-dev\n"
      "  Fedora: dnf install gcc-c++ python3-devel gmp-devel highway-devel\n"
      "  macOS: xcode-select --install; brew install gmp highway\n")
endif()
