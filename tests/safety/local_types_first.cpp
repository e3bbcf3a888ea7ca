#include "safety/local_types.hpp"

// Clang gives this class the same mangled name as its twin in the other file.
static LocalWriter go(rebox::Module& module) {
  struct Local {
    int held;
  };
  module.type<Local>().value([](const Local& local) { return local.held + 1; });
  return [](const rebox::Mapper& mapper) { return mapper.write(Local{7}); };
}

LocalWriter register_first_local(rebox::Module& module) { return go(module); }
