#include "tree/tree_writing.hpp"

#include "json/write/json_emitter.hpp"
#include "tree/trees.hpp"

namespace rebox::detail {
namespace {

template <Spacing spacing>
char* write_json_tree(const Writers& /*plan*/, JsonSink& out, char* p, const void* tree) {
  return write_tree(JsonEmitter<spacing>(out, p), as<boost::json::value>(tree)).end();
}

void emit_tree(const Writers& /*plan*/, Sink& out, const void* tree) {
  write_tree(SinkEmitter(out), as<boost::json::value>(tree));
}

constexpr Writers whole_tree{&write_json_tree<Spacing::minified>, &write_json_tree<Spacing::pretty>,
                             &emit_tree};

}  // namespace

void write_tree(Sink& out, boost::json::value& tree, TreeNotes& notes) {
  if (notes.is_blank()) return out.write(whole_tree, &tree);
  const Environment environment = for_own_output(fastest_kernels(), nullptr, SIZE_MAX);
  Source in(environment, {});
  const TreeCursor cursor(in, tree, notes, nullptr);
  try {
    copy_value(in, cursor.root(), out);
  } catch (const Raised& failure) {
    out.fail(Errc::range, failure.message());
  }
}

}  // namespace rebox::detail
