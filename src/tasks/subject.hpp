// A grammar in its setting, with all that tasks work out from it. Each construction is built on first use and then
// shared; a Subject may be used from many threads.
#pragma once

#include <array>
#include <memory>

#include "base/lazy.hpp"
#include "exercise/input.hpp"
#include "exercise/setting.hpp"
#include "grading/sheet.hpp"
#include "ll/ll1_table.hpp"
#include "lr/example.hpp"
#include "lr/table.hpp"
#include "notation/lexicon.hpp"

namespace parsemark {

class Subject {
 public:
  /// Throws InputError for a faulty grammar or token class.
  explicit Subject(std::shared_ptr<const Setting> setting);

  const Setting& setting() const { return *setting_; }
  const Conventions& conventions() const { return setting_->conventions; }
  const Grammar& grammar() const { return grammar_; }
  const Lexicon& lexicon() const;

  const FirstFollow& sets() const { return sets_; }
  /// Where unreachable rules add to FOLLOW, the sets without them, which are accepted too. Otherwise null.
  const FirstFollow* sets_without_unreachable() const { return strict_sets_ ? &*strict_sets_ : nullptr; }

  const Automaton& automaton(Method method) const;
  TableOptions table_options() const;
  /// Under the exercise's conventions: a cell holds all of its actions unless `conflicts` is `resolve`.
  const LrTable& table(Method method) const;
  /// The table to run: it never accepts before the input has ended, whatever `start_item_reduces` says.
  const LrTable& parser(Method method) const;
  const Ll1Table& ll1_table() const;
  const ExampleFinder& examples(Method method) const;

  /// A state's number as parsemark prints it.
  std::string state_name(StateId state) const;
  /// The automaton with its items: a node a state, and an edge a transition, in order. Its diagram is null where it
  /// has too many states to draw.
  Figure automaton_figure(Method method) const;

  Input input(const YamlNode& node) const { return read_input(node, grammar_, setting_->tokens); }

 private:
  template <class T>
  using ByMethod = std::array<Lazy<T>, all_methods.size()>;

  std::shared_ptr<const Setting> setting_;
  Grammar grammar_;
  Lazy<Lexicon> lexicon_;
  FirstFollow sets_;
  std::optional<FirstFollow> strict_sets_;
  ByMethod<Automaton> automata_;
  ByMethod<LrTable> tables_;
  ByMethod<ExampleFinder> examples_;
  ByMethod<std::shared_ptr<const Diagram>> diagrams_;
  Lazy<LrTable> lr0_parser_;
  Lazy<Ll1Table> ll1_table_;
};

}  // namespace parsemark
