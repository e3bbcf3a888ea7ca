# Compiles and runs the C++ examples of README.md and docs/. extract.py describes the convention.

find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(WARNING "Python 3 was not found, so the manual's examples will not be tested")
  return()
endif()

file(GLOB pages CONFIGURE_DEPENDS
  "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
if(NOT rebox_formats STREQUAL "yaml;toml")
  list(FILTER pages EXCLUDE REGEX "/formats.md$")
endif()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${pages} extract.py)

set(page_tests)
set(programs)
foreach(page IN LISTS pages)
  execute_process(
    COMMAND "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_SOURCE_DIR}/extract.py"
      "${page}" "${CMAKE_CURRENT_BINARY_DIR}"
    OUTPUT_VARIABLE sources
    COMMAND_ERROR_IS_FATAL ANY)
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    if(name MATCHES "^page_")
      list(APPEND page_tests "${source}")
    else()
      add_executable(manual_${name} "${source}")
      target_link_libraries(manual_${name} PRIVATE rebox::rebox)
      if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
        # Many programs are built with it, and the headers must not set it off.
        target_compile_options(manual_${name} PRIVATE -Wshadow)
      endif()
      add_test(NAME manual_${name} COMMAND manual_${name})
      list(APPEND programs manual_${name})
    endif()
  endforeach()
endforeach()

if(page_tests)
  rebox_add_test_suite(manual ${page_tests})
  if(programs)
    add_dependencies(test_manual ${programs})
  endif()
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # An example shows a call without going on to use its result.
    target_compile_options(test_manual PRIVATE
      -Wno-unused -Wno-unused-parameter -Wno-unused-result)
  endif()
endif()
