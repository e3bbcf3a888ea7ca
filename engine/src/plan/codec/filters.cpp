#include "plan/codec/filters.hpp"

#include "core/tape.hpp"
#include "tree/json_parser.hpp"
#include "tree/tree_reading.hpp"
#include "tree/tree_sink.hpp"
#include "tree/tree_writing.hpp"

namespace rebox::detail {
namespace {

/// Takes the one scalar of a leaf. Whatever is unusual, failures too, is left to the general way.
class LeafSink final : public Sink {
 public:
  LeafSink(Call& running, ShownScalar& shown) noexcept
      : Sink(running, /*keep_floats=*/false), shown_(shown) {}

  bool is_held = false;

  void put(const Datum& given) override {
    Datum datum = given;
    if (given.kind() == Datum::Kind::string && !is_utf8(fastest_kernels(), given.text())) return;
    if (given.kind() == Datum::Kind::unsigned_integer && given.as_signed() >= 0) {
      datum = Datum::signed_integer(given.as_signed());
    } else if (is_float(given)) {
      const double wide = given.kind() == Datum::Kind::float32
                              ? widened(static_cast<float>(given.as_double()))
                              : given.as_double();
      datum = is_written_as_integer(wide) ? Datum::signed_integer(static_cast<std::int64_t>(wide))
                                          : Datum::float64(wide);
    }
    is_held = shown_.hold(datum);
  }

 private:
  void key(std::string_view /*name*/) override {}
  Mark mark() const override { return {}; }
  std::optional<Token> empty_since(const Mark& /*mark*/) const override { return std::nullopt; }
  void begin(const Datum& /*container*/) override {}
  void end(Token /*kind*/) override {}
  void undo(const Mark& /*mark*/) override {}
  std::string path() override { return {}; }

  ShownScalar& shown_;
};

REBOX_INLINE bool filter_in_tree(const FilteredField& field, Sink& tree, boost::json::value& node,
                                 const auto& write) {
  const Sink::Mark start = tree.mark();
  if (!write(tree) || tree.failed()) return false;
  try {
    return field.passes(node, *tree.call.context);
  } catch (...) {
    tree.rewind(start);
    tree.reject_current();
    return false;
  }
}

REBOX_NOINLINE bool filter_in_own_tree(const FilteredField& field, Sink& out,
                                       const std::function<bool(Sink&)>& write) {
  boost::json::value root;
  TreeNotes notes;
  if (TreeSink tree(out, TreeSink::Purpose::field, out.keeps_floats, root, notes, notes.root());
      !filter_in_tree(field, tree, root, write)) {
    return false;
  }
  write_tree(out, root, notes);
  return true;
}

}  // namespace

Pos FilterPlan::filter(TreeSource& in, Pos p) const {
  bool is_kept = true;
  if (in.comes_from_target(p)) return p;
  if (!in.guarded(p, [&] { is_kept = field_.passes(in.value_at(p), *in.call.context); }))
    return nowhere;
  return is_kept ? p : in.leave(Failure::Kind::dropped, p);
}

REBOX_INLINE Pos FilterPlan::read_filtered(Source& in, Pos p, const void* like, void* out) const {
  if (failed(p)) return p;
  if (absent_values_.pass(in, p)) return in.leave(Failure::Kind::dropped, p);
  return like == nullptr ? read_with(inner_, in, p, out)
                         : read_with_state(inner_, in, p, like, out);
}

/// See `TreeSource::SharedCopy`.
REBOX_NOINLINE Pos FilterPlan::read_scalar_copy(TreeSource& in, Pos p, const void* like,
                                                void* out) const {
  boost::json::value copy = in.value_at(p);
  const Pos at = in.substitute(p, copy);
  const Pos kept = filter(in, at);
  in.shared_copy->was_modified |= copy.is_structured();
  if (!failed(read_filtered(in, kept, like, out))) return p;
  in.pin(in.call.failure(), at, p);
  return nowhere;
}

REBOX_NOINLINE Pos FilterPlan::read_changed(Source& in, Pos p, Pos past, const Datum& before,
                                            boost::json::value& value, const void* like,
                                            void* out) const {
  Draft made{std::move(value)};
  if (before.kind() == Datum::Kind::float64)
    made.notes.add_number(before.as_double(), in.json(p, past));
  TreeSource draft(in, made.tree, made.notes, made.notes.root());
  if (!failed(read_filtered(draft, draft.start(), like, out))) return past;
  draft.hand_back(p, past);
  return nowhere;
}

// A scalar in JSON text needs no draft unless the filters change it.
Pos FilterPlan::read_like(Source& in, Pos p, const void* like, void* out) const {
  if (!in.is_fast(p) || in.is_carried) return read_in_draft(in, p, like, out);
  Datum datum;
  ShownScalar shown(in.call);
  const Pos past = parse_json_scalar(json_of(in), p, datum);
  if (past == p || failed(past) || !shown.hold(datum)) return read_in_draft(in, p, like, out);
  bool is_kept = true;
  if (!in.guarded(p, [&] { is_kept = field_.passes(shown.value(), *in.call.context); }))
    return nowhere;
  if (!is_kept) return in.leave(Failure::Kind::dropped, past);
  return shown.is(datum) ? read_filtered(in, p, like, out)
                         : read_changed(in, p, past, datum, shown.value(), like, out);
}

REBOX_NOINLINE Pos FilterPlan::read_in_draft(Source& in, Pos p, const void* like, void* out) const {
  if (in.is_carried) return read_filtered(in, p, like, out);
  return with_draft(in, p, [&](TreeSource& draft, Pos at) {
    if (draft.shared_copy != nullptr && draft.value_at(at).is_primitive())
      return read_scalar_copy(draft, at, like, out);
    return read_filtered(draft, filter(draft, at), like, out);
  });
}

bool show_leaf(Call& call, const Plan& plan, const void* value, ShownScalar& shown) {
  LeafSink out(call, shown);
  plan.emit(plan, out, value);
  return out.is_held;
}

bool write_filtered(const Field& field, Sink& out, const std::function<bool(Sink&)>& write) {
  if (Tape* const tape = out.tape()) {
    tape->add_field(field);
    return write(out);
  }
  const auto& filtered = static_cast<const FilteredField&>(field);
  boost::json::value* const node = out.next_node();
  return node != nullptr ? filter_in_tree(filtered, out, *node, write)
                         : filter_in_own_tree(filtered, out, write);
}

bool write_filtered_value(const FilteredField& field, Sink& out, const Plan& plan,
                          const void* value) {
  const auto write = [&plan, value](Sink& to) {
    to.write(plan, value);
    return true;
  };
  boost::json::value* const node = out.next_node();
  return node != nullptr ? filter_in_tree(field, out, *node, write)
                         : write_filtered(field, out, write);
}

bool FilterInContext::operator()(const Field& /*field*/, boost::json::value& /*value*/) const {
  throw Raised(Errc::definition, "a filter that takes a Context was called with none");
}

}  // namespace rebox::detail
