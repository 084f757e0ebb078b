// Jupyter notebooks: the Markdown cells, and what the code cells print.
#include <nlohmann/json.hpp>

#include "document/containers/containers.hpp"
#include "document/limits.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

const nlohmann::json& member_of(const nlohmann::json& object, const char* key) {
  static const nlohmann::json nothing;
  const auto found = object.find(key);
  return found == object.end() ? nothing : *found;
}

/// Text is stored whole, or as a list of its lines.
std::string notebook_text(const nlohmann::json& value) {
  std::string text;
  for (const nlohmann::json& part : value) {
    if (part.is_string()) text += part.get_ref<const std::string&>();
  }
  return text;
}

void read_notebook_output(const nlohmann::json& output, int line, DocumentBuilder& document) {
  const nlohmann::json& data = member_of(output, "data");
  if (data.contains("image/png") || data.contains("image/svg+xml") || data.contains("image/jpeg")) {
    document.note_picture(line);
  } else if (data.contains("text/html")) {
    read_html({notebook_text(data["text/html"]), line}, document);
  } else if (data.contains("text/markdown")) {
    read_markdown({notebook_text(data["text/markdown"]), line}, document);
  } else {
    document.add_code(notebook_text(member_of(output, "text")) + notebook_text(member_of(data, "text/plain")), line);
  }
  document.end_block();
}

}  // namespace

bool is_notebook(std::string_view text) {
  return trim_start(text).starts_with('{') && contains(text, "\"nbformat\"") && contains(text, "\"cells\"");
}

void read_notebook(Source source, DocumentBuilder& document) {
  const auto values = std::ranges::count_if(source.text, [](char c) { return c == ',' || c == '[' || c == '{'; });
  limits::json_values.enforce(static_cast<std::size_t>(values), document.file());
  const nlohmann::json notebook = nlohmann::json::parse(source.text, nullptr, false);
  if (notebook.is_discarded()) refuse_damaged(document.file());
  // Jupyter writes each line of a cell on a line of its own, after the line with the key.
  LineCounter lines(source.text, source.first_line);
  std::string_view rest = source.text;
  for (const nlohmann::json& cell : member_of(notebook, "cells")) {
    take_until(rest, "\"cell_type\":");
    const int cell_line = lines.line_of(rest);
    if (member_of(cell, "cell_type") == "code") {
      for (const nlohmann::json& output : member_of(cell, "outputs")) read_notebook_output(output, cell_line, document);
      continue;
    }
    take_until(rest, "\"source\":");
    read_markdown({notebook_text(member_of(cell, "source")), lines.line_of(rest) + 1}, document);
    document.end_block();
  }
}

}  // namespace parsemark
