#pragma once

// Ready-made converters for times. Give one to `convert` on a property or a type; it reaches
// through optionals, containers and value classes.

#include <chrono>
#include <memory>
#include <ratio>
#include <string>
#include <utility>

#include <rebox/engine/detail/settings/ready_made.hpp>
#include <rebox/engine/type_ref.hpp>
#include <rebox/modules/time.hpp>

namespace rebox {
namespace detail {

/// Maps the duration D, or the time point T that it is the duration of, as a number of Units.
template <class T, class D, class Unit>
Codec counting_codec() {
  using Scale = typename std::ratio_divide<typename D::period, typename Unit::period>::type;
  using Scaled = std::chrono::duration<typename D::rep, Scale>;
  static_assert(MappedDuration<Scaled>, "rebox: the unit is too far from the type's own");
  constexpr bool is_point = !std::same_as<T, D>;
  static constexpr TimeForm form{is_point ? TimeForm::units_since_epoch : TimeForm::units};
  const auto write = [](const T& time, Writer& to) {
    if constexpr (is_point) {
      write_duration(to, form, Scaled(time.time_since_epoch().count()));
    } else {
      write_duration(to, form, Scaled(time.count()));
    }
  };
  const bool is_whole = std::integral<typename D::rep> && Scale::den == 1;
  return make_codec<T>(write,
                       [](Reader& from) { return T(D(read_duration<Scaled>(from, form).count())); },
                       {(is_point ? "epoch<" : "count<") + TypeRef(shape_of<Unit>()).name() + ">()",
                        {{"type", is_whole ? "integer" : "number"}}});
}

template <class Unit>
struct Epoch : ReadyMade {
  template <class T>
  static constexpr bool fits = SysTime<T>;

  template <class T>
  static Codec codec() {
    return counting_codec<T, typename T::duration, Unit>();
  }
};

template <class Unit>
struct Count : ReadyMade {
  template <class T>
  static constexpr bool fits = MappedDuration<T>;

  template <class T>
  static Codec codec() {
    return counting_codec<T, T, Unit>();
  }
};

/// What a pattern is for, which decides the fields that it may have.
enum class TimeSubject { instant, local, month, time_of_day };

struct CompiledPattern {
  std::shared_ptr<const TimePattern> pattern;
  CodecNotes notes;
};
CompiledPattern compile_time_pattern(const std::string& pattern, TimeSubject subject);

/// Fails if the date is not in the calendar.
std::chrono::sys_days checked_days(std::chrono::year_month_day date, Writer& to);

class TimeFormat : public ReadyMade {
 public:
  explicit TimeFormat(std::string pattern) noexcept : pattern_(std::move(pattern)) {}

  template <class T>
  static constexpr bool fits =
      SysTime<T> || LocalTime<T> || TimeOfDay<T> || std::same_as<T, std::chrono::year_month_day> ||
      std::same_as<T, std::chrono::year_month>;

  template <class T>
  Codec codec() const {
    constexpr TimeSubject subject = SysTime<T>     ? TimeSubject::instant
                                    : TimeOfDay<T> ? TimeSubject::time_of_day
                                    : std::same_as<T, std::chrono::year_month> ? TimeSubject::month
                                                                               : TimeSubject::local;
    CompiledPattern compiled = compile_time_pattern(pattern_, subject);
    return make_codec<T>(
        [pattern = compiled.pattern](const T& time, Writer& to) {
          write(time, to, {TimeForm::patterned, pattern.get()});
        },
        [pattern = compiled.pattern](Reader& from) {
          return read<T>(from, {TimeForm::patterned, pattern.get()});
        },
        std::move(compiled.notes));
  }

 private:
  template <class T>
  static void write(const T& time, Writer& to, const TimeForm& form) {
    if constexpr (std::same_as<T, std::chrono::year_month>) {
      write_time(to, form, checked_days(time / 1, to));
    } else if constexpr (std::same_as<T, std::chrono::year_month_day>) {
      write_time(to, form, checked_days(time, to));
    } else {
      write_time(to, form, time);
    }
  }

  template <class T>
  static T read(Reader& from, const TimeForm& form) {
    if constexpr (std::same_as<T, std::chrono::year_month>) {
      const auto first = read<std::chrono::year_month_day>(from, form);
      return first.year() / first.month();
    } else if constexpr (std::same_as<T, std::chrono::year_month_day>) {
      return T(read_time<std::chrono::sys_days>(from, form));
    } else {
      return read_time<T>(from, form);
    }
  }

  std::string pattern_;
};

}  // namespace detail

/// A `sys_time` is a number of Units since 1970, with a fraction where the value has one.
template <detail::MappedDuration Unit>
detail::Epoch<Unit> epoch() noexcept {
  return {};
}

/// A duration is a number of Units, with a fraction where the value has one.
template <detail::MappedDuration Unit>
detail::Count<Unit> count() noexcept {
  return {};
}

/// A `sys_time`, `local_time`, `year_month_day`, `year_month` or `hh_mm_ss` is a string in a
/// pattern like `strftime`'s, such as "%d.%m.%Y", in English and whatever the locale. A `sys_time`
/// is written in UTC. A value that the pattern cannot show is a `range` error, and a pattern that
/// cannot be read back a `definition` error. docs/types.md lists the fields.
inline detail::TimeFormat time_format(std::string pattern) noexcept {
  return detail::TimeFormat(std::move(pattern));
}

}  // namespace rebox
