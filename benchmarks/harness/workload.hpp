#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "codecs/codec.hpp"
#include "harness/heap.hpp"
#include "harness/timing.hpp"

namespace bench {

struct HeapUse {
  std::size_t allocations = 0;
  /// Blocks that the result still holds.
  std::size_t held = 0;
};

/// One library doing one operation on each document of a workload.
struct Case {
  std::string operation;
  std::size_t documents;
  std::size_t bytes;
  Job run;
  /// One run, with its use of the heap counted.
  std::function<HeapUse()> count;
};

struct Workload {
  std::string name;
  /// Makes the documents, checks the library's results and returns its cases: none, if it takes no
  /// part. Every call gives cases with buffers of their own.
  std::function<std::vector<Case>(const std::string& library)> prepare;
};

inline void require(bool agreed) {
  if (!agreed) throw std::runtime_error("the results do not agree");
}

/// Adds what `action` allocates to `use`, counted while its result is alive.
template <class Action>
void count_heap(HeapUse& use, Action action) {
  const HeapCounts before = heap_counts();
  [[maybe_unused]] const auto result = action();
  const HeapCounts after = heap_counts();
  use.allocations += after.allocations - before.allocations;
  use.held += (after.allocations - after.frees) - (before.allocations - before.frees);
}

template <class Input, class Action>
Case make_case(std::string operation, std::size_t bytes, std::vector<Input> inputs, Action action) {
  const auto shared = std::make_shared<const std::vector<Input>>(std::move(inputs));
  return {std::move(operation), shared->size(), bytes,
          [=] {
            for (const Input& input : *shared) action(input);
          },
          [=] {
            HeapUse use;
            for (const Input& input : *shared) count_heap(use, [&] { return action(input); });
            return use;
          }};
}

/// Adds the spare capacity that simdjson needs.
inline std::string padded(std::string_view json) {
  std::string result;
  result.reserve(json.size() + 64);
  result = json;
  return result;
}

/// The time of a read includes destroying its result.
template <class T>
Case read_case(std::shared_ptr<Codec<T>> codec, const std::vector<std::string>& documents) {
  std::size_t bytes = 0;
  std::vector<std::string> inputs;
  for (const auto& document : documents) bytes += inputs.emplace_back(padded(document)).size();
  return make_case("read", bytes, std::move(inputs),
                   [codec](const std::string& json) { return codec->read(json); });
}

/// All the documents go into one value.
template <class T>
Case read_into_case(std::shared_ptr<Codec<T>> codec, std::vector<std::string> documents) {
  std::size_t bytes = 0;
  for (const auto& document : documents) bytes += document.size();
  const auto used = std::make_shared<T>(codec->read(documents.front()));
  return make_case("read_into", bytes, std::move(documents), [=](const std::string& json) {
    codec->read_into(*used, json);
    return used.get();
  });
}

template <class T>
Case write_case(std::shared_ptr<Codec<T>> codec, std::vector<T> values) {
  std::size_t bytes = 0;
  for (const T& value : values) bytes += codec->write(value).size();
  return make_case("write", bytes, std::move(values),
                   [codec](const T& value) { return codec->write(value); });
}

}  // namespace bench
