#pragma once

#include <filesystem>
#include <vector>

#include "harness/workload.hpp"

namespace bench {

/// What every library does. `data` holds twitter.json, citm_catalog.json and canada.json.
std::vector<Workload> peer_workloads(const std::filesystem::path& data);

/// The orders again, through features that only rebox has.
std::vector<Workload> feature_workloads();
std::vector<Workload> memory_workloads();

/// A job, and the most that it may take as a multiple of another's time.
struct Comparison {
  std::string name;
  double target;
  Job own;
  Job reference;
};

/// The paths beside the main one: failures, variants, trees, filters and pretty output.
std::vector<Comparison> path_comparisons(const std::filesystem::path& data);

/// YAML and TOML against their parsers.
std::vector<Comparison> config_comparisons(const std::filesystem::path& data);

}  // namespace bench
