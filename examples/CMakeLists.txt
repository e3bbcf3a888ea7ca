# Each .cpp file here is a program that CTest runs. A larger example has a folder with its own
# CMakeLists.txt.

rebox_compile_folder_quickly()

file(GLOB sources CONFIGURE_DEPENDS "*.cpp")
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(example_${name} "${source}")
  target_link_libraries(example_${name} PRIVATE rebox::rebox)
  add_test(NAME example_${name} COMMAND example_${name})
endforeach()

rebox_list_subfolders(folders)
foreach(folder IN LISTS folders)
  if(folder STREQUAL "service" AND NOT (TARGET rebox::yaml AND REBOX_TEST_SCHEMAS))
    message(STATUS "rebox: examples/service is left out; it needs rebox::yaml and REBOX_TEST_SCHEMAS")
  elseif(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt")
    add_subdirectory(${folder})
  elseif(folder STREQUAL "countries")
    file(GLOB sources CONFIGURE_DEPENDS "countries/*.cpp")
    add_executable(rebox_demo ${sources})
    list(TRANSFORM rebox_formats PREPEND rebox:: OUTPUT_VARIABLE format_targets)
    target_link_libraries(rebox_demo PRIVATE rebox::rebox ${format_targets})
    if(EXISTS /usr/share/iso-codes/json/iso_3166-1.json)
      add_test(NAME example_countries COMMAND rebox_demo)
    endif()
  endif()
endforeach()

if(TARGET pet_service)
  if(CMAKE_CXX_STANDARD GREATER_EQUAL 23 AND NOT MSVC)
    # Beast 1.81 uses std::aligned_storage.
    target_compile_options(pet_service PRIVATE -Wno-deprecated-declarations)
  endif()
  rebox_find_python(python "jsonschema, cbor2")
  if(python)
    add_test(NAME example_service COMMAND "${python}" -B "${CMAKE_CURRENT_SOURCE_DIR}/service/client.py"
      ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:pet_service>)
  endif()
endif()
