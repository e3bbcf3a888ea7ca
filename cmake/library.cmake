# The library: engine, value classes and modules in one target.

function(rebox_set_up_library target)
  set_target_properties(${target} PROPERTIES
    POSITION_INDEPENDENT_CODE ON
    CXX_VISIBILITY_PRESET default
    WINDOWS_EXPORT_ALL_SYMBOLS ON
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    UNITY_BUILD ${REBOX_UNITY_BUILD})
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    # With no build type, CMake passes no optimisation flag at all.
    target_compile_options(${target} PRIVATE "$<$<CONFIG:>:-O2>")
  endif()
  if(MSVC)
    target_compile_options(${target} PRIVATE /utf-8 /bigobj)
  elseif(MINGW)
    target_compile_options(${target} PRIVATE -Wa,-mbig-obj)
  endif()
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/boost.cmake")

set(rebox_include_roots include engine/include value-classes/include modules/include)
list(TRANSFORM rebox_include_roots PREPEND "${PROJECT_SOURCE_DIR}/")

file(GLOB_RECURSE rebox_sources CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/engine/src/*.cpp" "${PROJECT_SOURCE_DIR}/modules/src/*.cpp")

add_library(rebox ${rebox_sources})
add_library(rebox::rebox ALIAS rebox)

target_compile_features(rebox PUBLIC cxx_std_20)
target_link_libraries(rebox PUBLIC ${rebox_boost_json})
target_include_directories(rebox PRIVATE "${PROJECT_SOURCE_DIR}/engine/src")
if(UNIX AND CMAKE_SIZEOF_VOID_P EQUAL 4)
  # Otherwise `stat` fails for a large file or inode number.
  target_compile_definitions(rebox PRIVATE _FILE_OFFSET_BITS=64)
endif()
if(NOT PROJECT_IS_TOP_LEVEL)
  # As with an installed package, the consumer's warning flags do not apply to our headers.
  set(rebox_system SYSTEM)
endif()
foreach(root IN LISTS rebox_include_roots)
  target_include_directories(rebox ${rebox_system} PUBLIC "$<BUILD_INTERFACE:${root}>")
endforeach()

rebox_set_up_library(rebox)
set_target_properties(rebox PROPERTIES UNITY_BUILD_MODE GROUP)

# Parsing Boost's headers costs more than most of our files do, so a folder and those below it are
# compiled as one unit, and their file-local names must differ. The vector kernels need no Boost and
# may set their own instruction sets, and <windows.h> is full of macros, so those files stay apart.
foreach(source IN LISTS rebox_sources)
  file(RELATIVE_PATH relative "${PROJECT_SOURCE_DIR}" "${source}")
  string(REGEX MATCH "^[^/]+/src(/[^/]+/)?" folder "${relative}")
  string(MAKE_C_IDENTIFIER "${folder}" group)
  if(NOT relative MATCHES "/kernels[^/]*$" AND NOT (WIN32 AND relative MATCHES "(_windows|call_stack).cpp$"))
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endif()
endforeach()

# A program links a unit whole or not at all. So what it may not use stands apart, each call with
# the code behind it; tests/packaging checks that.
function(rebox_move_to_unit unit)
  list(TRANSFORM ARGN PREPEND "${PROJECT_SOURCE_DIR}/engine/src/")
  list(TRANSFORM ARGN APPEND .cpp)
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP engine_src_${unit}_)
endfunction()

rebox_move_to_unit(inspect api/inspecting)
rebox_move_to_unit(patch api/updating)
rebox_move_to_unit(reuse api/borrowing api/reusing)
rebox_move_to_unit(binary api/binary_formats)
rebox_move_to_unit(added_formats api/added_formats format/document)
rebox_move_to_unit(records
  api/record_reading api/record_writing io/format_splitters io/splitters io/window)
set_source_files_properties("${PROJECT_SOURCE_DIR}/modules/src/schema.cpp"
  PROPERTIES UNITY_GROUP engine_src_inspect_)
# Every leaf names these.
rebox_move_to_unit(format binary/read/leaves binary/write/scalars)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  # These run once for each type, or on request, so their size counts for more than their speed.
  # A source with options of its own would leave its unit, so they go on the file that CMake makes.
  foreach(folder IN ITEMS resolve inspect)
    set_source_files_properties(
      "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/rebox.dir/Unity/unity_engine_src_${folder}__cxx.cxx"
      PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-Os>")
  endforeach()
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # A guess at the target of a virtual call would link the format that it belongs to.
    target_compile_options(rebox PRIVATE -fno-devirtualize-speculatively)
  endif()
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF")
    # Without this, GCC inlines no exported function into position-independent code.
    target_compile_options(rebox PRIVATE -fno-semantic-interposition)
    # For programs that link with --gc-sections.
    target_compile_options(rebox PRIVATE -ffunction-sections -fdata-sections)
  endif()
endif()

# Takes only the headers of an optional package, so that the installed package never names it.
function(rebox_use_headers package target definition)
  if(NOT TARGET ${target})
    find_package(${package} CONFIG QUIET)
  endif()
  if(TARGET ${target})
    message(STATUS "rebox: using ${package}")
    target_include_directories(rebox SYSTEM PRIVATE
      "$<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>")
    target_compile_definitions(rebox PRIVATE ${definition})
  else()
    message(STATUS "rebox: ${package} not found, using <charconv>")
  endif()
endfunction()

if(REBOX_USE_FAST_FLOAT)
  rebox_use_headers(FastFloat FastFloat::fast_float REBOX_HAS_FAST_FLOAT)
endif()
if(REBOX_USE_DRAGONBOX)
  rebox_use_headers(dragonbox dragonbox::dragonbox REBOX_HAS_DRAGONBOX)
endif()
