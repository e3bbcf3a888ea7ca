#include "json/read/spacing.hpp"

namespace rebox::detail {

const char* learn_indentation(JsonSource& in, const char* p, Indentation& indentation) {
  const char* const next = in.skip_space(p);
  const auto size = static_cast<std::size_t>(next - p);
  if (size <= std::size_t{2} * Block::size) {
    indentation = {p, static_cast<std::uint32_t>(size),
                   static_cast<std::uint32_t>((std::uint64_t{1} << size) - 1)};
  }
  return next;
}

}  // namespace rebox::detail
