// ISO 8601 durations, with the signs that java.time writes: "-PT1M" and "PT-1M" alike.

#include "text_cursor.hpp"
#include "time_text.hpp"

namespace rebox::detail {
namespace {

struct DurationUnit {
  std::string_view letters;
  std::int64_t seconds;
};

constexpr DurationUnit date_units[] = {{"Ww", 7 * 86400}, {"Dd", 86400}};
constexpr DurationUnit time_units[] = {{"Hh", 3600}, {"Mm", 60}, {"Ss", 1}};

class DurationParser {
 public:
  explicit DurationParser(Reader& from) : from_(from), in_{from.string_view()} {}

  Seconds parse() {
    negative_ = in_.take_sign();
    require(in_.take("Pp"));
    bool any = components(date_units);
    if (in_.take("Tt")) any = components(time_units);
    require(any && in_.done());
    return total_;
  }

 private:
  /// Adds the components up to a T or the end. False if there are none.
  bool components(std::span<const DurationUnit> units) {
    const bool in_date = units.data() == date_units;
    bool any = false;
    for (; !in_.done() && !TextCursor(in_).take("Tt"); any = true) {
      require(!had_fraction_);  // only the last component may have one
      const Seconds amount = number();
      if (in_date && in_.take("YyMm")) {
        from_.refuse_expected("a duration with no years or months, whose length varies");
      }
      while (!units.empty() && !in_.take(units.front().letters)) units = units.subspan(1);
      require(!units.empty());
      if (from_.failed()) break;
      total_ = in_range(in_range(amount.times(units.front().seconds)).plus(total_.whole));
      units = units.subspan(1);
    }
    return any;
  }

  Seconds number() {
    const bool negative = in_.take_sign() != negative_;
    std::string digits(in_.digits());
    require(!digits.empty());
    std::string_view fraction;
    had_fraction_ = in_.take(".,");
    if (had_fraction_) require(!(fraction = in_.digits()).empty());
    digits += fraction;
    return in_range(
        Seconds::from_decimal(Decimal::trimmed(negative, digits, -std::ssize(fraction))));
  }

  Seconds in_range(std::optional<Seconds> seconds) const {
    if (!seconds.has_value())
      from_.refuse_expected("a duration that the type can hold", Errc::range);
    return std::move(seconds).value_or(Seconds{});
  }

  void require(bool fits) const {
    if (!fits) from_.refuse_expected("an ISO 8601 duration such as \"PT1H30M\"");
  }

  Reader& from_;
  TextCursor in_;
  bool negative_ = false;
  bool had_fraction_ = false;
  Seconds total_;
};

}  // namespace

Seconds read_iso_duration(Reader& from) { return DurationParser(from).parse(); }

void write_iso_duration(Writer& to, const Seconds& length) {
  const auto [seconds, fraction] = length.magnitude();
  TimeText text;
  text << (length.whole < 0 ? "-PT" : "PT");
  if (seconds >= 3600) text.number(seconds / 3600) << "H";
  if (seconds / 60 % 60 != 0) text.number(seconds / 60 % 60) << "M";
  if (seconds % 60 != 0 || !fraction.empty() || seconds == 0) {
    text.number(seconds % 60) << (fraction.empty() ? "" : ".") << fraction << "S";
  }
  to.string(text.view());
}

}  // namespace rebox::detail
