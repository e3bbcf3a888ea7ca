#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <functional>
#include <vector>

namespace bench {

using Job = std::function<void()>;

inline double seconds_of(const Job& job, std::size_t repeats = 1) {
  const auto start = std::chrono::steady_clock::now();
  for (std::size_t i = 0; i < repeats; ++i) job();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The median seconds of each job. Every round runs every job, so that a slow moment of the machine
/// falls on all of them. A sample follows one untimed run, and lasts about 2 ms or one run.
inline std::vector<double> interleaved_medians(const std::vector<Job>& jobs, std::size_t rounds) {
  constexpr double sample_seconds = 0.002;
  std::vector<std::vector<double>> samples(jobs.size());
  for (std::size_t round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < jobs.size(); ++i) {
      const auto repeats =
          1 + static_cast<std::size_t>(sample_seconds / std::max(seconds_of(jobs[i]), 1e-7));
      samples[i].push_back(seconds_of(jobs[i], repeats) / static_cast<double>(repeats));
    }
  }
  std::vector<double> medians;
  for (auto& times : samples) {
    std::ranges::sort(times);
    medians.push_back(times[times.size() / 2]);
  }
  return medians;
}

}  // namespace bench
