#include "core/context.hpp"

#include <algorithm>

#include "core/failure.hpp"
#include "core/values.hpp"

namespace rebox {

const Context& detail::no_context() noexcept {
  // Never destroyed, as a static object's destructor may still use a mapper.
  alignas(Context) static std::byte storage[sizeof(Context)];
  static const Context* const none = ::new (storage) Context;
  return *none;
}

void Context::set(Entry entry) {
  if (latest_.type != nullptr && !detail::same_type(*latest_.type, *entry.type)) {
    std::vector<Entry> others = earlier_ ? *earlier_ : std::vector<Entry>();
    std::erase_if(others,
                  [&](const Entry& other) { return detail::same_type(*other.type, *entry.type); });
    others.push_back(latest_);
    earlier_ = std::make_shared<const std::vector<Entry>>(std::move(others));
  }
  latest_ = std::move(entry);
}

const void* Context::find(const std::type_info& type) const noexcept {
  watcher_.note();
  const auto is_it = [&type](const Entry& entry) {
    return entry.type == &type || (entry.type != nullptr && detail::same_type(*entry.type, type));
  };
  if (is_it(latest_)) return latest_.value();
  if (!earlier_) return nullptr;
  const auto found = std::ranges::find_if(*earlier_, is_it);
  return found != earlier_->end() ? found->value() : nullptr;
}

void Context::fail_to_get(const std::type_info& type) {
  throw detail::Raised(Errc::definition, "the context has no " + detail::short_name(type) +
                                             "; call the mapper that in_context(value) returns, or "
                                             "use Context::find");
}

}  // namespace rebox
