#pragma once

#include <optional>
#include <span>
#include <vector>

#include <rebox/engine/format.hpp>

#include "core/failure.hpp"
#include "core/workspace.hpp"

namespace rebox::detail {

/// Input in a format that a module has added. All of it is parsed to a tape at once, so looking
/// ahead and going back cost nothing. The format, the options and the input must outlive it.
class Document {
 public:
  Document(const Format& format, const Options& options, std::string_view input,
           DocumentRoom room = {});
  /// Gives up its memory for the next document, unless that is too much to keep.
  DocumentRoom vacate() &&;

  const Tape& tape() const noexcept { return tape_; }
  /// Why the input is refused. Its position is an index of the tape.
  const std::optional<Failure>& failure() const noexcept { return failure_; }

  /// See `DocumentBuilder::add_blank`.
  bool is_blank() const noexcept { return is_blank_ && !failure_.has_value(); }
  void make_blank_an_object();
  /// Refuses the input, whatever else is wrong with it, at the path of the value at that offset.
  void refuse_at(std::size_t offset, Words words);

  /// See `DocumentBuilder::add_plain`. Empty for any other value.
  std::string_view letters(std::size_t index) const;
  std::vector<Error> locate(std::span<const Failure> failures) const;

 private:
  friend class rebox::DocumentBuilder;

  struct OpenContainer {
    std::size_t index;
    bool is_object;
    bool has_key = false;
  };
  /// Where the letters of a cell end in `letters_`, which is where those of the next start.
  struct Plain {
    std::size_t index;
    std::size_t end;
  };

  // See DocumentBuilder.
  bool add(const Datum& datum, std::size_t offset);
  bool add_plain(const Datum& datum, std::string_view letters, std::size_t offset);
  bool close(std::size_t offset);
  bool refuse(Errc code, Words words, std::size_t offset);

  bool refuse_over(const char* what, std::size_t limit, const char* option, std::size_t offset);
  bool refuse_text(std::string_view text, const char* what, const char* problem,
                   std::size_t offset);
  bool check(const Datum& datum, std::size_t offset);
  bool is_whole() const noexcept { return open_.empty() && !offsets_.empty(); }

  const Format& format_;
  const Options& options_;
  std::string_view input_;
  Tape tape_;
  /// By the index of a cell, where it was in the input.
  std::vector<std::size_t> offsets_;
  std::vector<OpenContainer> open_;
  std::vector<Plain> plains_;
  std::string letters_;
  std::optional<Failure> failure_;
  bool is_blank_ = false;
};

/// For a format that has no function for what is asked of it.
Message lacks_function(const Format& format, std::string_view function);

}  // namespace rebox::detail
