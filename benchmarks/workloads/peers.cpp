#include <limits>
#include <map>

#include "harness/agree.hpp"
#include "workloads/documents.hpp"
#include "workloads/workloads.hpp"

namespace bench {
namespace {

using Documents = std::vector<std::string>;

/// A form that differs only in layout is written as its original is, so it is only read.
enum class Operations { read, both };

template <class T>
std::shared_ptr<Codec<T>> codec_of(const std::string& library) {
  const std::map<std::string, CodecPtr<T> (*)()> makers{
      {"rebox", make_rebox<T>},           {"cbor", make_rebox_cbor<T>},
      {"msgpack", make_rebox_msgpack<T>}, {"msgpack-cxx", make_msgpack_cxx<T>},
      {"simdjson", make_simdjson<T>},     {"rapidjson", make_rapidjson<T>},
      {"boost", make_boost_json<T>},      {"boost-tuned", make_tuned_boost_json<T>},
      {"nlohmann", make_nlohmann<T>}};
  return makers.at(library)();
}

bool is_binary(const std::string& library) {
  return library == "cbor" || library.starts_with("msgpack");
}

std::string input_for(const std::string& library, const std::string& json) {
  if (!is_binary(library)) return json;
  return library == "cbor" ? as_cbor(json) : as_msgpack(json);
}

/// simdjson is the judge: a library must read what it reads, and write what it reads back. Binary
/// input is nlohmann's, and binary output is read back by its writer.
template <class T>
std::vector<Case> checked_cases(const std::string& library, const Documents& documents,
                                Operations operations) {
  // Boost.JSON 1.81 misrounds some doubles in their last bits.
  const double tolerance =
      library.starts_with("boost") ? 2 * std::numeric_limits<double>::epsilon() : 0;
  const bool writes = operations == Operations::both && library != "simdjson";
  const auto codec = codec_of<T>(library);
  const auto judge = make_simdjson<T>();
  Codec<T>& reader = is_binary(library) ? *codec : *judge;

  std::vector<T> values;
  Documents inputs;
  for (const auto& document : documents) {
    const T& expected = values.emplace_back(judge->read(padded(document)));
    require(agree(expected, codec->read(padded(inputs.emplace_back(input_for(library, document)))),
                  tolerance));
    if (writes) require(agree(expected, reader.read(padded(codec->write(expected)))));
  }
  std::vector<Case> cases{read_case(codec, inputs)};
  if (library == "rebox") {
    T used = codec->read(inputs.front());
    codec->read_into(used, inputs.back());
    require(agree(values.back(), used));
    cases.push_back(read_into_case(codec, inputs));
  }
  if (writes) cases.push_back(write_case(codec, std::move(values)));
  return cases;
}

template <class T>
Workload workload(std::string name, Operations operations, std::function<Documents()> make) {
  return {std::move(name), [=, documents = Documents()](const std::string& library) mutable {
            if (documents.empty()) documents = make();
            return checked_cases<T>(library, documents, operations);
          }};
}

using Source = std::function<std::string()>;

/// Adds a document as it comes, and in each of the other forms.
template <class T>
void add(std::vector<Workload>& all, const std::string& name, const Source& source,
         const std::vector<Form>& forms) {
  const std::map<Form, std::string> names{
      {Form::minified, "minified"},   {Form::indented, "indented"}, {Form::escaped, "escaped"},
      {Form::reordered, "reordered"}, {Form::shuffled, "shuffled"}, {Form::sparse, "sparse"},
      {Form::spaced, "spaced"}};
  all.push_back(workload<T>(name, Operations::both, [=] { return Documents{source()}; }));
  for (const Form form : forms) {
    all.push_back(workload<T>(name + '/' + names.at(form), Operations::read,
                              [=] { return Documents{reformat(source(), form)}; }));
  }
}

}  // namespace

std::vector<Workload> peer_workloads(const std::filesystem::path& data) {
  using enum Form;
  const auto file = [&](const char* name) { return [path = data / name] { return load(path); }; };
  const auto ascii = [] { return order_array(); };
  const auto international = [] { return order_array(Script::international); };

  std::vector<Workload> all;
  add<twitter::Search>(all, "twitter", file("twitter.json"),
                       {minified, escaped, sparse, reordered, shuffled});
  add<citm::Catalog>(all, "citm_catalog", file("citm_catalog.json"),
                     {minified, reordered, shuffled});
  add<canada::Collection>(all, "canada", file("canada.json"), {indented});
  add<orders::Orders>(all, "orders", ascii, {indented, sparse, reordered, shuffled});
  add<orders::Orders>(all, "orders/unicode", international, {escaped});
  add<orders::BareOrders>(all, "orders/bare", ascii, {});
  all.push_back(workload<orders::Order>("message", Operations::both, order_messages));
  const auto numbers = [](Numbers kind) { return [kind] { return number_series(kind); }; };
  add<series::Reals>(all, "decimals", numbers(Numbers::decimals), {spaced});
  add<series::Reals>(all, "fractions", numbers(Numbers::fractions), {spaced});
  add<series::Counts>(all, "integers", numbers(Numbers::integers), {spaced});
  add<counters::Samples>(all, "counters", counter_samples, {});
  add<articles::Articles>(all, "articles", article_array, {});
  return all;
}

}  // namespace bench
