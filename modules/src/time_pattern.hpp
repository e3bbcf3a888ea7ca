#pragma once

// The patterns of `time_format`.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/modules/time_converters.hpp>

#include "civil.hpp"
#include "time_text.hpp"

namespace rebox::detail {

/// The quantities that a pattern may show, from the coarsest; each at most once.
enum class TimeField : std::uint8_t {
  year,
  month,
  day,
  hour,
  minute,
  second,
  fraction,
  half_day,
  weekday,
  offset,
  none
};

/// One conversion of a pattern, or a run of literal text.
struct TimeItem {
  /// What follows the %, such as "Y" or "3f". Empty for literal text.
  std::string_view code{};
  TimeField field = TimeField::none;
  /// How many digits it writes. A fraction that is not `is_fixed` writes more if it must.
  std::size_t width = 0;
  /// It takes no fewer digits and no more.
  bool is_fixed = false;
  /// As a refusal names it.
  std::string_view part{};
  std::string literal{};
};

class TimePattern {
 public:
  /// Check `problem` before any other use.
  TimePattern(std::string_view pattern, TimeSubject subject);

  /// Why the pattern cannot be read back; empty if it can.
  const std::string& problem() const noexcept { return problem_; }
  std::string example() const;

  Seconds read(Reader& from) const;
  void write(Writer& to, const Seconds& since_epoch) const;

 private:
  void parse(std::string_view pattern);
  void add_literal(std::string_view text);
  std::string check_fields() const;
  std::string check_neighbours();
  const TimeItem* item_for(TimeField field) const;
  bool shows_all_of(const Civil& time) const;
  TimeText text_of(const Civil& time) const;

  std::vector<TimeItem> items_;
  TimeSubject subject_;
  /// For refusals.
  std::string form_;
  std::string problem_;
};

}  // namespace rebox::detail
