// Proves L(A) ⊆ L(X) for guessed pairs together, by induction on the height of A's trees. One finite automaton accepts
// at least all that A derives, with some nonterminals left standing as letters; another accepts only what X derives. If
// the first is included in the second, where a letter may be read as its partner, the pair holds provided the others
// do. Pairs that fail are dropped until the rest support each other. Both automata come from substituting bodies and
// closing left and right recursion into loops (Arden's rule), so they are exact for regular grammars and see through
// factoring, the removal of recursion, and levels of precedence.
#include <algorithm>
#include <optional>

#include "language/proofs.hpp"

namespace parsemark::equivalence {
namespace {

/// Which guessed nonterminals the larger automaton leaves standing.
enum class Standing { all, not_leading, not_trailing, inside_rule, inside_root, none };

class Unfolding {
 public:
  static constexpr std::size_t entry = 0;
  static constexpr std::size_t exit = 1;
  struct State {
    Form free;
    std::vector<std::pair<std::size_t, std::size_t>> moves;  ///< Symbol and target.
  };

  /// With `standing`, accepts at least the root's words; without, only its sentential forms.
  Unfolding(const JointGrammar& grammar, const Guesses& guesses, std::size_t root, std::optional<Standing> standing,
            Steps& steps)
      : grammar_(grammar), guesses_(guesses), standing_(standing), steps_(steps), states_(2) {
    if (!standing) states_[entry].moves.emplace_back(root, exit);
    unfold({root, entry, exit, true, true});
  }

  const State& state(std::size_t number) const { return states_[number]; }

  Form closure(Form pending) const {
    std::set<std::size_t> reached;
    while (!pending.empty()) {
      steps_.take();
      const std::size_t number = pending.back();
      pending.pop_back();
      if (reached.insert(number).second)
        pending.insert(pending.end(), states_[number].free.begin(), states_[number].free.end());
    }
    return {reached.begin(), reached.end()};
  }

 private:
  static constexpr std::size_t deepest = 200;

  /// A use of a symbol between two states. It leads or trails where all before or after it in its rule is nullable.
  struct Use {
    std::size_t symbol;
    std::size_t from;
    std::size_t to;
    bool leads;
    bool trails;
  };

  std::size_t add_state() {
    steps_.take();
    states_.emplace_back();
    return states_.size() - 1;
  }

  void unfold(const Use& use) {
    if (open_.size() == deepest) throw OutOfSteps();
    open_.push_back(use);
    const auto nullable = [&](std::size_t symbol) { return grammar_.nullable[symbol]; };
    for (const Form& body : grammar_.bodies[use.symbol]) {
      std::size_t from = use.from;
      for (auto at = body.begin(); at != body.end(); ++at) {
        const std::size_t to = add_state();
        add({*at, from, to, std::all_of(body.begin(), at, nullable), std::all_of(at + 1, body.end(), nullable)});
        from = to;
      }
      states_[from].free.push_back(use.to);
    }
    open_.pop_back();
  }

  /// The use, leading or trailing only if it does so in all of the open nonterminal at this depth.
  Use within(Use use, std::size_t depth) const {
    for (std::size_t inner = depth + 1; inner < open_.size(); ++inner) {
      use.leads = use.leads && open_[inner].leads;
      use.trails = use.trails && open_[inner].trails;
    }
    return use;
  }

  bool stands(const Use& use) const {
    if (grammar_.is_terminal(use.symbol)) return true;
    const auto guess = guesses_.lower_bound({use.symbol, 0});
    if (!standing_ || guess == guesses_.end() || guess->first != use.symbol) return false;
    const Use whole = within(use, 0);
    switch (*standing_) {
      case Standing::all: return true;
      case Standing::not_leading: return !whole.leads;
      case Standing::not_trailing: return !whole.trails;
      case Standing::inside_rule: return !use.leads && !use.trails;
      case Standing::inside_root: return !whole.leads && !whole.trails;
      case Standing::none: break;
    }
    return false;
  }

  void add(const Use& use) {
    const bool letter = stands(use);
    if (letter || !standing_) states_[use.from].moves.emplace_back(use.symbol, use.to);
    if (letter) return;
    const auto outer = std::ranges::find(open_, use.symbol, &Use::symbol);
    if (outer == open_.end()) {
      const Use inner{use.symbol, add_state(), add_state(), use.leads, use.trails};
      states_[use.from].free.push_back(inner.from);
      states_[inner.to].free.push_back(use.to);
      unfold(inner);
      return;
    }
    const Use recursion = within(use, static_cast<std::size_t>(outer - open_.begin()));
    if (standing_ || recursion.trails) states_[use.from].free.push_back(outer->from);
    if (standing_ || recursion.leads) states_[outer->to].free.push_back(use.to);
    if (grammar_.nullable[use.symbol]) states_[use.from].free.push_back(use.to);
  }

  const JointGrammar& grammar_;
  const Guesses& guesses_;
  std::optional<Standing> standing_;
  Steps& steps_;
  std::vector<State> states_;
  std::vector<Use> open_;
};

Form after_letter(const Unfolding& automaton, const Form& states, std::size_t letter, const Guesses& guesses) {
  Form targets;
  for (const std::size_t state : states) {
    for (const auto& [symbol, target] : automaton.state(state).moves) {
      if (symbol == letter || guesses.contains({letter, symbol})) targets.push_back(target);
    }
  }
  return automaton.closure(std::move(targets));
}

/// By the subset construction on the outer automaton.
bool included(const Unfolding& inner, const Unfolding& outer, const Guesses& guesses, Steps& steps) {
  std::set<std::pair<std::size_t, Form>> seen;
  std::vector<std::pair<std::size_t, Form>> pending{{Unfolding::entry, outer.closure({Unfolding::entry})}};
  while (!pending.empty()) {
    const auto pair = std::move(pending.back());
    pending.pop_back();
    const auto& [state, others] = pair;
    steps.take(1 + others.size() / 8);
    if (!seen.insert(pair).second) continue;
    if (others.empty() || (state == Unfolding::exit && !std::ranges::binary_search(others, Unfolding::exit)))
      return false;
    for (const std::size_t target : inner.state(state).free) pending.emplace_back(target, others);
    for (const auto& [letter, target] : inner.state(state).moves) {
      pending.emplace_back(target, after_letter(outer, others, letter, guesses));
    }
  }
  return true;
}

bool holds(const JointGrammar& grammar, const Guesses& guesses, std::size_t inner, std::size_t outer, Steps& steps) {
  const Unfolding forms(grammar, guesses, outer, std::nullopt, steps);
  const auto suffices = [&](Standing standing) {
    return included(Unfolding(grammar, guesses, inner, standing, steps), forms, guesses, steps);
  };
  using enum Standing;
  if (guesses.empty()) return suffices(none);
  return std::ranges::any_of(std::array{all, not_leading, not_trailing, inside_rule, inside_root, none}, suffices);
}

}  // namespace

bool proved_by_automata(const JointGrammar& grammar, const Guesses& guesses, Steps& steps) {
  Guesses kept = guesses;
  for (std::size_t before = 0; before != kept.size();) {
    before = kept.size();
    for (auto guess = kept.begin(); guess != kept.end();) {
      guess = holds(grammar, kept, guess->first, guess->second, steps) ? std::next(guess) : kept.erase(guess);
    }
  }
  const auto follows = [&](std::size_t inner, std::size_t outer) {
    return kept.contains({inner, outer}) || grammar.bodies[inner].empty() || holds(grammar, kept, inner, outer, steps);
  };
  return follows(grammar.starts[0], grammar.starts[1]) && follows(grammar.starts[1], grammar.starts[0]);
}

}  // namespace parsemark::equivalence
