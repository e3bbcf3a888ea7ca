#pragma once

// Working memory that each thread keeps between calls, so that a read allocates only its result.

#include <array>
#include <boost/json/value.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "core/failure.hpp"
#include "core/tape.hpp"

namespace rebox::detail {

/// A stack of raw storage, for values that are not yet where they will live. What is on it never
/// moves.
class Scratch {
 public:
  /// Gives back, when it ends, all that was taken during its life.
  class Scope {
   public:
    explicit Scope(Scratch& scratch) noexcept
        : scratch_(scratch), top_(scratch.top_), end_(scratch.end_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      scratch_.top_ = top_;
      scratch_.end_ = end_;
    }

   private:
    Scratch& scratch_;
    std::byte* top_;
    std::byte* end_;
  };

  Scratch();

  std::byte* take(std::size_t size, std::size_t alignment) {
    const std::size_t gap = (0 - reinterpret_cast<std::uintptr_t>(top_)) & (alignment - 1);
    if (gap + size > static_cast<std::size_t>(end_ - top_)) [[unlikely]] {
      return take_from_next_chunk(size, alignment);
    }
    top_ += gap + size;
    return top_ - size;
  }

  /// Extends the storage taken last, which ends at `end`, if there is room behind it.
  bool extend(std::byte* end, std::size_t size) noexcept {
    if (size > static_cast<std::size_t>(end_ - end)) return false;
    top_ = end + size;
    return true;
  }

  /// How far `extend` could go.
  std::size_t room_after(const std::byte* end) const noexcept {
    return static_cast<std::size_t>(end_ - end);
  }

  /// With nothing taken: keeps one chunk that would have been enough, up to `limit` bytes.
  void settle(std::size_t limit) noexcept {
    if (chunks_.size() > 1) merge_chunks(limit);
  }

 private:
  struct Chunk {
    std::unique_ptr<std::byte[]> bytes;
    std::size_t size;
  };

  std::byte* take_from_next_chunk(std::size_t size, std::size_t alignment);
  void merge_chunks(std::size_t limit) noexcept;
  void enter(const Chunk& chunk) noexcept;

  std::byte* top_ = nullptr;
  std::byte* end_ = nullptr;
  std::vector<Chunk> chunks_;
};

/// Which key came last time in place of an expected one. It only guides guesses, so mappers and
/// types may overwrite one another's entries.
using KeyOrder = std::array<std::uint8_t, 4096>;

/// What a Document fills, and hands on empty to the next.
struct DocumentRoom {
  Tape tape;
  std::vector<std::size_t> offsets;
};

struct Workspace {
  Scratch scratch;
  /// The text that is being written, and the string that was unescaped last. The size is the room.
  std::string buffer;
  std::string unescaped;
  /// See `spare_string`.
  std::string spare;
  /// For a value that is held back until it is known to be wanted.
  Tape tape;
  DocumentRoom document_room;
  /// A short string that filters are shown. It keeps its room for the next.
  boost::json::value shown;
  Failure failure;
  KeyOrder key_order{};
};

/// The thread's workspace, or a fresh one while that is in use.
class WorkspaceLease {
 public:
  WorkspaceLease();
  WorkspaceLease(const WorkspaceLease&) = delete;
  WorkspaceLease& operator=(const WorkspaceLease&) = delete;
  ~WorkspaceLease();

  Workspace& operator*() const noexcept { return *workspace_; }
  Workspace* operator->() const noexcept { return workspace_.get(); }

 private:
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace rebox::detail
