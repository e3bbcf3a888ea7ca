#pragma once

// The <chrono> types. A `sys_time` is an RFC 3339 timestamp, read with any offset and written in
// UTC; a `year_month_day` is "2024-02-29"; a duration is ISO 8601, such as "PT1H30M". A value that
// the type cannot hold exactly is a `range` error.

#include <chrono>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

#include <rebox/engine/module.hpp>
#include <rebox/engine/reader.hpp>
#include <rebox/engine/writer.hpp>

namespace rebox {

/// Maps `sys_time` as a number of seconds since 1970, with a fraction where the value has one. It
/// covers the precisions from `days` to `nanoseconds`, and the system clock's own.
Module epoch_seconds();
/// The same in milliseconds.
Module epoch_milliseconds();

namespace detail {

enum class TimeForm { timestamp, duration, epoch_seconds, epoch_milliseconds };

/// A tick lasts `num / den` seconds.
struct Tick {
  std::int64_t num;
  std::int64_t den;
};

std::int64_t read_ticks(Reader& from, TimeForm form, Tick tick, std::int64_t least,
                        std::int64_t most);
void write_ticks(Writer& to, TimeForm form, Tick tick, std::int64_t count);
template <class Float>
Float read_real_ticks(Reader& from, TimeForm form, Tick tick);
template <class Float>
void write_real_ticks(Writer& to, TimeForm form, Tick tick, Float count);

template <class D>
concept MappedDuration =
    std::same_as<D, std::chrono::duration<typename D::rep, typename D::period>> &&
    std::is_arithmetic_v<typename D::rep> && D::period::num <= std::exa::num / D::period::den;

template <class T>
concept SysTime = MappedDuration<typename T::duration> &&
                  std::same_as<T, std::chrono::sys_time<typename T::duration>>;

template <class D>
D read_duration(Reader& from, TimeForm form) {
  using Rep = typename D::rep;
  constexpr Tick tick{D::period::num, D::period::den};
  if constexpr (std::is_floating_point_v<Rep>) {
    return D(read_real_ticks<Rep>(from, form, tick));
  } else {
    constexpr auto most = std::min<std::uint64_t>(std::numeric_limits<Rep>::max(), INT64_MAX);
    return D(static_cast<Rep>(read_ticks(from, form, tick, std::numeric_limits<Rep>::min(),
                                         static_cast<std::int64_t>(most))));
  }
}

template <class D>
void write_duration(Writer& to, TimeForm form, D value) {
  constexpr Tick tick{D::period::num, D::period::den};
  if constexpr (std::is_floating_point_v<typename D::rep>) {
    write_real_ticks(to, form, tick, value.count());
  } else {
    if (!std::in_range<std::int64_t>(+value.count())) {
      to.fail("a count of 2^63 ticks or more cannot be written", Errc::range);
    }
    write_ticks(to, form, tick, static_cast<std::int64_t>(value.count()));
  }
}

template <class T>
Type<T>& map_time_point(Type<T>& type, TimeForm form) {
  return type
      .serializer([form](const T& at, Writer& to) {
        detail::write_duration(to, form, at.time_since_epoch());
      })
      .deserializer([form](Reader& from) {
        return T(detail::read_duration<typename T::duration>(from, form));
      });
}

template <class T>
struct TimestampMapping {
  static void annotate(Type<T>& type) {
    map_time_point(type, TimeForm::timestamp).schema({{"type", "string"}, {"format", "date-time"}});
  }
};

template <class D>
struct DurationMapping {
  static void annotate(Type<D>& type) {
    type.serializer(
            [](const D& value, Writer& to) { write_duration(to, TimeForm::duration, value); })
        .deserializer([](Reader& from) { return read_duration<D>(from, TimeForm::duration); })
        .schema({{"type", "string"}, {"pattern", "^[-+]?[Pp]"}});
  }
};

struct DateMapping {
  static void annotate(Type<std::chrono::year_month_day>& type);
};

}  // namespace detail
}  // namespace rebox
