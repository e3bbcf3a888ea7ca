# Finds Boost's headers alone, for the build and for the installed package.

# Makes the target rebox::boost_headers, or sets `problem` to why it cannot.
function(rebox_find_boost_headers problem)
  set(${problem} "" PARENT_SCOPE)
  if(TARGET rebox::boost_headers)
    return()
  endif()
  if(NOT REBOX_BOOST_INCLUDE_DIR AND NOT TARGET Boost::headers)
    find_package(Boost 1.81 CONFIG QUIET)
  endif()
  if(NOT REBOX_BOOST_INCLUDE_DIR AND TARGET Boost::headers)
    add_library(rebox::boost_headers INTERFACE IMPORTED)
    target_link_libraries(rebox::boost_headers INTERFACE Boost::headers)
    return()
  endif()

  find_path(REBOX_BOOST_INCLUDE_DIR boost/version.hpp
    HINTS ${Boost_ROOT} ${BOOST_ROOT} ENV BOOST_ROOT PATH_SUFFIXES include
    DOC "The folder that holds boost/")
  set(version 0)
  if(EXISTS "${REBOX_BOOST_INCLUDE_DIR}/boost/version.hpp")
    file(STRINGS "${REBOX_BOOST_INCLUDE_DIR}/boost/version.hpp" line REGEX "^#define BOOST_VERSION ")
    string(REGEX MATCH "[0-9]+" version "${line}")
  endif()
  if(version LESS 108100)
    set(found "none was found")
    if(version)
      set(found "the one in ${REBOX_BOOST_INCLUDE_DIR} is older")
    endif()
    set(${problem} "rebox needs Boost 1.81 or later, and ${found}. Its headers are enough: set \
REBOX_BOOST_INCLUDE_DIR to the folder that holds boost/." PARENT_SCOPE)
    unset(REBOX_BOOST_INCLUDE_DIR CACHE)
    return()
  endif()
  add_library(rebox::boost_headers INTERFACE IMPORTED)
  target_include_directories(rebox::boost_headers INTERFACE "${REBOX_BOOST_INCLUDE_DIR}")
endfunction()
