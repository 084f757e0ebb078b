#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "notation/items/resolution.hpp"

namespace parsemark {
namespace {

/// A list of the grammar's rules, or of all its items, is no state.
bool is_inventory(const Grammar& grammar, const Statement& statement) {
  std::set<Item> cores;
  std::set<Symbol> passed;
  for (const ListedItem& item : statement.items) {
    if (item.core) cores.insert(*item.core);
    if (const auto symbol = symbol_before_dot(grammar, item)) passed.insert(*symbol);
  }
  return passed.size() > 1 && cores.size() >= count_of_items(grammar) && cores.size() == statement.items.size();
}

/// Several rules at the start of a statement are the grammar under a heading such as "Q1".
void drop_leading_rules(Statement& statement) {
  const auto dotted = std::ranges::find_if(statement.items, [](const ListedItem& item) { return item.dotted; });
  const auto rules = dotted - statement.items.begin();
  const bool numbered_rule = rules == 1 && statement.items.size() == 1 && statement.arrivals.empty() &&
                             std::ranges::all_of(statement.name, is_digit);
  if (rules < 2 && !numbered_rule) return;
  statement.items.erase(statement.items.begin(), dotted);
  statement.gaps.erase(statement.gaps.begin(), statement.gaps.begin() + rules);
}

/// Where each state starts in a run of items: at the widest kind of gap that leaves some state more than one item,
/// and failing that where the items themselves show it, which is a guess.
std::vector<std::size_t> state_starts(const Grammar& grammar, const Statement& run, bool& guessed) {
  std::vector<std::size_t> starts;
  for (const Statement::Gap width : {Statement::Gap::paragraph, Statement::Gap::line}) {
    starts = {0};
    for (std::size_t i = 1; i < run.items.size(); ++i) {
      if (run.gaps[i] >= width) starts.push_back(i);
    }
    if (starts.size() > 1 && starts.size() < run.items.size()) return starts;
  }
  starts = {0};
  for (std::size_t i = 1; i < run.items.size(); ++i) {
    const bool same_symbol = symbol_before_dot(grammar, run.items[i]) == symbol_before_dot(grammar, run.items[i - 1]);
    if (is_kernel_item(run.items[i]) && !same_symbol) starts.push_back(i);
  }
  guessed = starts.size() > 1;
  return starts;
}

/// Appends the later states, so that the positions of statements hold.
void cut_unnamed(const Grammar& grammar, Statements& statements) {
  const auto is_run = [](const Statement& statement) { return !statement.items.empty() && !statement.prose; };
  // Where words stand between the states, they have done the cutting.
  const bool cut_already = std::ranges::count_if(statements.all, is_run) > 2;
  for (std::size_t i = 0, count = statements.all.size(); i < count; ++i) {
    if (!is_run(statements.all[i])) continue;
    statements.all[i].continues.reset();
    if (cut_already) continue;
    bool guessed = false;
    std::vector<std::size_t> starts = state_starts(grammar, statements.all[i], guessed);
    std::vector<ListedItem> items = std::move(statements.all[i].items);
    if (guessed) statements.doubts.push_back({ListingDoubt::Kind::guessed_cut, items[0].text, items[0].place});
    starts.push_back(items.size());
    statements.all[i].items.assign(items.begin(), items.begin() + starts[1]);
    for (std::size_t k = 1; k + 1 < starts.size(); ++k) {
      statements.all.push_back(
          {.place = items[starts[k]].place, .items = {items.begin() + starts[k], items.begin() + starts[k + 1]}});
    }
  }
}

bool is_aside(const Statement& statement) {
  return statement.name.empty() && statement.arrivals.empty() && (statement.continues || statement.prose);
}

/// Items with no name of their own are more of the state before them, or a mention of items listed elsewhere.
class AsideSorter {
 public:
  AsideSorter(const Grammar& grammar, Statements& statements) : grammar_(grammar), statements_(statements) {
    for (const Statement& statement : statements.all) {
      if (is_aside(statement)) continue;
      for (const ListedItem& item : statement.items) {
        if (item.core) listed_.insert(*item.core);
      }
    }
  }

  void sort(Statement& aside) {
    std::vector<ListedItem> items = std::exchange(aside.items, {});
    if (aside.continues) enter(*aside.continues);
    for (ListedItem& item : items) {
      if (!item.dotted || (aside.continues && item.core && written_.contains(*item.core))) continue;
      const bool mentioned = item.core && listed_.contains(*item.core);
      const bool implied = item.core && implied_.contains(*item.core);
      const bool fits = !mentioned && !aside.prose && passed_ == symbol_before_dot(grammar_, item);
      if (aside.continues && (implied || fits)) {
        statements_.all[*aside.continues].items.push_back(std::move(item));
      } else if (!mentioned && (aside.continues || !aside.prose)) {
        statements_.doubts.push_back({ListingDoubt::Kind::stray_items, item.text, item.place});
      }
    }
  }

 private:
  void enter(std::size_t parent) {
    if (parent_ == parent) return;
    parent_ = parent;
    written_.clear();
    passed_.reset();
    for (const ListedItem& item : statements_.all[parent].items) {
      if (item.core) written_.insert(*item.core);
      if (!passed_) passed_ = symbol_before_dot(grammar_, item);
    }
    const std::vector<Item> implied = closure(grammar_, {written_.begin(), written_.end()});
    implied_ = {implied.begin(), implied.end()};
  }

  const Grammar& grammar_;
  Statements& statements_;
  std::set<Item> listed_;
  std::optional<std::size_t> parent_;
  std::set<Item> written_;
  std::set<Item> implied_;
  std::optional<Symbol> passed_;
};

}  // namespace

std::size_t count_of_items(const Grammar& grammar) {
  std::size_t count = 0;
  for (const RuleId rule : grammar.written_rules()) count += grammar.rule(rule).body.size() + 1;
  return count;
}

void take_result(const Grammar& grammar, Statement& statement) {
  drop_leading_rules(statement);
  if (is_inventory(grammar, statement)) statement.items.clear();
  if (statement.working.empty() || std::ranges::any_of(statement.items, is_kernel_item)) return;
  for (ListedItem& item : statement.working) item.working = true;
  statement.items.insert(statement.items.begin(), statement.working.begin(), statement.working.end());
  statement.gaps.resize(statement.items.size());
}

void join_and_report(const Grammar& grammar, std::vector<ListedItem>& items, std::vector<ListingDoubt>& doubts) {
  for (ListedItem& item : join_items(grammar, items)) {
    doubts.push_back({ListingDoubt::Kind::repeated_item, std::move(item.text), std::move(item.place)});
  }
  for (const ListedItem& item : items) {
    if (item.ambiguous) doubts.push_back({ListingDoubt::Kind::ambiguous_dot, item.text, item.place});
  }
}

void tidy_statements(const Grammar& grammar, Statements& statements) {
  std::size_t headed = 0;
  for (Statement& statement : statements.all) {
    take_result(grammar, statement);
    headed += !statement.items.empty() && (!statement.name.empty() || !statement.arrivals.empty()) ? 1 : 0;
  }
  if (headed < 2) cut_unnamed(grammar, statements);
  AsideSorter sorter(grammar, statements);
  for (Statement& statement : statements.all) {
    if (is_aside(statement)) sorter.sort(statement);
  }
  for (Statement& statement : statements.all) join_and_report(grammar, statement.items, statements.doubts);
}

}  // namespace parsemark
