// msgpack-cxx, with each struct as a map of named keys: what MSGPACK_DEFINE_MAP gives, but for
// reading, which here needs no std::map of the keys. Its buffer and its zone are reused, and it
// checks no UTF-8.
#include <msgpack.hpp>
#include <span>

#include "codecs/codec.hpp"
#include "models/reflect.hpp"

namespace bench {
namespace {

using Packer = msgpack::packer<msgpack::sbuffer>;

void pack_text(Packer& out, std::string_view text) {
  const auto size = static_cast<std::uint32_t>(text.size());
  out.pack_str(size).pack_str_body(text.data(), size);
}

template <class T>
void pack(Packer& out, const T& value) {
  if constexpr (std::is_enum_v<T>) {
    pack_text(out, enum_name(value));
  } else if constexpr (std::is_null_pointer_v<T>) {
    out.pack_nil();
  } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
    out.pack(value);
  } else if constexpr (Nullable<T>) {
    value ? pack(out, *value) : pack(out, nullptr);
  } else if constexpr (Wrapper<T>) {
    pack(out, value.value());
  } else if constexpr (Vector<T> || Array<T>) {
    out.pack_array(static_cast<std::uint32_t>(value.size()));
    for (const auto& element : value) pack(out, element);
  } else if constexpr (Map<T>) {
    out.pack_map(static_cast<std::uint32_t>(value.size()));
    for (const auto& [key, mapped] : value) {
      pack_text(out, key);
      pack(out, mapped);
    }
  } else {
    out.pack_map(member_count<T>);
    for_each_member<T>([&]<class Member>(Member) {
      pack_text(out, name_of<Member>);
      pack(out, value.*Member::pointer);
    });
  }
}

void expect(const msgpack::object& object, msgpack::type::object_type type) {
  if (object.type != type) throw msgpack::type_error();
}

std::span<const msgpack::object_kv> members_of(const msgpack::object& object) {
  expect(object, msgpack::type::MAP);
  return {object.via.map.ptr, object.via.map.size};
}

template <class T>
void convert(const msgpack::object& object, T& value) {
  if constexpr (std::is_enum_v<T>) {
    value = enum_named<T>(object.as<std::string_view>());
  } else if constexpr (std::is_null_pointer_v<T>) {
    expect(object, msgpack::type::NIL);
  } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
    object.convert(value);
  } else if constexpr (Nullable<T>) {
    if (!object.is_nil()) convert(object, engage(value));
  } else if constexpr (Wrapper<T>) {
    Payload<T> payload{};
    convert(object, payload);
    value = T(std::move(payload));
  } else if constexpr (Vector<T> || Array<T>) {
    expect(object, msgpack::type::ARRAY);
    const msgpack::object_array& elements = object.via.array;
    if constexpr (Vector<T>) value.resize(elements.size);
    if (value.size() != elements.size) throw msgpack::type_error();
    for (std::size_t i = 0; i < value.size(); ++i) convert(elements.ptr[i], value[i]);
  } else if constexpr (Map<T>) {
    for (const auto& [key, mapped] : members_of(object))
      convert(mapped, value[key.template as<std::string>()]);
  } else {
    for (const msgpack::object_kv& member : members_of(object)) {
      const auto key = member.key.as<std::string_view>();
      read_member(
          value, [key](std::string_view name) { return key == name; },
          [&](auto& held) { convert(member.val, held); });
    }
  }
}

template <class T>
class MsgpackCodec final : public Codec<T> {
 public:
  T read(const std::string& bytes) override {
    // Strings stay in the input until they are converted.
    const auto by_reference = [](msgpack::type::object_type, std::size_t, void*) { return true; };
    zone_.clear();
    T value{};
    convert(msgpack::unpack(zone_, bytes.data(), bytes.size(), by_reference), value);
    return value;
  }

  std::string_view write(const T& value) override {
    buffer_.clear();
    Packer out(buffer_);
    pack(out, value);
    return {buffer_.data(), buffer_.size()};
  }

 private:
  /// Its first chunk is all that it keeps, so that is large enough for any document here.
  msgpack::zone zone_{std::size_t{16} << 20};
  msgpack::sbuffer buffer_;
};

}  // namespace

template <class T>
CodecPtr<T> make_msgpack_cxx() {
  return std::make_unique<MsgpackCodec<T>>();
}

BENCH_INSTANTIATE(make_msgpack_cxx)

}  // namespace bench
