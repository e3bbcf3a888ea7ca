# Sets rebox_header_version from the version header, the one place that states it.

set(rebox_version_header "${CMAKE_CURRENT_LIST_DIR}/../include/rebox/version.hpp")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${rebox_version_header}")
file(STRINGS "${rebox_version_header}" rebox_header_version
  REGEX "^#define REBOX_VERSION_(MAJOR|MINOR|PATCH) ")
list(TRANSFORM rebox_header_version REPLACE "^.* " "")
list(JOIN rebox_header_version "." rebox_header_version)
