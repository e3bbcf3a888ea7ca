#include "format/parsed_source.hpp"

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

ParsedSource::ParsedSource(Call& running, const Format& format, std::string_view input)
    : TapeSource(running, parsed_), format_(format), input_(input) {
  DocumentBuilder builder(*this);
  try {
    if (!format.read) throw Raised(Errc::definition, lacks_function(format, "read"));
    format.read(input, builder);
  } catch (...) {
    if (!std::exchange(is_refused_, true)) reject_current(*this, nowhere);
  }
  if (is_whole()) return;
  refuse(Errc::syntax, offsets_.empty() ? "the input has no value" : "the input ends too early",
         input.size());
}

bool ParsedSource::refuse(Errc code, Words words, std::size_t offset) {
  if (std::exchange(is_refused_, true)) return false;
  fail(Pos{offsets_.size()}, code, std::move(words));
  offsets_.push_back(offset);
  return false;
}

bool ParsedSource::check(const Datum& datum, std::size_t offset) {
  const auto is_within = [&](std::size_t size, std::size_t limit, const char* what,
                             const char* option) {
    return size <= limit || refuse(Errc::limit, limit_message(what, limit, option), offset);
  };
  if (is_container(datum.token()))
    return is_within(open_.size() + 1, options.max_depth, "the depth of nesting", "max_depth");
  if (datum.kind() < Datum::Kind::number_text) return true;
  const std::string_view text = datum.text();
  if (datum.kind() == Datum::Kind::number_text) {
    return is_within(text.size(), options.max_number_length, "the length of a number",
                     "max_number_length") &&
           (is_number(text) || refuse(Errc::syntax, in_quotes(text) + " is not a number", offset));
  }
  return is_within(text.size(), options.max_string_length, "the length of a string",
                   "max_string_length") &&
         (datum.kind() == Datum::Kind::bytes ||
          find_invalid_utf8(text.data(), text.size()) == text.size() ||
          refuse(Errc::syntax, "the string " + in_quotes(text) + " is not valid UTF-8", offset));
}

bool ParsedSource::add(const Datum& datum, std::size_t offset) {
  if (is_whole()) refuse(Errc::syntax, "expected the end of the input after the value", offset);
  if (is_refused_ || !check(datum, offset)) return false;
  const bool in_object = !open_.empty() && open_.back().is_object;
  const bool is_key = in_object && !open_.back().has_key;
  if (!is_key || datum.kind() == Datum::Kind::string) {
    parsed_.add(datum);
  } else if (datum.kind() == Datum::Kind::boolean) {
    parsed_.add(Datum::string(datum.as_bool() ? "true" : "false"));
  } else if (datum.token() == Token::number && is_finite(datum)) {
    parsed_.add(Datum::string(NumberText().of(datum)));
  } else {
    return refuse(Errc::syntax, "a key must be a string, a number or a boolean", offset);
  }
  if (in_object) open_.back().has_key = is_key;
  if (is_container(datum.token()))
    open_.push_back({offsets_.size(), datum.token() == Token::object});
  offsets_.push_back(offset);
  return true;
}

bool ParsedSource::close(std::size_t offset) {
  if (is_refused_) return false;
  if (open_.empty()) return refuse(Errc::syntax, "there is no array or object to end", offset);
  if (open_.back().has_key) return refuse(Errc::syntax, "a key has no value", offset);
  parsed_.close(open_.back().index);
  open_.pop_back();
  return true;
}

std::vector<Error> ParsedSource::locate(std::span<const Failure> failures) {
  std::multimap<std::optional<std::size_t>, const Failure*> by_offset;
  for (const Failure& failure : failures) {
    std::optional<std::size_t> offset;
    if (!failed(failure.at))
      offset = std::min(offsets_[parsed_.find(index(failure.at), failure.below)], input_.size());
    by_offset.emplace(offset, &failure);
  }
  LineCounter counter;
  std::size_t counted = 0;
  std::vector<Error> errors;
  for (const auto& [offset, failure] : by_offset) {
    Place place{(offset.has_value() ? path(Pos{0}, failure->at) : "") + failure->below};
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
  return source_->add(datum, offset);
}

bool DocumentBuilder::close(std::size_t offset) { return source_->close(offset); }

bool DocumentBuilder::fail(std::string reason, std::size_t offset, Errc code) {
  detail::repair_utf8(reason);
  return source_->refuse(code, std::move(reason), offset);
}

const Options& DocumentBuilder::options() const noexcept { return source_->options; }

}  // namespace rebox
