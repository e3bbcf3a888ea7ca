#include <rebox/engine/module.hpp>

#include "resolve/registry.hpp"

namespace rebox {

Module::Module(std::string name)
    : data_(std::make_unique<detail::ModuleData>(detail::ModuleData{std::move(name)})) {}

Module::Module(const Module& other) : data_(std::make_unique<detail::ModuleData>(*other.data_)) {}

Module& Module::operator=(const Module& other) {
  if (this != &other) data_ = std::make_unique<detail::ModuleData>(*other.data_);
  return *this;
}

Module::~Module() = default;

const std::string& Module::name() const noexcept { return data_->name; }

Module& Module::filter(Filter filter) {
  data_->filters.push_back(std::move(filter));
  return *this;
}

Module& Module::introspector(std::function<void(TypeInfo&)> introspect) {
  data_->introspectors.push_back(std::move(introspect));
  return *this;
}

Module& Module::depends_on(const Module& other) {
  // Copied first, since `other` may be this module.
  data_->dependencies.push_back(Module(other));
  return *this;
}

detail::Annotations& Module::annotations_of(const detail::Shape& shape) {
  if (const detail::Annotations* const known = data_->find(shape)) {
    return const_cast<detail::Annotations&>(*known);
  }
  return data_->types.emplace_back(&shape, detail::Annotations{}).second;
}

void Module::add_converter(std::string name, detail::Converter converter) {
  data_->converters.insert_or_assign(std::move(name), std::move(converter));
}

Module& Module::add_provided(std::string key, detail::Producer value) {
  data_->provided.insert_or_assign(std::move(key), std::move(value));
  return *this;
}

namespace detail {

void CommonSettings::convert(Converter converter) {
  encoder = std::move(converter.encoder);
  decoder = std::move(converter.decoder);
}

void CommonSettings::convert(Encoder writing, Decoder reading, CodecNotes notes) {
  writing.notes = reading.notes = std::make_shared<const CodecNotes>(std::move(notes));
  convert(Converter{std::move(writing), std::move(reading)});
}

void CommonSettings::convert(std::string converter_name) {
  encoder = Encoder{nullptr, ConverterName{converter_name}};
  decoder = Decoder{nullptr, ConverterName{std::move(converter_name)}};
}

void* Handles::next_cell() { return &cells_.emplace_back(); }

PropertySettings& Annotations::add(std::string name, decltype(PropertyAnnotations::source) source) {
  properties.push_back({std::move(name), std::move(source)});
  return properties.back().settings;
}

}  // namespace detail
}  // namespace rebox
