#pragma once

// The <chrono> types. A `sys_time` is an RFC 3339 timestamp, read with any offset and written in
// UTC, and a `local_time` is one with no offset. A `year_month_day` is "2024-02-29", a `year_month`
// "2024-02" and an `hh_mm_ss` "13:45:00". A duration is ISO 8601, such as "PT1H30M". A value that
// the type cannot hold exactly is a `range` error, unless `Options::truncate_times` is set.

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

class TimePattern;

/// How a number of ticks is spelled.
struct TimeForm {
  enum Kind {
    timestamp,
    local_timestamp,
    time_of_day,
    duration,
    epoch_seconds,
    epoch_milliseconds,
    units_since_epoch,
    units,
    patterned,
  };

  Kind kind;
  const TimePattern* pattern = nullptr;
};

/// For a kind of text.
boost::json::object time_schema(TimeForm::Kind kind);

/// A tick lasts `num / den` seconds or, in the forms that count units, that many of those.
struct Tick {
  std::int64_t num;
  std::int64_t den;
};

std::int64_t read_ticks(Reader& from, const TimeForm& form, Tick tick, std::int64_t least,
                        std::int64_t most);
void write_ticks(Writer& to, const TimeForm& form, Tick tick, std::int64_t count);
template <class Float>
Float read_real_ticks(Reader& from, const TimeForm& form, Tick tick);
template <class Float>
void write_real_ticks(Writer& to, const TimeForm& form, Tick tick, Float count);

template <class D>
concept MappedDuration =
    std::same_as<D, std::chrono::duration<typename D::rep, typename D::period>> &&
    std::is_arithmetic_v<typename D::rep> && D::period::num <= std::exa::num / D::period::den;

template <class T, class Clock>
concept TimeOn = MappedDuration<typename T::duration> &&
                 std::same_as<T, std::chrono::time_point<Clock, typename T::duration>>;
template <class T>
concept SysTime = TimeOn<T, std::chrono::system_clock>;
template <class T>
concept LocalTime = TimeOn<T, std::chrono::local_t>;

/// The duration of an `hh_mm_ss` whose fields hold each of its ticks exactly.
template <class D>
  requires MappedDuration<D> && std::integral<typename D::rep> &&
           std::convertible_to<D, typename std::chrono::hh_mm_ss<D>::precision>
D duration_of_day(std::type_identity<std::chrono::hh_mm_ss<D>>);

template <class T>
concept TimeOfDay = requires { detail::duration_of_day(std::type_identity<T>{}); };

template <class D>
D read_duration(Reader& from, const TimeForm& form) {
  using Rep = typename D::rep;
  constexpr Tick tick{D::period::num, D::period::den};
  if constexpr (std::is_floating_point_v<Rep>) {
    return D(read_real_ticks<Rep>(from, form, tick));
  } else {
    constexpr auto most = std::min<std::uint64_t>((std::numeric_limits<Rep>::max)(), INT64_MAX);
    return D(static_cast<Rep>(read_ticks(from, form, tick, (std::numeric_limits<Rep>::min)(),
                                         static_cast<std::int64_t>(most))));
  }
}

template <class D>
void write_duration(Writer& to, const TimeForm& form, D value) {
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

/// For a duration, a time point or a time of day.
template <class T>
T read_time(Reader& from, const TimeForm& form) {
  if constexpr (MappedDuration<T>) {
    return read_duration<T>(from, form);
  } else if constexpr (TimeOfDay<T>) {
    return T(read_duration<decltype(duration_of_day(std::type_identity<T>{}))>(from, form));
  } else {
    return T(read_duration<typename T::duration>(from, form));
  }
}

template <class T>
void write_time(Writer& to, const TimeForm& form, const T& time) {
  if constexpr (MappedDuration<T>) {
    write_duration(to, form, time);
  } else if constexpr (TimeOfDay<T>) {
    write_duration(to, form, time.to_duration());
  } else {
    write_duration(to, form, time.time_since_epoch());
  }
}

template <class T>
Type<T>& map_time(Type<T>& type, TimeForm::Kind kind) {
  return type.serializer([kind](const T& time, Writer& to) { write_time(to, {kind}, time); })
      .deserializer([kind](Reader& from) { return read_time<T>(from, {kind}); });
}

template <class T>
concept Ticking = MappedDuration<T> || SysTime<T> || LocalTime<T> || TimeOfDay<T>;

template <class T>
struct TimeMapping {
  static void annotate(Type<T>& type) {
    constexpr TimeForm::Kind kind = SysTime<T>     ? TimeForm::timestamp
                                    : LocalTime<T> ? TimeForm::local_timestamp
                                    : TimeOfDay<T> ? TimeForm::time_of_day
                                                   : TimeForm::duration;
    map_time(type, kind).schema(time_schema(kind));
  }
};

struct MonthMapping {
  static void annotate(Type<std::chrono::year_month>& type);
};

struct DateMapping {
  static void annotate(Type<std::chrono::year_month_day>& type);
};

}  // namespace detail
}  // namespace rebox
