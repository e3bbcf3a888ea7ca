// One table in every format that has been built.
#pragma once

#include <iomanip>
#include <iostream>
#include <sstream>

#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>
#if __has_include(<rebox/toml.hpp>)
#include <rebox/toml.hpp>
#endif
#if __has_include(<rebox/yaml.hpp>)
#include <rebox/yaml.hpp>
#endif

#include "country.hpp"

/// The first bytes, or the first lines on one.
inline std::string start_of(const std::string& output, bool is_text) {
  std::ostringstream shown;
  for (const char c : output.substr(0, is_text ? 48 : 16)) {
    if (is_text) {
      shown << (c == '\n' ? "\\n" : std::string(1, c));
    } else {
      shown << std::hex << std::setfill('0') << std::setw(2) << (c & 0xFF) << ' ';
    }
  }
  return shown.str() + "...";
}

/// False unless each reads back as it was written.
inline bool show_formats(const rebox::Mapper& json, const CountryTable& table) {
  bool all_same = true;
  const auto show = [&](const char* name, const rebox::Mapper& mapper, bool is_text) {
    const std::string output = mapper.write(table);
    const bool same = json.write(mapper.read<CountryTable>(output)) == json.write(table);
    std::cout << std::left << std::setw(12) << name << std::right << std::setw(6) << output.size()
              << " bytes  " << (same ? start_of(output, is_text) : "THE DATA DIFFERS") << '\n';
    all_same = all_same && same;
  };
  show("JSON", json, true);
  show("CBOR", json.with(rebox::cbor()), false);
  show("MessagePack", json.with(rebox::msgpack()), false);
#if __has_include(<rebox/yaml.hpp>)
  show("YAML", json.with(rebox::yaml()), true);
#endif
#if __has_include(<rebox/toml.hpp>)
  show("TOML", json.with(rebox::toml()), true);
#endif
  return all_same;
}
