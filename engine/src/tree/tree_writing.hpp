#pragma once

// From a boost::json::value to any format.

#include <boost/json/value.hpp>

#include "format/emitter.hpp"
#include "tree/tree_notes.hpp"

namespace rebox::detail {

/// With the spellings and the kinds that the notes have.
void write_tree(Sink& out, boost::json::value& tree, TreeNotes& notes);

/// Emitters are passed by value, so that their position stays in a register.
template <Emitter Out>
Out write_tree(Out out, const boost::json::array& elements);
template <Emitter Out>
Out write_tree(Out out, const boost::json::object& members);

template <Emitter Out>
REBOX_INLINE Out write_tree(Out out, const boost::json::value& tree) {
  switch (tree.kind()) {
    case boost::json::kind::null:
      out.put({});
      break;
    case boost::json::kind::bool_:
      out.put(Datum::boolean(tree.get_bool()));
      break;
    case boost::json::kind::int64:
      out.put(Datum::signed_integer(tree.get_int64()));
      break;
    case boost::json::kind::uint64:
      out.put(Datum::unsigned_integer(tree.get_uint64()));
      break;
    case boost::json::kind::double_:
      out.put_as_float(tree.get_double());
      break;
    case boost::json::kind::string:
      out.put(Datum::string(tree.get_string()));
      break;
    case boost::json::kind::array:
      return write_tree(out, tree.get_array());
    case boost::json::kind::object:
      return write_tree(out, tree.get_object());
  }
  return out;
}

template <Emitter Out>
Out write_tree(Out out, const boost::json::array& elements) {
  if (!out.open(Datum::array(elements.size()))) return out;
  for (const boost::json::value& element : elements) {
    if (!out.more()) break;
    out.element();
    out = write_tree(out, element);
    out.end_item();
  }
  out.close(Token::array);
  return out;
}

template <Emitter Out>
Out write_tree(Out out, const boost::json::object& members) {
  if (!out.open(Datum::object(members.size()))) return out;
  for (const boost::json::key_value_pair& member : members) {
    if (!out.more()) break;
    out.key(member.key());
    out = write_tree(out, member.value());
    out.end_item();
  }
  out.close(Token::object);
  return out;
}

}  // namespace rebox::detail
