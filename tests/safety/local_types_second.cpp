#include "safety/local_types.hpp"

// Clang gives this class the same mangled name as its twin in the other file.
static LocalWriter go(rebox::Module& module) {
  struct Local {
    std::string held;
  };
  module.type<Local>().value([](const Local& local) { return local.held + "!"; });
  return [](const rebox::Mapper& mapper) { return mapper.write(Local{"seven"}); };
}

LocalWriter register_second_local(rebox::Module& module) { return go(module); }
