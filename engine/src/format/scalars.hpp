#pragma once

// From the scalars of the data model to those of C++. Leaves call most of it through cursor.hpp.

#include "core/numbers.hpp"
#include "format/source.hpp"

namespace rebox::detail {

/// The text of the number at `p`, which has been read as `number`.
std::string_view spelled(Source& in, Pos p, const Datum& number, NumberText& room);
/// Leaves the text in `in.string`. The number may stand in quotes where that is allowed.
Pos read_number_text(const PlanHead& plan, Source& in, Pos p, const char* expected,
                     NumberText& room);

/// `Source::read` for a plan that wants a string. Taking the letters of a number or a bool counts
/// as a loss, so that a variant prefers an alternative that takes it as it is.
REBOX_INLINE Pos read_as_string(Source& in, Pos p, Datum& datum) {
  const Pos past = in.read(p, datum);
  if (datum.kind() == Datum::Kind::string || failed(past)) [[likely]] {
    return past;
  }
  if (const std::string_view letters = in.letters(p); !letters.empty()) {
    datum = Datum::string(letters);
    ++in.call.attempt.losses;
  }
  return past;
}

// The general paths of `read_boolean` and the rest.
Read<bool> read_any_null(Source& in, Pos p);
Read<bool> read_any_boolean(const PlanHead& plan, Source& in, Pos p);
Read<std::int64_t> read_any_signed(const PlanHead& plan, Source& in, Pos p, std::int64_t max);
Read<std::uint64_t> read_any_unsigned(const PlanHead& plan, Source& in, Pos p, std::uint64_t max);
template <class Float>
Read<Float> read_any_float(const PlanHead& plan, Source& in, Pos p);

/// " for Quantity", or nothing.
std::string for_label(const std::string& label);
/// `expected an integer for Quantity, found the string "2"`. Both texts must be literals.
Pos fail_mismatch(const PlanHead& plan, Source& in, Pos p, const char* expected,
                  const char* advice = "");

/// `p`, if a container of that kind is there.
Pos expect(const PlanHead& plan, Source& in, Pos p, Token container);

}  // namespace rebox::detail
