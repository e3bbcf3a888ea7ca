// A program that reads and writes BENCH_TYPES types as JSON. Only its size is of interest.
#include <iostream>
#include <rebox/rebox.hpp>

namespace {

template <std::size_t index>
struct Record {
  std::int64_t id;
  std::string name;
  std::optional<double> price;
  std::vector<std::string> tags;
  bool is_open;

  BOOST_DESCRIBE_CLASS(Record, (), (id, name, price, tags, is_open), (), ())
};

}  // namespace

int main(int argc, char** argv) try {
  const rebox::Mapper mapper;
  boost::mp11::mp_for_each<boost::mp11::mp_iota_c<BENCH_TYPES>>([&](auto index) {
    if (argc > 1) std::cout << mapper.write(mapper.read<Record<index>>(argv[1])) << '\n';
  });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
