// The headers compile after those of Windows and Qt, which take these words for macros.
// NOLINTBEGIN
#if defined(_WIN32)
#include <windows.h>
#else
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define near
#define far
#define pascal __stdcall
#define interface struct
#endif

// Its own headers know nothing of the rest.
#include <boost/json/value.hpp>
#include <boost/test/unit_test.hpp>
#include <filesystem>

#define small char
#define emit
#define signals public
#define slots
// NOLINTEND

#include <rebox/cbor.hpp>
#include <rebox/msgpack.hpp>
#include <rebox/reflect.hpp>

namespace {

struct Window {
  std::string title;
  std::chrono::seconds age;
};
REBOX_REFLECT(Window)

}  // namespace

BOOST_AUTO_TEST_CASE(the_macros_of_windows_and_qt_do_no_harm) {
  BOOST_TEST(rebox::Mapper{}.in_context(1).write(Window{"a", std::chrono::seconds(1)}) ==
             R"({"title":"a","age":"PT1S"})");
}
