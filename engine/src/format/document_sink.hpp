#pragma once

#include "format/tape_sink.hpp"

namespace rebox::detail {

/// Makes the tape of a whole document, with no remarks: for a module's format, which sees it as
/// `Node`s, or to be sorted.
class DocumentSink final : public TapeSink {
 public:
  DocumentSink(Call& running, Tape& document, bool floats = true) noexcept
      : TapeSink(running, document, floats) {}

  void put(const Datum& datum) override;
  bool put_json(std::string_view /*json*/) override { return false; }
  /// Filters cannot be put off any longer.
  Tape* tape() override { return nullptr; }
};

}  // namespace rebox::detail
