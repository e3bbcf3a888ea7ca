# Gets the packages that a command needs. Sourced, with $root set to the checkout.

say() { echo "rebox: $*" >&2; }
fail() { say "$*" && exit 1; }

is_debian_12() {
  [[ -r /etc/os-release ]] && (source /etc/os-release && [[ ${ID:-}-${VERSION_ID:-} == debian-12 ]])
}

is_installed() { [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]]; }

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    fail "there is no sudo here; run this as root, then try again: $*"
  fi
}

# Prints the program that shows a Debian package's counterpart to be present on another system.
# Libraries have none: CMake looks for them.
program_of() {
  case $1 in
    g++) echo "${CXX:-c++}" ;;
    ninja-build) echo ninja ;;
    clang-19) echo clang++-19 ;;
    default-jdk-headless) echo javac ;;
    cmake | doxygen | git | python3 | clang-format-19 | clang-tidy-22) echo "$1" ;;
  esac
}

# need PACKAGE...: installs the missing ones on Debian 12, and names missing programs elsewhere.
need() {
  local missing=() package program
  for package; do
    if is_debian_12; then
      is_installed "$package" || missing+=("$package")
    else
      program=$(program_of "$package")
      [[ -z $program ]] || command -v "$program" >/dev/null || missing+=("$program")
    fi
  done
  ((${#missing[@]})) || return 0
  is_debian_12 || fail "please install: ${missing[*]}"

  say "installing ${missing[*]}"
  as_root apt-get update -qq || say "could not refresh the package lists; trying those on disk"
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --no-remove --no-install-recommends "${missing[@]}" >/dev/null ||
    fail "could not install ${missing[*]}; nothing was removed"
}

# unpack FOLDER PACKAGE...: extracts packages into FOLDER without installing them. With
# ARCHITECTURE set they are another processor's, from package lists that the system never sees.
unpack() {
  local folder=$1 archive
  shift
  say "unpacking $* into $folder"
  rm -rf "$folder.partial"
  mkdir -p "$folder.partial"
  (
    cd "$folder.partial" || exit
    if [[ -n ${ARCHITECTURE:-} ]]; then
      mkdir -p lists/partial
      local apt=(apt-get -qq -o "APT::Architecture=$ARCHITECTURE" -o "APT::Architectures=$ARCHITECTURE"
        -o "Dir::State::Lists=$PWD/lists" -o Dir::State::status=/dev/null -o "Dir::Cache=$PWD/lists")
      "${apt[@]}" update && "${apt[@]}" download "$@" && rm -r lists
    else
      apt-get download -qq "$@" || { as_root apt-get update -qq && apt-get download -qq "$@"; }
    fi || fail "could not download $*"
    for archive in *.deb; do dpkg -x "$archive" . && rm "$archive"; done
  )
  rm -rf "$folder"
  mv "$folder.partial" "$folder"
}

need_boost() {
  local development=(libboost1.81-dev libboost-{json,container,system,test}1.81-dev)
  local runtime=(libboost-{json,container,system,test}1.81.0)
  if is_debian_12 && is_installed libboost1.74-dev; then
    need "${runtime[@]}"
    if [[ ! -d $root/build/boost ]]; then
      say "installing Boost 1.81's headers would remove Boost 1.74's, so they go beside the build"
      unpack "$root/build/boost" "${development[@]}" "${runtime[@]}"
    fi
    export CMAKE_PREFIX_PATH=$root/build/boost/usr${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
  else
    need "${development[@]}"
  fi
}

need_library() {
  need g++ cmake libfast-float-dev libdragonbox-dev libfyaml-dev libtomlplusplus-dev
  if is_debian_12; then need ninja-build; fi
  need_boost
}

need_peers() {
  need libsimdjson-dev rapidjson-dev nlohmann-json3-dev
  is_debian_12 || return 0
  # Installing it would bring Boost 1.74's headers, and remove those of 1.81.
  [[ -d $root/build/msgpack ]] || unpack "$root/build/msgpack" libmsgpack-cxx-dev
  export CMAKE_PREFIX_PATH=$root/build/msgpack/usr${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
}

need_lint() {
  need_library
  need_peers
  need ninja-build python3 python3-{cbor2,jsonschema} clang-19 libclang-rt-19-dev clang-format-19 clang-tidy-22
}
