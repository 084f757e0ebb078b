#include "language/sampling.hpp"

namespace parsemark::equivalence {

Sampler::Sampler(const JointGrammar& grammar, Steps& steps)
    : grammar_(grammar), steps_(steps), lengths_(grammar.size()) {
  for (std::size_t length = 1; length <= longest; ++length) {
    for (std::size_t head = 0; head < grammar.size(); ++head) {
      bool found = length == 1 && grammar.is_terminal(head);
      for (const Form& body : grammar.bodies[head]) {
        steps.take();
        found = found || (body.size() == 1 && length == 1);
        for (std::size_t cut = 1; !found && body.size() == 2 && cut < length; ++cut) {
          found = has_words(body[0], cut) && has_words(body[1], length - cut);
        }
      }
      lengths_[head][length] = found;
    }
  }
}

Form Sampler::draw(std::size_t symbol, std::size_t length) {
  if (grammar_.is_terminal(symbol)) return {symbol};
  std::vector<std::pair<const Form*, std::size_t>> choices;
  for (const Form& body : grammar_.bodies[symbol]) {
    steps_.take(length);
    if (body.size() == 1 && length == 1) choices.emplace_back(&body, 1);
    for (std::size_t cut = 1; body.size() == 2 && cut < length; ++cut) {
      if (has_words(body[0], cut) && has_words(body[1], length - cut)) choices.emplace_back(&body, cut);
    }
  }
  const auto [body, cut] = random_.pick(choices);
  if (length == 1) return *body;
  Form word = draw(body->front(), cut);
  const Form rest = draw(body->back(), length - cut);
  word.insert(word.end(), rest.begin(), rest.end());
  return word;
}

bool Sampler::derives(std::size_t symbol, const Form& word) {
  // For each position and symbol, where its stretches from there end, and where those up to there begin.
  std::vector ends(word.size() + 1, std::vector<Positions>(grammar_.size()));
  auto begins = ends;
  for (std::size_t to = 1; to <= word.size(); ++to) {
    for (std::size_t from = to; from-- > 0;) {
      for (std::size_t head = 0; head < grammar_.size(); ++head) {
        if (!grammar_.is_terminal(head) && grammar_.side[head] != grammar_.side[symbol]) continue;
        steps_.take(1 + grammar_.bodies[head].size());
        bool found = to == from + 1 && head == word[from];
        for (const Form& body : grammar_.bodies[head]) {
          found =
              found || (body.size() == 1 ? ends[from][body[0]][to] : (ends[from][body[0]] & begins[to][body[1]]).any());
        }
        ends[from][head][to] = found;
        begins[to][head][from] = found;
      }
    }
  }
  return ends[0][symbol][word.size()];
}

}  // namespace parsemark::equivalence
