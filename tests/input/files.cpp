#if !defined(_WIN32)
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

#include <fstream>

#include <rebox/cbor.hpp>

#include "support/checks.hpp"
#include "support/encodings.hpp"
#include "support/trickle.hpp"
#include "support/values.hpp"

namespace fs = std::filesystem;

struct InFolder {
  /// No code page of Windows has all of these letters.
  fs::path folder = (fs::temp_directory_path() / u8"rebox-é東😀-") +=
      std::to_string(std::random_device{}());
  fs::path file = folder / "a.json";
  InFolder() { fs::create_directory(folder); }
  ~InFolder() { fs::remove_all(folder); }
};

namespace {

std::string content(const fs::path& file) {
  return (std::ostringstream() << std::ifstream(file).rdbuf()).str();
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_unicode_encoding_reads_alike) {
  same(plain.read<Holder<std::string>>("\xEF\xBB\xBF{\"v\":\"é😀\"}").v, "é😀");
  for (const int width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      for (const std::u32string mark : {U"", U"\uFEFF"}) {
        const auto form = [&](const char32_t* text) {
          return encoded(mark + text, width, big_endian);
        };
        same(plain.read<Holder<std::string>>(form(U"{\"v\":\r\n\"é😀\"}")).v, "é😀");
        same(plain.read<std::string>(form(U"\"Ā\"")), "Ā");
        BOOST_TEST(plain.read<int>(form(U"7")) == 7);
        same(plain.try_read<std::vector<Sku>>(form(U"[\r\"😀\",1]")).error().what(),
             "/1 (line 2, column 5): expected a string for Sku, found the number 1");
        fails([&] { plain.read<int>(form(U"77") + '7'); }, {Errc::syntax, "", "cut short"});
        fails([&] { plain.read<std::vector<Sku>>(form(U"[\"\xD800\"]")); },
              {Errc::syntax, "/0", "half of a surrogate pair"});
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(common_mistakes_are_named) {
  using Numbers = std::vector<double>;
  refuses<Sku>(plain, "\"caf\xE9\"", {Errc::syntax, "", "legacy code page"});
  refuses<Numbers>(plain, "", {Errc::syntax, "", "the input is empty"});
  refuses<Numbers>(plain, "[1, // one\n2]", {Errc::syntax, "/1", "Options::allow_comments"});
  refuses<Point>(plain, R"({"x":1,"y":2,})",
                 {Errc::syntax, "/y", "Options::allow_trailing_commas"});
  refuses<Point>(plain, "{'x':1}", {Errc::syntax, "", "a single quote"});
  refuses<Numbers>(plain, "[NaN]", {Errc::syntax, "/0", "NaN, which JSON does not have"});
  refuses<Numbers>(plain, "[-Infinity]", {Errc::syntax, "/0", "Options::non_finite"});
  refuses<Numbers>(plain, R"(["1"])", {Errc::type, "/0", "Options::allow_quoted_scalars"});
  refuses<bool>(plain, R"("true")", {Errc::type, "", "Options::allow_quoted_scalars"});
  refuses<Numbers>(plain, "[1]\n[2]", {Errc::syntax, "", "a second document; read_lines"});
}

BOOST_AUTO_TEST_CASE(options_allow_comments_commas_and_quotes) {
  const Mapper lenient{
      Options{.allow_comments = true, .allow_trailing_commas = true, .allow_quoted_scalars = true}};
  reads<std::tuple<Point, bool, std::string>>(
      lenient, "/* a */[{\"x\":\"1\",// \"b\n\"y\"/**/:2,/*,*/},\"true\",\"//,]\",]// c",
      R"([{"x":1,"y":2},true,"//,]"])");
  refuses<std::vector<int>>(lenient, "[,]", {Errc::syntax, "/0"});
  refuses<std::vector<int>>(lenient, "[1,,]", {Errc::syntax, "/1"});
  refuses<std::vector<int>>(lenient, "[1/**/2]", {Errc::syntax, "/0"});
  refuses<int>(lenient, "1 /* open", {Errc::syntax, "", "never closed"});
  refuses<int>(lenient, R"(" 1")", {Errc::type});
  BOOST_TEST(lenient.try_read<int>("/*\né\n*/ true").error().line() == 3U);
}

BOOST_FIXTURE_TEST_CASE(write_file_replaces_the_file_or_leaves_it, InFolder) {
  plain.write_file(file, Point{1, 2});
  BOOST_TEST((plain.read_file<Point>(file) == Point{1, 2}));
  fails([&] { plain.write_file(file, std::vector{1.0, HUGE_VAL}); }, {Errc::range, "/1"});
  same(content(file), R"({"x":1,"y":2})");
  plain.write_file(file, 5);
  same(content(file), "5");
  BOOST_TEST(std::distance(fs::directory_iterator(folder), {}) == 1);
}

BOOST_FIXTURE_TEST_CASE(a_file_has_its_bytes_unchanged_and_its_name_in_utf8, InFolder) {
  const fs::path named = folder / u8"Zoë.cbor";
  const Mapper binary{rebox::cbor()};
  binary.write_file(named, std::vector{10, 26, 13});
  BOOST_TEST(fs::file_size(named) == 5U);
  same(plain.write(binary.read_file<std::vector<int>>(named)), "[10,26,13]");
  const std::string shown = binary.validate_file<int>(named).at(0).file();
  BOOST_TEST((shown.ends_with("Zoë.cbor") && shown.find("rebox-é東😀-") != shown.npos));
  fails([&] { plain.read_file<int>(folder / u8"東.json"); }, {Errc::io, "", "東.json"});
}

BOOST_FIXTURE_TEST_CASE(a_path_with_a_nul_names_no_file, InFolder) {
  plain.write_file(file, 1);
  const fs::path longer = fs::path(file) += std::string("\0.tmp", 5);
  fails([&] { plain.write_file(longer, 2); }, {Errc::io, "", "has a NUL"});
  fails([&] { plain.read_file<int>(longer); }, {Errc::io, "", "has a NUL"});
  same(content(file), "1");
}

#if !defined(_WIN32)
BOOST_FIXTURE_TEST_CASE(write_file_follows_a_link_and_keeps_the_mode, InFolder) {
  plain.write_file(file, 1);
  fs::permissions(file, fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("a.json", folder / "link");
  plain.write_file(folder / "link", 5);
  same(content(file), "5");
  BOOST_TEST((fs::status(file).permissions() == (fs::perms::owner_read | fs::perms::owner_write)));
  BOOST_TEST(std::distance(fs::directory_iterator(folder), {}) == 2);
}

BOOST_FIXTURE_TEST_CASE(write_file_keeps_the_owner_and_the_group, InFolder) {
  plain.write_file(file, 1);
  // Only root can give a file away; anyone else tests that the mode is kept.
  const uid_t owner = geteuid() == 0 ? 1234 : geteuid();
  const gid_t group = geteuid() == 0 ? 5678 : getegid();
  BOOST_REQUIRE(chown(file.c_str(), owner, group) == 0 && chmod(file.c_str(), 06640) == 0);
  plain.write_file(file, 2);
  struct stat now{};
  BOOST_REQUIRE(stat(file.c_str(), &now) == 0);
  BOOST_TEST((now.st_uid == owner && now.st_gid == group && (now.st_mode & 07777) == 06640));
  same(content(file), "2");
}

BOOST_FIXTURE_TEST_CASE(the_name_of_a_descriptor_is_written_in_place, InFolder) {
  const int log = open(file.c_str(), O_WRONLY | O_CREAT, 0600);
  BOOST_REQUIRE(write(log, "[", 1) == 1);
  // Like the standard output's name, this is a link to that of a descriptor.
  fs::create_symlink("/dev/fd/" + std::to_string(log), folder / "out");
  plain.write_file(folder / "out", 7);
  BOOST_REQUIRE(write(log, "]", 1) == 1);
  close(log);
  same(content(file), "[7]");
}
#endif

BOOST_AUTO_TEST_CASE(a_tied_stream_is_flushed_before_waiting_for_input) {
  struct Replies : std::stringbuf {
    std::string sent;
    int sync() override { return sent = str(), 0; }
  } replies;
  std::ostream out(&replies);
  Trickle in("1\n2\n", 2, 2);
  in.tie(&out);
  auto requests = plain.read_lines<int>(in);
  out << requests.next().value() * 10;
  BOOST_TEST(requests.next().value() == 2);
  same(replies.sent, "10");
}

BOOST_FIXTURE_TEST_CASE(disk_errors_are_io_errors, InFolder) {
  fails([&] { plain.read_file<int>(file); }, {Errc::io, "", "a.json"});
  fails([&] { plain.read_file<int>(folder); }, {Errc::io});
  fails([&] { plain.write_file(folder / "no/a.json", 1); }, {Errc::io, "", "no/a.json"});
  fails([&] { plain.write_file(folder, 1); }, {Errc::io});
  BOOST_TEST(fs::is_empty(folder));
}

BOOST_FIXTURE_TEST_CASE(stream_errors_are_io_errors, InFolder) {
  std::ifstream unopened(file);
  fails([&] { plain.read<int>(unopened); }, {Errc::io});
  Trickle broken("12", 1, 1);
  broken.breaks_at_end = true;
  fails([&] { plain.read<int>(broken); }, {Errc::io, "", "the line is down"});
  BOOST_TEST(broken.bad());

  struct Full : std::streambuf {
  } full;
  std::ostream out(&full);
  fails([&] { plain.write(1, out); }, {Errc::io});
  out.clear();
  out.exceptions(std::ios::badbit);
  fails([&] { plain.write(1, out); }, {Errc::io});
}

BOOST_AUTO_TEST_CASE(a_failed_write_leaves_the_string_and_the_stream_as_they_were) {
  std::vector<double> numbers(5000, 1.5);
  numbers.back() = NAN;
  std::string text = "kept";
  fails([&] { plain.write(numbers, text); }, {Errc::range, "/4999"});
  same(text, "kept");
  std::ostringstream out;
  fails([&] { plain.write(numbers, out); }, {Errc::range, "/4999"});
  same(out.str(), "");
}
