// rebox with its default options, so with every check on.
#include "codecs/rebox_codec.hpp"

namespace bench {

template <class T>
CodecPtr<T> make_rebox() {
  static const rebox::Mapper mapper = mapper_for<T>();
  return std::make_unique<ReboxCodec<T>>(mapper);
}

BENCH_INSTANTIATE(make_rebox)

}  // namespace bench
