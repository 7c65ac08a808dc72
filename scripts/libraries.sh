# Builds the libraries that permdex needs from Debian's sources, for a package or for another system.
# The caller sets `sources` to where they were fetched, `prefix` to where they go, and cc, cxx and ar.

# Compiles C or C++ files, with the flags before `--`, into $prefix/lib/libNAME.a.
archive() {
  local name=$1 flags=()
  shift
  while [[ $1 != -- ]]; do flags+=("$1") && shift; done
  shift
  mkdir -p "$prefix"/{lib,include} "$sources/objects-$name"
  (
    cd "$sources/objects-$name" || exit
    local compiler=$cc
    [[ $1 != *.cpp ]] || compiler=$cxx
    # shellcheck disable=SC2086
    printf '%s\0' "$@" | xargs -0 -n 4 -P "$(getconf _NPROCESSORS_ONLN)" \
      $compiler -O2 -w -I"$prefix/include" "${flags[@]}" -c && $ar rcs "$prefix/lib/lib$name.a" ./*.o
  )
}

# Arguments go to its configure script.
build_gmp() {
  cd "$sources"/gmp-*/ || return
  # Debian leaves out the manual, which the makefiles still expect.
  mkdir -p doc
  printf 'all install:\n' >doc/Makefile.in
  ./configure --prefix="$prefix" CC="$cc" AR="$ar" CC_FOR_BUILD=gcc "$@" &&
    make -j "$(getconf _NPROCESSORS_ONLN)" install
}

build_utf8proc() {
  archive utf8proc -DUTF8PROC_STATIC -- "$sources"/utf8proc-*/utf8proc.c &&
    cp "$sources"/utf8proc-*/utf8proc.h "$prefix/include"
}

build_zlib() {
  mkdir -p "$prefix/include"
  cp "$sources"/zlib-*/{zlib,zconf}.h "$prefix/include" &&
    archive z -- "$sources"/zlib-*/{adler32,crc32,deflate,inffast,inflate,inftrees,trees,zutil}.c
}

# From the sources of pugixml and of zlib, which holds minizip.
build_workbook_libraries() {
  local zip
  zip=$(echo "$sources"/zlib-*/contrib/minizip)
  archive pugixml -- "$sources"/pugixml-*/src/pugixml.cpp &&
    archive minizip -DNOCRYPT -DNOUNCRYPT -- "$zip"/{ioapi,zip,unzip}.c &&
    mkdir -p "$prefix/include/minizip" && cp "$zip"/*.h "$prefix/include/minizip" &&
    cp "$sources"/pugixml-*/src/*.hpp "$prefix/include"
}

copy_workbook_licences() {
  cp "$sources"/pugixml-*/debian/copyright "$1/pugixml.txt"
  cp "$sources"/zlib-*/debian/copyright "$1/zlib-and-minizip.txt"
}

# These are only headers, which serve any system.
copy_header_libraries() {
  mkdir -p "$prefix/share/cmake"
  cp -r /usr/include/{hwy,CLI,nlohmann} "$prefix/include"
  cp -r /usr/share/cmake/{CLI11,nlohmann_json} "$prefix/share/cmake"
}

# Into a folder: the licences of all that every build of the program holds.
copy_licences() {
  local package text
  cp "$root/LICENSE" "$1/permdex.txt"
  cp "$sources"/gmp-*/debian/copyright "$1/gmp.txt"
  cp "$sources"/utf8proc-*/LICENSE.md "$1/utf8proc.txt"
  copy_workbook_licences "$1"
  for package in libhwy-dev libcli11-dev nlohmann-json3-dev; do
    cp "/usr/share/doc/$package/copyright" "$1/${package%-dev}.txt"
  done
  for text in LGPL-3 GPL-3 GPL-2 Apache-2.0; do cp "/usr/share/common-licenses/$text" "$1/$text.txt"; done
}
