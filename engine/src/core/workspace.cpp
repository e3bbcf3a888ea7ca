#include "core/workspace.hpp"

#include <algorithm>
#include <mutex>
#include <new>
#include <utility>

#include "core/loader.hpp"

namespace rebox::detail {
namespace {

constexpr std::size_t first_chunk_size = std::size_t{16} << 10;
/// What a thread keeps of its scratch, and again of its buffers.
constexpr std::size_t kept_size = std::size_t{8} << 20;

#if defined(__MINGW32__) && defined(__GLIBCXX__)

/// MinGW frees a thread's variables before it runs their destructors, so a key of libstdc++'s
/// threads holds the workspace.
__gthread_key_t idle_key() {
  static const __gthread_key_t key = [] {
    __gthread_key_t made{};
    const auto discard = [](void* workspace) { delete static_cast<Workspace*>(workspace); };
    if (__gthread_key_create(&made, discard) != 0) throw std::bad_alloc();
    // A thread may end, and call `discard`, after the program has freed the DLL.
    keep_loaded();
    return made;
  }();
  return key;
}

Workspace* take_idle() {
  void* const workspace = __gthread_getspecific(idle_key());
  if (workspace != nullptr) __gthread_setspecific(idle_key(), nullptr);
  return static_cast<Workspace*>(workspace);
}

void keep_idle(std::unique_ptr<Workspace>& workspace) {
  delete take_idle();
  if (__gthread_setspecific(idle_key(), workspace.get()) == 0)
    static_cast<void>(workspace.release());
}

#else

/// Trivially destructible, so that it can still be asked while the thread ends.
struct IdleWorkspace {
  Workspace* workspace;
  bool guarded;
  bool closed;
};
thread_local IdleWorkspace idle{};

struct IdleGuard {
  IdleGuard() noexcept { idle.guarded = true; }
  IdleGuard(const IdleGuard&) = delete;
  IdleGuard& operator=(const IdleGuard&) = delete;
  ~IdleGuard() {
    delete std::exchange(idle.workspace, nullptr);
    idle.closed = true;
  }
};

Workspace* take_idle() { return std::exchange(idle.workspace, nullptr); }

/// Takes it over, unless the thread is ending.
void keep_idle(std::unique_ptr<Workspace>& workspace) {
  if (idle.closed) return;
  if (!idle.guarded) {
    static thread_local const IdleGuard guard;
  }
  delete std::exchange(idle.workspace, workspace.release());
}

#endif

}  // namespace

Scratch::Scratch() {
  chunks_.push_back(
      {std::make_unique_for_overwrite<std::byte[]>(first_chunk_size), first_chunk_size});
  enter(chunks_.front());
}

void Scratch::enter(const Chunk& chunk) noexcept {
  top_ = chunk.bytes.get();
  end_ = top_ + chunk.size;
}

std::byte* Scratch::take_from_next_chunk(std::size_t size, std::size_t alignment) {
  const std::size_t needed = size + alignment;
  const auto current = std::ranges::find(
      chunks_, end_, [](const Chunk& chunk) { return chunk.bytes.get() + chunk.size; });
  auto next = std::find_if(current + 1, chunks_.end(),
                           [needed](const Chunk& chunk) { return chunk.size >= needed; });
  if (next == chunks_.end()) {
    const std::size_t grown = std::max(needed, std::min(2 * chunks_.back().size, kept_size));
    next = chunks_.insert(next, {std::make_unique_for_overwrite<std::byte[]>(grown), grown});
  }
  enter(*next);
  return take(size, alignment);
}

void Scratch::merge_chunks(std::size_t limit) noexcept {
  std::size_t total = 0;
  for (const Chunk& chunk : chunks_) total += chunk.size;
  total = std::min(total, limit);
  chunks_.erase(chunks_.begin() + 1, chunks_.end());
  if (total > chunks_.front().size) {
    if (auto* const bytes = new (std::nothrow) std::byte[total]) {
      chunks_.front() = {std::unique_ptr<std::byte[]>(bytes), total};
    }
  }
  enter(chunks_.front());
}

WorkspaceLease::WorkspaceLease() : workspace_(take_idle()) {
  if (!workspace_) workspace_ = std::make_unique<Workspace>();
}

WorkspaceLease::~WorkspaceLease() {
  workspace_->scratch.settle(kept_size);
  Workspace& used = *workspace_;
  if (used.buffer.capacity() + used.unescaped.capacity() + used.spare.capacity() +
          used.tape.room() >
      kept_size) {
    std::string().swap(used.buffer);
    std::string().swap(used.unescaped);
    std::string().swap(used.spare);
    std::exchange(used.tape, {});
  }
  keep_idle(workspace_);
}

}  // namespace rebox::detail
