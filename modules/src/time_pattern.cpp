// Takes a pattern apart, and checks that what it writes can be read back.

#include "time_pattern.hpp"

#include <algorithm>
#include <array>

namespace rebox::detail {
namespace {

const std::vector<TimeItem>& conversions() {
  using enum TimeField;
  static const std::vector<TimeItem> all = {{"Y", year, 4, true, "a year of four digits"},
                                            {"y", year, 2, true, "a year of two digits"},
                                            {"m", month, 2, false, "the number of a month"},
                                            {"b", month, 0, false, "a month such as Jan"},
                                            {"B", month, 0, false, "a month such as January"},
                                            {"d", day, 2, false, "a day of the month"},
                                            {"e", day, 2, false, "a day of the month"},
                                            {"j", day, 3, false, "a day of the year"},
                                            {"H", hour, 2, false, "an hour"},
                                            {"I", hour, 2, false, "an hour"},
                                            {"p", half_day, 0, false, "AM or PM"},
                                            {"M", minute, 2, true, "a minute of two digits"},
                                            {"S", second, 2, true, "a second of two digits"},
                                            {"f", fraction, 6},
                                            {".f", fraction},
                                            {"3f", fraction, 3, true, "a fraction of three digits"},
                                            {"6f", fraction, 6, true, "a fraction of six digits"},
                                            {"9f", fraction, 9, true, "a fraction of nine digits"},
                                            {"a", weekday, 0, false, "a weekday such as Mon"},
                                            {"A", weekday, 0, false, "a weekday such as Monday"},
                                            {"z", offset},
                                            {":z", offset},
                                            {"Ez", offset},
                                            {"Z", offset, 0, false, "UTC or GMT"}};
  return all;
}

constexpr std::pair<char, std::string_view> shorthands[] = {
    {'F', "%Y-%m-%d"}, {'T', "%H:%M:%S"}, {'R', "%H:%M"}, {'D', "%m/%d/%y"}};

std::string name_of(TimeField field) {
  return std::array{"year",   "month",    "day",      "hour",    "minute",
                    "second", "fraction", "AM or PM", "weekday", "offset"}
      .at(static_cast<std::size_t>(field));
}

bool starts_with_digit(const TimeItem& item) {
  return item.width != 0 || !TextCursor{item.literal}.digits().empty();
}

}  // namespace

TimePattern::TimePattern(std::string_view pattern, TimeSubject subject) : subject_(subject) {
  parse(pattern);
  if (problem_.empty()) problem_ = check_fields();
  if (problem_.empty()) problem_ = check_neighbours();
  if (problem_.empty()) form_ = "a time such as \"" + example() + '"';
}

void TimePattern::parse(std::string_view pattern) {
  while (!pattern.empty() && problem_.empty()) {
    const bool is_literal = !pattern.starts_with('%') || pattern.starts_with("%%");
    if (pattern.starts_with('%')) pattern.remove_prefix(1);
    const auto conversion = std::ranges::find_if(
        conversions(), [&](const TimeItem& known) { return pattern.starts_with(known.code); });
    const auto* const shorthand = std::ranges::find_if(
        shorthands, [&](const auto& known) { return pattern.starts_with(known.first); });
    std::size_t size = 1;
    if (is_literal) {
      add_literal(pattern.substr(0, 1));
    } else if (shorthand != std::end(shorthands)) {
      parse(shorthand->second);
    } else if (conversion == conversions().end()) {
      problem_ = "it has a % that starts no known field; a percent sign is %%";
      return;
    } else if (item_for(conversion->field) != nullptr) {
      problem_ = "it shows the " + name_of(conversion->field) + " twice";
    } else {
      size = items_.emplace_back(*conversion).code.size();
    }
    pattern.remove_prefix(size);
  }
}

void TimePattern::add_literal(std::string_view text) {
  if (items_.empty() || !items_.back().code.empty()) items_.emplace_back();
  items_.back().literal += text;
}

const TimeItem* TimePattern::item_for(TimeField field) const {
  const auto found = std::ranges::find(items_, field, &TimeItem::field);
  return found != items_.end() ? &*found : nullptr;
}

std::string TimePattern::check_fields() const {
  using enum TimeField;
  const auto has_code = [this](std::string_view code) {
    return std::ranges::count(items_, code, &TimeItem::code) != 0;
  };
  if (has_code("j") && item_for(month) != nullptr) return "it shows the month twice";
  const auto shows = [&](TimeField field) {
    return item_for(field) != nullptr || (field == month && has_code("j"));
  };
  const TimeField coarsest = subject_ == TimeSubject::time_of_day ? hour : year;
  const TimeField finest = subject_ == TimeSubject::month ? month : fraction;
  if (!shows(coarsest)) return "it lacks the " + name_of(coarsest);
  TimeField coarser = coarsest;
  for (const TimeField field : {year, month, day, hour, minute, second, fraction}) {
    if (shows(field) && (field < coarsest || field > finest))
      return "the type has no " + name_of(field);
    if (shows(field) && !shows(coarser))
      return "it shows the " + name_of(field) + " and lacks the " + name_of(coarser);
    coarser = std::max(field, coarsest);
  }
  if (shows(offset) && subject_ != TimeSubject::instant) return "only a sys_time has an offset";
  if (shows(weekday) && !shows(day)) return "it shows the weekday and lacks the day";
  return has_code("I") == has_code("p") ? "" : "%I and %p go together";
}

/// A number that touches another one must have all its digits.
std::string TimePattern::check_neighbours() {
  for (std::size_t i = 1; i < items_.size(); ++i) {
    TimeItem& before = items_[i - 1];
    TimeItem& after = items_[i];
    const bool is_open = before.field == TimeField::fraction && !before.is_fixed;
    if (is_open &&
        (starts_with_digit(after) || (before.code == ".f" && after.literal.starts_with('.'))))
      return "nothing shows where its fraction ends; use %3f, %6f or %9f";
    if (before.width == 0 || !starts_with_digit(after)) continue;
    before.is_fixed = true;
    after.is_fixed |= after.field != TimeField::fraction;
  }
  return {};
}

CompiledPattern compile_time_pattern(const std::string& pattern, TimeSubject subject) {
  auto compiled = std::make_shared<const TimePattern>(pattern, subject);
  CodecNotes notes{"time_format(\"" + pattern + "\")", {{"type", "string"}}, compiled->problem()};
  if (notes.problem.empty())
    notes.schema["examples"].emplace_array().emplace_back(compiled->example());
  return {std::move(compiled), std::move(notes)};
}

}  // namespace rebox::detail
