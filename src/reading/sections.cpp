#include "reading/sections.hpp"

#include <algorithm>

#include "reading/named_headings.hpp"
#include "reading/numbered_headings.hpp"

namespace parsemark::reading {
namespace {

using Cuts = std::map<int, Section>;

/// Cuts one file or sheet.
class LeafCutter {
 public:
  LeafCutter(const Script& script, const Paper& paper, const Script::Leaf& leaf)
      : script_(script), paper_(paper), leaf_(leaf), weak_(script.leaves().size() > 1 ? Bond::hint : Bond::mention) {}

  Cuts cut(const NumbersAnAnswer& numbers_an_answer) {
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
    if (surest < Form::printed) cut_at_numbers(numbers_an_answer, surest == Form::name || named_file);
    const bool numbered = std::ranges::any_of(cuts_, [](const auto& cut) {
      return std::ranges::any_of(cut.second.bonds, [](const auto& bond) { return bond.second >= Bond::shared; });
    });
    cut_at_names(namings, surest >= Form::name || numbered ? Form::name : Form::mention);
    return std::move(cuts_);
  }

 private:
  using Form = Naming::Form;

  static void name_section(Section& section, const Naming& naming, Bond weak) {
    if (naming.form >= Form::title) {
      section.bonds.clear();
      section.dedicated = true;
    }
    strengthen(section.bonds, naming.tasks, naming.form >= Form::title ? Bond::own : weak);
    section.printed = naming.form == Form::printed;
  }

  /// Where names give the tasks their sections, only numbers that are set apart count beside them.
  void cut_at_numbers(const NumbersAnAnswer& numbers_an_answer, bool has_names) {
    constexpr int most_rounds = 4;
    std::set<int> not_labels;
    std::vector<Heading> outline;
    NumberedHeadings found;
    for (int round = 0; round < most_rounds; ++round) {
      outline = outline_of(script_, leaf_.range, not_labels);
      if (outline.empty()) return;
      found = match_numbers(outline, paper_, path_in_file_name(leaf_.names.back(), paper_));
      if (!drop_answers_own_numbers(outline, found, numbers_an_answer, not_labels)) break;
    }
    const Bonds of_file = cuts_.begin()->second.bonds;
    strengthen(cuts_.begin()->second.bonds, found.mentioned, weak_);
    for (auto& [index, bonds] : found.cuts) {
      const Heading& heading = outline[index];
      const bool sure = std::ranges::any_of(bonds, [](const auto& bond) { return bond.second > Bond::hint; });
      if (has_names && (!sure || !(heading.marked || heading.worded))) continue;
      for (const auto& entry : of_file) strengthen(bonds, {entry.first}, Bond::mention);
      cuts_[heading.range.first] = {.bonds = std::move(bonds),
                                    .label_length = heading.label_length,
                                    .numbered = sure || has_sure_sibling(outline, found, index)};
      // What follows the last part of a problem that no task is numbered like is nobody's.
      if (heading.range.end < leaf_.range.end) cuts_.try_emplace(heading.range.end);
    }
  }

  static bool has_sure_sibling(const std::vector<Heading>& outline, const NumberedHeadings& found, std::size_t index) {
    return std::ranges::any_of(found.cuts, [&](const auto& cut) {
      return outline[cut.first].series == outline[index].series &&
             std::ranges::any_of(cut.second, [](const auto& bond) { return bond.second > Bond::hint; });
    });
  }

  /// Returns whether any series of headings has turned out to number the lines of an answer.
  static bool drop_answers_own_numbers(const std::vector<Heading>& outline, const NumberedHeadings& found,
                                       const NumbersAnAnswer& numbers_an_answer, std::set<int>& not_labels) {
    struct Series {
      std::vector<int> lines;
      int end = 0;
      std::set<std::size_t> tasks;
    };
    std::map<std::size_t, Series> all;
    for (const auto& [index, bonds] : found.cuts) {
      Series& series = all[outline[index].series];
      series.lines.push_back(outline[index].range.first);
      series.end = outline[index].range.end;
      for (const auto& entry : bonds) series.tasks.insert(entry.first);
    }
    const std::size_t before = not_labels.size();
    for (const auto& [first, series] : all) {
      if (numbers_an_answer({series.lines.front(), series.end}, series.lines,
                            {series.tasks.begin(), series.tasks.end()}))
        not_labels.insert(series.lines.begin(), series.lines.end());
    }
    return not_labels.size() > before;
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
  Bond weak_;  ///< That of a name which only holds an id.
  Cuts cuts_;
};

}  // namespace

std::vector<Section> sections_of(const Script& script, const Paper& paper, const NumbersAnAnswer& numbers_an_answer) {
  std::vector<Section> sections;
  for (const Script::Leaf& leaf : script.leaves()) {
    for (auto& [position, section] : LeafCutter(script, paper, leaf).cut(numbers_an_answer)) {
      if (position > leaf.range.first) sections.back().range.end = position;
      section.range = {position, leaf.range.end};
      sections.push_back(std::move(section));
    }
  }
  return sections;
}

}  // namespace parsemark::reading
