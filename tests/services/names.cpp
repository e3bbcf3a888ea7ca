// The naming strategies for enumerators, and for words in capitals.
#include <boost/json/serialize.hpp>

#include "support/checks.hpp"

namespace {

using rebox::Capitals;
using rebox::Case;

enum class State { in_progress, done, default_ };
BOOST_DESCRIBE_ENUM(State, in_progress, done, default_)

struct Service {
  // NOLINTBEGIN(readability-identifier-naming): as Kubernetes spells them
  std::string clusterIP;
  std::vector<std::string> podCIDRs;
  int host_IPv6;
  // NOLINTEND(readability-identifier-naming)
  State sync_state;
};
BOOST_DESCRIBE_STRUCT(Service, (), (clusterIP, podCIDRs, host_IPv6, sync_state))

}  // namespace

BOOST_AUTO_TEST_SUITE(names)

BOOST_AUTO_TEST_CASE(enum_names_respells_every_enum) {
  const std::pair<Case, const char*> cases[] = {
      {Case::camel, R"(["inProgress","default"])"},
      {Case::snake, R"(["in_progress","default"])"},
      {Case::kebab, R"(["in-progress","default"])"},
      {Case::pascal, R"(["InProgress","Default"])"},
      {Case::screaming_snake, R"(["IN_PROGRESS","DEFAULT"])"},
      {Case::lower, R"(["inprogress","default"])"},
      {Case::upper, R"(["INPROGRESS","DEFAULT"])"}};
  for (const auto& [style, json] : cases)
    maps(Mapper{rebox::enum_names(style)}, std::vector{State::in_progress, State::default_}, json);

  const Mapper mapper{rebox::enum_names(Case::screaming_snake)};
  maps(mapper, std::map<State, int>{{State::done, 1}}, R"({"DONE":1})");
  refuses<State>(mapper, R"("done")", {Errc::type, "", R"("IN_PROGRESS", "DONE" or "DEFAULT")"});
  same(serialize(rebox::schema<State>(mapper).at("enum")), R"(["IN_PROGRESS","DONE","DEFAULT"])");
}

BOOST_AUTO_TEST_CASE(capitals_are_folded_unless_they_are_to_be_kept) {
  const Service service{"a", {}, 1, State::done};
  maps(Mapper{rebox::member_names(Case::camel, Capitals::keep)}, service,
       R"({"clusterIP":"a","podCIDRs":[],"hostIPv6":1,"syncState":"done"})");
  maps(Mapper{rebox::camel_case()}, service,
       R"({"clusterIp":"a","podCidRs":[],"hostIPv6":1,"syncState":"done"})");
  same(rebox::in_case("userID", Case::pascal, Capitals::keep), "UserID");
  same(rebox::in_case("PetURL", Case::kebab, Capitals::keep), "pet-URL");
}

BOOST_AUTO_TEST_SUITE_END()
