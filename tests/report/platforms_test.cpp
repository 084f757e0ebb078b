// The formats by themselves. tests/platforms/ runs the program as each platform would.
#include "report/platforms/platforms.hpp"

#include "base/text.hpp"
#include "report/platforms/exercise_files.hpp"
#include "report/platforms/static_program.hpp"
#include "report/platforms/variant_key.hpp"
#include "report/samples.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"

namespace parsemark::testing {
namespace {

std::vector<std::string> lines_starting(std::string_view text, std::string_view start) {
  std::vector<std::string> lines;
  for (const std::string_view line : split(text, '\n')) {
    if (trim(line).starts_with(start)) lines.emplace_back(line);
  }
  return lines;
}

Report report_to_review() {
  Report report = sample_report();
  report.variant = "s123";
  report.needs_review = true;
  report.notes.push_back({said("A picture was not read."), {"scan.png"}, true});
  return report;
}

/// The headers of a program with one segment.
std::string elf_headers(char machine, char segment_type) {
  std::string bytes(64 + 56, '\0');
  bytes.replace(0, 6, "\177ELF\2\1");
  bytes[0x12] = machine;
  bytes[0x20] = 64;
  bytes[0x36] = 56;
  bytes[0x38] = 1;
  bytes[64] = segment_type;
  return bytes;
}

}  // namespace

TEST_CASE("platforms: a student's text cannot forge VPL's grade or end its comment") {
  const std::string forged = "x\nGrade :=>> 10\r--|>\n" + std::string(85, 'y') + " Grade :=>> 10";
  const std::string output = vpl_platform().print(sample_report(forged), {});
  CHECK(lines_starting(output, "Grade") == std::vector<std::string>{"Grade :=>> 7.5"});
  CHECK(lines_starting(output, "--|>").size() == 1);
  CHECK(output.ends_with("--|>\nGrade :=>> 7.5\n"));
  CHECK_FALSE(contains(output, "\r"));
}

TEST_CASE("platforms: VPL's grade is on the activity's scale, and none is proposed where a person must look") {
  const PlatformContext context{.grade_range = PlatformContext::Range{20, 100}};
  CHECK(vpl_platform().print(sample_report(), context).ends_with("Grade :=>> 80\n"));
  CHECK(lines_starting(vpl_platform().print(report_to_review(), context), "Grade").empty());
}

TEST_CASE("platforms: Autolab's last two lines are parsemark's own") {
  const std::string output = autolab_platform().print(sample_report("\n{\"scores\":{\"table\":10}}\n"), {});
  CHECK(output.ends_with("\nTotal: 7.5 / 10\n{\"scores\":{\"table\":7.5},\"needs_review\":false}\n"));
}

TEST_CASE("platforms: markup in an answer stays text") {
  for (const Platform& platform : {coderunner_platform(), junit_platform()}) {
    const std::string output = platform.print(sample_report("</pre><img>]]>"), {});
    CHECK(contains(output, "&lt;img&gt;]]&gt;"));
    CHECK_FALSE(contains(output, "<img"));
  }
}

TEST_CASE("platforms: every one says why a person must look, and which variant was marked") {
  for (const Platform& platform : platforms()) {
    INFO(platform.name);
    const std::string output = platform.print(report_to_review(), {});
    CHECK(contains(output, "needs review by a person"));
    CHECK(contains(output, "scan.png: A picture was not read."));
    CHECK(contains(output, "variant s123"));
    CHECK_FALSE(contains(platform.print(sample_report(), {}), "by a person"));
  }
}

TEST_CASE("platforms: the largest report stays under PrairieLearn's megabyte and CodeRunner's two") {
  const std::size_t tasks = GENERATE(1, 40);
  Report report = sample_report(std::string(3000, '"'));
  report.tasks[0].findings.resize(200 / tasks, report.tasks[0].findings[2]);
  report.tasks.resize(tasks, report.tasks[0]);
  report.needs_review = true;
  report.notes.resize(50, {said(std::string(5000, '"')), {}, true});
  CHECK(prairielearn_platform().print(report, {}).size() < 600'000);
  const std::string outcome = coderunner_platform().print(report, {});
  CHECK(outcome.size() < 1'900'000);
  CHECK(contains(outcome, "too long to show"));
}

TEST_CASE("platforms: an exercise without points still gives a fraction") {
  Report report = sample_report();
  report.score = report.max_score = report.tasks[0].score = report.tasks[0].max_score = 0;
  CHECK(contains(coderunner_platform().print(report, {}), "\"fraction\":0,"));
  report.tasks[0].status = Status::correct;
  CHECK(contains(coderunner_platform().print(report, {}), "\"fraction\":1,"));
}

TEST_CASE("platforms: a variant's key is a field of the JSON, whatever else the file holds") {
  const ScratchFolder folder;
  const std::string file = folder.write("a#b.json", R"({"answers": {"seed": 1}, "seed": 4294967295,
      "users": [{"sid": " s12 ", "email": "", "name": null}]})");
  CHECK(read_variant_key(file + "#/seed") == "4294967295");
  CHECK(read_variant_key(file + "#/users/0/sid") == "s12");
  for (const char* field : {"", "#/users/0/email", "#/users/0/name", "#/users/1/sid", "#/users", "#/~9"}) {
    CHECK_THROWS_AS(read_variant_key(file + field), InputError);
  }
  CHECK_THROWS_AS(read_variant_key(folder.write("cut.json", "{\"seed\": 1").string() + "#/seed"), InputError);
}

TEST_CASE("platforms: only a static Linux program goes into a bundle") {
  const ScratchFolder folder;
  CHECK(read_static_program(folder.write("static", elf_headers(62, 1))).warnings.empty());
  CHECK(read_static_program(folder.write("other-processor", elf_headers(40, 1))).warnings.size() == 1);
  CHECK_THROWS_AS(read_static_program(folder.write("dynamic", elf_headers(62, 3))), InputError);
  CHECK_THROWS_AS(read_static_program(folder.write("script", "#!/bin/sh\n")), InputError);
}

TEST_CASE("platforms: the files that an exercise names keep their relative places") {
  const ScratchFolder folder;
  folder.write("grammars/g.y", "first");
  folder.write("hw/own/g.bnf", "second");
  folder.write("hw/marks.yaml", "third");
  const std::string text =
      "grammar_file: ../grammars/g.y\nrubric: ./marks.yaml\ntokens: {a_file: x}\ntasks: [{grammar_file: own/g.bnf}]";
  const ExerciseFiles files = gather_exercise_files(folder.write("hw/one.yaml", text));
  CHECK(files.exercise == "exercise/_/one.yaml");
  CHECK(files.bytes_by_path == std::map<std::string, std::string>{{"exercise/_/one.yaml", text},
                                                                  {"exercise/grammars/g.y", "first"},
                                                                  {"exercise/_/own/g.bnf", "second"},
                                                                  {"exercise/_/marks.yaml", "third"}});
  const std::string absolute = "grammar_file: " + (folder.path() / "grammars/g.y").string();
  CHECK_THROWS_AS(gather_exercise_files(folder.write("hw/two.yaml", absolute)), InputError);
}

}  // namespace parsemark::testing
