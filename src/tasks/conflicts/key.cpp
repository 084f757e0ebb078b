#include "tasks/conflicts/key.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/spelling.hpp"
#include "tasks/conflict_text.hpp"
#include "tasks/conflicts/phrases.hpp"

namespace parsemark::conflicts_task {

Key::Key(const Subject& subject, Method method)
    : subject_(subject),
      method_(method),
      cells_(conflict_cells(subject, subject.automaton(method))),
      reasons_(cells_.size()) {}

const std::vector<ConflictCell>& Key::cells_under(Method weaker) const {
  return weaker_[index_of(weaker)].get([&] { return conflict_cells(subject_, subject_.automaton(weaker)); });
}

ConflictClaim Key::claim_for(std::size_t cell) const {
  const Conflict& conflict = cells_[cell].conflict;
  return {.symbol = conflict.terminal,
          .types = {conflict.shift_reduce(), conflict.surplus_reductions() > 0},
          .items = cells_[cell].colliding};
}

Message Key::action_of(Item item, Symbol terminal) const {
  const Grammar& grammar = subject_.grammar();
  const std::string text = spell(grammar, item);
  const std::string symbol = spell(grammar, terminal);
  if (next_symbol(grammar, item)) return phrases::shifts(text, symbol);
  if (item.rule == start_rule && terminal == grammar.end()) return phrases::accepts(text, symbol);
  if (method_ == Method::lr0) return phrases::reduces_always(text);
  if (method_ == Method::slr)
    return phrases::reduces_on_follow(text, symbol, spell(grammar, grammar.rule(item.rule).head));
  return phrases::reduces_on_lookahead(text, symbol);
}

const Prose& Key::reason(std::size_t cell) const {
  return reasons_[cell].get([&] {
    const Conflict& conflict = cells_[cell].conflict;
    Prose reason;
    for (const Item item : cells_[cell].colliding) reason.push_back(action_of(item, conflict.terminal));
    const auto example =
        conflict_example(subject_.grammar(), subject_.automaton(method_), subject_.examples(method_), conflict);
    if (example) reason.push_back(phrases::met_in(spell_example(subject_.grammar(), *example)));
    return reason;
  });
}

std::string spell_claim(const Grammar& grammar, const ConflictClaim& claim) {
  std::vector<std::string> parts;
  if (claim.types.shift_reduce) parts.emplace_back("shift/reduce");
  if (claim.types.reduce_reduce) parts.emplace_back("reduce/reduce");
  std::string text = words(parts.empty() ? phrases::untyped() : phrases::typed(join(parts, " and ")));
  if (claim.symbol) text += words(phrases::on_symbol(spell(grammar, *claim.symbol)));
  parts = claim.foreign;
  for (const Item item : claim.items) parts.push_back(spell(grammar, item));
  for (std::string& item : parts) item = fill("[{}]", item);
  if (claim.shifts && parts.size() == 1) parts.push_back(words(phrases::a_shift()));
  if (!parts.empty()) text += words(phrases::between(join(parts, " and ")));
  return claim.state.empty() ? text : words(phrases::line(claim.state, text));
}

}  // namespace parsemark::conflicts_task
