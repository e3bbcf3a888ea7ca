find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  message(WARNING "The compile errors are tested only with Python 3, and GCC or Clang")
  return()
endif()

set(includes "$<FILTER:$<TARGET_PROPERTY:rebox,INCLUDE_DIRECTORIES>,EXCLUDE,^/usr/include$>")
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  set(every_error -ferror-limit=0)
endif()
separate_arguments(flags NATIVE_COMMAND "${CMAKE_CXX_FLAGS}")
set(compiler "${CMAKE_CXX_COMPILER}" ${flags} -std=c++20)
add_custom_target(test_compile_errors)
add_test(NAME compile_errors
  COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/check.py"
    "${CMAKE_CURRENT_SOURCE_DIR}/misuse.cpp" ${compiler}
    "-I$<JOIN:${includes},;-I>" ${every_error}
  COMMAND_EXPAND_LISTS)

foreach(name IN ITEMS reflection reflection_miscount)
  add_test(NAME compile_errors_program_${name}
    COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/check.py"
      "${CMAKE_CURRENT_SOURCE_DIR}/${name}.cpp" ${compiler}
      "-I$<JOIN:${includes},;-I>"
    COMMAND_EXPAND_LISTS)
endforeach()
