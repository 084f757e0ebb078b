#include "document/markup/tex.hpp"

#include "base/code_point.hpp"
#include "base/unicode.hpp"
#include "document/markup/tex_commands.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// Arguments nested deeper than this are left as they are written.
constexpr int deepest_argument = 16;

class TexConverter {
 public:
  TexConverter(std::string_view source, TexMode mode, int depth) : rest_(source), mode_(mode), depth_(depth) {}

  std::string convert() {
    if (depth_ > deepest_argument) return std::string(rest_);
    while (!rest_.empty()) step();
    return std::move(text_);
  }

  std::string convert_first(std::string_view& rest) {
    step();
    rest = rest_;
    return std::move(text_);
  }

 private:
  void step() {
    const char next = rest_[0];
    if (next == '\\') return command(take_command(rest_));
    rest_.remove_prefix(1);
    if (is_space(next) || next == '&') {
      soft_space();
    } else if (next == '$') {
      consume(rest_, "$");
      mode_ = mode_ == TexMode::math ? TexMode::text : TexMode::math;
    } else if (next == '_' || next == '^') {
      script(next);
    } else if (next == '~') {
      text_ += ' ';
    } else if (next == '`') {
      in_quotes_ = consume(rest_, "`");
      text_ += in_quotes_ ? '"' : '\'';
    } else if (next == '\'' && in_quotes_ && consume(rest_, "'")) {
      in_quotes_ = false;
      text_ += '"';
    } else if (next != '{' && next != '}') {
      text_ += next;
    }
  }

  void soft_space() {
    if (text_.empty() ? depth_ > 0 : !is_space(text_.back())) text_ += ' ';
  }

  std::string converted(std::string_view source, TexMode mode) const {
    return TexConverter(source, mode, depth_ + 1).convert();
  }

  std::string argument() { return std::string(trim(converted(take_argument(rest_), mode_))); }

  void script(char mark) {
    // In a name such as term_tail the underscore was meant to show, whatever TeX makes of it.
    const bool in_name = mark == '_' && is_letter(char_at(rest_, 0)) && is_letter(char_at(rest_, 1));
    if (in_name || is_blank(rest_.substr(0, 2)) || (mode_ == TexMode::text && !rest_.starts_with('{'))) {
      text_ += mark;
      return;
    }
    const bool on_relation = text_.ends_with("⇒") || text_.ends_with("⊢");
    // A raised wedge is how TeX users draw the operator ^.
    text_ += replace_all(argument(), "∧", "^");
    if (on_relation && !is_one_of(char_at(rest_, 0), "^_")) text_ += ' ';
  }

  void command(std::string_view name) {
    if (!is_letter(char_at(name, 0))) return control_symbol(name);
    const TexCommand* known = find_tex_command(name);
    if (known == nullptr) {
      text_.append("\\").append(name);
      if (rest_.starts_with('{')) text_ += "{" + argument() + "}";
      return;
    }
    skip_arguments(rest_, known->skipped);
    switch (known->kind) {
      case TexCommand::Kind::symbol: text_ += known->text; break;
      case TexCommand::Kind::wrapper: text_ += converted(take_argument(rest_), mode_); break;
      case TexCommand::Kind::text_mode: text_argument(); break;
      case TexCommand::Kind::special: special(name); break;
    }
  }

  void text_argument() {
    std::string_view content = take_argument(rest_);
    // In \text{\\,} the backslashes were meant to quote the comma.
    if (content.size() == 3) consume(content, "\\\\");
    if (is_space(char_at(content, 0))) soft_space();
    text_ += content == "$" ? "$" : converted(trim_start(content), TexMode::text);
  }

  void control_symbol(std::string_view name) {
    const char symbol = char_at(name, 0);
    if (symbol == '\\') {
      line_break();
    } else if (is_space(symbol) || is_one_of(symbol, ",;:>")) {
      // At the start of a line, each one indents it further.
      text_.size() < 200 && is_blank(text_) ? void(text_ += ' ') : soft_space();
    } else if (is_one_of(symbol, "([")) {
      mode_ = TexMode::math;
    } else if (is_one_of(symbol, ")]")) {
      mode_ = TexMode::text;
    } else if (is_one_of(symbol, "'\"`^~") && mode_ == TexMode::text) {
      accent(name);
    } else if (!is_one_of(symbol, "!-/@")) {
      text_ += name;
    }
  }

  /// The letter is shown without its accent; an accent over nothing is that character.
  void accent(std::string_view mark) {
    const bool has_base = rest_.starts_with('{') || is_letter(char_at(rest_, 0));
    const std::string base = has_base ? argument() : "";
    text_ += base.empty() ? mark : base;
  }

  void line_break() {
    skip_break_length(rest_);
    text_.resize(trim_end(text_).size());
    text_ += '\n';
  }

  void special(std::string_view name) {
    if (name.ends_with("langle")) {
      text_ += '<';
      rest_ = trim_start(rest_);
    } else if (name.ends_with("rangle")) {
      text_.resize(trim_end(text_).size());
      text_ += '>';
    } else if (name == "left" || name == "right") {
      consume(rest_, ".");
    } else if (name == "begin" || name == "end") {
      environment(name == "begin");
    } else if (name == "verb" || name == "lstinline") {
      text_ += take_verbatim(rest_);
    } else if (name == "ensuremath") {
      text_ += converted(take_argument(rest_), TexMode::math);
    } else if (name == "char" || name == "symbol") {
      character_code(name == "symbol");
    } else if (name == "texorpdfstring") {
      text_ += argument();
      take_argument(rest_);
    } else if (is_listed(lower(name), "first follow")) {
      text_ += lower(name) == "first" ? "FIRST" : "FOLLOW";
      if (rest_.starts_with('{') && !rest_.starts_with("{}")) text_ += "(" + argument() + ")";
    } else if (name == "tikz") {
      small_drawing();
    } else if (name.ends_with("arrow") || name.ends_with("set") || name == "stackrel") {
      labelled(name);
    } else {
      decorated(name);
    }
  }

  void environment(bool begins) {
    const std::string_view name = take_argument(rest_);
    if (begins) skip_arguments(rest_, environment_arguments(name));
    if (is_math_environment(name)) mode_ = TexMode::math;
  }

  void character_code(bool braced) {
    if (consume(rest_, "`")) {
      consume(rest_, "\\");
      text_ += take(rest_, character_length(rest_));
      return;
    }
    const auto code = parse_int(braced ? take_argument(rest_) : take_while(rest_, is_digit));
    append_code_point(text_, code && *code >= ' ' ? static_cast<char32_t>(*code) : U'\uFFFD');
  }

  /// Within a line, TikZ draws a circle or a box around the text of a node.
  void small_drawing() {
    take_option(rest_);
    std::string_view drawing = trim_start(rest_).starts_with('{') ? take_argument(rest_) : take_until(rest_, ";");
    take_until(drawing, "node");
    take(drawing, drawing.find('{'));
    text_ += converted(take_argument(drawing), TexMode::text);
  }

  void labelled(std::string_view name) {
    take_option(rest_);
    const std::string label = argument();
    const std::string own = name == "xRightarrow" || name == "xLongrightarrow" ? "⇒" : "→";
    text_ += labelled_arrow(name.starts_with('x') ? own : argument(), label);
  }

  void decorated(std::string_view name) {
    if (name == "not") {
      text_ += "¬";
      return;
    }
    take_option(rest_);
    const std::string first = argument();
    if (name.ends_with("box") || name.ends_with("frac")) {
      text_ += first + (name.ends_with("box") ? " \\ " : "/") + argument();
    } else if (name.ends_with("circled")) {
      text_ += "(" + first + ")";
    } else if (name == "dot") {
      text_ += "·" + first;
    } else {
      text_ += !first.empty() ? first : name == "tilde" ? "~" : "^";
    }
  }

  std::string_view rest_;
  TexMode mode_;
  int depth_;
  bool in_quotes_ = false;
  std::string text_;
};

}  // namespace

std::string tex_to_text(std::string_view source, TexMode mode) {
  return TexConverter(source, mode, 0).convert();
}

std::string labelled_arrow(const std::string& arrow, const std::string& label) {
  if (arrow.starts_with("⇒") || arrow.starts_with("⊢"))
    return arrow + (label == "*" || label == "+" ? label : "") + " ";
  if (arrow != "→" || label.empty()) return arrow;
  const std::string plain = without_spaces(fold(label));
  const bool bracketed = plain.size() > 2 && is_one_of(plain.front(), "([") && is_one_of(plain.back(), ")]");
  const bool circled = !is_ascii(label[0]) && parse_int(plain);
  const bool names_rule = circled || (bracketed && parse_int(plain.substr(1, plain.size() - 2))) ||
                          contains_any(plain, {"→", "->"}) || is_listed(lower(plain), "lm rm");
  return names_rule ? arrow : "--" + label + "-->";
}

std::string take_tex_command(std::string_view& source) {
  return TexConverter(source, TexMode::text, 0).convert_first(source);
}

}  // namespace parsemark
