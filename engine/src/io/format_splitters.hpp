#pragma once

// The splitters of the formats other than JSON.

#include <utility>

#include "binary/dialect.hpp"
#include "core/message.hpp"
#include "io/splitters.hpp"

namespace rebox::detail {

/// Records one after the other, as the format's cutter finds them.
class SequenceSplitter : public Splitter {
 public:
  SequenceSplitter(std::istream& in, const Options& options, const Format& format) noexcept
      : Splitter(in, options, &format), format_(format) {}

  std::optional<std::string_view> next() override;
  bool survives(Errc code) const noexcept override { return is_in_step_ && code != Errc::io; }

 protected:
  void pass_record() noexcept { window_.pass(std::exchange(size_, 0)); }
  /// Whether the start of the next record is known.
  bool is_in_step_ = false;

 private:
  Format::Cut cut();

  const Format& format_;
  std::size_t size_ = 0;
};

/// The elements of one array in CBOR or MessagePack.
class BinaryArraySplitter final : public SequenceSplitter {
 public:
  BinaryArraySplitter(std::istream& in, const Options& options, const Format& format,
                      const Dialect& dialect) noexcept
      : SequenceSplitter(in, options, format), dialect_(dialect) {}

  std::optional<std::string_view> next() override;

 private:
  std::string path() const override { return '/' + std::to_string(count_ - 1); }
  Head await_head();

  bool has_element();
  [[noreturn]] void fail_here(Message message, Errc code = Errc::syntax);

  const Dialect& dialect_;
  /// Of the array, once it has been passed.
  std::optional<Head> head_;
};

}  // namespace rebox::detail
