cmake_minimum_required(VERSION 3.22)

include("${CMAKE_CURRENT_SOURCE_DIR}/cmake/version.cmake")
project(rebox
  VERSION ${rebox_header_version}
  DESCRIPTION "Serialization for C++20, with value classes and run-time modules"
  LANGUAGES CXX)

option(REBOX_BUILD_BOOST_JSON "Compile Boost.JSON from its headers, even if its library is found" OFF)
set(REBOX_BOOST_INCLUDE_DIR "" CACHE PATH "A folder that holds boost/, to use only those headers")
option(REBOX_USE_FAST_FLOAT "Read floating-point numbers with fast_float, if it is found" ON)
option(REBOX_USE_DRAGONBOX "Write floating-point numbers with Dragonbox, if it is found" ON)
option(REBOX_WITH_YAML "Offer rebox::yaml, if libfyaml is found" ON)
option(REBOX_WITH_TOML "Offer rebox::toml, if toml++ is found" ON)
option(REBOX_UNITY_BUILD "Compile each folder of the library as one translation unit" ON)
option(REBOX_INSTALL "Generate the install rules" ${PROJECT_IS_TOP_LEVEL})

# A project that includes rebox gets the library and nothing else.
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/development.cmake)
endif()

include(cmake/library.cmake)
include(cmake/formats.cmake)

if(REBOX_INSTALL)
  include(cmake/install.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL)
  if(REBOX_INSTALL)
    include(cmake/cpack.cmake)
  endif()
  if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
  endif()
  if(REBOX_BUILD_EXAMPLES)
    add_subdirectory(examples)
  endif()
  if(REBOX_BUILD_BENCHMARKS)
    add_subdirectory(benchmarks)
  endif()
endif()
