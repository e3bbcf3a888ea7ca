#include "io/streams.hpp"

#include <algorithm>
#include <istream>
#include <ostream>

#include <rebox/engine/detail/operations.hpp>

#include "core/failure.hpp"

namespace rebox::detail {
namespace {

constexpr std::streamsize chunk_size = 64 << 10;

void mark_stream(std::ios& stream, std::ios::iostate state) {
  try {
    stream.setstate(state);
  } catch (const std::ios::failure&) {
    // The state is set all the same, and the caller reports it in its own way.
  }
}

[[noreturn]] void fail_stream(const std::string& action) {
  const Failure thrown = user_exception();
  throw Error(Errc::io, "cannot " + action + " the stream: " + thrown.words->text, {},
              thrown.cause);
}

bool take_ready(std::streambuf& source, std::string& bytes, bool is_text) {
  using Traits = std::streambuf::traits_type;
  if (source.sgetc() == Traits::eof()) return false;
  const std::size_t size = bytes.size();
  if (const std::streamsize ready = std::min(source.in_avail(), chunk_size); ready > 0) {
    bytes.resize(size + static_cast<std::size_t>(ready));
    bytes.resize(size + static_cast<std::size_t>(source.sgetn(bytes.data() + size, ready)));
    return bytes.size() != size;
  }
  for (int c = 0; bytes.size() - size < chunk_size && c != '\n' && c != '}' && c != ']' &&
                  (c = source.sbumpc()) != Traits::eof();) {
    bytes += static_cast<char>(c);
    if (!is_text) break;
  }
  return true;
}

void write_to_stream(std::string_view text, std::ostream& out, bool flush) {
  try {
    out.write(text.data(), static_cast<std::streamsize>(text.size()));
    if (flush) out.flush();
  } catch (...) {
    fail_stream("write to");
  }
  if (!out) throw Error(Errc::io, "cannot write to the stream");
}

}  // namespace

void require_readable(const std::istream& in) {
  if (!in) throw Error(Errc::io, "cannot read the stream: it is not open, or has failed");
}

bool receive(std::istream& in, std::string& bytes, bool is_text) {
  try {
    // Whoever is to send more may be waiting for an answer.
    if (in.tie() != nullptr && in.rdbuf()->in_avail() <= 0) in.tie()->flush();
    if (take_ready(*in.rdbuf(), bytes, is_text)) return true;
  } catch (...) {
    mark_stream(in, std::ios::badbit);
    fail_stream("read");
  }
  mark_stream(in, std::ios::eofbit);
  return false;
}

std::string load(std::istream& in) {
  require_readable(in);
  std::string text;
  while (receive(in, text)) {
  }
  return text;
}

void put(std::string_view text, std::ostream& out) { write_to_stream(text, out, false); }

void send(std::string_view text, std::ostream& out) { write_to_stream(text, out, true); }

}  // namespace rebox::detail
