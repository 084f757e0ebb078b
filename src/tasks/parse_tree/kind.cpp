#include "tasks/parse_tree/kind.hpp"

#include "notation/spelling.hpp"
#include "tasks/parse_tree/nodes.hpp"
#include "tasks/parse_tree/phrases.hpp"
#include "tasks/parses/figure.hpp"

namespace parsemark {
namespace parse_tree_task {
namespace {

class ParseTreeTask : public Task {
 public:
  ParseTreeTask(const TaskSpec& spec, const Subject& subject)
      : input_place_(spec.keys.required("input").place),
        input_(subject.input(spec.keys.required("input"))),
        goal_(goal_of_task(spec, subject.grammar(), input_, EarleyChart::Scope::from_start)),
        reader_(subject.lexicon(), input_) {}

  Prose question() const override { return {how_to_write(), the_input(input_text(input_))}; }

  Sheet solution() const override {
    Sheet sheet;
    add_tree(goal_.grammar, goal_.shortest, "The parse tree", sheet);
    if (goal_.chart.second_derivation()) sheet.remarks.push_back({one_of_several()});
    return sheet;
  }

  Sheet blank() const override { return {}; }

  std::vector<Diagnostic> warnings() const override {
    if (!goal_.grammar.has_precedence() || !goal_.chart.second_derivation()) return {};
    return {{input_place_, "the input has several parse trees, and all are marked right whatever the precedence",
             "To ask for one of them, write the precedence into the rules."}};
  }

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    std::vector<WrittenTree> trees = read_trees(reader_, excerpt.blocks, &goal_.sentence());
    const std::vector<MarkedParse> parses = settle_readings(
        goal_.grammar, trees, [&](const WrittenTree& tree) { return mark_tree(goal_, tree, Rubric()); });
    std::vector<Candidate> candidates = candidates_of(goal_, parses);
    for (std::size_t i = 0; i < trees.size(); ++i) candidates[i].value = std::move(trees[i]);
    return candidates;
  }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    return mark_tree(goal_, std::any_cast<const WrittenTree&>(candidate.value), marking.rubric).result;
  }

  Message advice() const override { return none_found(spell(goal_.grammar, goal_.grammar.start())); }

 private:
  Place input_place_;
  Input input_;
  ParseGoal goal_;
  FormReader reader_;
};

}  // namespace
}  // namespace parse_tree_task

TaskKind parse_tree_kind() {
  return {
      .name = "parse_tree", .shape = Shape::tree, .keys = {"input"}, .make = make_task<parse_tree_task::ParseTreeTask>};
}

}  // namespace parsemark
