# A relocatable package for find_package(rebox) and pkg-config.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(rebox_package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/rebox")

install(TARGETS rebox EXPORT rebox-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
if(TARGET rebox_boost_json)
  install(TARGETS rebox_boost_json EXPORT rebox-targets)
  set(rebox_has_own_boost_json TRUE)
  # A program's own search path does not serve the libraries that its libraries need.
  list(TRANSFORM rebox_formats PREPEND rebox_ OUTPUT_VARIABLE rebox_format_targets)
  set_property(TARGET rebox ${rebox_format_targets} APPEND PROPERTY INSTALL_RPATH
    "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>")
else()
  set(rebox_has_own_boost_json FALSE)
endif()
foreach(root IN LISTS rebox_include_roots)
  install(DIRECTORY "${root}/" TYPE INCLUDE)
endforeach()
install(EXPORT rebox-targets NAMESPACE rebox:: DESTINATION "${rebox_package_dir}")

foreach(format IN LISTS rebox_formats)
  # Optional, so that a build of the target rebox alone can still be installed.
  install(TARGETS rebox_${format} EXPORT rebox-${format}-targets OPTIONAL)
  install(DIRECTORY "${PROJECT_SOURCE_DIR}/modules/${format}/include/" TYPE INCLUDE)
  install(EXPORT rebox-${format}-targets NAMESPACE rebox:: DESTINATION "${rebox_package_dir}")
endforeach()

write_basic_package_version_file("${PROJECT_BINARY_DIR}/rebox-config-version.cmake"
  COMPATIBILITY SameMinorVersion)
configure_file("${PROJECT_SOURCE_DIR}/cmake/rebox-config.cmake.in" rebox-config.cmake @ONLY)
install(FILES
  "${PROJECT_BINARY_DIR}/rebox-config.cmake"
  "${PROJECT_SOURCE_DIR}/cmake/rebox-boost-headers.cmake"
  "${PROJECT_SOURCE_DIR}/cmake/rebox-parsers.cmake"
  "${PROJECT_BINARY_DIR}/rebox-config-version.cmake"
  DESTINATION "${rebox_package_dir}")
install(FILES "${PROJECT_SOURCE_DIR}/LICENSE" DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/doc/rebox")

include("${CMAKE_CURRENT_LIST_DIR}/pkg-config.cmake")
