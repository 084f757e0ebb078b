// Korenjak and Hopcroft's method (1966). Two stacks are equal if both or neither derive the empty word and they are
// equal after each terminal. To keep them short, A γ = β is replaced by γ = β' and A β' = β, where β' is β after a
// shortest word of A, and common ends are cut off. Gives up where a terminal leaves a choice of stacks.
#include <algorithm>
#include <map>
#include <optional>

#include "language/proofs.hpp"

namespace parsemark::equivalence {
namespace {

class PredictionProof {
 public:
  PredictionProof(const JointGrammar& grammar, Steps& steps)
      : grammar_(grammar), steps_(steps), shortest_(grammar.size()) {
    for (std::size_t terminal = 0; terminal < grammar.alphabet.size(); ++terminal) shortest_[terminal] = Form{terminal};
    for (bool changed = true; changed;) {
      changed = false;
      for (std::size_t head = 0; head < grammar.size(); ++head) {
        for (const Form& body : grammar.bodies[head]) changed = shorten(head, body) || changed;
      }
    }
  }

  bool run() {
    pending_.emplace_back(Form{grammar_.starts[0]}, Form{grammar_.starts[1]});
    while (!pending_.empty()) {
      auto [one, other] = std::move(pending_.back());
      pending_.pop_back();
      steps_.take(1 + one.size() + other.size());
      cut_common_end(one, other);
      if (one != other && !split(one, other) && !branch(one, other)) return false;
    }
    return true;
  }

 private:
  /// The stacks after each terminal. A stack has its top first.
  using Moves = std::map<std::size_t, std::set<Form>>;

  static void cut_common_end(Form& one, Form& other) {
    while (!one.empty() && !other.empty() && one.back() == other.back()) {
      one.pop_back();
      other.pop_back();
    }
  }

  bool shorten(std::size_t head, const Form& body) {
    Form word;
    for (const std::size_t symbol : body) {
      const std::optional<Form>& part = shortest_[symbol];
      if (!part) return false;
      steps_.take(1 + part->size());
      word.insert(word.end(), part->begin(), part->end());
    }
    std::optional<Form>& known = shortest_[head];
    if (known && known->size() <= word.size()) return false;
    known = std::move(word);
    return true;
  }

  Moves moves(const Form& stack) {
    Moves result;
    for (std::vector<Form> forms{stack}; !forms.empty();) {
      const Form form = std::move(forms.back());
      forms.pop_back();
      if (form.empty()) continue;
      if (grammar_.is_terminal(form[0])) result[form[0]].emplace(form.begin() + 1, form.end());
      for (Form body : grammar_.bodies[form[0]]) {
        steps_.take(form.size() + body.size());
        body.insert(body.end(), form.begin() + 1, form.end());
        forms.push_back(std::move(body));
      }
    }
    return result;
  }

  bool branch(const Form& one, const Form& other) {
    if (!branched_.emplace(one, other).second) return true;
    const auto nullable = [&](std::size_t symbol) { return grammar_.nullable[symbol]; };
    if (std::ranges::all_of(one, nullable) != std::ranges::all_of(other, nullable)) return false;
    const Moves ones = moves(one);
    const Moves others = moves(other);
    if (ones.size() != others.size()) return false;
    for (const auto& [terminal, stacks] : ones) {
      const auto match = others.find(terminal);
      if (match == others.end() || stacks.size() != 1 || match->second.size() != 1) return false;
      pending_.emplace_back(*stacks.begin(), *match->second.begin());
    }
    return true;
  }

  bool split(Form one, Form other) {
    if (one.size() < 2 || other.size() < 2) return false;
    Form word = shortest_[one[0]].value_or(Form{});
    if (Form rival = shortest_[other[0]].value_or(Form{}); rival.size() < word.size()) {
      word = std::move(rival);
      one.swap(other);
    }
    if (word.empty()) return false;
    Form rest = other;
    for (const std::size_t terminal : word) {
      const std::set<Form> stacks = moves(rest)[terminal];
      if (stacks.size() != 1) return false;
      rest = *stacks.begin();
    }
    Form replaced = rest;
    replaced.insert(replaced.begin(), one[0]);
    cut_common_end(replaced, other);
    if (replaced != other && !branch(replaced, other)) throw OutOfSteps();
    pending_.emplace_back(Form(one.begin() + 1, one.end()), std::move(rest));
    return true;
  }

  const JointGrammar& grammar_;
  Steps& steps_;
  std::vector<std::optional<Form>> shortest_;
  std::vector<std::pair<Form, Form>> pending_;
  std::set<std::pair<Form, Form>> branched_;
};

}  // namespace

bool proved_by_prediction(const JointGrammar& grammar, Steps& steps) {
  return PredictionProof(grammar, steps).run();
}

}  // namespace parsemark::equivalence
