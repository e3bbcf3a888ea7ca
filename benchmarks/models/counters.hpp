// Wide objects of small integers and nulls, with long keys.
#pragma once

#include <boost/describe/class.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace bench::counters {

struct Sample {
  std::int64_t host_identifier;
  int sample_interval_seconds;
  std::int64_t requests_received_total;
  std::int64_t requests_completed_total;
  std::optional<int> requests_failed_upstream;
  std::optional<int> retries_after_timeout;
  int connections_currently_open;
  std::optional<int> connections_refused_by_limit;
  std::optional<int> tls_handshakes_failed;
  int cache_hits_in_memory;
  int cache_misses_to_origin;
  std::optional<int> cache_evictions_under_pressure;
  int queue_depth_at_sample_time;
  int worker_threads_busy;
  int worker_threads_idle;
  int garbage_collections_minor;
  std::optional<int> garbage_collections_major_completed;
  int disk_operations_pending;
  std::optional<int> replication_lag_milliseconds;
  std::optional<int> certificate_days_until_expiry;
  int deployment_revision_number;
  int open_file_descriptors;
  std::optional<int> rate_limit_tokens_remaining;
  std::optional<int> last_exit_status;
};
BOOST_DESCRIBE_STRUCT(Sample, (),
                      (host_identifier, sample_interval_seconds, requests_received_total,
                       requests_completed_total, requests_failed_upstream, retries_after_timeout,
                       connections_currently_open, connections_refused_by_limit,
                       tls_handshakes_failed, cache_hits_in_memory, cache_misses_to_origin,
                       cache_evictions_under_pressure, queue_depth_at_sample_time,
                       worker_threads_busy, worker_threads_idle, garbage_collections_minor,
                       garbage_collections_major_completed, disk_operations_pending,
                       replication_lag_milliseconds, certificate_days_until_expiry,
                       deployment_revision_number, open_file_descriptors,
                       rate_limit_tokens_remaining, last_exit_status))

using Samples = std::vector<Sample>;

}  // namespace bench::counters
