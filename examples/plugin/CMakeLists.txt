set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

add_library(example_plugin MODULE plugin.cpp)
target_link_libraries(example_plugin PRIVATE rebox::rebox)

add_executable(example_plugin_host host.cpp)
target_link_libraries(example_plugin_host PRIVATE rebox::rebox ${CMAKE_DL_LIBS})
# libc++ tells the types of exceptions apart by address, so both must use one copy of rebox.
set_target_properties(example_plugin_host PROPERTIES ENABLE_EXPORTS ON)

add_test(NAME example_plugin COMMAND example_plugin_host $<TARGET_FILE:example_plugin>)
