#include "document/typst/math.hpp"

#include <array>
#include <charconv>
#include <utility>

#include "base/code_point.hpp"
#include "base/unicode.hpp"
#include "document/markup/tex.hpp"
#include "document/markup/tex_commands.hpp"
#include "document/scan.hpp"
#include "document/typst/syntax.hpp"

namespace parsemark::typst {
namespace {

/// Each entry is a text and the names that stand for it. The names that Typst shares with TeX are in TeX's table.
constexpr std::string_view symbols =
    "⇒ arrow.r.double arrow.double arrow.r.long.double arrow.long.double\n← arrow.l\n↔ arrow.l.r\n⇔ arrow.l.r.double\n"
    "→ arrow\n↑ arrow.t\n↓ arrow.b\n· dot\n• bullet circle.filled\n∘ compose circle\n… dots\n∪ union\n∩ sect inter\n"
    "∅ nothing diameter\n∉ in.not\n⊆ subset.eq\n⊇ supset.eq\n≠ eq.not\n≤ lt.eq\n≥ gt.eq\n= eq\n+ plus\n- minus\n# "
    "hash\n"
    "| bar divides\n⊢ tack.r\n⊣ tack.l\n⊥ tack.t\n\\ without\n~ tilde\n^ hat\n, comma\n; semi\n& amp\n! excl\n? quest\n"
    "( paren.l\n) paren.r\n[ bracket.l\n] bracket.r\n{ brace.l\n} brace.r\n< angle.l chevron.l\n> angle.r chevron.r\n"
    "∧ and\n∨ or\n¬ not\n∞ oo infinity\n_ underscore\n% percent";

constexpr std::array<std::pair<std::string_view, std::string_view>, 10> shorthands{{
    {"<=>", "⇔"},
    {"<->", "↔"},
    {"-->", "→"},
    {"==>", "⇒"},
    {"|->", "→"},
    {"->", "→"},
    {"=>", "⇒"},
    {"<-", "←"},
    {"|-", "⊢"},
    {"!=", "≠"},
}};

/// Groups nested deeper than this are left as they are written.
constexpr int deepest_group = 8;

/// After an opening parenthesis: the math up to the one that closes it, in pieces that each keep the , or ; after them.
std::vector<std::string_view> take_math_arguments(std::string_view& text) {
  std::vector<std::string_view> pieces;
  std::string_view start = text;
  for (int depth = 0; !text.empty() && (depth > 0 || text[0] != ')');) {
    const char next = text[0];
    next == '"' ? take_group(text) : take(text, next == '\\' ? 2 : 1);
    if (is_one_of(next, "({[")) ++depth;
    if (is_one_of(next, ")}]") && depth > 0) --depth;
    if (depth > 0 || !is_one_of(next, ",;")) continue;
    pieces.push_back(take(start, start.size() - text.size()));
  }
  pieces.push_back(start.substr(0, start.size() - text.size()));
  take(text, 1);
  return pieces;
}

class MathConverter {
 public:
  MathConverter(std::string_view source, const MathContext& context, int depth)
      : rest_(source), context_(context), depth_(depth) {}

  std::string convert() {
    if (depth_ > deepest_group) return std::string(rest_);
    while (!rest_.empty()) step();
    return std::string(trim(text_));
  }

 private:
  std::string converted(std::string_view source) const { return MathConverter(source, context_, depth_ + 1).convert(); }

  void step() {
    if (skip_comment(rest_)) return;
    if (is_space(rest_[0]) || rest_[0] == '&') {
      take(rest_, 1);
      if (!text_.empty() && !is_space(text_.back())) text_ += ' ';
    } else if (rest_[0] == '_' || rest_[0] == '^') {
      take(rest_, 1);
      script();
    } else {
      text_ += take_atom();
    }
  }

  std::string take_atom() {
    if (consume(rest_, "\\")) return rest_.empty() || is_space(rest_[0]) ? "\n" : take_escape(rest_);
    if (consume(rest_, "#")) return context_.embedded(take_embedded(rest_));
    if (rest_.starts_with('"')) return replace_all(inside(take_group(rest_)), "\\\"", "\"");
    if (is_letter(char_at(rest_, 0)) && is_alphanumeric(char_at(rest_, 1))) return named();
    if (is_digit(char_at(rest_, 0))) return std::string(take_while(rest_, is_digit));
    for (const auto& [written, shown] : shorthands) {
      if (consume(rest_, written)) return std::string(shown);
    }
    return std::string(take(rest_, character_length(rest_)));
  }

  void script() {
    rest_ = trim_start(rest_);
    const std::string label = consume(rest_, "(") ? converted(join(take_math_arguments(rest_), "")) : take_atom();
    text_.resize(trim_end(text_).size());
    for (const std::string arrow : {"→", "⇒", "⊢"}) {
      if (!text_.ends_with(arrow)) continue;
      text_.replace(text_.size() - arrow.size(), arrow.size(), trim_end(labelled_arrow(arrow, label)));
      if (!is_one_of(char_at(rest_, 0), "^_ ")) text_ += ' ';
      return;
    }
    // A second script of ⇒*, such as lm.
    if (!text_.ends_with("⇒*") && !text_.ends_with("⇒+")) text_ += label;
  }

  std::string named() {
    const std::string_view start = rest_;
    take_while(rest_, is_alphanumeric);
    while (rest_.starts_with('.') && is_letter(char_at(rest_, 1))) {
      take(rest_, 1);
      take_while(rest_, is_letter);
    }
    const std::string_view name = start.substr(0, start.size() - rest_.size());
    if (name == "quad" || name == "wide") return "  ";
    if (is_listed(name, "space thin med thick")) return " ";
    if (auto text = context_.defined(name, {})) return *text;
    const auto symbol = find_symbol(name);
    if ((symbol && name != "hat" && name != "tilde") || !consume(rest_, "(")) return std::string(symbol.value_or(name));
    return call(name, take_math_arguments(rest_));
  }

  std::string call(std::string_view name, const std::vector<std::string_view>& pieces) {
    std::vector<std::string_view> arguments;
    std::string_view above;
    std::string matrix;
    for (std::string_view piece : pieces) {
      const bool ends_row = piece.ends_with(';');
      if (ends_row || piece.ends_with(',')) piece.remove_suffix(1);
      std::string_view value = trim_start(piece);
      const std::string_view key = take_name(value);
      if (!key.empty() && consume(value, ":") && is_listed(name, "mat cases attach text stretch op lr")) {
        if (key == "t" || key == "tr") above = value;
        continue;
      }
      arguments.push_back(piece);
      if (name == "mat") matrix += replace_all(converted(piece), "\n", " ") + (ends_row ? '\n' : '\t');
    }
    const auto text_of = [&](std::string_view source) { return converted(source); };
    if (auto text = context_.defined(name, arguments)) return *text;
    if (name == "mat") return "\n" + matrix + "\n";
    if (arguments.empty() || name == "cancel") return "";
    if (name == "cases" || name == "vec") return join(arguments, "\n", text_of);
    if (name == "frac") return join(arguments, "/", text_of);
    if (name == "attach") return labelled_arrow(converted(arguments.front()), converted(above));
    if (name == "xarrow") return labelled_arrow("→", converted(arguments.back()));
    if (name == "class") return converted(arguments.back());
    if (is_listed(name, "underbrace overbrace stretch")) return converted(arguments.front());
    const std::string all = join(arguments, ", ", text_of);
    const bool only_styles = is_listed(name,
                                       "bold italic upright cal bb frak mono sans serif underline overline text op lr "
                                       "display inline script limits scripts hat tilde box rect");
    return only_styles ? all : std::string(name) + "(" + all + ")";
  }

  std::string_view rest_;
  const MathContext& context_;
  int depth_;
  std::string text_;
};

std::optional<std::string_view> find_own_symbol(std::string_view name) {
  for (std::string_view rest = symbols; !rest.empty();) {
    std::string_view entry = take_line(rest);
    const std::string_view text = take_until(entry, " ");
    if (is_listed(name, entry)) return text;
  }
  return std::nullopt;
}

}  // namespace

std::string math_to_text(std::string_view source, const MathContext& context) {
  return MathConverter(source, context, 0).convert();
}

std::optional<std::string_view> find_symbol(std::string_view name) {
  constexpr std::size_t longest_name = 40;
  name = name.substr(0, longest_name);
  // A modifier that is not listed only changes the shape.
  for (;; name = name.substr(0, name.rfind('.'))) {
    if (const auto own = find_own_symbol(name)) return own;
    if (!contains(name, ".")) break;
  }
  const TexCommand* shared = find_tex_command(name);
  if (shared == nullptr || is_blank(shared->text) || name == "EOF") return std::nullopt;
  return shared->text;
}

std::string take_escape(std::string_view& text) {
  if (!consume(text, "u{")) return std::string(take(text, character_length(text)));
  const std::string_view digits = take_while(text, is_alphanumeric);
  consume(text, "}");
  unsigned code = 0xFFFD;
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  std::string character;
  append_code_point(character, code);
  return character;
}

}  // namespace parsemark::typst
