#include "language/normal_forms.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "language/simplification.hpp"

namespace parsemark::forms {
namespace {

/// In bodies of several symbols, from position `from` on, a terminal a becomes C_a, with the rule C_a → a.
void name_terminals(Rewriter& rewriter, std::size_t from) {
  std::map<std::string, std::string> names;
  const auto name_of = [&](const std::string& terminal) {
    const auto [entry, added] = names.try_emplace(terminal);
    if (added) {
      entry->second = rewriter.add_last("C", std::ranges::all_of(terminal, is_alphanumeric) ? "C_" + terminal : "");
      rewriter.set(entry->second, {Body{terminal}});
    }
    return entry->second;
  };
  for (const std::string& head : rewriter.heads()) {
    Bodies bodies = rewriter.bodies(head);
    for (Body& body : bodies) {
      for (std::size_t i = from; body.size() > 1 && i < body.size(); ++i) {
        if (!rewriter.is_head(body[i])) body[i] = name_of(body[i]);
      }
    }
    rewriter.set(head, std::move(bodies));
  }
  rewriter.record(Step::name_terminals);
}

/// A → B C E becomes A → B D1 and D1 → C E. Bodies that end alike share their new nonterminals.
void split_bodies(Rewriter& rewriter) {
  std::map<Body, std::string> names;
  std::vector<std::string> pending = rewriter.heads();
  for (std::size_t next = 0; next < pending.size(); ++next) {
    Bodies bodies = rewriter.bodies(pending[next]);
    for (Body& body : bodies) {
      if (body.size() <= 2) continue;
      const auto [entry, added] = names.try_emplace(Body(body.begin() + 1, body.end()));
      if (added) {
        entry->second = rewriter.add_last("D");
        rewriter.set(entry->second, {entry->first});
        pending.push_back(entry->second);
      }
      body.resize(2);
      body.back() = entry->second;
    }
    rewriter.set(pending[next], std::move(bodies));
  }
  rewriter.record(Step::split_bodies);
}

Names leading_nonterminals(const Rewriter& rewriter, const std::string& head) {
  Names leaders;
  for (const Body& body : rewriter.bodies(head)) {
    if (!body.empty() && rewriter.is_head(body.front())) leaders.insert(body.front());
  }
  return leaders;
}

/// A nonterminal has its turn when the bodies of all that lead its own start with terminals.
void lead_with_terminals(Rewriter& rewriter) {
  const auto is_done = [&](const std::string& head) { return leading_nonterminals(rewriter, head).empty(); };
  for (bool progress = true; progress;) {
    progress = false;
    for (const std::string& head : rewriter.heads()) {
      const Names leaders = leading_nonterminals(rewriter, head);
      if (leaders.empty() || !std::ranges::all_of(leaders, is_done)) continue;
      for (const std::string& leader : leaders) rewriter.substitute(head, leader);
      rewriter.record(Step::lead_with_terminals, head);
      progress = true;
    }
  }
}

}  // namespace

void to_chomsky_form(Rewriter& rewriter) {
  name_terminals(rewriter, 0);
  split_bodies(rewriter);
}

void to_greibach_form(Rewriter& rewriter) {
  remove_useless_symbols(rewriter);
  lead_with_terminals(rewriter);
  remove_useless_symbols(rewriter);
  name_terminals(rewriter, 1);
}

}  // namespace parsemark::forms
