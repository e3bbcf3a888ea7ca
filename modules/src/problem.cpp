#include <rebox/modules/problem.hpp>

#include <algorithm>
#include <boost/mp11/algorithm.hpp>

#include <rebox/rebox.hpp>

namespace rebox {
namespace {

/// RFC 6901, section 6.
std::string as_fragment(std::string_view pointer) {
  constexpr std::string_view punctuation = "-._~!$&'()*+,;=:@/?";
  std::string fragment = "#";
  for (const char c : pointer) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    if (is_letter || (c >= '0' && c <= '9') || punctuation.find(c) != std::string_view::npos) {
      fragment += c;
    } else {
      fragment.append({'%', "0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15]});
    }
  }
  return fragment;
}

std::optional<std::size_t> unless_zero(std::size_t position) {
  return position != 0 ? std::optional(position) : std::nullopt;
}

/// Keeps naming strategies and the mapper's rule of inclusion away from a standard's members.
template <class T>
void keep_standard_form(Type<T>& type) {
  using Members = boost::describe::describe_members<T, boost::describe::mod_public>;
  boost::mp11::mp_for_each<Members>(
      [&](auto member) { type.property(member.pointer).name(member.name); });
  type.include(Include::non_null);
}

}  // namespace

void Problem::Item::annotate(Type<Item>& type) { keep_standard_form(type); }

void Problem::annotate(Type<Problem>& settings) {
  keep_standard_form(settings);
  settings.optional(&Problem::errors);
}

Problem detail::problem_functions::problem(std::span<const Error> errors) {
  const auto is_own_fault = [](const Error& error) {
    return error.code() == Errc::definition || error.code() == Errc::io;
  };
  if (std::ranges::any_of(errors, is_own_fault))
    return {.title = "Internal Server Error", .status = 500};
  Problem body;
  for (const Error& error : errors) {
    body.errors.push_back({error.reason(), as_fragment(error.path()),
                           std::string(to_string(error.code())), unless_zero(error.record()),
                           unless_zero(error.line()), unless_zero(error.column()), error.offset()});
  }
  return body;
}

Problem detail::problem_functions::problem(const Error& error) {
  return problem(std::span(&error, 1));
}

}  // namespace rebox
