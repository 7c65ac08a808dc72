# Shared by the scripts beside it. Everything here writes to standard error only.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/build/venv

program_packages=(g++ cmake ninja-build libgmp-dev libhwy-dev libcli11-dev libutf8proc-dev
  nlohmann-json3-dev libpugixml-dev libminizip-dev zlib1g-dev)
sanitizer_packages=(clang-19 libclang-rt-19-dev llvm-19 libgtest-dev)
test_packages=(libgtest-dev libopenmpi-dev openmpi-bin man-db parallel zsh time
  maskprocessor)
python_packages=(python3 python3-venv python3-dev)

say() { echo "permdex: $*" >&2; }

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    say "this needs root, and there is no sudo: ask for '$*' to be run"
    return 1
  fi
}

# Installs those of the Debian packages that are missing. Elsewhere it can only name them.
need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "not Debian or Ubuntu; if the build fails, install your system's equivalents of: $*"
    return
  fi
  local package missing=()
  for package; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  say "installing ${missing[*]}"
  # One broken source of packages should not stop those that we need.
  as_root apt-get update -qq </dev/null >&2 || true
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    "${missing[@]}" </dev/null >&2
}

# Installs packages of conda-forge in build/conda/NAME, and puts their programs on the path. Takes
# that name, what to call them in a message, and the packages.
need_conda() {
  local folder=$root/build/conda/$1 wanted=$2
  shift 2
  if [[ $(cat "$folder/packages" 2>/dev/null) != "$*" ]]; then
    if ! command -v micromamba >/dev/null; then
      say "this needs $wanted; put micromamba on the path, and it will install $* from conda-forge"
      return 1
    fi
    say "installing $* from conda-forge"
    rm -rf "$folder"
    quietly micromamba create --yes --prefix "$folder" --override-channels --channel conda-forge \
      ${CONDA_SUBDIR:+--platform "$CONDA_SUBDIR"} "$@" || return
    echo "$*" >"$folder/packages"
  fi
  export PATH=$folder/bin:$PATH CONDA_PREFIX=$folder
}

# The same for Windows' packages, which do not go on the path.
need_windows_conda() {
  (CONDA_SUBDIR=win-64 CONDA_OVERRIDE_WIN=10 need_conda "$1" "Python for Windows" "${@:2}")
}

# Starting Wine takes seconds, so it is kept running until the script ends.
start_wine() {
  export WINEPREFIX=$root/build/wine WINEDEBUG=-all LC_ALL=C.UTF-8
  mkdir -p "$WINEPREFIX"
  wineserver --persistent </dev/null &>/dev/null
  trap 'wineserver --kill' EXIT
  wineboot </dev/null &>/dev/null
  winecfg -v win10 </dev/null &>/dev/null
}

# Takes nanobind's folder, and the one to copy them to.
copy_nanobind_licences() {
  cp "$1"-*.dist-info/licenses/LICENSE "$2/nanobind.txt"
  sed '/\*\//q' "$1/ext/robin_map/include/tsl/robin_map.h" >"$2/robin-map.txt"
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" </dev/null 2>&1) || {
    echo "$output" >&2
    return 1
  }
}

# Configures and builds a CMake preset. Further arguments go to the configure step.
build() {
  local preset=$1
  shift
  mkdir -p "$root/build"
  (
    cd "$root" || exit
    # Both ends of `scripts/run ... | scripts/run ...` come here at once.
    exec 9>"build/$preset.lock"
    if command -v flock >/dev/null; then flock 9; fi
    if [[ ! -f build/$preset/build.ninja ]]; then
      say "building in build/$preset"
      quietly cmake --preset "$preset" "$@" || exit
    elif (($# > 0)); then
      quietly cmake --preset "$preset" "$@" || exit
    fi
    quietly cmake --build --preset "$preset"
  )
}

# A virtual environment with the tools in scripts/requirements.txt.
need_venv() {
  need_packages "${python_packages[@]}"
  local wanted=$root/scripts/requirements.txt
  cmp -s "$wanted" "$venv/requirements.txt" && return
  say "installing scripts/requirements.txt into build/venv"
  quietly python3 -m venv "$venv"
  quietly "$venv/bin/pip" install --no-compile -r "$wanted"
  cp "$wanted" "$venv/requirements.txt"
}

# Builds a preset with the Python extension too, and puts the package into that environment. The
# library is then compiled once for both, where pip would compile it again.
build_with_python() {
  need_venv &
  local installing=$!
  [[ -f $root/build/$1/build.ninja ]] || build "$1"
  wait "$installing"
  build "$1" -DPERMDEX_BUILD_PYTHON=ON -DPython_EXECUTABLE="$venv/bin/python"
  local package
  package=$("$venv/bin/python" -c 'import sysconfig; print(sysconfig.get_path("platlib"))')/permdex
  rm -rf "$package"
  cp -r "$root/python/permdex" "$package"
  cp "$root/build/$1"/python/_core.*.so "$package"
}

# Runs `apt-get source` in a folder, with lists of its own, so that the system's need no deb-src.
fetch_sources() {
  local folder=$1
  shift
  # The lists that name the sources can be missing where every package is there.
  [[ -n $(apt-get indextargets) ]] || as_root apt-get update -qq || true
  mkdir -p "$folder"/{parts,lists/partial,cache}
  cd "$folder" || return
  # shellcheck disable=SC2016
  apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Identifier: Packages' |
    sort -u >sources.list
  local apt=(apt-get -qq -o APT::Sandbox::User="$(id -un)" -o Dir::Etc::SourceList="$folder/sources.list"
    -o Dir::Etc::SourceParts="$folder/parts" -o Dir::State::Lists="$folder/lists" -o Dir::Cache="$folder/cache")
  "${apt[@]}" update || true
  "${apt[@]}" source "$@"
}

# The LGPL asks that GMP's source go wherever a copy of it does. Packs what was fetched into a folder
# as dist/gmp-VERSION-source.tar, and sets gmp_source to that file's name.
pack_gmp_source() {
  gmp_source=gmp-$(sed -n '0,/^Version: \([0-9]*:\)\?/s///p' "$1"/gmp_*.dsc)-source.tar
  mkdir -p "$root/dist"
  (cd "$1" && tar cf "$root/dist/$gmp_source" gmp_*)
}
