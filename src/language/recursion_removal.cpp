#include "language/recursion_removal.hpp"

#include <algorithm>

#include "language/simplification.hpp"

namespace parsemark::forms {
namespace {

/// The nonterminals from which the first symbols of bodies lead to `target`.
Names leading_to(const Rewriter& rewriter, const std::string& target) {
  std::map<std::string, Names> led;
  for (const std::string& head : rewriter.heads()) {
    for (const Body& body : rewriter.bodies(head)) {
      if (!body.empty()) led[body.front()].insert(head);
    }
  }
  Names found;
  std::vector<std::string> pending{target};
  while (!pending.empty()) {
    const Names& heads = led[pending.back()];
    pending.pop_back();
    for (const std::string& head : heads) {
      if (found.insert(head).second) pending.push_back(head);
    }
  }
  return found;
}

void remove_direct_recursion(Rewriter& rewriter, const std::string& head, Tail tail) {
  Bodies alphas;
  Bodies betas;
  for (const Body& body : rewriter.bodies(head)) {
    if (!starts_with(body, head)) {
      betas.push_back(body);
    } else if (body.size() > 1) {
      alphas.emplace_back(body.begin() + 1, body.end());
    }
  }
  if (alphas.empty() || betas.empty()) {
    rewriter.set(head, std::move(betas));
    return;
  }
  const std::string primed = rewriter.add_primed(head);
  const auto continued = [&](const Bodies& bodies) {
    Bodies result = tail == Tail::without_epsilon ? bodies : Bodies();
    for (const Body& body : bodies) result.push_back(joined(body, {&primed, 1}));
    return result;
  };
  Bodies tails = continued(alphas);
  if (tail == Tail::with_epsilon) tails.emplace_back();
  rewriter.set(head, continued(betas));
  rewriter.set(primed, std::move(tails));
}

/// Unlike the book, this puts an earlier nonterminal in only where it is on a cycle with the later one.
void remove_in_order(Rewriter& rewriter, Tail tail) {
  const std::vector<std::string> heads = rewriter.heads();
  for (auto head = heads.begin(); head != heads.end(); ++head) {
    const Names leading = leading_to(rewriter, *head);
    if (!leading.contains(*head)) continue;
    for (auto earlier = heads.begin(); earlier != head; ++earlier) {
      if (leading.contains(*earlier)) rewriter.substitute(*head, *earlier);
    }
    rewriter.record(Step::substitute, *head);
    remove_direct_recursion(rewriter, *head, tail);
    rewriter.record(Step::remove_left_recursion, *head);
  }
}

bool try_in_order(Rewriter& rewriter, Tail tail) {
  if (rewriter.has(Property::no_left_recursion)) return true;
  Rewriter trial = rewriter;
  remove_in_order(trial, tail);
  if (!trial.has(Property::no_left_recursion)) return false;
  rewriter = std::move(trial);
  return true;
}

}  // namespace

void remove_left_recursion(Rewriter& rewriter, Tail tail) {
  if (try_in_order(rewriter, tail)) return;
  remove_epsilon_rules(rewriter);
  if (try_in_order(rewriter, tail)) return;
  remove_unit_rules(rewriter);
  if (!try_in_order(rewriter, tail)) throw DeadEnd();
}

}  // namespace parsemark::forms
