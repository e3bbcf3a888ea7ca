// From each form of time to the ticks of a duration, and back.

#include <cfloat>
#include <charconv>
#include <cmath>
#include <iomanip>
#include <locale>
#include <sstream>

#if LDBL_MANT_DIG != 64
#include <boost/multiprecision/cpp_bin_float.hpp>
#endif

#include <rebox/engine/detail/text/number_text.hpp>
#include <rebox/rebox.hpp>

#include "time_pattern.hpp"
#include "time_text.hpp"

namespace rebox {
namespace detail {
namespace {

constexpr std::string_view time_in_range = "a time that the type can hold";

int epoch_shift(const TimeForm& form) { return form.kind == TimeForm::epoch_milliseconds ? 3 : 0; }

bool counts_units(const TimeForm& form) {
  return form.kind == TimeForm::units || form.kind == TimeForm::units_since_epoch;
}

Seconds read_number_of_seconds(Reader& from, int shift) {
  const std::string_view text = from.number_text();
  Seconds whole;
  const auto [past, error] = std::from_chars(text.data(), text.data() + text.size(), whole.whole);
  if (shift == 0 && error == std::errc() && past == text.data() + text.size()) return whole;
  Decimal number = Decimal::parse(text).value_or(Decimal{});
  if (!number.digits.empty()) number.exponent -= shift;
  std::optional<Seconds> seconds = Seconds::from_decimal(number);
  if (!seconds.has_value()) from.refuse_expected(time_in_range, Errc::range);
  return std::move(seconds).value_or(Seconds{});
}

Seconds read_seconds(Reader& from, const TimeForm& form) {
  from.keep_failure();
  if (form.kind == TimeForm::timestamp) return read_timestamp(from);
  if (form.kind == TimeForm::local_timestamp) return read_local_timestamp(from);
  if (form.kind == TimeForm::time_of_day) return read_time_of_day(from);
  if (form.kind == TimeForm::duration) return read_iso_duration(from);
  if (form.kind == TimeForm::patterned) return form.pattern->read(from);
  return read_number_of_seconds(from, epoch_shift(form));
}

void write_seconds(Writer& to, const TimeForm& form, const std::optional<Seconds>& seconds) {
  if (!seconds.has_value()) {
    to.fail(std::string("a time must be a number of ") +
                (counts_units(form) ? "units" : "seconds") + " below 2^63 in size",
            Errc::range);
  }
  if (form.kind == TimeForm::timestamp) return write_timestamp(to, *seconds, "Z");
  if (form.kind == TimeForm::local_timestamp) return write_timestamp(to, *seconds, "");
  if (form.kind == TimeForm::time_of_day) return write_time_of_day(to, *seconds);
  if (form.kind == TimeForm::duration) return write_iso_duration(to, *seconds);
  if (form.kind == TimeForm::patterned) return form.pattern->write(to, *seconds);
  if (epoch_shift(form) == 0 && seconds->fraction.empty()) return to.integer(seconds->whole);
  Decimal number = seconds->decimal();
  number.exponent += epoch_shift(form);
  to.number_text(number.plain());
}

/// The count at or before `seconds`, or at or after it, from one that is beside that.
std::optional<std::int64_t> truncated(std::int64_t near, const Seconds& seconds, Tick tick,
                                      bool upwards) {
  const auto is_beyond = [&](std::int64_t count) {
    const std::optional<Seconds> at = Seconds::from_ticks(count, tick);
    if (!at.has_value()) return (count > 0) != upwards;
    return upwards ? *at < seconds : *at > seconds;
  };
  if (!is_beyond(near)) return near;
  if (near == (upwards ? INT64_MAX : INT64_MIN)) return std::nullopt;
  return upwards ? near + 1 : near - 1;
}

/// A floating count is scaled with 64 bits of precision on every processor, as that decides its
/// last digit.
#if LDBL_MANT_DIG == 64
using Extended = long double;
#else
using Extended = boost::multiprecision::cpp_bin_float_double_extended;
#endif
template <class Float>
using Scaling = std::conditional_t<std::is_same_v<Float, long double>, long double, Extended>;

template <class Float>
Float real_ticks(const Decimal& seconds, Tick tick) {
  using Wide = Scaling<Float>;
  const auto value = [text = seconds.scientific()] {
    if constexpr (std::is_same_v<Wide, long double>) {
      return to_float<long double>(text);
    } else {
      return Wide(text);
    }
  }();
  return static_cast<Float>(value * static_cast<Wide>(tick.den) / static_cast<Wide>(tick.num));
}

std::optional<Decimal> rounded(const auto& value, int digits) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  out << std::scientific << std::setprecision(digits - 1) << value;
  return Decimal::parse(out.str());
}

Module epoch_module(TimeForm::Kind kind) {
  namespace chrono = std::chrono;
  Module module{"epoch"};
  [&]<class... D>(D...) {
    (map_time(module.type<chrono::sys_time<D>>(), kind).schema({{"type", "number"}}), ...);
  }(chrono::days{}, chrono::hours{}, chrono::minutes{}, chrono::seconds{}, chrono::milliseconds{},
    chrono::microseconds{}, chrono::nanoseconds{}, chrono::system_clock::duration{});
  return module;
}

}  // namespace

std::int64_t read_ticks(Reader& from, const TimeForm& form, Tick tick, std::int64_t least,
                        std::int64_t most) {
  const Seconds seconds = read_seconds(from, form);
  std::optional<std::int64_t> count = seconds.ticks(tick);
  const bool is_duration = form.kind == TimeForm::duration || form.kind == TimeForm::units;
  if (count.has_value() && from.options().truncate_times)
    count = truncated(*count, seconds, tick, is_duration && seconds.whole < 0);
  if (!count.has_value() || *count < least || *count > most) {
    from.refuse_expected(time_in_range, Errc::range);
    return 0;
  }
  if (!from.options().truncate_times && Seconds::from_ticks(*count, tick) != seconds) {
    const std::string den = tick.den == 1 ? "" : '/' + std::to_string(tick.den);
    from.refuse_expected("a time in whole steps of " + std::to_string(tick.num) + den +
                             (counts_units(form) ? "" : " s"),
                         Errc::range, "set Options::truncate_times to cut what is finer");
  }
  return *count;
}

void write_ticks(Writer& to, const TimeForm& form, Tick tick, std::int64_t count) {
  write_seconds(to, form, Seconds::from_ticks(count, tick));
}

template <class Float>
Float read_real_ticks(Reader& from, const TimeForm& form, Tick tick) {
  return real_ticks<Float>(read_seconds(from, form).decimal(), tick);
}

/// With few digits, if they read back as the same count.
template <class Float>
void write_real_ticks(Writer& to, const TimeForm& form, Tick tick, Float count) {
  using Wide = Scaling<Float>;
  const Wide exact = Wide(count) * static_cast<Wide>(tick.num) / static_cast<Wide>(tick.den);
  std::optional<Decimal> seconds;
  for (int digits = std::numeric_limits<Float>::digits10;
       digits <= std::numeric_limits<Wide>::max_digits10; ++digits) {
    seconds = rounded(exact, digits);
    if (!seconds.has_value() || real_ticks<Float>(*seconds, tick) == count) break;
  }
  write_seconds(to, form, seconds.has_value() ? Seconds::from_decimal(*seconds) : std::nullopt);
}

template float read_real_ticks(Reader&, const TimeForm&, Tick);
template double read_real_ticks(Reader&, const TimeForm&, Tick);
template long double read_real_ticks(Reader&, const TimeForm&, Tick);
template void write_real_ticks(Writer&, const TimeForm&, Tick, float);
template void write_real_ticks(Writer&, const TimeForm&, Tick, double);
template void write_real_ticks(Writer&, const TimeForm&, Tick, long double);

}  // namespace detail

Module epoch_seconds() { return detail::epoch_module(detail::TimeForm::epoch_seconds); }

Module epoch_milliseconds() { return detail::epoch_module(detail::TimeForm::epoch_milliseconds); }

}  // namespace rebox
