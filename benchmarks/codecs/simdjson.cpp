// simdjson On-Demand: one reused parser, padded input, one forward pass, keys compared raw.
#include <simdjson.h>

#include "codecs/codec.hpp"
#include "models/reflect.hpp"

namespace bench {
namespace {

namespace od = simdjson::ondemand;

template <class T>
void from_simdjson(od::value json, T& out) {
  if constexpr (std::is_same_v<T, bool>) {
    out = json.get_bool();
  } else if constexpr (std::is_integral_v<T>) {
    out = static_cast<T>(json.get_int64().value());
  } else if constexpr (std::is_same_v<T, double>) {
    out = json.get_double();
  } else if constexpr (std::is_same_v<T, std::string>) {
    out = json.get_string().value();
  } else if constexpr (std::is_enum_v<T>) {
    out = enum_named<T>(json.get_string());
  } else if constexpr (Nullable<T>) {
    if (!json.is_null().value()) from_simdjson(json, engage(out));
  } else if constexpr (Wrapper<T>) {
    Payload<T> payload{};
    from_simdjson(json, payload);
    out = T(std::move(payload));
  } else if constexpr (Vector<T>) {
    for (auto element : json.get_array()) from_simdjson(element.value(), out.emplace_back());
  } else if constexpr (Array<T>) {
    std::size_t index = 0;
    for (auto element : json.get_array()) from_simdjson(element.value(), out.at(index++));
  } else if constexpr (Map<T>) {
    for (od::field field : json.get_object()) {
      auto& entry = out.try_emplace(out.end(), std::string(field.unescaped_key().value()))->second;
      from_simdjson(field.value(), entry);
    }
  } else {
    for (od::field field : json.get_object()) {
      read_member(
          out, [key = field.key()](std::string_view name) { return key.unsafe_is_equal(name); },
          [&](auto& member) { from_simdjson(field.value(), member); });
    }
  }
}

template <class T>
class SimdjsonCodec final : public Codec<T> {
 public:
  T read(const std::string& json) override {
    od::document document = parser_.iterate(json.data(), json.size(), json.capacity());
    T result{};
    from_simdjson(document.get_value(), result);
    return result;
  }

  std::string_view write(const T&) override { throw std::logic_error("simdjson does not write"); }

 private:
  od::parser parser_;
};

}  // namespace

template <class T>
CodecPtr<T> make_simdjson() {
  return std::make_unique<SimdjsonCodec<T>>();
}

BENCH_INSTANTIATE(make_simdjson)

}  // namespace bench
