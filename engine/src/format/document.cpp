#include "format/document.hpp"

#include <algorithm>
#include <map>

#include "core/lines.hpp"
#include "core/numbers.hpp"
#include "core/utf8.hpp"

namespace rebox {
namespace detail {

Message lacks_function(const Format& format, std::string_view function) {
  return Message("the format " + in_quotes(format.name) + " cannot ") + function +
         Hint{"set Format::" + std::string(function)};
}

Document::Document(const Format& format, const Options& options, std::string_view input,
                   DocumentRoom room)
    : format_(format),
      options_(options),
      input_(input),
      tape_(std::move(room.tape)),
      offsets_(std::move(room.offsets)) {
  DocumentBuilder builder(*this);
  try {
    if (!format.read) throw Raised(Errc::definition, lacks_function(format, "read"));
    format.read(input, builder);
  } catch (const Raised& own) {
    if (!failure_.has_value()) failure_ = own.failure();
  } catch (...) {
    const Failure thrown = user_exception();
    if (!failure_.has_value()) failure_ = thrown;
  }
  if (is_whole()) return;
  refuse(Errc::syntax, offsets_.empty() ? "the input has no value" : "the input ends too early",
         input.size());
}

DocumentRoom Document::vacate() && {
  constexpr std::size_t most_kept = std::size_t{1} << 20;
  if (tape_.room() > most_kept) return {};
  tape_.truncate({});
  offsets_.clear();
  return {std::move(tape_), std::move(offsets_)};
}

bool Document::refuse(Errc code, Words words, std::size_t offset) {
  if (failure_.has_value()) return false;
  failure_.emplace(code, std::move(words)).at = Pos{offsets_.size()};
  offsets_.push_back(offset);
  return false;
}

REBOX_COLD bool Document::refuse_over(const char* what, std::size_t limit, const char* option,
                                      std::size_t offset) {
  return refuse(Errc::limit, limit_message(what, limit, option), offset);
}

REBOX_COLD bool Document::refuse_text(std::string_view text, const char* what, const char* problem,
                                      std::size_t offset) {
  return refuse(Errc::syntax, what + in_quotes(text) + problem, offset);
}

REBOX_INLINE bool Document::check(const Datum& datum, std::size_t offset) {
  const auto is_within = [&](std::size_t size, std::size_t limit, const char* what,
                             const char* option) {
    return size <= limit || refuse_over(what, limit, option, offset);
  };
  if (is_container(datum.token()))
    return is_within(open_.size() + 1, options_.max_depth, "the depth of nesting", "max_depth");
  if (datum.kind() < Datum::Kind::number_text) return true;
  const std::string_view text = datum.text();
  if (datum.kind() == Datum::Kind::number_text) {
    return is_within(text.size(), options_.max_number_length, "the length of a number",
                     "max_number_length") &&
           (is_number(text) || refuse_text(text, "", " is not a number", offset));
  }
  return is_within(text.size(), options_.max_string_length, "the length of a string",
                   "max_string_length") &&
         (datum.kind() == Datum::Kind::bytes || is_short_ascii(text) ||
          find_invalid_utf8(text.data(), text.size()) == text.size() ||
          refuse_text(text, "the string ", " is not valid UTF-8", offset));
}

bool Document::add(const Datum& datum, std::size_t offset) {
  if (is_whole()) refuse(Errc::syntax, "expected the end of the input after the value", offset);
  if (failure_.has_value() || !check(datum, offset)) return false;
  const bool in_object = !open_.empty() && open_.back().is_object;
  const bool is_key = in_object && !open_.back().has_key;
  if (!is_key || datum.kind() == Datum::Kind::string) {
    tape_.add(datum);
  } else if (datum.kind() == Datum::Kind::boolean) {
    tape_.add(Datum::string(datum.as_bool() ? "true" : "false"));
  } else if (datum.token() == Token::number && is_finite(datum)) {
    tape_.add(Datum::string(NumberText().of(datum)));
  } else {
    return refuse(Errc::syntax, "a key must be a string, a number or a boolean", offset);
  }
  if (in_object) open_.back().has_key = is_key;
  if (is_container(datum.token()))
    open_.push_back({offsets_.size(), datum.token() == Token::object});
  offsets_.push_back(offset);
  return true;
}

bool Document::add_plain(const Datum& datum, std::string_view letters, std::size_t offset) {
  const bool is_key = !open_.empty() && open_.back().is_object && !open_.back().has_key;
  if (is_key || datum.token() > Token::number)
    return add(is_key ? Datum::string(letters) : datum, offset);
  if (!check(Datum::string(letters), offset) || !add(datum, offset)) return false;
  if (datum.kind() == Datum::Kind::null) return true;
  letters_ += letters;
  plains_.push_back({offsets_.size() - 1, letters_.size()});
  return true;
}

std::string_view Document::letters(std::size_t index) const {
  const auto plain = std::ranges::lower_bound(plains_, index, {}, &Plain::index);
  if (plain == plains_.end() || plain->index != index) return {};
  const std::size_t start = plain == plains_.begin() ? 0 : plain[-1].end;
  return std::string_view(letters_).substr(start, plain->end - start);
}

void Document::make_blank_an_object() {
  tape_.truncate({});
  tape_.add(Datum::object());
  tape_.close(0);
}

void Document::refuse_at(std::size_t offset, Words words) {
  std::size_t nearest = 0;
  for (std::size_t i = 0; i < tape_.size().cells; ++i) {
    if (offsets_[i] <= offset && offsets_[i] >= offsets_[nearest]) nearest = i;
  }
  failure_.emplace(Errc::syntax, std::move(words)).at = Pos{nearest};
  offsets_.resize(std::max(offsets_.size(), nearest + 1));
  offsets_[nearest] = offset;
}

bool Document::close(std::size_t offset) {
  if (failure_.has_value()) return false;
  if (open_.empty()) return refuse(Errc::syntax, "there is no array or object to end", offset);
  if (open_.back().has_key) return refuse(Errc::syntax, "a key has no value", offset);
  tape_.close(open_.back().index);
  open_.pop_back();
  return true;
}

std::vector<Error> Document::locate(std::span<const Failure> failures) const {
  const auto index = [](Pos p) { return static_cast<std::size_t>(p); };
  std::multimap<std::optional<std::size_t>, const Failure*> by_offset;
  for (const Failure& failure : failures) {
    std::optional<std::size_t> offset;
    if (!failed(failure.at)) {
      const bool of_key = failure.code == Errc::unknown;
      const std::size_t cell = tape_.find(index(failure.at), failure.below, of_key);
      offset = std::min(offsets_[cell], input_.size());
    }
    by_offset.emplace(offset, &failure);
  }
  LineCounter counter;
  std::size_t counted = 0;
  std::vector<Error> errors;
  for (const auto& [offset, failure] : by_offset) {
    Place place{(offset.has_value() ? tape_.path(0, index(failure->at)) : "") + failure->below};
    if (offset.has_value() && format_.is_text) {
      counter.pass(input_.substr(counted, *offset - counted));
      counted = *offset;
      place.line = counter.line;
      place.column = counter.column;
    } else {
      place.offset = offset;
    }
    errors.push_back(failure->error(std::move(place)));
  }
  return errors;
}

}  // namespace detail

bool DocumentBuilder::add(const Datum& datum, std::size_t offset) {
  return document_->add(datum, offset);
}

bool DocumentBuilder::add_plain(const Datum& datum, std::string_view letters, std::size_t offset) {
  return document_->add_plain(datum, letters, offset);
}

bool DocumentBuilder::add_blank(std::size_t offset) {
  document_->is_blank_ = document_->offsets_.empty();
  return add({}, offset);
}

bool DocumentBuilder::close(std::size_t offset) { return document_->close(offset); }

bool DocumentBuilder::fail(std::string reason, std::size_t offset, Errc code) {
  detail::repair_utf8(reason);
  return document_->refuse(code, std::move(reason), offset);
}

const Options& DocumentBuilder::options() const noexcept { return document_->options_; }

}  // namespace rebox
