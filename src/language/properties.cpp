#include "language/properties.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "grammar/left_recursion.hpp"
#include "ll/ll1_table.hpp"
#include "lr/conflicts.hpp"
#include "parsing/ambiguity.hpp"

namespace parsemark::forms {
namespace {

std::optional<Breach> broken_by(std::vector<RuleId> rules) {
  if (rules.empty()) return std::nullopt;
  return Breach{.rules = std::move(rules)};
}

/// Whether rule 0 only frames the grammar: it was added, or is written as S' → S $.
bool is_framed(const Grammar& grammar) {
  const Symbols& body = grammar.rule(start_rule).body;
  return grammar.start_rule_added() || (body.size() == 2 && !grammar.is_terminal(body[0]) && body[1] == grammar.end());
}

IdRange<RuleId> own_rules(const Grammar& grammar) {
  return {is_framed(grammar) ? 1U : 0U, grammar.rules().size()};
}

/// The start symbol, if it is in no body: it alone may have an ε-rule in a normal form.
std::optional<Symbol> start_in_no_body(const Grammar& grammar) {
  const Symbol start = is_framed(grammar) ? grammar.rule(start_rule).body.front() : grammar.start();
  for (const RuleId id : own_rules(grammar)) {
    if (std::ranges::count(grammar.rule(id).body, start) > 0) return std::nullopt;
  }
  return start;
}

bool has_form(Property form, const Grammar& grammar, const Symbols& body) {
  const auto terminals = std::ranges::count_if(body, [&](Symbol symbol) { return grammar.is_terminal(symbol); });
  if (form == Property::cnf) return (body.size() == 1 && terminals == 1) || (body.size() == 2 && terminals == 0);
  if (form == Property::gnf) return terminals == 1 && grammar.is_terminal(body.front());
  if (form == Property::no_unit_rules) return body.size() != 1 || terminals == 1;
  return !body.empty();
}

std::optional<Breach> wrong_forms(Property form, const Grammar& grammar) {
  const auto may_vanish = start_in_no_body(grammar);
  std::vector<RuleId> wrong;
  for (const RuleId id : own_rules(grammar)) {
    const Rule& rule = grammar.rule(id);
    Symbols body = rule.body;
    std::erase(body, grammar.end());
    if (!(body.empty() && rule.head == may_vanish) && !has_form(form, grammar, body)) wrong.push_back(id);
  }
  return broken_by(std::move(wrong));
}

std::optional<Breach> common_prefix(const Grammar& grammar) {
  for (const Symbol head : grammar.nonterminals()) {
    std::map<Symbol, std::vector<RuleId>> by_first;
    for (const RuleId id : grammar.rules_of(head)) {
      if (!grammar.rule(id).body.empty()) by_first[grammar.rule(id).body.front()].push_back(id);
    }
    for (const auto& [first, rules] : by_first) {
      if (rules.size() < 2) continue;
      Symbols prefix = grammar.rule(rules.front()).body;
      for (const RuleId id : rules)
        prefix.erase(std::ranges::mismatch(prefix, grammar.rule(id).body).in1, prefix.end());
      return Breach{.rules = rules, .symbols = prefix};
    }
  }
  return std::nullopt;
}

/// A symbol is useful where the start symbol reaches it by rules whose symbols are all productive.
std::optional<Breach> useless_symbols(const Grammar& grammar) {
  const SymbolSet productive = productive_symbols(grammar);
  const auto is_productive = [&](RuleId id) {
    return std::ranges::all_of(grammar.rule(id).body, [&](Symbol symbol) {
      return grammar.is_terminal(symbol) || productive.contains(symbol);
    });
  };
  SymbolSet useful = grammar.symbol_set();
  Symbols pending;
  if (productive.contains(grammar.start())) pending.push_back(grammar.start());
  while (!pending.empty()) {
    const Symbol symbol = pending.back();
    pending.pop_back();
    if (!useful.insert(symbol)) continue;
    for (const RuleId id : grammar.rules_of(symbol)) {
      if (is_productive(id)) pending.insert(pending.end(), grammar.rule(id).body.begin(), grammar.rule(id).body.end());
    }
  }
  Breach breach;
  for (const Symbol symbol : grammar.nonterminals()) {
    if (!useful.contains(symbol)) breach.symbols.push_back(symbol);
  }
  for (const RuleId id : own_rules(grammar)) {
    if (!useful.contains(grammar.rule(id).head) || !is_productive(id)) breach.rules.push_back(id);
  }
  return breach.symbols.empty() ? std::nullopt : std::optional(breach);
}

std::optional<Breach> ll1_conflict(const Grammar& grammar) {
  constexpr std::size_t most_entries = 2'000'000;
  if (grammar.rules().size() * grammar.terminals().size() > most_entries) return Breach{.undecided = true};
  for (const auto& [position, rules] : build_ll1_table(grammar, first_follow(grammar)).cells) {
    if (rules.size() > 1) return Breach{.rules = rules, .symbols = {position.second}};
  }
  return std::nullopt;
}

/// Empty where it is past the limits.
std::optional<Automaton> bounded_automaton(const Grammar& grammar, const FirstFollow& sets, Method method) {
  constexpr std::size_t most_items = 5'000;
  std::size_t items = 0;
  for (const RuleId id : grammar.rules()) items += grammar.rule(id).body.size() + 1;
  if (items > most_items) return std::nullopt;
  try {
    return build_automaton(grammar, sets, method, Detail::reductions);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<Breach> lr_conflict(const Grammar& grammar, Method method) {
  const FirstFollow sets = first_follow(grammar);
  const auto automaton = bounded_automaton(grammar, sets, method);
  if (!automaton) return Breach{.undecided = true};
  const std::vector<Conflict> conflicts = find_conflicts(grammar, *automaton, {});
  if (conflicts.empty()) return std::nullopt;

  const Conflict& conflict = conflicts.front();
  std::set<RuleId> rules;
  for (const Action action : conflict.actions) {
    if (action.reduces()) rules.insert(action.rule());
    if (action == Action::accept()) rules.insert(start_rule);
  }
  // The rules that shift the terminal, from the closure of the kernel.
  std::vector<Item> items = automaton->states[conflict.state].kernel;
  SymbolSet closed = grammar.symbol_set();
  while (!items.empty()) {
    const Item item = items.back();
    items.pop_back();
    const Symbols& body = grammar.rule(item.rule).body;
    if (item.dot == body.size()) continue;
    if (body[item.dot] == conflict.terminal) rules.insert(item.rule);
    if (!closed.insert(body[item.dot])) continue;
    for (const RuleId id : grammar.rules_of(body[item.dot])) items.push_back({id, 0});
  }
  return Breach{.rules = {rules.begin(), rules.end()}, .symbols = {conflict.terminal}};
}

std::optional<Breach> two_trees(const Grammar& grammar) {
  constexpr std::size_t most_rules = 300;
  const auto automaton = bounded_automaton(grammar, first_follow(grammar), Method::lalr);
  if (automaton && find_conflicts(grammar, *automaton, {}).empty()) return std::nullopt;
  if (!automaton || grammar.rules().size() > most_rules) return Breach{.undecided = true};
  auto sentence = ambiguous_sentence_by_listing(grammar);
  if (!sentence) sentence = ambiguous_sentence_at_conflicts(grammar, *automaton, ExampleFinder(grammar, *automaton));
  if (!sentence) return std::nullopt;
  std::erase(*sentence, grammar.end());
  return Breach{.symbols = *sentence};
}

}  // namespace
}  // namespace parsemark::forms

namespace parsemark {

std::optional<Breach> breach_of(Property property, const Grammar& grammar) {
  switch (property) {
    case Property::no_left_recursion: return forms::broken_by(left_recursion(grammar, first_follow(grammar)));
    case Property::left_factored: return forms::common_prefix(grammar);
    case Property::ll1: return forms::ll1_conflict(grammar);
    case Property::lr0: return forms::lr_conflict(grammar, Method::lr0);
    case Property::slr: return forms::lr_conflict(grammar, Method::slr);
    case Property::lalr: return forms::lr_conflict(grammar, Method::lalr);
    case Property::lr1:  // The LALR automaton is far smaller, and mostly settles it.
      return forms::lr_conflict(grammar, Method::lalr) ? forms::lr_conflict(grammar, Method::lr1) : std::nullopt;
    case Property::unambiguous: return forms::two_trees(grammar);
    case Property::no_useless_symbols: return forms::useless_symbols(grammar);
    case Property::cnf:
    case Property::gnf:
    case Property::no_epsilon_rules:
    case Property::no_unit_rules: break;
  }
  return forms::wrong_forms(property, grammar);
}

}  // namespace parsemark
