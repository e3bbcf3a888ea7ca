// Runs a user's operator<< for the string form of a class.

#include <algorithm>
#include <cmath>
#include <limits>
#include <locale>
#include <sstream>

#include <rebox/engine/detail/shape/string_form.hpp>

#include "json/numbers/numbers.hpp"

namespace rebox::detail {
namespace {

/// The stream's precision while the user's code has set none. It is enough for any built-in float,
/// should that code pass it on to a stream of its own.
constexpr std::streamsize unset_precision = std::numeric_limits<long double>::max_digits10;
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

template <class Shown>
std::string printed(void (*to_stream)(std::ostream&, Shown), Shown shown, bool exactly) {
  // Never destroyed, as a static object's destructor may still write.
  static const std::locale& exact = *new std::locale(std::locale::classic(), new ExactFloats);
  std::ostringstream out;
  out.imbue(exactly ? exact : std::locale::classic());
  if (exactly) out.precision(unset_precision);
  out.exceptions(std::ios::failbit | std::ios::badbit);
  to_stream(out, std::move(shown));
  return std::move(out).str();
}

bool has_many_digits(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return c >= '0' && c <= '9'; }) > usual_precision;
}

}  // namespace

// A stream sees a float as a double, and cannot know that 21.3 says all of 21.299999237060547. Only
// reading the short text back shows that.
std::string print(Printing printing, const void* value) {
  std::string exact = printed(printing.to_stream, value, true);
  if (printing.read_to_stream == nullptr || !has_many_digits(exact)) return exact;
  std::string usual = printed(printing.to_stream, value, false);
  try {
    if (usual == exact || printed(printing.read_to_stream, usual, true) == exact) return usual;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (...) {
    // The class refuses the short text.
  }
  return exact;
}

}  // namespace rebox::detail
