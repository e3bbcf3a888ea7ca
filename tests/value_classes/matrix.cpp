// Each kind of payload, in each position, as a value, as null and absent, with and without a
// default.
#include "support/checks.hpp"
#include "support/values.hpp"

namespace {

struct Place : rebox::Value<Place, Point> {
  using Value::Value;
};
struct Alias : rebox::Value<Alias, Nick> {
  using Value::Value;
};
template <class T>
struct Boxed : rebox::Value<Boxed<T>, T> {
  using rebox::Value<Boxed<T>, T>::Value;
};

template <class T>
class Built {
 public:
  explicit Built(T value) : value_(std::move(value)) {}
  const T& value() const { return value_; }
  bool operator==(const Built&) const = default;

  static void annotate(rebox::Type<Built>& type) {
    type.template constructor<T>("v").property("v", &Built::value);
  }

 private:
  T value_;
};

/// `null` is what null reads as, if it can be read.
template <class T>
void check_matrix(const T& value, const std::string& json, const std::optional<T>& null) {
  const bool nullable = null.has_value();
  const auto check_position = [&](const auto& place, const std::string& before,
                                  const std::string& after, const std::string& path) {
    using Outer = decltype(place(value));
    maps(plain, place(value), before + json + after);
    if constexpr (std::is_same_v<Outer, std::unique_ptr<T>>) {
      maps(plain, Outer{}, "null");
    } else if (nullable) {
      maps(plain, place(*null), before + "null" + after);
    } else {
      refuses<Outer>(plain, before + "null" + after, {Errc::type, path});
    }
    refuses<Outer>(plain, before + "[]" + after, {Errc::type, path});
  };
  check_position([](const T& v) { return v; }, "", "", "");
  check_position([](const T& v) { return Holder<T>{v}; }, R"({"v":)", "}", "/v");
  check_position([](const T& v) { return Built<T>{v}; }, R"({"v":)", "}", "/v");
  check_position([](const T& v) { return std::vector<T>{v}; }, "[", "]", "/0");
  check_position([](const T& v) { return std::map<std::string, T>{{"k", v}}; }, R"({"k":)", "}",
                 "/k");
  check_position([](const T& v) { return std::variant<bool, T>{v}; }, "", "", "");
  check_position([](const T& v) { return Boxed<T>{v}; }, "", "", "");
  check_position([](const T& v) { return std::make_unique<T>(v); }, "", "", "");

  if (nullable) {
    reads<Holder<T>>(plain, "{}", R"({"v":null})");
    reads<Built<T>>(plain, "{}", R"({"v":null})");
  } else {
    refuses<Holder<T>>(plain, "{}", {Errc::missing, "/v"});
    refuses<Built<T>>(plain, "{}", {Errc::missing, "/v"});
  }

  const auto with_default = [&value](bool null_too) {
    return with_module([&](Module& module) {
      module.type<Holder<T>>()
          .property(&Holder<T>::v)
          .default_value(value)
          .null_is_default(null_too);
      module.type<Built<T>>().template constructor<T>(rebox::arg("v") = value);
    });
  };
  const std::string defaulted = R"({"v":)" + json + '}';
  reads<Holder<T>>(with_default(false), "{}", defaulted);
  reads<Built<T>>(with_default(false), "{}", defaulted);
  reads<Holder<T>>(with_default(true), R"({"v":null})", defaulted);
  if (nullable) {
    reads_as(with_default(false), R"({"v":null})", Holder<T>{*null});
  } else {
    refuses<Holder<T>>(with_default(false), R"({"v":null})", {Errc::type, "/v"});
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_integer_payload) { check_matrix(Id{7}, "7", {}); }

BOOST_AUTO_TEST_CASE(a_string_payload) { check_matrix(Email{"a@b"}, R"("a@b")", {}); }

BOOST_AUTO_TEST_CASE(a_nullable_payload) {
  check_matrix<Nick>(Nick{"n"}, R"("n")", Nick{std::nullopt});
}

BOOST_AUTO_TEST_CASE(a_struct_payload) { check_matrix(Place{{1, 2}}, R"({"x":1,"y":2})", {}); }

BOOST_AUTO_TEST_CASE(a_nested_wrapper) {
  check_matrix<Alias>(Alias{Nick{"n"}}, R"("n")", Alias{Nick{std::nullopt}});
}
