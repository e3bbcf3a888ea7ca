# The vector kernels and their tests alone, for a cross compiler that has no Boost binaries.
# BOOST_HEADERS is a folder that holds boost/ and none of the host's system headers.

cmake_minimum_required(VERSION 3.22)
project(rebox_kernels LANGUAGES CXX)

set(root "${CMAKE_CURRENT_SOURCE_DIR}/../..")
file(GLOB kernels CONFIGURE_DEPENDS "${root}/engine/src/json/kernels/*.cpp"
  "${root}/engine/src/core/utf8.cpp")
file(GLOB tests CONFIGURE_DEPENDS "${root}/tests/kernels/*.cpp")
file(CONFIGURE OUTPUT boost_test.cpp CONTENT [[
#define BOOST_TEST_MODULE kernels
#include <boost/test/included/unit_test.hpp>
]])

add_executable(test_kernels ${kernels} ${tests} "${CMAKE_CURRENT_BINARY_DIR}/boost_test.cpp")
target_compile_features(test_kernels PRIVATE cxx_std_20)
target_compile_options(test_kernels PRIVATE -Wall -Wextra -Werror -Wno-restrict)
set_source_files_properties(${kernels} ${tests} PROPERTIES COMPILE_OPTIONS -O2)
target_include_directories(test_kernels PRIVATE
  "${root}/engine/include" "${root}/engine/src" "${root}/tests")
target_include_directories(test_kernels SYSTEM PRIVATE "${BOOST_HEADERS}")
target_link_options(test_kernels PRIVATE -static)
