# Each folder here becomes one Boost.Test program, test_<folder>, unless it has a CMakeLists.txt
# of its own or is one of the special folders below.

find_package(Threads REQUIRED)

rebox_compile_folder_quickly()

if(TARGET rebox_boost_json)
  file(CONFIGURE OUTPUT boost_test.cpp CONTENT "#include <boost/test/included/unit_test.hpp>\n")
  add_library(rebox_boost_test STATIC "${CMAKE_CURRENT_BINARY_DIR}/boost_test.cpp")
  target_compile_definitions(rebox_boost_test PUBLIC BOOST_TEST_NO_LIB PRIVATE BOOST_TEST_NO_MAIN)
  target_link_libraries(rebox_boost_test PUBLIC rebox::boost_headers)
  set(boost_test rebox_boost_test)
else()
  find_package(Boost 1.81 CONFIG REQUIRED COMPONENTS unit_test_framework)
  set(boost_test Boost::unit_test_framework)
endif()

add_library(rebox_test_main OBJECT
  main.cpp support/checks.cpp support/formats.cpp support/prefix_format.cpp)
list(TRANSFORM rebox_formats PREPEND rebox:: OUTPUT_VARIABLE format_targets)
target_link_libraries(rebox_test_main
  PUBLIC rebox::rebox ${format_targets} ${boost_test} Threads::Threads)
target_include_directories(rebox_test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(rebox_test_main PUBLIC "REBOX_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
if(REBOX_PRECOMPILE_HEADERS)
  target_precompile_headers(rebox_test_main PRIVATE
    <rebox/rebox.hpp> <boost/json.hpp> <boost/test/unit_test.hpp>
    <map> <memory> <optional> <random> <set> <sstream> <string> <unordered_map> <variant> <vector>)
endif()

# rebox_add_test_suite(<name> <source>...) builds test_<name> and registers it as the test <name>.
function(rebox_add_test_suite name)
  add_executable(test_${name} ${ARGN})
  target_link_libraries(test_${name} PRIVATE rebox_test_main)
  if(REBOX_PRECOMPILE_HEADERS)
    target_precompile_headers(test_${name} REUSE_FROM rebox_test_main)
  endif()
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

# An object file of Windows cannot hold the names of a whole large suite.
set(unity_size 0)
if(WIN32)
  set(unity_size 3)
endif()

rebox_list_subfolders(folders)
# support is shared by all; packaging is a project of its own, which consumes this one.
list(REMOVE_ITEM folders support packaging)
if(WIN32)
  # It replaces operator new, which there does not reach into a DLL.
  list(REMOVE_ITEM folders allocation)
endif()

foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  foreach(format IN ITEMS yaml toml)
    if(NOT format IN_LIST rebox_formats)
      list(FILTER sources EXCLUDE REGEX "/${format}[^/]*$")
    endif()
  endforeach()
  if(folder STREQUAL "fuzz")
    if(REBOX_BUILD_FUZZERS)
      foreach(source IN LISTS sources)
        cmake_path(GET source STEM name)
        add_executable(fuzz_${name} "${source}")
        target_include_directories(fuzz_${name} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
        target_link_libraries(fuzz_${name} PRIVATE rebox::rebox ${format_targets})
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
      endforeach()
    endif()
  elseif(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt")
    add_subdirectory(${folder})
  elseif(folder STREQUAL "interop")
    add_executable(rebox_interop EXCLUDE_FROM_ALL ${sources})
    target_include_directories(rebox_interop PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
    target_link_libraries(rebox_interop PRIVATE rebox::rebox ${format_targets})
  else()
    rebox_add_test_suite(${folder} ${sources})
    # Files that are compiled together share their template instantiations, which saves a third
    # of the time. The tests of reflection depend on what their own file declares.
    if(NOT folder STREQUAL "reflection")
      set_target_properties(test_${folder} PROPERTIES
        UNITY_BUILD ${REBOX_UNITY_TESTS} UNITY_BUILD_BATCH_SIZE ${unity_size})
    endif()
  endif()
endforeach()

# Its test needs two translation units.
set_source_files_properties(safety/local_types_second.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Its macros must come before rebox's headers.
set_source_files_properties(portability/macros.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)

# These suites run again in every other format; see support/formats.hpp.
foreach(suite IN ITEMS value_classes modules engine types safety uses services reflection reuse)
  foreach(format IN ITEMS prefix cbor msgpack ${rebox_formats})
    add_test(NAME ${suite}_in_${format} COMMAND test_${suite})
    set_tests_properties(${suite}_in_${format} PROPERTIES ENVIRONMENT REBOX_TEST_FORMAT=${format})
  endforeach()
endforeach()
foreach(suite IN ITEMS compatibility portability)
  foreach(format IN ITEMS cbor msgpack ${rebox_formats})
    add_test(NAME ${suite}_in_${format} COMMAND test_${suite})
    set_tests_properties(${suite}_in_${format} PROPERTIES ENVIRONMENT REBOX_TEST_FORMAT=${format})
  endforeach()
endforeach()

set_tests_properties(conformance format_suites PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: set ")

# The cap counts the parsers' own memory too. A sanitizer reserves far more than any cap.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT REBOX_SANITIZE AND NOT CMAKE_CROSSCOMPILING)
  add_test(NAME formats_in_little_memory COMMAND
    sh -c "ulimit -v 65536 && exec \"$0\" '--run_test=hostile_*'" $<TARGET_FILE:test_formats>)
endif()

# The promise of a 1 MB stack is made for an optimised library with no sanitizer.
string(LENGTH "${REBOX_SANITIZE}" sanitized)
target_compile_definitions(test_input PRIVATE
  "REBOX_TEST_STACK_MB=$<IF:$<OR:$<CONFIG:Debug>,$<BOOL:${sanitized}>>,64,1>")

# These look at what is private to the engine.
foreach(suite IN ITEMS kernels portability)
  target_include_directories(test_${suite} PRIVATE "${PROJECT_SOURCE_DIR}/engine/src")
endforeach()
