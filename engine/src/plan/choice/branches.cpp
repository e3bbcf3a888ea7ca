#include "plan/choice/branches.hpp"

#include "format/tape_sink.hpp"
#include "format/tape_source.hpp"
#include "json/read/spacing.hpp"
#include "plan/codec/filters.hpp"
#include "plan/transfer.hpp"

namespace rebox::detail {

TagPlan::TagPlan(const Shape& mapped, const std::string& tag, bool number)
    : TagWriter(mapped, tag, number), known_(tag) {
  if (is_number) {
    writes_by<TagPlan>([](const TagPlan& self, auto& out, const void* /*value*/) {
      out.put(Datum::number_text(self.spellings.front()));
    });
    return;
  }
  writes_by<TagPlan>([](const TagPlan& self, auto& out, const void* /*value*/) {
    out.put_name(self.known_, self.spellings.front());
  });
}

KeptTagPlan::KeptTagPlan(const Shape& mapped, const Subtype& tag,
                         std::vector<const PropertyModel*> path, const Plan& writer)
    : TagWriter(mapped, tag.tag, tag.is_number), path_(std::move(path)), writer_(writer) {
  spellings.insert(spellings.end(), tag.aliases.begin(), tag.aliases.end());
  writes_by<KeptTagPlan>([](const KeptTagPlan& self, auto& out, const void* object) {
    out.through_sink([&](Sink& sink) { self.write_tag(sink, object); });
  });
}

void KeptTagPlan::write_tag(Sink& out, const void* object) const {
  for (const PropertyModel* member : std::span(path_).first(path_.size() - 1))
    object = member->member.in(object);
  const PropertyModel& keeper = *path_.back();
  std::string json;
  try {
    Temporary kept(out.call.scratch(), *keeper.type);
    const Context& context = *out.call.context;
    json = to_json(writer_,
                   keeper.origin == PropertyModel::Origin::member
                       ? kept.aligned(keeper.member.in(object))
                       : kept.fetch(keeper.getter, object, context),
                   context);
  } catch (const Raised&) {
    // What cannot be written is none of the spellings.
  } catch (...) {
    return out.reject_current();
  }
  const auto found = std::ranges::find_if(spellings, [&](const std::string& spelling) {
    return json == (is_number ? spelling : to_json_string(spelling));
  });
  const std::string& tag = found != spellings.end() ? *found : spellings.front();
  out.put(is_number ? Datum::number_text(tag) : Datum::string(tag));
}

BareTagPlan::BareTagPlan(const Shape& mapped) : DelegatingPlan(mapped) {
  read = [](const PlanHead& plan, Input& input, Pos p, void* out) {
    const auto& self = static_cast<const BareTagPlan&>(plan);
    Source& in = source_of(input);
    if (peek(in, p) != Token::string) return read_with(*self.inner, in, p, out);
    const Pos past = in.skip(p);
    return !failed(past) && in.guarded(p, [&] { self.shape.construct(out); }) ? past : nowhere;
  };
}

FallbackWriter::FallbackWriter(const Shape& mapped, const Discriminator& discriminator)
    : DelegatingPlan(mapped), discriminator_(discriminator) {
  label = name_of(shape);
  writes_by<FallbackWriter>([](const FallbackWriter& self, auto& out, const void* value) {
    const auto write = [&](Sink& sink) { self.write_checked(sink, value); };
    self.writes_only_members() ? out.members_through_sink(write) : out.through_sink(write);
  });
}

void FallbackWriter::write_checked(Sink& out, const void* value) const {
  Tape tape;
  if (TapeSink held(out, tape, out.keeps_floats); !writes_only_members()) {
    held.write(*inner, value);
  } else {
    ++held.depth_left;  // the host has counted this object
    held.open(Datum::object());
    held.write_members(*inner, value);
    held.close(Token::object);
  }
  if (out.failed()) return;
  TapeSource written(out.call, tape);
  const Discriminator::Finding finding = discriminator_.find(*this, written, written.start());
  const char* problem = nullptr;
  if (finding.branch != discriminator_.fallback) {
    problem = finding.present ? " has the tag of a known one" : " is no object";
  } else if (writes_only_members() && guest->may_be_null && !finding.present) {
    problem = " has no tag to tell it from null";
  }
  if (problem != nullptr) {
    return out.fail(Errc::range, Message("the value of an unknown kind") +
                                     Aside{", a " + label + ","} + problem +
                                     ", and would not read back");
  }
  (writes_only_members() ? play_members : play)(tape, 0, out, &write_filtered);
}

}  // namespace rebox::detail
