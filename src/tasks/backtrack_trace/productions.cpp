#include "tasks/backtrack_trace/productions.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/words.hpp"
#include "tasks/backtrack_trace/phrases.hpp"

namespace parsemark::backtrack_trace_task {
namespace {

/// Where the last word for productions starts: the name for rules that also speaks of expanding, as "rule" does not.
std::size_t last_label(std::string_view line) {
  std::size_t label = std::string_view::npos;
  for (std::size_t at = 0; at < line.size();) {
    const std::string_view word = line.substr(at, letters_length(line.substr(at)));
    if (!word.empty() && means(word, "rule") && means(word, "expand")) label = at;
    at += std::max(word.size(), character_length(line.substr(at)));
  }
  return label;
}

/// What follows the label, in a line that speaks of productions and has numbers but no rule.
std::optional<std::string> productions_in(std::string_view line) {
  const std::size_t label = last_label(line);
  if (label == std::string::npos || contains(line, "→") || contains(line, "->")) return std::nullopt;
  std::string_view rest = line.substr(label);
  const std::size_t digit = rest.find_first_of("0123456789");
  if (digit == std::string_view::npos) return std::nullopt;
  rest.remove_prefix(rest.find_last_of(" \t:=|│,\"([{", digit) + 1);
  return std::string(rest.substr(0, rest.find_last_of("0123456789") + 1));
}

/// As rule numbers, spaced or run together, or as α has them: S1 S2 S3.
bool spells_productions(std::string_view text, std::span<const RuleId> rules, const trace::ActionColumns& actions,
                        const DescentMachine& machine) {
  if (const auto stack = actions.guide.reader.read(text, {.holds = StackStyle::Holds::alternatives})) {
    const auto entries = machine.entries(stack->symbols, stack->states);
    if (entries && std::ranges::equal(*entries, rules, {}, {}, [](RuleId rule) { return tried(rule); })) return true;
  }
  std::string spaced(text);
  std::ranges::replace_if(
      spaced, [](char c) { return !is_digit(c); }, ' ');
  std::vector<std::string_view> numbers = split_words(spaced);
  if (numbers.size() == 1 && rules.size() > 1) {
    const std::string_view digits = numbers[0];
    numbers.clear();
    for (std::size_t i = 0; i < digits.size(); ++i) numbers.push_back(digits.substr(i, 1));
  }
  return numbers.size() == rules.size() &&
         std::equal(numbers.begin(), numbers.end(), rules.begin(), [&](std::string_view number, RuleId rule) {
           return actions.numbers(parse_int(number).value_or(-1), rule);
         });
}

}  // namespace

std::string spell_productions(const Grammar& grammar, std::span<const RuleId> rules) {
  return join(rules, " ", [&](RuleId rule) { return std::to_string(grammar.number(rule)); });
}

void add_productions(std::span<const Block> blocks, std::vector<Candidate>& traces) {
  // Further on, the word is more likely part of another answer.
  constexpr int furthest = 8;
  auto next = traces.begin();
  for (const Block& block : blocks) {
    for (const Line& line : block.lines) {
      while (next != traces.end() && next->used.positions().front() <= line.position) ++next;
      if (next == traces.begin()) continue;
      Candidate& above = *std::prev(next);
      auto* written = std::any_cast<trace::WrittenTrace>(&above.value);
      if (written == nullptr) continue;
      const int distance = line.position - written->rows.back().place(0).position;
      auto text = distance >= 0 && distance <= furthest ? productions_in(line.text) : std::nullopt;
      if (!text) continue;
      written->productions = {written->rows.size(), std::move(*text), block.place(line)};
      above.used.add(block.place(line));
    }
  }
}

void check_productions(const Rubric& rubric, const trace::ActionColumns& actions, const trace::Judgement& judgement,
                       const DescentMachine& machine, std::span<const RuleId> right, bool required,
                       TaskResult& result) {
  const trace::WrittenRow& last = actions.trace.rows.back();
  const auto& line = actions.trace.productions;
  if (!line && !required) return;
  const double weight = rubric.weights.step;
  if (line) result.reading.rows.push_back({std::string(productions_label), line->text});
  if (line && spells_productions(line->text, right, actions, machine)) {
    result.right += required && result.right > 0 ? weight : 0;
    return;
  }
  Finding finding{.row = std::to_string(actions.trace.rows.size() + 1),
                  .column = std::string(productions_label),
                  .verdict = line ? Verdict::wrong : Verdict::missing,
                  .wrote = line ? shorten(line->text, 400) : "",
                  .expected = spell_productions(actions.guide.grammar(), right),
                  .reason = {phrases::productions_reason()},
                  .hint = {phrases::productions_hint()},
                  .place = line ? line->place : last.place(0),
                  .weight = weight};
  if (line) finding.spot = Spot{result.reading.rows.size() - 1, 1};
  const std::vector<RuleId> own = machine.parser.productions(judgement.steps.back().at.descent.working);
  if (line && !result.findings.empty() && result.right > 0 && spells_productions(line->text, own, actions, machine)) {
    finding.verdict = Verdict::follow_through;
    finding.reason = {phrases::productions_follow()};
    finding.cause = result.findings.back().cause;
    finding.weight = required ? weight : 0;
  } else {
    finding.cause = result.add_cause({CauseCode::slip, {phrases::productions_wrong()}, finding.hint});
  }
  result.findings.push_back(std::move(finding));
}

}  // namespace parsemark::backtrack_trace_task
