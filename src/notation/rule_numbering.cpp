#include "notation/rule_numbering.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

using NumberedRule = std::pair<int, RuleId>;

/// Takes "3", "(3)", "3.", "3)", "[3]", "r3:" or "Rule 3:" off the front.
std::optional<int> take_rule_label(std::string_view& text) {
  std::string_view rest = trim(text);
  if (consume(rest, "//") || consume(rest, "-- ") || consume(rest, "# ")) rest = trim(rest);
  const bool bracketed = consume(rest, "(") || consume(rest, "[");
  if (!consume_word(rest, "rule") && is_listed(rest.substr(0, 1), "r R p P #")) rest.remove_prefix(1);
  rest = trim(rest);
  const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
  const auto number = parse_int(rest.substr(0, digits));
  rest = trim(rest.substr(digits));
  if (!number || (bracketed && !consume(rest, ")") && !consume(rest, "]"))) return std::nullopt;
  if (!rest.empty() && contains(").:,=", rest.substr(0, 1))) rest.remove_prefix(1);
  text = trim(rest);
  return number;
}

/// Reads the numbered rules of one line after another. An alternative has the head of the rule before it.
class RuleListReader {
 public:
  RuleListReader(const Lexicon& lexicon, std::optional<Symbol>& head) : lexicon_(lexicon), head_(head) {}

  std::vector<NumberedRule> read(const std::string& line) {
    constexpr std::size_t longest_line = 2'000;
    const bool has_arrow = line.size() <= longest_line && !arrow_sides(line).empty();
    if (has_arrow || line.size() > longest_line || !contains(line, "|")) head_.reset();
    if (!has_arrow && !head_) return {};
    if (const auto alone = numbered_rule(line)) return {*alone};
    head_.reset();
    return has_arrow ? read_cells(cells_of(line)) : std::vector<NumberedRule>();
  }

 private:
  std::optional<RuleId> whole_rule(std::string_view text) const {
    if (const auto written = read_rule(lexicon_, text); written && written->rule) return written->rule;
    text = trim(text);
    consume(text, "|");
    return head_ && !trim(text).empty() ? rule_with_body(lexicon_, *head_, trim(text)) : std::nullopt;
  }

  /// "(3) A → b" or "A → b (3)".
  std::optional<NumberedRule> numbered_rule(std::string_view text) {
    std::string_view rest = text;
    auto number = take_rule_label(rest);
    if (!number) {
      const std::size_t open = text.find_last_of("([");
      if (open == std::string_view::npos) return std::nullopt;
      std::string_view label = text.substr(open);
      number = take_rule_label(label);
      if (!number || !label.empty()) return std::nullopt;
      rest = text.substr(0, open);
    }
    const auto rule = whole_rule(rest);
    if (!rule) return std::nullopt;
    head_ = lexicon_.grammar().rule(*rule).head;
    return NumberedRule(*number, *rule);
  }

  /// The length of the "(3)", "3." or "3)" at this position, or 0. A number that is a terminal is no label.
  std::size_t label_length(std::string_view line, std::size_t at) const {
    const bool bracketed = line[at] == '(';
    if (!bracketed && (!is_digit(line[at]) || (at > 0 && !is_space(line[at - 1])))) return 0;
    const std::size_t first = at + (bracketed ? 1 : 0);
    const std::size_t end = line.find_first_not_of("0123456789", first);
    if (end == first || end == std::string_view::npos || lexicon_.symbol(line.substr(first, end - first))) return 0;
    return line[end] == ')' || (line[end] == '.' && !bracketed) ? end + 1 - at : 0;
  }

  /// Parts "(1) A → b (2) A → c" before each label, and "A → b (1) A → c (2)" after each.
  std::string parted_at_labels(std::string_view line) const {
    std::string parted;
    std::optional<bool> labels_follow;
    bool after_arrow = false;
    for (std::size_t at = 0; at < line.size();) {
      const std::size_t length = label_length(line, at);
      if (length == 0) {
        after_arrow |= strong_arrow_length(line.substr(at)) > 0;
        parted += line[at++];
        continue;
      }
      if (!labels_follow) labels_follow = after_arrow && trim(line).ends_with(')');
      const std::string label(line.substr(at, length));
      parted += *labels_follow ? label + "\t" : "\t" + label;
      at += length;
    }
    return parted;
  }

  std::vector<std::string> cells_of(std::string_view line) const {
    std::string separated = replace_all(parted_at_labels(line), "  ", "\t");
    for (const std::string_view separator : {",", ";", "|"}) {
      if (!lexicon_.symbol(separator)) separated = replace_all(separated, separator, "\t");
    }
    std::vector<std::string> cells;
    for (const std::string_view cell : split(separated, '\t')) {
      if (!trim(cell).empty()) cells.emplace_back(trim(cell));
    }
    return cells;
  }

  /// A line may hold several, or one beside a table, with the number in the rule's cell or in the one before or after.
  std::vector<NumberedRule> read_cells(const std::vector<std::string>& cells) {
    std::vector<NumberedRule> found;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      auto entry = numbered_rule(cells[i]);
      if (!entry && i + 1 < cells.size()) {
        entry = numbered_rule(cells[i] + " " + cells[i + 1]);
        if (!entry && cells.size() == 2) entry = numbered_rule(cells[1] + " " + cells[0]);
        if (entry) ++i;
      }
      if (entry) {
        found.push_back(*entry);
      } else {
        head_.reset();
      }
    }
    return found;
  }

  const Lexicon& lexicon_;
  std::optional<Symbol>& head_;
};

}  // namespace

std::size_t RuleListFinder::rules_listed() const {
  return open_.numbers.size() - (lexicon_.grammar().start_rule_added() ? open_.numbers.count(start_rule) : 0);
}

/// A list gives most rules one number each. Numbered steps of a derivation or trace seldom do: they repeat rules.
void RuleListFinder::read(const Block& block, const Line& line) {
  for (const auto& [number, rule] : RuleListReader(lexicon_, head_).read(line.text)) {
    const bool clash = open_.numbers.contains(rule) || taken_.contains(number);
    if (clash && rules_listed() == lexicon_.grammar().written_rules().size()) whole_.push_back(open_);
    if (clash || open_.numbers.empty()) {
      open_ = {.start = block.place(line)};
      taken_.clear();
    }
    open_.numbers[rule] = number;
    taken_.insert(number);
  }
}

std::vector<RuleList> RuleListFinder::finish() {
  const std::size_t rules = lexicon_.grammar().written_rules().size();
  if (rules_listed() == rules || (whole_.empty() && rules_listed() * 4 >= rules * 3)) whole_.push_back(open_);
  return std::move(whole_);
}

RuleNumbering::RuleNumbering(const Grammar& grammar, const RuleList& list) : grammar_(&grammar) {
  if (std::ranges::all_of(list.numbers, [&](const auto& entry) { return grammar.number(entry.first) == entry.second; }))
    return;
  numbers_ = list.numbers;
  own_list_ = list.start;
  std::set<int> taken;
  for (const auto& entry : numbers_) taken.insert(entry.second);
  // A rule that the list leaves out keeps its number if that is free.
  for (const RuleId rule : grammar.rules()) {
    if (numbers_.contains(rule)) continue;
    const int usual = rule == start_rule ? *taken.begin() - 1 : grammar.number(rule);
    numbers_[rule] = usual < 0 || taken.contains(usual) ? *taken.rbegin() + 1 : usual;
    taken.insert(numbers_[rule]);
  }
}

int RuleNumbering::number(RuleId rule) const {
  return numbers_.empty() ? grammar_->number(rule) : numbers_.at(rule);
}

std::optional<RuleId> RuleNumbering::rule(int number) const {
  if (numbers_.empty()) return grammar_->rule_numbered(number);
  for (const auto& [rule, listed] : numbers_) {
    if (listed == number) return rule;
  }
  return std::nullopt;
}

}  // namespace parsemark
