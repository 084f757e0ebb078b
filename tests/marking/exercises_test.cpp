// Holds every shipped exercise, and through them every kind of task, to what the manual promises.
#include <algorithm>
#include <filesystem>
#include <set>

#include "base/file.hpp"
#include "base/text.hpp"
#include "marking/disclosure.hpp"
#include "report/json.hpp"
#include "report/wording.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/marking.hpp"
#include "tasks/kinds.hpp"

namespace parsemark::testing {
namespace {

std::set<std::filesystem::path> shipped_exercises() {
  const std::filesystem::directory_iterator folders(project_path("exercises"));
  std::set<std::filesystem::path> found;
  std::ranges::copy_if(folders, std::inserter(found, found.end()),
                       [](const auto& entry) { return entry.is_directory(); });
  return found;
}

Report mark_sample(const Assignment& exercise, const std::filesystem::path& folder, std::string_view stem) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().stem() == stem) return mark_in_full(exercise, gather_files(entry.path().string()));
  }
  FAIL("no sample called " << stem);
  return {};
}

/// The sentences of a full report that tell what belongs where, and are not also given as hints.
std::vector<std::string> revealing_sentences(const Report& full) {
  std::vector<std::string> sentences;
  std::string hints;
  const auto add = [&](const Prose& told, const Prose& hint) {
    for (const Message& sentence : told) sentences.push_back(words(sentence));
    hints += words(hint);
  };
  for (const TaskResult& task : full.tasks) {
    for (const Finding& finding : task.findings) add(finding.reason, finding.hint);
    for (const Cause& cause : task.causes) add(cause.message, cause.hint);
  }
  std::erase_if(sentences, [&](const std::string& sentence) { return contains(hints, sentence); });
  return sentences;
}

}  // namespace

TEST_CASE("each shipped exercise has a right and a partly right sample, and round-trips") {
  std::set<std::string_view> kinds;
  for (const std::filesystem::path& folder : shipped_exercises()) {
    INFO(folder);
    const Assignment exercise = Assignment::load(folder.string());
    for (const AssignedTask& task : exercise.tasks()) kinds.insert(task.kind->name);
    const Report right = mark_sample(exercise, folder, "right");
    const Report wrong = mark_sample(exercise, folder, "wrong");
    INFO(shown(right) << shown(wrong));
    CHECK(right.score == right.max_score);
    CHECK(wrong.score > 0);
    CHECK(wrong.score < wrong.max_score);
    CHECK_FALSE(right.needs_review);
    CHECK_FALSE(wrong.needs_review);
    check_round_trips(exercise);
  }
  CHECK(kinds.size() == task_kinds().size());
}

TEST_CASE("each shipped wrong sample has the findings that its mistakes call for") {
  std::string found;
  for (const std::filesystem::path& folder : shipped_exercises()) {
    std::vector<std::string> findings;
    for (const TaskResult& task : mark_sample(Assignment::load(folder.string()), folder, "wrong").tasks) {
      for (const std::string& finding : summary(task)) findings.push_back(task.id + " " + finding);
    }
    found += folder.filename().string() + ": " + join(findings, "; ") + "\n";
  }
  CHECK(found == read_file(project_path("tests/marking/wrong_samples.txt").string(), 100'000));
}

TEST_CASE("below full disclosure no format gives an expected value away, for any kind") {
  const Disclosure level = GENERATE(Disclosure::score, Disclosure::location, Disclosure::hint);
  for (const std::filesystem::path& folder : shipped_exercises()) {
    INFO(folder);
    const Report full = mark_sample(Assignment::load(folder.string()), folder, "wrong");
    Report cut = full;
    withhold(cut, level);
    CHECK(cut.score == full.score);
    for (std::size_t t = 0; t < cut.tasks.size(); ++t) {
      for (std::size_t f = 0; f < cut.tasks[t].findings.size(); ++f) {
        const Finding& finding = cut.tasks[t].findings[f];
        const std::string expected = full.tasks[t].findings[f].expected.value_or("");
        CHECK_FALSE(finding.expected);
        if (expected.size() > 1 && !contains(finding.wrote, expected))
          CHECK_THAT(finding_message(finding), !Has(expected));
      }
      CHECK(std::ranges::none_of(cut.tasks[t].reading.figures, &Figure::reveals));
    }
    CHECK_THAT(json_report(cut, {.show_reading = true}), !Has("\"expected\""));
    for (const ReportFormat& format : report_formats()) {
      const std::string printed = format.print(cut, {.show_reading = true, .width = 10'000});
      for (const std::string& sentence : revealing_sentences(full)) CHECK_THAT(printed, !Has(sentence));
    }
  }
}

}  // namespace parsemark::testing
