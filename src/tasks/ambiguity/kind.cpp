#include "tasks/ambiguity/kind.hpp"

#include <algorithm>
#include <variant>

#include "base/unicode.hpp"
#include "notation/spelling.hpp"
#include "parsing/ambiguity.hpp"
#include "tasks/ambiguity/groups.hpp"
#include "tasks/ambiguity/pair.hpp"
#include "tasks/ambiguity/phrases.hpp"
#include "tasks/derivation/marking.hpp"
#include "tasks/parse_tree/nodes.hpp"
#include "tasks/parses/figure.hpp"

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

using WrittenParse = std::variant<WrittenTree, WrittenDerivation>;
using WrittenParses = std::vector<WrittenParse>;

std::optional<Symbols> end_of_parse(const Grammar& grammar, const WrittenParse& parse) {
  if (const auto* tree = std::get_if<WrittenTree>(&parse)) return parse_tree_task::leaves_of(grammar, *tree);
  return derivation_task::end_of(grammar, std::get<WrittenDerivation>(parse));
}

/// The sentences that students choose, each parsed once.
class OwnSentences {
 public:
  explicit OwnSentences(const Grammar& grammar) : grammar_(grammar) {}

  /// Null where the parse ends in no sentence of the grammar.
  const ParseGoal* goal_of(const WrittenParse& parse) {
    constexpr std::size_t most_sentences = 40;
    constexpr std::size_t effort = 500'000;
    const auto end = end_of_parse(grammar_, parse);
    if (!end || !is_sentence(grammar_, *end)) return nullptr;
    too_long_ |= end->size() > longest_own_sentence;
    if (!goals_.contains(*end) && end->size() <= longest_own_sentence && goals_.size() < most_sentences)
      goals_.emplace(*end, goal_for(grammar_, *end, scope, effort));
    const auto found = goals_.find(*end);
    return found == goals_.end() || !found->second ? nullptr : &*found->second;
  }
  bool any_too_long() const { return too_long_; }

 private:
  const Grammar& grammar_;
  std::map<Symbols, std::optional<ParseGoal>> goals_;
  bool too_long_ = false;
};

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

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    WrittenParses all;
    for (WrittenTree& tree : read_trees(reader_, excerpt.blocks, input_ ? &goal_.sentence() : nullptr)) {
      // Trees and derivations number their readings apart.
      tree.extent.reading = ~tree.extent.reading;
      all.emplace_back(std::move(tree));
    }
    std::ranges::move(read_derivations(reader_, excerpt.numbering_at, excerpt.blocks), std::back_inserter(all));
    OwnSentences own(grammar_);
    const auto goal_of = [&](const WrittenParse& written) -> const ParseGoal& {
      const ParseGoal* goal = input_ ? nullptr : own.goal_of(written);
      return goal == nullptr ? goal_ : *goal;
    };
    const std::vector<MarkedParse> parses = settle_readings(grammar_, all, [&](const WrittenParse& written) {
      MarkedParse parse = mark_parse(goal_of(written), written, Rubric());
      return is_no_parse(written, parse, goal_of(written)) ? std::nullopt : std::optional(std::move(parse));
    });
    std::vector<double> fits = fits_of(goal_, parses);
    std::vector<GroupedParse> grouped;
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (!input_) fits[i] = fit_of_own(all[i], parses[i], goal_of(all[i]));
      grouped.push_back({&parses[i], std::holds_alternative<WrittenTree>(all[i]), fits[i] >= flawed_fit});
    }
    std::vector<Candidate> candidates;
    for (const Group& group : group_parses(grammar_, grouped)) {
      Candidate candidate{.fit = 0};
      WrittenParses members;
      for (const std::size_t i : group) {
        add_to_candidate(parses[i], candidate);
        candidate.fit = std::max(candidate.fit, fits[i]);
        members.push_back(std::move(all[i]));
      }
      const bool answers_another =
          candidate.fit < 1 && !input_ && std::ranges::count(fits, 1.0) > 0 && parses[group[0]].is_right();
      if (group.size() == 1 && candidate.fit < 1 && parses[group[0]].is_right()) candidate.fit = stray_fit;
      if (group.size() == 1 || answers_another) candidate.standing = Candidate::Standing::working;
      candidate.value = std::move(members);
      candidates.push_back(std::move(candidate));
    }
    return candidates;
  }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    const auto& parses = std::any_cast<const WrittenParses&>(candidate.value);
    return input_ ? mark_against(goal_, parses, marking.rubric) : mark_own_sentence(parses, marking.rubric);
  }

  Message advice() const override { return none_found(spell(grammar_, grammar_.start())); }

 private:
  /// A rule that the prose quotes is none, nor is a number or two that happen to derive something.
  bool is_no_parse(const WrittenParse& written, const MarkedParse& parse, const ParseGoal& goal) const {
    const auto* derivation = std::get_if<WrittenDerivation>(&written);
    if (derivation != nullptr && (derivation->lists_grammar || derivation_task::is_accidental(*derivation, parse)))
      return true;
    if (derivation != nullptr && derivation->forms.empty() && parse.size < 3 && !goal.chart.second_derivation())
      return true;
    return parse.size < 2 && !parse.is_right() && (!input_ || parse.end != goal_.sentence());
  }

  /// Parses of a sentence with one tree more likely answer another question.
  static double fit_of_own(const WrittenParse& written, const MarkedParse& parse, const ParseGoal& goal) {
    // A table's row of reduces reads as a list of rules that leads to no sentence.
    const auto* derivation = std::get_if<WrittenDerivation>(&written);
    if (derivation != nullptr && derivation->forms.empty() && !parse.is_whole(goal.grammar)) return stray_fit;
    if (std::max(parse.sound, parse.share) < real_attempt || parse.understood < real_attempt) return stray_fit;
    return parse.end == goal.sentence() && goal.chart.second_derivation() ? 1 : flawed_fit;
  }

  MarkedParse mark_parse(const ParseGoal& goal, const WrittenParse& parse, const Rubric& rubric) const {
    if (const auto* tree = std::get_if<WrittenTree>(&parse)) return parse_tree_task::mark_tree(goal, *tree, rubric);
    const auto in = [&](DerivationOrder order) {
      return derivation_task::mark_derivation(goal, subject_.lexicon(), std::get<WrittenDerivation>(parse), order,
                                              rubric);
    };
    MarkedParse left = in(DerivationOrder::leftmost);
    if (left.is_right()) return left;
    MarkedParse right = in(DerivationOrder::rightmost);
    return right.share > left.share ? right : left;
  }

  TaskResult mark_against(const ParseGoal& goal, const WrittenParses& parses, const Rubric& rubric) const {
    std::vector<MarkedParse> marked;
    for (const WrittenParse& parse : parses) marked.push_back(mark_parse(goal, parse, rubric));
    return mark_pair(goal, marked);
  }

  TaskResult mark_own_sentence(const WrittenParses& parses, const Rubric& rubric) const {
    const Place place = std::visit([](const auto& written) { return written.extent.first; }, parses.front());
    OwnSentences own(grammar_);
    std::optional<TaskResult> best;
    std::optional<Symbols> unambiguous;
    for (const WrittenParse& parse : parses) {
      const ParseGoal* goal = own.goal_of(parse);
      if (goal != nullptr && goal->chart.second_derivation()) {
        TaskResult result = mark_against(*goal, parses, rubric);
        if (!best || share_earned(result, rubric) > share_earned(*best, rubric)) best = std::move(result);
      } else if (goal != nullptr && !unambiguous) {
        unambiguous = goal->sentence();
      }
    }
    if (best) return std::move(*best);
    TaskResult result = unfit_sentence(unambiguous, place);
    if (!unambiguous)
      result.doubts.push_back({own.any_too_long() ? too_long(longest_own_sentence) : unmarked_steps(), place});
    return result;
  }

  TaskResult unfit_sentence(const std::optional<Symbols>& sentence, const Place& place) const {
    const std::string text = sentence ? shorten(spell(grammar_, *sentence), 200) : "";
    TaskResult result;
    if (sentence) result.reading.add_line("Sentence: " + text);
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
