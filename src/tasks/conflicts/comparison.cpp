#include "tasks/conflicts/comparison.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/spelling.hpp"
#include "tasks/conflicts/phrases.hpp"
#include "tasks/item_set/blame.hpp"
#include "tasks/item_set/phrases.hpp"

namespace parsemark::conflicts_task {
namespace {

constexpr int parts_of_a_conflict = 3;

/// The conflicts that an earlier answer leads to.
struct Consequences {
  std::vector<ConflictCell> cells;
  Cause cause;
};

std::vector<Consequences> consequences_of(const Key& key, const Work& work) {
  std::vector<Consequences> all;
  if (const auto automaton = automaton_from(key.subject(), key.method(), work, false)) {
    const std::string& task = work.sets->task;
    all.push_back({conflict_cells(key.subject(), *automaton),
                   {CauseCode::follow_set, {phrases::own_follow(task)}, {item_sets::phrases::hint_earlier(task)}}});
  }
  if (const auto automaton = automaton_from(key.subject(), key.method(), work, true)) {
    const std::string& task = work.automata.at(key.method() == Method::slr ? Method::lr0 : key.method()).task;
    all.push_back({conflict_cells(key.subject(), *automaton),
                   {CauseCode::item_set, {phrases::own_items(task)}, {item_sets::phrases::hint_earlier(task)}}});
  }
  return all;
}

class ClaimCheck {
 public:
  ClaimCheck(const Key& key, std::span<const ConflictClaim> claims, const Marking& marking)
      : key_(key), grammar_(key.subject().grammar()), claims_(claims), marking_(marking) {}

  TaskResult run(const Place& place) {
    const auto cell_of = pair_claims(grammar_, claims_, key_.cells());
    std::vector<bool> found(key_.cells().size());
    for (std::size_t claim = 0; claim < claims_.size(); ++claim) {
      result_.reading.add_line(spell_claim(grammar_, claims_[claim]));
      if (cell_of[claim]) found[*cell_of[claim]] = true;
      cell_of[claim] ? check_parts(claim, *cell_of[claim]) : add_extra(claim);
    }
    if (claims_.empty()) result_.reading.add_line(words(phrases::none()));
    if (claims_.empty() && found.empty()) result_.right = weight(parts_of_a_conflict);
    for (std::size_t cell = 0; cell < found.size(); ++cell) {
      if (!found[cell]) add_missing(cell, place);
    }
    blame_.settle(result_);
    return std::move(result_);
  }

 private:
  double weight(int parts) const { return marking_.rubric.weights.item * parts; }

  const std::vector<Consequences>& earlier() {
    if (!earlier_) earlier_ = consequences_of(key_, marking_.work);
    return *earlier_;
  }

  bool is_among(const ConflictClaim& claim, std::span<const ConflictCell> cells, bool in_full) const {
    return std::ranges::any_of(cells, [&](const ConflictCell& cell) {
      const Fit fit = fit_of(grammar_, claim, cell);
      return in_full ? fit.parts() == parts_of_a_conflict : fit.symbol && (fit.items || claim.items.empty());
    });
  }

  Finding about(std::size_t index, Verdict verdict) const {
    ConflictClaim claim = claims_[index];
    Finding finding{.row = claim.state.empty() ? words(phrases::unnamed(index + 1)) : claim.state,
                    .verdict = verdict,
                    .place = claim.place,
                    .spot = Spot{index}};
    if (claim.symbol) finding.column = grammar_.name(*claim.symbol);
    claim.state.clear();
    finding.wrote = spell_claim(grammar_, claim);
    return finding;
  }

  void add(Finding finding, Cause cause) {
    finding.hint = cause.hint;
    blame_.add(std::move(finding), std::move(cause));
  }

  void check_parts(std::size_t claim, std::size_t cell) {
    const Fit fit = fit_of(grammar_, claims_[claim], key_.cells()[cell]);
    result_.right += weight(fit.parts());
    if (fit.parts() == parts_of_a_conflict) return;
    Finding finding = about(claim, Verdict::wrong);
    finding.expected = spell_claim(grammar_, key_.claim_for(cell));
    finding.reason = key_.reason(cell);
    finding.solution_spot = Spot{cell};
    finding.weight = weight(parts_of_a_conflict - fit.parts());
    std::vector<std::string> wrong;
    if (!fit.symbol) wrong.emplace_back("symbol");
    if (!fit.type) wrong.emplace_back("type");
    if (!fit.items) wrong.emplace_back("items");
    add(std::move(finding), {CauseCode::slip, {phrases::parts_wrong(list_in_words(wrong))}, {phrases::hint_parts()}});
  }

  void add_extra(std::size_t index) {
    const ConflictClaim& claim = claims_[index];
    const bool repeats = is_among(claim, key_.cells(), false);
    // Without a state's name it may be the same claim in other words.
    if (repeats && claim.state.empty()) return;
    Finding finding = about(index, Verdict::extra);
    finding.expected = "";
    finding.reason = {repeats ? phrases::listed_twice() : phrases::no_such_conflict(method_title(key_.method()))};
    finding.weight = weight(repeats ? 1 : parts_of_a_conflict);
    if (repeats)
      return add(std::move(finding), {CauseCode::duplicate_state, {phrases::listed_twice()}, {phrases::hint_parts()}});
    for (const Consequences& own : earlier()) {
      if (!is_among(claim, own.cells, true) || followed_ == own.cells.size()) continue;
      ++followed_;
      finding.verdict = Verdict::follow_through;
      return add(std::move(finding), own.cause);
    }
    Cause cause{CauseCode::slip, {phrases::not_a_conflict()}, {phrases::hint_extra()}};
    for (const Method weaker : std::span(all_methods).first(index_of(key_.method()))) {
      if (!is_among(claim, key_.cells_under(weaker), false)) continue;
      cause.code = CauseCode::wrong_method;
      cause.message = {phrases::of_weaker_method(method_title(weaker), method_title(key_.method()))};
    }
    add(std::move(finding), std::move(cause));
  }

  void add_missing(std::size_t cell, const Place& place) {
    ConflictClaim claim = key_.claim_for(cell);
    Finding finding{.verdict = Verdict::missing,
                    .wrote = claims_.empty() ? words(phrases::none()) : "",
                    .expected = spell_claim(grammar_, claim),
                    .reason = key_.reason(cell),
                    .place = place,
                    .solution_spot = Spot{cell},
                    .weight = weight(parts_of_a_conflict)};
    std::ranges::sort(claim.items);
    for (const Consequences& own : earlier()) {
      const auto same = [&](const ConflictCell& other) {
        const Fit fit = fit_of(grammar_, claim, other);
        return fit.symbol && fit.shares_item;
      };
      if (std::ranges::any_of(own.cells, same)) continue;
      finding.verdict = Verdict::follow_through;
      return add(std::move(finding), own.cause);
    }
    const RuleId rule = key_.cells()[cell].conflict.actions.back().rule();
    add(std::move(finding), {grammar_.rule(rule).body.empty() ? CauseCode::epsilon_rule : CauseCode::slip,
                             {phrases::reduction_overlooked(spell(grammar_, rule))},
                             {phrases::hint_missing()}});
  }

  const Key& key_;
  const Grammar& grammar_;
  std::span<const ConflictClaim> claims_;
  const Marking& marking_;
  TaskResult result_;
  item_sets::Blame blame_;
  std::optional<std::vector<Consequences>> earlier_;
  std::size_t followed_ = 0;
};

}  // namespace

TaskResult compare_claims(const Key& key, std::span<const ConflictClaim> claims, const Place& place,
                          const Marking& marking) {
  return ClaimCheck(key, claims, marking).run(place);
}

}  // namespace parsemark::conflicts_task
