#pragma once

// A YAML document as libfyaml parses it, before any scalar has a type or any alias is expanded.

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parser.hpp"

namespace rebox::detail {

/// The tags of the core schema, and `!!binary`. Any other counts as none.
enum class YamlTag : std::uint8_t { none, string, null, boolean, integer, floating, binary };

/// A node. A sequence is followed by its elements, and a mapping by its keys and values in turn.
struct YamlNode {
  enum class Kind : std::uint8_t { scalar, sequence, mapping, alias };

  Kind kind = Kind::scalar;
  /// A scalar in quotes or a block has the tag of a string, unless it names another.
  YamlTag tag = YamlTag::none;
  /// It is the key `<<`, or a mapping that has one.
  bool merges = false;
  std::size_t offset = 0;
  /// For a scalar, where its text starts. For an alias, the index of the node that it names. For a
  /// collection, the index after it, which is `unclosed` if the input has failed before its end.
  std::size_t link = 0;
  std::size_t size = 0;

  static constexpr std::size_t unclosed = SIZE_MAX;
};

struct YamlNodes {
  /// None if the input has no value.
  std::vector<YamlNode> all;
  std::string texts;
  /// The nodes then go as far as the parser came.
  std::optional<YamlFault> fault;

  std::string_view text(const YamlNode& scalar) const noexcept {
    return {texts.data() + scalar.link, scalar.size};
  }
  std::size_t past(std::size_t index) const noexcept {
    const YamlNode& node = all[index];
    const bool has_items =
        node.kind == YamlNode::Kind::sequence || node.kind == YamlNode::Kind::mapping;
    return has_items ? std::min(node.link, all.size()) : index + 1;
  }
  std::size_t behind_alias(std::size_t index) const noexcept {
    return all[index].kind == YamlNode::Kind::alias ? all[index].link : index;
  }
};

/// The input is valid UTF-8 with one document, not counting blank ones.
YamlNodes parse_yaml(std::string_view input, std::size_t max_depth);

}  // namespace rebox::detail
