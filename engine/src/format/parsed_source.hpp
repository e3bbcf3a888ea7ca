#pragma once

#include "format/document.hpp"
#include "format/tape_source.hpp"

namespace rebox::detail {

/// Reads one value of a Document: all of it, or the one at an index of its tape.
class ParsedSource final : public TapeSource {
 public:
  ParsedSource(Call& running, const Document& document, std::size_t root = 0) noexcept
      : TapeSource(running, document.tape()), document_(document), root_(root) {}

  Pos start() override {
    const std::optional<Failure>& failure = document_.failure();
    return failure.has_value() ? fail(*failure) : Pos{root_};
  }
  std::string_view letters(Pos p) override { return document_.letters(index(p)); }
  std::vector<Error> locate(std::span<const Failure> failures) override {
    return document_.locate(failures);
  }

 private:
  const Document& document_;
  std::size_t root_;
};

}  // namespace rebox::detail
