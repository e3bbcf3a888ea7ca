#pragma once

// What it takes to add a format: a function from bytes to the data model, and one back.

#include <cstddef>
#include <functional>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>

#include <rebox/engine/datum.hpp>
#include <rebox/engine/error.hpp>
#include <rebox/engine/options.hpp>

namespace rebox {

namespace detail {
class Document;
}

/// Takes the values that a format finds in its input, in order. An `offset` is where in the input
/// the value starts, in bytes; errors get their places from it.
///
/// It checks UTF-8, the limits of `Options` and that the values make one whole document. Once the
/// input is refused every call returns false, and the format should return.
class DocumentBuilder {
 public:
  DocumentBuilder(const DocumentBuilder&) = delete;
  DocumentBuilder& operator=(const DocumentBuilder&) = delete;
  ~DocumentBuilder() = default;

  /// Adds a scalar, whose text is copied, or opens an array or an object. An object takes a key
  /// and a value in turn; a key that is a number or a boolean counts as its text.
  bool add(const Datum& datum, std::size_t offset);
  /// Adds a number or a bool that may as well be text, as YAML's `1.10` may. A string, an enum or a
  /// key gets its `letters`.
  bool add_plain(const Datum& datum, std::string_view letters, std::size_t offset);
  /// For a document with nothing in it. It is an empty object as a patch, and for a type that takes
  /// an object but no null; otherwise it is null.
  bool add_blank(std::size_t offset);
  /// Ends the innermost array or object.
  bool close(std::size_t offset);
  /// Refuses the input, at the path of the value that is due.
  bool fail(std::string reason, std::size_t offset, Errc code = Errc::syntax);

  /// The options of the mapper that is reading.
  const Options& options() const noexcept;

 private:
  friend class detail::Document;

  explicit DocumentBuilder(detail::Document& document) noexcept : document_(&document) {}

  detail::Document* document_;
};

/// A value for a format to write. It is a range of its elements or members, which is empty for a
/// scalar. It and its texts last until the format's function returns.
class Node {
 public:
  class Iterator;

  /// The root of a document; the library makes it.
  explicit Node(const detail::Tape& tape) noexcept : tape_(&tape) {}

  /// A container's size is exact, and a string is valid UTF-8. A float is finite, unless the format
  /// `holds_non_finite`.
  Datum datum() const noexcept;
  /// Empty unless it is a member of an object.
  std::string_view key() const noexcept;
  /// `Meaning::integer` or `Meaning::bytes` if the key was such, and otherwise `Meaning::none`.
  Datum::Meaning key_meaning() const noexcept;

  /// The first element or member.
  Iterator begin() const noexcept;
  /// Past the last.
  Iterator end() const noexcept;

  /// Throws an error with this value's path, as for a value that the format cannot hold.
  [[noreturn]] void fail(std::string reason, Errc code = Errc::range) const;

 private:
  Node() = default;
  /// The item that starts at `index`, with its key if it has one.
  Node item_at(std::size_t index, bool is_member) const noexcept;

  const detail::Tape* tape_ = nullptr;
  std::size_t index_ = 0;
  bool is_member_ = false;
};

/// A forward iterator over the elements or members of a `Node`.
class Node::Iterator {
 public:
  /// \cond
  // NOLINTBEGIN(readability-identifier-naming): the standard library's names
  using iterator_concept = std::forward_iterator_tag;
  using iterator_category = std::input_iterator_tag;
  using value_type = Node;
  using reference = Node;
  using difference_type = std::ptrdiff_t;
  // NOLINTEND(readability-identifier-naming)
  /// \endcond

  Iterator() = default;

  /// The element or member.
  Node operator*() const noexcept { return node_; }
  /// Goes to the next.
  Iterator& operator++() noexcept;
  /// Goes to the next, and returns where it was.
  Iterator operator++(int) noexcept {
    const Iterator before = *this;
    ++*this;
    return before;
  }
  /// Both must be of one `Node`.
  bool operator==(const Iterator& other) const noexcept {
    return node_.index_ == other.node_.index_;
  }

 private:
  friend class Node;

  explicit Iterator(const Node& node) noexcept : node_(node) {}

  Node node_;
};

/// A format for `Module::format`. Its functions may run on several threads at once, and what they
/// throw becomes a `rejected` error. One that is missing is a `definition` error when it is needed.
struct Format {
  /// For error messages and `explain`.
  std::string name;
  /// Hands the values of one whole document to the builder.
  std::function<void(std::string_view input, DocumentBuilder& document)> read{};
  /// Writes one whole document to `out`, which is empty at first.
  std::function<void(const Node& root, std::string& out)> write{};
  /// If it is missing, `write_pretty` uses `write`.
  std::function<void(const Node& root, std::string& out)> write_pretty{};
  /// Errors in UTF-8 text have a line and a column; the others have a byte offset. It is also what
  /// `Writer::human_readable` says.
  bool is_text = false;
  /// Where `Options::non_finite` would refuse NaN and the infinities, they are written as floats.
  bool holds_non_finite = false;
  /// If not, a null member is left out where it reads back as null. Any other null is for `write`
  /// to refuse.
  bool holds_null = true;
  /// `read` then gets valid UTF-8 with no byte-order mark, from any encoding that JSON is read in.
  bool converts_encodings = false;

  /// Where the first record of a stream ends.
  struct Cut {
    /// What the bytes up to the cut are.
    enum class Kind {
      record,  ///< One whole record.
      gap,     ///< These bytes hold no record, and are passed over.
      broken,  ///< They are read as a record, for their error, but the next cannot be found.
    };

    /// The number of bytes, which is at least one.
    std::size_t size;
    /// What they are.
    Kind kind = Kind::record;
  };
  /// It is given what has arrived of one record, and each time more of it, until it gives a cut. At
  /// the end of the stream it may still give none, and the rest is then the record.
  using Cutter = std::function<std::optional<Cut>(std::string_view input, bool is_all)>;

  /// For `read_lines` and `write_lines`: makes the cutter of one record.
  std::function<Cutter(const Options& options)> make_cutter{};
  /// Written before each record.
  std::string record_start{};

  /// It tells bytes from a string, so an untagged variant takes text for base64 only if no other
  /// alternative takes it.
  bool holds_bytes = false;
};

}  // namespace rebox
