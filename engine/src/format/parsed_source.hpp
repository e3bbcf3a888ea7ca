#pragma once

#include <vector>

#include <rebox/engine/format.hpp>

#include "format/tape_source.hpp"

namespace rebox::detail {

/// A document in a format that a module has added. All of it is parsed to a tape at once, so
/// looking ahead and going back cost nothing.
class ParsedSource final : public TapeSource {
 public:
  ParsedSource(Call& running, const Format& format, std::string_view input);

  Pos start() override { return is_refused_ ? nowhere : Pos{0}; }
  std::vector<Error> locate(std::span<const Failure> failures) override;

 private:
  friend class rebox::DocumentBuilder;

  struct OpenContainer {
    std::size_t index;
    bool is_object;
    bool has_key = false;
  };

  // See DocumentBuilder.
  bool add(const Datum& datum, std::size_t offset);
  bool close(std::size_t offset);
  bool refuse(Errc code, Words words, std::size_t offset);

  bool check(const Datum& datum, std::size_t offset);
  bool is_whole() const noexcept { return open_.empty() && !offsets_.empty(); }

  const Format& format_;
  std::string_view input_;
  Tape parsed_;
  /// By the index of a cell, where it was in the input.
  std::vector<std::size_t> offsets_;
  std::vector<OpenContainer> open_;
  bool is_refused_ = false;
};

/// For a format that has no function for what is asked of it.
Message lacks_function(const Format& format, std::string_view function);

}  // namespace rebox::detail
