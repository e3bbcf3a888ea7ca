#include "plan/object/model.hpp"

#include <boost/json/serialize.hpp>

#include "resolve/mapper_state.hpp"

namespace rebox::detail {
namespace {

bool build_from_samples(MapperState& mapper, const ObjectReader& reader, const Assembly& assembly,
                        void* out) {
  if (!assembly.constructs()) return false;
  Source in(mapper.environment, "{}");
  LooseFrame samples(in.scratch, reader);
  for (const Part* part : assembly.parts) {
    if (!part->position.has_value()) continue;
    void* const value = samples.frame.at(part->offset);
    if (!make_sample(mapper, *part, value) &&
        !(part->flattened && build_from_samples(mapper, reader, *part->flattened, value))) {
      return false;
    }
    samples.frame.set_made(*part);
  }
  try {
    assembly.start(in, samples.frame, in.begin, out);
    return true;
  } catch (const Raised&) {
    return false;
  }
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

bool make_sample(MapperState& mapper, const Part& part, void* out) {
  if (part.absent == Part::Absent::declared) {
    part.fallback.make(out);
    return true;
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
    try {
      decode(mapper, *part.plan, sample, out);
      return true;
    } catch (const Raised&) {
      // The next may do.
    }
  }
  const auto* const object = dynamic_cast<const ObjectReader*>(part.plan);
  return object != nullptr && build_from_samples(mapper, *object, object->assembly, out);
}

Model::Model(MapperState& mapper, const ObjectReader& reader, const Assembly& assembly)
    : mapper_(mapper),
      object_(workspace_->scratch, *assembly.shape),
      exists_(build_from_samples(mapper, reader, assembly, object_.get())) {
  object_.made(exists_);
}

void* Model::initial_value(const Part& part, Temporary& storage) const {
  if (!exists_ || !part.may_keep_its_start()) return nullptr;
  void* const member = storage.aligned(part.member.in(object_.get()));
  const bool stands = part.absent == Part::Absent::kept ||
                      shows_initialiser(mapper_, workspace_->scratch, *part.shape, member);
  return stands ? member : nullptr;
}

}  // namespace rebox::detail
