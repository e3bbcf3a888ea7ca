# Run these through ./dev bench.

find_package(simdjson CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/document.h REQUIRED)
find_path(MSGPACK_INCLUDE_DIR msgpack.hpp REQUIRED)
rebox_find_parser(yaml yaml_parser)
rebox_find_parser(toml toml_parser)
find_package(Threads REQUIRED)

include_directories("${CMAKE_CURRENT_SOURCE_DIR}")
link_libraries(rebox::rebox)

add_library(rebox_documents OBJECT workloads/documents.cpp workloads/uniform_documents.cpp)
target_link_libraries(rebox_documents PRIVATE nlohmann_json::nlohmann_json)

# The peers come last, so that the linker prefers our copy of any inline function that both have.
add_executable(rebox_bench
  codecs/rebox.cpp workloads/features.cpp workloads/memory.cpp workloads/paths.cpp
  main.cpp harness/heap.cpp workloads/peers.cpp workloads/config_formats.cpp
  codecs/boost_conversions.cpp codecs/boost_json.cpp
  codecs/msgpack_cxx.cpp codecs/nlohmann.cpp codecs/rapidjson.cpp codecs/simdjson.cpp)
target_include_directories(rebox_bench SYSTEM PRIVATE "${RAPIDJSON_INCLUDE_DIR}" "${MSGPACK_INCLUDE_DIR}")
target_link_libraries(rebox_bench PRIVATE
  rebox_documents rebox::yaml rebox::toml ${yaml_parser} ${toml_parser}
  simdjson::simdjson nlohmann_json::nlohmann_json Threads::Threads)

# simdjson's On-Demand front end and RapidJSON choose their vector code when they are compiled, and
# their manuals say to name the processor. rebox gets no such flag.
include(CheckCXXSourceRuns)
check_cxx_source_runs(
  [[int main() { return !__builtin_cpu_supports("avx2"); }]] REBOX_HOST_HAS_AVX2)
if(REBOX_HOST_HAS_AVX2)
  set_source_files_properties(codecs/simdjson.cpp PROPERTIES COMPILE_OPTIONS -march=haswell)
  set_source_files_properties(codecs/rapidjson.cpp PROPERTIES
    COMPILE_OPTIONS -march=haswell COMPILE_DEFINITIONS RAPIDJSON_SSE42)
endif()
if(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # RapidJSON 1.1.0 has an ill-formed member that nothing instantiates.
  set_property(SOURCE codecs/rapidjson.cpp APPEND PROPERTY
    COMPILE_OPTIONS -fdelayed-template-parsing -Wno-delayed-template-parsing-in-cxx20)
endif()

add_executable(rebox_scaling scaling/main.cpp)
add_executable(rebox_streaming streaming/main.cpp)
target_link_libraries(rebox_streaming PRIVATE rebox_documents)

add_executable(rebox_first_use footprint/first_use.cpp)
foreach(types IN ITEMS 1 50)
  add_executable(rebox_size_${types} footprint/size.cpp)
  target_compile_definitions(rebox_size_${types} PRIVATE BENCH_TYPES=${types})
  target_link_options(rebox_size_${types} PRIVATE -s -Wl,--gc-sections)
endforeach()

# Never built: the report takes their commands from compile_commands.json and times them.
add_library(rebox_compile_time OBJECT EXCLUDE_FROM_ALL
  compile_time/with_rebox.cpp compile_time/with_boost_json.cpp)
