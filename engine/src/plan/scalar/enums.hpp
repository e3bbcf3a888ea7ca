#pragma once

#include <optional>
#include <vector>

#include "core/names.hpp"
#include "json/key_text.hpp"
#include "plan/plan.hpp"

namespace rebox::detail {

/// An enum that maps by name.
class EnumPlan : public PlanOf<EnumPlan> {
 public:
  /// Of two spellings of one value, both are read and the first is written. A message lists
  /// the first `listed`.
  EnumPlan(const Shape& mapped, const std::vector<Spelling>& spellings, std::size_t listed,
           const BinaryFormat* binary);

  Pos read_value(Source& in, Pos p, void* out) const;
  void write_value(Emitter auto& out, const void* value) const;

  Tokens tokens() const override { return {Token::string}; }

  Names names;
  std::optional<std::uint64_t> fallback;

  /// The bits of a value, with zeros above its size.
  std::uint64_t load(const void* value) const noexcept;
  void store(void* out, std::uint64_t bits) const noexcept;
  /// Each value that has a name, from the lowest.
  std::vector<std::uint64_t> values() const;
  /// For one of `names`. Otherwise it is only read.
  bool is_written(std::string_view name) const {
    return entries_[names.find(name).value()].name == name;
  }

 private:
  struct Entry {
    KeyText key;
    std::uint64_t bits = 0;
    std::string name;
  };

  std::uint64_t truncated(std::uint64_t value) const noexcept;

  void add_binary_keys(const Dialect& dialect);
  static Pos read_binary(const PlanHead& plan, Input& in, Pos p, void* out);
  Pos read_slowly(Source& in, Pos p, void* out) const;
  void write_slowly(Sink& out, const void* value) const;

  /// Sorted by value, with one at the end that matches nothing.
  std::vector<Entry> entries_;
  KeyIndex index_;
  /// The keys of the entries in the mapper's binary format, if it has one.
  std::vector<KeyText> binary_keys_;
  KeyIndex binary_index_;
  SharedNames listed_;
};

}  // namespace rebox::detail
