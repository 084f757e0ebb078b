#include "language/left_factoring.hpp"

#include <algorithm>

#include "language/simplification.hpp"

namespace parsemark::forms {
namespace {

/// The longest prefix of two or more bodies. In sorted order those are neighbours.
Body longest_shared_prefix(Bodies bodies) {
  std::ranges::sort(bodies);
  Body longest;
  for (std::size_t i = 1; i < bodies.size(); ++i) {
    Body prefix(bodies[i].begin(), std::ranges::mismatch(bodies[i], bodies[i - 1]).in1);
    if (prefix.size() > longest.size()) longest = std::move(prefix);
  }
  return longest;
}

void factor_out(Rewriter& rewriter, const std::string& head, const Body& prefix) {
  const std::string primed = rewriter.add_primed(head);
  Bodies kept;
  Bodies rests;
  for (const Body& body : rewriter.bodies(head)) {
    const auto [in_prefix, rest] = std::ranges::mismatch(prefix, body);
    const bool shares = in_prefix == prefix.end();
    kept.push_back(shares ? joined(prefix, {&primed, 1}) : body);
    if (shares) rests.emplace_back(rest, body.end());
  }
  std::stable_partition(rests.begin(), rests.end(), [](const Body& rest) { return !rest.empty(); });
  rewriter.set(head, std::move(kept));
  rewriter.set(primed, std::move(rests));
}

void factor_head(Rewriter& rewriter, const std::string& head) {
  rewriter.set(head, rewriter.bodies(head));  // A repeated body is no prefix to factor out.
  for (std::size_t round = 0; round < Rewriter::most_steps; ++round) {
    const Body prefix = longest_shared_prefix(rewriter.bodies(head));
    if (prefix.empty()) break;
    factor_out(rewriter, head, prefix);
  }
  rewriter.record(Step::left_factor, head);
}

/// Of the nonterminals that start the rules, one that starts no body of another, so that A is kept in A x | B where
/// B → A y.
std::optional<std::string> outermost_leader(const Rewriter& rewriter, const Grammar& grammar, const Breach& conflict) {
  std::optional<std::string> leader;
  for (const RuleId id : conflict.rules) {
    const Symbols& body = grammar.rule(id).body;
    if (body.empty() || grammar.is_terminal(body.front())) continue;
    const std::string& name = grammar.name(body.front());
    if (!leader || std::ranges::any_of(rewriter.bodies(name), [&](const Body& b) { return starts_with(b, *leader); })) {
      leader = name;
    }
  }
  return leader;
}

}  // namespace

void left_factor(Rewriter& rewriter) {
  for (const std::string& head : rewriter.heads()) factor_head(rewriter, head);
}

void factor_hidden_prefixes(Rewriter& rewriter) {
  constexpr int most_rounds = 12;
  for (int round = 0; round < most_rounds; ++round) {
    const Grammar grammar = rewriter.grammar();
    const auto conflict = breach_of(Property::ll1, grammar);
    if (!conflict) return;
    const auto leader = outermost_leader(rewriter, grammar, *conflict);
    if (!leader) return;
    const std::string& head = grammar.name(grammar.rule(conflict->rules.front()).head);
    rewriter.substitute(head, *leader);
    rewriter.record(Step::substitute, head);
    factor_head(rewriter, head);
    remove_useless_symbols(rewriter);
  }
}

}  // namespace parsemark::forms
