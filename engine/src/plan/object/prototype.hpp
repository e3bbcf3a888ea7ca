#pragma once

// An object that is made only to see what its class initialises, where there is no input to make
// one from. `read` never does this: it looks at the object that it is making.

#include <optional>

#include "plan/object/object_reader.hpp"

namespace rebox::detail {

/// A frame on the scratch, whose parts are destroyed at the end of the scope.
class LooseFrame {
  Scratch::Scope scope_;
  const ObjectReader& reader_;

 public:
  LooseFrame(Scratch& scratch, const ObjectReader& reader)
      : scope_(scratch), reader_(reader), frame(reader.new_frame(scratch, nullptr)) {}
  LooseFrame(const LooseFrame&) = delete;
  LooseFrame& operator=(const LooseFrame&) = delete;
  ~LooseFrame() { reader_.discard_all(frame); }

  Frame frame;
};

/// Adds the JSON of each of the "examples" in a schema fragment.
void add_examples(const CommonSettings& settings, std::vector<std::string>& samples);

/// Makes a value for a part: its default, one of the "examples" in its schema, or else the first of
/// a few plain values that its type accepts. False if there is none.
bool make_sample(Call& call, Planner& mapper, const Part& part, void* out);

/// A class with no default constructor is built from samples.
class Prototype {
 public:
  Prototype(Call& call, const ObjectReader& reader, const Assembly& assembly);

  /// False if the class accepted no samples.
  bool exists() const noexcept { return object_.made; }
  /// The member as the class starts it, if an absent part would keep that value. Otherwise null.
  /// It lies in the prototype, or in `storage`.
  void* initial_value(const Part& part, Temporary& storage) const;

 private:
  Call& call_;
  Planner& mapper_;
  Box object_;
};

}  // namespace rebox::detail
