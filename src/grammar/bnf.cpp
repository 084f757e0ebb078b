#include <algorithm>
#include <array>
#include <optional>

#include "base/message.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "grammar/source.hpp"

namespace parsemark {
namespace {

constexpr std::array<std::string_view, 3> bnf_arrows{"->", "→", "::="};

bool is_bnf_arrow(std::string_view word) {
  return std::ranges::find(bnf_arrows, word) != bnf_arrows.end();
}

bool is_bnf_epsilon(std::string_view word) {
  return fold(word) == "ε" || word == "%empty";
}

/// Takes the head and its arrow off the front of a line.
std::optional<std::string_view> take_head(std::string_view& line) {
  const std::size_t word_end = split_words(line).front().size();
  for (std::size_t length = 1; length <= word_end; ++length) {
    std::string_view rest = trim(line.substr(length));
    const bool arrow = std::ranges::any_of(bnf_arrows, [&](std::string_view mark) { return consume(rest, mark); });
    if (!arrow && !(!rest.starts_with(":=") && consume(rest, ":"))) continue;
    const std::string_view head = line.substr(0, length);
    line = rest;
    return head;
  }
  return std::nullopt;
}

std::vector<GrammarSource::Name> read_names(std::string_view text, const Place& place) {
  std::vector<GrammarSource::Name> names;
  for (text = trim(text); !text.empty(); text = trim(text)) {
    auto length = static_cast<std::size_t>(std::ranges::find_if(text, is_space) - text.begin());
    if (text[0] != '\'' && text[0] != '"') {
      names.push_back({std::string(text.substr(0, length))});
    } else if (const std::size_t close = text.find(text[0], 1); close == std::string_view::npos) {
      throw InputError(place, fill("the quote in {} is never closed", shorten(text, 20)),
                       "Close it; to use a quote as a terminal, write \"'\" or '\"'.");
    } else {
      length = close + 1;
      const std::string_view name = trim(text.substr(1, close - 1));
      if (name.empty()) throw InputError(place, "a quoted terminal is empty", "Write ε for the empty string.");
      names.push_back({std::string(name), true});
    }
    text.remove_prefix(length);
  }
  return names;
}

void read_alternatives(std::string_view text, const std::string& head, const Place& place, GrammarSource& source) {
  const std::vector<GrammarSource::Name> names = read_names(text, place);
  source.rules.push_back({.head = head, .line = place.line});
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string_view bare = names[i].quoted ? std::string_view() : names[i].text;
    if (bare == "|") {
      source.rules.push_back({.head = head, .line = place.line});
    } else if (bare == "%prec") {
      if (++i == names.size()) throw InputError(place, "%prec has no name after it", "Write, say, %prec UMINUS.");
      source.rules.back().precedence_of = names[i].text;
    } else if (is_bnf_arrow(bare)) {
      throw InputError(
          place, fill("the rule for {} has a second arrow", head),
          fill("Put each rule on its own line (in YAML, under 'grammar: |'), or quote a terminal: '{}'.", bare));
    } else if (!is_bnf_epsilon(bare)) {
      source.rules.back().body.push_back(names[i]);
    }
  }
}

std::string quoted_if_needed(const GrammarSource::Name& name) {
  const std::string& text = name.text;
  const bool special = text == "|" || text == "%prec" || is_bnf_arrow(text) || is_bnf_epsilon(text);
  if (!special && !name.quoted && text[0] != '\'' && text[0] != '"' && !contains(text, " ")) return text;
  const char quote = contains(text, "'") ? '"' : '\'';
  return quote + text + quote;
}

}  // namespace

GrammarSource read_bnf(std::string_view text, const Place& start) {
  GrammarSource source{.file = start.file};
  FaultList faults;
  Place place = start;
  std::string head;
  for (std::string_view line : split(text, '\n')) {
    line = trim(line);
    faults.attempt([&] {
      if (line.empty() || line.starts_with("#") || line.starts_with("//")) return;
      if (head.empty() || !consume(line, "|")) {
        const auto name = take_head(line);
        if (!name || name->starts_with("|")) {
          throw InputError(place, fill("'{}' is not a rule", shorten(line, 40)),
                           "Write one head, an arrow and its symbols (A -> b C), or start the line with |.");
        }
        head = *name;
      }
      read_alternatives(line, head, place, source);
    });
    ++place.line;
  }
  faults.throw_if_any();
  return source;
}

GrammarSource read_grammar(std::string_view text, const Place& start) {
  const bool yacc =
      std::ranges::any_of(split(text, '\n'), [](std::string_view line) { return trim(line).starts_with("%%"); });
  return yacc ? read_yacc(replace_all(text, "\u00A0", " "), start) : read_bnf(text, start);
}

std::string write_bnf(const GrammarSource& source) {
  std::string text;
  std::string_view head;
  for (const GrammarSource::Rule& rule : source.rules) {
    text += rule.head == head ? " | " : (text.empty() ? "" : "\n") + rule.head + " -> ";
    text += rule.body.empty() ? "ε" : join(rule.body, " ", quoted_if_needed);
    if (!rule.precedence_of.empty()) text += " %prec " + quoted_if_needed({rule.precedence_of});
    head = rule.head;
  }
  return text + "\n";
}

}  // namespace parsemark
