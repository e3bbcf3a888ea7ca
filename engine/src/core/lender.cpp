#include "core/lender.hpp"

#include <cstdint>

namespace rebox::detail {

char* Lender::twin_of(std::string_view part) const noexcept {
  const std::uintptr_t offset = reinterpret_cast<std::uintptr_t>(part.data()) -
                                reinterpret_cast<std::uintptr_t>(mirror_.data());
  return offset < mirror_.size() && part.size() <= mirror_.size() - offset ? &buffer_[offset]
                                                                           : nullptr;
}

char* Lender::pack(std::string_view text) {
  if (const auto known = packed_->find(text); known != packed_->end())
    return buffer_.data() + (known->data() - buffer_.data());
  if (text.size() > buffer_.size() - used_) return nullptr;
  char* const home = buffer_.data() + used_;
  used_ += text.copy(home, text.size());
  packed_->emplace(home, text.size());
  return home;
}

const char* Lender::place(std::string_view text, std::string_view spelling) {
  if (char* const home = twin_of(text)) return home;
  if (text.empty()) return buffer_.data();
  char* home = packed_ ? pack(text) : nullptr;
  if (char* const quote = may_write_ && text.size() < spelling.size() ? twin_of(spelling) : nullptr)
    text.copy(home = quote + 1, text.size());
  has_failed_ |= home == nullptr;
  return home;
}

}  // namespace rebox::detail
