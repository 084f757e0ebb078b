#include "tasks/classify/tokens.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark::classify_task {
namespace {

/// Takes "(1)", " (1)", "1", "-1" or "_1" off the front, and returns the lookahead; a space where there is none.
char take_lookahead(std::string_view& text) {
  for (const std::string_view open : {"(", " (", "( ", " ( ", "[", "", "-", "_"}) {
    std::string_view rest = text;
    if (!consume(rest, open) || rest.empty() || !(is_digit(rest[0]) || rest[0] == 'k' || rest[0] == '*')) continue;
    const char lookahead = rest[0];
    rest.remove_prefix(1);
    const bool bracketed = open.find_first_of("([") != std::string_view::npos;
    if (bracketed ? !consume(rest, ")") && !consume(rest, " )") && !consume(rest, "]") : lookahead == '*') continue;
    text = rest;
    return lookahead;
  }
  return ' ';
}

std::optional<Token> class_at(std::string_view text) {
  constexpr std::size_t longest_class = 24;
  if (to_lower(text[0]) != 'l' && to_lower(text[0]) != 's' && to_lower(text[0]) != 'c') return std::nullopt;
  const std::string lowered = lower(text.substr(0, longest_class));
  for (const std::string_view name : {"canonical lr", "simple lr", "lalr", "slr", "clr", "ll", "lr"}) {
    std::string_view rest = lowered;
    if (!consume(rest, name)) continue;
    const char lookahead = take_lookahead(rest);
    const std::size_t length = lowered.size() - rest.size();
    const bool glued = !rest.empty() && is_alphanumeric(rest[0]) && is_alphanumeric(text[length - 1]);
    if (glued || (lookahead == ' ' && name.size() == 2)) return std::nullopt;
    Token token{.kind = Token::Kind::class_name, .text = text.substr(0, length)};
    if (lookahead != '0') {
      token.covers = name == "ll"     ? GrammarClass::ll1
                     : name == "lalr" ? GrammarClass::lalr
                     : name[0] == 's' ? GrammarClass::slr
                                      : GrammarClass::lr1;
    } else if (name == "lr") {
      token.covers = GrammarClass::lr0;
    }
    if (lookahead == '0' || lookahead == '1' || lookahead == ' ') token.names = token.covers;
    return token;
  }
  return std::nullopt;
}

Token token_at(std::string_view text) {
  if (const auto token = class_at(text)) return *token;
  const auto plain = static_cast<std::size_t>(std::ranges::find_if_not(text, is_alphanumeric) - text.begin());
  const KnownWord word = leading_word(text);
  const bool has_digit = std::ranges::any_of(text.substr(0, plain), is_digit);
  if (has_digit || (plain == 1 && is_upper(text[0]) && text[0] != 'A' && letters_length(text) == 1 && word.length < 2))
    return {.kind = Token::Kind::name, .text = text.substr(0, plain)};
  if (word.length > 0) return {Token::Kind::word, text.substr(0, word.length), word.meanings};
  // Where no spaces set words apart, a known one may start at any character.
  const bool unspaced = static_cast<unsigned char>(text[0]) >= 0xE3 && static_cast<unsigned char>(text[0]) <= 0xE9;
  const std::size_t letters = letters_length(text.substr(0, unspaced ? character_length(text) : text.size()));
  if (letters > 0) return {Token::Kind::word, text.substr(0, letters)};
  for (const std::string_view mark : {"[x]", "[X]", "[ ]", "-->", "==>", "->", "=>", "---", "--"}) {
    if (text.starts_with(mark)) return {.text = mark};
  }
  Token mark{.text = text[0] == '\t' ? "|" : text.substr(0, character_length(text))};
  if (mark.is("∈ ∉")) mark.meanings |= "is";
  if (mark.is("∉ ¬ ≠")) mark.meanings |= "not";
  if (mark.is("∴")) mark.meanings |= "so";
  if (mark.is("∵")) mark.meanings |= "because";
  if (mark.is("&")) mark.meanings |= "and";
  return mark;
}

std::vector<Token> tokens_of(const Line& line) {
  std::vector<Token> tokens;
  for (std::string_view rest = line.text; !rest.empty();) {
    if (consume(rest, " ") || (tokens.empty() && line.code && consume(rest, "\t"))) continue;
    tokens.push_back(token_at(rest));
    tokens.back().line = &line;
    rest.remove_prefix(tokens.back().text.size());
  }
  return tokens;
}

/// The tokens of "2.", "(b)", "1.2" or "iv)" at the start.
std::size_t list_label_length(Tokens tokens) {
  std::size_t length = 0;
  for (std::size_t at = 0; at + 1 < tokens.size(); at += 2) {
    at += tokens[at].is("(") ? 1 : 0;
    const std::string_view text = tokens[at].text;
    const bool counts =
        (is_alphanumeric(text[0]) && text.size() == 1) || is_digit(text[0]) || is_listed(text, "ii iii iv vi");
    if (!counts || at + 2 >= tokens.size() || !tokens[at + 1].is(". )")) break;
    length = at + 2;
  }
  return length;
}

bool ends_sentence(const Token& token) {
  return token.is(". ! ? 。 ؟");
}

/// Whether a sentence that the line above left open goes on in this one.
bool is_wrapped(Tokens above, Tokens next) {
  constexpr std::size_t full_line = 55;
  const Token& last = above.back();
  const Token& first = next.front();
  if (last.line->heading > 0 || first.line->heading > 0 || last.is(": ;")) return false;
  if (last.says("yes no") && (above.size() == 1 || !above[above.size() - 2].is_word())) return false;
  const bool labels =
      first.is_class() && next.size() > 1 && (next[1].is(": = ?") || (above[0].is_class() && next[1].is("-")));
  if (labels || (first.says("yes no answer") && !first.says("not without"))) return false;
  if (last.says("not is but and or filler if ask so because on by of fit") || first.says("but or after")) return true;
  const bool lower_case = first.is_word() && (is_lower(first.text[0]) || !is_ascii(first.text[0])) && next.size() > 1;
  const bool full = display_width(trim(last.line->text)) >= full_line && (last.is_word() || last.is(","));
  // A right-to-left sentence is typed with each Latin name on a line of its own.
  const bool inset = next.size() == 1 && first.is_class() && last.is_word() && !is_ascii(last.text[0]);
  return inset || (full && first.is_class()) || (lower_case && (last.is_word() || last.is_class() || last.is(",")));
}

bool is_row(Tokens tokens) {
  // The bar of "A → a | b" is no column's.
  const auto bar = std::ranges::find_if(tokens, [](const Token& token) { return token.is("| → -> ::="); });
  return bar != tokens.end() && bar->is("|") && (bar != tokens.begin() || tokens.size() > 1);
}

}  // namespace

std::vector<Sentence> sentences_of(const Block& block) {
  constexpr std::size_t longest_sentence = 150;
  std::vector<Sentence> sentences;
  bool open = false;
  for (const Line& line : block.lines) {
    const std::vector<Token> all = tokens_of(line);
    Tokens tokens = all;
    const bool row =
        is_row(tokens) && (block.kind == Block::Kind::table || !ends_sentence(tokens.back()) || tokens[0].is_class());
    while (!row && !tokens.empty() && tokens[0].is("|")) tokens = tokens.subspan(1);
    bool listed = !row && list_label_length(tokens) > 0;
    if (listed) tokens = tokens.subspan(list_label_length(tokens));
    open = open && !row && !listed && !tokens.empty() && is_wrapped(sentences.back().tokens, tokens);
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (!open) sentences.push_back({.block = &block, .is_row = row, .is_numbered = std::exchange(listed, false)});
      sentences.back().tokens.push_back(tokens[at]);
      // The stop of an item or a number, as in A → a.b or 4.46, has no space after it.
      const bool within = tokens[at].is(".") && at + 1 < tokens.size() && tokens[at + 1].kind == Token::Kind::name &&
                          tokens[at + 1].text.data() == tokens[at].text.data() + 1;
      open = (row || within || !ends_sentence(tokens[at])) && sentences.back().tokens.size() < longest_sentence;
    }
    open = open && !row;
  }
  return sentences;
}

}  // namespace parsemark::classify_task
