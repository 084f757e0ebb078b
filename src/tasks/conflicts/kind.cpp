#include "tasks/conflicts/kind.hpp"

#include <algorithm>

#include "notation/spelling.hpp"
#include "notation/state_name.hpp"
#include "tasks/conflict_text.hpp"
#include "tasks/conflicts/comparison.hpp"
#include "tasks/conflicts/phrases.hpp"
#include "tasks/item_set/reading.hpp"

namespace parsemark {
namespace conflicts_task {
namespace {

constexpr std::size_t most_conflicts_asked = 500;

/// Under LR(0) two reductions collide on every terminal, so such a claim needs no symbol.
std::vector<ConflictClaim> spread_over_terminals(const Grammar& grammar, const std::vector<ConflictClaim>& claims) {
  std::vector<ConflictClaim> spread;
  for (const ConflictClaim& claim : claims) {
    if (claim.symbol || !claim.types.reduce_reduce || spread.size() > most_conflict_claims) {
      spread.push_back(claim);
      continue;
    }
    for (const Symbol terminal : grammar.terminals()) {
      const auto has_own = [&](const ConflictClaim& other) {
        return other.symbol == terminal && other.state == claim.state;
      };
      if (!claim.state.empty() && std::ranges::any_of(claims, has_own)) continue;
      spread.push_back(claim);
      spread.back().symbol = terminal;
    }
  }
  return spread;
}

/// By the share of its items that are the grammar's, and by how plainly it speaks of conflicts.
double fit_of_claims(const ConflictClaims& answer) {
  double known = 1;
  double foreign = 0;
  for (const ConflictClaim& claim : answer.claims) {
    known += static_cast<double>(claim.items.size());
    foreign += static_cast<double>(claim.foreign.size());
  }
  foreign += static_cast<double>(answer.doubts.size());
  const double by_items = foreign > known ? 0.4 : 1 - 0.2 * foreign / known;
  return answer.basis == ConflictClaims::Basis::hinted ? std::min(by_items, 0.6) : by_items;
}

class ConflictsTask : public Task {
 public:
  ConflictsTask(const TaskSpec& spec, const Subject& subject) : subject_(subject), key_(subject, read_method(spec)) {
    if (key_.cells().size() <= most_conflicts_asked) return;
    spec.keys.refuse(
        fill("the table has {} conflicts, and at most {} can be asked for", key_.cells().size(), most_conflicts_asked),
        "Use a smaller grammar or a stronger method.");
  }

  Prose question() const override {
    Prose text{phrases::ask(method_title(key_.method()))};
    if (subject_.table_options().resolve && subject_.grammar().has_precedence())
      text.push_back(phrases::after_precedence());
    text.push_back(phrases::how_to_write());
    return text;
  }

  Sheet solution() const override {
    Sheet sheet{.remarks = conflict_remarks(subject_, key_.method())};
    for (std::size_t cell = 0; cell < key_.cells().size(); ++cell) {
      ConflictClaim claim = key_.claim_for(cell);
      claim.state = subject_.state_name(key_.cells()[cell].conflict.state);
      sheet.add_line(spell_claim(subject_.grammar(), claim));
    }
    if (sheet.rows.empty()) sheet.add_line(words(phrases::none()));
    return sheet;
  }

  Sheet blank() const override { return {}; }

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    using Basis = ConflictClaims::Basis;
    std::vector<Candidate> found;
    std::size_t most_claims = 1;
    for (ConflictClaims& answer :
         read_conflict_claims(subject_.lexicon(), excerpt.blocks, excerpt.numbering_at, key_.method())) {
      const auto standing = answer.basis == Basis::stated ? Candidate::Standing::answer : Candidate::Standing::working;
      found.push_back(
          {.used = item_sets::used_lines(answer.lines), .fit = fit_of_claims(answer), .standing = standing});
      most_claims = std::max(most_claims, answer.claims.size());
      found.back().value = std::move(answer);
    }
    // A shorter list is as whole an answer as a longer one.
    for (Candidate& candidate : found) candidate.size = most_claims;
    return found;
  }

  Message advice() const override { return phrases::nothing_found(); }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    const Grammar& grammar = subject_.grammar();
    const auto& answer = std::any_cast<const ConflictClaims&>(candidate.value);
    const Place& place = answer.claims.empty() ? *answer.denial : answer.claims.front().place;
    std::vector<ConflictClaim> claims =
        key_.method() == Method::lr0 ? spread_over_terminals(grammar, answer.claims) : answer.claims;
    if (claims.size() > most_conflict_claims) return unreadable_answer(phrases::too_many(most_conflict_claims), place);
    add_own_items(claims, marking.work);

    TaskResult result = compare_claims(key_, claims, place, marking);
    item_sets::add_doubts(result, answer.doubts);
    if (answer.denial && !claims.empty()) result.doubts.push_back({phrases::contradiction(), *answer.denial, true});
    // A state's name alone says nothing where its items stand in a picture, or nowhere.
    const auto vague = std::ranges::find_if(claims, [&](const ConflictClaim& claim) {
      return answer.basis == ConflictClaims::Basis::hinted ||
             (!claim.symbol && claim.items.empty() && claim.listed.empty());
    });
    if (vague != claims.end()) result.doubts.push_back({phrases::only_hinted(), vague->place});
    if (const auto guess = std::ranges::find(claims, true, &ConflictClaim::guessed); guess != claims.end()) {
      result.doubts.push_back({phrases::symbol_guessed(spell(grammar, *guess->symbol)), guess->place});
    }
    return result;
  }

 private:
  /// A state's name stands for its items where the student has listed those in another task.
  void add_own_items(std::vector<ConflictClaim>& claims, const Work& work) const {
    const auto own = work.automata.find(key_.method() == Method::slr ? Method::lr0 : key_.method());
    if (own == work.automata.end()) return;
    std::map<std::string, StateId> truths;
    for (const StateId id : own->second.automaton.states.ids()) {
      if (const auto truth = own->second.reference_of[id]) truths.emplace(own->second.names[id], *truth);
    }
    for (ConflictClaim& claim : claims) {
      const auto truth = truths.find(state_key(claim.state));
      if (truth == truths.end() || !claim.listed.empty() || claim.items.size() + (claim.shifts ? 1 : 0) > 1) continue;
      claim.listed = closure(subject_.grammar(), subject_.automaton(key_.method()).states[truth->second].kernel);
      std::ranges::sort(claim.listed);
    }
  }

  const Subject& subject_;
  Key key_;
};

}  // namespace
}  // namespace conflicts_task

TaskKind conflicts_kind() {
  // It follows through from item sets, so it is checked after them.
  return {.name = "conflicts",
          .shape = Shape::conflicts,
          .keys = {"method"},
          .stage = TaskKind::Stage::tables,
          .make = make_task<conflicts_task::ConflictsTask>};
}

}  // namespace parsemark
