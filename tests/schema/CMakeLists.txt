# Holds rebox::schema against an outside validator.

if(NOT REBOX_TEST_SCHEMAS)
  return()
endif()

add_executable(test_schema cases.cpp)
target_include_directories(test_schema PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(test_schema PRIVATE rebox::rebox)

rebox_find_python(python jsonschema)
if(python)
  add_test(NAME schema COMMAND "${python}" -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py"
    ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:test_schema>)
  # The longest test starts first.
  set_tests_properties(schema PROPERTIES COST 10)
endif()
