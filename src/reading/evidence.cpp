#include "reading/evidence.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/scan.hpp"

namespace parsemark::reading {
namespace {

constexpr double cue = 0.4;

/// The nearest few lines of words before an answer, as one skeleton.
std::string words_before(const Script& script, Range lead_in) {
  constexpr int most_lines = 3;
  constexpr int farthest = 40;
  // A document's title may name every method that its questions ask for.
  if (lead_in.first == 1 && script.line(1).heading > 0) ++lead_in.first;
  std::string words;
  int lines = 0;
  for (int position = lead_in.end - 1;
       position >= std::max(lead_in.first, lead_in.end - farthest) && lines < most_lines; --position) {
    const std::string& text = script.line(position).text;
    if (is_blank(text) || contains_any(trim(text), {"→", "->", "\t"})) continue;
    words = skeleton(text) + " " + words;
    ++lines;
  }
  return words;
}

double method_cue(std::string words, const AssignedTask& task) {
  const YamlNode* method = task.spec->keys.find("method");
  if (method == nullptr) return 0;
  // The item sets of SLR are those of LR(0).
  const auto same = [&](std::string_view key) {
    return task.kind->shape == Shape::items && key == "slr" ? "lr0" : key;
  };
  bool own = false;
  bool other = false;
  for (const std::string_view key : {"lalr", "slr", "lr1", "lr0"}) {
    if (contains(words, key)) (same(key) == same(method->text()) ? own : other) = true;
    words = replace_all(words, key, " ");
  }
  return own ? cue : other ? -cue : 0;
}

template <class Quoted>
const Quotations::Quotation* last_within(const Quoted& quotations, Range range) {
  const auto after =
      std::ranges::lower_bound(quotations, range.end, {}, [](const auto& one) { return one.range.first; });
  return after != quotations.begin() && range.has(std::prev(after)->range.first) ? &*std::prev(after) : nullptr;
}

}  // namespace

double Option::weight() const {
  constexpr std::array by_bond{0.0, 0.2, 0.9, 2.0, 4.0, 6.0};
  // A heading cannot make an answer of what is written in other symbols.
  const double outline = by_bond[static_cast<std::size_t>(bond)] * (candidate.fit >= fair_fit ? 1 : 0.3);
  constexpr std::array by_standing{3.0, 0.5, 0.0};
  const double right = likeness.value_or(1);
  return outline + cues + (in_order ? 0.3 : 0) + 1.5 * candidate.fit +
         by_standing[static_cast<std::size_t>(candidate.standing)] + right + (right >= 1 ? 0.3 : 0);
}

double cues_before(const Script& script, const Quotations& quotations, const Paper& paper, std::size_t task,
                   Range lead_in, Range section) {
  const AssignedTask& assigned = paper.tasks[task];
  double cues = 0;
  const auto* grammar = last_within(quotations.grammars(), {section.first, lead_in.end});
  if (grammar != nullptr && paper.grammars > 1)
    cues += std::ranges::count(grammar->tasks, assigned.work_group) > 0 ? cue / 2 : -cue / 2;
  if (const auto* question = last_within(quotations.questions(), lead_in))
    cues += std::ranges::count(question->tasks, task) > 0 ? 2 * cue : -cue;

  const std::string words = words_before(script, lead_in);
  if (words.empty()) return cues;
  const auto quotes = [&](std::string_view text) {
    constexpr std::size_t shortest = 5;
    const std::string key = skeleton(fold(text));
    return key.size() >= shortest && contains(words, key);
  };
  const YamlNode* input = assigned.spec->keys.find("input");
  if (quotes(assigned.spec->title)) cues += cue;
  if (input != nullptr && input->kind == YamlNode::Kind::scalar && quotes(input->text())) cues += cue / 2;
  return cues + method_cue(words, assigned);
}

}  // namespace parsemark::reading
