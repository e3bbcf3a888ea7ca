// Any bytes as a time, a UUID, base64 or a number, in quotes and bare.
#include <boost/multiprecision/cpp_dec_float.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/uuid/uuid.hpp>

#include <rebox/rebox.hpp>

#include "fuzz/require.hpp"

namespace {

namespace chrono = std::chrono;

template <class... T>
void read_back(const rebox::Mapper& mapper, const std::string& json) {
  const auto check = [&]<class U>(const rebox::Result<U>& result) {
    require(!result || mapper.read<U>(mapper.write(*result)) == *result, "it reads back equal");
  };
  (check(mapper.try_read<T>(json)), ...);
}

rebox::Mapper with_patterns() {
  rebox::Module module{"patterns"};
  module.type<chrono::sys_time<chrono::nanoseconds>>().convert(
      rebox::time_format("%a, %e %b %Y %I:%M:%S%.f %p %z"));
  module.type<chrono::year_month_day>().convert(rebox::time_format("%y%j"));
  return rebox::Mapper{rebox::Options{.truncate_times = true}, module};
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const rebox::Mapper plain;
  static const rebox::Mapper epoch{rebox::epoch_milliseconds()};
  static const rebox::Mapper patterned = with_patterns();
  const std::string bare(text_of(data, size));
  read_back<chrono::sys_time<chrono::nanoseconds>, chrono::sys_days, chrono::year_month_day,
            chrono::year_month, chrono::local_seconds, chrono::nanoseconds, chrono::hours,
            chrono::duration<short, std::ratio<3, 7>>, boost::uuids::uuid, std::vector<std::byte>,
            boost::multiprecision::cpp_dec_float_50, boost::multiprecision::cpp_int>(
      plain, '"' + bare + '"');
  read_back<chrono::sys_time<chrono::nanoseconds>, chrono::year_month_day, chrono::sys_seconds,
            chrono::hours>(patterned, '"' + bare + '"');
  read_back<chrono::sys_time<chrono::nanoseconds>, chrono::sys_seconds, float, double, std::int64_t,
            boost::multiprecision::int128_t>(epoch, bare);
  if (const auto number = plain.try_read<double>(bare);
      number && bare.find('\0') == bare.npos && static_cast<signed char>(bare[0]) > 0) {
    require(*number == std::strtod(bare.c_str(), nullptr), "strtod gives the same double");
  }
  return 0;
}
