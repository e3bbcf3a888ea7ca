// Makes documents that are nearly right, by moving values and keys between ones that are right.
#pragma once

#include <boost/json.hpp>
#include <random>
#include <span>
#include <string>
#include <vector>

inline void list_nodes(boost::json::value& tree, std::vector<boost::json::value*>& nodes) {
  nodes.push_back(&tree);
  if (boost::json::array* const elements = tree.if_array()) {
    for (boost::json::value& element : *elements) list_nodes(element, nodes);
  } else if (boost::json::object* const members = tree.if_object()) {
    for (auto& member : *members) list_nodes(member.value(), nodes);
  }
}

/// Each sample is an object with one member, and only the value of that is changed.
class Grafter {
 public:
  Grafter(std::span<const char* const> samples, unsigned seed) : random_(seed) {
    for (const char* sample : samples) samples_.push_back(boost::json::parse(sample));
  }

  boost::json::value sample() { return samples_[random_() % samples_.size()]; }

  /// Another sample with the same key, if a few tries find one.
  boost::json::value sample_like(const boost::json::value& document) {
    const std::string_view key = document.as_object().begin()->key();
    for (int i = 0; i < 100; ++i) {
      if (boost::json::value other = sample(); other.as_object().contains(key)) return other;
    }
    return sample();
  }

  boost::json::value changed(boost::json::value document) {
    for (auto count = 1 + random_() % 2; count > 0; --count) change(document);
    return document;
  }

 private:
  void change(boost::json::value& document) {
    static const boost::json::array odd_values =
        boost::json::parse(R"([null, null, true, 0, 2.0, 2.5, 32768, "", "1", "NaN", [], {}])")
            .as_array();
    boost::json::value donor = random_() % 2 == 0 ? sample() : sample_like(document);
    boost::json::value& node = node_of(document);
    boost::json::value& part = node_of(donor);
    boost::json::object* const members = node.if_object();
    const auto action = random_() % 6;
    if (action < 2 && members != nullptr && part.is_object() && !part.get_object().empty()) {
      const auto& member = *(part.get_object().begin() + random_() % part.get_object().size());
      (*members)[member.key()] = random_() % 4 == 0 ? boost::json::value() : member.value();
    } else if (action == 2 && members != nullptr && !members->empty()) {
      members->erase(members->begin() + random_() % members->size());
    } else if (action == 3 && node.is_array()) {
      node.get_array().push_back(part);
    } else {
      node = action == 4 ? odd_values[random_() % odd_values.size()] : part;
    }
  }

  boost::json::value& node_of(boost::json::value& document) {
    std::vector<boost::json::value*> nodes;
    list_nodes(document.as_object().begin()->value(), nodes);
    return *nodes[random_() % 3 == 0 ? 0 : random_() % nodes.size()];
  }

  std::vector<boost::json::value> samples_;
  std::mt19937 random_;
};
