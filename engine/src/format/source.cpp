#include "format/source.hpp"

#include <cstring>
#include <limits>

#include "json/locate.hpp"
#include "json/read/leniency.hpp"
#include "json/read/syntax_errors.hpp"
#include "json/read/tokens.hpp"
#include "tree/tree_cursor.hpp"

namespace rebox::detail {
namespace {

/// Text up to this size is copied and padded, which costs less than reading its end slowly.
constexpr std::size_t small_text = 4096;

}  // namespace

Environment for_own_output(const Kernels& kernels, MapperState* mapper, std::size_t max_depth) {
  constexpr std::size_t any = std::numeric_limits<std::size_t>::max();
  return {{.max_depth = max_depth, .max_number_length = any, .max_string_length = any},
          kernels,
          mapper};
}

Source::Source(const Environment& environment, std::string_view text)
    : scope_(workspace_->scratch),
      options(environment.options),
      kernels(environment.kernels),
      mapper(environment.mapper),
      scratch(workspace_->scratch),
      buffer(workspace_->unescaped),
      key_order(workspace_->key_order),
      begin(text.data()),
      depth_left(options.max_depth),
      codecs_left(codec_limit(options)),
      quoted_scalars(options.allow_quoted_scalars),
      indentations{},
      original_(text) {
  const bool lenient = options.allow_comments || options.allow_trailing_commas;
  std::size_t padding = 0;
  if (text.size() <= small_text || lenient) {
    padding = margin;
    auto* const copy = reinterpret_cast<char*>(scratch.take(text.size() + padding, 16));
    text.copy(copy, text.size());
    std::memset(copy + text.size(), 0, margin);
    if (lenient) blank_out_extensions({copy, text.size()}, options);
    begin = copy;
  }
  end = begin + text.size();
  readable_end = end + padding;
  // The fast paths take only tokens shorter than the margin, and so skip the length limits.
  if (options.max_number_length >= margin && options.max_string_length >= margin) {
    fast_end = readable_end - margin;
  }
}

Source::~Source() = default;

Pos Source::start() {
  const Pos p = skip_space(*this, begin);
  if (p == end) fail(*this, p, Errc::syntax, "the input is empty; expected a JSON value");
  return p;
}

void Source::finish(Pos p) {
  p = skip_space(*this, p);
  if (p != end) fail_after_document(*this, p);
}

Lookahead& Source::lookahead() {
  if (!lookahead_) lookahead_ = std::make_unique<Lookahead>();
  return *lookahead_;
}

std::vector<Error> Source::locate(std::span<const Raised> failures) const {
  return detail::locate(failures, {begin, end}, original_);
}

Raised failure_at(Source& in, Pos p, Errc code, std::string message, std::string_view below,
                  std::exception_ptr cause) {
  std::string path = in.tree != nullptr ? TreeCursor::path_of(p) : std::string();
  path += below;
  Raised failure(code, std::move(message), {std::move(path)}, std::move(cause));
  failure.at = p;
  failure.anchor = in.tree != nullptr ? in.tree->anchor() : p;
  return failure;
}

void fail(Source& in, Pos p, Errc code, std::string message) {
  throw failure_at(in, p, code, std::move(message));
}

void report(Source& in, const Raised& failure) {
  if (in.findings == nullptr) throw Raised(failure);
  in.findings->push_back(failure);
  if (in.findings->size() >= in.options.max_errors) throw EnoughFindings{};
}

void reject_current(Input& in, Pos p) {
  Thrown thrown = user_exception();
  throw failure_at(source_of(in), p, Errc::rejected, std::move(thrown.message), {}, thrown.cause);
}

}  // namespace rebox::detail
