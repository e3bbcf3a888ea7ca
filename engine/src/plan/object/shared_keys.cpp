// The part of an ObjectReader for an object whose keys are not all its own: it has guests, is one,
// or stands among external tags.
#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <iterator>

#include "plan/choice/tags.hpp"
#include "plan/object/object_reader.hpp"
#include "tree/tree_source.hpp"

namespace rebox::detail {
namespace {

/// What the guests of one object have told its outermost host.
struct GuestReport : GuestListener {
  const ObjectReader* host;
  /// A null stands for a guest that made its value, or failed, with no reader.
  boost::container::small_vector<const ObjectReader*, 4> readers{};
  /// Whether those readers have noted every key that they passed over, and all were the host's.
  /// Then no key is left, and the host need not look for one.
  bool leaves_no_key = false;
};

/// Null unless a host is reading its guests.
GuestReport* report_of(const Source& in) {
  return static_cast<GuestReport*>(in.call.attempt.guests_read);
}

}  // namespace

ObjectReader::Stray ObjectReader::judge(Source& in, std::string_view key, Pos p) const {
  if (!shares_keys_) return Stray::unknown;
  if (external_tags != nullptr) {
    // A patch that changes the tag may remove the old one.
    if (removes_entry(in, p)) return Stray::passed;
    if (external_tags->has_tag(in, key)) return Stray::second_tag;
  }
  if (guest == nullptr && guests.empty()) return Stray::unknown;
  const bool is_for_the_map =
      rest != nullptr && !TakenKeys{&all_keys, guest}.has(key, in.options.case_insensitive_names);
  return is_for_the_map ? Stray::unknown : Stray::passed;
}

REBOX_COLD Pos ObjectReader::fail_second_tag(Source& in, const Key& key) {
  return in.fail(key.at, Errc::duplicate, [shown = TextPrefix(key.text)] {
    return Message("the key " + in_quotes(shown.view()) +
                   " is a second tag, and only one may be given");
  });
}

REBOX_NOINLINE std::optional<Pos> ObjectReader::take_stray(Source& in, const Key& key, Pos p,
                                                           Frame& frame) const {
  const Stray stray = judge(in, key.text, p);
  if (stray == Stray::unknown) return std::nullopt;
  if (stray == Stray::second_tag) {
    fail_second_tag(in, key);
    frame.spoiled = true;
    return in.note_failure() ? in.skip_ahead(p) : nowhere;
  }
  if (GuestReport* const report = report_of(in); guest != nullptr && report != nullptr)
    report->leaves_no_key = report->leaves_no_key && report->host->find(in, key.text) != nullptr;
  for (const Part* part : guests) {
    if (part->guest->may_be_null &&
        part->guest->is_shown_by(key.text, in.options.case_insensitive_names) &&
        !(part->guest->is_tagged && removes_entry(in, p))) {
      frame.set_met(*part);
    }
  }
  return in.skip_ahead(p);
}

void ObjectReader::report_to_host(Source& in) const {
  if (GuestReport* const report = report_of(in)) report->readers.push_back(this);
}

REBOX_NOINLINE bool ObjectReader::read_guests(Source& in, Pos p, Frame& frame) const {
  const auto read_one = [&](const Part* part) {
    if (part->guest->may_be_null && !frame.met(*part)) {
      frame.set_made(*part, part->plan->make_null(in, p, frame.at(part->offset)));
      return frame.made(*part);
    }
    GuestReport* const report = report_of(in);
    auto* const readers = report != nullptr ? &report->readers : nullptr;
    const std::size_t before = readers != nullptr ? readers->size() : 0;
    if (failed(read_part(*part, in, {.depth_left = in.depth_left}, p, frame))) return false;
    // With a bad tag, there is no telling which keys were meant for it.
    if (readers != nullptr && readers->size() == before) readers->push_back(nullptr);
    return true;
  };
  const auto read_all = [&] {
    if (guest == nullptr) report_of(in)->leaves_no_key = true;
    return std::ranges::all_of(guests, read_one);
  };
  return with_guests(in, p, frame.spoiled, std::cref(read_all));
}

bool ObjectReader::with_guests(Source& in, Pos p, bool& spoiled,
                               const std::function<bool()>& read_guests) const {
  // Only the outermost host knows of all who may take a key.
  if (guest != nullptr) return read_guests();
  GuestReport report{{}, this};
  const auto& readers = report.readers;
  const Temporarily listening(in.call.attempt.guests_read, static_cast<GuestListener*>(&report));
  if (!read_guests()) return false;
  if ((report.leaves_no_key && !readers.empty()) || std::ranges::count(readers, nullptr) != 0)
    return true;

  const bool ignore_case = in.options.case_insensitive_names;
  const auto any_guest = [&](const auto& holds) {
    return std::ranges::any_of(readers, [&](const ObjectReader* reader) { return holds(*reader); });
  };
  const bool has_map =
      std::ranges::any_of(guests, [](const Part* part) { return part->guest->has_map; });
  Key key;
  const auto takes_it = [&](const ObjectReader& reader) {
    return reader.find(in, key.text) != nullptr || reader.judge(in, key.text, p) != Stray::passed;
  };
  const auto ignores = [](const ObjectReader& reader) { return reader.unknown == Unknown::ignore; };
  for (Items items = in.enter(p); in.next(items, p, &key); p = in.skip_ahead(p)) {
    if (takes_it(*this) || any_guest(takes_it)) continue;
    // A patch that changes the alternative may remove the keys of the old one.
    if (removes_entry(in, p) && (has_map || all_keys.find(key.text, ignore_case).has_value()))
      continue;
    if (ignores(*this) || any_guest(ignores)) {
      ++in.call.attempt.losses;
      continue;
    }
    std::vector<std::string> known(names.all().begin(), names.all().end());
    for (const ObjectReader* reader : readers)
      std::ranges::copy(reader->names.all(), std::back_inserter(known));
    for (const Part* part : guests) {
      if (readers.empty()) std::ranges::copy(part->guest->signs.all(), std::back_inserter(known));
    }
    fail_unknown_key(in, key, std::make_shared<const std::vector<std::string>>(std::move(known)));
    spoiled = true;
    if (!in.note_failure()) return false;
  }
  return !failed(p);
}

}  // namespace rebox::detail
