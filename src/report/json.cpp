#include "report/json.hpp"

#include "grading/score.hpp"
#include "report/wording.hpp"

namespace parsemark {
namespace {

constexpr int json_format = 1;

Json place_json(const Place& place) {
  if (place == Place()) return {};
  Json json = Json::object({{"file", place.file}});
  if (place.line > 0) json.set("line", place.line);
  if (place.page > 0) json.set("page", place.page);
  if (!place.cell.empty()) json.set("cell", place.cell);
  return json;
}

Json span_json(const TextSpan& span) {
  Json json = place_json(span.first);
  json.set("last_line", span.last_line);
  if (span.box) json.set("box", Json::array(*span.box, [](double edge) { return round_marks(edge); }));
  return json;
}

Json piece_json(const Piece& piece) {
  return Json::object(
      {{"fate", piece.fate}, {"tasks", piece.tasks}, {"span", span_json(piece.span)}, {"lines", piece.lines}});
}

Json note_json(const Note& note) {
  return Json::object(
      {{"message", words(note.message)}, {"needs_review", note.needs_review}, {"place", place_json(note.place)}});
}

Json sheet_json(const Sheet& sheet) {
  const auto group_json = [](const Sheet::Group& group) {
    return Json::object({{"label", group.label}, {"columns", group.columns}});
  };
  return Json::object({{"groups", Json::array(sheet.groups, group_json)},
                       {"header", sheet.header},
                       {"rows", sheet.rows},
                       {"fixed_rows", sheet.fixed_rows}});
}

/// Node 0 is the root.
Json tree_json(const Figure& figure) {
  const Diagram& tree = *figure.diagram;
  std::vector<std::vector<std::size_t>> children(tree.nodes.size());
  for (const Diagram::Edge& edge : tree.edges) children[edge.from].push_back(edge.to);
  std::vector<Json> nodes;
  for (std::size_t node = 0; node < tree.nodes.size(); ++node) {
    const bool wrong = node < figure.node_marks.size() && figure.node_marks[node] == Figure::Mark::wrong;
    nodes.push_back(
        Json::object({{"symbol", tree.nodes[node].front()}, {"children", children[node]}, {"wrong", wrong}}));
  }
  return Json::object({{"caption", figure.caption}, {"nodes", nodes}});
}

Json trees_json(const Sheet& sheet) {
  std::vector<Json> trees;
  for (const Figure& figure : sheet.figures) {
    if (figure.diagram && figure.diagram->kind == Diagram::Kind::tree) trees.push_back(tree_json(figure));
  }
  return trees;
}

Json finding_json(const TaskResult& task, const Finding& finding, const PrintOptions& options) {
  Json json = Json::object({{"row", finding.row},
                            {"column", finding.column},
                            {"verdict", key_of(finding.verdict)},
                            {"wrote", finding.wrote}});
  if (finding.expected) json.set("expected", finding.expected).set("cost", round_marks(finding.cost));
  json.set("cause", finding.cause).set("label", finding_label(task, finding));
  json.set("message", finding_message(finding)).set("place", place_json(finding.place));
  if (options.show_reading && finding.spot) {
    json.set("spot", Json::object({{"row", finding.spot->row}, {"column", finding.spot->column}}));
  }
  return json;
}

Json step_json(const Witness::Step& step) {
  Json json = Json::object({{"stack", step.stack}, {"input", step.input}, {"action", step.action}});
  if (!step.expected.empty()) json.set("expected", step.expected);
  return json;
}

Json cause_json(const Cause& cause) {
  Json json = Json::object(
      {{"code", key_of(cause.code)}, {"message", cause_message(cause)}, {"cost", round_marks(cause.cost)}});
  if (cause.witness)
    json.set("witness", cause.witness->input).set("parse", Json::array(cause.witness->steps, step_json));
  return json;
}

Json task_json(const TaskResult& task, const PrintOptions& options) {
  Json json = Json::object({{"id", task.id},
                            {"kind", task.kind},
                            {"status", key_of(task.status)},
                            {"score", task.score},
                            {"max_score", task.max_score},
                            {"needs_review", task.needs_review()}});
  json.set("findings",
           Json::array(task.findings, [&](const Finding& finding) { return finding_json(task, finding, options); }));
  json.set("causes", Json::array(task.causes, cause_json)).set("notes", Json::array(task.notes, note_json));
  json.set("spans", Json::array(task.spans, span_json));
  if (options.show_reading) json.set("reading", sheet_json(task.reading)).set("trees", trees_json(task.reading));
  return json;
}

Json section_json(const Handout::Section& section) {
  return Json::object(
      {{"id", section.id},
       {"kind", section.kind},
       {"heading", section.heading},
       {"points", section.points},
       {"question", words(section.question)},
       {"grammar", section.own_grammar},
       {"sheet", sheet_json(section.sheet)},
       {"remarks", Json::array(section.sheet.remarks, [](const Prose& remark) { return words(remark); })}});
}

}  // namespace

Json to_json(const Report& report, const PrintOptions& options) {
  Json json = Json::object({{"format", json_format},
                            {"title", report.title},
                            {"score", report.score},
                            {"max_score", report.max_score},
                            {"needs_review", report.needs_review},
                            {"disclosure", disclosure_keys[static_cast<std::size_t>(report.disclosure)]}});
  if (!report.variant.empty()) json.set("variant", report.variant);
  json.set("tasks", Json::array(report.tasks, [&](const TaskResult& task) { return task_json(task, options); }));
  json.set("notes", Json::array(report.notes, note_json));
  if (options.show_reading) json.set("document", Json::array(report.pieces, piece_json));
  return json;
}

Json to_json(const Handout& handout) {
  return Json::object({{"format", json_format},
                       {"title", handout.title},
                       {"description", handout.description},
                       {"grammar", handout.grammar},
                       {"tasks", Json::array(handout.sections, section_json)}});
}

std::string json_report(const Report& report, const PrintOptions& options) {
  return to_json(report, options).print();
}

std::string json_handout(const Handout& handout) {
  return to_json(handout).print();
}

}  // namespace parsemark
