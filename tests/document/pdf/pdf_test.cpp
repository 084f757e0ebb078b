// Real files, through the programs that open them. fixtures/sources/save made them.
#include <cstdlib>

#include "base/file.hpp"
#include "document/reading.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

/// Without spaces, since programs space math differently, and with one kind of dot.
std::string reading_of_fixture(const std::string& name) {
  const std::string bytes = read_file(project_path("tests/document/pdf/fixtures/" + name + ".pdf").string(), 1 << 20);
  std::string text = replace_all(replace_all(reading_of(bytes), " ", ""), "⋅", "·");
  return replace_all(text, "\n\n", "\n");
}

constexpr std::string_view sets_and_table =
    "§1Lists\n§1.1Sets\nFIRST(L')={+,ε}\nFOLLOW(L')={$}\n§1.2Table\n==\n"
    "¦n¦+¦$\nL¦L→nL'¦¦\nL'¦¦L'→+nL'¦L'→ε\n==\n§2Brackets\n§2.1Items\n";
constexpr std::string_view items_in_columns = "I0:\nS'→·S\nS→·(S)\nS→·a\nI1:\nS'→S·\nI2:\nS→a·\nI0--S-->I1\n";
constexpr std::string_view slr_table =
    "§2.2Table\n==\nState¦Action¦^¦^¦^¦Goto\n^¦a¦(¦)¦$¦S\n"
    "0¦s2¦s3¦¦¦1\n1¦¦¦¦acc¦\n2¦¦¦r2¦r2¦\n3¦s2¦s3¦¦¦4\n4¦¦¦s5¦¦\n5¦¦¦r1¦r1¦";

constexpr std::string_view textless_pdf =
    "%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
    "3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>>endobj\ntrailer<</Root 1 0 R>>\n%%EOF\n";

/// While it lives, only the programs named can be found.
class OnlyPrograms {
 public:
  explicit OnlyPrograms(const std::vector<std::string>& names) : path_(std::getenv("PATH")) {
    for (const std::string& name : names) {
      for (const std::string_view folder : split(path_, ':')) {
        const std::filesystem::path program = std::filesystem::path(folder) / name;
        if (exists(program) && !exists(folder_.path() / name)) create_symlink(program, folder_.path() / name);
      }
    }
    setenv("PATH", folder_.path().c_str(), 1);
  }
  OnlyPrograms(const OnlyPrograms&) = delete;
  OnlyPrograms& operator=(const OnlyPrograms&) = delete;
  ~OnlyPrograms() { setenv("PATH", path_.c_str(), 1); }

 private:
  std::string path_;
  ScratchFolder folder_;
};

}  // namespace

TEST_CASE("pdf: TeX's PDFs read as their source") {
  const std::string name = GENERATE("pdflatex-old", "pdflatex-new", "xelatex");
  CAPTURE(name);
  CHECK(reading_of_fixture(name) ==
        std::string(sets_and_table).append(items_in_columns).append(slr_table) +
            "\n==\n§2.3Tree\n==\nn1[(]n0[S]n2[S]n4[a]n3[)]n0-->n1n0-->n2n2-->n4n0-->n3"
            "\n==\n§2.4Automaton\n==\nn0[I0⏎S'→·S]n1[I3⏎S→(·S)]n2[I2⏎S→a·]n0-(->n1n1-a->n2n1-(->n1");
}

TEST_CASE("pdf: Typst's PDF reads as its source") {
  CHECK(reading_of_fixture("typst") == std::string(sets_and_table).append(items_in_columns).append(slr_table));
}

TEST_CASE("pdf: a word processor's and a browser's PDF read as their source") {
  const std::string name = GENERATE("libreoffice", "chromium");
  CAPTURE(name);
  CHECK(reading_of_fixture(name) ==
        std::string(sets_and_table).append("I0:S'→·S,S→·(S),S→·a\nI1:S'→S·\n").append(slr_table) +
            "\n==\n§2.3Tree\nSeethephoto.\n==\n▣");
}

TEST_CASE("pdf: with pdftotext alone, text and aligned tables are still read") {
  const OnlyPrograms only({"pdftotext"});
  const std::string name = GENERATE("pdflatex-old", "libreoffice", "chromium");
  CAPTURE(name);
  CHECK_THAT(reading_of_fixture(name),
             Has("FOLLOW(L')={$}") && Has("L'¦¦L'→+nL'¦L'→ε") && Has("0¦s2¦s3¦¦¦1\n1¦¦¦¦acc¦"));
}

TEST_CASE("pdf: with pdftotext alone, an image is where there is room for one") {
  const OnlyPrograms only({"pdftotext"});
  CHECK_THAT(reading_of_fixture("libreoffice"), Has("Seethephoto.\n==\n▣"));
}

TEST_CASE("pdf: what cannot be read goes to a person") {
  CHECK_THROWS_WITH(reading_of(textless_pdf), Has("probably a scan. A person must mark it"));
  CHECK_THROWS_WITH(reading_of("%PDF-1.4 and no more"), Has("damaged"));
  const OnlyPrograms none({});
  CHECK_THROWS_WITH(reading_of(textless_pdf), Has("mutool is not installed. A person must mark it"));
}
