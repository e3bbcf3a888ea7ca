// From the nodes of a YAML document to the data model: expands aliases and `<<`, with no recursion.

#include <unordered_set>
#include <utility>

#include "scalars.hpp"
#include "yaml_format.hpp"

namespace rebox::detail {
namespace {

using Kind = YamlNode::Kind;

constexpr std::size_t node_weight = 32;

class Expander {
 public:
  Expander(const YamlNodes& nodes, DocumentBuilder& document, std::size_t limit) noexcept
      : nodes_(nodes),
        document_(document),
        limit_(limit),
        own_weight_(2 * (nodes.all.size() * node_weight + nodes.texts.size())) {}

  /// It stops where the nodes do, and so leaves open what they leave open.
  void run() {
    for (bool goes_on = add(0); goes_on && !open_.empty();) {
      Open& open = open_.back();
      if (open.next != open.end) {
        const std::size_t item = open.merged.empty() ? open.next : open.merged[open.next];
        open.next = open.merged.empty() ? nodes_.past(item) : open.next + 1;
        goes_on = add(item);
      } else {
        goes_on = open.node->link != YamlNode::unclosed && document_.close(open.node->offset);
        open_.pop_back();
      }
    }
  }

 private:
  /// Goes through the nodes or, if there are any, through `merged`.
  struct Open {
    const YamlNode* node;
    std::size_t next;
    std::size_t end;
    std::vector<std::size_t> merged{};
  };
  using Keys = std::unordered_set<std::string_view>;

  bool charge(const YamlNode& node, std::size_t offset) {
    weight_ += node_weight + node.size;
    return weight_ <= own_weight_ || weight_ - own_weight_ <= limit_ || fail_too_large(offset);
  }

  bool fail_too_large(std::size_t offset) {
    return document_.fail("the expansion of aliases exceeds the limit of " +
                              std::to_string(limit_) + " (YamlOptions::max_alias_expansion)",
                          offset, Errc::limit);
  }

  bool add(std::size_t item) {
    const std::size_t offset = nodes_.all[item].offset;
    const std::size_t index = nodes_.behind_alias(item);
    const YamlNode& node = nodes_.all[index];
    if (!charge(node, offset)) return false;
    if (node.kind == Kind::scalar)
      return add_yaml_scalar(document_, nodes_.text(node), node.tag, offset);
    if (!document_.add(node.kind == Kind::mapping ? Datum::object() : Datum::array(), offset))
      return false;
    Open open{&node, index + 1, nodes_.past(index)};
    if (node.merges && node.link != YamlNode::unclosed) {
      if (!merge(index, open.merged)) return false;
      open.next = 0;
      open.end = open.merged.size();
    }
    open_.push_back(std::move(open));
    return true;
  }

  std::string_view key_text(std::size_t key) const {
    const YamlNode& node = nodes_.all[nodes_.behind_alias(key)];
    return node.kind == Kind::scalar ? nodes_.text(node) : "";
  }

  /// Lists the keys and values of a mapping: its own, and then those of each mapping that it
  /// merges, unless one before has that key.
  bool merge(std::size_t mapping, std::vector<std::size_t>& items) {
    Keys taken;
    for (std::vector<std::size_t> waiting{mapping}; !waiting.empty();) {
      const std::size_t offset = nodes_.all[waiting.back()].offset;
      const std::size_t source = nodes_.behind_alias(waiting.back());
      waiting.pop_back();
      if (!charge(nodes_.all[source], offset)) return false;
      if (nodes_.all[source].kind != Kind::mapping)
        return document_.fail("<< takes a mapping, or a sequence of mappings", offset, Errc::type);
      const std::size_t first = items.size();
      if (!list_members(source, taken, items, waiting)) return false;
      // Only now, so that a key which one mapping repeats is still seen to be repeated.
      for (std::size_t i = first; i < items.size(); i += 2) taken.insert(key_text(items[i]));
    }
    return true;
  }

  /// What the mapping merges in turn goes to the end of `waiting`, the strongest last.
  bool list_members(std::size_t mapping, const Keys& taken, std::vector<std::size_t>& items,
                    std::vector<std::size_t>& waiting) {
    const std::size_t outer = waiting.size();
    bool has_merged = false;
    for (std::size_t key = mapping + 1, value = 0; key != nodes_.past(mapping);
         key = nodes_.past(value)) {
      value = nodes_.past(key);
      const YamlNode& name = nodes_.all[key];
      if (!charge(nodes_.all[nodes_.behind_alias(key)], name.offset)) return false;
      if (name.kind != Kind::scalar || !name.merges) {
        if (!taken.contains(key_text(key))) items.insert(items.end(), {key, value});
      } else if (std::exchange(has_merged, true)) {
        return document_.fail("duplicate key \"<<\"; merge several mappings with <<: [*a, *b]",
                              name.offset, Errc::duplicate);
      } else if (const std::size_t list = nodes_.behind_alias(value);
                 nodes_.all[list].kind == Kind::sequence) {
        for (std::size_t i = list + 1; i != nodes_.past(list); i = nodes_.past(i))
          waiting.push_back(i);
      } else {
        waiting.push_back(value);
      }
    }
    std::reverse(waiting.begin() + static_cast<std::ptrdiff_t>(outer), waiting.end());
    return true;
  }

  const YamlNodes& nodes_;
  DocumentBuilder& document_;
  std::size_t limit_;
  /// A document with no alias takes no more than this: a node may be listed once, and added once.
  std::size_t own_weight_;
  std::size_t weight_ = 0;
  std::vector<Open> open_;
};

}  // namespace

void read_yaml(const YamlOptions& options, std::string_view input, DocumentBuilder& document) {
  const YamlNodes nodes = parse_yaml(input, document.options().max_depth);
  if (!nodes.all.empty()) Expander(nodes, document, options.max_alias_expansion).run();
  if (nodes.fault.has_value()) {
    const auto& [reason, offset, code, advice] = *nodes.fault;
    document.fail(reason + std::string(advice), offset, code);
  } else if (nodes.all.empty()) {
    document.add_blank(0);
  }
}

}  // namespace rebox::detail
