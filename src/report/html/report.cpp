// One student's report: the mark, then for each task its causes, the marked answer and the figures.
#include <algorithm>

#include "base/text.hpp"
#include "report/html/html.hpp"
#include "report/html/marked_answer.hpp"
#include "report/html/page.hpp"
#include "report/wording.hpp"

namespace parsemark::html {
namespace {

std::string score_tag(double score, double max_score) {
  return fill("<span class=\"score\"><b>{}</b> / {}</span>", score, max_score);
}

/// The share of the marks as a bar. It repeats the figures beside it, so screen readers skip it.
std::string score_bar(double score, double max_score) {
  const double percent = max_score > 0 ? std::clamp(100 * score / max_score, 0.0, 100.0) : 0;
  return fill(R"(<span class="bar" aria-hidden="true"><span style="width:{}%"></span></span>)", percent);
}

std::string status_tag(const TaskResult& task) {
  const bool right = task.status == Status::correct;
  return element("span", right ? "status right" : "status", (right ? "✓ " : "") + status_words(task));
}

std::string overview(const Report& report) {
  if (report.tasks.size() < 2) return "";
  std::string text = "<nav aria-label=\"Tasks\"><ul class=\"overview\">\n";
  for (std::size_t index = 0; index < report.tasks.size(); ++index) {
    const TaskResult& task = report.tasks[index];
    append(text, "<li><a href=\"#", Anchors(index).task(), "\"><span>", escape_html(task_name(task)), "</span> ",
           score_tag(task.score, task.max_score), score_bar(task.score, task.max_score), status_tag(task),
           "</a></li>\n");
  }
  return text + "</ul></nav>\n";
}

std::string note_paragraphs(const std::vector<Note>& notes) {
  std::string text;
  for (const Note& note : notes) {
    text += note.needs_review ? "<p class=\"note review\"><b>For review:</b> " : "<p class=\"note\">";
    append(text, escape_html(describe(note)), "</p>\n");
  }
  return text;
}

/// The student's parse beside the right one. They part in the last step.
std::string parses(const Witness& witness) {
  const Sheet sheet = witness_sheet(witness);
  const auto look = [&](std::size_t row, std::size_t column) -> CellLook {
    const Witness::Step& step = witness.steps[row];
    if (column < 2 || step.expected.empty() || step.expected == step.action) return {};
    if (column == 2) return {.classes = "mark wrong", .after_html = "<sup>✗</sup>"};
    return {.classes = "mark right", .after_html = "<sup>✓</sup>"};
  };
  return draw(sheet, {.label = "The parse, step by step", .classes = "parse", .cell = look});
}

std::string witness_part(const Witness& witness, bool open) {
  std::string text = element("p", "", words(witness.outcome));
  if (witness.steps.empty()) return text;
  append(text, open ? "<details open>" : "<details>", "<summary>The parse of ",
         witness.input.empty() ? "the empty input" : element("code", "", join(witness.input, " ")), "</summary>",
         parses(witness), "</details>");
  return text;
}

/// Links to the reasons that a cause explains.
std::string explained_findings(const TaskResult& task, std::size_t cause, const Anchors& anchors) {
  constexpr std::size_t most_links = 12;
  std::string text;
  std::size_t count = 0;
  std::size_t linked = 0;
  for (std::size_t index = 0; index < task.findings.size(); ++index) {
    if (task.findings[index].cause != cause) continue;
    ++count;
    if (linked == most_links || index >= most_reasons) continue;
    append(text, linked++ == 0 ? "" : " · ", "<a href=\"#", anchors.reason(index), "\">",
           escape_html(finding_label(task, task.findings[index])), "</a>");
  }
  if (linked == 0) return "";
  return fill("<p class=\"quiet\">Shows in: {}{}</p>", text,
              count > linked ? fill(" and {} more", count - linked) : "");
}

/// No line ends in a set's opening brace, or starts with its closing one.
std::string with_sets_unbroken(std::string_view text) {
  return replace_all(replace_all(text, "{ ", "{\u00A0"), " }", "\u00A0}");
}

std::string cause_cards(const TaskResult& task, const Anchors& anchors) {
  constexpr std::size_t most_parses_open = 2;
  if (task.causes.empty()) return "";
  std::string text = "<h3>What went wrong</h3>\n<ol class=\"causes\">\n";
  const std::size_t shown = std::min(task.causes.size(), most_reasons);
  for (std::size_t index = 0; index < shown; ++index) {
    const Cause& cause = task.causes[index];
    append(text, "<li id=\"", anchors.cause(index), "\">", element("span", "letter", cause_letter(index)),
           "<div><p class=\"lead\">", cost_tag(cause.cost), escape_html(with_sets_unbroken(words(cause.message))),
           "</p>", explained_findings(task, index, anchors),
           cause.witness ? witness_part(*cause.witness, index < most_parses_open) : "", "</div></li>\n");
  }
  if (shown < task.causes.size()) text += element("li", "quiet", fill("… and {} more.", task.causes.size() - shown));
  return text + "</ol>\n";
}

std::string answer_part(const TaskResult& task, const Anchors& anchors, const PrintOptions& options) {
  if (task.findings.empty() && task.reading.rows.empty() && task.reading.figures.empty()) return "";
  std::string text = marked_answer(task, anchors);
  for (const Prose& remark : task.reading.remarks) text += element("p", "note", words(remark));
  for (const Figure& figure : task.reading.figures) text += draw(figure);
  if (!task.findings.empty() || options.show_reading) return "<h3>Your answer, as it was read</h3>\n" + text;
  return "<details><summary>Your answer, as it was read</summary>\n" + text + "</details>\n";
}

std::string task_section(const TaskResult& task, const Anchors& anchors, const PrintOptions& options) {
  std::string text;
  append(text, R"(<section class="card" id=")", anchors.task(), "\"><header>",
         element("h2", "", "Task " + task_name(task)), status_tag(task), score_tag(task.score, task.max_score),
         "</header>\n", note_paragraphs(task.notes), cause_cards(task, anchors), answer_part(task, anchors, options),
         "</section>\n");
  return text;
}

std::string pieces_section(const std::vector<Piece>& pieces) {
  if (pieces.empty()) return "";
  Sheet sheet{.header = {"Where", "What it is", "Text"}};
  for (const Piece& piece : pieces) {
    TextSpan span = piece.span;
    span.first.file.erase(0, span.first.file.rfind('/') + 1);
    for (const std::string& line : piece.lines) {
      const bool first = &line == &piece.lines.front();
      sheet.rows.push_back(
          {first ? describe(span) : "", first ? fate_words(piece) : "", replace_all(line, "\t", " | ")});
    }
  }
  constexpr std::string_view title = "What was read from where";
  const auto look = [](std::size_t, std::size_t) { return CellLook{.style = "text-align:left"}; };
  return "<section class=\"card\">" + element("h2", "", title) + draw(sheet, {.label = title, .cell = look}) +
         "</section>\n";
}

}  // namespace
}  // namespace parsemark::html

namespace parsemark {

std::string html_report(const Report& report, const PrintOptions& options) {
  const std::string title = report.title.empty() ? "Feedback" : report.title;
  std::string body;
  append(body, "<header>", html::element("h1", "", title), html::score_tag(report.score, report.max_score),
         html::score_bar(report.score, report.max_score), "</header>\n");
  if (report.needs_review) append(body, "<p class=\"note review\"><b>", review_notice, "</b></p>\n");
  append(body, html::note_paragraphs(report.notes), html::overview(report));
  for (std::size_t index = 0; index < report.tasks.size(); ++index) {
    body += html::task_section(report.tasks[index], html::Anchors(index), options);
  }
  body += html::pieces_section(report.pieces);
  return html::page(title + ": " + marks(report.score, report.max_score), body);
}

}  // namespace parsemark
