#include "api/reading.hpp"

namespace rebox::detail {
namespace {

/// Runs `read()`. Unless it succeeds, the buffer gets back the bytes of `copy`.
std::optional<Error> restoring(std::span<char> buffer, std::string_view copy, const auto& read) {
  bool is_read = false;
  const Finally restore([&] {
    if (!is_read && copy.data() != buffer.data()) copy.copy(buffer.data(), buffer.size());
  });
  std::optional<Error> error = read();
  is_read = !error.has_value();
  return error;
}

/// Leaves each text where it is, and a string with escapes where its JSON was. `has_places` is
/// cleared, and an error given, if some text is not in the document as such: one that a filter has
/// made, for example.
std::optional<Error> read_where_it_lies(const Job& job, const Plan& plan, std::span<char> buffer,
                                        void* out, bool& has_places) {
  Call call(job.mapper.options, job.context, job.mapper.format);
  std::string_view text(buffer.data(), buffer.size());
  const auto read = [&](Source& in, std::string_view mirror) {
    Lender lender(buffer, mirror, text.data() != buffer.data());
    call.lender = &lender;
    std::optional<Error> error = read_source(plan, in, out);
    has_places = !lender.has_failed();
    if (has_places || error.has_value()) return error;
    destroy(plan.shape, out);  // a user's codec has caught the failure
    return std::optional(Error(Errc::limit, "a string has no place in the buffer"));
  };
  if (job.mapper.binary != nullptr) {
    std::optional<Error> error;
    const auto use = [&](Source& in) { error = read(in, static_cast<BinarySource&>(in).bytes); };
    job.mapper.registry.format_calls()->open(call, job.mapper, &plan, text, std::cref(use));
    return error;
  }
  const Scratch::Scope scope(call.scratch());
  if (text.find('\\') != std::string_view::npos) {
    auto* const copy = reinterpret_cast<char*>(call.scratch().take(text.size(), 1));
    text = {copy, text.copy(copy, text.size())};
  }
  return restoring(buffer, text, [&] {
    JsonSource in(call, text);
    return read(in, {in.begin, in.end});
  });
}

std::optional<Error> read_packed(const Job& job, const Plan& plan, std::span<char> buffer,
                                 void* out) {
  const std::string copy(buffer.data(), buffer.size());
  Lender lender(buffer);
  return restoring(buffer, copy, [&] {
    return with_source(job, &plan, copy, [&](Source& in) {
      in.call.lender = &lender;
      return read_source(plan, in, out);
    });
  });
}

}  // namespace

std::optional<Error> read_borrowed(const Job& given, std::span<char> buffer, void* out) {
  const Job job{given.mapper.for_borrowing(), given.shape, given.context};
  const Plan& plan = plan_of(job, Direction::read);
  if (job.mapper.format == nullptr) {
    const Encoding encoding = Encoding::of({buffer.data(), buffer.size()});
    if (encoding.width != 1) return read_packed(job, plan, buffer, out);
    buffer = buffer.subspan(encoding.mark);
  } else if (job.mapper.binary == nullptr) {
    return read_packed(job, plan, buffer, out);
  }
  bool has_places = true;
  std::optional<Error> error = read_where_it_lies(job, plan, buffer, out, has_places);
  return has_places ? error : read_packed(job, plan, buffer, out);
}

}  // namespace rebox::detail
