#include "grammar/sanity.hpp"

#include <algorithm>
#include <set>

#include "base/digraph.hpp"
#include "base/message.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark {
namespace {

Place first_rule_place(const Grammar& grammar, Symbol nonterminal) {
  return grammar.place(grammar.rules_of(nonterminal).front());
}

void warn_of_unproductive(const Grammar& grammar, std::vector<Diagnostic>& warnings) {
  const SymbolSet productive = productive_symbols(grammar);
  for (const Symbol symbol : grammar.nonterminals()) {
    if (productive.contains(symbol) || symbol == grammar.start()) continue;
    warnings.push_back({first_rule_place(grammar, symbol),
                        fill("{} is unproductive: it derives no string of terminals", grammar.name(symbol)),
                        "Give it a rule that ends the recursion, or remove it."});
  }
}

void warn_of_unreachable(const Grammar& grammar, const FirstFollow& sets, std::vector<Diagnostic>& warnings) {
  const SymbolSet reachable = reachable_symbols(grammar);
  const SetsBySymbol strict_follow = follow_sets(grammar, sets, reachable);
  std::vector<std::string> effects;
  for (const Symbol symbol : grammar.nonterminals()) {
    if (!reachable.contains(symbol)) continue;
    for (const Symbol member : sets.follow[symbol] - strict_follow[symbol]) {
      effects.push_back(fill("{} is in FOLLOW({})", grammar.name(member), grammar.name(symbol)));
    }
  }
  for (const Symbol symbol : grammar.nonterminals()) {
    if (reachable.contains(symbol)) continue;
    std::string cause = fill("{} is unreachable from {}", grammar.name(symbol), grammar.name(grammar.start()));
    if (!effects.empty()) {
      cause += fill(", and counting unreachable rules decides whether {}; both are accepted", list_in_words(effects));
    }
    warnings.push_back({first_rule_place(grammar, symbol), cause, "Use it in a rule, or remove it."});
  }
}

/// A is cyclic where A ⇒+ A.
void warn_of_cycles(const Grammar& grammar, const FirstFollow& sets, std::vector<Diagnostic>& warnings) {
  Relation<Symbol> becomes(grammar.symbols().size());
  SetsBySymbol derived(grammar.symbols().size(), grammar.symbol_set());
  for (const RuleId id : grammar.rules()) {
    const Rule& rule = grammar.rule(id);
    const auto solid = std::ranges::count_if(rule.body, [&](Symbol symbol) { return !sets.nullable.contains(symbol); });
    for (const Symbol symbol : rule.body) {
      if (solid != (sets.nullable.contains(symbol) ? 0 : 1)) continue;
      becomes[rule.head].push_back(symbol);
      derived[rule.head].insert(symbol);
    }
  }
  propagate(becomes, derived);
  for (const Symbol symbol : grammar.nonterminals()) {
    if (!derived[symbol].contains(symbol)) continue;
    warnings.push_back({first_rule_place(grammar, symbol),
                        fill("{} is cyclic: it derives itself and nothing else", grammar.name(symbol)),
                        "Remove a rule of the cycle, unless you want a grammar that is endlessly ambiguous."});
  }
}

void warn_of_repeated_rules(const Grammar& grammar, std::vector<Diagnostic>& warnings) {
  for (const Symbol head : grammar.nonterminals()) {
    std::set<Symbols> bodies;
    for (const RuleId id : grammar.rules_of(head)) {
      if (bodies.insert(grammar.rule(id).body).second) continue;
      warnings.push_back({grammar.place(id),
                          fill("rule {} repeats an earlier rule of {}", grammar.number(id), grammar.name(head)),
                          "Remove it."});
    }
  }
}

/// The symbols that a terminal such as aSb was likely meant as, or nothing. Words such as NUM and while hold
/// one-letter names by chance, so a word in one case counts only if all its pieces are symbols already.
std::vector<std::string_view> likely_pieces(const Grammar& grammar, std::string_view word) {
  constexpr std::size_t longest_word = 16;
  if (word.size() > longest_word) return {};
  std::vector<std::string_view> pieces;
  bool all_known = true;
  bool has_nonterminal = false;
  for (std::string_view rest = word; !rest.empty(); rest.remove_prefix(pieces.back().size())) {
    std::size_t length = rest.size() - (pieces.empty() ? 1 : 0);
    while (length > 0 && !grammar.find(rest.substr(0, length))) --length;
    all_known &= length > 0;
    has_nonterminal |= length > 0 && !grammar.is_terminal(*grammar.find(rest.substr(0, length)));
    pieces.push_back(rest.substr(0, length > 0 ? length : character_length(rest)));
  }
  const auto in_one_case = [&](bool (*is_case)(char)) {
    return std::ranges::all_of(word, [&](char c) { return is_case(c) || c == '_'; });
  };
  const bool has_bar = contains(word, "|") && std::ranges::any_of(word, is_alphanumeric);
  const bool likely = has_bar || (has_nonterminal && (all_known || !(in_one_case(is_upper) || in_one_case(is_lower))));
  return likely ? pieces : std::vector<std::string_view>();
}

/// Whether one letter is added, dropped or changed, or two neighbours are swapped.
bool one_slip_apart(std::string_view a, std::string_view b) {
  for (; !a.empty() && !b.empty() && a.front() == b.front(); b.remove_prefix(1)) a.remove_prefix(1);
  for (; !a.empty() && !b.empty() && a.back() == b.back(); b.remove_suffix(1)) a.remove_suffix(1);
  const bool swapped = a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0];
  return swapped || std::max(a.size(), b.size()) == 1;
}

/// The nonterminal that a terminal was likely meant as. Short names are alike by chance, and some on purpose: those
/// that start in another case (Type → type), that differ by a number (expr1), or where one lists the other (digits →
/// digit).
std::optional<Symbol> misspelt_nonterminal(const Grammar& grammar, Symbol terminal) {
  constexpr std::size_t shortest_name = 4;
  const std::string& word = grammar.name(terminal);
  const auto holds_it = [&](RuleId id) { return std::ranges::count(grammar.rule(id).body, terminal) > 0; };
  for (const Symbol symbol : grammar.nonterminals()) {
    const std::string& name = grammar.name(symbol);
    if (name.size() < shortest_name || name.front() != word.front() || !one_slip_apart(word, name)) continue;
    if (is_digit(name.back()) || is_digit(word.back())) continue;
    if (!name.starts_with(word) || std::ranges::none_of(grammar.rules_of(symbol), holds_it)) return symbol;
  }
  return std::nullopt;
}

void warn_of_misread_terminals(const GrammarSource& source, const Grammar& grammar, std::vector<Diagnostic>& warnings) {
  const std::set<std::string_view> like_epsilon{"λ", "eps", "epsilon", "lambda", "empty"};
  std::set<std::string_view> seen;
  for (const GrammarSource::Rule& rule : source.rules) {
    for (const GrammarSource::Name& name : rule.body) {
      if (name.quoted || !grammar.is_terminal(*grammar.find(name.text)) || !seen.insert(name.text).second) continue;
      const Place place{source.file, rule.line};
      if (const auto meant = misspelt_nonterminal(grammar, *grammar.find(name.text))) {
        warnings.push_back({place, fill("{} has no rules, so it is read as a terminal", name.text),
                            fill("Did you mean {}? If it is a terminal, quote it.", grammar.name(*meant))});
      } else if (const auto pieces = likely_pieces(grammar, name.text); pieces.size() > 1) {
        warnings.push_back(
            {place, fill("{} is read as one terminal", name.text),
             fill("If it is {} symbols, write {}; if it is one, quote it.", pieces.size(), join(pieces, " "))});
      } else if (rule.body.size() == 1 && like_epsilon.contains(lower(name.text))) {
        warnings.push_back({place, fill("{} is read as a terminal", name.text),
                            "For the empty string write ε; if it is a terminal, quote it."});
      }
    }
  }
}

void warn_of_second_start_rule(const Grammar& grammar, std::vector<Diagnostic>& warnings) {
  const Symbol start = grammar.start();
  const auto rules = grammar.rules_of(start);
  const Symbols& body = grammar.rule(rules.front()).body;
  if (!grammar.start_rule_added() || rules.size() != 1 || body.size() != 1 || grammar.is_terminal(body.front())) return;
  const std::string& inner = grammar.name(body.front());
  if (grammar.name(start) != inner + "'") return;
  for (const RuleId id : grammar.written_rules()) {
    if (std::ranges::count(grammar.rule(id).body, start) > 0) return;
  }
  warnings.push_back({first_rule_place(grammar, start),
                      fill("the grammar already has {0} -> {1}, and {2} -> {0} is added to it", grammar.name(start),
                           inner, grammar.name(grammar.rule(start_rule).head)),
                      "Remove the rule, or set start_rule: given."});
}

}  // namespace

std::optional<Diagnostic> empty_language(const Grammar& grammar) {
  if (productive_symbols(grammar).contains(grammar.start())) return std::nullopt;
  return Diagnostic{first_rule_place(grammar, grammar.start()),
                    fill("the language is empty: {} derives no string of terminals", grammar.name(grammar.start())),
                    "Add a rule that ends the recursion."};
}

std::vector<Diagnostic> grammar_warnings(const GrammarSource& source, const Grammar& grammar, const FirstFollow& sets) {
  std::vector<Diagnostic> warnings = source.warnings;
  if (!source.yacc) warn_of_misread_terminals(source, grammar, warnings);
  warn_of_second_start_rule(grammar, warnings);
  warn_of_unproductive(grammar, warnings);
  warn_of_unreachable(grammar, sets, warnings);
  warn_of_cycles(grammar, sets, warnings);
  warn_of_repeated_rules(grammar, warnings);
  return warnings;
}

}  // namespace parsemark
