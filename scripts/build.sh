# Drives CMake in build/<preset>. Sourced after packages.sh.

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# run_cmake ARGUMENT...: configures, and shows CMake's output only when that fails.
run_cmake() {
  local output
  output=$(cmake "$@" 2>&1) && return
  echo "$output" >&2
  fail "CMake could not configure the build. rebox needs a C++20 compiler, CMake 3.22 and" \
    "Boost 1.81 with its JSON and Test libraries; the benchmark also needs simdjson, RapidJSON," \
    "nlohmann/json, msgpack-cxx, libfyaml and toml++. Set CMAKE_PREFIX_PATH if they are in an unusual place."
}

# configure PRESET [ARGUMENT...]
configure() {
  run_cmake -S "$root" --preset "$1" \
    "-DREBOX_WARNINGS_AS_ERRORS=${REBOX_WARNINGS_AS_ERRORS:-OFF}" "${@:2}"
}

# configure_release [ARGUMENT...]
# The build that newcomers meet first does without Ninja, which the presets name.
configure_release() {
  local arguments=(-DREBOX_TEST_SCHEMAS=OFF "$@")
  command -v ninja >/dev/null || arguments+=(-G "Unix Makefiles")
  configure release "${arguments[@]}"
}

# build PRESET [TARGET...]
build() { cmake --build "$root/build/$1" --parallel "$jobs" ${2:+--target} "${@:2}" >&2; }

# built PRESET NAME: prints the path of a program.
built() { find "$root/build/$1" -type f -name "$2" -perm -u+x -print -quit; }

# run_tests PRESET [CTEST_ARGUMENT...]
run_tests() {
  ctest --test-dir "$root/build/$1" --parallel "$jobs" --output-on-failure --no-tests=error "${@:2}"
}

# suites_pattern SUITE...: prints the pattern for the tests of those folders of tests/.
suites_pattern() { echo "^($(IFS='|' && echo "$*"))(\$|_program_|_in_)"; }
