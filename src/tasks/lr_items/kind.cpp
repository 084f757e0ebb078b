#include "tasks/lr_items/kind.hpp"

#include <algorithm>

#include "notation/spelling.hpp"
#include "tasks/item_set/phrases.hpp"
#include "tasks/item_set/reading.hpp"
#include "tasks/lr_items/comparison.hpp"
#include "tasks/lr_items/own_automaton.hpp"
#include "tasks/lr_items/phrases.hpp"
#include "tasks/lr_items/reading.hpp"

namespace parsemark {
namespace lr_items_task {
namespace {

bool read_flag(const TaskSpec& spec, std::string_view key, bool otherwise) {
  const YamlNode* node = spec.keys.find(key);
  return node != nullptr ? node->boolean() : otherwise;
}

Method markable_method(const TaskSpec& spec, const Subject& subject) {
  const Method method = read_method(spec);
  if (const std::size_t states = subject.automaton(method).states.size(); states > most_matched_states) {
    spec.keys.refuse(fill("the automaton has {} states, and at most {} can be marked", states, most_matched_states),
                     "Use a smaller grammar, or ask for one set with a closure or goto task.");
  }
  return method;
}

Sheet reading_of(const Collection& collection) {
  Sheet sheet;
  for (const OwnState& state : collection.states) {
    if (state.carried) continue;
    sheet.add_line(state.name + ":");
    for (const ListedItem& item : state.items)
      sheet.add_line("  " + item_sets::spell_written(collection.grammar, item));
    for (const ListedEdge& edge : state.edges) {
      sheet.add_line(words(phrases::edge_line(state.name, edge.symbol ? spell(collection.grammar, *edge.symbol) : "ε",
                                              collection.states[edge.target].name)));
    }
  }
  return sheet;
}

/// The true automaton under the student's names, with what they got wrong marked.
Figure marked_automaton(const Comparison& comparison) {
  const Reference& reference = comparison.reference;
  Figure figure = reference.subject.automaton_figure(reference.method);
  if (!figure.diagram) return figure;
  for (const StateId id : reference.states.ids()) {
    const auto own = comparison.collection.own_of[id];
    figure.names[index_of(id)] = own ? comparison.collection.states[*own].name : "?";
    Figure::Mark mark = Figure::Mark::missing;
    if (!comparison.missing_fault[id])
      mark = comparison.judged[*own].faults.empty() ? Figure::Mark::none : Figure::Mark::wrong;
    figure.node_marks.push_back(mark);
    std::vector<Figure::Mark> edges = comparison.edge_marks[id];
    edges.resize(reference.automaton.states[id].transitions.size(),
                 reference.transitions ? Figure::Mark::missing : Figure::Mark::none);
    figure.edge_marks.insert(figure.edge_marks.end(), edges.begin(), edges.end());
  }
  return figure;
}

bool is_real_attempt(const TaskResult& result) {
  double lost = 0;
  double followed = 0;
  for (const Finding& finding : result.findings) {
    (finding.verdict == Verdict::follow_through && !finding.wrote.empty() ? followed : lost) += finding.weight;
  }
  return result.right + followed >= real_attempt * (result.right + followed + lost);
}

class ItemsTask : public Task {
 public:
  ItemsTask(const TaskSpec& spec, const Subject& subject)
      : id_(spec.id),
        reference_(subject, markable_method(spec, subject), read_flag(spec, "transitions", true),
                   read_flag(spec, "kernels_only", false)) {}

  Prose question() const override {
    Prose text{phrases::ask_sets(method_title(reference_.method))};
    if (reference_.rules.kernels_only) text.push_back(phrases::kernels_suffice());
    text.push_back(reference_.rules.lookaheads ? item_sets::phrases::how_to_write_lookaheads()
                                               : item_sets::phrases::how_to_write());
    if (reference_.transitions) text.push_back(phrases::ask_transitions());
    return text;
  }

  Sheet solution() const override {
    const auto name = [&](StateId state) { return "I" + reference_.subject.state_name(state); };
    Sheet sheet;
    for (const StateId id : reference_.states.ids()) {
      const Reference::TrueState& state = reference_.states[id];
      sheet.add_line(name(id) + ":");
      for (const Lr1Item& item : std::span(state.set.items).first(state.rows_shown)) {
        sheet.add_line("  " + spell(reference_.grammar, item));
      }
      if (!reference_.transitions) continue;
      for (const Transition& transition : reference_.automaton.states[id].transitions) {
        sheet.add_line(
            words(phrases::edge_line(name(id), spell(reference_.grammar, transition.symbol), name(transition.target))));
      }
    }
    sheet.figures.push_back(reference_.subject.automaton_figure(reference_.method));
    return sheet;
  }

  Sheet blank() const override { return {}; }

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    return candidates_of(reference_, excerpt.blocks);
  }

  Message advice() const override { return phrases::no_sets(); }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    auto listing = std::any_cast<ItemListing>(candidate.value);
    const Place place = listing.states.front().place;
    if (listing.states.size() > most_matched_states) {
      return unreadable_answer(phrases::too_many_states(listing.states.size(), most_matched_states), place);
    }

    TaskResult result{.row_noun = "state"};
    add_unchanged_states(reference_, marking.work, listing, result);
    item_sets::Blame blame;
    const item_sets::SetJudge judge(reference_.subject, marking, reference_.rules, listing.states, blame);
    const Collection collection(reference_, with_lookaheads_supplied(reference_, listing, judge, result), judge);
    Comparison comparison{reference_, collection, judge, marking.rubric.weights, blame};
    compare_items(comparison);
    compare_states(comparison);
    if (reference_.transitions) compare_transitions(comparison);

    result.right = comparison.right;
    result.reading = reading_of(collection);
    result.reading.figures.push_back(marked_automaton(comparison));
    blame.settle(result);
    item_sets::add_doubts(result, listing.doubts, comparison.gaps);
    if (!collection.proven_best) result.doubts.push_back({phrases::match_unproven(), place});
    if (auto own = is_real_attempt(result) ? own_automaton(reference_, collection) : std::nullopt) {
      own->task = id_;
      marking.work.automata.insert_or_assign(reference_.method, std::move(*own));
    }
    return result;
  }

 private:
  std::string id_;
  Reference reference_;
};

}  // namespace
}  // namespace lr_items_task

TaskKind lr_items_kind() {
  return {.name = "lr_items",
          .shape = Shape::items,
          .keys = {"method", "transitions", "kernels_only"},
          .stage = TaskKind::Stage::items,
          .make = make_task<lr_items_task::ItemsTask>};
}

}  // namespace parsemark
