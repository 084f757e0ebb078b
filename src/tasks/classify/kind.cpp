#include "tasks/classify/kind.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "tasks/classify/phrases.hpp"
#include "tasks/classify/reading.hpp"
#include "tasks/conflict_text.hpp"
#include "tasks/ll1_table/reasons.hpp"

namespace parsemark {
namespace classify_task {
namespace {

struct Membership {
  bool yes = false;
  Prose reason;
};

std::vector<GrammarClass> read_asked_classes(const TaskSpec& spec) {
  const YamlNode* node = spec.keys.find("classes");
  if (node == nullptr) return {all_classes.begin(), all_classes.end()};
  std::vector<GrammarClass> asked;
  for (const YamlNode& item : node->items()) {
    const GrammarClass about = all_classes[item.choice(class_keys)];
    if (std::ranges::count(asked, about) == 0) asked.push_back(about);
  }
  return asked;
}

Membership decide_ll1(const Subject& subject) {
  const std::vector<Prose> conflicts = ll1_task::explain_ll1_conflicts(subject, 1);
  return {conflicts.empty(), conflicts.empty() ? Prose{ll1_clean()} : conflicts.front()};
}

/// A class is a property of the grammar, so neither precedence nor a way to resolve conflicts has a say.
Membership decide_lr(const Subject& subject, Method method) {
  const Automaton& automaton = subject.automaton(method);
  const std::vector<Conflict> conflicts = find_conflicts(subject.grammar(), automaton, {});
  if (!conflicts.empty())
    return {false, explain_conflicts(subject, automaton, subject.examples(method), conflicts, 1).front()};
  Membership member{true, {no_conflicts(method_title(method), counted(automaton.states.size(), "state"))}};
  if (method == Method::lr0) return member;
  member.reason.push_back(weaker_conflict(method_title(all_methods[index_of(method) - 1]), method_title(method)));
  member.reason.push_back(method == Method::slr    ? by_follow()
                          : method == Method::lalr ? by_lookaheads()
                                                   : by_splitting());
  return member;
}

/// Builds no automaton that a weaker one has made needless.
ByClass<Membership> decide(const Subject& subject, GrammarClass strongest) {
  ByClass<Membership> all{decide_ll1(subject)};
  std::optional<GrammarClass> weakest;
  for (std::size_t i = index_of(GrammarClass::lr0); i <= index_of(strongest); ++i) {
    all[i] = weakest ? Membership{true, {within_class(title_of(*weakest), title_of(all_classes[i]))}}
                     : decide_lr(subject, all_methods[i - 1]);
    if (all[i].yes && !weakest) weakest = all_classes[i];
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!all[i].yes) all[i].reason.insert(all[i].reason.begin(), not_in_class(title_of(all_classes[i])));
  }
  return all;
}

std::string yes_or_no(bool yes) {
  return yes ? "yes" : "no";
}

class ClassifyTask : public Task {
 public:
  ClassifyTask(const TaskSpec& spec, const Subject& subject)
      : subject_(subject), asked_(read_asked_classes(spec)), truth_(decide(subject, std::ranges::max(asked_))) {}

  Prose question() const override {
    Prose prose{ask_classes(join(asked_, ", ", title_of))};
    if (asked_.size() > 1) prose.insert(prose.end(), {ask_no_guessing(), same_for_all()});
    if (subject_.grammar().has_precedence()) prose.push_back(ask_no_precedence());
    return prose;
  }

  Sheet solution() const override {
    Sheet sheet = blank();
    sheet.fixed_rows = false;
    for (std::size_t row = 0; row < asked_.size(); ++row) {
      const Membership& truth = truth_[index_of(asked_[row])];
      sheet.rows[row][1] = yes_or_no(truth.yes);
      if (!truth.yes) sheet.remarks.push_back(truth.reason);
    }
    return sheet;
  }

  Sheet blank() const override {
    Sheet sheet{.header = {"Class", "Answer"}, .fixed_rows = true};
    for (const GrammarClass about : asked_) sheet.rows.push_back({std::string(title_of(about)), ""});
    return sheet;
  }

  std::vector<Candidate> read(const Excerpt& excerpt) const override { return read_classes(asked_, excerpt.blocks); }

  Message advice() const override { return no_answer_found(title_of(asked_.front())); }

  TaskResult mark(const Candidate& candidate, const Marking& /*marking*/) const override {
    const auto& answer = std::any_cast<const ClassAnswer&>(candidate.value);
    TaskResult result{.reading = blank()};
    std::array<int, 2> said{};  // No, and yes.
    bool wrong = false;
    for (std::size_t row = 0; row < asked_.size(); ++row) {
      const std::optional<Stance>& stance = answer.stances[index_of(asked_[row])];
      if (stance) ++said[stance->yes ? 1 : 0];
      if (stance) result.reading.rows[row][1] = yes_or_no(stance->yes);
      if (stance && stance->implied_by) {
        result.notes.push_back(
            {implied(title_of(asked_[row]), yes_or_no(stance->yes), title_of(*stance->implied_by)), stance->place});
      }
      // A wrong answer cancels a right one, so that on average a guess earns nothing.
      const bool right = stance && stance->yes == truth_[index_of(asked_[row])].yes;
      result.right += right ? 1 : stance ? -1 : 0;
      wrong |= stance && !right;
      if (!right) result.findings.push_back(finding_for(row, stance, answer.place));
    }
    // Most grammars that are set are in most classes, so yes to all, or "it is LR(0)", would be a guess that pays.
    const bool undiscerning = wrong && result.right > 0 && std::ranges::min(said) == 0;
    if (undiscerning) result.findings.front().reason.push_back(same_for_all());
    result.right = undiscerning ? 0 : std::max(result.right, 0.0);
    return result;
  }

 private:
  Finding finding_for(std::size_t row, const std::optional<Stance>& stance, const Place& answer) const {
    const Membership& truth = truth_[index_of(asked_[row])];
    return {.row = std::string(title_of(asked_[row])),
            .verdict = stance ? Verdict::wrong : Verdict::missing,
            .wrote = stance ? yes_or_no(stance->yes) : "",
            .expected = yes_or_no(truth.yes),
            .reason = truth.reason,
            .hint = {class_hint()},
            .place = stance ? stance->place : answer,
            .spot = Spot{row, 1},
            .solution_spot = Spot{row, 1},
            .weight = stance ? 2.0 : 1.0};
  }

  const Subject& subject_;
  std::vector<GrammarClass> asked_;
  ByClass<Membership> truth_;
};

}  // namespace
}  // namespace classify_task

TaskKind classify_kind() {
  return {.name = "classify",
          .shape = Shape::verdict,
          .keys = {"classes"},
          .stage = TaskKind::Stage::tables,
          .divided_by = "classes",
          .location_reveals = true,
          .make = make_task<classify_task::ClassifyTask>};
}

}  // namespace parsemark
