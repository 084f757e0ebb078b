#include "notation/set_expression.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

constexpr std::size_t most_links = 24;
constexpr std::size_t most_terms = 100;

bool consume_any(std::string_view& text, std::initializer_list<std::string_view> marks) {
  return std::ranges::any_of(marks, [&](std::string_view mark) { return consume(text, mark); });
}

bool names_a_set(const Lexicon& lexicon, std::string_view text) {
  const auto labels = find_set_labels(lexicon, text);
  return std::ranges::any_of(labels, [](const SetLabel& label) { return label.argument.has_value(); });
}

class ExpressionReader {
 public:
  ExpressionReader(const Lexicon& lexicon, std::string_view& text) : lexicon_(lexicon), text_(text) {}

  SetExpression read() {
    text_ = trim(text_);
    if (is_plain_list()) return {take_bare_set(lexicon_, text_)};
    bool subtract = false;
    for (std::size_t terms = 0; terms < most_terms; ++terms) {
      take_term(subtract);
      for (text_ = trim(text_); depth_ > 0 && consume_any(text_, {")", "}", "]"}); text_ = trim(text_)) --depth_;
      subtract = take_difference();
      if (!subtract && !take_union()) return std::move(expression_);
    }
    expression_.listed.unknown.emplace_back("…");
    return std::move(expression_);
  }

  /// Whether all that was read is one set's name.
  bool is_one_name() const { return terms_ == 1 && named_; }

 private:
  std::string_view link() const { return text_.substr(0, text_.find('=')); }

  bool is_plain_list() const {
    std::string_view rest = text_;
    if (take_bracketed_set(lexicon_, rest)) return false;
    rest = text_;
    const WrittenSet list = take_bare_set(lexicon_, rest);
    const std::string_view read = text_.substr(0, text_.size() - rest.size());
    return list.clean() || (!contains(read, "∪") && !names_a_set(lexicon_, link()));
  }

  /// A bracket that holds the names of sets groups terms, and is no list.
  bool take_group_opener() {
    if (text_.empty() || !contains("({[", text_.substr(0, 1)) || trim(text_.substr(1)).starts_with(',')) return false;
    const char close = ")}]"[std::string_view("({[").find(text_[0])];
    const std::string_view inside = text_.substr(1, text_.find(close));
    const bool nested = trim(inside).starts_with('{') && !lexicon_.symbol("{");
    if (!nested && !(contains(inside, "(") && names_a_set(lexicon_, inside))) return false;
    text_ = trim(text_.substr(1));
    ++depth_;
    return true;
  }

  void take_term(bool subtract) {
    constexpr std::size_t deepest = 4;
    text_ = trim(text_);
    while (depth_ < deepest && take_group_opener()) {
    }
    ++terms_;
    WrittenSet set;
    if (const auto label = leading_set_label(lexicon_, text_); label && label->argument) {
      set = take_reference(*label, subtract);
    } else if (auto listed = take_bracketed_set(lexicon_, text_)) {
      set = std::move(*listed);
      expression_.bracketed = true;
    } else {
      set = take_member();
    }
    if (!subtract) return expression_.listed.add(set);
    // Within brackets, a difference is from the set just named.
    if (depth_ > 0 && !expression_.references.empty()) return expression_.references.back().without.add(set);
    expression_.listed.remove(set);
    for (SetReference& reference : expression_.references) reference.without.add(set);
  }

  WrittenSet take_reference(const SetLabel& label, bool subtract) {
    const std::string written(text_.substr(0, label.end));
    text_.remove_prefix(label.end);
    const Grammar& grammar = lexicon_.grammar();
    if (label.symbol && !grammar.is_terminal(*label.symbol) && !label.other && !subtract) {
      expression_.references.push_back({label.kind, *label.symbol});
      named_ = true;
      return {};
    }
    // FIRST of a string is plain only where it starts with a terminal: more would be doing the student's work.
    const auto symbols = label.kind == SetKind::first ? lexicon_.split(*label.argument) : std::nullopt;
    if (symbols && symbols->empty()) return {.epsilon = true};
    if (symbols && grammar.is_terminal(symbols->front())) return {.members = {symbols->front()}};
    return {.unknown = {written}};
  }

  WrittenSet take_member() {
    if (text_.empty()) return {.guessed = true};
    const std::size_t end = std::min(text_.find_first_of(depth_ > 0 ? " \t,})" : " \t,", 1), text_.find("∪", 1));
    std::string_view word = text_.substr(0, end);
    text_.remove_prefix(word.size());
    return take_bare_set(lexicon_, word);
  }

  /// Markup leaves only the slash of \/. A difference takes ε away.
  bool slash_joins() const {
    if (!text_.starts_with('/')) return false;
    std::string_view rest = trim(text_.substr(1));
    if (const auto label = leading_set_label(lexicon_, rest)) return label->argument.has_value();
    const auto set = rest.starts_with('{') ? take_bracketed_set(lexicon_, rest) : std::nullopt;
    return set && set->clean() && !set->epsilon;
  }

  bool take_difference() {
    std::string_view rest = text_;
    if (starts_comment(lexicon_, rest) || rest.starts_with("->") || !consume_any(rest, {"\\\\", "\\", "∖", "-", "/"}))
      return false;
    if (slash_joins()) return false;
    rest = trim(rest);
    const std::string_view word = rest.substr(0, rest.find_first_of(" )},"));
    if (!rest.starts_with('{') && !lexicon_.is_epsilon(word) && !rest.starts_with("ε")) return false;
    text_ = rest;
    return true;
  }

  bool take_union() {
    if (consume_any(text_, {"∪", "⋃", "\\/", "U ", "u ", "union "}) || (text_.starts_with("U{") && consume(text_, "U")))
      return true;
    if (slash_joins()) {
      expression_.listed.guessed = true;
      return consume(text_, "/");
    }
    if (text_.size() > 1 && consume(text_, "+")) return true;
    if (depth_ > 0) return consume(text_, ",");
    if (!expression_.bracketed) return text_.size() > 1 && consume(text_, ",");
    if (std::string_view rest = text_; (consume(rest, ",") || consume_word(rest, "and")) && lexicon_.is_epsilon(rest)) {
      text_ = rest;
      return true;
    }
    // The rounds of an iteration, cell by cell.
    const std::size_t next = text_.find_first_not_of("|,;& \t");
    if (next == std::string_view::npos || text_[next] != '{') return false;
    text_.remove_prefix(next);
    expression_.several = true;
    return true;
  }

  const Lexicon& lexicon_;
  std::string_view& text_;
  SetExpression expression_;
  std::size_t depth_ = 0;
  std::size_t terms_ = 0;
  bool named_ = false;
};

/// Whether what is left after a link is a remark on it, and not more of it.
bool is_remark(const Lexicon& lexicon, std::string_view rest) {
  return rest.empty() || starts_comment(lexicon, rest) || is_letter(rest[0]) ||
         contains("(,;.#|[-", rest.substr(0, 1)) || static_cast<unsigned char>(rest[0]) >= 0xE3;
}

bool is_plain_word(const std::string& word) {
  return std::ranges::all_of(word, is_letter);
}

/// Moves on to the next link of a chain, if there is one.
bool take_next_link(const Lexicon& lexicon, std::string_view& text, bool understood, bool after_names) {
  std::string_view next = text;
  if (text.starts_with("=>") || text.starts_with("->") || text.starts_with("→") || text.starts_with("⇒") ||
      text.starts_with(':')) {
    if (!take_assignment(next) || !(next.starts_with('{') || (after_names && text.starts_with(':')))) return false;
    text = next;
    return true;
  }
  // "FOLLOW(A) = FOLLOW(B)" in one cell, and the members in the next.
  if (after_names && !text.empty() && !starts_comment(lexicon, text)) {
    consume(next, "|");
    std::string_view rest = next = trim(next);
    const bool members = next.starts_with('{') || (take_bare_set(lexicon, rest).clean() && rest.empty() &&
                                                   next.find_first_not_of("|.,; ") != std::string_view::npos);
    if (members) text = next;
    if (members) return true;
  }
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || (equals > 0 && understood && is_remark(lexicon, text))) return false;
  text.remove_prefix(equals + 1);
  return !trim(text).empty();
}

}  // namespace

SetChain take_set_chain(const Lexicon& lexicon, std::string_view& text) {
  SetChain chain;
  bool listed = false;
  bool after_prose = false;
  for (std::size_t links = 0; links < most_links; ++links) {
    ExpressionReader reader(lexicon, text);
    SetExpression link = reader.read();
    if (reader.is_one_name()) chain.equal.push_back(link.references.front());
    text = trim(text);
    const bool understood = link.listed.unknown.empty();
    const bool names_only = !link.references.empty() && link.listed.empty();
    after_prose = after_prose || std::ranges::any_of(link.listed.unknown, is_plain_word);
    // Prose that happens to end in "= {a}" need not end in the result.
    link.listed.guessed = link.listed.guessed || after_prose;
    if (!listed || link.references.empty()) chain.result = std::move(link);
    listed = understood && chain.result.references.empty() && !chain.result.listed.empty();

    if (!take_next_link(lexicon, text, understood, names_only)) break;
  }
  // What could not be read of a longer expression must not pass for a comment.
  for (const std::string_view mark : {"∩", "\\", "∖", "∪"}) {
    if (text.starts_with(mark)) chain.result.listed.unknown.push_back(shorten(text, 40));
  }
  return chain;
}

bool take_assignment(std::string_view& text) {
  std::string_view rest = trim(text);
  const bool taken =
      consume_any(rest, {"==>", "=>", "-->", "->", "→", "⇒", "::=", ":=", ":-", "=", ":", "≡", "←", "<-"});
  const std::size_t verb = taken ? 0 : leading_word(rest, "is");
  if (!taken && (verb < 2 || (is_ascii(rest[0]) && !rest.substr(verb).starts_with(' ')))) return false;
  rest.remove_prefix(verb);
  // "is: {a}", and a cell of its own for the sign.
  if (is_letter(trim(text)[0]) || !is_ascii(trim(text)[0])) consume(rest, ":");
  text = trim(rest);
  return true;
}

bool ends_in_set_operator(std::string_view text) {
  const bool spaced = text.ends_with("  ") || text.ends_with('\t');
  text = trim(text);
  constexpr auto operators =
      std::to_array<std::string_view>({"=", "∪", "⋃", "∩", "⊆", "⊂", "⊇", "⊃", "∈", "∉", "∖", "\\", "≠"});
  const bool rule = text.ends_with("==");
  if (!rule && std::ranges::any_of(operators, [&](std::string_view mark) { return text.ends_with(mark); })) return true;
  if (spaced || text.empty() || !contains("+-Uun^&", text.substr(text.size() - 1))) return false;
  // These are also members, words and bullets; they are operators after a set.
  text = trim(text.substr(0, text.size() - 1));
  return text.ends_with(')') || text.ends_with('}') || text.ends_with("-ε") || text.ends_with("- ε");
}

}  // namespace parsemark
