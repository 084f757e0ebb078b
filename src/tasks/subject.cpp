#include "tasks/subject.hpp"

#include <utility>

#include "notation/spelling.hpp"

namespace parsemark {
namespace {

constexpr std::size_t most_states_drawn = 64;

std::shared_ptr<const Diagram> draw_automaton(const Subject& subject, const Automaton& automaton) {
  if (automaton.states.size() > most_states_drawn) return nullptr;
  const Grammar& grammar = subject.grammar();
  auto diagram = std::make_shared<Diagram>();
  for (const StateId state : automaton.states.ids()) {
    diagram->nodes.emplace_back();
    for (const Lr1Item& item : item_set(grammar, subject.sets(), automaton, state)) {
      diagram->nodes.back().push_back(spell(grammar, item));
    }
    for (const auto [symbol, target] : automaton.states[state].transitions) {
      diagram->edges.push_back({index_of(state), index_of(target), spell(grammar, symbol)});
    }
  }
  return diagram;
}

}  // namespace

Subject::Subject(std::shared_ptr<const Setting> setting)
    : setting_(std::move(setting)),
      grammar_(setting_->source, setting_->conventions.augmentation),

      sets_(first_follow(grammar_)) {
  check_token_classes(grammar_, setting_->tokens);
  SetsBySymbol follow = follow_sets(grammar_, sets_, reachable_symbols(grammar_));
  if (follow != sets_.follow) strict_sets_ = {sets_.nullable, sets_.first, std::move(follow)};
}

const Lexicon& Subject::lexicon() const {
  return lexicon_.get([&] { return Lexicon(grammar_); });
}

const Automaton& Subject::automaton(Method method) const {
  return automata_[index_of(method)].get([&] { return build_automaton(grammar_, sets_, method); });
}

TableOptions Subject::table_options() const {
  return {.resolve = conventions().conflicts == ConflictPolicy::resolve, .reduce_on_end = conventions().reduce_on_end};
}

const LrTable& Subject::table(Method method) const {
  return tables_[index_of(method)].get([&] { return build_table(grammar_, automaton(method), table_options()); });
}

const LrTable& Subject::parser(Method method) const {
  if (method != Method::lr0 || !grammar_.start_item_reduces()) return table(method);
  return lr0_parser_.get([&] {
    Automaton patient = automaton(method);
    for (State& state : patient.states) state.accept_contests = false;
    return build_table(grammar_, patient, table_options());
  });
}

const Ll1Table& Subject::ll1_table() const {
  return ll1_table_.get([&] { return build_ll1_table(grammar_, sets_); });
}

const ExampleFinder& Subject::examples(Method method) const {
  return examples_[index_of(method)].get([&] { return ExampleFinder(grammar_, automaton(method)); });
}

std::string Subject::state_name(StateId state) const {
  return std::to_string(index_of(state) + static_cast<std::size_t>(conventions().first_state));
}

Figure Subject::automaton_figure(Method method) const {
  Figure figure{.caption = fill("The {} automaton", method_title(method == Method::slr ? Method::lr0 : method))};
  figure.diagram = diagrams_[index_of(method)].get([&] { return draw_automaton(*this, automaton(method)); });
  if (!figure.diagram) return figure;
  for (const StateId state : automaton(method).states.ids()) figure.names.push_back(state_name(state));
  return figure;
}

}  // namespace parsemark
