#include "tasks/parse_tree/kind.hpp"

#include <algorithm>

#include "notation/spelling.hpp"
#include "tasks/parse_tree/figure.hpp"
#include "tasks/parse_tree/nodes.hpp"
#include "tasks/parse_tree/phrases.hpp"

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

  TaskResult check(const Answer& answer) const override {
    std::vector<WrittenTree> trees = read_trees(reader_, answer.blocks);
    keep_largest(trees, [](const WrittenTree& tree) { return tree.nodes.size(); });
    std::vector<MarkedParse> marked;
    for (const WrittenTree& tree : trees) marked.push_back(mark_tree(goal_, tree, answer.rubric));
    marked = best_readings(std::move(marked));
    if (marked.empty()) {
      return unreadable_answer(none_found(spell(goal_.grammar, goal_.grammar.start())), answer.blocks.front().place());
    }
    MarkedParse& best = marked.front();
    const auto rival = std::find_if(marked.begin() + 1, marked.end(),
                                    [](const MarkedParse& other) { return !other.is_right() && other.share > 0; });
    if (rival != marked.end())
      best.result.notes.push_back({another_tree(describe(best.extent.first)), rival->extent.first, Note::Review::yes});
    return std::move(best.result);
  }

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
