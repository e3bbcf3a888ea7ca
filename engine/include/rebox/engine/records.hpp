#pragma once

// Streams of records: JSON Lines or another sequence, and one long array. Get these from a Mapper.

#include <iosfwd>
#include <iterator>
#include <memory>
#include <optional>
#include <string>

#include <rebox/engine/detail/operations.hpp>
#include <rebox/engine/detail/shape/reusers.hpp>
#include <rebox/engine/result.hpp>

namespace rebox {

class Mapper;

namespace detail {

class Tape;

enum class Framing { lines, array };

class RecordSource {
 public:
  RecordSource(std::shared_ptr<MapperState> mapper, Context context, const Shape& shape,
               std::istream& in, Framing framing);
  RecordSource(RecordSource&& other) noexcept;
  RecordSource& operator=(RecordSource&& other) noexcept;
  ~RecordSource();

  /// Finds the next record. False at the end, and after an error that nothing can follow.
  bool advance();
  /// Constructs the record that has been found, or gives its error.
  std::optional<Error> read(void* out);
  std::optional<Error> read_into(void* target, std::span<const Reuser> reusers);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace detail

/// The records of a stream, read one at a time in memory bounded by the largest. The stream must
/// outlive it. An error has the number of its record and its line in the stream.
///
///     for (User user : mapper.read_lines<User>(in)) use(user);   // the first bad record throws
///
///     auto users = mapper.read_lines<User>(in);                  // or go on after one
///     while (auto result = users.try_next()) *result ? use(**result) : log(result->error());
///
/// Reading can go on after any bad line, and after an element of an array that is valid JSON within
/// the limits. After any other error there are no more records.
template <class T>
class Records {
 public:
  /// An input iterator, for a range-based loop.
  class iterator {
   public:
    /// \cond
    using value_type = T;
    using difference_type = std::ptrdiff_t;
    /// \endcond

    /// An rvalue, so that a loop variable takes the record without a copy.
    T&& operator*() const { return std::move(*records_->current_); }
    /// The record.
    T* operator->() const { return std::addressof(*records_->current_); }
    /// Reads the next record, and throws its error.
    iterator& operator++() {
      records_->current_.reset();
      if (records_->source_.advance()) records_->current_.emplace(records_->read());
      return *this;
    }
    /// The same.
    void operator++(int) { ++*this; }
    /// Whether there are no more records.
    bool operator==(std::default_sentinel_t /*end*/) const noexcept {
      return !records_->current_.has_value();
    }

   private:
    friend class Records;
    explicit iterator(Records& records) noexcept : records_(&records) {}
    Records* records_;
  };

  /// Reads the next record, so a second loop goes on where the first one stopped.
  iterator begin() { return ++iterator(*this); }
  /// The end of the stream.
  std::default_sentinel_t end() const noexcept { return {}; }

  /// Reads the next record, and throws its error. It is empty at the end.
  std::optional<T> next() {
    if (!source_.advance()) return std::nullopt;
    return std::optional<T>(std::in_place, read());
  }
  /// The same, with the error in the result.
  std::optional<Result<T>> try_next() {
    try {
      if (!source_.advance()) return std::nullopt;
      return detail::try_produce<T>([this](void* out) { return source_.read(out); });
    } catch (const Error& error) {
      return Result<T>(error);
    }
  }
  /// Reads the next record as `Mapper::read_into` does, and throws its error. At the end it is
  /// false, and leaves `record` alone.
  bool next_into(T& record) {
    if (!source_.advance()) return false;
    detail::throw_if(source_.read_into(std::addressof(record), detail::reusers_from<T>()));
    return true;
  }

 private:
  friend class Mapper;
  explicit Records(detail::RecordSource source) noexcept : source_(std::move(source)) {}

  T read() {
    return detail::produce<T>([this](void* out) { detail::throw_if(source_.read(out)); });
  }

  detail::RecordSource source_;
  std::optional<T> current_;
};

/// Writes records to a stream, which must outlive it, one at a time.
class RecordWriter {
 public:
  RecordWriter(RecordWriter&&) noexcept = default;
  RecordWriter& operator=(RecordWriter&&) noexcept = default;
  ~RecordWriter() = default;

  /// A record that cannot be written leaves nothing in the stream, and others may follow it.
  template <class T>
  void write(const T& record) {
    write_record(detail::shape_of<T>(), std::addressof(record));
  }
  /// Closes an array and flushes. The destructor does neither, so that output which was broken off
  /// cannot be taken for the whole. Where an array starts with its size, as in MessagePack, or the
  /// format writes only whole documents, its records wait in memory until then.
  void finish();

 private:
  friend class Mapper;
  RecordWriter(std::shared_ptr<detail::MapperState> mapper, Context context, std::ostream& out,
               detail::Framing framing) noexcept
      : mapper_(std::move(mapper)), context_(std::move(context)), out_(&out), framing_(framing) {}

  void write_record(const detail::Shape& shape, const void* record);
  /// What goes before the next record, and what ends an array.
  std::string opening() const;
  std::string closing();
  /// Whether nothing can be sent before `finish`. Binary records then wait in `text_`, and those of
  /// an added format in a document.
  bool holds_records() const noexcept;
  detail::Tape& held_document();

  std::shared_ptr<detail::MapperState> mapper_;
  Context context_;
  std::ostream* out_;
  detail::Framing framing_;
  std::string text_;
  std::size_t count_ = 0;
  /// How many records will come, if that is known.
  std::optional<std::size_t> expected_;
  std::shared_ptr<detail::Tape> document_;
  bool finished_ = false;
};

}  // namespace rebox
