#include "binary/dialect.hpp"

#include <cmath>
#include <limits>

namespace rebox::detail {
namespace {

constexpr void add_leads(Dialect& dialect, Major major, const HeadCodes& codes) {
  for (std::uint8_t value = 0; value < codes.limit; ++value)
    dialect.leads[codes.first + value] = {major, 0, value};
  for (unsigned wide = 0; wide < codes.wide.size(); ++wide) {
    if (codes.wide[wide] != 0)
      dialect.leads[codes.wide[wide]] = {major, static_cast<std::uint8_t>(1U << wide)};
  }
}

/// Starts the table: what is written is read, and all else is reserved.
constexpr void add_written_leads(Dialect& dialect) {
  // In a constant expression, GCC 12 loses the initialisers of an element that is never assigned.
  dialect.leads.fill({Major::reserved});
  add_leads(dialect, Major::positive, dialect.positive);
  add_leads(dialect, Major::string, dialect.string);
  add_leads(dialect, Major::bytes, dialect.bytes);
  add_leads(dialect, Major::array, dialect.array);
  add_leads(dialect, Major::map, dialect.map);
  add_leads(dialect, Major::boolean, {dialect.false_value, 2});
  dialect.leads[dialect.null] = {Major::null};
  dialect.leads[dialect.float32] = {Major::float32, 4};
  dialect.leads[dialect.float32 + 1] = {Major::float64, 8};
}

constexpr Dialect make_cbor() {
  Dialect cbor{.name = "CBOR",
               .is_cbor = true,
               .positive = cbor_codes(0),
               .string = cbor_codes(3),
               .bytes = cbor_codes(2),
               .array = cbor_codes(4),
               .map = cbor_codes(5),
               .null = 0xF6,
               .false_value = 0xF4,
               .float32 = 0xFA};
  add_written_leads(cbor);
  add_leads(cbor, Major::negative, cbor_codes(1));
  add_leads(cbor, Major::tag, cbor_codes(6));
  add_leads(cbor, Major::simple, {0xE0, 20, {0xF8}});
  cbor.leads[0x5F] = {Major::chunked_bytes};
  cbor.leads[0x7F] = {Major::chunked_string};
  cbor.leads[0x9F] = {Major::open_array};
  cbor.leads[0xBF] = {Major::open_map};
  cbor.leads[0xF7] = {Major::null};  // undefined
  cbor.leads[0xF9] = {Major::float16, 2};
  cbor.leads[0xFF] = {Major::stop};
  return cbor;
}

constexpr Dialect make_msgpack() {
  Dialect msgpack{.name = "MessagePack",
                  .is_cbor = false,
                  .positive = {0x00, 128, {0xCC, 0xCD, 0xCE, 0xCF}},
                  .string = {0xA0, 32, {0xD9, 0xDA, 0xDB}},
                  .bytes = {0, 0, {0xC4, 0xC5, 0xC6}},
                  .array = {0x90, 16, {0, 0xDC, 0xDD}},
                  .map = {0x80, 16, {0, 0xDE, 0xDF}},
                  .null = 0xC0,
                  .false_value = 0xC2,
                  .float32 = 0xCA};
  add_written_leads(msgpack);
  add_leads(msgpack, Major::signed_bits, {0, 0, {0xD0, 0xD1, 0xD2, 0xD3}});
  add_leads(msgpack, Major::extension, {0, 0, {0xC7, 0xC8, 0xC9}});
  for (unsigned i = 0; i < 5; ++i)
    msgpack.leads[0xD4 + i] = {Major::extension, 0, static_cast<std::uint8_t>(1U << i)};
  for (std::uint8_t complement = 0; complement < 32; ++complement)
    msgpack.leads[0xFF - complement] = {Major::negative, 0, complement};
  return msgpack;
}

}  // namespace

constinit const Dialect cbor_dialect = make_cbor();
constinit const Dialect msgpack_dialect = make_msgpack();

std::optional<Head> head_at(const Dialect& dialect, std::string_view input, std::size_t offset) {
  if (offset >= input.size()) return std::nullopt;
  const Lead lead = dialect.lead(input[offset]);
  if (lead.width >= input.size() - offset) return std::nullopt;
  Head head{lead.major, lead.value | from_big_endian({input.data() + offset + 1, lead.width}),
            offset + 1 + lead.width};
  if (lead.major == Major::signed_bits) {
    const std::int64_t value = sign_extended(head.argument, lead.width);
    head.major = value < 0 ? Major::negative : Major::positive;
    head.argument = static_cast<std::uint64_t>(value < 0 ? ~value : value);
  }
  return head;
}

}  // namespace rebox::detail
