#include "tasks/ambiguity/kind.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "notation/spelling.hpp"
#include "parsing/ambiguity.hpp"
#include "tasks/ambiguity/pair.hpp"
#include "tasks/ambiguity/phrases.hpp"
#include "tasks/derivation/marking.hpp"
#include "tasks/parse_tree/figure.hpp"
#include "tasks/parse_tree/nodes.hpp"

namespace parsemark {
namespace ambiguity_task {
namespace {

constexpr auto scope = EarleyChart::Scope::any_form;
constexpr std::size_t longest_own_sentence = 100;

std::optional<Input> given_input(const TaskSpec& spec, const Subject& subject) {
  const YamlNode* input = spec.keys.find("input");
  return input == nullptr ? std::nullopt : std::optional(subject.input(*input));
}

ParseGoal searched_goal(const TaskSpec& spec, const Subject& subject) {
  const Grammar& grammar = subject.grammar();
  const Automaton& automaton = subject.automaton(Method::lalr);
  if (find_conflicts(grammar, automaton, {}).empty()) {
    spec.keys.refuse("the grammar is LALR, so it is not ambiguous", "Give this task an ambiguous grammar of its own.");
  }
  auto sentence = ambiguous_sentence_by_listing(grammar);
  if (!sentence) sentence = ambiguous_sentence_at_conflicts(grammar, automaton, subject.examples(Method::lalr));
  auto goal = sentence ? goal_for(grammar, *sentence, scope, EarleyChart::usual_effort) : std::nullopt;
  if (!goal || !goal->chart.second_derivation()) {
    spec.keys.refuse("no sentence with two parse trees was found, and the grammar may have none",
                     "If you know one, give it as the task's 'input'.");
  }
  return std::move(*goal);
}

ParseGoal given_goal(const TaskSpec& spec, const Grammar& grammar, const Input& input) {
  ParseGoal goal = goal_of_task(spec, grammar, input, scope);
  if (!goal.chart.second_derivation()) {
    spec.keys.required("input").refuse("the input has only one parse tree",
                                       "Give one with two, or leave 'input' out and let the students choose.");
  }
  return goal;
}

/// The trees and derivations of an answer.
struct Parses {
  std::vector<WrittenTree> trees;
  std::vector<WrittenDerivation> derivations;
};

/// Where a list of rules leads, if each applies in its turn.
std::optional<Symbols> end_of_rules(const Grammar& grammar, const std::vector<ListedRule>& rules,
                                    DerivationOrder order) {
  Symbols form{grammar.start()};
  for (const ListedRule& listed : rules) {
    const auto position = next_nonterminal(grammar, form, order);
    if (listed.rule == start_rule && grammar.start_rule_added()) continue;
    if (!position || !listed.rule || form[*position] != grammar.rule(*listed.rule).head ||
        form.size() > 10 * longest_own_sentence)
      return std::nullopt;
    form = expanded(grammar, form, {*position, *listed.rule});
  }
  return form;
}

/// The strings of terminals that the parses end in, the longest first.
std::vector<Symbols> sentences_of(const Grammar& grammar, const Parses& parses) {
  constexpr std::size_t most_sentences = 6;
  std::vector<Symbols> sentences;
  const auto add = [&](const std::optional<Symbols>& form) {
    if (form && is_sentence(grammar, *form) && std::ranges::count(sentences, *form) == 0) sentences.push_back(*form);
  };
  for (const WrittenTree& tree : parses.trees) add(parse_tree_task::leaves_of(grammar, tree));
  for (const WrittenDerivation& written : parses.derivations) {
    if (written.forms.empty()) {
      for (const auto order : {DerivationOrder::leftmost, DerivationOrder::rightmost})
        add(end_of_rules(grammar, written.rules, order));
    } else {
      add(written.forms.back().symbols);
      add(written.forms.front().symbols);
    }
  }
  std::ranges::stable_sort(sentences, std::greater(), &Symbols::size);
  sentences.resize(std::min(sentences.size(), most_sentences));
  return sentences;
}

class AmbiguityTask : public Task {
 public:
  AmbiguityTask(const TaskSpec& spec, const Subject& subject)
      : subject_(subject),
        grammar_(subject.grammar()),
        input_(given_input(spec, subject)),
        goal_(input_ ? given_goal(spec, grammar_, *input_) : searched_goal(spec, subject)),
        reader_(input_ ? FormReader(subject.lexicon(), *input_)
                       : FormReader(subject.lexicon(), subject.setting().tokens)) {}

  Prose question() const override {
    if (!input_) return {ambiguity_task::question("one sentence that you choose")};
    return {ambiguity_task::question("the input"), the_input(input_text(*input_))};
  }

  Sheet solution() const override {
    Sheet sheet;
    sheet.add_line("Sentence: " + spell(grammar_, goal_.sentence()));
    sheet.add_line("First tree:");
    add_tree(grammar_, goal_.shortest, "The first tree", sheet);
    sheet.add_line("Second tree:");
    add_tree(grammar_, *goal_.chart.second_derivation(), "The second tree", sheet);
    if (!input_) sheet.remarks.push_back({any_sentence()});
    return sheet;
  }

  Sheet blank() const override { return {}; }

  TaskResult check(const Answer& answer) const override {
    const RuleNumbering numbering = RuleNumbering::find(subject_.lexicon(), answer.blocks, answer.submission);
    Parses parses{read_trees(reader_, answer.blocks)};
    keep_largest(parses.trees, [](const WrittenTree& tree) { return tree.nodes.size(); });
    TaskResult result;
    for (const bool by_cells : {false, true}) {
      parses.derivations = derivation_task::derivations_in(reader_, numbering, answer.blocks, by_cells);
      std::erase_if(parses.derivations, [](const WrittenDerivation& written) { return written.lists_grammar; });
      result = input_ ? mark_against(goal_, parses, numbering, answer) : mark_own_sentence(parses, numbering, answer);
      if (result.status == Status::correct && result.findings.empty()) break;
    }
    return result;
  }

 private:
  TaskResult nothing_found(const Answer& answer) const {
    return unreadable_answer(none_found(spell(grammar_, grammar_.start())), answer.blocks.front().place());
  }

  TaskResult mark_against(const ParseGoal& goal, const Parses& parses, const RuleNumbering& numbering,
                          const Answer& answer) const {
    const derivation_task::Context context{goal, subject_.lexicon(), numbering, answer.rubric};
    std::vector<MarkedParse> marked;
    for (const WrittenTree& tree : parses.trees) {
      marked.push_back(parse_tree_task::mark_tree(goal, tree, answer.rubric));
      // Trees and derivations number their readings apart.
      marked.back().extent.reading = ~marked.back().extent.reading;
    }
    for (const WrittenDerivation& written : parses.derivations) {
      MarkedParse left = derivation_task::mark_derivation(context, written, DerivationOrder::leftmost);
      MarkedParse right = left.is_right()
                              ? MarkedParse()
                              : derivation_task::mark_derivation(context, written, DerivationOrder::rightmost);
      marked.push_back(std::move(right.share > left.share ? right : left));
    }
    marked = best_readings(std::move(marked));
    // A rule that the prose quotes is no parse.
    if (!marked.empty() && marked.front().share > 0)
      std::erase_if(marked, [](const MarkedParse& parse) { return parse.size < 2 && !parse.is_right(); });
    return marked.empty() ? nothing_found(answer) : mark_pair(goal, marked);
  }

  TaskResult mark_own_sentence(const Parses& parses, const RuleNumbering& numbering, const Answer& answer) const {
    constexpr std::size_t effort = 500'000;
    if (parses.trees.empty() && parses.derivations.empty()) return nothing_found(answer);
    const Place place =
        parses.trees.empty() ? parses.derivations.front().extent.first : parses.trees.front().extent.first;
    std::optional<TaskResult> best;
    std::optional<Symbols> unambiguous;
    for (Symbols& sentence : sentences_of(grammar_, parses)) {
      if (sentence.size() > longest_own_sentence) return unreadable_answer(too_long(longest_own_sentence), place);
      const auto goal = goal_for(grammar_, std::move(sentence), scope, effort);
      if (goal && goal->chart.second_derivation()) {
        TaskResult result = mark_against(*goal, parses, numbering, answer);
        if (!best || share_earned(result, answer.rubric) > share_earned(*best, answer.rubric)) best = std::move(result);
      } else if (goal && !unambiguous) {
        unambiguous = goal->sentence();
      }
    }
    return best ? std::move(*best) : unfit_sentence(unambiguous, place);
  }

  TaskResult unfit_sentence(const std::optional<Symbols>& sentence, const Place& place) const {
    const std::string text = sentence ? shorten(spell(grammar_, *sentence), 200) : "";
    TaskResult result;
    if (sentence) result.reading.add_line("Sentence: " + text);
    // Without a sentence there is nothing to mark the steps against, and some may deserve marks.
    if (!sentence) result.notes.push_back({no_sentence(), place, Note::Review::yes});
    const Message summary = sentence ? sentence_is_unfit() : no_sentence();
    result.findings.push_back({.row = "sentence",
                               .verdict = sentence ? Verdict::wrong : Verdict::missing,
                               .wrote = text,
                               .expected = "an ambiguous sentence such as " + spell(grammar_, goal_.sentence()),
                               .reason = {sentence ? has_one_tree(text) : two_trees_hint()},
                               .hint = {sentence_hint()},
                               .cause = result.add_cause({CauseCode::wrong_method, {summary}, {sentence_hint()}}),
                               .place = place});
    return result;
  }

  const Subject& subject_;
  const Grammar& grammar_;
  std::optional<Input> input_;
  ParseGoal goal_;
  FormReader reader_;
};

}  // namespace
}  // namespace ambiguity_task

TaskKind ambiguity_kind() {
  return {
      .name = "ambiguity", .shape = Shape::parses, .keys = {"input"}, .make = make_task<ambiguity_task::AmbiguityTask>};
}

}  // namespace parsemark
