# Finds the parsers of the optional formats, for the build and for the installed package.

# Sets `out` to the target of the format's parser, or to nothing if that is not to be had.
function(rebox_find_parser format out)
  if(format STREQUAL "toml")
    set(target tomlplusplus::tomlplusplus)
    if(NOT TARGET ${target})
      find_package(tomlplusplus 3.3 CONFIG QUIET)
    endif()
  else()
    set(target rebox::libfyaml)
    find_path(REBOX_FYAML_INCLUDE_DIR libfyaml.h)
    find_library(REBOX_FYAML_LIBRARY fyaml)
    mark_as_advanced(REBOX_FYAML_INCLUDE_DIR REBOX_FYAML_LIBRARY)
    if(REBOX_FYAML_INCLUDE_DIR AND REBOX_FYAML_LIBRARY AND NOT TARGET ${target})
      add_library(${target} UNKNOWN IMPORTED)
      set_target_properties(${target} PROPERTIES
        IMPORTED_LOCATION "${REBOX_FYAML_LIBRARY}"
        INTERFACE_INCLUDE_DIRECTORIES "${REBOX_FYAML_INCLUDE_DIR}")
    endif()
  endif()
  if(NOT TARGET ${target})
    set(target "")
  endif()
  set(${out} "${target}" PARENT_SCOPE)
endfunction()
