// Counting stops before a member that takes no stand-in but has an initialiser. The binding must
// then fail, with one error, so that the member is not dropped.
#include <rebox/reflect.hpp>

namespace api {

REBOX_REFLECT_NAMESPACE

struct Id {
  explicit Id(int number);
};
struct Pair {
  int kind;
  Id ids[2] = {Id(1), Id(2)};
};

}  // namespace api

void misuse(const rebox::Mapper& mapper) {
  // says: only 1 name
  mapper.check<api::Pair>();
}
