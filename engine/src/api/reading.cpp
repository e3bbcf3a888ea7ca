#include "api/boundary.hpp"
#include "json/read/encoding.hpp"
#include "tree/tree_cursor.hpp"

namespace rebox::detail {

void throw_error(const Source* in) {
  try {
    // Such as a move constructor, which no plan guards.
    Thrown thrown = user_exception();
    throw Error(Errc::rejected, std::move(thrown.message), {}, thrown.cause);
  } catch (const Raised& failure) {
    throw in != nullptr ? in->locate(failure) : Error(failure);
  }
}

void check(Job job, Direction direction) { plan_of(job, direction); }

void read_utf8(Job job, std::string_view text, void* out) {
  const Plan& plan = plan_of(job, Direction::read);
  Source in(job.mapper.environment, text);
  try {
    const Pos past = read_with(plan, in, in.start(), out);
    Unfinished value(job.shape, out);
    in.finish(past);
    value.release();
  } catch (...) {
    throw_error(&in);
  }
}

void read_text(Job job, std::string_view text, void* out) {
  std::string storage;
  read_utf8(job, as_utf8(text, storage), out);
}

void read_tree(Job job, const boost::json::value& tree, void* out) {
  const Plan& plan = plan_of(job, Direction::read);
  // Only filters change the tree that is read.
  const bool filtered = !job.mapper.registry.filters(Direction::read).empty();
  boost::json::value copy = filtered ? boost::json::value(tree, {}) : boost::json::value();
  Source in(job.mapper.environment, {});
  TreeNotes none;
  TreeCursor cursor(in, filtered ? copy : const_cast<boost::json::value&>(tree), none, nullptr);
  try {
    read_with(plan, in, cursor.root(), out);
  } catch (...) {
    throw_error(nullptr);
  }
}

std::vector<Error> validate(Job job, std::string_view text) {
  const Plan& plan = plan_of(job, Direction::read);
  std::string storage;
  std::vector<Raised> findings;
  Source in(job.mapper.environment, as_utf8(text, storage));
  in.findings = &findings;
  in.fast_end = nullptr;  // only the general paths go on after a failure
  try {
    const Temporary value(in.scratch, job.shape);
    Pos p = in.start();
    if (read_item(plan, in, p, value.get())) {
      // A destructor recurses as deeply as reading did.
      const auto discard = [&] { destroy(job.shape, value.get()); };
      in.stack.has_been_low() ? in.stack.go_on(discard) : discard();
    }
    in.finish(p);
  } catch (const EnoughFindings&) {
    return in.locate(findings);
  } catch (const Raised& failure) {
    if (failure.code() == Errc::definition) throw_error(&in);
    findings.push_back(failure);
  } catch (...) {
    throw_error(&in);
  }
  return in.locate(findings);
}

}  // namespace rebox::detail
