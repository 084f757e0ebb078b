#include "language/simplification.hpp"

#include <algorithm>

#include "grammar/first_follow.hpp"

namespace parsemark::forms {
namespace {

Names nullable_names(const Grammar& grammar) {
  Names names;
  const FirstFollow sets = first_follow(grammar);
  for (const Symbol symbol : grammar.nonterminals()) {
    if (sets.nullable.contains(symbol)) names.insert(grammar.name(symbol));
  }
  return names;
}

/// The body with each choice of its nullable symbols left out, the whole body first.
Bodies shortenings(const Body& body, const Names& nullable) {
  Bodies result{{}};
  for (const std::string& name : body) {
    std::set<Body> seen;
    Bodies longer;
    for (const Body& front : result) {
      if (Body with = joined(front, {&name, 1}); seen.insert(with).second) longer.push_back(std::move(with));
      if (nullable.contains(name) && seen.insert(front).second) longer.push_back(front);
    }
    if (longer.size() > Rewriter::most_rules) throw DeadEnd();
    result = std::move(longer);
  }
  return result;
}

bool is_in_a_body(const Rewriter& rewriter, const std::string& name) {
  return std::ranges::any_of(rewriter.heads(), [&](const std::string& head) {
    return std::ranges::any_of(rewriter.bodies(head),
                               [&](const Body& body) { return std::ranges::count(body, name) > 0; });
  });
}

}  // namespace

void remove_epsilon_rules(Rewriter& rewriter) {
  if (rewriter.has(Property::no_epsilon_rules)) return;
  Names nullable = nullable_names(rewriter.grammar());
  if (const std::string old = rewriter.start(); nullable.contains(old) && is_in_a_body(rewriter, old)) {
    const std::string start = rewriter.add_primed(old, true);
    rewriter.set(start, {Body{old}});
    nullable.insert(start);
    rewriter.record(Step::new_start);
  }
  for (const std::string& head : rewriter.heads()) {
    Bodies result;
    for (const Body& body : rewriter.bodies(head)) {
      for (Body& shorter : shortenings(body, nullable)) {
        if (!shorter.empty() && shorter != Body{head}) result.push_back(std::move(shorter));
      }
      if (result.size() > Rewriter::most_rules) throw DeadEnd();
    }
    if (head == rewriter.start() && nullable.contains(head)) result.emplace_back();
    rewriter.set(head, std::move(result));
  }
  rewriter.record(Step::remove_epsilon_rules);
}

void remove_unit_rules(Rewriter& rewriter) {
  if (rewriter.has(Property::no_unit_rules)) return;
  for (const std::string& head : rewriter.heads()) {
    Bodies result;
    Names seen{head};
    std::vector<std::string> reached{head};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const Body& body : rewriter.bodies(reached[next])) {
        if (body.size() != 1 || !rewriter.is_head(body.front())) {
          result.push_back(body);
        } else if (seen.insert(body.front()).second) {
          reached.push_back(body.front());
        }
      }
    }
    rewriter.set(head, std::move(result));
  }
  rewriter.record(Step::remove_unit_rules);
}

void remove_useless_symbols(Rewriter& rewriter) {
  const Grammar grammar = rewriter.grammar();
  const auto breach = breach_of(Property::no_useless_symbols, grammar);
  if (!breach) return;
  for (const Symbol symbol : breach->symbols) rewriter.set(grammar.name(symbol), {});
  rewriter.record(Step::remove_useless_symbols);
}

}  // namespace parsemark::forms
