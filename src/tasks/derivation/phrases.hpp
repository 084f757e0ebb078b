#pragma once

#include "base/message.hpp"

namespace parsemark::derivation_task {

inline constexpr Phrase<2> how_to_write{
    "Give {} of the input. Start from {} and write one sentential form a line, each after ⇒ or =>; or list the numbers "
    "of the rules that you apply."};
inline constexpr Phrase<1> the_input{"The input is: {}"};
inline constexpr Phrase<0> one_of_several{
    "The input has other parse trees too, and a derivation of any of them is right."};
inline constexpr Phrase<1> none_found{
    "No derivation was found. Write the forms from {} on with ⇒ or => between them, or the numbers of the rules on one "
    "line."};

inline constexpr Phrase<1> step_is_wrong{"Step {} is not a step of the grammar."};
inline constexpr Phrase<1> no_such_rule{"The step replaces {}, but the grammar has no such rule."};
inline constexpr Phrase<1> not_one_replacement{
    "No rule turns the form before it, {}, into this one: a step replaces one nonterminal and copies everything else."};
inline constexpr Phrase<1> after_the_end{"The form before it, {}, has no nonterminal left to replace."};
inline constexpr Phrase<0> step_hint{
    "Compare this form with the one before: one nonterminal gives way to the right side of one of its rules, and "
    "nothing else changes."};

inline constexpr Phrase<1> step_is_dead_end{"Step {} takes a rule that cannot lead to the input."};
inline constexpr Phrase<2> dead_end{"{} is a rule, but no derivation leads from {} to the input."};
inline constexpr Phrase<0> dead_end_hint{
    "The step is legal, but the input cannot be reached from it. Work out which part of the input each symbol must "
    "derive."};

inline constexpr Phrase<1> order_is_wrong{"The derivation does not always replace the {} nonterminal."};
inline constexpr Phrase<3> out_of_order{"The step replaces {}, but the {} nonterminal is {}."};
inline constexpr Phrase<3> out_of_order_same{"The step replaces another {} than the {} one in {}."};
inline constexpr Phrase<1> order_hint{"In a {0} derivation, every step replaces the {0} nonterminal."};

inline constexpr Phrase<0> steps_are_joined{"Several steps are taken at once."};
inline constexpr Phrase<1> skips_steps{"It takes {} steps to get here from the form before, and each must be shown."};
inline constexpr Phrase<0> skip_hint{"A step applies one rule, once. Write out the forms in between."};

inline constexpr Phrase<1> step_is_repeated{"Step {} repeats the form before it."};
inline constexpr Phrase<0> repeats{"The form has not changed, so no rule was applied."};
inline constexpr Phrase<0> repeat_hint{"Every step must apply a rule."};

inline constexpr Phrase<0> stops_early{"The derivation stops before it reaches the input."};
inline constexpr Phrase<1> still_to_do{"Nonterminals are left, and the input is still {} away."};
inline constexpr Phrase<0> reduction_stops_early{"The reductions stop before they reach the start symbol."};
inline constexpr Phrase<0> starts_late{"The derivation does not start from the start symbol."};
inline constexpr Phrase<0> unfinished_hint{"A derivation runs all the way between the start symbol and the input."};

inline constexpr Phrase<1> follows_from{"The step is legal, and is off course only because of step {}."};
inline constexpr Phrase<0> follows_hint{"This step is right, given the form before it."};

inline constexpr Phrase<1> step_not_understood{"Step {} is not made of the grammar's symbols."};
inline constexpr Phrase<0> symbols_hint{"A sentential form holds only terminals and nonterminals of the grammar."};

inline constexpr Phrase<1> rule_does_not_fit{"The rule at step {} does not apply there."};
inline constexpr Phrase<2> rule_is_for_other{"This rule is for {}, but the form is {}."};
inline constexpr Phrase<0> unknown_rule{"The grammar has no such rule."};
inline constexpr Phrase<0> rule_hint{"Write out the form after each rule, and see which nonterminal has its turn."};
inline constexpr Phrase<2> numbers_are_shifted{
    "The rules are numbered from {}, and the exercise numbers them from {}."};
inline constexpr Phrase<0> numbering_hint{"Look at how the exercise numbers its rules."};

inline constexpr Phrase<1> wrong_rule_named{"Step {} names another rule than it applies."};
inline constexpr Phrase<1> rule_applied{"The step applies {}."};
inline constexpr Phrase<0> named_hint{"Check the rule that you name against what changes in the form."};

inline constexpr Phrase<0> read_as_reductions{
    "The forms were read as reductions, from the input back to the start symbol."};
inline constexpr Phrase<0> other_numbers{
    "The numbers beside the steps are not the exercise's rule numbers. Only the forms were marked."};
inline constexpr Phrase<0> own_numbers{"Rule numbers were read by the list of rules here."};
inline constexpr Phrase<0> line_passed_over{
    "Decide whether this line is a step: it looks like one, but was not read as part of the derivation."};
inline constexpr Phrase<1> too_many_steps{"Decide what the rest earns: only the first {} steps were looked at."};

}  // namespace parsemark::derivation_task
