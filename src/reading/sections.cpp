#include "reading/sections.hpp"

#include <algorithm>
#include <numeric>

#include "reading/named_headings.hpp"
#include "reading/numbered_headings.hpp"

namespace parsemark::reading {
namespace {

using Cuts = std::map<int, Section>;

/// Cuts one file or sheet.
class LeafCutter {
 public:
  LeafCutter(const Script& script, const Paper& paper, const Script::Leaf& leaf, const AnswersIn& answers_in)
      : script_(script),
        paper_(paper),
        leaf_(leaf),
        answers_in_(answers_in),
        weak_(script.leaves().size() > 1 ? Bond::hint : Bond::mention) {}

  Cuts cut() {
    std::map<int, Naming> namings;
    Form surest = Form::none;
    for (int position = leaf_.range.first; position < leaf_.range.end; ++position) {
      Naming naming = named_in_heading(heading_text(script_, position), paper_);
      if (naming.form == Form::none) continue;
      surest = std::max(surest, naming.form);
      namings[position] = std::move(naming);
    }
    Section& start = cuts_[leaf_.range.first];
    for (const std::string& name : leaf_.names) name_section(start, named_by_file(name, paper_), weak_);
    const bool named_file = start.dedicated;
    // A document is cut only at the surest kind of heading that it has.
    if (surest < Form::printed) cut_at_numbers(surest == Form::name || named_file);
    const bool numbered = std::ranges::any_of(cuts_, [](const auto& cut) {
      return std::ranges::any_of(cut.second.bonds, [](const auto& bond) { return bond.second >= Bond::shared; });
    });
    cut_at_names(namings, surest >= Form::name || numbered ? Form::name : Form::mention);
    return std::move(cuts_);
  }

 private:
  using Form = Naming::Form;

  struct Match {
    std::vector<Heading> outline;
    NumberedHeadings found;
  };

  static void name_section(Section& section, const Naming& naming, Bond weak) {
    if (naming.form >= Form::title) {
      section.bonds.clear();
      section.dedicated = true;
    }
    strengthen(section.bonds, naming.tasks, naming.form >= Form::title ? Bond::own : weak);
    section.printed = naming.form == Form::printed;
  }

  /// Where names give the tasks their sections, only numbers that are set apart count beside them.
  void cut_at_numbers(bool has_names) {
    Match match = match_outline(false);
    if (match.found.cuts.empty() && !has_names) {
      Match counted = match_outline(true);
      counted.found.mentioned = match.found.mentioned;
      match = std::move(counted);
    }
    share_after_question_lists(match);
    const Bonds of_file = cuts_.begin()->second.bonds;
    strengthen(cuts_.begin()->second.bonds, match.found.mentioned, weak_);
    for (auto& [index, bonds] : match.found.cuts) {
      const Heading& heading = match.outline[index];
      const bool sure = match.found.sure_series.contains(heading.series);
      if (has_names && !(sure && (heading.marked || heading.worded) && !bonds.empty())) continue;
      for (const auto& entry : of_file) strengthen(bonds, {entry.first}, Bond::mention);
      cuts_[heading.range.first] = {.bonds = std::move(bonds), .label_length = heading.label_length, .numbered = sure};
      // What follows the last part of a problem that no task is numbered like is nobody's.
      if (heading.range.end < leaf_.range.end) cuts_.try_emplace(heading.range.end);
    }
  }

  /// Where the parts of a question are copied out one after another, all the answers stand under the last.
  void share_after_question_lists(Match& match) const {
    constexpr int longest_question = 3;
    constexpr std::size_t shortest_wording = 15;
    std::map<std::size_t, Tasks> asked;  // By series.
    for (auto& [index, bonds] : match.found.cuts) {
      const Heading& heading = match.outline[index];
      Tasks& waiting = asked[heading.series];
      const bool only_asks = !heading.marked && heading.range.end - heading.range.first <= longest_question &&
                             script_.blocks(heading.range).size() == 1 &&
                             script_.line(heading.range.first).text.size() >= heading.label_length + shortest_wording;
      if (!only_asks) {
        const bool is_last = !waiting.empty() && std::ranges::none_of(match.outline, [&](const Heading& next) {
          return next.series == heading.series && next.range.first == heading.range.end;
        });
        if (is_last && match.found.sure_series.contains(heading.series)) strengthen(bonds, waiting, Bond::shared);
        waiting.clear();
        continue;
      }
      for (const auto& [task, bond] : bonds) {
        if (bond == Bond::own) waiting.push_back(task);
      }
    }
  }

  /// With `count_all`, a heading that has no number gets its place among its siblings, as a hint.
  Match match_outline(bool count_all) const {
    constexpr int most_rounds = 4;
    std::set<int> not_labels;
    Match match;
    for (int round = 0; round < most_rounds; ++round) {
      match.outline = outline_of(script_, leaf_.range, not_labels, count_all);
      if (match.outline.empty()) return {};
      match.found = match_numbers(match.outline, paper_, path_in_file_name(leaf_.names.back(), paper_), count_all);
      const std::size_t before = not_labels.size();
      drop_labels_within_answers(match, not_labels);
      if (not_labels.size() == before) break;
    }
    return match;
  }

  /// Three or more numbered lines that one answer takes in are its rows, steps or states. A heading that is only
  /// counted, or only hints at a task, may not stand in the middle of one.
  void drop_labels_within_answers(const Match& match, std::set<int>& not_labels) const {
    constexpr std::ptrdiff_t enough = 3;
    struct Series {
      std::vector<int> lines;
      int end = 0;
      std::set<std::size_t> tasks;
    };
    std::map<std::size_t, Series> all;
    for (const auto& [index, bonds] : match.found.cuts) {
      Series& series = all[match.outline[index].series];
      series.lines.push_back(match.outline[index].range.first);
      series.end = match.outline[index].range.end;
      for (const auto& entry : bonds) series.tasks.insert(entry.first);
    }
    for (const auto& [first, series] : all) {
      // "Tree 1" and "Tree 2" are the two parses of one answer.
      const bool pair = series.tasks.size() == 1 && paper_.tasks[*series.tasks.begin()].kind->shape == Shape::parses;
      const bool weak = pair || match.outline[first].label_length == 0 || !match.found.sure_series.contains(first);
      if (!weak && std::ssize(series.lines) < enough) continue;
      const std::vector<UsedLines> own =
          weak ? std::vector<UsedLines>()
               : answers_in_({series.lines.front(), series.end}, {series.tasks.begin(), series.tasks.end()});
      for (const UsedLines& answer : weak ? uncut_answers() : own) {
        const auto is_within = [&](int line) {
          return answer.positions().front() < line && line < answer.positions().back();
        };
        if (std::ranges::count_if(series.lines, [&](int line) { return answer.has(line); }) >= enough)
          not_labels.insert(series.lines.begin(), series.lines.end());
        if (weak) std::ranges::copy_if(series.lines, std::inserter(not_labels, not_labels.end()), is_within);
      }
    }
  }

  const std::vector<UsedLines>& uncut_answers() const {
    return uncut_answers_.get([&] {
      Tasks tasks(paper_.tasks.size());
      std::iota(tasks.begin(), tasks.end(), 0);
      return answers_in_(leaf_.range, tasks);
    });
  }

  void cut_at_names(const std::map<int, Naming>& namings, Form least) {
    for (const auto& [position, naming] : namings) {
      if (naming.form == Form::stray && least == Form::name && std::prev(cuts_.upper_bound(position))->second.dedicated)
        cuts_.try_emplace(position);
      if (naming.form < least) continue;
      // "ACTION table" and "GOTO table" are one section.
      const Section& open = std::prev(cuts_.upper_bound(position))->second;
      const auto is_open = [&](std::size_t task) { return open.bond(task) >= Bond::hint; };
      if (naming.form < Form::name && std::ranges::all_of(naming.tasks, is_open)) continue;
      Section& section = cuts_[position];
      name_section(section, naming, namings.size() > 1 ? Bond::hint : Bond::mention);
      const std::string& line = script_.line(position).text;
      const std::string_view text = heading_text(script_, position).text;
      if (naming.length > 0)
        section.label_length = naming.length >= text.size()
                                   ? line.size()
                                   : static_cast<std::size_t>(text.data() - line.data()) + naming.length;
    }
  }

  const Script& script_;
  const Paper& paper_;
  const Script::Leaf& leaf_;
  const AnswersIn& answers_in_;
  Bond weak_;  ///< That of a name which only holds an id.
  Lazy<std::vector<UsedLines>> uncut_answers_;
  Cuts cuts_;
};

}  // namespace

std::vector<Section> sections_of(const Script& script, const Paper& paper, const AnswersIn& answers_in) {
  std::vector<Section> sections;
  for (const Script::Leaf& leaf : script.leaves()) {
    for (auto& [position, section] : LeafCutter(script, paper, leaf, answers_in).cut()) {
      if (position > leaf.range.first) sections.back().range.end = position;
      section.range = {position, leaf.range.end};
      sections.push_back(std::move(section));
    }
  }
  return sections;
}

}  // namespace parsemark::reading
