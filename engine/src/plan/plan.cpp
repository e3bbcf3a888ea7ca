#include "plan/plan.hpp"

namespace rebox::detail {

Plan::~Plan() = default;

Tokens Plan::tokens() const {
  Tokens all;
  for (const Plan* delegate : delegates()) all = all | delegate->tokens();
  return all;
}

void Plan::make_null(Source& in, Pos at, void* out) const {
  guarded(in, at, [&] { construct_null(in.scratch, shape, out); });
}

std::string for_label(const Plan& plan) { return plan.label.empty() ? "" : " for " + plan.label; }

void fail_mismatch(const Plan& plan, Source& in, Pos p, std::string_view expected,
                   std::string_view advice) {
  fail(in, p, Errc::type,
       "expected " + std::string(expected) + for_label(plan) + ", found " + describe(in, p) +
           (advice.empty() ? "" : "; ") + std::string(advice));
}

void expect_slowly(const Plan& plan, Source& in, Pos p, Token container) {
  if (peek(in, p) != container) {
    fail_mismatch(plan, in, p, container == Token::array ? "an array" : "an object");
  }
}

Read<bool> read_or_note(Source& in, Pos p, const std::function<Pos()>& read) {
  const std::size_t depth_left = in.depth_left;
  try {
    return {true, read()};
  } catch (const Abandoned& abandoned) {
    return {false, abandoned.next};
  } catch (const Failure& failure) {
    if (!failure.is_mismatch()) throw;
    report(in, failure);
  }
  in.depth_left = depth_left;
  return {false, skip(in, p)};
}

}  // namespace rebox::detail
