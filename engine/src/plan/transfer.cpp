#include "plan/transfer.hpp"

#include "format/tape_sink.hpp"
#include "format/tape_source.hpp"

namespace rebox::detail {
namespace {

/// A binary format gives a float back as the double of just its value.
class WideningSink final : public TapeSink {
 public:
  WideningSink(Call& running, Tape& tape) noexcept : TapeSink(running, tape, false) {}

  void put(const Datum& datum) override {
    TapeSink::put(datum.kind() == Datum::Kind::float32 ? Datum::float64(datum.as_double()) : datum);
  }
};

bool read_apart(const Plan& plan, Source&& in, void* out) {
  const Temporarily apart(in.call.attempt, {});
  in.is_carried = true;
  const Pos p = in.start();
  if (!failed(p) && !failed(read_with(plan, in, p, out))) return true;
  in.call.failure().at = nowhere;
  return false;
}

}  // namespace

bool encode(Call& call, const Plan& plan, const void* value, Tape& tape, bool keeps_floats) {
  TapeSink out(call, tape, keeps_floats);
  out.write(plan, value);
  if (out.failed()) tape.truncate({});
  return !out.failed();
}

bool decode(Call& call, const Plan& plan, const Tape& tape, void* out) {
  return read_apart(plan, TapeSource(call, tape), out);
}

bool decode(Call& call, const Plan& plan, std::string_view json, void* out) {
  return read_apart(plan, JsonSource(call, json), out);
}

std::string to_json(const Plan& plan, const void* value, const Context& context,
                    const Format* as_in) {
  Call call(plan.mapper->options, context, as_in);
  JsonSink out(call, Spacing::minified);
  Tape tape;
  const auto encode_to = [&](Sink&& sink) {
    sink.write(plan, value);
    return !sink.failed();
  };
  const bool is_encoded = call.is_human_readable() ? encode_to(TapeSink(call, tape, false))
                                                   : encode_to(WideningSink(call, tape));
  if (is_encoded) play(tape, 0, out);
  if (!is_encoded || out.failed()) throw Raised(call.take_failure());
  return std::string(out.text());
}

std::string to_json(const Plan& plan, const Producer& producer, const Context& context,
                    const Format* as_in) {
  Box value(*producer.type);
  try {
    producer.make(value.get(), context);
  } catch (...) {
    throw Raised(user_exception());
  }
  value.made = true;
  return to_json(plan, value.get(), context, as_in);
}

}  // namespace rebox::detail
