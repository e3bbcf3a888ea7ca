// RapidJSON: in-situ parsing of a copy into a pooled tree, and its streaming writer. Full precision
// and UTF-8 validation are on when reading, as they are in the other libraries.
#include <rapidjson/document.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include "codecs/codec.hpp"
#include "models/reflect.hpp"

namespace bench {
namespace {

using RapidWriter = rapidjson::Writer<rapidjson::StringBuffer>;

void expect(bool condition) {
  if (!condition) throw std::runtime_error("RapidJSON: the document does not fit the model");
}

std::string_view text_of(const rapidjson::Value& json) {
  expect(json.IsString());
  return {json.GetString(), json.GetStringLength()};
}

template <class T>
void from_rapidjson(const rapidjson::Value& json, T& out) {
  if constexpr (std::is_same_v<T, double>) {
    expect(json.IsNumber());
    out = json.GetDouble();
  } else if constexpr (std::is_integral_v<T>) {
    expect(json.Is<T>());
    out = json.Get<T>();
  } else if constexpr (std::is_same_v<T, std::string>) {
    out = text_of(json);
  } else if constexpr (std::is_enum_v<T>) {
    out = enum_named<T>(text_of(json));
  } else if constexpr (Nullable<T>) {
    if (!json.IsNull()) from_rapidjson(json, engage(out));
  } else if constexpr (Wrapper<T>) {
    Payload<T> payload{};
    from_rapidjson(json, payload);
    out = T(std::move(payload));
  } else if constexpr (Vector<T> || Array<T>) {
    expect(json.IsArray());
    if constexpr (Vector<T>) out.resize(json.Size());
    expect(json.Size() == out.size());
    for (rapidjson::SizeType i = 0; i < out.size(); ++i) from_rapidjson(json[i], out[i]);
  } else if constexpr (Map<T>) {
    expect(json.IsObject());
    for (auto at = json.MemberBegin(); at != json.MemberEnd(); ++at) {
      from_rapidjson(at->value, out.try_emplace(out.end(), std::string(text_of(at->name)))->second);
    }
  } else {
    expect(json.IsObject());
    for (auto at = json.MemberBegin(); at != json.MemberEnd(); ++at) {
      read_member(
          out, [key = text_of(at->name)](std::string_view name) { return key == name; },
          [&](auto& member) { from_rapidjson(at->value, member); });
    }
  }
}

void write_text(std::string_view text, RapidWriter& out) {
  out.String(text.data(), static_cast<rapidjson::SizeType>(text.size()));
}

template <class T>
void to_rapidjson(const T& value, RapidWriter& out) {
  if constexpr (std::is_same_v<T, bool>) {
    out.Bool(value);
  } else if constexpr (std::is_same_v<T, int>) {
    out.Int(value);
  } else if constexpr (std::is_integral_v<T>) {
    out.Int64(value);
  } else if constexpr (std::is_same_v<T, double>) {
    out.Double(value);
  } else if constexpr (std::is_same_v<T, std::string>) {
    write_text(value, out);
  } else if constexpr (std::is_enum_v<T>) {
    write_text(enum_name(value), out);
  } else if constexpr (Nullable<T>) {
    if (value) {
      to_rapidjson(*value, out);
    } else {
      out.Null();
    }
  } else if constexpr (Wrapper<T>) {
    to_rapidjson(value.value(), out);
  } else if constexpr (Vector<T> || Array<T>) {
    out.StartArray();
    for (const auto& element : value) to_rapidjson(element, out);
    out.EndArray();
  } else if constexpr (Map<T>) {
    out.StartObject();
    for (const auto& [key, element] : value) {
      write_text(key, out);
      to_rapidjson(element, out);
    }
    out.EndObject();
  } else {
    out.StartObject();
    for_each_member<T>([&]<class Member>(Member) {
      write_text(name_of<Member>, out);
      to_rapidjson(value.*Member::pointer, out);
    });
    out.EndObject();
  }
}

template <class T>
class RapidCodec final : public Codec<T> {
 public:
  T read(const std::string& json) override {
    using Pool = rapidjson::MemoryPoolAllocator<>;
    constexpr std::size_t stack_size = 1024;
    copy_ = json;
    if (pool_.size() < 4 * json.size() + stack_size) pool_.resize(4 * json.size() + stack_size);
    Pool pool(pool_.data(), pool_.size());
    rapidjson::Document document(&pool, stack_size);
    document
        .ParseInsitu<rapidjson::kParseFullPrecisionFlag | rapidjson::kParseValidateEncodingFlag>(
            copy_.data());
    expect(!document.HasParseError());
    T result{};
    from_rapidjson(document, result);
    return result;
  }

  std::string_view write(const T& value) override {
    out_.Clear();
    writer_.Reset(out_);
    to_rapidjson(value, writer_);
    return {out_.GetString(), out_.GetSize()};
  }

 private:
  std::string copy_;
  std::vector<char> pool_;
  rapidjson::StringBuffer out_;
  RapidWriter writer_;
};

}  // namespace

template <class T>
CodecPtr<T> make_rapidjson() {
  return std::make_unique<RapidCodec<T>>();
}

BENCH_INSTANTIATE(make_rapidjson)

}  // namespace bench
