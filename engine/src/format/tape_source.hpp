#pragma once

#include "core/tape.hpp"
#include "format/source.hpp"

namespace rebox::detail {

/// Reads back what a TapeSink has kept. A position is an index of the tape.
class TapeSource : public Source {
 public:
  TapeSource(Call& running, const Tape& tape) noexcept
      : Source(running, running.options), tape_(tape) {}
  virtual ~TapeSource() = default;

  Pos start() override { return Pos{0}; }
  Token peek(Pos p) override { return tape_.datum(index(p)).token(); }
  Pos read(Pos p, Datum& datum) override {
    datum = tape_.datum(index(p));
    return !is_container(datum.token()) ? skip(p) : p;
  }
  Pos skip(Pos p) final { return Pos{tape_.past(index(p))}; }
  bool owns(std::string_view text) const override { return tape_.owns(text); }
  std::string_view json(Pos p, Pos /*past*/) const override { return tape_.json(index(p)); }
  std::string path(Pos from, Pos to) override { return tape_.path(index(from), index(to)); }

 protected:
  static std::size_t index(Pos p) noexcept { return static_cast<std::size_t>(p); }

 private:
  Read<bool> next_element(Items& items, Pos p) final {
    if (items.count == 0) p = Pos{tape_.head(index(p)) + 1};
    if (p != skip(items.container)) return {true, p};
    ++depth_left;
    return {false, p};
  }
  Read<bool> next_member(Items& items, Pos p, Key& key) override {
    const Read<bool> step = next_element(items, p);
    if (!step.value) return step;
    key = {tape_.datum(index(step.next)).text(), step.next};
    return {true, skip(step.next)};
  }

  const Tape& tape_;
};

}  // namespace rebox::detail
