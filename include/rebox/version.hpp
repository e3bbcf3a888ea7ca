#pragma once

// The build reads its version from these three lines.

/// The 1 of version 1.2.3.
#define REBOX_VERSION_MAJOR 0
/// The 2 of version 1.2.3.
#define REBOX_VERSION_MINOR 1
/// The 3 of version 1.2.3.
#define REBOX_VERSION_PATCH 0

/// The version as one number for `#if`: 1.2.3 is 10203.
#define REBOX_VERSION \
  (REBOX_VERSION_MAJOR * 10000 + REBOX_VERSION_MINOR * 100 + REBOX_VERSION_PATCH)
