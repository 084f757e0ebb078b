#include "tasks/derivation/marking.hpp"

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/derivations/step_line.hpp"
#include "notation/rule_text.hpp"
#include "notation/spelling.hpp"
#include "parsing/tree.hpp"
#include "tasks/derivation/listed_rules.hpp"
#include "tasks/derivation/phrases.hpp"

namespace parsemark::derivation_task {
namespace {

struct Context {
  const ParseGoal& goal;
  const Lexicon& lexicon;
  const RuleNumbering& numbering;
  const Rubric& rubric;
};

/// Any number of steps may be right, so long as a person could have written them.
std::size_t most_steps(const ParseGoal& goal) {
  return 3 * goal.shortest.size() + 100;
}

/// Whether the form is the start symbol, or the one symbol that a given start rule leads to, which is often left out.
bool is_origin(const Grammar& grammar, const std::optional<Symbols>& form) {
  if (!form || form->size() != 1 || grammar.is_terminal(form->front())) return false;
  return form->front() == grammar.start() || std::ranges::equal(derived_body(grammar, start_rule), *form);
}

MarkedParse marked(const Context& context, JudgedSteps judged, DerivationOrder order, const std::vector<Step>& steps) {
  MarkedParse parse{.result = std::move(judged.result), .order = order, .size = steps.size()};
  for (const auto& rule : judged.rules) {
    if (rule) parse.rules.push_back(*rule);
  }
  const Grammar& grammar = context.goal.grammar;
  if (parse.is_right() && order == DerivationOrder::rightmost) {
    parse.order = DerivationOrder::leftmost;
    parse.rules = derivation_of(tree_of(grammar, parse.rules, order), parse.order);
  }
  parse.share = share_earned(parse.result, context.rubric);
  return parse;
}

/// Checks the rules that are named beside the steps. Students put a rule beside the form that it leads to or beside
/// the one that it is applied to, and some numbers are those of the lines.
class NamedRules {
 public:
  NamedRules(const Context& context, const std::vector<WrittenForm>& forms,
             const std::vector<std::optional<RuleId>>& applied)
      : context_(context), forms_(forms), applied_(applied) {
    for (const WrittenForm& form : forms) {
      const auto written = form.remark.empty() ? std::nullopt : find_rule(context.lexicon, form.remark);
      const bool clear = written && written->rule;
      names_.push_back({clear ? written->rule : std::nullopt, written ? std::nullopt : number_in_remark(form.remark)});
    }
  }

  /// Form 0 is the origin, and form k comes of steps[k - 1].
  void charge(const std::vector<Step>& steps, TaskResult& result) const {
    std::vector<std::size_t> wrong = misnamed(0);
    std::size_t shift = 0;
    if (const auto others = misnamed(1); others.size() < wrong.size()) std::tie(wrong, shift) = std::pair(others, 1);
    const auto numbers = static_cast<std::size_t>(
        std::ranges::count_if(names_, [](const Name& name) { return name.number.has_value(); }));
    const auto wrong_numbers = static_cast<std::size_t>(
        std::ranges::count_if(wrong, [&](std::size_t form) { return names_[form].number.has_value(); }));
    if (3 * wrong_numbers > numbers) {
      result.notes.push_back({other_numbers(), forms_[wrong.front()].place});
      std::erase_if(wrong, [&](std::size_t form) { return names_[form].number.has_value(); });
    }
    for (const std::size_t form : wrong)
      add_finding(forms_[form], steps[form + shift - 1].row, *applied_[form + shift - 1], result);
  }

 private:
  struct Name {
    std::optional<RuleId> rule;
    std::optional<int> number;
  };

  std::vector<std::size_t> misnamed(std::size_t shift) const {
    const Grammar& grammar = context_.goal.grammar;
    std::vector<std::size_t> wrong;
    for (std::size_t form = 1 - shift; form < names_.size() && form + shift <= applied_.size(); ++form) {
      const Name& name = names_[form];
      const auto applied = applied_[form + shift - 1];
      if (!applied || (!name.rule && !name.number)) continue;
      const auto named = name.rule ? name.rule : context_.numbering.rule(*name.number);
      if (!named || rule_deriving(grammar, grammar.rule(*named).head, derived_body(grammar, *named)) != applied)
        wrong.push_back(form);
    }
    return wrong;
  }

  void add_finding(const WrittenForm& form, std::size_t row, RuleId applied, TaskResult& result) const {
    const double weight = context_.rubric.weights.step / 2;
    const std::string rule =
        fill("rule {}, {}", context_.numbering.number(applied), spell(context_.goal.grammar, applied));
    result.findings.push_back({.row = std::to_string(row),
                               .column = "rule",
                               .wrote = form.remark,
                               .expected = rule,
                               .reason = {rule_applied(spell(context_.goal.grammar, applied))},
                               .hint = {named_hint()},
                               .cause = result.add_cause({CauseCode::slip, {wrong_rule_named(row)}, {named_hint()}}),
                               .place = form.place,
                               .spot = Spot{row},
                               .weight = weight});
    result.right = std::max(0.0, result.right - weight);
  }

  const Context& context_;
  const std::vector<WrittenForm>& forms_;
  const std::vector<std::optional<RuleId>>& applied_;
  std::vector<Name> names_;  ///< By form.
};

std::string form_as_read(const Grammar& grammar, const WrittenForm& form) {
  return form.symbols ? spell(grammar, *form.symbols) : form.text;
}

/// The forms from the origin on, whichever way they were written. The origin is added where it was left out.
std::vector<WrittenForm> forms_from_origin(const Grammar& grammar, std::vector<WrittenForm> forms, bool reductions) {
  if (reductions) std::ranges::reverse(forms);
  if (grammar.start_rule_added() && forms.front().symbols == Symbols{grammar.rule(start_rule).head} && forms.size() > 1)
    forms.erase(forms.begin());
  if (!is_origin(grammar, forms.front().symbols)) {
    forms.insert(forms.begin(), {Symbols{grammar.start()}, "", "", forms.front().place});
  }
  return forms;
}

bool are_reductions(const Grammar& grammar, const std::vector<WrittenForm>& forms) {
  return forms.size() > 1 && forms.front().symbols && is_sentence(grammar, *forms.front().symbols) &&
         !(forms.back().symbols && is_sentence(grammar, *forms.back().symbols));
}

MarkedParse mark_forms(const Context& context, std::vector<WrittenForm> forms, bool starts_before_arrow,
                       DerivationOrder order) {
  const Grammar& grammar = context.goal.grammar;
  const bool reductions = are_reductions(grammar, forms);
  forms = forms_from_origin(grammar, std::move(forms), reductions);
  const bool origin_written = !forms.front().text.empty();
  Sheet reading{.header = {"Step", "Form"}};
  for (std::size_t row = 0; row < forms.size() - (reductions && !origin_written ? 1 : 0); ++row) {
    reading.rows.push_back(
        {std::to_string(row), form_as_read(grammar, forms[reductions ? forms.size() - 1 - row : row])});
  }

  std::vector<Step> steps;
  for (std::size_t k = 1; k < forms.size(); ++k) {
    steps.push_back({forms[k].symbols, forms[k].text, forms[k].place, k});
    if (!reductions) continue;
    steps.back().wrote = forms[k - 1].text + " ⇒ " + forms[k].text;
    steps.back().place = forms[k - 1].place;
    steps.back().row = k == 1 && !origin_written ? 0 : forms.size() - k;
  }
  if (!origin_written && (reductions || starts_before_arrow))
    steps.front().lacking = reductions ? reduction_stops_early() : starts_late();
  const bool skips_start_rule = forms.front().symbols != Symbols{grammar.start()};
  if (skips_start_rule) {
    steps.insert(steps.begin(), {forms.front().symbols, forms.front().text, forms.front().place, 0});
    forms.insert(forms.begin(), WrittenForm());
  }
  JudgedSteps judged = judge_steps(context.goal, order, steps, context.rubric, reductions);
  NamedRules(context, forms, judged.rules).charge(steps, judged.result);
  judged.result.reading = std::move(reading);
  if (reductions) judged.result.notes.push_back({read_as_reductions(), forms.back().place});
  return marked(context, std::move(judged), order, steps);
}

MarkedParse mark_steps_of_list(const Context& context, std::vector<Step> steps, DerivationOrder order, bool backwards) {
  const std::size_t listed =
      static_cast<std::size_t>(std::ranges::count_if(steps, [](const Step& step) { return !step.wrote.empty(); }));
  Sheet reading{.header = {"Step", "Rule"}, .rows = std::vector<std::vector<std::string>>(listed)};
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const std::size_t from_end = steps.size() - i;
    steps[i].row = steps[i].wrote.empty() ? 0 : backwards ? from_end : listed + 1 - from_end;
    if (steps[i].row > 0) reading.rows[steps[i].row - 1] = {std::to_string(steps[i].row), steps[i].wrote};
  }
  JudgedSteps judged = judge_steps(context.goal, order, steps, context.rubric, false);
  for (Finding& finding : judged.result.findings) {
    if (finding.spot) --finding.spot->row;
    if (finding.expected && !finding.expected->empty()) finding.expected = "the rule that gives " + *finding.expected;
  }
  judged.result.reading = std::move(reading);
  return marked(context, std::move(judged), order, steps);
}

/// The start rule may be listed or not, whether it is added or given.
std::vector<ListedRule> with_start_rule_settled(const Grammar& grammar, std::vector<ListedRule> rules) {
  const bool listed = rules.front().rule == start_rule;
  if (listed && grammar.start_rule_added()) rules.erase(rules.begin());
  if (!listed && !grammar.start_rule_added() && derived_body(grammar, start_rule).size() == 1) {
    rules.insert(rules.begin(), {.rule = start_rule, .place = rules.front().place});
  }
  return rules;
}

MarkedParse mark_list(const Context& context, const std::vector<ListedRule>& written, DerivationOrder order) {
  std::optional<MarkedParse> best;
  const auto offer = [&](MarkedParse parse) {
    if (!best || parse.share > best->share) best = std::move(parse);
  };
  for (const bool backwards : {false, true}) {
    const auto rules = with_start_rule_settled(context.goal.grammar,
                                               backwards ? std::vector(written.rbegin(), written.rend()) : written);
    // A bottom-up parser puts out the rightmost derivation backwards.
    if (order != DerivationOrder::rightmost && !backwards) {
      offer(mark_steps_of_list(context, steps_of_rules(context.goal, DerivationOrder::leftmost, rules), order, false));
    }
    if (order != DerivationOrder::leftmost) {
      offer(mark_steps_of_list(context, steps_of_rules(context.goal, DerivationOrder::rightmost, rules), order,
                               backwards));
    }
    if (best->is_right()) break;
    if (const auto steps = steps_in_free_order(context.goal, rules))
      offer(mark_steps_of_list(context, *steps, order, backwards));
  }
  return std::move(*best);
}

/// A list that is right once every number is moved by one has one mistake.
std::optional<MarkedParse> mark_renumbered(const Context& context, std::vector<ListedRule> rules, DerivationOrder order,
                                           int shift) {
  for (ListedRule& listed : rules) {
    listed.rule = listed.number ? context.numbering.rule(*listed.number + shift) : std::nullopt;
    if (!listed.rule) return std::nullopt;
  }
  MarkedParse parse = mark_list(context, rules, order);
  if (!parse.is_right() || rules.size() < 3) return std::nullopt;
  const Grammar& grammar = context.goal.grammar;
  const int first = grammar.number(*grammar.written_rules().begin());
  const Message message = numbers_are_shifted(first - shift, first);
  TaskResult& result = parse.result;
  for (std::size_t i = 0; i < result.reading.rows.size(); ++i) result.reading.rows[i][1] = rules[i].text;
  result.findings.push_back({.row = "1",
                             .wrote = rules.front().text,
                             .expected = std::to_string(*rules.front().number + shift),
                             .reason = {message},
                             .hint = {numbering_hint()},
                             .cause = result.add_cause({CauseCode::rule_numbering, {message}, {numbering_hint()}}),
                             .place = rules.front().place,
                             .spot = Spot{0},
                             .weight = context.rubric.weights.step});
  result.right -= context.rubric.weights.step;
  parse.share = share_earned(result, context.rubric);
  return parse;
}

MarkedParse mark_rules(const Context& context, const std::vector<ListedRule>& rules, DerivationOrder order) {
  MarkedParse best = mark_list(context, rules, order);
  for (const int shift : {1, -1}) {
    auto renumbered = best.is_right() ? std::nullopt : mark_renumbered(context, rules, order, shift);
    if (renumbered && renumbered->share > best.share) best = std::move(*renumbered);
  }
  if (rules.front().number && context.numbering.own_list())
    best.result.notes.push_back({own_numbers(), *context.numbering.own_list()});
  return best;
}

/// Sets what a chain shows whatever its goal.
void measure_chain(const Grammar& grammar, std::vector<WrittenForm> forms, MarkedParse& parse) {
  const bool reductions = are_reductions(grammar, forms);
  forms = forms_from_origin(grammar, std::move(forms), reductions);
  double understood = 0;
  double sound = 0;
  for (std::size_t k = 1; k < forms.size(); ++k) {
    const auto& [from, to] = std::tie(forms[k - 1].symbols, forms[k].symbols);
    understood += to ? 1 : 0;
    sound += from && to && expansion_between(grammar, *from, *to, DerivationOrder::any) ? 1 : 0;
  }
  const auto steps = static_cast<double>(std::max<std::size_t>(forms.size() - 1, 1));
  parse.understood = understood / steps;
  // A chain that starts from some other form is an example, unless it shows otherwise.
  const bool fragment = forms.size() > 1 && forms[0].text.empty() && forms[1].symbols &&
                        !expansion_between(grammar, *forms[0].symbols, *forms[1].symbols, DerivationOrder::any);
  parse.sound = sound / steps / (fragment ? 2 : 1);
}

}  // namespace

MarkedParse mark_derivation(const ParseGoal& goal, const Lexicon& lexicon, const WrittenDerivation& written,
                            DerivationOrder order, const Rubric& rubric) {
  const Context context{goal, lexicon, *written.numbering, rubric};
  const std::size_t most = most_steps(goal);
  const auto first_of = [&](const auto& all) {
    return std::vector(all.begin(), all.begin() + std::min(all.size(), most));
  };
  MarkedParse parse = written.forms.empty()
                          ? mark_rules(context, first_of(written.rules), order)
                          : mark_forms(context, first_of(written.forms), written.starts_before_arrow, order);
  parse.extent = written.extent;
  parse.end = parse.is_right() ? goal.sentence() : end_of(goal.grammar, written);
  if (!written.forms.empty()) {
    measure_chain(goal.grammar, written.forms, parse);
  } else {
    // Any few numbers may happen to be rules that apply.
    parse.sound = parse.end && is_sentence(goal.grammar, *parse.end) ? 1 : parse.share;
  }
  parse.result.row_noun = "step";
  if (parts_of(written) > most) parse.result.doubts.push_back({too_many_steps(most), written.extent.first, true});
  if (written.passed_over) parse.result.doubts.push_back({line_passed_over(), *written.passed_over});
  return parse;
}

bool is_accidental(const WrittenDerivation& written, const MarkedParse& parse) {
  return written.lists_grammar ? !parse.is_right() : written.from_column && parse.share < real_attempt;
}

std::optional<DerivationOrder> order_shown(const Grammar& grammar, const std::vector<WrittenForm>& forms) {
  const bool reductions = are_reductions(grammar, forms);
  int leftwards = 0;
  for (std::size_t k = 1; k < forms.size(); ++k) {
    const auto& from = forms[reductions ? k : k - 1].symbols;
    const auto& to = forms[reductions ? k - 1 : k].symbols;
    if (!from || !to || is_sentence(grammar, *from)) continue;
    // A step is out of an order if it leaves that order's nonterminal as it was.
    const auto is_out_of = [&](DerivationOrder order, bool kept) {
      return kept && !expansion_between(grammar, *from, *to, order);
    };
    const SharedEnds shared = shared_ends(*from, *to);
    const std::size_t first = *next_nonterminal(grammar, *from, DerivationOrder::leftmost);
    const std::size_t last = *next_nonterminal(grammar, *from, DerivationOrder::rightmost);
    leftwards += is_out_of(DerivationOrder::rightmost, last + shared.suffix >= from->size()) && first < last ? 1 : 0;
    leftwards -= is_out_of(DerivationOrder::leftmost, first < shared.prefix) && first < last ? 1 : 0;
  }
  if (leftwards == 0) return std::nullopt;
  return leftwards > 0 ? DerivationOrder::leftmost : DerivationOrder::rightmost;
}

std::optional<Symbols> end_of(const Grammar& grammar, const WrittenDerivation& written) {
  if (written.forms.empty()) return end_of_rules(grammar, written.rules);
  return (are_reductions(grammar, written.forms) ? written.forms.front() : written.forms.back()).symbols;
}

}  // namespace parsemark::derivation_task
