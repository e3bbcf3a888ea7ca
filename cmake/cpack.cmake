# `cpack` makes a tarball, and a .deb where dpkg is present.

set(CPACK_GENERATOR TGZ)
find_program(REBOX_DPKG dpkg)
mark_as_advanced(REBOX_DPKG)
if(REBOX_DPKG)
  list(APPEND CPACK_GENERATOR DEB)
endif()

set(CPACK_PACKAGE_VENDOR "rebox")
set(CPACK_PACKAGE_CONTACT "rebox" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_RESOURCE_FILE_LICENSE "${PROJECT_SOURCE_DIR}/LICENSE")
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git" "/\\.cache/" "^${PROJECT_SOURCE_DIR}/build")
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_PACKAGE_NAME librebox-dev)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
# The binary works only with the Boost that it was built against.
if(NOT TARGET rebox_boost_json)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost-json${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev")
else()
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libboost${rebox_boost_version}-dev")
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libfyaml-dev, libtomlplusplus-dev")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ${BUILD_SHARED_LIBS})

include(CPack)
