// What the tests of reflection build their aggregates from.
#pragma once

#include <boost/preprocessor/repetition/repeat.hpp>
#include <stdexcept>
#include <string>

#include <rebox/reflect.hpp>

#define INT_MEMBER(z, n, unused) int m##n;
/// Declares the members m0, m1 and so on.
#define INT_MEMBERS(count) BOOST_PP_REPEAT(count, INT_MEMBER, ~)

namespace samples {

/// It has no default constructor.
struct Email : rebox::Value<Email, std::string> {
  using Value::Value;
  static void validate(const std::string& text) {
    if (text.find('@') == text.npos) throw std::invalid_argument("an address has an @");
  }
};

}  // namespace samples

using samples::Email;
