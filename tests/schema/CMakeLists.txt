# Holds rebox::schema against an outside validator.

add_executable(test_schema cases.cpp)
target_include_directories(test_schema PRIVATE "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(test_schema PRIVATE rebox::rebox)

# A version manager's Python may stand before the one that the system's packages are for.
set(python)
foreach(candidate python3 /usr/bin/python3)
  execute_process(COMMAND ${candidate} -c "from jsonschema import Draft202012Validator"
    RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(NOT failed)
    set(python ${candidate})
  endif()
endforeach()

if(python)
  add_test(NAME schema COMMAND "${python}" -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py"
    $<TARGET_FILE:test_schema>)
  # The longest test starts first.
  set_tests_properties(schema PROPERTIES COST 10)
elseif(REBOX_WARNINGS_AS_ERRORS)
  message(FATAL_ERROR "No python3 with the jsonschema package was found")
else()
  message(WARNING "No python3 with the jsonschema package was found, so schemas will not be tested")
endif()
