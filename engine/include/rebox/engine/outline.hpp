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

  /// What kind of JSON a node stands for. The names in the comments are those of `Node`.
  enum class Form {
    any,      ///< A tree, or whatever a deserializer accepts.
    null,     ///< Only null.
    boolean,  ///< True or false.
    integer,  ///< From `least` to `most`.
    number,   ///< The same; they are null where they would not fit a double.
    string,   ///< Any string.
    names,    ///< The `values` of an enum.
    values,   ///< One of `values`, and a value of `parts[0]` if there is a part.
    array,    ///< Of `parts[0]`.
    tuple,    ///< Of `parts`, in order.
    object,   ///< With `members`, and `others`.
    choice,   ///< Any of `parts`.
    alias,    ///< `parts[0]`, as the payload of a value class or what a converter takes.
  };

  /// What an annotation says with `description` and `schema`.
  struct Notes {
    /// Empty if there is none.
    std::string description;
    /// Keywords of JSON Schema.
    boost::json::object schema;
  };

  /// A key of an object.
  struct Member {
    /// The name, then the aliases.
    std::vector<std::string> names;
    /// Empty if the key is accepted and discarded.
    std::optional<Link> value{};
    /// Whether every such object has it.
    bool required = false;
    /// It is required only beside one of these names, as in a flattened optional.
    std::vector<std::string> required_with{};
    /// Whether null is read as absence.
    bool null_is_absent = false;
    /// What its absence is read as, if that is one value.
    std::optional<boost::json::value> default_value{};
    /// Those of the property.
    Notes notes{};
    /// Whether `""` is read as absence too.
    bool empty_is_absent = false;
    /// In an outline of writing: reading discards it.
    bool is_read_only = false;
    /// In an outline of reading: it is never written.
    bool is_write_only = false;
  };

  /// One value. Its `form` says which of the other fields count.
  struct Node {
    /// The C++ type behind it.
    TypeRef type;
    /// What kind of JSON it is.
    Form form = Form::any;
    /// False where a property's own converter or codec has replaced how the type maps.
    bool is_the_type = true;
    /// Those of the type.
    Notes notes{};

    /// The nodes that it is made of; see `Form`.
    std::vector<Link> parts{};
    /// The lowest value of a number.
    boost::json::value least{};
    /// The highest.
    boost::json::value most{};
    /// Those that are allowed.
    boost::json::array values{};
    /// Whether an enum takes any other name too.
    bool open = false;
    /// The size of an array, if it is fixed.
    std::optional<std::size_t> length{};
    /// Whether the elements of an array must differ.
    bool unique = false;

    /// Those of an object.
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
