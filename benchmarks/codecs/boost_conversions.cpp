#include "codecs/boost_conversions.hpp"

#include "codecs/codec.hpp"
#include "models/twitter_conversions.hpp"

namespace bench {

template <class T>
boost::json::value boost_value_from(const T& value) {
  return boost::json::value_from(value);
}

template <class T>
T boost_value_to(const boost::json::value& tree) {
  return boost::json::value_to<T>(tree);
}

#define BENCH_CONVERT(T)                                  \
  template boost::json::value boost_value_from(const T&); \
  template T boost_value_to(const boost::json::value&);

BENCH_CONVERT(twitter::Search)
BENCH_CONVERT(citm::Catalog)
BENCH_CONVERT(canada::Collection)
BENCH_CONVERT(orders::BareOrders)

}  // namespace bench
