#include "core/failure.hpp"

#include <new>

namespace rebox::detail {

Failure Raised::failure(const Input* source) const {
  Failure failure(*this);
  if (source != nullptr && source == source_) {
    failure.kind = kind_;
    failure.at = at_;
  }
  return failure;
}

Failure user_exception() {
  // There is no exception_ptr to a thread's cancellation, which must go on unwinding.
  std::exception_ptr cause = std::current_exception();
  if (!cause) throw;
  try {
    throw;
  } catch (const Raised&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    // User code often quotes the input.
    std::string message;
    std::string_view rest = error.what();
    for (std::size_t quote = 0; quote != std::string_view::npos && message.size() < 400;) {
      quote = rest.find_first_of("\"\\");
      message += excerpt(rest.substr(0, quote), 400);
      if (quote != std::string_view::npos) message += rest[quote];
      rest.remove_prefix(quote + 1);
    }
    return {Errc::rejected, shortened(message, 400), {}, std::move(cause)};
  } catch (...) {
    return {Errc::rejected,
            "user code threw something that is not a std::exception",
            {},
            std::move(cause)};
  }
}

}  // namespace rebox::detail
