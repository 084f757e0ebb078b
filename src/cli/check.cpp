#include <algorithm>
#include <cstdlib>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "marking/marker.hpp"
#include "report/formats.hpp"
#include "report/platforms/platforms.hpp"
#include "report/platforms/variant_key.hpp"

namespace parsemark {
namespace {

Assignment assignment_to_check(const Arguments& arguments) {
  AssignmentOptions options = assignment_options(arguments);
  if (arguments.has("--variant-from")) {
    if (arguments.has("--variant")) throw InputError({}, "both --variant and --variant-from are given", "Keep one.");
    options.variant = read_variant_key(arguments.get("--variant-from"));
  }
  return Assignment::load(arguments.get("EXERCISE"), options);
}

/// To a platform, an answer that is not there is one more that cannot be read; to a person it is a wrong call.
std::vector<AnswerFile> answer_files(const Arguments& arguments, bool may_be_absent) {
  std::vector<AnswerFile> files;
  for (const std::string& path : arguments.all("ANSWER")) {
    try {
      std::ranges::move(gather_files(path), std::back_inserter(files));
    } catch (const InputError& error) {
      if (!may_be_absent) throw;
      files.push_back({path, "", Diagnostic{{path}, error.faults().front().cause, "Hand in a file of this name."}});
    }
  }
  return files;
}

int status_for(const Report& report, std::optional<double> threshold) {
  if (report.unreadable) return exit_status::unreadable;
  const bool below = threshold && report.score * 100 + 1e-6 < *threshold * report.max_score;
  return below ? exit_status::below_threshold : exit_status::done;
}

std::optional<PlatformContext::Range> vpl_grade_range() {
  const auto number = [](const char* name) {
    const char* value = std::getenv(name);
    return parse_decimal(value != nullptr ? value : "");
  };
  const auto most = number("VPL_GRADEMAX");
  if (!most) return std::nullopt;
  return PlatformContext::Range{number("VPL_GRADEMIN").value_or(0), *most};
}

/// Whatever goes wrong is told in the platform's own format, since nobody is watching a terminal.
int check_for(const Platform& platform, std::optional<double> threshold, const Arguments& arguments,
              const Console& console) {
  const auto log = [&](const std::string& line) {
    if (platform.has_log) console.err("parsemark: " + printable(line) + "\n");
  };
  std::string result;
  int status = exit_status::refused;
  std::vector<Diagnostic> faults;
  try {
    const Assignment assignment = assignment_to_check(arguments);
    const PlatformContext context{assignment.grammar_warnings(), vpl_grade_range(), arguments.has("--show-reading")};
    if (platform.has_log) print_warnings(context.warnings, console);
    const Report report = mark(assignment, answer_files(arguments, true));
    for (const std::string& reason : review_reasons(report)) log("needs review: " + reason);
    result = platform.print(report, context);
    status = status_for(report, threshold);
  } catch (const InputError& error) {
    faults = error.faults();
  } catch (const std::exception& error) {
    faults.push_back({{}, fill("stopped by an unexpected error: {}", error.what()), "Please report this."});
  }
  for (const Diagnostic& fault : faults) log(describe(fault));
  print_result(faults.empty() ? result : platform.print_failure(faults), arguments, console);
  return platform.takes_exit_status ? status : exit_status::done;
}

int run_check(const Arguments& arguments, const Console& console) {
  const auto threshold = arguments.number("--fail-under", 0, 100);
  const std::string format = arguments.get("--format", "text");
  if (const Platform* platform = find_platform(format)) return check_for(*platform, threshold, arguments, console);

  const Assignment assignment = assignment_to_check(arguments);
  print_warnings(assignment.grammar_warnings(), console);
  const Report report = mark(assignment, answer_files(arguments, false), arguments.has("--show-reading"));
  const PrintOptions options{.colour = console.colour && !arguments.has("--output"),
                             .show_reading = arguments.has("--show-reading"),
                             .width = console.width};
  print_result(report_format(format).print(report, options), arguments, console);
  return status_for(report, threshold);
}

Option check_format_option() {
  Option option = format_option(report_formats());
  for (const Platform& platform : platforms()) option.choices.push_back(platform.name);
  return option;
}

}  // namespace

Command check_command() {
  return {.name = "check",
          .summary = "Mark one student's answer",
          .options = {exercise_option(),
                      {"ANSWER", "Files, folders or zips, or - for standard input", Option::Takes::many},
                      task_option(),
                      variant_option(),
                      {.name = "--variant-from",
                       .help = "Take the variant's key from a field of a platform's JSON file",
                       .value_name = "FILE#/FIELD"},
                      rubric_option(),
                      disclose_option(),
                      check_format_option(),
                      output_option(),
                      {"--show-reading", "Also print each answer as it was understood, and what became of each line",
                       Option::Takes::nothing},
                      {.name = "--fail-under",
                       .help = "Exit with 1 if the mark is under this percentage",
                       .value_name = "PERCENT"}},
          .examples =
              "  parsemark check exercise.yaml table.csv\n"
              "  parsemark check exercise.yaml homework.zip --rubric strict --format json\n"
              "  parsemark check exercise.yaml table.csv --format html --output report.html",
          .run = run_check};
}

}  // namespace parsemark
