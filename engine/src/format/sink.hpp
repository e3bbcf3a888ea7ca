#pragma once

// The seam for writing: where the values of the data model go.

#include <boost/json/fwd.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>

#include <rebox/engine/datum.hpp>

#include "core/call.hpp"
#include "format/plan_head.hpp"

namespace rebox::detail {

/// After a failure a sink still takes any call, and keeps the first failure. So nobody needs to
/// look after each value: a loop asks `failed` before its next item.
class Sink {
 public:
  /// A point to come back to, while the container that it lies in is open. Its fields mean what
  /// the format wants.
  struct Mark {
    std::size_t size = 0;
    std::size_t level = 0;
    std::size_t extra = 0;
    std::size_t depth_left = 0;
  };

  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;

  Call& call;
  std::size_t depth_left;
  /// Whether a float that is whole stays a float. In JSON text it is written as an integer.
  const bool keeps_floats;

  /// A scalar. A float must have passed `put_float`, and number text be valid; a string is checked.
  virtual void put(const Datum& datum) = 0;
  /// Any float, by `Options::non_finite` and by what the format holds.
  void put_float(const Datum& datum) {
    std::isfinite(datum.as_double()) ? put(datum) : put_non_finite(datum.as_double());
  }
  void put_non_finite(double value);
  /// Any double, which stays a float even in JSON text.
  void put_as_float(double value);
  /// Offers any float of a source, to be read again just as it is. False unless this is a draft.
  virtual bool put_exactly(const Datum& /*number*/) { return false; }
  /// Offers the `Source::letters` of the scalar that has just been put. Only a draft keeps them.
  virtual void note_letters(std::string_view /*letters*/) {}
  /// Offers one valid JSON value as text. False if it must follow in the data model.
  virtual bool put_json(std::string_view /*json*/) { return false; }

  /// False on failure. The size is what is expected, and need not be right.
  bool open(const Datum& container) {
    if (depth_left == 0) [[unlikely]] {
      fail_too_deep();
      return false;
    }
    --depth_left;
    begin(container);
    return true;
  }
  virtual void key(std::string_view name) = 0;
  /// The same for a string that may have a meaning.
  virtual void put_key(const Datum& name) { key(name.text()); }
  void close(Token kind) {
    ++depth_left;
    end(kind);
  }

  /// Runs a plan, in the form that suits this format.
  virtual void write(const Writers& plan, const void* value) { plan.emit(plan, *this, value); }
  /// The same for a plan that adds members to the open object.
  virtual void write_members(const Writers& plan, const void* value) { write(plan, value); }

  virtual Mark mark() const = 0;
  /// Takes back all that was written since.
  void rewind(const Mark& mark) {
    depth_left = mark.depth_left;
    undo(mark);
  }
  /// The kind of the one value since the mark, if it is null, or a string or container with
  /// nothing in it.
  virtual std::optional<Token> empty_since(const Mark& mark) const = 0;

  /// Null unless this is a tape.
  virtual Tape* tape() { return nullptr; }
  /// If this is a tree: where the value of the key that has just been written will be.
  virtual boost::json::value* next_node() { return nullptr; }

  bool failed() const noexcept { return failed_; }
  /// Fails at the value that would be written next.
  void fail(Errc code, Words words, std::exception_ptr cause = nullptr);
  void fail_too_deep();
  void fail_not_utf8(std::string_view text);
  /// In a catch block: fails with what user code threw.
  void reject_current();
  /// Hands the failure over, and lets writing go on from the mark.
  Failure recover(const Mark& mark);

  /// Runs user code that concerns the next value, and does not write. False if it throws.
  bool guarded(const auto& run) {
    try {
      run();
      return true;
    } catch (...) {
      reject_current();
      return false;
    }
  }

 protected:
  Sink(Call& running, bool keep_floats) noexcept
      : call(running), depth_left(running.options.max_depth), keeps_floats(keep_floats) {}
  /// For a value on its way to `outer`, which a failure here stops too.
  Sink(Sink& outer, bool keep_floats) noexcept
      : call(outer.call), depth_left(outer.depth_left), keeps_floats(keep_floats), outer_(&outer) {}
  ~Sink() {
    if (failed_ && outer_ != nullptr) outer_->stop();
  }

  virtual void begin(const Datum& container) = 0;
  virtual void end(Token kind) = 0;
  virtual void undo(const Mark& mark) = 0;
  /// The JSON Pointer of the value that would be written next; between members, of their object.
  virtual std::string path() = 0;
  virtual void stop() noexcept { failed_ = true; }

 private:
  Sink* outer_ = nullptr;
  bool failed_ = false;
};

}  // namespace rebox::detail
