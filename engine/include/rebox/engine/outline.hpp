#pragma once

#include <boost/json/value.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <rebox/engine/type_ref.hpp>

namespace rebox {

/// The JSON that a mapper reads or writes for some types, with every module applied, as a graph. It
/// is what a generator of schemas or documentation starts from.
struct Outline {
  /// An index into `nodes`.
  using Link = std::size_t;

  enum class Form {
    any,  ///< A tree, or whatever a deserializer accepts.
    null,
    boolean,
    integer,  ///< From `least` to `most`.
    number,   ///< The same; they are null where they would not fit a double.
    string,
    names,   ///< The `values` of an enum.
    values,  ///< One of `values`, and a value of `parts[0]` if there is a part.
    array,   ///< Of `parts[0]`.
    tuple,   ///< Of `parts`, in order.
    object,  ///< With `members`, and `others`.
    choice,  ///< Any of `parts`.
    alias,   ///< `parts[0]`, as the payload of a value class or what a converter takes.
  };

  /// What an annotation says with `description` and `schema`.
  struct Notes {
    std::string description;
    boost::json::object schema;
  };

  struct Member {
    /// The name, then the aliases.
    std::vector<std::string> names;
    /// Empty if the key is accepted and discarded.
    std::optional<Link> value{};
    bool required = false;
    /// It is required only beside one of these names, as in a flattened optional.
    std::vector<std::string> required_with{};
    /// Whether null is read as absence.
    bool null_is_absent = false;
    std::optional<boost::json::value> default_value{};
    Notes notes{};
    /// Whether `""` is read as absence too.
    bool empty_is_absent = false;
    /// In an outline of writing: reading discards it.
    bool is_read_only = false;
    /// In an outline of reading: it is never written.
    bool is_write_only = false;
  };

  struct Node {
    TypeRef type;
    Form form = Form::any;
    /// False where a property's own converter or codec has replaced how the type maps.
    bool is_the_type = true;
    Notes notes{};

    std::vector<Link> parts{};
    boost::json::value least{};
    boost::json::value most{};
    boost::json::array values{};
    /// Whether an enum takes any other name too.
    bool open = false;
    /// Of an array.
    std::optional<std::size_t> length{};
    bool unique = false;

    std::vector<Member> members{};
    /// The value of any other key; empty if there may be none.
    std::optional<Link> others{};
    /// What such a key must spell, if it is a map's.
    std::optional<Link> key{};

    /// The value must be each of these too, as an object is each variant that is flattened into it.
    std::vector<Link> also{};
  };

  /// The first is the first type itself.
  std::vector<Node> nodes;
  /// The node of each type that was asked for, in order.
  std::vector<Link> roots{};
};

}  // namespace rebox
