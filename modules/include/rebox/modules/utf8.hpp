#pragma once

// The paths of both filesystem libraries, and `u8string` as strings.

#include <concepts>
#include <filesystem>
#include <string>

#include <rebox/engine/type.hpp>

namespace rebox::detail {

template <class T>
concept Utf8Text = std::same_as<T, std::filesystem::path> || std::same_as<T, std::u8string>;

template <class T>
struct Utf8Mapping {
  static void annotate(Type<T>& type) {
    type.convert(
        [](const T& value) {
          if constexpr (std::same_as<T, std::u8string>) {
            return std::string(value.begin(), value.end());
          } else {
            const std::u8string text = value.u8string();
            return std::string(text.begin(), text.end());
          }
        },
        [](const std::string& text) { return T(std::u8string(text.begin(), text.end())); });
  }
};

template <class T>
concept BoostPath =
    is_named<T>("boost::filesystem::path") && requires(const T& path) { path.generic_string(); };

template <class T>
struct BoostPathMapping {
  static void annotate(Type<T>& type) {
    // On Windows it is wide, and `string()` would lose what the code page lacks.
    using Native = typename T::string_type;
    type.convert([](const T& path) { return Native(path.native()); },
                 [](const Native& text) { return T(text); });
  }
};

}  // namespace rebox::detail
