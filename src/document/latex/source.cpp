#include "document/latex/source.hpp"

#include "document/containers/containers.hpp"
#include "document/markup/tex.hpp"
#include "document/markup/tex_commands.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {

bool is_table_body(std::string_view text) {
  if (contains(text, "\\begin{") || !contains(text, "\\\\")) return false;
  std::size_t rows = 0;
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    const bool is_row = std::ranges::count(line, '&') > 2 && (contains(line, "\\\\") || is_blank(text));
    if (!is_row && !line.empty() && line != "\\hline" && line[0] != '%') return false;
    rows += is_row ? 1 : 0;
  }
  return rows > 2;
}

bool is_latex(std::string_view text) {
  if (!contains(text, "\\") || is_surely_markdown(text)) return false;
  if (contains_any(text, {"\\documentclass", "\\begin{document}"}) || is_table_body(text)) return true;
  // A fragment is LaTeX if most of it is. Otherwise it is Markdown, which hands on the environments in it.
  std::ptrdiff_t lead = 0;
  std::ptrdiff_t depth = 0;
  bool structured = false;
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (line.starts_with('#') || line.starts_with("$$") || line.starts_with("<t")) return false;
    if (contains(line, "\\begin{")) ++depth;
    const bool marked = depth > 0 || line.ends_with("\\\\") || line.ends_with("\\par") ||
                        contains_any(line, {"section{", "section*{", "\\paragraph", "\\item", "\\noindent", "\\input{",
                                            "\\includegraphics", "\\Tree", "\\question", "\\problem", "\\["});
    structured = structured || (marked && (line.starts_with("\\[") ? line.size() == 2 : !contains(line, "\\[")));
    if (!line.empty()) lead += marked || line[0] == '%' || line[0] == '\\' ? 2 : contains(line, "\\") ? 0 : -1;
    if (contains(line, "\\end{") && depth > 0) --depth;
  }
  return structured && lead > 0;
}

bool starts_in_strong_type(std::string_view source) {
  while (take_while(source, [](char c) { return is_space(c) || is_one_of(c, "{}~"); }), source.starts_with('\\')) {
    const std::string_view name = take_command(source);
    if (is_listed(name, "textbf bf bfseries emph em textit it itshape textsl")) return true;
    const TexCommand* known = find_tex_command(name);
    if (known == nullptr || !is_blank(known->text)) return false;
    skip_arguments(source, known->skipped);
  }
  return false;
}

bool may_hold_an_answer(std::string_view path) {
  const std::string name = lower(path.substr(path.rfind('/') + 1));
  const std::string extension = name.substr(name.rfind('.') + 1);
  if (contains(name, ".") && is_listed(extension, "sty cls bib c h cc cpp hpp java py js ts go rs ml hs l sh s"))
    return false;
  return !contains_any(name,
                       {"preamb", "header", "macro", "package", "setting", "config", "command", "title", "cover"}) &&
         !is_listed(name.substr(0, name.find('.')), "defs style setup head");
}

std::string without_highlighting(std::string_view listing) {
  std::string text;
  while (!listing.empty()) {
    const char next = listing[0];
    if (next != '\\') {
      if (take(listing, 1); next != '{' && next != '}') text += next;
    } else if (std::string_view rest = listing; take_command(rest).ends_with("Tok")) {
      listing = rest;
    } else {
      text += take_tex_command(listing);
    }
  }
  return text;
}

}  // namespace parsemark
