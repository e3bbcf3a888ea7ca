#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>

#include "api/writing.hpp"
#include "binary/walk.hpp"
#include "binary/write/key_order.hpp"

namespace rebox::detail {
namespace {

void open_binary(Call& call, const MapperState& mapper, const Plan* /*plan*/,
                 std::string_view input, const std::function<void(Source&)>& use) {
  BinarySource in(call, *mapper.binary->dialect, input);
  use(in);
}

std::string write_binary(const Job& job, const void* value, Spacing /*spacing*/,
                         std::string* target) {
  const Plan& plan = plan_of(job, Direction::write);
  Call call(job.mapper.options, job.context, job.mapper.format);
  BinarySink out(call, *job.mapper.binary, target);
  write_in_order(plan, out, value);
  if (out.format.is_deterministic) sort_encoded_keys(out);
  out.commit();
  return target == nullptr ? std::string(out.text()) : std::string();
}

constexpr FormatCalls binary_calls{&open_binary, &write_binary};

}  // namespace
}  // namespace rebox::detail

namespace rebox {
namespace {

Format::Cutter binary_cutter(const detail::Dialect& dialect, const Options& options) {
  using detail::Walk;
  // A string in chunks is one level more to a walk.
  const std::size_t most_levels = std::max(options.max_depth, options.max_depth + 1);
  return [walk = Walk(dialect, 0), most_levels, most_bytes = options.max_record_size](
             std::string_view input, bool /*is_all*/) mutable -> std::optional<Format::Cut> {
    const Walk::State state = walk.run(input, most_levels);
    if (state == Walk::State::starved) return std::nullopt;
    if (state == Walk::State::done) return Format::Cut{walk.at()};
    // What has arrived after the fault does not make the record too large.
    return Format::Cut{std::min(input.size(), std::max(most_bytes, walk.at() + 1)),
                       Format::Cut::Kind::broken};
  };
}

}  // namespace

Module detail::binary_module(std::string name, const BinaryFormat& format) {
  Module module(std::move(name));
  module.data_->format =
      Format{.name = format.dialect->name,
             .holds_non_finite = true,
             .make_cutter = std::bind_front(&binary_cutter, std::cref(*format.dialect)),
             .holds_bytes = true};
  module.data_->format_calls = &binary_calls;
  module.data_->binary = format;
  return module;
}

Module cbor(const CborOptions& options) {
  return detail::binary_module(
      "rebox::cbor", {&detail::cbor_dialect, options.deterministic, options.typed_arrays});
}

Module msgpack() { return detail::binary_module("rebox::msgpack", {&detail::msgpack_dialect}); }

}  // namespace rebox
