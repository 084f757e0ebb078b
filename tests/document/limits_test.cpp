#include "document/limits.hpp"

#include "document/reading.hpp"
#include "document/submission.hpp"
#include "document/zips.hpp"
#include "support/catch.hpp"

using namespace parsemark;
using namespace parsemark::testing;

namespace {

std::string times(std::size_t count, std::string_view text) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

}  // namespace

TEST_CASE("limits: size, lines and columns") {
  CHECK_THROWS_WITH(reading_of(std::string(limits::file_size.most + 1, 'a')),
                    Has("answer: the file is past the limit of 32 MB. Check"));
  CHECK_THROWS_WITH(reading_of(std::string(200'001, '\n')), Has("200000 lines"));
  CHECK_THROWS_WITH(reading_of(times(2, times(20'000, ",") + "a\n")), Has("16384 columns"));
  CHECK_THROWS_WITH(reading_of(times(100'001, "1,2\n")), Has("100000 rows"));
  CHECK_THROWS_WITH(reading_of("|a|\n|-|\n" + times(20'000, "|")), Has("16384 columns"));
}

TEST_CASE("limits: a cut that is too large does not spoil one that fits") {
  CHECK(first_grid(times(2, times(20'000, "0,") + "\ta\n")).rows.at(0).size() == 2);
}

TEST_CASE("limits: spans and repeats") {
  CHECK_THROWS_WITH(reading_of("<table><tr><td colspan=99999999999>a</table>"), Has("16384 columns"));
  CHECK_THROWS_WITH(reading_of("\\begin{tabular}{c}\\multicolumn{999999}{c}{a}\\end{tabular}"), Has("16384 columns"));
  CHECK(reading_of("<table><tr><td rowspan=999999999>a<td>b<tr><td>c</table>") == "a¦b\n^¦c");
  CHECK_THROWS_WITH(
      reading_of(ods_of("<table-row><table-cell number-columns-repeated='999999'><p>a</p></table-cell></table-row>")),
      Has("columns"));
  CHECK_THROWS_WITH(reading_of(ods_of("<table-row><table-cell><p><s c='999999999'/></p></table-cell></table-row>")),
                    Has("32 MB of text"));
}

TEST_CASE("limits: nesting") {
  const std::string deep = GENERATE("<html>" + times(5'000, "<div>"), "<html>" + times(5'000, "<p><b>a</p>"),
                                    "<html>" + times(5'000, "<span><div></span>"), times(5'000, "\\begin{itemize}"),
                                    "digraph " + times(5'000, "{"), docx_of(times(5'000, "<p>") + times(5'000, "</p>")),
                                    std::string("\\def\\a{\\a}\\a"));
  CHECK_THROWS_WITH(reading_of(deep), Has("200 levels of nesting"));
  CHECK_THAT(reading_of("$" + times(2'000, "\\mathbf{") + "a" + times(2'000, "}") + "$"), Has("\\mathbf{a}"));
}

TEST_CASE("limits: macros that multiply") {
  CHECK_THROWS_WITH(reading_of("\\def\\d#1{#1#1#1#1#1#1#1#1}" + times(12, "\\d{") + times(5'000, "a") + times(12, "}")),
                    Has("expanded macros"));
}

TEST_CASE("limits: a zip is refused by what its directory claims") {
  std::string bytes = zip_of({{"a", "small"}});
  bytes[bytes.find("PK\x01\x02") + 27] = '\x7F';
  CHECK(unpack({"h.zip", bytes}).at(0).refusal.value().cause == "the file is past the limit of 32 MB");
  const std::vector<std::pair<std::string, std::string>> many(1'001, {"a", ""});
  CHECK(unpack({"h.zip", zip_of(many)}).at(0).refusal.value().cause == "the file is past the limit of 1000 files");
}
