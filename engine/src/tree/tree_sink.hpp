#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/json/value.hpp>

#include "format/sink.hpp"
#include "json/kernels/kernels.hpp"
#include "tree/tree_notes.hpp"

namespace rebox::detail {

/// What becomes of a number that a double would round.
enum class Rounding : bool { allowed, refused };

/// Builds a `boost::json::value`. Integers that fit 64 bits stay exact, other numbers become
/// doubles, and bytes base64. The last of a repeated key wins.
class TreeSink final : public Sink {
 public:
  /// `root` must be null, and use the default memory resource.
  TreeSink(Call& running, boost::json::value& root, Rounding rounding) noexcept
      : Sink(running, /*keep_floats=*/true), next_(&root), rounding_(rounding) {}

  /// Where a tree with notes is going.
  enum class Purpose : std::uint8_t {
    draft,  ///< To be read, as its origin would have been. Only this keeps repeated keys.
    merge,  ///< Into a patch, whose notes it shares.
    field,  ///< Through filters, and on to another sink.
  };
  /// With notes of what the tree cannot hold, from `top` down.
  TreeSink(auto& context, Purpose purpose, bool floats, boost::json::value& root, TreeNotes& notes,
           Note& top) noexcept
      : Sink(context, floats),
        next_(&root),
        root_(&root),
        purpose_(purpose),
        notes_(&notes),
        top_(&top) {}

  void put(const Datum& datum) override;
  bool put_exactly(const Datum& number) override;
  void note_letters(std::string_view letters) override;
  void key(std::string_view name) override;
  void put_key(const Datum& name) override;
  Mark mark() const override;
  std::optional<Token> empty_since(const Mark& mark) const override;
  boost::json::value* next_node() override { return next_; }

 private:
  struct Level {
    boost::json::value* container;
    /// The member that was named last.
    const boost::json::key_value_pair* member = nullptr;
    Note* note = nullptr;
  };

  void begin(const Datum& container) override;
  void end(Token kind) override;
  void undo(const Mark& mark) override;
  std::string path() override;

  /// A null in the place of the next value.
  boost::json::value* take_node();
  void put_double(double value);
  void put_number_text(std::string_view text);
  void put_bytes(std::string_view bytes);
  /// For the number that has just been put, as `held`.
  void note_kind(const Datum& number, const Datum& held);
  /// For the value that has just been put, or for its key.
  void note_meaning(Datum::Meaning Note::* which, const Datum& datum);
  void forget_notes_since(const Mark& mark);
  /// Of the value that was begun last inside the first `count` levels.
  Note& note_below(std::size_t count);

  boost::container::small_vector<Level, 8> levels_;
  /// Null in an array, and in an object until its next key.
  boost::json::value* next_;
  /// Null if there are no notes.
  const boost::json::value* root_ = nullptr;
  const Kernels& kernels_ = fastest_kernels();
  Rounding rounding_ = Rounding::allowed;
  std::optional<Purpose> purpose_;
  TreeNotes* notes_ = nullptr;
  Note* top_ = nullptr;
};

}  // namespace rebox::detail
