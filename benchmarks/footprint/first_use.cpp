// Prints the seconds that a new process takes to resolve the twitter model, in both directions.
#include <iostream>

#include "codecs/rebox_codec.hpp"
#include "harness/timing.hpp"

int main() {
  using bench::twitter::Search;
  std::cout << bench::seconds_of([] { bench::mapper_for<Search>().check<Search>(); }) << '\n';
}
