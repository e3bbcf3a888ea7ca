// Passes 1 GB of orders from a record reader to a record writer, as "lines" or as an "array".
// Prints the bytes, the seconds, and the most memory that the process held, in bytes.
#include <fstream>
#include <iostream>

#include <rebox/rebox.hpp>

#include "harness/timing.hpp"
#include "models/orders.hpp"
#include "workloads/documents.hpp"

namespace {

/// Gives `body` over and over, between `head` and `tail`.
class Repeater : public std::streambuf {
 public:
  Repeater(std::string head, std::string body, std::string tail)
      : head_(std::move(head)), body_(std::move(body)), tail_(std::move(tail)) {
    give(head_);
  }
  std::size_t given = 0;

 private:
  int_type give(std::string& text) {
    given += text.size();
    setg(text.data(), text.data(), text.data() + text.size());
    return traits_type::to_int_type(text[0]);
  }
  int_type underflow() override {
    if (eback() == tail_.data()) return traits_type::eof();
    return give(given < 1'000'000'000 ? body_ : tail_);
  }

  std::string head_;
  std::string body_;
  std::string tail_;
};

struct Counter : std::streambuf {
  std::streamsize xsputn(const char* /*text*/, std::streamsize size) override {
    taken += static_cast<std::size_t>(size);
    return size;
  }
  std::size_t taken = 0;
};

/// From Linux. `getrusage` would count the process that started this one too.
std::size_t peak_memory() {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != "VmHWM:") {
  }
  std::size_t kibibytes = 0;
  if (!(status >> kibibytes)) throw std::runtime_error("/proc/self/status has no VmHWM");
  return kibibytes * 1024;
}

}  // namespace

int main(int argc, char** argv) {
  using bench::orders::Order;
  const bool lines = argc > 1 && std::string_view(argv[1]) == "lines";
  const rebox::Mapper mapper;
  std::string body;
  std::string last;
  for (const std::string& message : bench::order_messages()) {
    last = mapper.write(mapper.read<Order>(message));
    body += last + (lines ? '\n' : ',');
  }
  Repeater source(lines ? "" : "[", body, last + (lines ? '\n' : ']'));
  Counter sink;
  std::istream in(&source);
  std::ostream out(&sink);
  const double seconds = bench::seconds_of([&] {
    lines ? mapper.write_lines(mapper.read_lines<Order>(in), out)
          : mapper.write_array(mapper.read_array<Order>(in), out);
  });
  std::cout << source.given << ' ' << seconds << ' ' << peak_memory() << '\n';
  return sink.taken == source.given ? 0 : 1;
}
