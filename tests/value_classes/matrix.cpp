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

  static void annotate(rebox::Type<Built>& type) {
    type.template constructor<T>("v").property("v", &Built::value);
  }

 private:
  T value_;
};

template <class Outer>
void check_position(const std::string& before, const std::string& after, const std::string& path,
                    const std::string& json, bool nullable) {
  reads<Outer>(plain, before + json + after);
  if (nullable) {
    reads<Outer>(plain, before + "null" + after);
  } else {
    refuses<Outer>(plain, before + "null" + after, {Errc::type, path});
  }
  refuses<Outer>(plain, before + "[]" + after, {Errc::type, path});
}

template <class T>
void check_matrix(const T& value, const std::string& json, bool nullable) {
  writes(plain, value, json);
  BOOST_TEST((plain.read<T>(json) == value));
  check_position<T>("", "", "", json, nullable);
  check_position<Holder<T>>(R"({"v":)", "}", "/v", json, nullable);
  check_position<Built<T>>(R"({"v":)", "}", "/v", json, nullable);
  check_position<std::vector<T>>("[", "]", "/0", json, nullable);
  check_position<std::map<std::string, T>>(R"({"k":)", "}", "/k", json, nullable);
  check_position<std::variant<bool, T>>("", "", "", json, nullable);
  check_position<Boxed<T>>("", "", "", json, nullable);
  check_position<std::unique_ptr<T>>("", "", "", json, true);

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
    reads<Holder<T>>(with_default(false), R"({"v":null})");
  } else {
    refuses<Holder<T>>(with_default(false), R"({"v":null})", {Errc::type, "/v"});
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_integer_payload) { check_matrix(Id{7}, "7", false); }

BOOST_AUTO_TEST_CASE(a_string_payload) { check_matrix(Email{"a@b"}, R"("a@b")", false); }

BOOST_AUTO_TEST_CASE(a_nullable_payload) { check_matrix(Nick{"n"}, R"("n")", true); }

BOOST_AUTO_TEST_CASE(a_struct_payload) { check_matrix(Place{{1, 2}}, R"({"x":1,"y":2})", false); }

BOOST_AUTO_TEST_CASE(a_nested_wrapper) { check_matrix(Alias{Nick{"n"}}, R"("n")", true); }
