// Markdown as students write it, which is looser than CommonMark, and plain text, which must come through unharmed.
// Fences, tables, HTML, LaTeX and graphs go to their own readers; the lines between them are text.
#include <algorithm>
#include <optional>
#include <utility>

#include "document/containers/containers.hpp"
#include "document/containers/markdown_lines.hpp"
#include "document/containers/pipe_table.hpp"
#include "document/cuts/cuts.hpp"
#include "document/markup/bullets.hpp"
#include "document/markup/comments.hpp"
#include "document/markup/dollars.hpp"
#include "document/markup/inline.hpp"
#include "document/markup/tex_source.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

std::string_view first_line_of(std::string_view text) {
  return take_line(text);
}

std::string_view fence_of(std::string_view line) {
  line = trim_start(line);
  const char mark = char_at(line, 0);
  const std::string_view fence = take_while(line, [&](char c) { return c == mark; });
  // A long row of tildes underlines a title.
  return (mark == '`' || (mark == '~' && fence.size() <= 4)) && fence.size() >= 3 && !contains_any(line, {"`", "\\"})
             ? fence
             : "";
}

/// A line of LaTeX's text mode, ended as LaTeX ends it.
bool is_latex_line(std::string_view line) {
  if (!line.ends_with("\\par") && (!line.ends_with("\\\\") || contains_any(line, {"\t", "|"}))) return false;
  const bool dollars_pair = std::ranges::count(replace_all(line, "\\$", ""), '$') % 2 == 0;
  return dollars_pair && (has_tex(line) || line.starts_with('~') || contains_any(line, {"{[}", "-{}"}));
}

/// The length of the HTML element at the front, or nowhere.
std::size_t element_length(std::string_view lowered, const std::string& name) {
  int depth = 0;
  for (std::size_t at = lowered.find(name); at != nowhere; at = lowered.find(name, at + 1)) {
    if (is_alphanumeric(char_at(lowered, at + name.size()))) continue;
    if (lowered[at - 1] == '<') ++depth;
    if (lowered[at - 1] == '/' && lowered[at - 2] == '<' && --depth == 0)
      return std::min(at + name.size() + 1, lowered.size());
  }
  return nowhere;
}

/// The element that `lowered` starts with, or nothing: a <div> may only frame Markdown, and <p> may be a nonterminal.
std::string_view html_block(std::string_view lowered, const std::string& name, std::string_view line) {
  const std::string_view near = lowered.substr(0, 5000);
  if (name == "table") return contains(near, "<tr") ? lowered.substr(0, element_length(lowered, name)) : "";
  if (is_listed(name, "pre ul ol style script svg") && !contains_any(line, {"::=", "->", "→"})) {
    return lowered.substr(0, element_length(lowered, name));
  }
  const std::size_t length = contains(near, "</" + name) ? element_length(near, name) : nowhere;
  return length == nowhere || contains(near.substr(0, length), "\n\n") ? "" : near.substr(0, length);
}

class MarkdownReader {
 public:
  MarkdownReader(Source source, DocumentBuilder& document)
      : expanded_(defines_macros(source.text) ? with_macros_expanded(std::string(source.text), document.file()) : ""),
        written_(expanded_.empty() ? source.text : expanded_),
        text_(without_comment_marks(written_)),
        rest_(text_),
        run_(rest_.substr(0, 0)),
        lines_(text_, source.first_line),
        document_(document),
        markup_(markup_of(text_, is_surely_markdown(text_))) {}

  void read() {
    std::string_view::iterator line_end{};
    int blocks_on_line = 0;
    while (!rest_.empty()) {
      const std::string_view written = first_line_of(rest_);
      const std::string_view line = trim(written);
      // Several blocks may share a line, but looking through a long one again for each would take quadratic time.
      blocks_on_line = std::exchange(line_end, line.end()) == line.end() ? blocks_on_line + 1 : 0;
      if (blocks_on_line < 10 && (fenced_block(line) || pipe_table(line) || html(line) || latex(line) || dot(line))) {
        if (!is_digit(line[0])) renumbering_.shown(written, true);
        run_ = rest_.substr(0, 0);
        after_rule_ = false;
        continue;
      }
      // Under a top border, a table is a drawing, whose spans the cut at bars finds.
      after_rule_ =
          contains(line, "|") ? after_rule_ || is_drawn_rule(line) : is_drawn_rule(line) && contains(line, "+");
      take_line(rest_);
      run_ = {run_.data(), rest_.data()};
    }
    end_run();
  }

 private:
  /// Adds the lines of text that have been passed over.
  void end_run() {
    const std::string plain = without_bullets(run_, markup_.markdown);
    int number = lines_.line_of(run_);
    std::string_view above;
    bool in_list = false;
    bool in_code = false;
    for (std::string_view rest = plain; !rest.empty(); ++number) {
      const std::string_view line = take_line(rest);
      const std::string_view written = take_line(run_);
      const bool indented = written.starts_with("    ") || written.starts_with('\t');
      if (!is_blank(line)) {
        in_list = line != written || is_digit(char_at(written, 0)) || (in_list && is_space(written[0]));
        in_code = markup_.markdown && indented && !in_list && (in_code || is_blank(above));
      }
      std::string_view ahead = rest;
      const std::string_view below = take_line(ahead);
      const bool dashes = markup_.markdown || is_blank(first_line_of(ahead));
      if (const int level = line == written ? underlined_level(trim(line), above, below, dashes) : 0; level > 0) {
        document_.add_line(trim(line), number++, markup_, {.heading = level});
        take_line(rest);
        take_line(run_);
        above = "";
        continue;
      }
      text_line(in_code ? std::string(line) : renumbering_.shown(line, is_blank(above)), above, below, number, in_code);
      above = line;
    }
    run_ = rest_.substr(0, 0);
  }

  void text_line(std::string_view line, std::string_view above, std::string_view below, int number, bool in_code) {
    const std::string_view content = trim(line);
    if (is_listed(content, "</div> </center> </details> <details> </p> <div>") || is_link_definition(content)) return;
    if (const auto heading = heading_in(line, above, below)) {
      document_.add_line(heading->title, number, markup_, {.heading = heading->level});
    } else if (is_latex_line(content)) {
      read_latex({line, number}, document_);
    } else {
      document_.add_line(line, number, in_code && !has_tex(line) ? Markup{} : markup_, {.code = in_code});
    }
    note_linked_pictures(line, number, document_);
  }

  /// LaTeX and graphs have comments of their own, which must stay comments, unless `opening`, their first line, was in
  /// a comment or a quotation too.
  std::string_view with_own_comments(std::string_view part, std::string_view opening) const {
    const auto offset = [&](std::string_view view) { return static_cast<std::size_t>(view.data() - text_.data()); };
    return written_.substr(offset(opening), opening.size()) == opening ? written_.substr(offset(part), part.size())
                                                                       : part;
  }

  /// Ends the run of text, and takes the next `length` bytes for another reader.
  Source hand_on(std::size_t length) {
    end_run();
    const int line = lines_.line_of(rest_);
    const std::string_view opening = first_line_of(rest_);
    const Source part{with_own_comments(take(rest_, length), opening), line};
    if (!part.text.ends_with('\n') && is_blank(first_line_of(rest_.substr(0, 200)))) take_line(rest_);
    return part;
  }

  bool fenced_block(std::string_view line) {
    // A fence may open on the line of a list's mark.
    const std::string_view mark = take_while(line, [](char c) { return is_digit(c) || is_one_of(c, "-*+.) "); });
    const std::string_view fence = fence_of(line);
    if (fence.empty()) return false;
    const std::string language = lower(trim(line.substr(fence.size())));
    end_run();
    if (is_digit(char_at(mark, 0))) {
      document_.add_line(renumbering_.shown({rest_.data(), line.data()}, true), lines_.line_of(rest_));
    }
    const std::string_view opening = take_line(rest_);
    const std::string_view start = rest_;
    Source code{start.substr(0, 0), lines_.line_of(start)};
    while (!rest_.empty() && !fence_of(take_line(rest_)).starts_with(fence)) code.text = {start.data(), rest_.data()};
    document_.end_block();
    if (!read_other_language({with_own_comments(code.text, opening), code.first_line}, language)) {
      document_.add_code(code.text, code.first_line);
    }
    document_.end_block();
    return true;
  }

  bool read_other_language(Source code, std::string_view language) {
    if (is_mermaid(code.text)) {
      read_mermaid(code, document_);
    } else if (is_dot(code.text)) {
      read_dot(code, document_);
    } else if (is_listed(language, "math katex")) {
      read_latex_math(code, document_);
    } else if (is_listed(language, "latex tex {=latex}") ? has_tex(code.text) : contains(code.text, "\\begin{")) {
      read_latex(code, document_);
    } else if (is_html(code.text)) {
      read_html(code, document_);
    } else {
      return false;
    }
    return true;
  }

  bool pipe_table(std::string_view line) {
    if (after_rule_ || !contains(line, "|")) return false;
    std::string_view rest = rest_;
    take_line(rest);
    if (!is_delimiter_row(take_line(rest))) return false;
    end_run();
    return take_pipe_table(rest_, lines_, markup_, document_);
  }

  bool html(std::string_view line) {
    if (line.starts_with("<!--") && !contains(line, "-->")) {
      hand_on(rest_.size() - after("-->").size());
      return true;
    }
    if (line.starts_with("<img") && !contains(line, ">") && contains(rest_.substr(0, 2000), ">")) {
      read_html(hand_on(rest_.find('>') + 1), document_);
      return true;
    }
    std::size_t start = line.starts_with('<') ? 0 : nowhere;
    if (contains(line, "<table")) start = line.find("<table");
    if (start == nowhere) return false;
    std::string_view tag = line.substr(start + 1);
    const std::string name = lower(take_while(tag, is_alphanumeric));
    if (!is_listed(name, "table pre ul ol dl p div h1 h2 h3 h4 h5 h6 style script svg math")) return false;
    if (lowered_.empty()) lowered_ = lower(text_);
    start += static_cast<std::size_t>(line.data() - text_.data());
    const std::string_view element = html_block(std::string_view(lowered_).substr(start), name, line);
    if (element.empty()) return false;
    read_html(hand_on(start + element.size() - static_cast<std::size_t>(rest_.data() - text_.data())), document_);
    return true;
  }

  std::string_view after(std::string_view mark) const {
    std::string_view rest = rest_;
    take_until(rest, mark);
    return rest;
  }

  bool latex(std::string_view line) {
    if (line.starts_with("$$") || line == "\\[") {
      if (display_math(line)) return true;
    }
    const std::size_t begin = line.find("\\begin{");
    if (begin == nowhere || line.starts_with('|')) return false;
    std::string_view rest = rest_.substr(static_cast<std::size_t>(line.data() - rest_.data()) + begin);
    take_command(rest);
    take_environment_body(rest, take_argument(rest));
    take_line(rest);
    if (contains(line.substr(0, begin), "$$") && trim_start(rest).starts_with("$$")) take_until(rest, "$$");
    read_latex(hand_on(rest_.size() - rest.size()), document_);
    return true;
  }

  /// `$$` is also an end marker, and may be at the bottom of every stack.
  bool display_math(std::string_view line) {
    const std::string_view close = line == "\\[" ? "\\]" : "$$";
    const std::size_t start = static_cast<std::size_t>(line.data() - rest_.data()) + 2;
    const std::size_t end = unclosed_math_ ? nowhere : rest_.find(close, start);
    unclosed_math_ = end == nowhere;
    if (unclosed_math_) return false;
    const std::string_view tex = rest_.substr(start, end - start);
    const bool set_apart = line.size() == 2 && is_blank(tex.substr(tex.rfind('\n') + 1));
    if (!set_apart && !(has_tex(tex) && contains_any(tex, {"\n", "\\begin{"}))) return false;
    const Source display = hand_on(end + 2);
    read_latex_math({with_single_backslashes(display.text.substr(start, tex.size())), display.first_line}, document_);
    return true;
  }

  bool dot(std::string_view line) {
    if (!contains(line.substr(0, 16), "graph") || !is_dot(rest_)) return false;
    end_run();
    hand_on(read_dot({with_own_comments(rest_, first_line_of(rest_)), lines_.line_of(rest_)}, document_));
    return true;
  }

  std::string expanded_;
  std::string_view written_;  ///< With its comment marks, and otherwise the same as `text_`.
  std::string text_;
  std::string lowered_;  ///< For finding tags; made when the first is met.
  std::string_view rest_;
  std::string_view run_;  ///< Lines of text before `rest_` that have not been added yet.
  LineCounter lines_;
  DocumentBuilder& document_;
  Markup markup_;
  ListRenumbering renumbering_;
  bool after_rule_ = false;
  bool unclosed_math_ = false;
};

}  // namespace

bool is_surely_markdown(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (line.starts_with("```") || is_delimiter_row(line)) return true;
    if (line.starts_with("\\begin{document}")) return false;
  }
  return false;
}

void read_markdown(Source source, DocumentBuilder& document) {
  MarkdownReader(source, document).read();
}

}  // namespace parsemark
