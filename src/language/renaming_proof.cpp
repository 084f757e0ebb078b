// Partition refinement: nonterminals stay in one class while their bodies are the same, class for class.
#include <algorithm>
#include <map>

#include "language/proofs.hpp"

namespace parsemark::equivalence {

bool proved_by_renaming(const JointGrammar& grammar, Steps& steps) {
  Form classes(grammar.size());
  for (std::size_t symbol = 0; symbol < grammar.size(); ++symbol)
    classes[symbol] = std::min(symbol, grammar.alphabet.size());
  while (classes[grammar.starts[0]] == classes[grammar.starts[1]]) {
    std::map<std::pair<std::size_t, std::set<Form>>, std::size_t> firsts;
    Form finer;
    for (std::size_t head = 0; head < grammar.size(); ++head) {
      std::set<Form> bodies;
      for (Form body : grammar.bodies[head]) {
        steps.take(1 + body.size());
        for (std::size_t& symbol : body) symbol = classes[symbol];
        bodies.insert(std::move(body));
      }
      finer.push_back(firsts.try_emplace({classes[head], std::move(bodies)}, head).first->second);
    }
    if (finer == classes) return true;
    classes = std::move(finer);
  }
  return false;
}

}  // namespace parsemark::equivalence
