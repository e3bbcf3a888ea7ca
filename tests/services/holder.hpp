// A class of one member, for the tests of a property's settings.
#pragma once

#include "support/checks.hpp"

namespace holders {

template <class M>
struct Holder {
  M m{};
  BOOST_DESCRIBE_CLASS(Holder, (), (m), (), ())
};

template <class M>
Mapper with_property(const auto& configure, const Options& options = {}) {
  return with_type<Holder<M>>([&](auto& t) { configure(t.property(&Holder<M>::m)); }, options);
}

template <class M>
Mapper converted(const auto& converter, const Options& options = {}) {
  return with_property<M>([&](auto& p) { p.convert(converter); }, options);
}

inline std::string held(const std::string& json) { return R"({"m":)" + json + '}'; }

/// The member that is read from `json` is written as `expected`.
template <class M>
void holds(const Mapper& mapper, const std::string& json, const std::string& expected,
           Here here = Here::current()) {
  reads<Holder<M>>(mapper, held(json), held(expected), here);
}

template <class M>
void converts(const auto& converter, const M& value, const std::string& json,
              Here here = Here::current()) {
  maps(converted<M>(converter), Holder<M>{value}, held(json), here);
}

template <class M>
void cannot_convert(const auto& converter, const std::string& json, Errc code,
                    const std::string& says, Here here = Here::current()) {
  refuses<Holder<M>>(converted<M>(converter), held(json), {code, "/m", says}, here);
}

}  // namespace holders

using namespace holders;
