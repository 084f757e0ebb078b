#include "tasks/derivation/listed_rules.hpp"

#include <algorithm>
#include <set>

#include "base/unicode.hpp"
#include "notation/spelling.hpp"
#include "tasks/derivation/phrases.hpp"

namespace parsemark::derivation_task {
namespace {

Step step_for(const Grammar& grammar, const std::vector<ListedRule>& rules, std::size_t index) {
  const ListedRule& listed = rules[index];
  const bool numbered = listed.rule && listed.number;
  return {.wrote = numbered ? fill("{} ({})", listed.text, spell(grammar, *listed.rule)) : listed.text,
          .place = listed.place,
          .row = index + 1};
}

/// Empty unless the rule is for the nonterminal whose turn it is.
std::optional<Symbols> after_rule(const Grammar& grammar, const Symbols& form, const ListedRule& listed,
                                  DerivationOrder order) {
  const auto position = next_nonterminal(grammar, form, order);
  if (!listed.rule || !position || form[*position] != grammar.rule(*listed.rule).head) return std::nullopt;
  return expanded(grammar, form, {*position, *listed.rule});
}

class RuleApplier {
 public:
  RuleApplier(const ParseGoal& goal, DerivationOrder order, const std::vector<ListedRule>& rules)
      : goal_(goal), grammar_(goal.grammar), order_(order), rules_(rules) {}

  std::vector<Step> apply_all() const {
    std::vector<Step> steps;
    Symbols form{grammar_.start()};
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      Step& step = steps.emplace_back(step_for(grammar_, rules_, i));
      const auto next = applied(form, i);
      const Reading reading = next && reaches(*next) ? Reading{*next, true} : likeliest_mistake(form, i);
      if (reading.shown) step.form = reading.form;
      if (!reading.shown) step.misfit = why_not(form, i);
      form = reading.form;
    }
    return steps;
  }

 private:
  struct Reading {
    Symbols form;  ///< From which the next rule goes on.
    bool shown;    ///< The rule as listed leads to it.
  };

  bool reaches(const Symbols& form) const { return goal_.chart.steps_from(form).has_value(); }

  std::optional<Symbols> applied(const Symbols& form, std::size_t index) const {
    return after_rule(grammar_, form, rules_[index], order_);
  }

  /// How many of the next few rules apply in turn; more where they stay on course, and end on the input.
  std::size_t fit_of_rest(Symbols form, std::size_t index) const {
    constexpr std::size_t lookahead = 8;
    std::size_t fit = 0;
    for (const std::size_t end = std::min(rules_.size(), index + lookahead); index < end; ++index) {
      auto next = applied(form, index);
      if (!next) return fit;
      form = std::move(*next);
      fit += reaches(form) ? 2 : 1;
    }
    return fit + (form == goal_.sentence() ? 3 : 0);
  }

  Reading likeliest_mistake(const Symbols& form, std::size_t index) const {
    std::vector<Reading> readings;
    const auto rule = rules_[index].rule;
    if (const auto next = applied(form, index)) readings.push_back({*next, true});
    // Another rule was meant, or up to three were left out.
    Symbols ahead = form;
    for (int left_out = 0; left_out < 3; ++left_out) {
      const auto step = step_towards(goal_, ahead, order_);
      if (!step) break;
      ahead = expanded(grammar_, ahead, *step);
      if (left_out == 0) readings.push_back({ahead, false});
      if (const auto next = applied(ahead, index); next && reaches(*next)) readings.push_back({*next, true});
    }
    // The rule was applied out of turn, or is one too many.
    const auto other = rule ? std::ranges::find(form, grammar_.rule(*rule).head) : form.end();
    if (other != form.end())
      readings.push_back({expanded(grammar_, form, {static_cast<std::size_t>(other - form.begin()), *rule}), true});
    readings.push_back({form, false});
    return *std::ranges::max_element(readings, {},
                                     [&](const Reading& reading) { return fit_of_rest(reading.form, index + 1); });
  }

  Message why_not(const Symbols& form, std::size_t index) const {
    const auto rule = rules_[index].rule;
    if (!rule) return unknown_rule();
    const auto spelt = [&](const Symbols& symbols) { return shorten(spell(grammar_, symbols), 200); };
    if (const auto next = applied(form, index)) return dead_end(spell(grammar_, *rule), spelt(*next));
    return rule_is_for_other(spell(grammar_, grammar_.rule(*rule).head), spelt(form));
  }

  const ParseGoal& goal_;
  const Grammar& grammar_;
  DerivationOrder order_;
  const std::vector<ListedRule>& rules_;
};

}  // namespace

std::vector<Step> steps_of_rules(const ParseGoal& goal, DerivationOrder order, const std::vector<ListedRule>& rules) {
  return RuleApplier(goal, order, rules).apply_all();
}

std::optional<std::vector<Step>> steps_in_free_order(const ParseGoal& goal, const std::vector<ListedRule>& rules) {
  struct Frame {
    Symbols form;
    std::size_t next_position = 0;
  };
  constexpr std::size_t most_forms = 5'000;
  std::vector<Frame> path{{{goal.grammar.start()}}};
  std::set<std::pair<std::size_t, Symbols>> seen;
  while (!path.empty() && seen.size() < most_forms) {
    const std::size_t done = path.size() - 1;
    Frame& frame = path.back();
    if (done == rules.size() && frame.form == goal.sentence()) {
      std::vector<Step> steps;
      for (std::size_t i = 0; i < done; ++i)
        steps.emplace_back(step_for(goal.grammar, rules, i)).form = path[i + 1].form;
      return steps;
    }
    if (done == rules.size() || !rules[done].rule || frame.next_position == frame.form.size()) {
      path.pop_back();
    } else if (const Expansion step{frame.next_position++, *rules[done].rule};
               frame.form[step.position] == goal.grammar.rule(step.rule).head) {
      Symbols next = expanded(goal.grammar, frame.form, step);
      if (seen.emplace(done, next).second && goal.chart.steps_from(next)) path.push_back({std::move(next)});
    }
  }
  return std::nullopt;
}

std::optional<Symbols> end_of_rules(const Grammar& grammar, const std::vector<ListedRule>& rules) {
  constexpr std::size_t longest_form = 1'000;
  for (const auto& [order, backwards] : {std::pair(DerivationOrder::leftmost, false),
                                         {DerivationOrder::rightmost, false},
                                         {DerivationOrder::rightmost, true}}) {
    std::optional<Symbols> form = Symbols{grammar.start()};
    for (std::size_t i = 0; form && i < rules.size(); ++i) {
      const ListedRule& listed = rules[backwards ? rules.size() - 1 - i : i];
      if (listed.rule == start_rule && grammar.start_rule_added()) continue;
      form = form->size() > longest_form ? std::nullopt : after_rule(grammar, *form, listed, order);
    }
    if (form && is_sentence(grammar, *form)) return form;
  }
  return std::nullopt;
}

}  // namespace parsemark::derivation_task
