#pragma once

#include <boost/container/small_vector.hpp>

#include <rebox/engine/detail/shape/shape.hpp>

#include "binary/dialect.hpp"
#include "format/buffer_sink.hpp"
#include "json/kernels/kernels.hpp"

namespace rebox::detail {

/// CBOR or MessagePack. Most of it is written by a BinaryEmitter.
///
/// The head of a container is written for the size that is expected. If another number of items
/// comes, the head is corrected at the end, which moves them if its width changes.
///
/// The fast paths are in every program. They call the rest through virtual functions, so that only
/// a program that makes a sink links that; and so the class is not final.
class BinarySink : public BufferSink {
 public:
  BinarySink(Call& running, const BinaryFormat& spoken, std::string* target = nullptr)
      : BufferSink(running, /*keep_floats=*/true, target),
        format(spoken),
        dialect(*spoken.dialect) {}
  virtual ~BinarySink() = default;

  /// Any container may have this many.
  static constexpr std::uint64_t most_items = 0xFFFFFFFF;

  const BinaryFormat format;
  const Dialect& dialect;
  const Kernels& kernels = fastest_kernels();
  /// The values that the open container has so far. Whoever writes one adds it; a key is none.
  std::size_t count = 0;

  /// Neither counts the depth.
  REBOX_INLINE char* begin_container(char* p, const Datum& container) {
    levels_.push_back({size_at(p), count, container.size()});
    count = 0;
    // The head of a size that is too large is corrected too.
    return put_head(p, container.kind() == Datum::Kind::array ? dialect.array : dialect.map,
                    std::min<std::uint64_t>(container.size(), most_items));
  }
  REBOX_INLINE char* end_container(char* p) {
    const Level& level = levels_.back();
    if (count != level.expected || count > most_items) [[unlikely]] {
      p = correct(p);
    }
    count = level.outer_count + 1;
    levels_.pop_back();
    return p;
  }
  /// For a head that is too long for MessagePack: fails, and is false.
  virtual bool can_count(char* p, std::uint64_t size);
  /// Fails if the format has nothing that reads back as the same number.
  virtual char* put_number_text(char* p, const Datum& number);
  /// Null, with nothing written, if the string has no other form.
  virtual char* put_meaning(char* p, const Datum& string);
  /// Numbers of this shape that lie side by side.
  virtual char* put_typed_array(char* p, const Shape& number, Elements run);

  void put(const Datum& datum) override;
  void key(std::string_view name) override;
  void put_key(const Datum& name) override;
  void write(const Writers& plan, const void* value) override {
    at = plan.write_binary(plan, *this, reserve(at), value);
  }
  Mark mark() const override { return {size_at(at), levels_.size(), count, depth_left}; }
  std::optional<Token> empty_since(const Mark& mark) const override;

 private:
  /// An open container whose size is not sure.
  struct Level {
    std::size_t head;
    std::size_t outer_count;
    std::size_t expected;
  };

  void begin(const Datum& container) override { at = begin_container(reserve(at), container); }
  void end(Token /*kind*/) override { at = end_container(at); }
  void undo(const Mark& mark) override;
  std::string path() override;

  /// Gives the open container, which ends at `p`, its true size.
  virtual char* correct(char* p);

  boost::container::small_vector<Level, 16> levels_;
};

/// Any scalar. It needs `value_room`.
char* write_scalar(BinarySink& out, char* p, const Datum& datum);

/// CBOR's shortest form of a double. Null if that takes all eight bytes.
char* put_narrow_float(char* p, double value);

/// A double that has passed `Sink::put_float`. It is not counted.
REBOX_INLINE char* put_double(const Dialect& dialect, char* p, double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  // The low 29 bits are those that a float lacks.
  if ((bits & 0x1FFFFFFF) == 0 && dialect.is_cbor) [[unlikely]] {
    if (char* const past = put_narrow_float(p, value)) return past;
  }
  *p = static_cast<char>(dialect.float32 + 1);
  return put_big_endian(p + 1, bits, 8);
}

}  // namespace rebox::detail
