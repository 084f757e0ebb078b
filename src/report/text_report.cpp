#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "report/text.hpp"
#include "report/text_layout.hpp"
#include "report/wording.hpp"

namespace parsemark {
namespace {

namespace ink {
constexpr std::string_view plain = "\x1b[0m";
constexpr std::string_view bold = "\x1b[1m";
constexpr std::string_view red = "\x1b[1;31m";
constexpr std::string_view green = "\x1b[1;32m";
constexpr std::string_view yellow = "\x1b[1;33m";
}  // namespace ink

std::string inked(const PrintOptions& options, std::string_view colour, std::string_view text) {
  return options.colour ? std::string(colour) + printable(text) + std::string(ink::plain) : printable(text);
}

/// A long answer is cut down to the rows with findings and their filled columns. `kept` gets the rows' positions.
Sheet abridged(const TaskResult& task, std::vector<std::size_t>& kept_rows, std::vector<std::size_t>& kept_columns) {
  std::vector<bool> keep_row(task.reading.rows.size());
  std::vector<bool> keep_column(std::max<std::size_t>(task.reading.header.size(), 1), task.reading.header.size() < 20);
  keep_column[0] = true;
  for (const Finding& finding : task.findings) {
    if (!finding.spot) continue;
    keep_row[finding.spot->row] = true;
    keep_column[finding.spot->column.value_or(0)] = true;
  }
  Sheet part;
  for (std::size_t c = 0; c < keep_column.size(); ++c) {
    if (keep_column[c]) kept_columns.push_back(c);
    if (keep_column[c] && task.reading.is_table()) part.header.push_back(task.reading.header[c]);
  }
  for (std::size_t r = 0; r < keep_row.size(); ++r) {
    if (!keep_row[r]) continue;
    kept_rows.push_back(r);
    part.rows.emplace_back();
    const std::vector<std::string>& row = task.reading.rows[r];
    for (const std::size_t c : kept_columns) part.rows.back().push_back(c < row.size() ? row[c] : "");
  }
  return part;
}

std::string marked_answer(const TaskResult& task, const PrintOptions& options) {
  constexpr std::size_t most_rows_shown = 120;
  std::map<std::pair<std::size_t, std::size_t>, bool> is_wrong;
  for (const Finding& finding : task.findings) {
    if (!finding.spot) continue;
    is_wrong[{finding.spot->row, finding.spot->column.value_or(0)}] |= finding.verdict != Verdict::follow_through;
  }
  if (task.reading.rows.empty() || (is_wrong.empty() && !options.show_reading)) return "";

  std::vector<std::size_t> rows;
  std::vector<std::size_t> columns;
  const bool whole = options.show_reading || task.reading.rows.size() <= most_rows_shown;
  const auto paint = [&](std::size_t row, std::size_t column, std::string text) {
    const auto mark = is_wrong.find(whole ? std::pair(row, column) : std::pair(rows[row], columns[column]));
    if (mark == is_wrong.end()) return DrawnCell{std::move(text)};
    const std::size_t indent = std::min(text.find_first_not_of(' '), text.size());
    text = text.substr(0, indent) + (mark->second ? "»" : "~") + (text.empty() ? " " : text.substr(indent)) +
           (mark->second ? "«" : "~");
    if (!options.colour) return DrawnCell{std::move(text)};
    return DrawnCell{std::move(text), mark->second ? ink::red : ink::yellow, ink::plain};
  };
  const std::string drawing = draw_sheet(whole ? task.reading : abridged(task, rows, columns), "    ", paint);

  std::string caption = whole ? "  Your answer, as it was read" : "  The marked part of your answer";
  if (std::ranges::any_of(is_wrong, [](const auto& entry) { return entry.second; })) caption += "; »this« is wrong";
  if (std::ranges::any_of(is_wrong, [](const auto& entry) { return !entry.second; }))
    caption += "; ~this~ follows from an earlier mistake";
  return "\n" + caption + ":\n\n" + drawing;
}

std::string cost_words(double cost) {
  return decimal(cost) == "0" ? "" : "-" + decimal(cost);
}

std::string witness_table(const Witness& witness) {
  if (witness.steps.empty()) return "";
  return "\n" + draw_sheet(witness_sheet(witness), "       ");
}

std::string cause_list(const TaskResult& task, const PrintOptions& options) {
  constexpr std::size_t most_parses_shown = 2;
  std::string text;
  for (std::size_t i = 0; i < task.causes.size(); ++i) {
    const Cause& cause = task.causes[i];
    const std::string cost = cost_words(cause.cost);
    text += "\n" +
            wrap(cause_message(cause) + (cost.empty() ? "" : " (" + cost + ")"), fill("  {}. ", i + 1), options.width);
    if (cause.witness && i < most_parses_shown) text += witness_table(*cause.witness);
  }
  return text;
}

std::string finding_list(const TaskResult& task, const PrintOptions& options) {
  constexpr std::size_t most_findings_shown = 200;
  std::string text = task.findings.empty() ? "" : "\n";
  for (const Finding& finding : std::span(task.findings).first(std::min(task.findings.size(), most_findings_shown))) {
    std::vector<std::string> facts{cost_words(finding.cost), finding.cause ? fill("cause {}", *finding.cause + 1) : "",
                                   describe(finding.place)};
    std::erase(facts, "");
    const bool follows = finding.verdict == Verdict::follow_through;
    text += "  " + inked(options, ink::bold, finding_label(task, finding)) + ": " +
            inked(options, follows ? ink::yellow : ink::red, verdict_words(finding.verdict)) +
            (facts.empty() ? "" : printable(" (" + join(facts, ", ") + ")")) + "\n";
    if (const std::string message = finding_message(finding); !message.empty())
      text += wrap(message, "    ", options.width);
  }
  if (task.findings.size() > most_findings_shown) {
    text += fill("  … and {} more; --format json lists them all.\n", task.findings.size() - most_findings_shown);
  }
  return text;
}

std::string note_list(const std::vector<Note>& notes, const PrintOptions& options) {
  std::string text = notes.empty() ? "" : "\n";
  for (const Note& note : notes)
    text += wrap(describe(note), note.needs_review ? "  Review: " : "  Note: ", options.width);
  return text;
}

std::string piece_list(const std::vector<Piece>& pieces, const PrintOptions& options) {
  std::string text;
  for (const Piece& piece : pieces) {
    text += "  " + inked(options, ink::bold, fate_words(piece)) + printable(" (" + describe(piece.span) + ")") + "\n";
    for (const std::string& line : piece.lines) text += "    " + printable(replace_all(line, "\t", " | ")) + "\n";
  }
  return text.empty() ? "" : inked(options, ink::bold, "What was read from where") + "\n" + text + "\n";
}

}  // namespace

std::string text_feedback(const TaskResult& task, const PrintOptions& options) {
  return note_list(task.notes, options) + cause_list(task, options) + marked_answer(task, options) +
         finding_list(task, options);
}

std::string text_report(const Report& report, const PrintOptions& options) {
  std::string text = report.title.empty() ? "" : inked(options, ink::bold, report.title) + "\n\n";
  text += piece_list(report.pieces, options);
  for (const TaskResult& task : report.tasks) {
    text += inked(options, ink::bold, "Task " + task_name(task)) + ": " +
            inked(options, task.score < task.max_score ? ink::red : ink::green, marks(task.score, task.max_score)) +
            ", " + status_words(task) + "\n";
    const std::string feedback = text_feedback(task, options);
    text += feedback + (feedback.empty() ? "" : "\n");
  }
  if (text.ends_with("\n\n")) text.pop_back();
  text += note_list(report.notes, options) + "\n" +
          inked(options, ink::bold, "Total: " + marks(report.score, report.max_score));
  if (report.needs_review) text += ", " + inked(options, ink::yellow, "needs review") + " by a person";
  return text + "\n";
}

}  // namespace parsemark
