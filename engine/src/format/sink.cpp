#include "format/sink.hpp"

#include "core/numbers.hpp"
#include "core/utf8.hpp"

namespace rebox::detail {

REBOX_COLD void Sink::put_non_finite(double value) {
  const std::string_view infinity = value < 0 ? "-Infinity" : "Infinity";
  const std::string_view name = std::isnan(value) ? "NaN" : infinity;
  if (call.options.non_finite != NonFinite::error) {
    put(call.options.non_finite == NonFinite::null ? Datum() : Datum::string(name));
  } else if (keeps_floats && call.format != nullptr && call.format->holds_non_finite) {
    put(Datum::float64(value));
  } else {
    fail(Errc::range, Message() + name + " is not a JSON number" +
                          Hint{"set Options::non_finite to write null or a string"});
  }
}

void Sink::put_as_float(double value) {
  if (keeps_floats || !std::isfinite(value) || value != std::trunc(value)) {
    put_float(Datum::float64(value));
  } else {
    put(Datum::number_text(NumberText().of_float(value, true)));
  }
}

REBOX_COLD void Sink::fail(Errc code, Words words, std::exception_ptr cause) {
  if (failed_) return;
  std::string whole_path;
  for (Sink* sink = this; sink != nullptr; sink = sink->outer_) whole_path.insert(0, sink->path());
  call.failure() = Failure(code, std::move(words), std::move(whole_path), std::move(cause));
  stop();
}

void Sink::fail_too_deep() {
  fail(Errc::limit, limit_message("the depth of nesting", call.options.max_depth, "max_depth") +
                        Hint{"do pointers form a cycle?"});
}

void Sink::fail_not_utf8(std::string_view text) {
  fail(Errc::range, "the string " + in_quotes(text) + " is not valid UTF-8 at byte " +
                        std::to_string(find_invalid_utf8(text.data(), text.size())));
}

void Sink::reject_current() {
  try {
    const Failure thrown = user_exception();
    fail(thrown.code, thrown.words, thrown.cause);
  } catch (const Unplaced& own) {
    fail(own.code(), own.failure().words);
  } catch (const Raised& own) {
    call.failure() = own.failure();
    stop();
  }
}

Failure Sink::recover(const Mark& mark) {
  failed_ = false;
  rewind(mark);
  return call.take_failure();
}

void put_string(Sink& out, std::string_view text) { out.put(Datum::string(text)); }

void put_null(Sink& out) { out.put({}); }

}  // namespace rebox::detail
