// Boost.JSON in two ways: with parse and serialize, as most programs use it, and tuned, with a
// reused parser and serializer and the tree in a monotonic resource over a reused buffer. The
// binder is ours because value_to in Boost 1.81 refuses an absent optional member.
#include <boost/json.hpp>

#include "codecs/codec.hpp"
#include "models/reflect.hpp"

namespace bench {
namespace {

template <class T>
void from_boost(const boost::json::value& json, T& out) {
  if constexpr (std::is_same_v<T, bool>) {
    out = json.as_bool();
  } else if constexpr (std::is_arithmetic_v<T>) {
    out = json.to_number<T>();
  } else if constexpr (std::is_same_v<T, std::string>) {
    out = std::string_view(json.as_string());
  } else if constexpr (std::is_enum_v<T>) {
    out = enum_named<T>(json.as_string());
  } else if constexpr (Nullable<T>) {
    if (!json.is_null()) from_boost(json, engage(out));
  } else if constexpr (Wrapper<T>) {
    Payload<T> payload{};
    from_boost(json, payload);
    out = T(std::move(payload));
  } else if constexpr (Vector<T> || Array<T>) {
    const auto& array = json.as_array();
    if constexpr (Vector<T>) out.resize(array.size());
    for (std::size_t i = 0; i < array.size(); ++i) from_boost(array[i], out.at(i));
  } else if constexpr (Map<T>) {
    for (const auto& entry : json.as_object()) {
      from_boost(entry.value(), out.try_emplace(out.end(), std::string(entry.key()))->second);
    }
  } else {
    for (const auto& entry : json.as_object()) {
      read_member(
          out, [key = std::string_view(entry.key())](std::string_view name) { return key == name; },
          [&](auto& member) { from_boost(entry.value(), member); });
    }
  }
}

template <class T>
void to_boost(const T& value, boost::json::value& out) {
  if constexpr (std::is_arithmetic_v<T>) {
    out = value;
  } else if constexpr (std::is_same_v<T, std::string>) {
    out.emplace_string().assign(value);
  } else if constexpr (std::is_enum_v<T>) {
    out.emplace_string().assign(enum_name(value));
  } else if constexpr (Nullable<T>) {
    if (value) to_boost(*value, out);
  } else if constexpr (Wrapper<T>) {
    to_boost(value.value(), out);
  } else if constexpr (Vector<T> || Array<T>) {
    auto& array = out.emplace_array();
    array.resize(value.size());
    for (std::size_t i = 0; i < value.size(); ++i) to_boost(value[i], array[i]);
  } else if constexpr (Map<T>) {
    auto& object = out.emplace_object();
    object.reserve(value.size());
    for (const auto& [key, element] : value) to_boost(element, object[key]);
  } else {
    auto& object = out.emplace_object();
    object.reserve(member_count<T>);
    for_each_member<T>(
        [&]<class Member>(Member) { to_boost(value.*Member::pointer, object[name_of<Member>]); });
  }
}

template <class T>
class BoostCodec final : public Codec<T> {
 public:
  T read(const std::string& json) override {
    T result{};
    from_boost(boost::json::parse(json), result);
    return result;
  }

  std::string_view write(const T& value) override {
    boost::json::value tree;
    to_boost(value, tree);
    out_ = boost::json::serialize(tree);
    return out_;
  }

 private:
  std::string out_;
};

template <class T>
class TunedBoostCodec final : public Codec<T> {
 public:
  T read(const std::string& json) override {
    boost::json::monotonic_resource memory(arena_.data(), arena_.size());
    parser_.reset(&memory);
    parser_.write(json);
    T result{};
    from_boost(parser_.release(), result);
    return result;
  }

  std::string_view write(const T& value) override {
    boost::json::monotonic_resource memory(arena_.data(), arena_.size());
    boost::json::value tree(&memory);
    to_boost(value, tree);
    serializer_.reset(&tree);
    std::size_t size = 0;
    while (!serializer_.done()) {
      if (size == out_.size()) out_.resize(2 * size + 4096);
      size += serializer_.read(out_.data() + size, out_.size() - size).size();
    }
    return {out_.data(), size};
  }

 private:
  std::vector<unsigned char> arena_ = std::vector<unsigned char>(8 << 20);
  boost::json::parser parser_;
  boost::json::serializer serializer_;
  std::string out_;
};

}  // namespace

template <class T>
CodecPtr<T> make_boost_json() {
  return std::make_unique<BoostCodec<T>>();
}

template <class T>
CodecPtr<T> make_tuned_boost_json() {
  return std::make_unique<TunedBoostCodec<T>>();
}

BENCH_INSTANTIATE(make_boost_json)
BENCH_INSTANTIATE(make_tuned_boost_json)

}  // namespace bench
