#include "notation/derivations/derivation_text.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "base/message.hpp"
#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/derivations/chains.hpp"
#include "notation/derivations/rule_lists.hpp"
#include "notation/rule_text.hpp"
#include "notation/spelling.hpp"

namespace parsemark {
namespace {

/// `reading` tells these lines from other cuts of the same answer.
std::vector<WrittenDerivation> derivations_on(const FormReader& reader, const NumberingAt& numbering_at,
                                              const AnswerLines& lines, RuleLists written_out, std::size_t reading) {
  std::vector<WrittenDerivation> all;
  const auto take = [&](std::vector<WrittenDerivation> found, std::size_t way) {
    constexpr std::size_t ways = 5;
    for (WrittenDerivation& derivation : found) {
      derivation.extent.reading += ways * reading + way;
      all.push_back(std::move(derivation));
    }
  };
  take(read_chains(reader, lines, written_out.copies_grammar), 0);
  take(read_number_lists(reader, numbering_at, lines), 1);
  take(std::move(written_out.lists), 3);
  std::erase_if(all, [](const WrittenDerivation& written) {
    const auto understood =
        std::ranges::count_if(written.forms, [](const WrittenForm& form) { return form.symbols.has_value(); });
    return written.rules.empty() && (understood == 0 || (understood == 1 && !written.led_by_arrow));
  });
  return all;
}

/// Whether the line ends within the brackets round a quoted rule, and `next` has the rest of them.
bool wraps_remark(const Lexicon& lexicon, std::string_view line, std::string_view next) {
  constexpr std::size_t longest_rest = 200;
  if (next.size() > longest_rest || !(next.ends_with(']') || next.ends_with(')'))) return false;
  const std::size_t open = line.rfind(next.back() == ']' ? '[' : '(');
  if (open == std::string_view::npos || line.find(next.back(), open) != std::string_view::npos) return false;
  if (lexicon.symbol(line.substr(open, 1)) && !line.substr(0, open).ends_with("  ")) return false;
  const auto rule = find_rule(lexicon, std::string(line.substr(open)).append(" ").append(next));
  return rule && rule->rule;
}

AnswerLines with_remarks_unwrapped(const Lexicon& lexicon, AnswerLines lines) {
  for (std::size_t i = 1; i < lines.size(); ++i) {
    if (!wraps_remark(lexicon, lines[i - 1].text, trim(lines[i].text))) continue;
    lines[i - 1].text.append(" ").append(trim(lines[i].text));
    lines[i].text.clear();
  }
  return lines;
}

/// Most ways to cut the lines give the same derivations.
void drop_repeats(std::vector<WrittenDerivation>& all) {
  using Key = std::tuple<bool, std::set<int>, std::vector<std::optional<Symbols>>, std::vector<std::string>>;
  std::map<Key, std::size_t> seen;
  std::erase_if(all, [&](const WrittenDerivation& written) {
    Key key{written.from_column, written.extent.positions, {}, {}};
    for (const WrittenForm& form : written.forms) std::get<2>(key).push_back(form.symbols);
    for (const ListedRule& rule : written.rules) std::get<3>(key).push_back(rule.text);
    return seen.try_emplace(std::move(key), written.extent.reading).first->second != written.extent.reading;
  });
}

}  // namespace

std::vector<WrittenDerivation> read_derivations(const FormReader& reader, const NumberingAt& numbering_at,
                                                std::span<const Block> blocks) {
  const AnswerLines lines = with_remarks_unwrapped(reader.lexicon(), lines_as_written(blocks));
  RuleLists written_out = read_rule_lists(reader, lines);
  std::set<int> grammar_lines;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (written_out.copies_grammar[i]) grammar_lines.insert(lines[i].place.position);
  }
  std::vector<WrittenDerivation> all = derivations_on(reader, numbering_at, lines, std::move(written_out), 0);
  std::size_t reading = 0;
  for (AnswerLines& cut : lines_by_cells(blocks)) {
    std::erase_if(cut, [&](const AnswerLine& line) { return grammar_lines.contains(line.place.position); });
    for (WrittenDerivation& written :
         derivations_on(reader, numbering_at, cut, read_rule_lists(reader, cut), ++reading)) {
      written.from_column = reading % 2 == 0;
      if (!written.from_column || !written.lists_grammar) all.push_back(std::move(written));
    }
  }
  drop_repeats(all);
  for (WrittenDerivation& written : all) written.numbering = numbering_at(written.extent.first);
  return all;
}

std::vector<std::string> derivation_lines(const Grammar& grammar, const RuleSequence& rules, DerivationOrder order) {
  constexpr std::size_t widest_form = 80;
  std::vector<std::string> lines;
  std::size_t width = 0;
  for (Symbols& form : sentential_forms(grammar, rules, order)) {
    if (!lines.empty() && derives_end_marker(grammar)) form.push_back(grammar.end());
    lines.push_back((lines.empty() ? "" : "⇒ ") + spell(grammar, form));
    width = std::max(width, std::min(display_width(lines.back()), widest_form));
  }
  for (std::size_t step = 1; step < lines.size(); ++step) {
    lines[step].append(width - std::min(width, display_width(lines[step])) + 3, ' ');
    lines[step] += fill("(rule {})", grammar.number(rules[step - 1]));
  }
  return lines;
}

}  // namespace parsemark
