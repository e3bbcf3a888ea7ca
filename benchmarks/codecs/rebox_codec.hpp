#pragma once

#include <rebox/rebox.hpp>

#include <string>
#include <string_view>

#include "codecs/codec.hpp"

namespace bench {

/// With its default options, and what the model needs.
template <class T>
rebox::Mapper mapper_for() {
  if constexpr (std::is_same_v<T, twitter::Search>) {
    rebox::Module keywords{"keywords"};
    keywords.type<twitter::User>().property(&twitter::User::protected_).name("protected");
    return rebox::Mapper{keywords};
  } else {
    return rebox::Mapper{};
  }
}

template <class T>
class ReboxCodec final : public Codec<T> {
 public:
  explicit ReboxCodec(const rebox::Mapper& mapper) : mapper_(mapper) {}

  T read(const std::string& json) override { return mapper_.read<T>(json); }
  void read_into(T& target, const std::string& json) override { mapper_.read_into(target, json); }

  std::string_view write(const T& value) override {
    out_.clear();
    mapper_.write(value, out_);
    return out_;
  }

 private:
  rebox::Mapper mapper_;
  std::string out_;
};

}  // namespace bench
