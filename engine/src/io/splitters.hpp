#pragma once

// Cuts a stream into the texts of its records, with no more of the grammar than that takes.

#include <optional>
#include <string_view>

#include <rebox/engine/options.hpp>

#include "core/message.hpp"
#include "io/window.hpp"

namespace rebox::detail {

class Splitter {
 public:
  Splitter(std::istream& in, const Options& options, const Format* format = nullptr) noexcept
      : window_(in, format), options_(options) {}
  Splitter(const Splitter&) = delete;
  Splitter& operator=(const Splitter&) = delete;
  virtual ~Splitter() = default;

  /// The next record, which lasts until the next call. Empty at the end. What it throws has its
  /// place.
  virtual std::optional<std::string_view> next() = 0;
  /// Whether the record after one that failed in this way can be found.
  virtual bool survives(Errc code) const noexcept = 0;

  /// An error in the text of the current record, with its place in the stream.
  Error placed(const Error& error);

 protected:
  /// The JSON Pointer of the current record.
  virtual std::string path() const { return {}; }
  /// What to add to an error in the current record; often nothing.
  virtual std::string_view advice_on(const Error& /*error*/) { return {}; }
  Error too_large();

  /// It stands at the start of the current record until the next is asked for.
  Window window_;
  const Options& options_;
  std::size_t count_ = 0;
};

/// JSON Lines.
class LineSplitter final : public Splitter {
 public:
  using Splitter::Splitter;

  std::optional<std::string_view> next() override;
  bool survives(Errc code) const noexcept override { return code != Errc::io; }

 private:
  std::string_view advice_on(const Error& error) override;
  bool is_blank(std::string_view line) const;
  void pass_rest_of_line();

  std::size_t line_size_ = 0;
  bool in_oversized_line_ = false;
  /// The first record starts with a bracket, and has failed as a whole.
  bool looks_like_array_ = false;
};

/// The elements of one array.
class ArraySplitter final : public Splitter {
 public:
  using Splitter::Splitter;

  std::optional<std::string_view> next() override;
  bool survives(Errc code) const noexcept override {
    return count_ != 0 && code != Errc::io && code != Errc::syntax && code != Errc::limit;
  }

 private:
  std::string path() const override { return '/' + std::to_string(count_ - 1); }
  /// The next character that is not whitespace or an allowed comment, which stays unpassed.
  std::optional<char> next_token();
  void pass_comment();
  bool move_to_element();
  std::size_t measure_element();
  std::size_t measure_scalar();
  bool has_byte(std::size_t offset);
  std::size_t find_end(std::size_t from, std::string_view end);
  [[noreturn]] void fail_here(Message message, Errc code = Errc::syntax);
  [[noreturn]] void fail_expecting(std::string_view expected);

  std::size_t element_size_ = 0;
};

}  // namespace rebox::detail
