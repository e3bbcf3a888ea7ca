#include "json/read/spacing.hpp"

namespace rebox::detail {

Pos learn_indentation(Source& in, Pos p, Indentation& indentation) {
  const Pos next = skip_space(in, p);
  const auto size = static_cast<std::size_t>(next - p);
  if (size <= std::size_t{2} * Block::size) {
    indentation = {p, static_cast<std::uint32_t>(size),
                   static_cast<std::uint32_t>((std::uint64_t{1} << size) - 1)};
  }
  return next;
}

}  // namespace rebox::detail
