#pragma once

#include "format/tape_sink.hpp"

namespace rebox::detail {

/// Makes the tape that a module's format sees as `Node`s: with no remarks.
class DocumentSink final : public TapeSink {
 public:
  DocumentSink(Call& running, Tape& document) noexcept : TapeSink(running, document, true) {}

  void put(const Datum& datum) override;
  bool put_json(std::string_view /*json*/) override { return false; }
  /// Filters cannot be put off any longer.
  Tape* tape() override { return nullptr; }
};

}  // namespace rebox::detail
