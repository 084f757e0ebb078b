// Files as programs save them outside Unicode, and CSV as they save it outside English.
#include "document/reading.hpp"
#include "document/zips.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;
using namespace std::string_literals;

namespace {

std::string names_in(const std::string& bytes) {
  const ZipReader zip("a.zip", bytes);
  return join(zip.entries(), " ", [](const ZipEntry& entry) { return entry.name; });
}

}  // namespace

TEST_CASE("legacy files: the encoding that HTML or LaTeX declares") {
  CHECK(reading_of("<html><meta charset=\"windows-1253\"><p>A -&gt; \xE5") == "A -> ε");
  CHECK(reading_of("\\usepackage[koi8-r]{inputenc}\\begin{document}\xC4\xC1") == "да");
}

TEST_CASE("legacy files: an encoding that cannot be told is reported") {
  const std::vector<Diagnostic> unread = unread_in(read_document("a.txt", "S -> a\nS -> \xE5"));
  REQUIRE(unread.size() == 1);
  CHECK_THAT(describe(unread[0]), Has("a.txt:2: the file's encoding") && Has("Save it as UTF-8"));
}

TEST_CASE("legacy files: the names in a zip") {
  CHECK(names_in(zip_of({{"\216R\223c/\225\134.csv", ""}, {"\215\262\223\241.md", ""}})) == "山田/表.csv 佐藤.md");
  CHECK(names_in(zip_of({{"\261\350\271\316\274\366.csv", ""}, {"\271\332\301\366\277\265.csv", ""}})) ==
        "김민수.csv 박지영.csv");
  CHECK(names_in(zip_of({{"\263\257\244j\244\345.csv", ""}})) == "陳大文.csv");
  CHECK(names_in(zip_of({{"\325\305\316\260.csv", ""}})) == "张伟.csv");
  CHECK(names_in(zip_of({{"\210\242\240\255\256\242.csv", ""}})) == "Иванов.csv");
  CHECK(names_in(zip_of({{"\317\345\362\360\356\342\340.csv", ""}})) == "Петрова.csv");
  CHECK(names_in(zip_of({{"M\201ller.csv", ""}, {"Jos\202.csv", ""}})) == "Müller.csv José.csv");
}

TEST_CASE("legacy files: a zip's Unicode Path field, unless the name has changed since") {
  const auto with_field = [](const std::string& name) {
    // 0xE8B7BE43 is the CRC-32 of "a".
    const std::string field = "up\x07\0\x01\x43\xBE\xB7\xE8"s + "я";
    std::string bytes = zip_of({{name + std::string(field.size(), '-'), ""}});
    const std::size_t entry = bytes.find("PK\x01\x02");
    bytes.replace(entry + 47, field.size(), field);
    bytes[entry + 28] = 1;
    bytes[entry + 30] = static_cast<char>(field.size());
    return bytes;
  };
  CHECK(names_in(with_field("a")) == "я");
  CHECK(names_in(with_field("b")) == "b");
}

TEST_CASE("legacy files: semicolons between cells that hold commas and line breaks") {
  const Document document =
      read_document("a", "q;items\n0;\"S -> .A, $\nA -> .a, $\nA -> .b, $\"\n1;\"S -> A., $\nA -> A.a, $\"");
  const std::vector<Grid>& grids = grids_of(document.blocks.at(0));
  CHECK(drawn(grids.at(0)) == "q¦items\n0¦S -> .A, $⏎A -> .a, $⏎A -> .b, $\n1¦S -> A., $⏎A -> A.a, $");
}
