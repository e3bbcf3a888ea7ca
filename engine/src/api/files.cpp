#include <fstream>
#include <iterator>

#include <rebox/engine/detail/operations.hpp>

namespace rebox::detail {

std::string load(std::istream& in) {
  if (!in) throw Error(Errc::io, "cannot read the stream");
  return {std::istreambuf_iterator<char>(in), {}};
}

std::string load(const std::filesystem::path& path) {
  std::ifstream in(path, std::ios::binary);
  if (!in) throw Error(Errc::io, "cannot open " + path.string());
  return load(in);
}

void send(std::string_view text, std::ostream& out) {
  if (!out.write(text.data(), static_cast<std::streamsize>(text.size())))
    throw Error(Errc::io, "cannot write the stream");
}

void replace_file(const std::filesystem::path& path, std::string_view text) {
  const std::filesystem::path temporary = std::filesystem::path(path) += ".tmp";
  std::ofstream out(temporary, std::ios::binary);
  send(text, out);
  out.close();
  std::error_code error;
  if (out) std::filesystem::rename(temporary, path, error);
  if (!out || error) throw Error(Errc::io, "cannot replace " + path.string());
}

}  // namespace rebox::detail
