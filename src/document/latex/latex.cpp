// LaTeX, whole documents and fragments. This file finds the lines and environments, outline.cpp numbers the headings
// and lists, and markup/tex.cpp turns each line into text.
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "document/containers/containers.hpp"
#include "document/latex/outline.hpp"
#include "document/latex/source.hpp"
#include "document/limits.hpp"
#include "document/list_labels.hpp"
#include "document/markup/comments.hpp"
#include "document/markup/dollars.hpp"
#include "document/markup/inline.hpp"
#include "document/markup/tex.hpp"
#include "document/markup/tex_source.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

class LatexReader {
 public:
  LatexReader(Source source, bool math, DocumentBuilder& document)
      : text_(with_macros_expanded(without_tex_comments(source.text), document.file())),
        rest_(text_),
        lines_(text_, source.first_line),
        document_(document),
        outline_(text_),
        math_(math),
        all_math_(math),
        has_breaks_(!math || contains(text_, "\\\\")),
        wraps_source_(contains(source.text.substr(0, 20'000), "pdfcreator={LaTeX via pandoc}")) {
    if (contains(rest_, "\\begin{document}")) read_preamble(take_until(rest_, "\\begin{document}"));
    rest_ = rest_.substr(0, rest_.find("\\end{document}"));
  }

  void read() {
    while (!rest_.empty()) {
      const std::string_view start = rest_;
      if (rest_[0] == '\\') {
        command(take_command(rest_), start);
      } else if (consume(rest_, "\n")) {
        source_line_end();
      } else if (consume(rest_, "$$")) {
        // Within math, these end one formula and start the next.
        if (!math_ || display_) set_display(!math_);
      } else if (consume(rest_, "&&")) {
        line_ += "\\quad{}";
      } else if (layout_depth_ > 0 && !math_ && consume(rest_, "&")) {
        end_line();
        document_.end_block();
      } else {
        character(take(rest_, 1));
      }
    }
    end_line();
  }

 private:
  void read_preamble(std::string_view preamble) {
    for (std::string unused; take(preamble, preamble.find('\\')), !preamble.empty(); unused.clear()) {
      outline_.obey(take_command(preamble), preamble, unused);
    }
  }

  void keep(std::string_view source) {
    if (line_.empty() && is_blank(source)) return;
    if (line_.empty()) {
      line_starts_in_math_ = math_;
      number_ = lines_.line_of(rest_);
    }
    line_ += source;
  }

  void character(std::string_view one) {
    keep(one);
    if (one == "$" && !display_ && !all_math_) math_ = !math_;
    if (one == "{") ++open_groups_;
    if (one == "}") --open_groups_;
  }

  /// An item's label waits for the item's first text.
  void end_line() {
    if (display_ || all_math_) line_ = with_dollars_escaped(line_);
    const std::string text = tex_to_text(line_, line_starts_in_math_ ? TexMode::math : TexMode::text);
    if (!is_blank(text)) add_line(text, !line_starts_in_math_ && starts_in_strong_type(line_));
    line_.clear();
    open_groups_ = 0;
  }

  void add_line(const std::string& text, bool strong) {
    const std::string start = label_ ? label_->text : list_indent(outline_.depth());
    document_.add_line(start + text, number_, {}, {.strong = strong || (label_ && label_->strong)});
    label_.reset();
  }

  /// Before anything that is not a line of text, which a label that still waits stands above.
  void end_text() {
    end_line();
    if (!label_ || is_blank(label_->text)) return;
    number_ = label_->line;
    add_line("", false);
  }

  /// TeX would join the lines of a paragraph, but a student's line of source is nearly always a line of the answer.
  void source_line_end() {
    std::string_view ahead = rest_;
    take_while(ahead, [](char c) { return c == ' ' || c == '\t'; });
    if (ahead.starts_with('\n') && !display_ && !all_math_) {
      if (!line_.empty()) end_line();
      math_ = false;
      if (!label_) document_.add_line("", lines_.line_of(rest_));
    } else if ((math_ && has_breaks_) || wraps_source_ || open_groups_ > 0 ||
               trim_start(ahead.substr(0, 100)).starts_with('=')) {
      if (!line_.empty()) line_ += ' ';
    } else if (!line_.empty()) {
      end_line();
    }
  }

  void set_display(bool on) {
    end_text();
    display_ = on;
    math_ = on || all_math_;
  }

  void command(std::string_view name, std::string_view start) {
    if (is_listed(name, "\\ par newline linebreak")) {
      if (name == "\\") skip_break_length(rest_);
      end_line();
    } else if (name == "[" || name == "]") {
      set_display(name == "[");
    } else if (name == "begin") {
      begin(take_argument(rest_));
    } else if (name == "end") {
      end(take_argument(rest_));
    } else if (outline_.starts_item(name)) {
      item(name);
    } else if (const auto title = outline_.command_heading(name, rest_)) {
      heading(*title, start);
    } else if (is_listed(name, "includegraphics includepdf includesvg epsfig xymatrix synttree dirtree digraph")) {
      picture(name);
    } else if (is_listed(name, "input include subfile lstinputlisting verbatiminput VerbatimInput inputminted")) {
      other_file(name);
    } else if (name == "Tree") {
      qtree(start);
    } else if (std::string printed; outline_.obey(name, rest_, printed)) {
      keep(printed);
    } else {
      inline_command(name, start);
    }
  }

  void inline_command(std::string_view name, std::string_view start) {
    if (name == "verb" || name == "lstinline") take_verbatim(rest_);
    if (name == "hypertarget") return skip_arguments(rest_, "{");
    keep(start.substr(0, start.size() - rest_.size()));
    if (name == "(" || name == ")") math_ = name == "(";
    if (name == "{") ++open_groups_;
    if (name == "}") --open_groups_;
  }

  void heading(const TexHeading& title, std::string_view start) {
    end_text();
    const std::string text = replace_all(tex_to_text(title.source, TexMode::text), "\n", " ");
    document_.add_line(trim(text), lines_.line_of(start), {}, title.style);
  }

  void picture(std::string_view command) {
    end_text();
    const int line = lines_.line_of(rest_);
    if (command != "synttree") skip_arguments(rest_, command == "digraph" ? "[{" : "*[");
    if (command == "xymatrix") take(rest_, rest_.find('{'));
    const std::string_view argument = command == "synttree" ? take_brackets() : take_argument(rest_);
    document_.note_picture(line, command.starts_with("include") ? argument : "");
  }

  void other_file(std::string_view command) {
    const int line = lines_.line_of(rest_);
    skip_arguments(rest_, command == "inputminted" ? "[{" : "*[");
    rest_ = trim_start(rest_);
    const std::string_view name =
        rest_.starts_with('{') ? take_argument(rest_) : take_while(rest_, [](char c) { return !is_space(c); });
    if (!may_hold_an_answer(name)) return;
    end_text();
    document_.note_other_file(line, name);
  }

  void item(std::string_view command) {
    end_text();
    const int line = lines_.line_of(rest_);
    const std::string source = outline_.item_label(command, rest_);
    const std::string text(trim(tex_to_text(source, TexMode::text)));
    const bool bullet = text.empty() || is_listed(text, "- -- * • · ∘");
    label_ = {list_indent(outline_.depth() - 1) + (bullet ? "" : text + " "), line, starts_in_strong_type(source)};
  }

  Source take_body(std::string_view name) {
    const int line = lines_.line_of(rest_);
    if (is_verbatim_environment(name)) return {take_until(rest_, "\\end{" + std::string(name) + "}"), line};
    return {take_environment_body(rest_, name), line};
  }

  void begin(std::string_view name) {
    const std::string_view start = rest_;
    end_line();
    if (const auto title = outline_.environment_heading(name, rest_)) return heading(*title, start);
    if (outline_.begin_list(name, rest_)) {
      limits::nesting.enforce(outline_.depth(), document_.file(), lines_.line_of(start));
      return end_text();
    }
    if (name.ends_with("tabu")) take(rest_, rest_.find('{'));
    skip_arguments(rest_, environment_arguments(name));
    if (table_arguments(name)) {
      table(name);
    } else if (is_math_environment(name)) {
      end_text();
      outer_modes_.emplace_back(math_, display_);
      math_ = display_ = true;
      if (contains(name, "align")) aligned_columns();
    } else {
      figure(name);
    }
  }

  void aligned_columns() {
    const std::string_view body = rest_.substr(0, rest_.substr(0, rest_.find("\\begin{")).find("\\end{"));
    if (body.size() == rest_.size() || contains_any(body, {"\\include", "\\intertext", "counter", "\\arabic"})) return;
    if (read_aligned_columns({body, lines_.line_of(body)}, document_)) rest_.remove_prefix(body.size());
  }

  void figure(std::string_view name) {
    const bool code = is_verbatim_environment(name) || is_listed(name, "alltt Highlighting");
    if (!code && !is_listed(name,
                            "tikzpicture forest dot2tex xy picture pspicture pspicture* psmatrix pgfpicture tikzcd asy "
                            "mplibcode circuitikz prooftree bundle")) {
      return;
    }
    end_text();
    const Source body = take_body(name);
    if (name == "Highlighting") {
      document_.add_code(without_highlighting(body.text), body.first_line);
    } else if (code) {
      document_.add_code(without_comment_marks(body.text), body.first_line);
    } else if (name == "tikzpicture") {
      read_tikz(body, document_);
    } else if (name == "forest") {
      tree_source(body);
    } else if (name == "dot2tex" && is_dot(trim_start(body.text))) {
      read_dot(body, document_);
    } else {
      document_.note_picture(body.first_line);
    }
  }

  void end(std::string_view name) {
    end_line();
    const std::size_t depth = outline_.depth();
    outline_.end(name);
    if (outline_.depth() < depth) {
      end_text();
      label_.reset();
    }
    if (is_math_environment(name) && !table_arguments(name) && !outer_modes_.empty()) {
      std::tie(math_, display_) = outer_modes_.back();
      outer_modes_.pop_back();
    }
    if (table_arguments(name) && layout_depth_ > 0) --layout_depth_;
  }

  void table(std::string_view name) {
    end_text();
    const std::string_view start = rest_;
    const Source body = take_body(name);
    if (layout_depth_ < 3 && only_lays_out(body.text)) {
      ++layout_depth_;
      rest_ = start;
    } else if (contains_any(body.text, {"counter", "\\arabic"})) {
      read_latex_table({outline_.resolve(body.text), body.first_line}, is_math_environment(name), document_);
    } else {
      read_latex_table(body, is_math_environment(name), document_);
    }
  }

  /// The brackets of a tree are notation, and its braces group a label.
  void tree_source(Source tree) {
    document_.end_block();
    document_.add_lines(tree.text, tree.first_line, {.literal = false, .dollars = Markup::Dollars::math});
    document_.end_block();
  }

  /// Up to the bracket that closes the next one.
  std::string_view take_brackets() {
    const std::string_view start = rest_;
    take(rest_, rest_.find('['));
    for (int depth = 0; !rest_.empty();) {
      const char next = take(rest_, 1)[0];
      if (next == '[') ++depth;
      if (next == ']' && --depth == 0) break;
    }
    return start.substr(0, start.size() - rest_.size());
  }

  void qtree(std::string_view start) {
    end_text();
    take_brackets();
    tree_source({start.substr(0, start.size() - rest_.size()), lines_.line_of(start)});
  }

  struct Label {
    std::string text;  ///< With its indentation.
    int line = 0;
    bool strong = false;
  };

  std::string text_;
  std::string_view rest_;
  LineCounter lines_;
  DocumentBuilder& document_;
  TexOutline outline_;
  bool math_;
  bool all_math_;
  bool has_breaks_;    ///< Otherwise this is math whose writer expected its lines to stay apart.
  bool wraps_source_;  ///< A program wrote it, and broke its lines anywhere.
  bool display_ = false;
  std::vector<std::pair<bool, bool>> outer_modes_;  ///< math_ and display_ outside each open math environment.
  int layout_depth_ = 0;

  std::string line_;            ///< The source of the line so far.
  std::optional<Label> label_;  ///< What a list puts before it.
  int number_ = 0;
  bool line_starts_in_math_ = false;
  int open_groups_ = 0;
};

}  // namespace

void read_latex(Source source, DocumentBuilder& document) {
  if (is_table_body(source.text)) return read_latex_table(source, false, document);
  LatexReader(source, false, document).read();
}

void read_latex_math(Source source, DocumentBuilder& document) {
  LatexReader(source, true, document).read();
}

}  // namespace parsemark
