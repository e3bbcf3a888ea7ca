#include "format/source.hpp"

#include <rebox/engine/detail/shape/resources.hpp>

#include "format/scalars.hpp"

namespace rebox::detail {

std::vector<Error> Source::locate(std::span<const Failure> failures) {
  std::vector<Error> errors;
  for (const Failure& failure : failures) {
    errors.push_back(
        failure.error({(failed(failure.at) ? "" : path(start(), failure.at)) + failure.below}));
  }
  return errors;
}

Pos Source::fail(Failure failure) {
  call.failure() = std::move(failure);
  return nowhere;
}

Pos Source::fail(Pos p, Errc code, Words words, std::string below) {
  Failure failure(code, std::move(words), std::move(below));
  failure.at = p;
  return fail(std::move(failure));
}

bool Source::glance(Pos p, Datum& datum, TextPrefix& text) {
  if (failed(read(p, datum))) return false;
  NumberText room;
  if (datum.token() == Token::boolean) text = TextPrefix(datum.as_bool() ? "true" : "false");
  if (datum.token() == Token::number) text = TextPrefix(spelled(*this, p, datum, room));
  if (datum.token() == Token::string) text = TextPrefix(datum.text());
  return true;
}

std::string Source::described(Datum::Kind kind, const TextPrefix& text) {
  switch (kind) {
    case Datum::Kind::null:
      return "null";
    case Datum::Kind::boolean:
      return std::string(text.view());
    case Datum::Kind::string:
      return "the string " + in_quotes(text.view());
    case Datum::Kind::bytes:
      return "bytes";
    case Datum::Kind::array:
      return "an array";
    case Datum::Kind::object:
      return "an object";
    default:
      return "the number " + excerpt(text.view());
  }
}

REBOX_COLD Pos Source::fail_too_deep(Pos p) {
  return fail_limit(p, "the depth of nesting", options.max_depth, "max_depth");
}

REBOX_COLD Pos Source::fail_long_number(Pos p) {
  return fail_limit(p, "the length of a number", options.max_number_length, "max_number_length");
}

Pos Source::fail_limit(Pos p, std::string_view what, std::size_t limit, std::string_view option) {
  return fail(p, Errc::limit, limit_message(what, limit, option));
}

Pos Source::leave(Failure::Kind kind, Pos past) {
  if (failed(past)) return nowhere;
  call.failure().kind = kind;
  call.failure().at = past;
  return nowhere;
}

bool Source::note_failure() {
  std::vector<Failure>* const findings = call.attempt.findings;
  if (findings == nullptr || !call.failure().is_mismatch()) return false;
  pin(findings->emplace_back(call.take_failure()));
  if (findings->size() < options.max_errors) return true;
  call.failure().kind = Failure::Kind::enough;
  return false;
}

Pos Source::recover(const Items& items, Pos p) {
  if (call.failure().kind == Failure::Kind::unbuilt) return call.failure().at;
  if (!note_failure()) return nowhere;
  depth_left = items.depth_left;
  return skip(p);
}

std::pmr::memory_resource* resource_of(Input& in) noexcept { return source_of(in).call.resource; }

Pos reject_current(Input& input, Pos p) {
  Source& in = source_of(input);
  try {
    Failure thrown = user_exception();
    thrown.at = p;
    return in.fail(std::move(thrown));
  } catch (const Raised& own) {
    return in.fail(own.failure(&in));
  }
}

}  // namespace rebox::detail
