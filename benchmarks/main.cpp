// Takes the measurements and prints them as rows; report/ chooses them and draws conclusions.
#include <algorithm>
#include <iostream>
#include <sstream>
#include <thread>

#include "workloads/workloads.hpp"

#ifdef __linux__
#include <sched.h>
#endif

namespace bench {
namespace {

constexpr const char* usage = R"(usage: rebox_bench DATA_FOLDER list
       rebox_bench DATA_FOLDER paths|configs ROUNDS [PART_OF_A_NAME]
       rebox_bench DATA_FOLDER MODE WORKLOADS OPERATIONS LIBRARIES COUNT

The three lists are separated by commas. Each row starts with workload, operation and library.

  time     documents, bytes, and the median seconds of COUNT rounds
  heap     allocations, and blocks that the result holds, after COUNT runs
  threads  the throughput of two threads over that of one, from COUNT rounds
  repeat   nothing more; runs each case COUNT times inside measured_region, for a profiler

A row of paths or configs has a target, the median seconds of a job and of its reference, and a name.
With 0 rounds, each job only runs once inside measured_region.
)";

struct Chosen {
  const Workload* workload;
  std::string library;
  Case task;
};

std::ostream& operator<<(std::ostream& out, const Chosen& chosen) {
  return out << chosen.workload->name << ' ' << chosen.task.operation << ' ' << chosen.library;
}

std::vector<std::string> split(const std::string& list) {
  std::istringstream in(list);
  std::vector<std::string> items;
  for (std::string item; std::getline(in, item, ',');) items.push_back(item);
  return items;
}

std::vector<Chosen> choose(const std::vector<Workload>& all, const std::vector<std::string>& names,
                           const std::vector<std::string>& operations,
                           const std::vector<std::string>& libraries) {
  std::vector<Chosen> chosen;
  for (const auto& name : names) {
    const auto workload = std::ranges::find(all, name, &Workload::name);
    if (workload == all.end()) throw std::invalid_argument("no workload is called " + name);
    for (const auto& library : libraries) {
      try {
        for (Case& task : workload->prepare(library)) {
          if (std::ranges::count(operations, task.operation) > 0) {
            chosen.push_back({&*workload, library, std::move(task)});
          }
        }
      } catch (const std::exception& error) {
        throw std::runtime_error(library + " on " + name + ": " + error.what());
      }
    }
  }
  if (chosen.empty()) throw std::invalid_argument("no case matches those lists");
  return chosen;
}

/// Callgrind is told to count only below this function.
[[gnu::noinline]] void measured_region(const Job& job, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) job();
}

void print_times(const std::vector<Chosen>& cases, std::size_t rounds) {
  std::vector<Job> jobs;
  jobs.reserve(cases.size());
  for (const auto& chosen : cases) jobs.push_back(chosen.task.run);
  const auto medians = interleaved_medians(jobs, rounds);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    std::cout << cases[i] << ' ' << cases[i].task.documents << ' ' << cases[i].task.bytes << ' '
              << medians[i] << '\n';
  }
}

void print_heap(const Chosen& chosen, std::size_t warm_ups) {
  seconds_of(chosen.task.run, warm_ups);
  const HeapUse use = chosen.task.count();
  std::cout << chosen << ' ' << use.allocations << ' ' << use.held << '\n';
}

/// Linux may leave two new threads on one processor for as long as a sample lasts.
void move_to_processor([[maybe_unused]] std::size_t rank) {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return;
  cpu_set_t chosen = allowed;
  for (int cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
    if (CPU_ISSET(cpu, &allowed) && rank-- != 0) CPU_CLR(cpu, &chosen);
  }
  sched_setaffinity(0, sizeof chosen, &chosen);
#endif
}

void print_threads(const Chosen& chosen, std::size_t rounds) {
  const auto twins = chosen.workload->prepare(chosen.library);
  const Job& first = chosen.task.run;
  const Job& second = std::ranges::find(twins, chosen.task.operation, &Case::operation)->run;
  // Long enough that starting a thread does not count.
  const auto repeats = 1 + static_cast<std::size_t>(0.03 / seconds_of(first));
  const auto on_threads = [repeats](const std::vector<const Job*>& jobs) {
    return [=] {
      std::vector<std::thread> threads;
      threads.reserve(jobs.size());
      for (const Job* job : jobs) {
        threads.emplace_back([=, rank = threads.size()] {
          move_to_processor(rank);
          seconds_of(*job, repeats);
        });
      }
      for (auto& thread : threads) thread.join();
    };
  };
  const auto medians =
      interleaved_medians({on_threads({&first}), on_threads({&first, &second})}, rounds);
  std::cout << chosen << ' ' << 2 * medians[0] / medians[1] << '\n';
}

void print_paths(const std::vector<std::string>& arguments) {
  const std::size_t rounds = std::stoul(arguments[2]);
  const auto comparisons = arguments[1] == "paths" ? path_comparisons : config_comparisons;
  for (const Comparison& path : comparisons(arguments[0])) {
    if (arguments.size() > 3 && path.name.find(arguments[3]) == std::string::npos) continue;
    if (rounds == 0) {
      path.own();
      measured_region(path.own, 1);
      continue;
    }
    const auto medians = interleaved_medians({path.own, path.reference}, rounds);
    std::cout << path.target << ' ' << medians[0] << ' ' << medians[1] << ' ' << path.name << '\n';
  }
}

int run(const std::vector<std::string>& arguments) {
  keep_freed_memory();
  if (arguments.size() > 2 && (arguments[1] == "paths" || arguments[1] == "configs")) {
    print_paths(arguments);
    return 0;
  }
  const bool lists = arguments.size() == 2 && arguments[1] == "list";
  if (!lists && arguments.size() != 6) throw std::invalid_argument(usage);
  auto all = peer_workloads(arguments[0]);
  for (auto& workload : feature_workloads()) all.push_back(std::move(workload));
  for (auto& workload : memory_workloads()) all.push_back(std::move(workload));
  if (lists) {
    for (const auto& workload : all) std::cout << workload.name << '\n';
    return 0;
  }

  const std::string& mode = arguments[1];
  const auto cases = choose(all, split(arguments[2]), split(arguments[3]), split(arguments[4]));
  const auto count = static_cast<std::size_t>(std::max(1, std::stoi(arguments[5])));
  if (mode == "time") {
    print_times(cases, count);
  } else if (mode == "heap") {
    for (const auto& chosen : cases) print_heap(chosen, count);
  } else if (mode == "threads") {
    for (const auto& chosen : cases) print_threads(chosen, count);
  } else if (mode == "repeat") {
    for (const auto& chosen : cases) {
      chosen.task.run();
      measured_region(chosen.task.run, count);
      std::cout << chosen << '\n';
    }
  } else {
    throw std::invalid_argument(usage);
  }
  return 0;
}

}  // namespace
}  // namespace bench

int main(int argc, char** argv) {
  try {
    return bench::run({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
