#include "tasks/ll1_table/kind.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/spelling.hpp"
#include "tasks/conflict_text.hpp"
#include "tasks/ll1_table/comparison.hpp"
#include "tasks/ll1_table/phrases.hpp"
#include "tasks/ll1_table/reasons.hpp"

namespace parsemark {
namespace ll1_task {
namespace {

class Ll1TableTask : public Task {
 public:
  Ll1TableTask(const TaskSpec& spec, const Subject& subject)
      : subject_(subject),
        grammar_(subject.grammar()),
        place_(spec.keys.place),
        key_{subject, spec.id, ShortestYields(grammar_)} {
    constexpr std::size_t most_cells = 100'000;
    const std::size_t cells = grammar_.nonterminals().size() * grammar_.terminals().size();
    if (cells > most_cells) {
      spec.keys.refuse(fill("the LL(1) table has {} cells, and the limit is {}", cells, most_cells),
                       "Use a smaller grammar.");
    }
    if (const FirstFollow* strict = subject.sets_without_unreachable())
      key_.without_unreachable = build_ll1_table(grammar_, *strict);
  }

  Prose question() const override { return {ask_table(), ask_conflicts[index_of(subject_.conventions().conflicts)]()}; }

  Sheet solution() const override {
    Sheet sheet = blank();
    sheet.fixed_rows = false;
    for (const auto& [at, rules] : subject_.ll1_table().cells) {
      sheet.rows[index_of(at.first) - grammar_.terminals().size()][1 + index_of(at.second)] =
          spell_rules(grammar_, expected_rules(subject_, at));
    }
    sheet.remarks = explain_ll1_conflicts(subject_, most_conflicts_explained);
    return sheet;
  }

  Sheet blank() const override {
    Sheet sheet{.header = {"Nonterminal"}, .fixed_rows = true};
    for (const Symbol terminal : grammar_.terminals()) sheet.header.push_back(spell(grammar_, terminal));
    for (const Symbol nonterminal : grammar_.nonterminals()) {
      sheet.add_line(spell(grammar_, nonterminal));
      sheet.rows.back().resize(sheet.header.size());
    }
    return sheet;
  }

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    return read_tables(subject_.lexicon(), subject_.ll1_table(), excerpt);
  }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    return compare_table(key_, std::any_cast<const WrittenTable&>(candidate.value), marking);
  }

  Message advice() const override {
    SymbolSet terminals = grammar_.terminal_set();
    for (const Symbol terminal : grammar_.terminals()) terminals.insert(terminal);
    return no_table_found(spell_list(grammar_, terminals));
  }

  std::vector<Diagnostic> warnings() const override {
    const std::vector<Position> conflicts = subject_.ll1_table().conflicts();
    if (conflicts.empty()) return {};
    return {{place_,
             fill("the LL(1) table has {}, the first in {}", counted(conflicts.size(), "conflict"),
                  cell_name(grammar_, conflicts.front())),
             "If that is not the point of the task, change the grammar; 'parsemark solve' explains each."}};
  }

  bool answer_is_parser() const override { return true; }

  std::optional<OwnTable> own_table(const Candidate& candidate) const override {
    return OwnLl1Table{key_.task, as_parser_table(grammar_, std::any_cast<const WrittenTable&>(candidate.value))};
  }

 private:
  const Subject& subject_;
  const Grammar& grammar_;
  Place place_;
  Key key_;
};

}  // namespace
}  // namespace ll1_task

TaskKind ll1_table_kind() {
  return {.name = "ll1_table",
          .shape = Shape::table,
          .stage = TaskKind::Stage::tables,
          .make = make_task<ll1_task::Ll1TableTask>};
}

}  // namespace parsemark
