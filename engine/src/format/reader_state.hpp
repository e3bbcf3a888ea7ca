#pragma once

#include <boost/container/small_vector.hpp>
#include <forward_list>
#include <optional>

#include <rebox/engine/detail/text/grammar.hpp>

#include "format/source.hpp"

namespace rebox::detail {

/// What is behind a `Reader`.
struct ReaderState {
  ReaderState(const PlanHead& codec, Source& source, Pos p) noexcept
      : plan(codec), in(source), at(p), last(p) {}

  /// Once the deserializer has returned: the position past its value, or the failure.
  Pos finish();

  /// False, unless it throws, if a value is not to be read now.
  bool is_due();
  Pos misuse(const char* action);
  bool require(bool in_turn, const char* action);
  /// Takes the result of reading the value at `at`. False, unless it throws, if that has failed.
  bool advance(Pos past);
  /// Throws the call's failure or, if the deserializer has asked for that, keeps it.
  void raise();
  [[noreturn]] void throw_kept() const { throw Raised(*kept_failure, &in); }
  void note_expected(std::string_view what, Errc code, std::string_view hint = {});
  bool step(Token kind, Key* key);
  std::string_view keep(std::string_view text);

  const PlanHead& plan;
  Source& in;
  Pos at;
  /// The value that was read last, or the end of the container that was closed last.
  Pos last;
  bool is_last_closed = false;
  Grammar grammar;
  boost::container::small_vector<Items, 4> open;
  std::forward_list<std::string> kept;
  /// See `Reader::keep_failure`.
  bool keeps_failure = false;
  std::optional<Failure> kept_failure;
};

}  // namespace rebox::detail
