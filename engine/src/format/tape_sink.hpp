#pragma once

#include <functional>
#include <vector>

#include "core/tape.hpp"
#include "format/sink.hpp"

namespace rebox::detail {

/// Adds to a tape.
class TapeSink : public Sink {
 public:
  /// `context` is the call, or the sink that the value is on its way to.
  TapeSink(auto& context, Tape& tape, bool floats) noexcept : Sink(context, floats), tape_(tape) {}
  virtual ~TapeSink() = default;

  void put(const Datum& datum) override;
  bool put_json(std::string_view json) override {
    tape_.add_json(json);
    return false;
  }
  void key(std::string_view name) override { put(Datum::string(name)); }
  void put_key(const Datum& name) override { put(name); }
  Mark mark() const override;
  std::optional<Token> empty_since(const Mark& mark) const override;
  Tape* tape() override { return &tape_; }

 private:
  void begin(const Datum& container) override;
  void end(Token kind) override;
  void undo(const Mark& mark) override;
  std::string path() override { return tape_.path(root_, tape_.size().cells); }

  Tape& tape_;
  std::size_t root_ = tape_.size().cells;
  std::vector<std::size_t> open_;
};

/// Has `write(Sink&)` write the value of a field, and returns false to leave the field out.
using FieldWriter = bool (*)(const Field& field, Sink& out,
                             const std::function<bool(Sink&)>& write);

/// Writes the value at `index` to another sink. Without `on_field`, a field is as any other value.
void play(const Tape& tape, std::size_t index, Sink& out, FieldWriter on_field = nullptr);

/// The same for the members of the object at `index`, which join the one that is open.
void play_members(const Tape& tape, std::size_t index, Sink& out, FieldWriter on_field);

}  // namespace rebox::detail
