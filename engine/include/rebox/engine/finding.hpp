#pragma once

#include <boost/describe/class.hpp>
#include <string>

namespace rebox {

/// Something in a mapping that may lose data, and that C++ does not let the mapper refuse. See
/// `Mapper::audit`.
struct Finding {
  /// Its kind, such as "undescribed_member". docs/audit.md lists them.
  std::string code;
  /// A type or a property, such as "Account" or "Account::limit".
  std::string where;
  /// What may be lost, and the cure.
  std::string message;

  friend bool operator==(const Finding&, const Finding&) = default;
};
BOOST_DESCRIBE_STRUCT(Finding, (), (code, where, message))

}  // namespace rebox
