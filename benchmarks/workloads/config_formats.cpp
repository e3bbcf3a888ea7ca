// YAML and TOML into structs, against their parsers alone.
#include <libfyaml.h>
#include <toml++/toml.h>

#include <rebox/toml.hpp>
#include <rebox/yaml.hpp>

#include "codecs/rebox_codec.hpp"
#include "harness/agree.hpp"
#include "workloads/documents.hpp"
#include "workloads/workloads.hpp"

namespace bench {
namespace {

/// A TOML document is a table.
struct OrderBook {
  orders::Orders orders;
};
BOOST_DESCRIBE_STRUCT(OrderBook, (), (orders))

/// The least that libfyaml can do: each event, and the text of each scalar.
void parse_yaml(const std::string& yaml) {
  fy_parse_cfg settings{};
  settings.flags = static_cast<fy_parse_cfg_flags>(FYPCF_QUIET | FYPCF_JSON_NONE);
  const std::unique_ptr<fy_parser, void (*)(fy_parser*)> parser(fy_parser_create(&settings),
                                                                &fy_parser_destroy);
  fy_parser_set_string(parser.get(), yaml.data(), yaml.size());
  while (fy_event* const event = fy_parser_parse(parser.get())) {
    std::size_t size = 0;
    if (event->type == FYET_SCALAR) fy_token_get_text(event->scalar.value, &size);
    fy_parser_event_free(parser.get(), event);
  }
  require(!fy_parser_get_stream_error(parser.get()));
}

void parse_toml(const std::string& text) { require(!toml::parse(text).empty()); }

template <class T>
void add_formats(std::vector<Comparison>& all, const std::string& name,
                 const std::vector<std::string>& documents) {
  const rebox::Mapper json = mapper_for<T>();
  const auto add = [&](const std::string& what, const rebox::Module& format,
                       void (*parse)(const std::string&)) {
    const rebox::Mapper mapper = json.with(format);
    const auto texts = std::make_shared<std::vector<std::string>>();
    for (const std::string& document : documents) {
      const T value = json.read<T>(document);
      require(agree(value, mapper.read<T>(texts->emplace_back(mapper.write(value)))));
    }
    all.push_back({what + " alone, " + name, 1.3,
                   [=] {
                     for (const std::string& text : *texts) mapper.read<T>(text);
                   },
                   [=] {
                     for (const std::string& text : *texts) parse(text);
                   }});
  };
  add("reading YAML, against libfyaml", rebox::yaml(), &parse_yaml);
  add("reading TOML, against toml++", rebox::toml(), &parse_toml);
}

}  // namespace

std::vector<Comparison> config_comparisons(const std::filesystem::path& data) {
  std::vector<Comparison> all;
  add_formats<twitter::Search>(all, "twitter", {load(data / "twitter.json")});
  add_formats<citm::Catalog>(all, "citm_catalog", {load(data / "citm_catalog.json")});
  add_formats<canada::Collection>(all, "canada", {load(data / "canada.json")});
  add_formats<OrderBook>(all, "orders", {R"({"orders":)" + order_array() + '}'});
  add_formats<orders::Order>(all, "message", order_messages());
  return all;
}

}  // namespace bench
