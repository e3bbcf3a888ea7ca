if(NOT UNIX)
  return()
endif()

set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

add_library(example_plugin MODULE plugin.cpp)
target_link_libraries(example_plugin PRIVATE rebox::rebox)

add_executable(example_plugin_host host.cpp)
target_link_libraries(example_plugin_host PRIVATE rebox::rebox ${CMAKE_DL_LIBS})

add_test(NAME example_plugin COMMAND example_plugin_host $<TARGET_FILE:example_plugin>)
