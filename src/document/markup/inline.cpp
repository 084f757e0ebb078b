#include "document/markup/inline.hpp"

#include <optional>
#include <tuple>

#include "base/unicode.hpp"
#include "document/markup/dollars.hpp"
#include "document/markup/entities.hpp"
#include "document/markup/formula_images.hpp"
#include "document/markup/symbol_fonts.hpp"
#include "document/markup/tex.hpp"
#include "document/markup/tex_commands.hpp"
#include "document/markup/tex_source.hpp"
#include "document/markup/tex_syntax.hpp"
#include "document/scan.hpp"

namespace parsemark {
namespace {

/// How far a closing mark is looked for, which keeps the time linear on a line of marks that never close.
constexpr std::size_t inline_reach = 400;
constexpr int deepest_inline = 6;

constexpr bool starts_markup(char c) {
  return c == '\\' || c == '$' || c == '*' || c == '_' || c == '`' || c == '<' || c == '&' || c == '~' || c == '[' ||
         c == '!' || c == '^';
}

bool is_wordy(char c) {
  return is_alphanumeric(c) || !is_ascii(c) || c == '\'' || c == ' ';
}

class InlineCleaner {
 public:
  InlineCleaner(std::string_view source, Markup markup, int depth)
      : source_(source), rest_(source), markup_(markup), depth_(depth) {}

  std::string clean() {
    if (depth_ > deepest_inline) return std::string(source_);
    const std::vector<MathSpan> spans = find_math(source_, markup_.dollars);
    auto span = spans.begin();
    while (text_ += take_while(rest_, [](char c) { return !starts_markup(c); }), !rest_.empty()) {
      while (span != spans.end() && span->begin < position()) ++span;
      if (span != spans.end() && span->begin == position()) {
        math(span->tex, span->end - span->begin);
      } else if (!read_mark()) {
        text_ += take(rest_, 1);
      }
    }
    return std::move(text_);
  }

 private:
  std::size_t position() const { return source_.size() - rest_.size(); }
  char before() const { return char_at(source_, position() - 1); }
  std::string_view ahead() const { return rest_.substr(0, inline_reach); }

  bool read_mark() {
    switch (rest_[0]) {
      case '\\': return bracketed_math() || backslash();
      case '`': return code_span();
      case '*': return strong("**") || emphasis('*');
      case '_': return script() || strong("__") || emphasis('_');
      case '^': return script();
      case '~': return strong("~~") || tilde_subscript();
      case '<': return tag();
      case '&': return entity();
      case '[':
      case '!': return link();
      default: return false;
    }
  }

  /// Replaces the next `length` bytes by the plain text of `content`.
  bool unwrap(std::string_view content, std::size_t length) {
    text_ += InlineCleaner(content, markup_, depth_ + 1).clean();
    take(rest_, length);
    return true;
  }

  bool math(std::string_view tex, std::size_t length) {
    // GitHub's $`x`$.
    if (tex.size() > 2 && tex.starts_with('`') && tex.ends_with('`')) tex = tex.substr(1, tex.size() - 2);
    std::string source = with_single_backslashes(tex);
    // Set braces that were not escaped do not show, but were meant to.
    if (contains_any(source, {"= {", "={"}) && !contains(source, "\\{") && trim(source).ends_with('}')) {
      source.insert(source.rfind('}'), "\\");
      const std::size_t spaced = source.find("= {");
      source.insert(source.find('{', std::min(spaced, source.find("={"))), "\\");
    }
    text_ += trim_end(tex_to_text(with_dollars_escaped(source), TexMode::math));
    take(rest_, length);
    return true;
  }

  /// `\(x\)` and `\[x\]`, which in Markdown may also be escaped brackets: `F -> \(E\)`, `\[A -> .b\]`.
  bool bracketed_math() {
    const bool round = rest_.starts_with("\\(");
    if ((!round && !rest_.starts_with("\\[")) || unclosed_) return false;
    const std::size_t close = rest_.find(round ? "\\)" : "\\]");
    unclosed_ = close > 50 * inline_reach;
    if (unclosed_) return false;
    const std::string_view tex = rest_.substr(2, close - 2);
    const std::string_view recent =
        std::string_view(text_).substr(text_.size() - std::min<std::size_t>(text_.size(), 24));
    const bool in_rule =
        is_letter(before()) || (contains_any(recent, {"->", "→"}) && !has_tex(source_.substr(0, inline_reach)));
    if (!has_tex(replace_all(tex, "\\$", "")) && (!round || in_rule)) return false;
    return math(tex, close + 2);
  }

  bool backslash() {
    std::string_view after = rest_;
    const std::string_view name = take_command(after);
    if (is_punctuation(char_at(name, 0)) || (name.empty() && position() > 0)) {
      // At the end of a line, backslashes only break it.
      if (name != "\\" || !after.empty() || position() == 0) text_ += name;
      rest_ = after;
      return true;
    }
    // One letter after a backslash is more likely a set difference or a C escape than a command.
    if (name.size() < 2 || find_tex_command(name) == nullptr) return false;
    text_ += take_tex_command(rest_);
    return true;
  }

  /// `I_{10}` outside math.
  bool script() {
    std::string_view after = ahead().substr(1);
    if (!after.starts_with('{') || is_space(before()) || position() == 0) return false;
    const std::string_view content = take_argument(after);
    return content.size() < 16 && unwrap(content, content.size() + 3);
  }

  /// `I~10~`, as Pandoc and Typora write it.
  bool tilde_subscript() {
    std::string_view after = ahead().substr(1);
    const std::string_view digits = take_while(after, is_digit);
    return is_letter(before()) && !digits.empty() && after.starts_with('~') && unwrap(digits, digits.size() + 2);
  }

  /// A backquote after a letter is a prime: E` -> +TE`.
  bool code_span() {
    const std::string_view fence = ahead().substr(0, ahead().find_first_not_of('`'));
    const std::size_t close = ahead().find(fence, fence.size());
    const bool prime = is_alphanumeric(before()) && !(markup_.markdown && is_lower(before()));
    if (close == nowhere || prime) return false;
    const std::string_view code = trim(rest_.substr(fence.size(), close - fence.size()));
    text_ += markup_.markdown ? replace_all(code, "\\|", "|") : std::string(code);
    take(rest_, close + fence.size());
    return true;
  }

  /// Bold, and text that is struck out, which is dropped.
  bool strong(std::string_view mark) {
    if (!rest_.starts_with(mark) || is_space(char_at(rest_, 2))) return false;
    const bool in_word = is_alphanumeric(before()) || before() == ')';
    std::size_t close = ahead().find(mark, 3);
    if (close == nowhere || (in_word && (!markup_.markdown || mark == "__"))) return false;
    if (char_at(rest_, close + 2) == mark[0]) ++close;
    const std::string_view content = rest_.substr(2, close - 2);
    // A label such as **(a)** or **Problem 2: ** is meant to be bold, though a viewer may not show it so.
    const bool label = position() == 0 && is_one_of(char_at(trim_end(content), trim_end(content).size() - 1), ":.)");
    const bool joins_words = is_alphanumeric(char_at(rest_, close + 2)) && (in_word || !markup_.markdown);
    if (((is_space(content.back()) || joins_words) && !label) ||
        (content.size() > 1 && content.find_first_not_of(mark) == nowhere)) {
      return false;
    }
    const bool also_italic = content.size() > 2 && content.front() == mark[0] && content.back() == mark[0];
    return unwrap(mark == "~~" ? "" : also_italic ? content.substr(1, content.size() - 2) : content, close + 2);
  }

  /// Only around words, and only where they stand free: the stars of `*id*id$` and `SS*, a*` are terminals.
  bool emphasis(char mark) {
    if (position() > 0 && is_ascii(before()) && !is_one_of(before(), " \t([{,|>")) return false;
    std::string_view after = ahead().substr(1);
    std::string_view content = take_while(after, is_wordy);
    if (std::string_view rest = ahead().substr(1);
        position() <= source_.substr(0, 12).find_first_not_of("0123456789.) ") && position() < 12) {
      // A heading has punctuation: *Problem 2 (b):*
      const std::string_view title = take_while(rest, [](char c) { return is_wordy(c) || is_one_of(c, ".:(),"); });
      const bool label = title.ends_with('.') || title.ends_with(':') || (title.size() <= 3 && title.ends_with(')'));
      if (label || (title.size() > 8 && is_letter(title[0]) && is_letter(title[3])))
        std::tie(content, after) = std::pair(title, rest);
    }
    if (content.empty() || trim(content) != content || !consume(after, {&mark, 1})) return false;
    const char next = char_at(after, 0);
    const bool free = after.empty() || is_one_of(next, " \t,:)]}|<'") || (next == '(' && content.size() > 4);
    const bool sure =
        markup_.markdown || content.size() > 1 || position() > 0 || contains_any(after.substr(0, 5), {"->", "→"});
    return sure && (free || after.starts_with("→")) && unwrap(content, content.size() + 2);
  }

  bool entity() {
    const auto meaning = take_entity(rest_);
    if (meaning) text_ += *meaning;
    return meaning.has_value();
  }

  /// `<b>` alone may be a nonterminal; with `</b>` or an attribute it is a tag.
  bool tag() {
    if (rest_.starts_with("<!--") && contains(ahead(), "-->")) return unwrap("", ahead().find("-->") + 3);
    if (const auto tex = formula_in_image_tag(rest_)) return math(*tex, image_tag_length(rest_));
    std::string_view inside = ahead().substr(1);
    const bool closing = consume(inside, "/");
    const std::string name = lower(take_while(inside, is_alphanumeric));
    if (!is_one_of(char_at(inside, 0), " />") || !contains(inside, ">")) return false;
    const std::string_view attributes = take_until(inside, ">");
    const std::size_t length = ahead().size() - inside.size();
    if (name == "br") return unwrap("\n", length);
    if (!is_listed(name,
                   "a b i u s p em strong sub sup span code font div center small big kbd tt var mark del strike ins "
                   "img pre li ul ol nobr samp details summary")) {
      return false;
    }
    if (closing) return unwrap(is_listed(name, "p div li") ? "\n" : "", length);
    const std::string end_tag = "</" + name + ">";
    const std::size_t end = lower(ahead()).find(end_tag);
    if (end != nowhere && is_listed(name, "s del strike")) return unwrap("", end + end_tag.size());
    const bool sure = end != nowhere || contains_any(attributes, {"=\"", "='"}) || is_listed(name, "center font li ul");
    return sure && unwrap("", length);
  }

  /// A link shows its text, and a picture nothing.
  bool link() {
    const bool picture = rest_.starts_with("![");
    if (!picture && (rest_[0] != '[' || before() == '!')) return false;
    const std::size_t middle = ahead().find(']');
    if (middle == nowhere) return false;
    if (picture && rest_.starts_with("![[") && char_at(rest_, middle + 1) == ']') return unwrap("", middle + 2);
    if (picture && is_picture_reference(ahead())) return unwrap("", ahead().find(']', middle + 1) + 1);
    if (char_at(rest_, middle + 1) != '(') return false;
    const std::string_view target = rest_.substr(middle + 2);
    const std::string_view address = target.substr(0, picture ? address_length(target) : 0);
    if (const auto tex = formula_in_address(address)) return math(*tex, middle + 3 + address.size());
    const bool sure =
        picture ? names_a_file(target) : (markup_.markdown && target.starts_with("http")) || names_a_picture(target);
    return sure &&
           unwrap(picture ? "" : rest_.substr(1, middle - 1), middle + 3 + std::min(target.find(')'), target.size()));
  }

  std::string_view source_;
  std::string_view rest_;
  Markup markup_;
  int depth_;
  bool unclosed_ = false;
  std::string text_;
};

/// An apostrophe keeps a spreadsheet from taking the cell for a formula; one that opens `'+'` is a quote.
bool has_formula_guard(std::string_view text) {
  if (!consume(text, "'") || !is_one_of(char_at(text, 0), "+-=@")) return false;
  take_while(text, [](char c) { return is_punctuation(c) && c != '\''; });
  return !text.starts_with('\'');
}

std::string_view without_spreadsheet_marks(std::string_view text) {
  if (has_formula_guard(text)) return text.substr(1);
  if (text.size() > 3 && text.starts_with("=\"") && text.ends_with('"')) return text.substr(2, text.size() - 3);
  std::string_view rest = text;
  consume(rest, "-");
  const bool number = !take_while(rest, is_digit).empty();
  return number && (rest == ".0" || rest == ".00") ? text.substr(0, text.size() - rest.size()) : text;
}

}  // namespace

bool names_a_file(std::string_view target) {
  const std::string_view start = target.substr(0, 100);
  return start.substr(0, start.find(')')).find_first_of("./:") != nowhere;
}

bool names_a_picture(std::string_view address) {
  address = address.substr(0, 300);
  address = trim(address.substr(0, address.find_first_of(")]|?#\">")));
  const std::size_t dot = address.rfind('.');
  return dot != nowhere && dot > 0 &&
         is_listed(lower(address.substr(dot + 1)), "png jpg jpeg gif svg webp bmp tif tiff heic pdf eps drawio");
}

bool is_picture_reference(std::string_view text) {
  text = text.substr(0, inline_reach);
  if (!consume(text, "![")) return false;
  const std::string_view description = take_until(text, "]");
  const auto is_name = [](std::string_view name) { return !contains_any(name, {"[", "→", "->"}); };
  return consume(text, "[") && contains(text, "]") && is_name(description) && is_name(take_until(text, "]"));
}

bool starts_emphasised(std::string_view source, Markup markup) {
  if (markup.literal) return false;
  source = trim_start(source);
  if (std::string_view rest = source;
      !take_while(rest, is_digit).empty() && (consume(rest, ". ") || consume(rest, ") "))) {
    source = trim_start(rest);
  }
  const auto opens = [&](std::string_view mark) { return source.starts_with(mark); };
  const std::initializer_list<std::string_view> marks{"*",   "_",    "<b>",      "<strong>",
                                                      "<i>", "<em>", "\\textbf", "$\\textbf"};
  return is_one_of(char_at(source, 0), "*_<\\$") && std::ranges::any_of(marks, opens) &&
         !plain_text(source.substr(0, inline_reach), markup).starts_with(source[0]);
}

Markup markup_of(std::string_view text, bool markdown) {
  return {.literal = false, .markdown = markdown, .dollars = dollar_habit(text)};
}

std::string plain_text(std::string_view source, Markup markup) {
  if (markup.literal || source.size() < 2 || std::ranges::none_of(source, starts_markup))
    return fold(from_symbol_font(source));
  if (trim(source) == "$$$" && markup.dollars == Markup::Dollars::math) return "$";
  return fold(from_symbol_font(InlineCleaner(source, markup, 0).clean()));
}

std::string cell_text(std::string_view source, Markup markup) {
  source = trim(source);
  if (std::ranges::all_of(source, is_alphanumeric)) return std::string(source);
  const std::string text = plain_text(source, markup);
  std::string lines;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = trim(take_line(rest));
    if (!lines.empty() && !line.empty()) lines += '\n';
    lines += line;
  }
  std::ranges::replace(lines, '\t', ' ');
  return std::string(trim(without_spreadsheet_marks(lines)));
}

std::string escape_markup(std::string_view text) {
  std::string source;
  for (const char c : text) {
    // An escaped bracket would open math, and a doubled backslash may end a line.
    if (starts_markup(c) && !is_one_of(c, "[\\")) source += '\\';
    source += c == '\\' ? "&#92;" : std::string_view(&c, 1);
  }
  return source;
}

}  // namespace parsemark
