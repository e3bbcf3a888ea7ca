#include "plan/scalar/enums.hpp"

#include <algorithm>

#include "binary/read/known_names.hpp"

namespace rebox::detail {
namespace {

/// Calls `use` with a zero of the unsigned type of this size.
REBOX_INLINE auto with_unsigned(std::size_t size, const auto& use) {
  if (size == 4) return use(std::uint32_t{});
  if (size == 1) return use(std::uint8_t{});
  if (size == 2) return use(std::uint16_t{});
  return use(std::uint64_t{});
}

}  // namespace

EnumPlan::EnumPlan(const Shape& mapped, const std::vector<Spelling>& spellings, std::size_t listed,
                   const BinaryFormat* binary)
    : PlanOf(mapped) {
  label = name_of(shape);
  for (const Spelling& spelling : spellings) {
    const std::uint64_t bits = truncated(spelling.value);
    entries_.insert(std::ranges::upper_bound(entries_, bits, {}, &Entry::bits),
                    {KeyText(spelling.name), bits, spelling.name});
  }
  for (const Spelling& spelling : spellings) {
    const auto entry =
        std::ranges::lower_bound(entries_, truncated(spelling.value), {}, &Entry::bits);
    names.add(spelling.name, static_cast<std::size_t>(entry - entries_.begin()));
  }
  const auto first = names.all().first(listed);
  listed_ = std::make_shared<const std::vector<std::string>>(first.begin(), first.end());
  std::vector<const KeyText*> keys;
  keys.reserve(entries_.size());
  for (const Entry& entry : entries_) keys.push_back(&entry.key);
  index_ = KeyIndex(keys);
  entries_.emplace_back();
  writes_by<EnumPlan>();
  if (binary != nullptr) add_binary_keys(*binary->dialect);
}

void EnumPlan::add_binary_keys(const Dialect& dialect) {
  read = &read_binary;
  binary_keys_.resize(entries_.size());
  std::vector<const KeyText*> keys;
  for (std::size_t i = 0; i + 1 < entries_.size(); ++i)
    keys.push_back(&(binary_keys_[i] = binary_key(dialect, entries_[i].name)));
  binary_index_ = KeyIndex(keys, true);
}

std::uint64_t EnumPlan::truncated(std::uint64_t value) const noexcept {
  return with_unsigned(shape.size,
                       [value]<class U>(U) -> std::uint64_t { return static_cast<U>(value); });
}

std::uint64_t EnumPlan::load(const void* value) const noexcept {
  return with_unsigned(shape.size, [value](auto bits) -> std::uint64_t {
    std::memcpy(&bits, value, sizeof bits);
    return bits;
  });
}

void EnumPlan::store(void* out, std::uint64_t bits) const noexcept {
  with_unsigned(shape.size, [out, bits]<class U>(U narrow) {
    narrow = static_cast<U>(bits);
    std::memcpy(out, &narrow, sizeof narrow);
  });
}

std::vector<std::uint64_t> EnumPlan::values() const {
  std::vector<std::uint64_t> all;
  for (const Entry& entry : std::span(entries_).first(entries_.size() - 1)) {
    if (all.empty() || all.back() != entry.bits) all.push_back(entry.bits);
  }
  return all;
}

Pos EnumPlan::read_value(Source& in, Pos p, void* out) const {
  if (in.is_fast(p)) [[likely]] {
    const Entry& entry = entries_[index_.candidate(text_at(p))];
    if (entry.key.matches(text_at(p))) [[likely]] {
      store(out, entry.bits);
      return position_of(text_at(p) + entry.key.size());
    }
  }
  return read_slowly(in, p, out);
}

Pos EnumPlan::read_binary(const PlanHead& plan, Input& input, Pos p, void* out) {
  const auto& self = static_cast<const EnumPlan&>(plan);
  if (!input.is_binary(p)) return self.read_value(source_of(input), p, out);
  BinarySource& in = binary_of(input);
  const std::size_t index = candidate_at(self.binary_index_, in, p);
  const Pos past = pass_key(self.binary_keys_[index], in, p);
  if (failed(past)) return self.read_slowly(in, p, out);
  self.store(out, self.entries_[index].bits);
  return past;
}

REBOX_NOINLINE Pos EnumPlan::read_slowly(Source& in, Pos p, void* out) const {
  Datum datum;
  const Pos past = read_as_string(in, p, datum);
  const bool is_name = datum.kind() == Datum::Kind::string;
  if (failed(past)) return past;
  if (const auto index =
          is_name ? names.find(datum.text(), in.options.case_insensitive_enums) : std::nullopt) {
    store(out, entries_[*index].bits);
    return past;
  }
  if (is_name && fallback.has_value()) {
    store(out, *fallback);
    ++in.call.attempt.losses;
    return past;
  }
  const bool other_case = is_name && names.find(datum.text(), true).has_value();
  return in.fail_at(
      p, Errc::type, [other_case, known = listed_, name = label](const std::string& found) {
        return Message("expected one of " + quoted_list(*known)) + Aside{for_label(name)} +
               ", found " + found + (other_case ? "; the letter case differs" : "") +
               Hint{other_case ? "set Options::case_insensitive_enums to read it" : ""};
      });
}

REBOX_INLINE void EnumPlan::write_value(Emitter auto& out, const void* value) const {
  const std::uint64_t bits = load(value);
  // Most enums count from zero, and so index their own table.
  if (bits < entries_.size() - 1) [[likely]] {
    const Entry& entry = entries_[bits];
    if (entry.bits == bits && (bits == 0 || entries_[bits - 1].bits != bits)) {
      return out.put_name(entry.key, entry.name);
    }
  }
  out.through_sink([&](Sink& sink) { write_slowly(sink, value); });
}

REBOX_NOINLINE void EnumPlan::write_slowly(Sink& out, const void* value) const {
  const std::uint64_t bits = load(value);
  const auto named = std::span(entries_).first(entries_.size() - 1);
  const auto entry = std::ranges::lower_bound(named, bits, {}, &Entry::bits);
  if (entry != named.end() && entry->bits == bits) return put_string(out, entry->name);
  const std::size_t spare = 64 - 8 * shape.size;
  const std::string number = shape.inner->form == Form::signed_integer
                                 ? std::to_string(static_cast<std::int64_t>(bits << spare) >> spare)
                                 : std::to_string(bits);
  out.fail(Errc::range, Message("the value " + number) + Aside{" of " + label} + " has no name" +
                            Hint{"describe it, or name it with enumerator()"});
}

}  // namespace rebox::detail
