// nlohmann/json: parse and dump, with strings moved out of the tree rather than copied.
#include <nlohmann/json.hpp>

#include "codecs/codec.hpp"
#include "models/reflect.hpp"

namespace bench {
namespace {

template <class T>
void from_nlohmann(nlohmann::json& json, T& out) {
  if constexpr (std::is_arithmetic_v<T>) {
    json.get_to(out);
  } else if constexpr (std::is_same_v<T, std::string>) {
    out = std::move(json.get_ref<std::string&>());
  } else if constexpr (std::is_enum_v<T>) {
    out = enum_named<T>(json.get_ref<std::string&>());
  } else if constexpr (Nullable<T>) {
    if (!json.is_null()) from_nlohmann(json, engage(out));
  } else if constexpr (Wrapper<T>) {
    Payload<T> payload{};
    from_nlohmann(json, payload);
    out = T(std::move(payload));
  } else if constexpr (Vector<T> || Array<T>) {
    auto& array = json.get_ref<nlohmann::json::array_t&>();
    if constexpr (Vector<T>) out.resize(array.size());
    for (std::size_t i = 0; i < array.size(); ++i) from_nlohmann(array[i], out.at(i));
  } else if constexpr (Map<T>) {
    for (auto& [key, element] : json.get_ref<nlohmann::json::object_t&>()) {
      from_nlohmann(element, out.try_emplace(out.end(), key)->second);
    }
  } else {
    auto& object = json.get_ref<nlohmann::json::object_t&>();
    for_each_member<T>([&]<class Member>(Member) {
      const auto found = object.find(name_of<Member>);
      if (found != object.end()) from_nlohmann(found->second, out.*Member::pointer);
    });
  }
}

template <class T>
nlohmann::json to_nlohmann(const T& value) {
  if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
    return value;
  } else if constexpr (std::is_enum_v<T>) {
    return enum_name(value);
  } else if constexpr (Nullable<T>) {
    return value ? to_nlohmann(*value) : nlohmann::json();
  } else if constexpr (Wrapper<T>) {
    return to_nlohmann(value.value());
  } else if constexpr (Vector<T> || Array<T>) {
    nlohmann::json::array_t array;
    array.reserve(value.size());
    for (const auto& element : value) array.push_back(to_nlohmann(element));
    return array;
  } else if constexpr (Map<T>) {
    nlohmann::json::object_t object;
    for (const auto& [key, element] : value) {
      object.emplace_hint(object.end(), key, to_nlohmann(element));
    }
    return object;
  } else {
    nlohmann::json::object_t object;
    for_each_member<T>([&]<class Member>(Member) {
      object.emplace(name_of<Member>, to_nlohmann(value.*Member::pointer));
    });
    return object;
  }
}

template <class T>
class NlohmannCodec final : public Codec<T> {
 public:
  T read(const std::string& json) override {
    auto tree = nlohmann::json::parse(json.data(), json.data() + json.size());
    T result{};
    from_nlohmann(tree, result);
    return result;
  }

  std::string_view write(const T& value) override {
    out_ = to_nlohmann(value).dump();
    return out_;
  }

 private:
  std::string out_;
};

}  // namespace

template <class T>
CodecPtr<T> make_nlohmann() {
  return std::make_unique<NlohmannCodec<T>>();
}

BENCH_INSTANTIATE(make_nlohmann)

}  // namespace bench
