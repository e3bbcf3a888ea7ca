#pragma once

#include <boost/json/value.hpp>
#include <concepts>
#include <filesystem>
#include <iosfwd>
#include <iterator>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include <rebox/engine/detail/operations.hpp>
#include <rebox/engine/detail/shape/copiers.hpp>
#include <rebox/engine/detail/shape/reusers.hpp>
#include <rebox/engine/detail/shape/shape_of.hpp>
#include <rebox/engine/error.hpp>
#include <rebox/engine/finding.hpp>
#include <rebox/engine/module.hpp>
#include <rebox/engine/options.hpp>
#include <rebox/engine/outline.hpp>
#include <rebox/engine/records.hpp>
#include <rebox/engine/result.hpp>

namespace rebox {

/// Maps C++ values to JSON, or the format of a module, and back, by its options and modules.
///
/// A mapper is immutable, cheap to copy and safe to share between threads. The first use of a
/// type resolves its plan, which copies of the mapper share; so keep a mapper rather than make one
/// for each call. Every function that fails throws `Error`, or `std::bad_alloc`.
class Mapper {
 public:
  /// JSON, with the default options and no module.
  Mapper();
  /// From a list that is made at run time. Later modules beat earlier ones.
  explicit Mapper(const std::vector<Module>& modules);
  /// The same with options.
  Mapper(const Options& options, const std::vector<Module>& modules);
  /// Any number of modules, of which later ones beat earlier ones.
  template <std::same_as<Module>... More>
  explicit Mapper(const Module& first, const More&... more) : Mapper(Options{}, first, more...) {}
  /// Options, and any number of modules.
  template <std::same_as<Module>... Modules>
  explicit Mapper(const Options& options, const Modules&... modules)
      : Mapper(options, std::vector<Module>{modules...}) {}

  /// A copy shares the plans. There is no move, so there is no empty mapper.
  Mapper(const Mapper&) noexcept = default;
  Mapper& operator=(const Mapper&) noexcept = default;
  ~Mapper() = default;

  /// A new mapper with these modules after this one's.
  template <std::same_as<Module>... More>
  [[nodiscard]] Mapper with(const Module& first, const More&... more) const {
    return with(std::vector<Module>{first, more...});
  }
  /// The same from a list.
  [[nodiscard]] Mapper with(const std::vector<Module>& modules) const;
  /// A new mapper with the same modules and other options.
  [[nodiscard]] Mapper with(const Options& options) const;

  /// This mapper, with a value for the functions that take a `Context`, in place of any of its
  /// type. It shares the plans, so make one for each request. A string literal is kept as a
  /// `std::string`.
  template <class V>
  [[nodiscard]] Mapper in_context(V&& value) const {
    Mapper other = *this;
    other.context_.set(Context::Entry::of<detail::Owned<V>>(std::forward<V>(value)));
    return other;
  }

  /// What it was made with.
  const Options& options() const noexcept;

  /// Reads one document: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
  template <class T>
  T read(std::string_view json) const {
    return detail::produce<T>(
        [&](void* out) { detail::throw_if(detail::read_text(job<T>(), json, out)); });
  }
  /// The same from a span, a vector or an array of `std::byte`, `char` or `unsigned char`.
  /// `try_read`, `validate` and `update` take those too.
  template <class T, detail::ByteRange Bytes>
  T read(const Bytes& bytes) const {
    return read<T>(detail::as_input(bytes));
  }
  /// `read`, where the strings and containers of `std::pmr` in the result take their memory from
  /// `resource`, which must outlive them. `json` may be a range of bytes too.
  template <class T, class Source = std::string_view>
  T read(const Source& json, std::pmr::memory_resource& resource) const {
    return read<T>(json, &resource);
  }
  /// The same with a pointer. If it is null, this is plain `read`.
  template <class T, class Source = std::string_view>
  T read(const Source& json, std::pmr::memory_resource* resource) const {
    return detail::produce<T>([&](void* out) {
      const detail::Job given{*state_, detail::shape_of<T>(), context_, resource};
      if constexpr (detail::ByteRange<Source>) {
        detail::throw_if(detail::read_text(given, detail::as_input(json), out));
      } else {
        detail::throw_if(detail::read_text(given, json, out));
      }
    });
  }
  /// Reads a stream to its end, as one document.
  template <class T>
  T read(std::istream& in) const {
    return read<T>(detail::load(in));
  }
  /// Reads a whole file. An error has the name of the file.
  template <class T>
  T read_file(const std::filesystem::path& path) const {
    return detail::produce<T>([&](void* out) {
      detail::throw_if(detail::read_text(job<T>(), detail::load(path), out), path);
    });
  }
  /// `read`, with the error in the result. Bad input costs no exception.
  template <class T, class Source = std::string_view>
  Result<T> try_read(Source&& json) const {
    try {
      if constexpr (std::is_convertible_v<Source, std::string_view>) {
        return detail::try_produce<T>([&](void* out) {
          return detail::read_text(job<T>(), std::forward<Source>(json), out);
        });
      } else if constexpr (detail::ByteRange<std::remove_cvref_t<Source>>) {
        return try_read<T>(detail::as_input(json));
      } else {
        return try_read<T>(load(json));
      }
    } catch (const Error& error) {
      return Result<T>(error);
    }
  }
  /// Gives `target` the value that `read` gives, in the storage that it has: nothing of its old
  /// value is left. On failure it is valid, but unspecified. `json` must not be a part of it.
  template <class T>
  void read_into(T& target, std::string_view json) const {
    detail::throw_if(
        detail::read_into(job<T>(), std::addressof(target), json, detail::reusers_from<T>()));
  }
  /// The same from a range of bytes.
  template <class T, detail::ByteRange Bytes>
  void read_into(T& target, const Bytes& bytes) const {
    read_into(target, detail::as_input(bytes));
  }
  /// `read`, where each `std::string_view` in the result points into `buffer`: a string, a vector,
  /// an array or a span of bytes that can be written to, and is no temporary. Afterwards it may
  /// hold decoded text in place of the document. On failure it is as it was.
  template <class T, detail::LastingBuffer Buffer>
  T read_borrowed(Buffer&& buffer) const {
    return detail::produce<T>([&](void* out) {
      detail::throw_if(detail::read_borrowed(job<T>(), detail::as_buffer(buffer), out));
    });
  }
  /// Reads from a tree of Boost.JSON. An error has a path, and no line.
  template <class T>
  T from_tree(const boost::json::value& tree) const {
    return detail::produce<T>(
        [&](void* out) { detail::throw_if(detail::from_tree(job<T>(), tree, out)); });
  }

  /// The whole document: minified JSON, or the bytes of the mapper's format.
  template <class T>
  [[nodiscard]] std::string write(const T& value) const {
    return detail::write_text(job<T>(), std::addressof(value));
  }
  /// Appends to `out`, which must not be a part of `value`. On failure `out` is as it was.
  template <class T>
  void write(const T& value, std::string& out) const {
    detail::append_text(job<T>(), std::addressof(value), out);
  }
  /// Writes to a stream, and flushes it. Nothing is sent unless the whole value can be written.
  template <class T>
  void write(const T& value, std::ostream& out) const {
    detail::send(write(value), out);
  }
  /// `write`, indented by `Options::indent` spaces, with no line end after the last line.
  template <class T>
  [[nodiscard]] std::string write_pretty(const T& value) const {
    return detail::write_pretty(job<T>(), std::addressof(value));
  }
  /// Replaces the file atomically: on failure the old one is still there.
  template <class T>
  void write_file(const std::filesystem::path& path, const T& value) const {
    detail::replace_file(path, write(value));
  }
  /// Writes to a tree of Boost.JSON.
  template <class T>
  [[nodiscard]] boost::json::value to_tree(const T& value) const {
    return detail::to_tree(job<T>(), std::addressof(value));
  }

  /// Reads JSON Lines: one record on each line that is not blank. In CBOR and MessagePack the
  /// records are values one after the other, and in YAML they are documents.
  template <class T>
  [[nodiscard]] Records<T> read_lines(std::istream& in) const {
    return Records<T>({state_, context_, detail::shape_of<T>(), in, detail::Framing::lines});
  }
  /// Reads the elements of the one array that the stream holds.
  template <class T>
  [[nodiscard]] Records<T> read_array(std::istream& in) const {
    return Records<T>({state_, context_, detail::shape_of<T>(), in, detail::Framing::array});
  }
  /// Writes what `read_lines` reads, one record at a time.
  [[nodiscard]] RecordWriter lines_writer(std::ostream& out) const noexcept {
    return {state_, context_, out, detail::Framing::lines};
  }
  /// Writes what `read_array` reads, one element at a time.
  [[nodiscard]] RecordWriter array_writer(std::ostream& out) const noexcept {
    return {state_, context_, out, detail::Framing::array};
  }
  /// Writes every element of a range, such as `Records`, and finishes.
  template <class Range>
  void write_lines(Range&& records, std::ostream& out) const {
    write_all(records, lines_writer(out));
  }
  /// The same as one array.
  template <class Range>
  void write_array(Range&& records, std::ostream& out) const {
    write_all(records, array_writer(out));
  }

  /// Applies a JSON merge patch (RFC 7386). On failure `target` is as it was.
  template <class T>
  void update(T& target, std::string_view patch) const {
    detail::throw_if(try_update(target, patch));
  }
  /// The same from a range of bytes.
  template <class T, detail::ByteRange Bytes>
  void update(T& target, const Bytes& patch) const {
    update(target, detail::as_input(patch));
  }
  /// `update` with a file as the patch, as for a layer of settings over their defaults.
  template <class T>
  void update_file(T& target, const std::filesystem::path& path) const {
    detail::throw_if(try_update(target, detail::load(path)), path);
  }

  /// Resolves T now, so that a `definition` error shows at start-up.
  template <class T>
  void check() const {
    check<T>(Direction::write);
    check<T>(Direction::read);
  }
  /// The same for a type that is only written or only read.
  template <class T>
  void check(Direction direction) const {
    detail::check(job<T>(), direction);
  }

  /// Every error that stands in the way of `read<T>(json)`, in document order, up to
  /// `Options::max_errors`. A `syntax` or `limit` error ends the list; a `definition` error is
  /// thrown.
  template <class T>
  [[nodiscard]] std::vector<Error> validate(std::string_view json) const {
    return detail::validate(job<T>(), json);
  }
  /// The same from a range of bytes.
  template <class T, detail::ByteRange Bytes>
  [[nodiscard]] std::vector<Error> validate(const Bytes& bytes) const {
    return validate<T>(detail::as_input(bytes));
  }
  /// The same from a file, whose name each error has. If it cannot be read, an `io` error is
  /// thrown.
  template <class T>
  [[nodiscard]] std::vector<Error> validate_file(const std::filesystem::path& path) const {
    std::vector<Error> errors = validate<T>(detail::load(path));
    for (Error& error : errors) error = detail::in_file(error, path);
    return errors;
  }

  /// What in the mapping of T, and of the types that it leads to, may lose data. It is empty for a
  /// sound type, so a unit test can assert that; `Type::acknowledge` takes a finding off the list.
  /// Like `explain`, it may run constructors on sample values.
  template <class T>
  [[nodiscard]] std::vector<Finding> audit() const {
    return detail::audit(job<T>());
  }
  /// A table of how T and the types that it leads to map, and of who decided each setting;
  /// then the findings of `audit`.
  template <class T>
  [[nodiscard]] std::string explain() const {
    return detail::explain(job<T>());
  }
  /// What `read<T>` accepts, for generators such as `rebox::schema`.
  template <class T>
  [[nodiscard]] Outline outline() const {
    return outline<T>(Direction::read);
  }
  /// What `read` accepts or `write` gives for each of these types, in one graph.
  template <class First, class... More>
  [[nodiscard]] Outline outline(Direction direction) const {
    return detail::outline(*state_, {&detail::shape_of<First>(), &detail::shape_of<More>()...},
                           direction);
  }

 private:
  static std::string load(std::istream& in) { return detail::load(in); }
  static void write_all(auto& records, RecordWriter writer) {
    if constexpr (requires { std::size(records); })
      writer.expected_ = static_cast<std::size_t>(std::size(records));
    for (const auto& record : records) writer.write(record);
    writer.finish();
  }

  template <class T>
  std::optional<Error> try_update(T& target, std::string_view patch) const {
    static const std::vector<detail::Copier> copiers = detail::copiers_from<T>();
    return detail::update(job<T>(), std::addressof(target), patch, copiers);
  }

  template <class T>
  detail::Job job() const noexcept {
    return {*state_, detail::shape_of<T>(), context_};
  }

  std::shared_ptr<detail::MapperState> state_;
  Context context_;
};

}  // namespace rebox
