// rebox with its default options, so with every check on.
#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>

#include "codecs/rebox_codec.hpp"

namespace bench {

template <class T>
CodecPtr<T> make_rebox() {
  static const rebox::Mapper mapper = mapper_for<T>();
  return std::make_unique<ReboxCodec<T>>(mapper);
}

template <class T>
CodecPtr<T> make_rebox_cbor() {
  static const rebox::Mapper mapper = mapper_for<T>().with(rebox::cbor());
  return std::make_unique<ReboxCodec<T>>(mapper);
}

template <class T>
CodecPtr<T> make_rebox_msgpack() {
  static const rebox::Mapper mapper = mapper_for<T>().with(rebox::msgpack());
  return std::make_unique<ReboxCodec<T>>(mapper);
}

BENCH_INSTANTIATE(make_rebox)
BENCH_INSTANTIATE(make_rebox_cbor)
BENCH_INSTANTIATE(make_rebox_msgpack)

}  // namespace bench
