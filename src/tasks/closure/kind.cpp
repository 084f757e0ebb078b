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
#include "tasks/item_set/reading.hpp"

namespace parsemark {
namespace closure_task {
namespace {

/// Whether a line ends in a way to write the empty set.
bool says_empty(std::string_view line) {
  std::string_view text = trim(line.substr(line.find_last_of("=:") + 1));
  if (text.ends_with('.')) text.remove_suffix(1);
  bool after_verb = true;
  for (const std::string_view word : split_words(text)) {
    if (after_verb && means({word.data(), text.data() + text.size()}, "empty nothing")) return true;
    after_verb = means(word, "is") || (after_verb && means(word, "filler"));
  }
  return is_listed(without_spaces(text), "{} ∅ Ø ø ϕ φ Φ");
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

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    std::vector<Item> given;
    for (const Lr1Item& item : given_) given.push_back(item.core);
    std::vector<Candidate> found;
    for (ItemListing& set : read_item_sets(subject_.lexicon(), excerpt.blocks, rules_.lookaheads, given, premises_)) {
      const double kernel_fit = fit_of_kernel(set.states.front().items, given);
      const bool working = kernel_fit < 0.5 || (set.mentioned && set.item_count() <= given.size());
      found.push_back({.used = item_sets::used_lines(set.lines),
                       .fit = kernel_fit * item_sets::fit_of(grammar_, set, rules_.lookaheads),
                       .size = set.item_count(),
                       .standing = working ? Candidate::Standing::working : Candidate::Standing::answer});
      found.back().value = std::move(set);
    }
    if (symbol_) add_empty_sets(excerpt.blocks, found);
    return found;
  }

  Message advice() const override { return phrases::no_items(); }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    const auto& listing = std::any_cast<const ItemListing&>(candidate.value);
    const ListedState& set = listing.states.front();
    item_sets::Blame blame;
    const item_sets::SetJudge judge(subject_, marking, rules_, listing.states, blame);
    const item_sets::JudgedSet judged = judge.judge(set, judge.own_items(set), truth_, {});
    TaskResult result{.row_noun = "item"};
    const auto earned = std::ranges::count_if(judged.right, [&](std::size_t position) { return earns(position); });
    result.right = marking.rubric.weights.item * static_cast<double>(earned);
    blame.settle(result);
    item_sets::add_doubts(result, listing.doubts);
    for (const ListedItem& item : set.items) result.reading.add_line(item_sets::spell_written(grammar_, item));
    if (set.items.empty()) result.reading.add_line(words(phrases::empty_set()));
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

  /// A closure has the given items for its kernel, and GOTO has items whose dot has just passed the symbol.
  double fit_of_kernel(const std::vector<ListedItem>& items, std::span<const Item> given) const {
    const auto belongs = [&](const ListedItem& item) {
      if (!symbol_) return item.core && std::ranges::count(given, *item.core) > 0;
      return symbol_before_dot(grammar_, item) == symbol_ && std::ranges::count(premises_, *item.core) == 0;
    };
    if (std::ranges::any_of(items, belongs)) return 1;
    return symbol_ || std::ranges::any_of(items, is_kernel_item) ? 0.45 : 0.9;
  }

  /// "∅" and "none" answer many a question, so beside a set that suits this one they count only after its symbol.
  void add_empty_sets(std::span<const Block> blocks, std::vector<Candidate>& found) const {
    const bool any_set = std::ranges::count(found, Candidate::Standing::answer, &Candidate::standing) > 0;
    for (const Block& block : blocks) {
      for (const Line& line : block.lines) {
        if (!says_empty(line.text)) continue;
        const std::string label = without_spaces(line.text.substr(0, line.text.find_last_of("=:")));
        const bool labelled = label.ends_with(')');
        if (labelled && !label.ends_with("," + fold(grammar_.name(*symbol_)) + ")")) continue;
        const Place place = block.place(line);
        found.push_back(
            {.value = ItemListing{.states = {{.place = place}}},
             .used = item_sets::used_lines({place.position}),
             .fit = labelled ? 1 : 0.8,
             .standing = any_set && !labelled ? Candidate::Standing::working : Candidate::Standing::answer});
      }
    }
    std::ranges::stable_sort(found, {}, [](const Candidate& candidate) { return candidate.used.positions(); });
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
