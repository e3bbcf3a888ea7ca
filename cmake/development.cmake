# Options, warnings and helpers for working on rebox itself. No consumer sees these.

option(BUILD_TESTING "Build the tests" ON)
option(REBOX_BUILD_EXAMPLES "Build the examples" ${BUILD_TESTING})
option(REBOX_BUILD_BENCHMARKS "Build the benchmark, which needs the peer libraries" OFF)
option(REBOX_BUILD_FUZZERS "Build the libFuzzer targets, which need Clang" OFF)
option(REBOX_WARNINGS_AS_ERRORS "Fail the build on a warning" OFF)
option(REBOX_PRECOMPILE_HEADERS "Share one precompiled header among the tests" ON)
option(REBOX_TEST_SCHEMAS "Build the service, and hold it and the schemas against python-jsonschema" ON)
option(REBOX_UNITY_TESTS "Compile each test suite as one translation unit" ON)
option(REBOX_OPTIMISE_TESTS "Compile the tests and examples with the library's flags, not -O0" OFF)
set(REBOX_SANITIZE "" CACHE STRING "Sanitizers for every target, such as address,undefined")

get_property(rebox_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(NOT rebox_multi_config AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

if(NOT DEFINED CMAKE_CXX_STANDARD)
  set(CMAKE_CXX_STANDARD 20)
endif()
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # Designated initialisers that leave members out are how Options and filters are written.
  add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers)
  if(REBOX_WARNINGS_AS_ERRORS)
    add_compile_options(-Werror)
  endif()
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 warns falsely about std::string concatenation (GCC bug 105329).
  add_compile_options(-Wno-restrict)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  # Boost.Test's macros use __COUNTER__.
  add_compile_options(-Wno-c2y-extensions)
endif()
if(WIN32)
  # A program finds its DLLs beside it.
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  add_compile_options("$<IF:$<BOOL:${MSVC}>,/utf-8;/bigobj,-Wa$<COMMA>-mbig-obj>")
endif()

if(REBOX_SANITIZE)
  add_compile_options(-fsanitize=${REBOX_SANITIZE} -fno-sanitize-recover=all
    -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${REBOX_SANITIZE})
endif()
if(REBOX_BUILD_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()

# Compiles the current folder and those below it unoptimised and with assertions. Optimising
# their template instantiations would take most of the build's time.
function(rebox_compile_folder_quickly)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT REBOX_BUILD_FUZZERS
     AND NOT REBOX_OPTIMISE_TESTS)
    add_compile_options(-O0 -UNDEBUG)
  endif()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # By default GCC spends a tenth of its time collecting garbage. This is in kB.
    add_compile_options(--param=ggc-min-heapsize=786432)
    if(REBOX_OPTIMISE_TESTS AND REBOX_PRECOMPILE_HEADERS)
      # A precompiled header forgets the pragma with which leaf.hpp silences a false warning.
      add_compile_options(-Wno-maybe-uninitialized)
    endif()
    if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
      # At -O0, each std::move and std::forward would be compiled to a function.
      add_compile_options(-ffold-simple-inlines)
    endif()
  endif()
endfunction()

# Sets `out` to the names of the current source folder's subfolders.
function(rebox_list_subfolders out)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}"
    "*.cpp" "CMakeLists.txt")
  list(FILTER files INCLUDE REGEX "/")
  list(TRANSFORM files REPLACE "/.*" "")
  list(REMOVE_DUPLICATES files)
  set(${out} ${files} PARENT_SCOPE)
endfunction()

# Sets `out` to a Python that has jsonschema 4 and the other modules, or to nothing. A version manager's Python may stand
# before the one that the system's packages are for.
function(rebox_find_python out modules)
  set(${out} "" PARENT_SCOPE)
  foreach(candidate /usr/bin/python3 python3)
    execute_process(COMMAND ${candidate} -c "import ${modules}; jsonschema.Draft202012Validator"
      RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
    if(NOT failed)
      set(${out} ${candidate} PARENT_SCOPE)
      return()
    endif()
  endforeach()
  if(REBOX_WARNINGS_AS_ERRORS)
    message(FATAL_ERROR "No python3 with ${modules} was found")
  endif()
  message(WARNING "No python3 with ${modules} was found, so a test is left out")
endfunction()
