// Each folder of documents/ has an exercise, a whole homework, and in reading.txt a line for each task: its id, how it
// is marked (right, wrong, missing or unreadable), the first and last line of its answer, and "review" if it is
// flagged.
#include <filesystem>

#include "base/file.hpp"
#include "base/text.hpp"
#include "report/json.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/marking.hpp"

namespace parsemark::testing {
namespace {

std::string reading_line(const TaskResult& task) {
  constexpr std::array statuses{"right", "wrong", "missing", "unreadable"};
  std::string line = fill("{}: {}", task.id, statuses[static_cast<std::size_t>(task.status)]);
  if (!task.spans.empty()) line += fill(" {}-{}", task.spans.front().first.line, task.spans.back().last_line);
  return line + (task.needs_review() ? " review\n" : "\n");
}

Report mark_folder(const std::filesystem::path& folder) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().stem() == "homework")
      return mark(Assignment::load(folder.string()), gather_files(entry.path().string()), true);
  }
  FAIL("no homework");
  return {};
}

}  // namespace

TEST_CASE("whole documents are read as the file beside each says") {
  for (const auto& entry : std::filesystem::directory_iterator(project_path("tests/reading/documents"))) {
    const Report report = mark_folder(entry.path());
    INFO(entry.path() << "\n" << shown(report));
    CHECK(join(report.tasks, "", reading_line) == read_file((entry.path() / "reading.txt").string(), 10'000));
  }
}

TEST_CASE("the report gives every line its fate") {
  const Report report = mark_folder(project_path("tests/reading/documents/parts-and-pictures"));
  const std::string fates = join(report.pieces, ", ", [](const Piece& piece) {
    return fill("{} {}{}", piece.span.first.line, piece.fate,
                join(piece.tasks, "", [](const std::string& id) { return " " + id; }));
  });
  CHECK(fates ==
        "1 heading, 3 unclaimed, 5 heading, 7 quotation, 10 heading, 12 answer 1(a), 17 heading, 19 answer 1(b), "
        "24 heading, 28 picture, 30 heading, 32 unclaimed");
  CHECK_THAT(shown(report), Has("answer to 1(b) (") && Has("homework.md:19-22)"));
  CHECK_THAT(json_report(report, {.show_reading = true}), Has("\"document\"") && Has("\"last_line\": 22"));
}

}  // namespace parsemark::testing
