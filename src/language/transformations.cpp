#include "language/transformations.hpp"

#include <algorithm>

#include "language/left_factoring.hpp"
#include "language/normal_forms.hpp"
#include "language/recursion_removal.hpp"
#include "language/simplification.hpp"

namespace parsemark::forms {
namespace {

/// The order is one in which a step undoes as little of the earlier ones as it can.
void transform(Rewriter& rewriter, std::span<const Property> properties) {
  using enum Property;
  const auto wants = [&](auto... any) { return (... || (std::ranges::count(properties, any) > 0)); };
  const bool epsilon_free = wants(no_epsilon_rules, cnf, gnf);
  const auto simplify = [&] {
    if (wants(no_unit_rules, cnf, gnf)) remove_unit_rules(rewriter);
    if (wants(no_useless_symbols, cnf, gnf)) remove_useless_symbols(rewriter);
  };

  if (epsilon_free) remove_epsilon_rules(rewriter);
  simplify();
  if (wants(no_left_recursion, ll1, gnf)) {
    remove_left_recursion(rewriter, epsilon_free ? Tail::without_epsilon : Tail::with_epsilon);
    if (!wants(gnf)) simplify();
  }
  if (wants(gnf)) to_greibach_form(rewriter);
  if (wants(left_factored, ll1)) left_factor(rewriter);
  if (wants(ll1)) factor_hidden_prefixes(rewriter);
  if (wants(cnf)) to_chomsky_form(rewriter);
  simplify();
}

}  // namespace
}  // namespace parsemark::forms

namespace parsemark {

std::optional<std::vector<Rewriting>> rewrite(const GrammarSource& source, std::span<const Property> properties) {
  try {
    forms::Rewriter rewriter(source);
    const auto has_all = [&] {
      const Grammar grammar = rewriter.grammar();
      return std::ranges::none_of(properties,
                                  [&](Property property) { return breach_of(property, grammar).has_value(); });
    };
    if (has_all()) return rewriter.steps();
    forms::transform(rewriter, properties);
    if (!rewriter.steps().empty() && has_all()) return rewriter.steps();
    return std::nullopt;
  } catch (const forms::DeadEnd&) {
    return std::nullopt;
  }
}

}  // namespace parsemark
