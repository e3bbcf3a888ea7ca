#include "core/failure.hpp"

#include <new>

namespace rebox::detail {
namespace {

/// User code often quotes the input.
std::string fit_to_show(std::string_view said) {
  std::string shown;
  for (std::size_t quote = 0; quote != std::string_view::npos && shown.size() < 400;) {
    quote = said.find_first_of("\"\\");
    shown += excerpt(said.substr(0, quote), 400);
    if (quote != std::string_view::npos) shown += said[quote];
    said.remove_prefix(quote + 1);
  }
  return shortened(shown, 400);
}

}  // namespace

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
  } catch (const Error& error) {
    const std::string reason = (error.path().empty() ? "" : error.path() + ": ") + error.reason();
    Message message = Message(fit_to_show(reason)).worded(fit_to_show(error.what())) +
                      Hint{fit_to_show(error.hint()), std::nullopt};
    return {Errc::rejected, std::move(message), {}, std::move(cause)};
  } catch (const std::exception& error) {
    return {Errc::rejected, fit_to_show(error.what()), {}, std::move(cause)};
  } catch (...) {
    return {Errc::rejected,
            "user code threw something that is not a std::exception",
            {},
            std::move(cause)};
  }
}

}  // namespace rebox::detail
