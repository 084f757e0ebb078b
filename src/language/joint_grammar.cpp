#include "language/joint_grammar.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace parsemark::equivalence {
namespace {

bool all_marked(const Form& body, const std::vector<bool>& marked) {
  return std::ranges::all_of(body, [&](std::size_t symbol) { return marked[symbol]; });
}

/// The symbols that derive a word, or with no terminals the empty word.
std::vector<bool> deriving(const JointGrammar& grammar, bool with_terminals) {
  std::vector<bool> marked(grammar.size());
  std::fill_n(marked.begin(), grammar.alphabet.size(), with_terminals);
  for (bool grew = true; grew;) {
    grew = false;
    for (std::size_t head = grammar.size(); head-- > 0;) {
      const auto derives = [&](const Form& body) { return all_marked(body, marked); };
      if (marked[head] || std::ranges::none_of(grammar.bodies[head], derives)) continue;
      marked[head] = true;
      grew = true;
    }
  }
  return marked;
}

void drop_unproductive(JointGrammar& grammar) {
  const std::vector<bool> productive = deriving(grammar, true);
  for (auto& bodies : grammar.bodies)
    std::erase_if(bodies, [&](const Form& body) { return !all_marked(body, productive); });
}

void drop_unreachable(JointGrammar& grammar) {
  std::vector<std::vector<Form>> reached(grammar.size());
  for (Form pending(grammar.starts.begin(), grammar.starts.end()); !pending.empty();) {
    const std::size_t head = pending.back();
    pending.pop_back();
    if (grammar.bodies[head].empty()) continue;
    reached[head].swap(grammar.bodies[head]);
    for (const Form& body : reached[head]) pending.insert(pending.end(), body.begin(), body.end());
  }
  grammar.bodies = std::move(reached);
}

void add_side(JointGrammar& joint, const Grammar& grammar, std::size_t side) {
  IdVector<Symbol, std::size_t> numbers(grammar.symbols().size());
  for (const Symbol symbol : grammar.symbols()) {
    if (grammar.is_terminal(symbol)) {
      const auto found = std::ranges::lower_bound(joint.alphabet, grammar.name(symbol));
      numbers[symbol] = static_cast<std::size_t>(found - joint.alphabet.begin());
    } else {
      numbers[symbol] = joint.size();
      joint.bodies.emplace_back();
    }
  }
  for (const RuleId id : grammar.written_rules()) {
    Form& body = joint.bodies[numbers[grammar.rule(id).head]].emplace_back();
    for (const Symbol symbol : grammar.rule(id).body) {
      if (symbol != grammar.end()) body.push_back(numbers[symbol]);
    }
  }
  joint.starts[side] = numbers[grammar.start()];
  joint.side.resize(joint.size(), side);
}

JointGrammar with_short_bodies(JointGrammar grammar, Steps& steps) {
  std::map<Form, std::size_t> names;
  for (std::size_t head = 0, written = grammar.size(); head < written; ++head) {
    std::vector<Form> bodies = grammar.bodies[head];
    const std::size_t side = grammar.side[head];
    for (Form& body : bodies) {
      while (body.size() > 2) {
        steps.take();
        const Form last(body.end() - 2, body.end());
        const auto [named, fresh] = names.try_emplace({last[0], last[1], side}, grammar.size());
        if (fresh) {
          grammar.bodies.push_back({last});
          grammar.side.push_back(side);
          grammar.nullable.push_back(all_marked(last, grammar.nullable));
        }
        body.pop_back();
        body.back() = named->second;
      }
    }
    grammar.bodies[head] = std::move(bodies);
  }
  return grammar;
}

std::vector<Form> binary_bodies(const JointGrammar& grammar, std::size_t head, Steps& steps) {
  std::set<Form> bodies;
  std::set<std::size_t> seen;
  for (Form pending{head}; !pending.empty();) {
    const std::size_t symbol = pending.back();
    pending.pop_back();
    if (!seen.insert(symbol).second) continue;
    if (grammar.is_terminal(symbol)) bodies.insert({symbol});
    for (const Form& body : grammar.bodies[symbol]) {
      steps.take();
      if (body.size() == 1) pending.push_back(body[0]);
      if (body.size() != 2) continue;
      bodies.insert(body);
      if (grammar.nullable[body[0]]) pending.push_back(body[1]);
      if (grammar.nullable[body[1]]) pending.push_back(body[0]);
    }
  }
  return {bodies.begin(), bodies.end()};
}

}  // namespace

JointGrammar join(const Grammar& first, const Grammar& second) {
  std::set<std::string> names;
  for (const Grammar* grammar : {&first, &second}) {
    for (const Symbol terminal : grammar->terminals()) {
      if (terminal != grammar->end()) names.insert(grammar->name(terminal));
    }
  }
  JointGrammar joint;
  joint.alphabet.assign(names.begin(), names.end());
  joint.bodies.resize(names.size());
  add_side(joint, first, 0);
  add_side(joint, second, 1);
  drop_unproductive(joint);
  drop_unreachable(joint);
  joint.nullable = deriving(joint, false);
  return joint;
}

JointGrammar binary_form(const JointGrammar& grammar, Steps& steps) {
  const JointGrammar shortened = with_short_bodies(grammar, steps);
  JointGrammar binary = shortened;
  for (std::size_t head = binary.alphabet.size(); head < binary.size(); ++head) {
    binary.bodies[head] = binary_bodies(shortened, head, steps);
  }
  binary.nullable.assign(binary.size(), false);
  drop_unproductive(binary);
  return binary;
}

}  // namespace parsemark::equivalence
