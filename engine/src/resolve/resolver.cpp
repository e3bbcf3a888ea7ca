#include "resolve/resolver.hpp"

#include <algorithm>
#include <set>

#include "core/names.hpp"
#include "plan/choice/leniency.hpp"
#include "plan/choice/nullable.hpp"
#include "plan/codec/conversion.hpp"
#include "plan/codec/custom.hpp"
#include "plan/codec/validation.hpp"

namespace rebox::detail {
namespace {

/// A plan that hands its own JSON value back to itself would never end.
const Plan* find_cycle(const Plan& plan, std::vector<const Plan*>& path,
                       std::set<const Plan*>& cleared) {
  if (std::ranges::find(path, &plan) != path.end()) return &plan;
  if (cleared.contains(&plan)) return nullptr;
  path.push_back(&plan);
  for (const Plan* delegate : plan.delegates()) {
    if (const Plan* const found = find_cycle(*delegate, path, cleared)) return found;
  }
  path.pop_back();
  cleared.insert(&plan);
  return nullptr;
}

bool has_alternative(const Shape& variant, const Shape& type) {
  return variant.form == Form::variant &&
         std::ranges::any_of(variant.as<VariantShape>().alternatives,
                             [&](const Alternative& held) { return held.type == &type; });
}

/// Whether null is a state of the type itself, and not of a payload or a tree.
bool holds_null(const Shape& shape) {
  if (shape.form != Form::variant)
    return shape.form == Form::optional || shape.form == Form::pointer || shape.form == Form::null;
  return std::ranges::any_of(shape.as<VariantShape>().alternatives,
                             [](const Alternative& held) { return held.type->form == Form::null; });
}

/// The creator of the type itself, from under any codecs for what it holds. Null if it has none.
const Creator* own_creator(const TypeModel& type) {
  const Decoder* decoder = type.settings.decoder.has_value() ? &*type.settings.decoder : nullptr;
  while (decoder != nullptr && decoder->subject != nullptr &&
         !same_type(*decoder->subject, *type.shape))
    decoder = decoder->overridden.get();
  return decoder != nullptr ? std::get_if<Creator>(&decoder->how) : nullptr;
}

const Shape& subject_of(const Request& request) {
  return *(request.direction == Direction::read ? request.decoder->subject
                                                : request.encoder->subject);
}

}  // namespace

Resolver::Resolver(Planner& mapper, const Registry& registry, PlanStore& store, Purpose purpose)
    : mapper_(mapper), registry_(registry), store_(store), purpose_(purpose) {}

const Plan& Resolver::resolve(const Request& request) {
  const std::size_t first = store_.plans.size();
  try {
    const Plan& root = plan(request);
    finish(first);
    return root;
  } catch (...) {
    for (; store_.plans.size() > first; store_.plans.pop_back()) {
      std::erase_if(store_.shared,
                    [&](const auto& entry) { return entry.second == store_.plans.back().get(); });
    }
    throw;
  }
}

void Resolver::finish(std::size_t first) {
  std::set<const Plan*> cleared;
  for (std::size_t i = first; i < store_.plans.size(); ++i) {
    std::vector<const Plan*> path;
    if (const Plan* const looping = find_cycle(*store_.plans[i], path, cleared)) {
      fail(name_of(looping->shape) +
           " maps as itself, with no array or object in between; check its converters" +
           (options().one_or_many ? ", or set one_or_many(false) where it is held" : ""));
    }
  }
  for (const auto& [key, problem] : keys_) {
    const Tokens tokens = key->tokens();
    if (!tokens.has(Token::string) && !tokens.has(Token::number) && !tokens.has(Token::boolean)) {
      fail(problem);
    }
  }
  for (Plan* plan : recursive_) plan->watch_the_stack();
  // A plan for reading may write its constants as it finishes; never the other way round.
  for (const Direction direction : {Direction::write, Direction::read}) {
    for (std::size_t i = 0; i < directions_.size(); ++i) {
      if (directions_[i] != direction) continue;
      Plan& made = *store_.plans[first + i];
      try {
        made.finish();
      } catch (const Raised& failure) {
        throw Raised(Errc::definition,
                     "a constant or one_of value for " + name_of(made.shape) +
                         " cannot be written: " + failure.message(),
                     failure.cause());
      }
    }
  }
  const WorkspaceLease workspace;
  for (const Producer& value : trials_)
    Temporary(workspace->scratch, *value.type).produce(value, no_context());
}

std::string Resolver::with_trail(const std::string& problem) const {
  std::string trail;
  for (const std::string& member : trail_) trail += (trail.empty() ? "" : " -> ") + member;
  return trail.empty() ? problem : trail + ": " + problem;
}

void Resolver::fail(const std::string& problem) const {
  throw Raised(Errc::definition, with_trail(problem));
}

const TypeModel& Resolver::model(const Shape& shape) {
  auto found = store_.models.find(&shape);
  if (found == store_.models.end()) {
    found = store_.models.emplace(&shape, make_type_model(registry_, shape)).first;
  }
  return found->second;
}

const TypeModel& Resolver::model(const Request& request) {
  const bool is_given = request.model != nullptr && request.model->shape == request.shape;
  return is_given ? *request.model : model(*request.shape);
}

const TypeModel& Resolver::without_hierarchy(const TypeModel& model) {
  const auto [entry, is_new] = store_.untagged_models.try_emplace(&model, model);
  TypeModel& own = entry->second;
  if (!is_new) return own;
  own.settings.subtypes.clear();
  own.settings.factories.clear();
  own.settings.discriminator.reset();
  own.settings.fallback_type.reset();
  return own;
}

Request Resolver::without_codec(Request request) {
  const auto take_off = [&](auto*& of_property, auto of_type) {
    if (of_property != nullptr) {
      of_property = of_property->overridden ? &looked_up(*of_property->overridden) : nullptr;
      // One for what holds this type has no say inside it.
      if (of_property != nullptr && !reaches(*request.shape, *of_property->subject))
        of_property = nullptr;
      return;
    }
    TypeModel& changed = copy_of(model(request));
    auto& codec = changed.settings.*of_type;
    const auto overridden = codec->overridden;
    codec = overridden ? std::optional(*overridden) : std::nullopt;
    request.model = &changed;
  };
  request.direction == Direction::read ? take_off(request.decoder, &CommonSettings::decoder)
                                       : take_off(request.encoder, &CommonSettings::encoder);
  return request;
}

std::span<const Filter* const> Resolver::filters(Direction direction) const noexcept {
  return verbatim() ? std::span<const Filter* const>() : registry_.filters(direction);
}

const Converter& Resolver::converter(const std::string& name) const {
  try {
    return registry_.converter(name);
  } catch (const Raised& failure) {
    fail(failure.message());
  }
}

const Producer& Resolver::provided(const std::string& key) const {
  try {
    return registry_.provided(key);
  } catch (const Raised& failure) {
    fail(failure.message());
  }
}

const Encoder& Resolver::looked_up(const Encoder& encoder) const {
  const auto* const named = std::get_if<ConverterName>(&encoder.how);
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): it is never a temporary
  return named != nullptr ? converter(named->name).encoder : encoder;
}

const Decoder& Resolver::looked_up(const Decoder& decoder) const {
  const auto* const named = std::get_if<ConverterName>(&decoder.how);
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): it is never a temporary
  return named != nullptr ? converter(named->name).decoder : decoder;
}

std::optional<PlanStore::Key> Resolver::sharing_key(const Request& request) {
  Request bare = request;
  const auto is_its_model = [&](const auto& entry) { return &entry.second == request.model; };
  if (request.model != nullptr && std::ranges::any_of(store_.untagged_models, is_its_model))
    bare.model = nullptr;
  if (bare.overrides_type() || request.three_state || request.has_state_from_owner)
    return std::nullopt;
  const bool null_matters =
      request.null_is_taken &&
      (model(*request.shape).settings.null_value.has_value() ||
       (request.leniency.takes_empty(options()) && holds_null(*request.shape)));
  return PlanStore::Key(request.shape, request.direction, request.as_key, null_matters,
                        request.is_validated, request.leniency, request.model);
}

const Plan& Resolver::plan(const Request& request) {
  if (request.leniency != Leniency{} && !request.has_codec()) {
    // It ends at a class, all of whose uses share one plan.
    const TypeModel& type = model(request);
    const bool is_class = request.shape->form != Form::variant &&
                          (request.null_is_taken || !type.settings.null_value.has_value()) &&
                          (maps_as_object(type, Direction::read) || type.has_hierarchy());
    if (is_class || request.direction == Direction::write) {
      Request strict = request;
      strict.leniency = {};
      return plan(strict);
    }
  }
  const Temporarily serving(request_, &request);
  if (const std::optional<PlanStore::Key> key = sharing_key(request)) {
    if (const auto found = store_.shared.find(*key); found != store_.shared.end()) {
      recursive_.insert(std::ranges::find(open_, found->second), open_.end());
      return *found->second;
    }
  }
  const std::size_t enclosing = open_.size();
  const Plan& chosen = choose(request);
  open_.resize(enclosing);
  return chosen;
}

void Resolver::enrol(Plan& made) {
  const Request& request = *request_;
  // A request's first plan is shared before its parts are resolved, as they may lead back to it.
  if (const std::optional<PlanStore::Key> key = sharing_key(request))
    store_.shared.try_emplace(*key, &made);
  made.mapper = &mapper();

  open_.push_back(&made);
  directions_.push_back(request.direction);
  if (request.shape != &made.shape) return;
  made.guest = request.guest;
  made.has_own_leniency = request.leniency != Leniency{};
  made.overridden =
      request.overrides_type() || (request.as_key && model(made.shape).settings.key.has_value());
  if (request.direction == Direction::write) return;
  if (request.has_codec()) made.own_encoder = request.encoder;
  made.own_key = request.key;
}

bool Resolver::maps_as_object(const TypeModel& model, Direction direction) {
  if (direction == Direction::write) {
    return model.has_properties() && !model.settings.encoder.has_value();
  }
  return model.named_creator() != nullptr ||
         (model.has_properties() && !model.settings.decoder.has_value());
}

const Plan& Resolver::validated(const TypeModel& type, Direction direction,
                                const std::function<const Plan&()>& make) {
  if (direction == Direction::write || type.settings.validators.empty()) return make();
  auto& made = add<ValidatedPlan>(*type.shape, type.settings.validators);
  made.inner = &make();
  return made;
}

bool Resolver::takes_empty(const Request& request) {
  return request.direction == Direction::read && request.leniency.takes_empty(options()) &&
         !request.null_is_taken && !request.as_key && !request.three_state &&
         request.guest == nullptr &&
         (holds_null(*request.shape) || model(request).settings.null_value.has_value());
}

OneOrManyPlan* Resolver::one_or_many(const Request& request) {
  const bool is_wanted = request.direction == Direction::read && !request.as_key &&
                         request.leniency.takes_lone(options());
  return is_wanted ? &add<OneOrManyPlan>(*request.shape) : nullptr;
}

// In order: validate, empty_is_null, and the rest.
const Plan& Resolver::choose(Request request) {
  const Shape& shape = *request.shape;
  const TypeModel& type = model(request);
  const TypeSettings& settings = type.settings;
  const bool reading = request.direction == Direction::read;

  // A hierarchy has each of its branches checked, as it is only those that are whole values.
  const bool has_branches = shape.form != Form::variant && type.has_hierarchy() &&
                            !request.has_codec() &&
                            (!settings.decoder.has_value() || type.named_creator() != nullptr);
  if (reading && !settings.validators.empty() && !request.is_validated && !has_branches) {
    request.is_validated = true;
    return validated(type, request.direction, [&]() -> const Plan& { return plan(request); });
  }
  if (!takes_empty(request)) return choose_form(request);
  auto& made = add<EmptyIsNullPlan>(shape);
  made.null_value = settings.null_value;
  made.inner = &choose_form(request);
  return made;
}

// In order: null_value, the property's codec, the type's key form or codec, the built-in mapping.
const Plan& Resolver::choose_form(Request request) {
  const Shape& shape = *request.shape;
  const TypeModel& type = model(request);
  const TypeSettings& settings = type.settings;
  const bool reading = request.direction == Direction::read;
  if (reading && settings.null_value.has_value() && !request.null_is_taken && !request.as_key &&
      request.guest == nullptr) {
    auto& made = add<NullValuePlan>(shape, *settings.null_value);
    request.null_is_taken = true;
    made.otherwise = &plan(request);
    return made;
  }

  const bool from_type = !request.has_codec();
  if (from_type && request.as_key && settings.key.has_value()) {
    request.encoder = &settings.key->encoder;
    request.decoder = &settings.key->decoder;
  } else if (from_type && reading && settings.decoder.has_value() &&
             type.named_creator() == nullptr) {
    request.decoder = &looked_up(*settings.decoder);
  } else if (from_type && !reading && settings.encoder.has_value()) {
    request.encoder = &looked_up(*settings.encoder);
  }
  if (!request.has_codec()) return built_in_plan(request);

  const Shape& subject = subject_of(request);
  if (same_type(subject, shape)) return codec_plan(request, from_type);
  if (request.guest != nullptr && shape.form == Form::map) return guest_plan(request);
  if (!reaches(shape, subject)) {
    fail("a converter for " + name_of(subject) + " does not fit " + name_of(shape) +
         "; it must be for that type, or for one that it wraps or holds");
  }
  // What lies inside is carried through a patch in the form in which it is read.
  if (from_type && reading && settings.encoder.has_value() && !request.as_key)
    request.encoder = &looked_up(*settings.encoder);
  // A codec for the payload does not bypass the creator that takes the payload.
  const Creator* const creator = own_creator(type);
  if (reading && creator != nullptr && !creator->by_name &&
      same_type(*creator->parameters.front().type, *shape.inner)) {
    auto& made = add<CreatorPlan>(shape, *creator);
    request.shape = shape.inner;
    request.is_validated = false;
    request.model = nullptr;
    made.inner = &plan(request);
    return made;
  }
  return container_plan(request);
}

const Plan& Resolver::codec_plan(const Request& request, bool from_type) {
  const Shape& shape = *request.shape;
  const bool reading = request.direction == Direction::read;
  DelegatingPlan* made = nullptr;
  const Shape* other = nullptr;
  if (const auto* const creator = reading ? std::get_if<Creator>(&request.decoder->how) : nullptr) {
    made = &add<CreatorPlan>(shape, *creator);
    other = creator->parameters.front().type;
  } else if (const auto* const getter =
                 reading ? nullptr : std::get_if<Getter>(&request.encoder->how)) {
    made = &add<GetterPlan>(shape, *getter);
    other = getter->type;
  } else {
    if (request.guest != nullptr) fail_to_flatten(shape);
    auto& custom = add<CustomPlan>(shape);
    if (reading) {
      custom.deserializer = std::get<Deserializer>(request.decoder->how);
      if (from_type && !request.as_key && model(shape).is_built_in_string)
        custom.takes = {Token::string};
    } else {
      custom.serializer = std::get<Serializer>(request.encoder->how);
    }
    if (const auto& notes = reading ? request.decoder->notes : request.encoder->notes) {
      if (!notes->problem.empty())
        fail(notes->name + " cannot map " + name_of(shape) + ": " + notes->problem);
      custom.trust(notes);
    }
    Request bare = request;
    if (from_type)
      bare = {.shape = &shape,
              .direction = request.direction,
              .as_key = request.as_key,
              .is_validated = request.is_validated,
              .model = request.model};
    store_.codecs.insert_or_assign(&custom, bare);
    return custom;
  }
  Request inner{.shape = other,
                .direction = request.direction,
                .as_key = request.as_key,
                .guest = request.guest,
                .leniency = request.leniency};
  // A type that is converted to itself, to be checked or tidied, then maps as it would have. So it
  // does as an alternative of a variant, which gives it further forms.
  const bool is_key_form = request.as_key && model(request).settings.key.has_value();
  const bool is_itself = from_type && same_type(*other, shape);
  if (is_itself) inner.model = request.model;
  if (from_type && has_alternative(*other, shape) && !is_key_form) {
    inner.model =
        without_codec({.shape = &shape, .direction = request.direction, .model = request.model})
            .model;
  }
  made->inner = is_itself ? &built_in_plan(inner) : &plan(inner);
  return *made;
}

}  // namespace rebox::detail
