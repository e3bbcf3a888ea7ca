#pragma once

// What Mapper's templates call: the library's side of each operation.

#include <boost/json/value.hpp>
#include <filesystem>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/detail/shape/shape.hpp>
#include <rebox/engine/error.hpp>
#include <rebox/engine/finding.hpp>
#include <rebox/engine/options.hpp>

namespace rebox {
struct Outline;
}

namespace rebox::detail {

class MapperState;
struct Copier;

/// A type in a mapper.
struct Job {
  MapperState& mapper;
  const Shape& shape;
};

void check(Job job, Direction direction);
std::string explain(Job job);
std::vector<Finding> audit(Job job);
Outline outline(Job job);

void read_text(Job job, std::string_view text, void* out);
void read_tree(Job job, const boost::json::value& tree, void* out);
std::vector<Error> validate(Job job, std::string_view text);
void update(Job job, void* target, std::string_view patch, std::span<const Copier> copiers);

std::string write_text(Job job, const void* value);
std::string write_pretty(Job job, const void* value);
void append_text(Job job, const void* value, std::string& out);
boost::json::value write_tree(Job job, const void* value);

std::string load(std::istream& in);
std::string load(const std::filesystem::path& path);
void send(std::string_view text, std::ostream& out);
void replace_file(const std::filesystem::path& path, std::string_view text);

}  // namespace rebox::detail
