#include "tree/tree_writing.hpp"

#include "binary/write/binary_emitter.hpp"
#include "format/copy.hpp"
#include "json/write/json_emitter.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {
namespace {

template <Spacing spacing>
char* write_json_tree(const Writers& /*plan*/, JsonSink& out, char* p, const void* tree) {
  return write_tree(JsonEmitter<spacing>(out, p), as<boost::json::value>(tree)).end();
}

void emit_tree(const Writers& /*plan*/, Sink& out, const void* tree) {
  write_tree(SinkEmitter(out), as<boost::json::value>(tree));
}

char* write_binary_tree(const Writers& /*plan*/, BinarySink& out, char* p, const void* tree) {
  return write_tree(BinaryEmitter(out, p), as<boost::json::value>(tree)).end();
}

constexpr Writers whole_tree{&write_json_tree<Spacing::minified>, &write_json_tree<Spacing::pretty>,
                             &emit_tree, &write_binary_tree};

}  // namespace

void write_tree(Sink& out, boost::json::value& tree, TreeNotes& notes) {
  if (notes.is_blank()) return out.write(whole_tree, &tree);
  notes.allows_non_finite = true;
  TreeSource in(out.call, tree, &notes, &notes.root());
  if (failed(copy_value(in, in.start(), out)) && !out.failed()) {
    const Failure failure = out.call.take_failure();
    out.fail(failure.code == Errc::syntax ? Errc::range : failure.code, failure.words);
  }
}

}  // namespace rebox::detail
