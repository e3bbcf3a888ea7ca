#include "plan/object/prototype.hpp"

#include <boost/json/serialize.hpp>

#include "plan/codec/validation.hpp"
#include "plan/object/absence.hpp"
#include "plan/transfer.hpp"

namespace rebox::detail {
namespace {

bool build_from_samples(Call& call, const ObjectReader& reader, const Assembly& assembly,
                        void* out) {
  if (!assembly.constructs()) return false;
  JsonSource in(call, "{}");
  LooseFrame samples(in.scratch, reader);
  for (const Part* part : assembly.parts) {
    if (!part->position.has_value()) continue;
    void* const value = samples.frame.at(part->offset);
    if (!make_sample(call, *reader.mapper, *part, value) &&
        !(part->flattened && build_from_samples(call, reader, *part->flattened, value))) {
      return false;
    }
    samples.frame.set_made(*part);
  }
  return assembly.start(in, samples.frame, in.start(), out);
}

}  // namespace

void add_examples(const CommonSettings& settings, std::vector<std::string>& samples) {
  const auto* const examples =
      settings.schema.has_value() ? settings.schema->if_contains("examples") : nullptr;
  if (examples == nullptr || !examples->is_array()) return;
  for (const auto& example : examples->get_array()) {
    samples.push_back(boost::json::serialize(example));
  }
}

bool make_sample(Call& call, Planner& mapper, const Part& part, void* out) {
  if (part.absent == Part::Absent::declared) {
    try {
      part.fallback.make(out, *call.context);
      return true;
    } catch (const Raised&) {
      // It needs a context, and there is none.
    }
  }
  std::vector<std::string> samples;
  if (part.property != nullptr) add_examples(part.property->settings, samples);
  add_examples(mapper.model(*part.shape).settings, samples);
  if (samples.empty() && part.shape->construct != nullptr) {
    part.shape->construct(out);
    return true;
  }
  if (part.plan == nullptr) return false;

  samples.insert(samples.end(),
                 {"null", "1", "0", "true", "[]", "{}", R"("a")", R"("")", R"("a@example.com")"});
  for (const std::string& sample : samples) {
    const Temporarily as_json(call.format, nullptr);
    if (decode(call, *part.plan, sample, out)) return true;
  }
  const auto* const object = dynamic_cast<const ObjectReader*>(&behind_validation(*part.plan));
  return object != nullptr && build_from_samples(call, *object, object->assembly, out);
}

Prototype::Prototype(Call& call, const ObjectReader& reader, const Assembly& assembly)
    : call_(call), mapper_(*reader.mapper), object_(*assembly.shape) {
  object_.made = build_from_samples(call, reader, assembly, object_.get());
}

void* Prototype::initial_value(const Part& part, Temporary& storage) const {
  if (!exists() || !part.may_keep_its_start()) return nullptr;
  void* const member = storage.aligned(part.member.in(object_.get()));
  const bool stands =
      part.absent == Part::Absent::kept || shows_initialiser(mapper_, call_, *part.shape, member);
  return stands ? member : nullptr;
}

}  // namespace rebox::detail
