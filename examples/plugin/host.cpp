// Loads a module at run time. The argument is the plug-in's file.
#if defined(_WIN32)
#include <windows.h>
#else
#include <dlfcn.h>
#endif

#include <iostream>

#include "drawing.hpp"

namespace {

struct Box : Figure {
  int corners() const override { return 4; }
};
BOOST_DESCRIBE_STRUCT(Box, (Figure), ())

/// Null on failure. The library is never closed: mappers and the objects that they read point into
/// it.
ConfigureModule* load(const char* file) {
#if defined(_WIN32)
  const HMODULE library = LoadLibraryA(file);
  auto* const entry =
      reinterpret_cast<void*>(library ? GetProcAddress(library, "configure_module") : nullptr);
#else
  void* const library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
  void* const entry = library != nullptr ? dlsym(library, "configure_module") : nullptr;
  if (entry == nullptr) std::cerr << dlerror() << '\n';
#endif
  return reinterpret_cast<ConfigureModule*>(entry);
}

}  // namespace

int main(int argc, char** argv) {
  ConfigureModule* const configure = argc == 2 ? load(argv[1]) : nullptr;
  if (configure == nullptr) {
    std::cerr << "usage: example_plugin_host PLUGIN\n";
    return 2;
  }
  rebox::Module own{"host"};
  own.type<Figure>().subtype<Box>("box");
  rebox::Module loaded{"plug-in"};
  configure(loaded);

  const rebox::Mapper before{own};
  const rebox::Mapper after = before.with(loaded);
  const std::string json =
      R"([{"type":"star","colour":"#0088ff","points":6},{"type":"box","colour":"#000000"}])";
  const auto drawing = after.read<Drawing>(json);
  const rebox::Error unknown = before.try_read<Drawing>(json).error();
  const rebox::Error refused =
      after.try_read<Drawing>(R"([{"type":"box","colour":"red"}])").error();
  std::cout << "without the plug-in: " << unknown.what() << "\nwith it: " << after.write(drawing)
            << "\nits errors: " << refused.what() << '\n';

  const bool right = after.write(drawing) == json && drawing[0]->corners() == 12 &&
                     drawing[0]->colour.rgb == 0x88FF && unknown.path() == "/0/type" &&
                     refused.path() == "/0/colour" && refused.code() == rebox::Errc::type;
  return right ? 0 : 1;
}
