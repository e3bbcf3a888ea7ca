# For a leg that can use none of the host's binaries: the optional packages, as headers alone. They
# stand beside Boost's.

foreach(target IN ITEMS FastFloat::fast_float dragonbox::dragonbox tomlplusplus::tomlplusplus)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE "${REBOX_BOOST_INCLUDE_DIR}")
endforeach()
