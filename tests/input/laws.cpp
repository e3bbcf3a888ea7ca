// The laws of support/laws.hpp, on seeded documents and patches.
#include "support/laws.hpp"

#include "support/checks.hpp"
#include "support/grafting.hpp"

namespace {

namespace json = boost::json;
using Dice = std::mt19937;

const char* pick(Dice& random, std::initializer_list<const char*> choices) {
  return choices.begin()[random() % choices.size()];
}

/// The JSON of `model`, with members left out, and now and then one repeated, respelled or spoilt.
std::string varied(const json::value& model, Dice& random, unsigned keep_one_in) {
  if (random() % 24 == 0) {
    return pick(random, {"null", "null", "7", "0.25", "true", R"("a")", "[]", "{}", "[2,1]",
                         R"({"x":5,"y":6})", R"({"error":"f"})", R"({"error":null,"x":1,"y":2})"});
  }
  if (model.is_int64()) return std::to_string(model.get_int64() + random() % 2);
  if (!model.is_object()) return plain.write(model);
  std::string text;
  for (const auto& [key, value] : model.get_object()) {
    if (random() % keep_one_in != 0) continue;
    for (auto count = random() % 30 == 0 ? 2 : 1; count > 0; --count) {
      const std::string name =
          random() % 40 == 0 ? pick(random, {"1", "1.0", "3", "z"}) : std::string(key);
      text += ",\"" + name + "\":" + varied(value, random, std::min(keep_one_in, 2U));
    }
  }
  return '{' + text.erase(0, 1) + '}';
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_laws_hold_for_seeded_documents_and_patches) {
  Dice random(7);
  const json::value models[] = {plain.read<json::value>(sample),
                                plain.read<json::value>(laws::patched_sample)};
  std::map<bool, int> documents;
  std::map<bool, int> patches;
  for (unsigned i = 0; i < 1500; ++i) {
    const laws::Mappers& mappers = laws::all_mappers()[i % 3];
    const std::string text = varied(models[i % 5 == 0 ? 0 : 1], random, 1 + i % 4);
    const char* broken = laws::broken_by(mappers, text);
    BOOST_REQUIRE_MESSAGE(broken == nullptr, (broken != nullptr ? broken : "")
                                                 << ", with mapper " << i % 3 << ": " << text);
    ++documents[mappers.main.try_read<laws::Patched>(text).has_value()];
    ++patches[laws::updated<laws::Patched>(mappers.main, laws::patched_sample, text, broken)
                  .has_value()];
  }
  BOOST_TEST(std::min({documents[true], documents[false], patches[true], patches[false]}) > 200);
}

BOOST_AUTO_TEST_CASE(the_laws_hold_for_tags_flattening_and_converters) {
  Grafter grafter(wire::samples, 8);
  std::map<bool, int> patches;
  for (unsigned i = 0; i < 3000; ++i) {
    const laws::Mappers& mappers = laws::wire_mappers()[i % 3];
    const json::value document = grafter.changed(grafter.sample());
    const std::string text = plain.write(document);
    const std::string target = plain.write(grafter.sample_like(document));
    const char* broken = laws::broken_by_message(mappers, target, text);
    BOOST_REQUIRE_MESSAGE(broken == nullptr, (broken != nullptr ? broken : "")
                                                 << ", with mapper " << i % 3 << ": " << text
                                                 << " onto " << target);
    ++patches[laws::updated<wire::Message>(mappers.main, target, text, broken).has_value()];
  }
  BOOST_TEST(std::min(patches[true], patches[false]) > 500);
}
