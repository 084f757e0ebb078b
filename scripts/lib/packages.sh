# shellcheck shell=bash
# Installs what the other scripts need. Sourced from the project's root.

# shellcheck disable=SC2034  # read by the scripts that source this file
BUILD_PACKAGES=(g++ cmake ninja-build libyaml-cpp-dev libcli11-dev nlohmann-json3-dev libfmt-dev libutf8proc-dev
  libgumbo-dev libpugixml-dev libminizip-dev zlib1g-dev libcpp-httplib-dev pkg-config)

# shellcheck disable=SC2034
RUN_PACKAGES=(mupdf-tools)

# shellcheck disable=SC2034
TEST_PACKAGES=(catch2 bison curl graphviz mupdf-tools poppler-utils make python3 python3-jsonschema python3-yaml)

# need_packages NAME...: on Debian and Ubuntu, installs those that are missing. Elsewhere, names them and goes on.
need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    [[ -e build/CMakeCache.txt ]] ||
      echo "This is not Debian or Ubuntu. If the build fails, install your system's equivalents of: $*" >&2
    return 0
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing missing packages${as_root:+ with sudo}: ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
    >/dev/null </dev/null
}

# need_node_modules: installs the browser test's packages and the JavaScript linters, unless they are up to date.
need_node_modules() {
  if ! command -v node >/dev/null || ! command -v npm >/dev/null; then need_packages nodejs npm; fi
  if [[ tests/browser/package-lock.json -nt tests/browser/node_modules/.package-lock.json ]]; then
    (cd tests/browser && npm ci --ignore-scripts --loglevel=error >&2)
  fi
}

# build FOLDER TARGETS [CMAKE_OPTION...]: configures FOLDER and builds the space-separated targets, reporting to stderr.
build() {
  local folder=$1 targets generator=()
  read -ra targets <<<"$2"
  shift 2
  if [[ ! -e $folder/CMakeCache.txt ]]; then
    echo "Building in $folder/; the first time takes a few minutes." >&2
    if command -v ninja >/dev/null; then generator=(-G Ninja); fi
  fi
  if [[ ! -e $folder/build.ninja && ! -e $folder/Makefile ]] || (($# > 0)); then
    cmake -S . -B "$folder" "${generator[@]}" "$@" >/dev/null
  fi
  cmake --build "$folder" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "${targets[@]}" |
    { grep -vE 'no work to do|Re-checking globbed' || true; } >&2
}
