#include <rebox/yaml.hpp>

#include "formats/model.hpp"
#include "support/trickle.hpp"

namespace {

const Mapper yaml{rebox::yaml()};

struct Versioned {
  std::string version;
};
BOOST_DESCRIBE_STRUCT(Versioned, (), (version))
struct Numbered {
  double version;
};
BOOST_DESCRIBE_STRUCT(Numbered, (), (version))

}  // namespace

BOOST_AUTO_TEST_CASE(the_target_decides_what_a_plain_scalar_is) {
  const std::string scalars = "v: [NO, 1.10, 0x1F, 007, +.5, True, .inf, 1e999, -0, 1_000]";
  using Texts = Holder<std::vector<Sku>>;
  const std::string letters =
      R"({"v":["NO","1.10","0x1F","007","+.5","True",".inf","1e999","-0","1_000"]})";
  same(outcome<Texts>(yaml, scalars), letters);
  same(outcome<Texts>(yaml.with(idle_filter()), scalars), letters);
  Texts patched;
  yaml.update(patched, scalars);
  same(plain.write(patched), letters);
  same(outcome<std::vector<double>>(yaml, "[1.10, 0x1F, 0o17, 007, +.5, 1., -.INF, 1e3]"),
       R"([1.1,31,15,7,0.5,1,"-Infinity",1000])");
  same(outcome(yaml, "[NO, on, ~, Null, TRUE, tRUE, 1.10, 1:30, 2024-02-29, ., +]"),
       R"(["NO","on",null,null,true,"tRUE",1.10,"1:30","2024-02-29",".","+"])");
  same(outcome<bool>(yaml, "NO"),
       R"(type line 1, column 1: expected true or false, found the string "NO")");
  BOOST_TEST(outcome<int>(yaml, "'1'").starts_with("type line 1, column 1: expected an integer"));
  same(outcome<Holder<Sku>>(yaml, "v: null"),
       "type /v (line 1, column 4): expected a string for Sku, found null");
  same(outcome<std::vector<Nick>>(yaml, "- null\n-\n- 'null'\n- 1.0"),
       R"([null,null,"null","1.0"])");
  same(outcome<std::map<std::string, int>>(yaml, "1.10: 1\nnull: 2"), R"({"1.10":1,"null":2})");
}

BOOST_AUTO_TEST_CASE(letters_serve_wherever_a_name_is_wanted) {
  const Mapper mapper =
      with_module([](Module& module) {
        module.type<Colour>().enumerator(Colour::red, "1.10");
        module.type<Versioned>().property(&Versioned::version).one_of({"3.0"});
        module.type<std::variant<Point, Id>>().subtype<Point>("1.0").subtype<Id>("true");
      }).with(rebox::yaml());
  same(outcome<Colour>(mapper, "1.10"), R"("red")");
  same(outcome<Versioned>(mapper, "version: 3.0"), R"({"version":"3.0"})");
  BOOST_TEST(outcome<Versioned>(mapper, "version: 3.00").starts_with("rejected /version"));
  BOOST_TEST((mapper.read<std::variant<Point, Id>>("{type: true, value: 1}").index() == 1));
  BOOST_TEST((mapper.read<std::variant<Point, Id>>("{type: 1.0, x: 1, y: 2}").index() == 0));
}

BOOST_AUTO_TEST_CASE(a_variant_takes_letters_only_if_no_alternative_takes_the_value) {
  same(outcome<std::vector<std::variant<std::string, int>>>(yaml, "[1, '1', 1.10, true]"),
       R"([1,"1","1.10","true"])");
  same(outcome<std::vector<std::variant<Versioned, Numbered>>>(yaml,
                                                               "[version: 1.10, version: true]"),
       R"([{"version":1.1},{"version":"true"}])");
}

BOOST_AUTO_TEST_CASE(a_block_may_be_the_whole_document_or_empty_at_its_end) {
  same(outcome(yaml, "a: |\n"), R"({"a":""})");
  same(yaml.read<std::string>(">\r\n a\r\n\r\n  b\r\n"), "a\n\n b\n");
  same(yaml.read<std::string>("|\n%a\nb\n"), "%a\nb\n");
}

BOOST_AUTO_TEST_CASE(quoted_scalars_are_folded_and_unescaped) {
  same(yaml.read<std::string>(repeated("'", 82)), repeated("'", 40));
  same(yaml.read<std::string>("'''a'''' \r\n  ''b\r\n\r\n  '"), "'a'' 'b\n");
  same(yaml.read<std::string>("\"a\\ \n  b \\\n  \\ \\\\\\\n  \""), "a  b  \\");
  same(yaml.read<std::string>(R"("\x41\u00e9\ud83d\ude00\U0001F600\e\N\_\/")"),
       "A\u00e9\U0001F600\U0001F600\x1B\u0085\u00a0/");
}

BOOST_AUTO_TEST_CASE(a_block_has_the_indentation_and_the_chomping_of_its_header) {
  same(outcome(yaml,
               "'a|b': &c|d |2 # >-\n    \ne:\n- >1+\n  f\n\n g\n h\n\n- - !!str\n    |1-\n    i"),
       R"({"a|b":"  \n","e":[" f\n\ng h\n\n",[" i"]]})");
  same(outcome<Holder<int>>(yaml, "v: |\n  1"),
       R"(type /v (line 1, column 4): expected an integer, found the string "1\n")");
}

BOOST_AUTO_TEST_CASE(a_block_that_the_parser_would_misread_is_refused) {
  same(
      outcome(yaml, "a:\n  b: |\n  c: 1\n"),
      R"(syntax /a/b (line 2, column 6): this block has no indented lines; write "" for an empty string)");
  BOOST_TEST(outcome(yaml, "a:\n  &x |\n  # h\nb: 1\n")
                 .starts_with("syntax /a (line 2, column 6): put the header"));
}

BOOST_AUTO_TEST_CASE(a_closing_bracket_needs_no_indentation) {
  same(outcome(yaml, "a: [\n  {\n    b: 1,\n  },\n]\nc: {\n}"), R"({"a":[{"b":1}],"c":{}})");
}

BOOST_AUTO_TEST_CASE(letters_follow_a_value_that_a_filter_moves_or_are_refused) {
  const Mapper mapper = yaml.with(Module{}.filter({.on_read = [](const rebox::Field&, value& list) {
    list.as_array().erase(list.as_array().begin());
    return true;
  }}));
  using Texts = Holder<std::vector<std::string>>;
  same(outcome<Texts>(mapper, "v: [80, 0x50a, 1.10]"), R"({"v":["0x50a","1.10"]})");
  BOOST_TEST(outcome<Texts>(mapper, "v: [007, 7, x]").starts_with("type /v/0"));
  using Nested = Holder<std::vector<std::vector<std::string>>>;
  BOOST_TEST(outcome<Nested>(mapper, "v: [[3.1], [3.10]]").starts_with("type /v/0/0"));
  same(outcome<Texts>(yaml.with(idle_filter()), "v: [007, 7]"), R"({"v":["007","7"]})");
}

BOOST_AUTO_TEST_CASE(a_tab_after_a_key_inside_an_explicit_one_does_no_harm) {
  BOOST_TEST(outcome(yaml, "? a:\t?b").starts_with("syntax "));
  same(outcome(yaml, "# ?\na:\t|\n  b:\t|\nc: 'd: \t- e'"), R"({"a":"b:\t|\n","c":"d: \t- e"})");
}

BOOST_AUTO_TEST_CASE(a_variant_takes_text_for_bytes_only_with_their_tag) {
  using Either = std::variant<std::vector<std::byte>, std::string>;
  BOOST_TEST(yaml.read<Either>("abcd").index() == 1);
  BOOST_TEST(yaml.read<Either>("!!binary abcd").index() == 0);
  using Maps = std::variant<std::map<std::vector<std::byte>, int>, std::map<std::string, int>>;
  BOOST_TEST(yaml.read<Maps>("AQID: 1").index() == 0);
}

BOOST_AUTO_TEST_CASE(no_tag_creates_a_type) {
  same(outcome(yaml,
               "[!!str 1, !!int '2', !!float 3, !!null '', ! 4, !!python/object:os.system {a: 5}, "
               "!!binary AQ\n  ID]"),
       R"(["1",2,3,null,"4",{"a":5},"AQID"])");
  same(outcome(yaml, "a: !!int 1.5"),
       "syntax /a (line 1, column 10): this scalar is not what its tag says");
  BOOST_TEST(outcome(yaml, "a: !pass123").ends_with("text that starts with ! stands in quotes"));
}

BOOST_AUTO_TEST_CASE(anchors_and_merges_are_expanded) {
  same(outcome(yaml,
               "a: &a {x: 1, y: &n 2}\nb: &b {<<: *a, x: 3, z: *n}\nc: {<<: [*b, {w: 4, z: 5}], "
               "'<<': 6}"),
       R"({"a":{"x":1,"y":2},"b":{"x":3,"z":2,"y":2},"c":{"<<":6,"x":3,"z":2,"y":2,"w":4}})");
  same(outcome(yaml, "a: *b"),
       "syntax /a (line 1, column 4): the alias *b has no anchor before it");
  same(outcome(yaml, "&a [*a]"),
       "limit /0 (line 1, column 5): the alias *a stands inside its own anchor, and so has no end");
  same(outcome(yaml, "<<: 1"),
       "type line 1, column 5: << takes a mapping, or a sequence of mappings");
  BOOST_TEST(outcome(yaml, "<<: {}\n<<: {}").starts_with("duplicate line 2, column 1"));
  BOOST_TEST(outcome<Point>(yaml, "<<: {x: 1, x: 2}").starts_with("duplicate /x"));
}

BOOST_AUTO_TEST_CASE(hostile_yaml_is_refused_at_once) {
  const auto bomb = [](std::string_view opening, std::string_view closing) {
    std::string text = "a0: &a0 {k: lol}\n";
    for (int i = 1; i < 40; ++i) {
      const std::string name = 'a' + std::to_string(i);
      text += name + ": &" + name + ' ' + std::string(opening) +
              repeated("*a" + std::to_string(i - 1) + ", ", 9) + std::string(closing);
    }
    return text;
  };
  const Mapper small{rebox::yaml({.max_alias_expansion = 100000})};
  for (const std::string& text : {bomb("[", "]\n"), bomb("{<<: [", "]}\n")})
    BOOST_TEST(outcome(small, text)
                   .ends_with("exceeds the limit of 100000 (YamlOptions::max_alias_expansion)"));
  BOOST_TEST(outcome(yaml, bomb("[", "]\n")).starts_with("limit "));
  same(outcome(Mapper{rebox::yaml({.max_alias_expansion = 0})}, "<<: {a: [1]}"), R"({"a":[1]})");
  for (const char* const level : {"- ", "[", "{a: ", "{<<: "}) {
    const std::string error = outcome(yaml, repeated(level, 70000));
    BOOST_TEST(error.starts_with("limit "), error);
  }
  BOOST_TEST(outcome(yaml, repeated("%TAG !a! b\n", 2000)).starts_with("limit "));
  BOOST_TEST(yaml.read<std::string>("a" + repeated("[", 70000)).size() == 70001);
  same(outcome(yaml, std::string("a: b\0c: d", 9)).substr(0, 49),
       "syntax line 1, column 5: the control character 0 ");
  BOOST_TEST(outcome(yaml, "a:\n  b: caf\xE9\n")
                 .starts_with("syntax /a/b (line 2, column 9): the input has the byte \\xE9"));
  BOOST_TEST(outcome(yaml, "a: 1 # \xE9\nb: 2").starts_with("syntax "));
  const std::string flow = R"({"a": [1, 'b', {c: "d\u00e9"}], e: f})";
  for (std::size_t size = 1; size < flow.size(); ++size)
    BOOST_TEST(outcome(yaml, flow.substr(0, size)).starts_with("syntax "), size);
}

BOOST_AUTO_TEST_CASE(yaml_is_written_in_blocks) {
  same(yaml.write(Server{"a.example", 80, "one\n two\n", {{1, 2}}}),
       "host: a.example\nport: 80\nnote: |\n  one\n   two\nzones:\n  - x: 1\n    \"y\": 2\n");
  same(yaml.write(RawJson{R"([[1,[]],{},null,{"a":{"b":true}}])"}),
       "- - 1\n  - []\n- {}\n- null\n- a:\n    b: true\n");
  same(yaml.write(std::pair{std::map<int, int>{{1, 2}}, std::map<std::string, int>{{"1", 2}}}),
       "- 1: 2\n- \"1\": 2\n");
  same(yaml.write(std::vector{std::byte{1}}), "!!binary AQ==\n");
  const std::map<std::string, int> wide{{std::string(1001, 'k'), 1}};
  same(yaml.write(wide), "? " + wide.begin()->first + "\n: 1\n");
}

BOOST_AUTO_TEST_CASE(output_means_the_same_in_yaml_1_1) {
  for (const char* const text : {"NO", "y", "Off", "null", "~", "", "1:30", "1_000", "2024-02-29",
                                 "=", "<<", "- a", "a: b", "a #b", "a:", " a", "*a", ".5"})
    same(yaml.write(std::string(text)), '"' + std::string(text) + "\"\n");
  same(yaml.write(std::string("\x7F\u0085\u2028\uFEFF\t\"\u00e9")),
       "\"\\u007F\\u0085\\u2028\\uFEFF\\t\\\"\u00e9\"\n");
  same(yaml.write(std::vector{1.0, 1e23, 1e-7, -HUGE_VAL, std::nan("")}),
       "- 1.0\n- 1.0e+23\n- 1.0e-7\n- -.inf\n- .nan\n");
}

BOOST_AUTO_TEST_CASE(a_yaml_file_reads_however_it_is_saved_and_its_errors_have_its_name) {
  for (const std::string& form :
       saved_forms(U"# \u6771\nhost: \u00e9\nnote: |-\n  a\n  b\nzones: []\n"))
    same(outcome<Server>(yaml, form),
         "{\"host\":\"\u00e9\",\"port\":80,\"note\":\"a\\nb\",\"zones\":[]}");
  for (const std::string& form : saved_forms(U"host: \u00e9\nzones: [{x: 1, y: 2}]\nprot: 1\n")) {
    const SavedFile file(form);
    const std::string expected =
        file.path.string() +
        R"(: /prot (line 3, column 1): unknown key "prot" for Server; did you mean "port"?)";
    BOOST_TEST(
        std::string(yaml.validate_file<Server>(file.path).at(0).what()).starts_with(expected));
    BOOST_CHECK_EXCEPTION(yaml.read_file<Server>(file.path), rebox::Error,
                          [&](const auto& error) { return error.file() == file.path; });
  }
  BOOST_TEST(outcome(yaml, "a:\n  b: 1\n\tc: 2\n").find("(line 3, column ") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(one_yaml_file_is_laid_over_another) {
  auto server = yaml.read<Server>("host: a\nnote: n\nzones: []");
  yaml.update_file(server, SavedFile("port: 81\nnote:\n").path);
  for (const char* const blank : {"", "# nothing\n", "---\n# port: 1\n"}) {
    yaml.update(server, blank);
    same(outcome<std::map<std::string, int>>(yaml, blank) +
             outcome<std::optional<Point>>(yaml, blank),
         "{}null");
  }
  same(plain.write(server), R"({"host":"a","port":81,"note":null,"zones":[]})");
  try {
    yaml.update(server, "port: 1\nzonse:\n  - a\n");
    BOOST_ERROR("an unknown key was taken");
  } catch (const rebox::Error& error) {
    BOOST_TEST(std::string(error.what()).starts_with("/zonse (line 2, column 1): unknown key"));
  }
}

BOOST_AUTO_TEST_CASE(a_blank_patch_changes_nothing_of_any_type) {
  const auto patched = [](auto target) {
    yaml.update(target, "# nothing\n");
    return plain.write(target);
  };
  same(patched(value{1, 2}) + patched(std::optional<Point>()) + patched(7), "[1,2]null7");
  int number = 7;
  fails([&] { yaml.update(number, "# caf\xE9\n"); }, {Errc::syntax, "", "the byte"});
}

BOOST_AUTO_TEST_CASE(an_item_with_no_value_is_at_its_dash) {
  using Lists = Holder<std::vector<std::vector<int>>>;
  std::string places;
  for (const rebox::Error& error : yaml.validate<Lists>(
           "v:\n  -\n  -\n  - []\n  # - c\n\n  -\n  - -\n    - 1\n    -\n  - # d\n"))
    places += std::to_string(error.line()) + ':' + std::to_string(error.column()) + ' ';
  same(places, "2:3 3:3 7:3 8:5 10:5 11:3 ");
}

BOOST_AUTO_TEST_CASE(a_common_slip_is_named) {
  for (const auto& [text, advice] : std::initializer_list<std::pair<const char*, const char*>>{
           {"db:\n  host: a\n  port:1\n", "; a colon needs a space after it"},
           {"a: 1\nb:\u00a02\nc: 3\n", "; a no-break space (U+00A0) is no space in YAML"},
           {"a:\n- # 80\n\n- x\n", "; write null after a dash that has no value, or remove it"},
           {"a: {{ name }}\n", "; text that starts with {{ stands in quotes"}})
    BOOST_TEST(outcome(yaml, text).ends_with(advice), outcome(yaml, text));
  for (const char* const text :
       {"a: 1\nhttp://b\n", "a:\n  -\n    b: c: d", "a: \"1\u00a0m\\q\"", "t: 'x' 12:30"}) {
    const std::string error = outcome(yaml, text);
    BOOST_TEST((error.starts_with("syntax ") && error.find(';') == error.npos), error);
  }
}

BOOST_AUTO_TEST_CASE(yaml_documents_are_records) {
  std::ostringstream out;
  yaml.write_lines(std::vector{Holder<int>{1}, Holder<int>{2}}, out);
  same(out.str(), "---\nv: 1\n---\nv: 2\n");
  same(outcome(yaml, out.str()),
       "syntax line 4, column 1: expected one document, found a second; read_lines reads each as a "
       "record");
  for (const std::string& form :
       saved_forms(U"# a\nv: 1\n...\n# b\n%YAML 1.2\n--- {v: x}\n---\n---\nv: 3\n---\n")) {
    Trickle in(form, 1, 1);
    same(transcript(plain, yaml.read_lines<Holder<int>>(in)),
         "{\"v\":1}\n/v (record 2, line 6, column 9): expected an integer, found the string "
         "\"x\"\n{\"v\":3}\n");
  }
  std::stringstream array;
  yaml.write_array(std::vector{RawJson{"1"}, RawJson{"true"}, RawJson{"3"}}, array);
  same(array.str(), "- 1\n- true\n- 3\n");
  same(transcript(plain, yaml.read_array<int>(array)),
       "1\n/1 (record 2, line 2, column 3): expected an integer, found true\n3\n");
}
