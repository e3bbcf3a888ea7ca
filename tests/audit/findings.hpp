#pragma once

#include "support/checks.hpp"

namespace findings {

/// `expected` has "code where" for each finding, one to a line. `says` is a part of the first
/// one's message.
template <class T>
void finds(const Mapper& mapper, std::string_view expected, std::string_view says = {},
           Here here = Here::current()) {
  std::string listed;
  const std::vector<rebox::Finding> all = mapper.audit<T>();
  for (const rebox::Finding& finding : all) {
    listed += (listed.empty() ? "" : "\n") + finding.code + ' ' + finding.where;
  }
  same(listed, expected, here);
  if (!all.empty() && all.front().message.find(says) == std::string::npos) {
    same(all.front().message, says, here);
  }
}

template <class... T>
void are_sound(const Mapper& mapper, Here here = Here::current()) {
  (finds<T>(mapper, "", "", here), ...);
}

}  // namespace findings

using namespace findings;
