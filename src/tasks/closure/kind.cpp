#include "tasks/closure/kind.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/items/scanning.hpp"
#include "notation/spelling.hpp"
#include "notation/words.hpp"
#include "tasks/closure/given_items.hpp"
#include "tasks/closure/phrases.hpp"
#include "tasks/item_set/judge.hpp"
#include "tasks/item_set/phrases.hpp"

namespace parsemark {
namespace closure_task {
namespace {

/// Whether a line ends in a way to write the empty set.
bool says_empty(std::span<const Block> blocks) {
  return std::ranges::any_of(blocks, [&](const Block& block) {
    return std::ranges::any_of(block.lines, [&](const Line& line) {
      std::string_view text = trim(std::string_view(line.text).substr(line.text.find_last_of("=:") + 1));
      if (text.ends_with('.')) text.remove_suffix(1);
      bool after_verb = true;
      for (const std::string_view word : split_words(text)) {
        if (after_verb && means({word.data(), text.data() + text.size()}, "empty nothing")) return true;
        after_verb = means(word, "is") || (after_verb && means(word, "filler"));
      }
      return is_listed(without_spaces(text), "{} ∅ Ø ø ϕ φ Φ");
    });
  });
}

/// The closure of the given items or, with a symbol, GOTO from there.
class SetTask : public Task {
 public:
  SetTask(const TaskSpec& spec, const Subject& subject)
      : subject_(subject),
        grammar_(subject.grammar()),
        place_(spec.keys.place),
        given_(read_given_items(subject.lexicon(), spec.keys.required("items"))),
        rules_{.lookaheads = !given_.front().lookaheads.empty()},
        truth_(closure_of(given_)) {
    truth_.given = true;
  }

  Prose question() const override {
    const std::string items =
        join(given_, "; ", [&](const Lr1Item& item) { return "[" + spell(grammar_, item) + "]"; });
    const std::string_view method = method_title(rules_.lookaheads ? Method::lr1 : Method::lr0);
    Prose text{
        symbol_ ? phrases::ask_goto(method, items, spell(grammar_, *symbol_)) : phrases::ask_closure(method, items),
        rules_.lookaheads ? item_sets::phrases::how_to_write_lookaheads() : item_sets::phrases::how_to_write()};
    if (symbol_) text.push_back(phrases::may_be_empty());
    return text;
  }

  Sheet solution() const override {
    Sheet sheet;
    for (const Lr1Item& item : truth_.items) sheet.add_line(spell(grammar_, item));
    if (truth_.items.empty()) sheet.add_line(words(phrases::empty_set()));
    return sheet;
  }

  Sheet blank() const override { return {}; }

  TaskResult check(const Answer& answer) const override {
    ItemListing listing = read_item_set(subject_.lexicon(), answer.blocks, rules_.lookaheads, premises_);
    const bool empty = symbol_ && says_empty(answer.blocks) && (listing.states.empty() || truth_.items.empty());
    if (empty) listing.states = {{.place = answer.blocks.front().place()}};
    if (listing.states.empty()) return unreadable_answer(phrases::no_items(), answer.blocks.front().place());

    const ListedState& set = listing.states.front();
    item_sets::Blame blame;
    const item_sets::SetJudge judge(subject_, answer, rules_, listing.states, blame);
    const item_sets::JudgedSet judged = judge.judge(set, judge.own_items(set), truth_, {});
    TaskResult result{.notes = item_sets::doubt_notes(listing.doubts, false), .row_noun = "item"};
    const auto earned = std::ranges::count_if(judged.right, [&](std::size_t position) { return earns(position); });
    result.right = answer.rubric.weights.item * static_cast<double>(earned);
    blame.settle(result);
    for (const ListedItem& item : set.items) result.reading.add_line(item_sets::spell_written(grammar_, item));
    if (empty) result.reading.add_line(words(phrases::empty_set()));
    return result;
  }

  std::vector<Diagnostic> warnings() const override {
    if (symbol_ && truth_.items.empty()) {
      return {{place_, fill("no item has the dot before {}, so the answer is the empty set", spell(grammar_, *symbol_)),
               "If that is not the point of the task, choose another symbol."}};
    }
    if (!adds_nothing()) return {};
    return {{place_, "the closure adds nothing, so copying the question earns full marks",
             "Give an item with the dot before a nonterminal."}};
  }

 protected:
  void move_over(const YamlNode& node) {
    symbol_ = subject_.lexicon().symbol(fold(node.text()));
    if (!symbol_) {
      std::vector<std::string_view> names;
      for (const Symbol symbol : grammar_.symbols()) names.emplace_back(grammar_.name(symbol));
      node.refuse(fill("'{}' is no symbol of the grammar", node.text()), suggest(node.text(), names));
    }
    const std::vector<Lr1Item> start = truth_.items;
    truth_ = closure_of(goto_kernel(grammar_, start, *symbol_));
    for (const Lr1Item& item : start) {
      if (std::ranges::count(truth_.items, item.core, &Lr1Item::core) == 0) premises_.push_back(item.core);
    }
  }

 private:
  item_sets::TrueSet closure_of(const std::vector<Lr1Item>& kernel) const {
    item_sets::TrueSet set{closure(grammar_, subject_.sets(), kernel), kernel.size()};
    for (Lr1Item& item : set.items) {
      if (!rules_.lookaheads) item.lookaheads.clear();
    }
    return set;
  }

  bool adds_nothing() const { return !symbol_ && truth_.items == given_; }

  /// Copying the question earns nothing.
  bool earns(std::size_t position) const {
    return symbol_ || position >= given_.size() || truth_.items[position] != given_[position] || adds_nothing();
  }

  const Subject& subject_;
  const Grammar& grammar_;
  Place place_;
  std::vector<Lr1Item> given_;
  item_sets::SetRules rules_;
  item_sets::TrueSet truth_;
  std::optional<Symbol> symbol_;
  std::vector<Item> premises_;  ///< What GOTO starts from and does not keep.
};

class GotoTask : public SetTask {
 public:
  GotoTask(const TaskSpec& spec, const Subject& subject) : SetTask(spec, subject) {
    move_over(spec.keys.required("symbol"));
  }
};

}  // namespace
}  // namespace closure_task

TaskKind closure_kind() {
  return {.name = "closure",
          .shape = Shape::items,
          .keys = {"items"},
          .stage = TaskKind::Stage::items,
          .make = make_task<closure_task::SetTask>};
}

TaskKind goto_kind() {
  return {.name = "goto",
          .shape = Shape::items,
          .keys = {"items", "symbol"},
          .stage = TaskKind::Stage::items,
          .make = make_task<closure_task::GotoTask>};
}

}  // namespace parsemark
