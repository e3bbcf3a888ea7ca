include(CMakeFindDependencyMacro)

if(NOT TARGET Boost::json)
  find_dependency(Boost 1.81 CONFIG COMPONENTS json)
endif()

include("${CMAKE_CURRENT_LIST_DIR}/rebox-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/rebox-parsers.cmake")

# Each optional format is offered if it has been installed and its parser is found.
foreach(rebox_format IN ITEMS yaml toml)
  set(rebox_${rebox_format}_FOUND FALSE)
  file(GLOB rebox_library "${CMAKE_CURRENT_LIST_DIR}/../../*rebox_${rebox_format}.*")
  if(rebox_library)
    rebox_find_parser(${rebox_format} rebox_parser)
    if(rebox_parser)
      include("${CMAKE_CURRENT_LIST_DIR}/rebox-${rebox_format}-targets.cmake")
      set(rebox_${rebox_format}_FOUND TRUE)
    endif()
  endif()
  if(rebox_FIND_REQUIRED_${rebox_format} AND NOT rebox_${rebox_format}_FOUND)
    set(rebox_FOUND FALSE)
    set(rebox_NOT_FOUND_MESSAGE "rebox::${rebox_format} needs its parser (libfyaml for YAML, \
toml++ for TOML), both where rebox is built and here")
  endif()
endforeach()
unset(rebox_library)
unset(rebox_parser)
