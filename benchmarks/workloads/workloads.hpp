#pragma once

#include <filesystem>
#include <vector>

#include "harness/workload.hpp"

namespace bench {

/// What every library does. `data` holds twitter.json, citm_catalog.json and canada.json.
std::vector<Workload> peer_workloads(const std::filesystem::path& data);

/// The orders again, through features that only rebox has.
std::vector<Workload> feature_workloads();

}  // namespace bench
