// Runs a user's operator<< for the string form of a class.

#include <algorithm>
#include <cmath>
#include <limits>
#include <locale>
#include <sstream>

#include <rebox/engine/detail/shape/string_form.hpp>

#include "text/numbers.hpp"

namespace rebox::detail {
namespace {

/// The stream's precision while the user's code has set none. It is enough for any built-in float,
/// should that code pass it on to a stream of its own.
constexpr std::streamsize unset_precision = 40;
constexpr std::streamsize usual_precision = 6;

/// Prints a float as a stream usually does, but with as many more digits as it takes to read back.
class ExactFloats : public std::num_put<char> {
 protected:
  using std::num_put<char>::do_put;

  iter_type do_put(iter_type out, std::ios_base& format, char fill, double value) const override {
    return put_exactly(out, format, fill, value);
  }
  iter_type do_put(iter_type out, std::ios_base& format, char fill,
                   long double value) const override {
    return put_exactly(out, format, fill, value);
  }

 private:
  template <class Float>
  iter_type put_exactly(iter_type out, std::ios_base& format, char fill, Float value) const {
    if (format.precision() != unset_precision) return num_put::do_put(out, format, fill, value);
    format.precision(precision_for(value, format.flags() & std::ios::floatfield));
    out = num_put::do_put(out, format, fill, value);
    format.precision(unset_precision);
    return out;
  }

  template <class Float>
  static std::streamsize precision_for(Float value, std::ios::fmtflags notation) {
    if (!std::isfinite(value)) return usual_precision;
    std::ostringstream trial;
    trial.imbue(std::locale::classic());
    trial.setf(notation == std::ios::floatfield ? std::ios::scientific : notation);
    // In fixed notation the zeros after the point count too, so it starts with them.
    std::streamsize precision = usual_precision;
    if (notation == std::ios::fixed && value != 0) {
      precision = std::max(precision, -static_cast<std::streamsize>(std::log10(std::abs(value))));
    }
    for (const auto last = precision + std::numeric_limits<Float>::max_digits10 + 1;
         precision < last; ++precision) {
      trial.str({});
      trial.precision(precision);
      trial << value;
      if (to_float<Float>(trial.str()) == value) break;
    }
    return precision;
  }
};

}  // namespace

std::string print(void (*to_stream)(std::ostream&, const void*), const void* value) {
  // Never destroyed, as a static object's destructor may still write.
  static const std::locale& exact = *new std::locale(std::locale::classic(), new ExactFloats);
  std::ostringstream out;
  out.imbue(exact);
  out.precision(unset_precision);
  out.exceptions(std::ios::failbit | std::ios::badbit);
  to_stream(out, value);
  return std::move(out).str();
}

}  // namespace rebox::detail
