// rebox with its default options, so with every check on.
#include "codecs/rebox_codec.hpp"

namespace bench {

template <class T>
CodecPtr<T> make_rebox() {
  static const rebox::Mapper mapper = [] {
    if constexpr (std::is_same_v<T, twitter::Search>) {
      rebox::Module keywords{"keywords"};
      keywords.type<twitter::User>().property(&twitter::User::protected_).name("protected");
      return rebox::Mapper{keywords};
    } else {
      return rebox::Mapper{};
    }
  }();
  return std::make_unique<ReboxCodec<T>>(mapper);
}

BENCH_INSTANTIATE(make_rebox)

}  // namespace bench
