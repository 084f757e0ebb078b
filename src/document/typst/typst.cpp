#include "document/containers/pipe_table.hpp"
#include "document/typst/reader.hpp"

namespace parsemark {
namespace {

/// Math as TeX would not have it: `$"FIRST"(A)$`, `$A -> epsilon$`.
bool has_typst_math(std::string_view line) {
  return std::ranges::count(line, '$') >= 2 &&
         contains_any(line, {"$\"", " epsilon", "{epsilon", "$epsilon", " quad ", " dot ", "arrow.", " -> ", " => "});
}

bool is_typst_heading(std::string_view line) {
  const bool marked = !take_while(line, [](char c) { return c == '='; }).empty() && consume(line, " ");
  // A line of an equation starts with = too.
  return marked && !line.empty() && !contains_any(line, {"{", "=", "->", "→", "$"});
}

bool is_typst_code(std::string_view line) {
  if (contains_any(line, {"#table(", "#grid(", "#image(\"", "#figure(", "#align("})) return true;
  if (!consume(line, "#")) return false;
  const std::string_view word = typst::take_name(line);
  if (word == "import") return contains_any(line, {".typ\"", "\"@"});
  return is_listed(word, "set let show") && is_one_of(char_at(line, 0), " :") && contains_any(line, {"(", "=", ":"});
}

}  // namespace

bool is_typst(std::string_view text) {
  int code = 0;
  bool headings = false;
  bool math = false;
  bool in_fence = false;
  for (text = text.substr(0, 1 << 18); !text.empty();) {
    const std::string_view line = trim(take_line(text));
    in_fence = in_fence != line.starts_with("```");
    if (in_fence) continue;
    if (line.starts_with("\\documentclass") || line.starts_with("## ") || is_delimiter_row(line)) --code;
    if (is_typst_code(line)) code += 2;
    headings = headings || is_typst_heading(line);
    math = math || (!contains(line, "\t") && line.find("  ") == nowhere && has_typst_math(line));
  }
  return code > 0 || (code == 0 && headings && math);
}

void read_typst(Source source, DocumentBuilder& document) {
  const std::string text = replace_all(source.text, "\u00A0", " ");
  typst::Reader({text, source.first_line}, document).read();
}

}  // namespace parsemark
