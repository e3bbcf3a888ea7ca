#include <rebox/modules/bytes.hpp>

namespace rebox::detail {

boost::json::object base64_schema() {
  // Counting in fours takes a repeated group, for which a regex engine uses stack on every turn.
  return {{"type", "string"},
          {"contentEncoding", "base64"},
          {"pattern", "^[A-Za-z0-9+/]*([AQgw]==|[AEIMQUYcgkosw048]=)?$"}};
}

}  // namespace rebox::detail
