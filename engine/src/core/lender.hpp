#pragma once

// The caller's buffer in `read_borrowed`, as the home of the texts that views point to.

#include <memory>
#include <span>
#include <string_view>
#include <unordered_set>

namespace rebox::detail {

/// A source can come back to any position, so one that reads the buffer itself must find it
/// unchanged. The buffer is written to only while the source reads a copy.
class Lender {
 public:
  /// Each text stays where the document has it. `mirror` is what the source reads: the same bytes
  /// as `buffer`, and a copy of them if `may_write`.
  Lender(std::span<char> buffer, std::string_view mirror, bool may_write) noexcept
      : buffer_(buffer), mirror_(mirror), may_write_(may_write) {}
  /// The texts are put one after the other, each only once.
  explicit Lender(std::span<char> buffer)
      : buffer_(buffer), packed_(std::make_unique<std::unordered_set<std::string_view>>()) {}

  /// Where the buffer has the text; null if it has no place for it. `spelling` is its JSON in the
  /// source, if it has any.
  const char* place(std::string_view text, std::string_view spelling);
  /// Whether some text has had no place.
  bool has_failed() const noexcept { return has_failed_; }

 private:
  char* pack(std::string_view text);
  /// Null unless `part` is a part of the mirror.
  char* twin_of(std::string_view part) const noexcept;

  std::span<char> buffer_;
  std::string_view mirror_;
  bool may_write_ = true;
  bool has_failed_ = false;
  std::unique_ptr<std::unordered_set<std::string_view>> packed_;
  std::size_t used_ = 0;
};

}  // namespace rebox::detail
