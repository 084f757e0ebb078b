#include "tasks/conflicts/kind.hpp"

#include <algorithm>

#include "notation/spelling.hpp"
#include "tasks/conflict_text.hpp"
#include "tasks/conflicts/comparison.hpp"
#include "tasks/conflicts/phrases.hpp"
#include "tasks/item_set/judge.hpp"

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

  TaskResult check(const Answer& answer) const override {
    const Grammar& grammar = subject_.grammar();
    const RuleNumbering numbering = RuleNumbering::find(subject_.lexicon(), answer.blocks, answer.submission);
    // Lookaheads are not asked for, so a comma after the dot is first of all the grammar's.
    const bool lookaheads = items_have_lookaheads(key_.method()) && !grammar.find(",");
    ConflictClaims read = read_conflict_claims(subject_.lexicon(), answer.blocks, numbering, lookaheads);
    const Place start = answer.blocks.front().place();
    if (key_.method() == Method::lr0) read.claims = spread_over_terminals(grammar, read.claims);
    if (read.claims.empty() && !read.denial) return unreadable_answer(phrases::nothing_found(), start);
    if (read.claims.size() > most_conflict_claims)
      return unreadable_answer(phrases::too_many(most_conflict_claims), start);

    TaskResult result = compare_claims(key_, read.claims, read.denial.value_or(start), answer);
    result.notes = item_sets::doubt_notes(read.doubts, false);
    if (read.denial && !read.claims.empty()) {
      result.notes.push_back({phrases::contradiction(), *read.denial, Note::Review::unless_right});
    }
    if (const auto guess = std::ranges::find(read.claims, true, &ConflictClaim::guessed); guess != read.claims.end()) {
      result.notes.push_back(
          {phrases::symbol_guessed(spell(grammar, *guess->symbol)), guess->place, Note::Review::unless_right});
    }
    return result;
  }

 private:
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
