#include <cmath>

#include "text/numbers.hpp"
#include "text/sink.hpp"

namespace rebox::detail {
namespace {

REBOX_COLD char* write_non_finite(Sink& out, char* p, bool is_nan, bool negative) {
  const std::string_view infinity = negative ? "-Infinity" : "Infinity";
  const std::string_view name = is_nan ? "NaN" : infinity;
  if (out.options.non_finite == NonFinite::null) return out.append(p, "null");
  if (out.options.non_finite == NonFinite::string) return write_string(out, p, name);
  fail(out, p, Errc::range,
       std::string(name) +
           " is not a JSON number; set Options::non_finite to write null or a string");
}

}  // namespace

template <class Float>
char* write_float(Output& out, char* p, Float value) {
  if (!std::isfinite(value)) [[unlikely]] {
    return write_non_finite(sink_of(out), p, std::isnan(value), value < 0);
  }
  return put_float(p, value, sink_of(out).mark_floats);
}

template char* write_float(Output&, char*, float);
template char* write_float(Output&, char*, double);
template char* write_float(Output&, char*, long double);

}  // namespace rebox::detail
