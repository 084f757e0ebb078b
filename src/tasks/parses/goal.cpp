#include "tasks/parses/goal.hpp"

#include "base/text.hpp"
#include "base/unicode.hpp"

namespace parsemark {

std::optional<ParseGoal> goal_for(const Grammar& grammar, Symbols sentence, EarleyChart::Scope scope,
                                  std::size_t effort) {
  EarleyChart chart(grammar, std::move(sentence), scope, effort);
  auto shortest = chart.derivation();
  if (!shortest) return std::nullopt;
  return ParseGoal{grammar, std::move(chart), std::move(*shortest)};
}

ParseGoal goal_of_task(const TaskSpec& spec, const Grammar& grammar, const Input& input, EarleyChart::Scope scope) {
  // A derivation is written out in full at every step, so it grows with the square of its input.
  const bool written_in_full = scope == EarleyChart::Scope::any_form;
  const std::size_t most_tokens = written_in_full ? 300 : 5'000;
  const std::size_t most_steps = written_in_full ? 2'000 : EarleyChart::longest_derivation;
  const YamlNode& node = spec.keys.required("input");
  if (input.terminals.size() > most_tokens) {
    node.refuse(fill("the input is past the limit of {} tokens for this kind of task", most_tokens),
                "Use a shorter one.");
  }
  EarleyChart chart(grammar, input.terminals, scope);
  if (chart.gave_up()) node.refuse("the input can be parsed in too many ways", "Use a shorter one.");
  const auto steps = chart.steps_from(Symbols{grammar.start()});
  if (!steps) {
    node.refuse(fill("the input '{}' is not a sentence of the grammar", shorten(input_text(input), 60)),
                fill("Give one that {} derives; only a trace can be set on an input that is rejected.",
                     grammar.name(grammar.start())));
  }
  if (*steps > most_steps) {
    node.refuse(fill("deriving the input takes more than the limit of {} steps", most_steps),
                "Use a shorter input or a smaller grammar.");
  }
  RuleSequence shortest = *chart.derivation();
  return {grammar, std::move(chart), std::move(shortest)};
}

std::string input_text(const Input& input) {
  return input.lexemes.empty() ? "ε" : join(input.lexemes, " ");
}

void NeededRules::add(const RuleSequence& rules) {
  for (const RuleId rule : rules) ++counts_[rule];
  size_ += rules.size();
}

bool NeededRules::take(RuleId rule) {
  std::size_t& count = counts_[rule];
  if (count == 0) return false;
  --count;
  --size_;
  return true;
}

}  // namespace parsemark
