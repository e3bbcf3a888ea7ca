// One library's way of reading and writing one model. Each library has its own translation unit.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "models/articles.hpp"
#include "models/canada.hpp"
#include "models/citm_catalog.hpp"
#include "models/counters.hpp"
#include "models/orders.hpp"
#include "models/series.hpp"
#include "models/twitter.hpp"

namespace bench {

/// A codec keeps its parser and buffers between calls, as a server's would. It has cache lines of
/// its own, or one thread's writes to it would slow another down.
template <class T>
class alignas(128) Codec {
 public:
  virtual ~Codec() = default;

  /// Returns a fresh object. `json` has the spare capacity that simdjson needs.
  virtual T read(const std::string& json) = 0;
  /// Only rebox keeps the storage of the target.
  virtual void read_into(T& target, const std::string& json) { target = read(json); }
  /// The text lasts until the next call.
  virtual std::string_view write(const T& value) = 0;
};

template <class T>
using CodecPtr = std::unique_ptr<Codec<T>>;

/// All of these for one T share one mapper.
template <class T>
CodecPtr<T> make_rebox();
template <class T>
CodecPtr<T> make_rebox_cbor();
template <class T>
CodecPtr<T> make_rebox_msgpack();
template <class T>
CodecPtr<T> make_msgpack_cxx();
/// Cannot write: simdjson 3.0 has no serializer.
template <class T>
CodecPtr<T> make_simdjson();
template <class T>
CodecPtr<T> make_rapidjson();
template <class T>
CodecPtr<T> make_boost_json();
template <class T>
CodecPtr<T> make_tuned_boost_json();
template <class T>
CodecPtr<T> make_nlohmann();

}  // namespace bench

#define BENCH_INSTANTIATE(make)                                     \
  template CodecPtr<twitter::Search> make<twitter::Search>();       \
  template CodecPtr<citm::Catalog> make<citm::Catalog>();           \
  template CodecPtr<canada::Collection> make<canada::Collection>(); \
  template CodecPtr<orders::Orders> make<orders::Orders>();         \
  template CodecPtr<orders::BareOrders> make<orders::BareOrders>(); \
  template CodecPtr<orders::Order> make<orders::Order>();           \
  template CodecPtr<series::Reals> make<series::Reals>();           \
  template CodecPtr<series::Counts> make<series::Counts>();         \
  template CodecPtr<counters::Samples> make<counters::Samples>();   \
  template CodecPtr<articles::Articles> make<articles::Articles>();
