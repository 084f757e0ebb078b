#include "tasks/derivation/kind.hpp"

#include <algorithm>
#include <array>

#include "notation/spelling.hpp"
#include "tasks/derivation/marking.hpp"
#include "tasks/derivation/phrases.hpp"
#include "tasks/parse_tree/figure.hpp"

namespace parsemark {
namespace derivation_task {
namespace {

DerivationOrder read_order(const TaskSpec& spec) {
  constexpr std::array<std::string_view, 3> keys{"leftmost", "rightmost", "any"};
  const YamlNode* order = spec.keys.find("order");
  return order == nullptr ? DerivationOrder::leftmost : static_cast<DerivationOrder>(order->choice(keys));
}

struct Candidate : MarkedParse {
  const WrittenDerivation* written;

  /// A chain of forms is the answer even where the rules are listed beside it.
  bool is_chain() const { return written->forms.size() > 2; }
};

class DerivationTask : public Task {
 public:
  DerivationTask(const TaskSpec& spec, const Subject& subject)
      : subject_(subject),
        order_(read_order(spec)),
        input_(subject.input(spec.keys.required("input"))),
        goal_(goal_of_task(spec, subject.grammar(), input_, EarleyChart::Scope::any_form)),
        reader_(subject.lexicon(), input_) {}

  Prose question() const override {
    constexpr std::array names{"a leftmost derivation", "a rightmost derivation", "a derivation"};
    return {how_to_write(names[static_cast<std::size_t>(order_)], spell(goal_.grammar, goal_.grammar.start())),
            the_input(input_text(input_))};
  }

  Sheet solution() const override {
    const ParseTree tree = tree_of(goal_.grammar, goal_.shortest, DerivationOrder::leftmost);
    Sheet sheet{.figures = {tree_figure(goal_.grammar, tree, "The parse tree of the derivation")}};
    for (std::string& line : derivation_lines(goal_.grammar, derivation_of(tree, order_), order_))
      sheet.add_line(std::move(line));
    if (goal_.chart.second_derivation()) sheet.remarks.push_back({one_of_several()});
    return sheet;
  }

  Sheet blank() const override { return {}; }

  TaskResult check(const Answer& answer) const override {
    const RuleNumbering numbering = RuleNumbering::find(subject_.lexicon(), answer.blocks, answer.submission);
    const Context context{goal_, subject_.lexicon(), numbering, answer.rubric};
    auto result = mark_best(context, derivations_in(reader_, numbering, answer.blocks, false));
    if (!result || !result->findings.empty())
      result = mark_best(context, derivations_in(reader_, numbering, answer.blocks, true));
    if (result) return std::move(*result);
    return unreadable_answer(none_found(spell(goal_.grammar, goal_.grammar.start())), answer.blocks.front().place());
  }

 private:
  std::optional<TaskResult> mark_best(const Context& context, const std::vector<WrittenDerivation>& all) const {
    const bool titled = std::ranges::any_of(
        all, [&](const WrittenDerivation& written) { return written.title == order_ && written.forms.size() > 2; });
    std::vector<Candidate> candidates;
    for (const WrittenDerivation& written : all) {
      if (titled && written.title && written.title != order_) continue;
      Candidate candidate{mark_derivation(context, written, order_), &written};
      if (!written.lists_grammar || candidate.is_right()) candidates.push_back(std::move(candidate));
    }
    candidates = best_readings(std::move(candidates));
    if (candidates.empty()) return std::nullopt;
    // The grammar may happen to be a derivation too.
    if (!candidates.back().written->lists_grammar)
      std::erase_if(candidates, [](const Candidate& other) { return other.written->lists_grammar; });
    const auto chain = std::ranges::find_if(candidates, &Candidate::is_chain);
    Candidate& best = chain == candidates.end() ? candidates.front() : *chain;
    const auto rival =
        std::ranges::find_if(candidates, [&](const Candidate& other) { return is_rival(context, other, best); });
    if (rival != candidates.end()) {
      best.result.notes.push_back(
          {another_derivation(describe(best.extent.first)), rival->extent.first, Note::Review::yes});
    }
    return std::move(best.result);
  }

  /// The derivation in the other order, which many give as well, is no second try.
  static bool is_rival(const Context& context, const Candidate& other, const Candidate& best) {
    if (&other == &best || other.size < 2 || other.share == 0) return false;
    if (other.share > best.share) return true;
    if (best.is_right() && other.is_right()) return false;
    if (other.is_chain() != best.is_chain()) return false;
    return !mark_derivation(context, *other.written, DerivationOrder::any).is_right();
  }

  const Subject& subject_;
  DerivationOrder order_;
  Input input_;
  ParseGoal goal_;
  FormReader reader_;
};

}  // namespace
}  // namespace derivation_task

TaskKind derivation_kind() {
  return {.name = "derivation",
          .shape = Shape::derivation,
          .keys = {"input", "order"},
          .make = make_task<derivation_task::DerivationTask>};
}

}  // namespace parsemark
