// What the tests of several formats read and write.
#pragma once

#include <fstream>

#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>

#include "support/checks.hpp"
#include "support/encodings.hpp"
#include "support/hex.hpp"
#include "support/values.hpp"

namespace model {

using boost::json::value;
using rebox::RawJson;
using Seconds = std::chrono::sys_seconds;
using Millis = std::chrono::sys_time<std::chrono::milliseconds>;

inline const Mapper cbor{rebox::cbor()};
inline const Mapper msgpack{rebox::msgpack()};

/// Keeps the digits of a number as they are.
struct Amount {
  std::string digits;

  static void annotate(rebox::Type<Amount>& type) {
    type.serializer([](const Amount& amount, rebox::Writer& to) { to.number_text(amount.digits); })
        .deserializer([](rebox::Reader& from) { return Amount{std::string(from.number_text())}; });
  }
};

struct Server {
  std::string host;
  int port = 80;
  std::optional<std::string> note;
  std::vector<Point> zones{};
};
BOOST_DESCRIBE_STRUCT(Server, (), (host, port, note, zones))

/// What writing gives, or the code of its error and its words.
template <class T>
std::string written(const Mapper& mapper, const T& held) {
  try {
    return mapper.write(held);
  } catch (const rebox::Error& error) {
    return std::string(to_string(error.code())) + ' ' + error.what();
  }
}

/// A file that is gone at the end of the scope.
struct SavedFile {
  explicit SavedFile(const std::string& content) {
    std::ofstream(path, std::ios::binary) << content;
  }
  SavedFile(const SavedFile&) = delete;
  SavedFile& operator=(const SavedFile&) = delete;
  ~SavedFile() {
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
  }

  std::filesystem::path path =
      std::filesystem::temp_directory_path() / ("rebox-" + std::to_string(std::random_device{}()));
};

/// One text as people save it.
inline std::vector<std::string> saved_forms(std::u32string_view text) {
  std::u32string windows;
  std::u32string old_mac(text);
  for (const char32_t c : text) windows += c == '\n' ? U"\r\n" : std::u32string(1, c);
  std::ranges::replace(old_mac, U'\n', U'\r');
  const auto utf8 = [](std::u32string_view any) {
    return plain.read<std::string>(plain.write(std::u32string(any)));
  };
  return {utf8(text),
          utf8(text.substr(0, text.size() - 1)),
          utf8(windows),
          utf8(old_mac),
          utf8(U"\uFEFF" + windows),
          encoded(U"\uFEFF" + windows, 2, false),
          encoded(U"\uFEFF" + windows, 2, true),
          encoded(text, 2, false),
          encoded(text, 4, true)};
}

}  // namespace model

using namespace model;
