#pragma once

// A ready-made converter, such as `rebox::epoch<seconds>()`, serves a family of types. It derives
// from ReadyMade and has:
//
//     template <class T> static constexpr bool fits;
//     template <class T> Codec codec() const;

#include <concepts>
#include <utility>

#include <rebox/engine/detail/settings/callables.hpp>

namespace rebox::detail {

struct ReadyMade {};

struct Codec {
  Encoder encoder;
  Decoder decoder;
  CodecNotes notes;
};

template <class T, class Write, class Read>
Codec make_codec(Write write, Read read, CodecNotes notes) {
  return {make_serializer<T>(std::move(write)).value(),
          make_deserializer<T>(std::move(read)).value(), std::move(notes)};
}

template <class Family>
struct FittedBy {
  template <class T>
  using fn = std::bool_constant<Family::template fits<T>>;
};

/// Sets the converter for M, or for the first type inside it that is of the family.
template <class M, class Family>
void convert_by(const Family& family, CommonSettings& settings) {
  using T = Subject<M, FittedBy<Family>>;
  constexpr bool fits = !std::is_void_v<T> && Family::template fits<T>;
  static_assert(fits, "rebox: this converter fits neither the type nor one that it wraps or holds");
  if constexpr (fits) {
    Codec codec = family.template codec<T>();
    settings.convert(std::move(codec.encoder), std::move(codec.decoder), std::move(codec.notes));
  }
}

}  // namespace rebox::detail
