#pragma once

#include <boost/json/value.hpp>

#include <rebox/engine/datum.hpp>

#include "core/call.hpp"

namespace rebox::detail {

/// A scalar as a `boost::json::value`, for filters to see, at no cost to the heap.
class ShownScalar {
 public:
  explicit ShownScalar(Call& call) noexcept : kept_(call.workspace->shown) {}

  boost::json::value& value() noexcept { return *value_; }

  /// Takes null, a bool, a signed integer, a double or a short string, once. False for any other.
  REBOX_INLINE bool hold(const Datum& datum) {
    if (datum.kind() == Datum::Kind::string && datum.size() <= short_size) {
      if (!kept_.is_string()) kept_.emplace_string().reserve(short_size);
      boost::json::string& text = kept_.get_string();
      text.clear();
      datum.text().copy(text.data(), datum.size());
      text.data()[datum.size()] = '\0';
      text.grow(datum.size());
      value_ = &kept_;
    } else if (datum.kind() == Datum::Kind::signed_integer) {
      ::new (&own_) boost::json::value(datum.as_signed());
    } else if (datum.kind() == Datum::Kind::float64) {
      ::new (&own_) boost::json::value(datum.as_double());
    } else if (datum.kind() == Datum::Kind::boolean) {
      ::new (&own_) boost::json::value(datum.as_bool());
    } else {
      return datum.kind() == Datum::Kind::null;
    }
    return true;
  }

  /// Whether it is still the datum that it was given.
  REBOX_INLINE bool is(const Datum& datum) const noexcept {
    const boost::json::value& now = *value_;
    switch (datum.kind()) {
      case Datum::Kind::string:
        return now.is_string() && std::string_view(now.get_string()) == datum.text();
      case Datum::Kind::signed_integer:
        return now.is_int64() && now.get_int64() == datum.as_signed();
      case Datum::Kind::float64:
        return now.is_double() &&
               std::bit_cast<std::uint64_t>(now.get_double()) == datum.as_unsigned();
      case Datum::Kind::boolean:
        return now.is_bool() && now.get_bool() == datum.as_bool();
      default:
        return now.is_null();
    }
  }

  ShownScalar(const ShownScalar&) = delete;
  ShownScalar& operator=(const ShownScalar&) = delete;
  /// The thread keeps nothing large that a filter has put there.
  ~ShownScalar() {
    if (value_ == &kept_ && !(kept_.is_string() && kept_.get_string().capacity() == short_size))
      kept_ = nullptr;
  }

 private:
  static constexpr std::size_t short_size = 256;

  boost::json::value& kept_;
  boost::json::value own_;
  boost::json::value* value_ = &own_;
};

}  // namespace rebox::detail
