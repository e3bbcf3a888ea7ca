#include "core/lines.hpp"

#include <rebox/engine/detail/text/block.hpp>

namespace rebox::detail {

void LineCounter::pass(std::string_view text) noexcept {
  for (; text.size() >= Block::size; text.remove_prefix(Block::size)) {
    const Block block = Block::load(text.data());
    if ((block.equal('\n') | block.equal('\r') | block.non_ascii()) != 0) {
      pass_each(text.substr(0, Block::size));
    } else {
      column += Block::size;
      after_cr = false;
    }
  }
  pass_each(text);
}

void LineCounter::pass_each(std::string_view text) noexcept {
  for (const char c : text) {
    if (c == '\r' || c == '\n') {
      if (c == '\r' || !after_cr) ++line;
      column = 1;
    } else if ((c & 0xC0) != 0x80) {
      ++column;
    }
    after_cr = c == '\r';
  }
}

}  // namespace rebox::detail
