# rebox.pc, and a file for each optional format. They find the prefix from their own place.

set(rebox_pc_dir "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX BASE_DIRECTORY "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
  OUTPUT_VARIABLE rebox_pc_prefix)

# rebox_install_pc(<target> <description> [REQUIRES <package>...] [CFLAGS <flag>...] [LIBS <flag>...])
function(rebox_install_pc target description)
  cmake_parse_arguments(PARSE_ARGV 2 pc "" "" "REQUIRES;CFLAGS;LIBS")
  foreach(field IN ITEMS REQUIRES CFLAGS LIBS)
    list(JOIN pc_${field} " " pc_${field})
  endforeach()
  foreach(folder IN ITEMS LIBDIR INCLUDEDIR)
    set(pc_${folder} [[${prefix}]])
    cmake_path(APPEND pc_${folder} "${CMAKE_INSTALL_${folder}}")
  endforeach()
  string(REPLACE "_" "-" name ${target})
  file(CONFIGURE OUTPUT ${name}.pc @ONLY CONTENT [[
prefix=${pcfiledir}/@rebox_pc_prefix@
libdir=@pc_LIBDIR@
includedir=@pc_INCLUDEDIR@

Name: @name@
Description: @description@
Version: @PROJECT_VERSION@
Requires: @pc_REQUIRES@
Cflags: -I${includedir} @pc_CFLAGS@
Libs: -L${libdir} -l@target@ @pc_LIBS@
]])
  install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${name}.pc" DESTINATION "${rebox_pc_dir}")
endfunction()

# Boost has no pkg-config file, so its flags are those of the one that rebox is built with.
function(rebox_boost_flags cflags libs)
  set(includes "${rebox_boost_folders}")
  if(NOT includes AND TARGET Boost::headers)
    get_target_property(includes Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
  endif()
  list(FILTER includes EXCLUDE REGEX "[$]<|-NOTFOUND$")
  list(REMOVE_ITEM includes "" ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
  list(TRANSFORM includes PREPEND -I)
  list(TRANSFORM rebox_boost_definitions PREPEND -D)
  set(${cflags} ${includes} ${rebox_boost_definitions} PARENT_SCOPE)

  set(link -l${rebox_boost_json})
  set(library "")
  if(NOT TARGET rebox_boost_json)
    set(link -lboost_json)
    get_target_property(is_imported Boost::json IMPORTED)
    get_target_property(type Boost::json TYPE)
    if(is_imported AND NOT type STREQUAL "INTERFACE_LIBRARY")
      get_target_property(library Boost::json LOCATION)
    endif()
  endif()
  if(library)
    cmake_path(GET library PARENT_PATH folder)
    cmake_path(GET library STEM name)
    string(REGEX REPLACE "^lib" "" name "${name}")
    set(link -l${name})
    if(NOT folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
      list(PREPEND link "-L${folder}")
    endif()
  endif()
  set(${libs} ${link} PARENT_SCOPE)
endfunction()

rebox_boost_flags(rebox_pc_cflags rebox_pc_libs)
rebox_install_pc(rebox "${PROJECT_DESCRIPTION}" CFLAGS ${rebox_pc_cflags} LIBS ${rebox_pc_libs})
if(yaml IN_LIST rebox_formats)
  rebox_install_pc(rebox_yaml "YAML for rebox" REQUIRES rebox libfyaml)
endif()
if(toml IN_LIST rebox_formats)
  rebox_install_pc(rebox_toml "TOML for rebox" REQUIRES rebox tomlplusplus)
endif()
