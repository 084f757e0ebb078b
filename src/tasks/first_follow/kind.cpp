#include "tasks/first_follow/kind.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "notation/set_label.hpp"
#include "notation/spelling.hpp"
#include "tasks/first_follow/answers.hpp"
#include "tasks/first_follow/comparison.hpp"
#include "tasks/first_follow/phrases.hpp"

namespace parsemark {
namespace first_follow_task {
namespace {

std::vector<SetKind> read_asked_sets(const TaskSpec& spec) {
  constexpr std::array<std::string_view, 3> keys{"nullable", "first", "follow"};
  const YamlNode* node = spec.keys.find("sets");
  if (node == nullptr) return {SetKind::first, SetKind::follow};
  std::vector<SetKind> asked;
  for (const YamlNode& item : node->items()) {
    const SetKind kind = all_set_kinds[item.choice(keys)];
    if (std::ranges::count(asked, kind) > 0) item.refuse(fill("'{}' is listed twice", item.text()), "Remove one.");
    asked.push_back(kind);
  }
  return asked;
}

std::vector<Key::Version> right_versions(const Subject& subject) {
  const Grammar& grammar = subject.grammar();
  const bool epsilon = subject.conventions().epsilon_in_first;
  std::vector<Key::Version> versions{{as_members(grammar, subject.sets(), epsilon), all_symbols(grammar)}};
  if (const FirstFollow* strict = subject.sets_without_unreachable()) {
    versions.push_back({as_members(grammar, *strict, epsilon), reachable_symbols(grammar)});
  }
  return versions;
}

class SetsTask : public Task {
 public:
  SetsTask(const TaskSpec& spec, const Subject& subject)
      : grammar_(subject.grammar()),
        key_{subject, spec.id, read_asked_sets(spec), right_versions(subject), Explainer(grammar_, subject.sets())} {}

  Prose question() const override {
    std::vector<std::string> titles;
    for (const SetKind kind : key_.asked) titles.emplace_back(set_title(kind));
    Prose prose{ask_sets(list_in_words(titles))};
    if (asks(SetKind::nullable)) prose.push_back(ask_nullable());
    if (asks(SetKind::first))
      prose.push_back(key_.subject.conventions().epsilon_in_first ? ask_epsilon() : ask_no_epsilon());
    if (asks(SetKind::follow)) prose.push_back(ask_end(spell(grammar_, grammar_.end())));
    return prose;
  }

  Sheet solution() const override {
    Sheet sheet = empty_sheet(key_);
    for (const Symbol symbol : grammar_.nonterminals()) {
      sheet.add_line(spell(grammar_, symbol));
      for (const SetKind kind : key_.asked)
        sheet.rows.back().push_back(spell_entry(grammar_, kind, truth()[{kind, symbol}]));
    }
    if (key_.versions.size() > 1 && asks(SetKind::follow)) sheet.remarks.push_back({unreachable_remark()});
    return sheet;
  }

  Sheet blank() const override {
    Sheet sheet = empty_sheet(key_);
    sheet.fixed_rows = true;
    for (const Symbol symbol : grammar_.nonterminals()) {
      sheet.add_line(spell(grammar_, symbol));
      sheet.rows.back().resize(sheet.header.size());
    }
    return sheet;
  }

  std::vector<Candidate> read(const Excerpt& excerpt) const override {
    return read_answers(key_.subject.lexicon(), key_.asked, truth(), excerpt.blocks);
  }

  TaskResult mark(const Candidate& candidate, const Marking& marking) const override {
    return compare_sets(key_, std::any_cast<const Reading&>(candidate.value), marking);
  }

  Message advice() const override { return no_sets_found(); }

 private:
  bool asks(SetKind kind) const { return std::ranges::count(key_.asked, kind) > 0; }
  const BySet<Members>& truth() const { return key_.versions.front().sets; }

  const Grammar& grammar_;
  Key key_;
};

}  // namespace
}  // namespace first_follow_task

TaskKind first_follow_kind() {
  return {.name = "first_follow",
          .shape = Shape::sets,
          .keys = {"sets"},
          .stage = TaskKind::Stage::sets,
          .divided_by = "sets",
          .make = make_task<first_follow_task::SetsTask>};
}

}  // namespace parsemark
