#include "notation/derivations/rule_lists.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/derivations/step_line.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"

namespace parsemark {
namespace {

using ListedRules = std::vector<ListedRule>;

WrittenDerivation list_of(ListedRules rules) {
  WrittenDerivation list{.rules = std::move(rules)};
  for (const ListedRule& rule : list.rules) list.extent.add(rule.place);
  // Numbers that count up, one a line, are those of the lines.
  const auto breaks_count = [](const ListedRule& a, const ListedRule& b) {
    return !a.number || !b.number || *b.number - 1 != *a.number;
  };
  list.lists_grammar = list.extent.positions.size() > 1 && list.extent.positions.size() == list.rules.size() &&
                       std::ranges::adjacent_find(list.rules, breaks_count) == list.rules.end();
  return list;
}

/// "S2": the second rule of S, as on the working stack of a recursive-descent parser.
std::optional<RuleId> indexed_alternative(const Lexicon& lexicon, std::string_view word) {
  const std::size_t digits = word.find_last_not_of("0123456789") + 1;
  const auto head = lexicon.symbol(replace_all(word.substr(0, digits), "_", ""));
  const int index = parse_int(word.substr(digits)).value_or(0);
  if (!head || index < 1 || lexicon.symbol(word)) return std::nullopt;
  const auto rules = lexicon.grammar().rules_of(*head);
  return static_cast<std::size_t>(index) <= rules.size() ? std::optional(rules[index - 1]) : std::nullopt;
}

/// Empty unless the line, after any label, holds nothing else. Its numbers are not looked up yet.
ListedRules numbers_on(const FormReader& reader, const AnswerLine& line) {
  const std::string text = replace_all(replace_all(replace_all(line.text, "=>", " "), "⇒", " "), "→", " ");
  const std::size_t label = text.find_last_of(":=") + 1;
  std::string list = text.substr(label);
  std::ranges::replace_if(
      list,
      [](char c) {
        return contains(",;()[]{}<>-.#", {&c, 1});
      },
      ' ');
  ListedRules rules;
  bool has_terminals = false;
  for (const std::string_view word : split_words(list)) {
    const std::string name = lower(word);
    if (const auto rule = indexed_alternative(reader.lexicon(), word)) {
      rules.push_back({rule, std::nullopt, std::string(word), line.place});
    } else if (const auto number = word.size() < 12 ? number_in_remark(word) : std::nullopt;
               number && name.find_first_not_of("rulep0123456789") == std::string::npos) {
      rules.push_back({std::nullopt, number, std::string(word), line.place});
    } else if (std::ranges::all_of(word, is_digit)) {
      rules.push_back({std::nullopt, std::numeric_limits<int>::max(), std::string(word), line.place});
    } else if (!means(word, "rule")) {
      const auto symbols = reader.form(word);
      if (!symbols || !is_sentence(reader.grammar(), *symbols)) return {};
      has_terminals = true;
    }
  }
  const bool numbered = std::ranges::any_of(rules, [](const ListedRule& rule) { return rule.number.has_value(); });
  // One number after a colon is a date, a question or a student, and so is a short one after an equals sign.
  const bool stray = label > 0 && numbered && rules.size() == 1 &&
                     (text[label - 1] == ':' || rules[0].text.size() < 3) &&
                     !mentions(text, "rule derivation step leftmost rightmost");
  return stray || (has_terminals && numbered) ? ListedRules() : rules;
}

/// "1246", where no rule has two digits.
void split_digits(const RuleNumbering& numbering, ListedRules& rules) {
  if (rules.size() != 1 || rules[0].rule || numbering.rule(10) || !is_digit(rules[0].text[0])) return;
  const ListedRule whole = rules[0];
  rules.clear();
  for (const char digit : whole.text) rules.push_back({numbering.rule(digit - '0'), digit - '0', {digit}, whole.place});
}

/// Rows of a step's number and a rule's.
void drop_step_numbers(const std::vector<std::size_t>& row_sizes, ListedRules& rules) {
  if (row_sizes.size() < 2 || std::ranges::any_of(row_sizes, [](std::size_t size) { return size != 2; })) return;
  ListedRules second;
  for (std::size_t i = 0; i < rules.size(); i += 2) {
    if (rules[i].number != rules[0].number.value_or(0) + static_cast<int>(i / 2)) return;
    second.push_back(rules[i + 1]);
  }
  rules = std::move(second);
}

/// One rule, after any label and before any remark. Its right side need not be the grammar's.
std::optional<ListedRule> listed_rule(const FormReader& reader, std::string_view text, const Place& place) {
  const std::vector<StepPiece> pieces = cut_at_arrows(reader, text);
  if (pieces.size() != 2) return std::nullopt;
  for (const FormReading& head : form_readings(reader, pieces[0].text, true)) {
    if (head.symbols.size() != 1 || reader.grammar().is_terminal(head.symbols[0])) continue;
    ListedRule listed{.text = std::string(head.text) + " → " + std::string(trim(pieces[1].text)), .place = place};
    for (const FormReading& body : form_readings(reader, pieces[1].text, false)) {
      if (!listed.rule) listed.rule = rule_deriving(reader.grammar(), head.symbols[0], body.symbols);
    }
    if (!listed.rule) listed.rule = rule_with_body(reader.lexicon(), head.symbols[0], trim(pieces[1].text));
    return listed;
  }
  return std::nullopt;
}

ListedRules rules_on(const FormReader& reader, const AnswerLine& line) {
  if (arrow_sides(line.text).empty()) return {};
  for (const char separator : {';', ',', '\n'}) {
    ListedRules rules;
    const auto parts = split(line.text, separator);
    for (const std::string_view part : parts) {
      const auto rule = listed_rule(reader, part, line.place);
      if (!rule || (separator != '\n' && rules.empty() && !rule->rule)) break;
      rules.push_back(*rule);
    }
    if (rules.size() == parts.size() && (rules.size() > 1 || separator == '\n')) return rules;
  }
  return {};
}

/// "A → b | c"
bool lists_alternatives(const FormReader& reader, std::string_view line) {
  if (!contains(line, "|")) return false;
  const auto sides = arrow_sides(line);
  if (sides.empty()) return false;
  const auto words = split_words(sides.front().left);
  const auto head = words.empty() ? std::nullopt : reader.lexicon().symbol(words.back());
  const auto bodies = split(sides.front().right, '|');
  if (!head) return false;
  const auto is_body = [&](std::string_view body) {
    return !trim(body).empty() && rule_with_body(reader.lexicon(), *head, trim(body));
  };
  const auto known = std::ranges::count_if(bodies, is_body);
  if (known != 1 || sides.size() > 1 || is_body(bodies.back())) return known > 1;
  // The question's words may go on after the last alternative.
  constexpr std::size_t longest_body = 60;
  const std::string_view last = trim(bodies.back()).substr(0, longest_body);
  for (std::size_t end = 0; end < last.size(); end += character_length(last.substr(end))) {
    if ((is_space(last[end]) || !is_ascii(last[end])) && is_body(last.substr(0, end))) return true;
  }
  return false;
}

/// Gathers runs of lines that hold rules.
class RuleRuns {
 public:
  RuleRuns(const FormReader& reader, const AnswerLines& lines) : reader_(reader), lines_(lines) {
    found_.copies_grammar.resize(lines.size());
  }

  RuleLists read() {
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (trim(lines_[i].text).empty()) {
        if (grammar_end_ > 0 && grammar_end_ == run_.size()) close(i);
      } else if (lists_alternatives(reader_, lines_[i].text)) {
        add_alternatives(i);
      } else if (const ListedRules rules = rules_on(reader_, lines_[i]); rules.empty()) {
        close(i);
      } else {
        for (const ListedRule& rule : rules) add(rule, i);
      }
    }
    close(lines_.size());
    return std::move(found_);
  }

 private:
  /// The single rules just above and below belong to the same copy of the grammar.
  void add_alternatives(std::size_t line) {
    found_.copies_grammar[line] = true;
    for (const std::size_t above : run_lines_) found_.copies_grammar[above] = true;
    reset();
    while (++line < lines_.size() && holds_only_rule_of_its_head(lines_[line])) found_.copies_grammar[line] = true;
  }

  bool holds_only_rule_of_its_head(const AnswerLine& line) const {
    const auto listed = listed_rule(reader_, line.text, line.place);
    if (!listed || !listed->rule) return false;
    const Grammar& grammar = reader_.grammar();
    const Symbol head = grammar.rule(*listed->rule).head;
    return head != grammar.start() && grammar.rules_of(head).size() == 1;
  }

  void add(const ListedRule& rule, std::size_t line) {
    if (found_.copies_grammar[line]) return;
    run_.push_back(rule);
    run_lines_.push_back(line);
    const Grammar& grammar = reader_.grammar();
    if (rule.rule) distinct_.insert(*rule.rule);
    const auto words = split_words(lines_[line].text);
    if (rule.rule && is_step_label(words[0]) && number_in_remark(words[0]) == grammar.number(*rule.rule)) ++numbered_;
    const std::size_t added = grammar.start_rule_added() ? distinct_.count(start_rule) : 0;
    if ((run_.size() > 1 || numbered_ == 1) && distinct_.size() == run_.size() &&
        run_.size() - added == grammar.written_rules().size()) {
      grammar_end_ = run_.size();
    }
  }

  /// `next` is the line that ends the run.
  void close(std::size_t next) {
    const auto pieces = cut_at_arrows(reader_, next < lines_.size() ? std::string_view(lines_[next].text) : "");
    const bool continued = pieces.size() > 1 && trim(pieces[0].text).empty();
    if (!continued || grammar_end_ < run_.size()) {
      for (std::size_t i = 0; i < grammar_end_; ++i) found_.copies_grammar[run_lines_[i]] = true;
    }
    if (grammar_end_ > 0 && grammar_end_ < run_.size()) {
      found_.lists.push_back(list_of({run_.begin() + grammar_end_, run_.end()}));
      found_.lists.back().extent.reading = 1;
    }
    const auto known = std::ranges::count_if(run_, [](const ListedRule& rule) { return rule.rule.has_value(); });
    const bool printed_grammar = grammar_end_ == run_.size() && numbered_ == run_.size();
    if (2 * static_cast<std::size_t>(known) > run_.size() && !printed_grammar) {
      found_.lists.push_back(list_of(run_));
      found_.lists.back().lists_grammar = grammar_end_ == run_.size();
      std::set<std::size_t> indents;
      for (const std::size_t line : run_lines_) indents.insert(lines_[line].text.find_first_not_of(" \t"));
      found_.lists.back().nested = indents.size() > 2;
    }
    reset();
  }

  void reset() {
    run_.clear();
    run_lines_.clear();
    distinct_.clear();
    grammar_end_ = numbered_ = 0;
  }

  const FormReader& reader_;
  const AnswerLines& lines_;
  RuleLists found_;
  ListedRules run_;
  std::vector<std::size_t> run_lines_;  ///< Beside run_.
  std::set<RuleId> distinct_;
  std::size_t numbered_ = 0;     ///< How many of the run stand after their own numbers.
  std::size_t grammar_end_ = 0;  ///< The run starts with the whole grammar, up to here.
};

}  // namespace

std::vector<WrittenDerivation> read_number_lists(const FormReader& reader, const NumberingAt& numbering_at,
                                                 const AnswerLines& lines) {
  std::vector<WrittenDerivation> lists;
  ListedRules run;
  std::vector<std::size_t> row_sizes;
  std::optional<DerivationOrder> title;
  const auto close = [&] {
    if (run.empty()) return;
    const RuleNumbering numbering = numbering_at(run.front().place);
    for (ListedRule& listed : run) {
      if (listed.number) listed.rule = numbering.rule(*listed.number);
    }
    // A list may run on over several lines, or each line may be one.
    auto row = run.begin();
    for (std::size_t i = 0; row_sizes.size() > 1 && i < row_sizes.size(); row += row_sizes[i++]) {
      if (row_sizes[i] < 3) continue;
      lists.push_back(list_of({row, row + row_sizes[i]}));
      lists.back().extent.reading = 1;
    }
    drop_step_numbers(row_sizes, run);
    split_digits(numbering, run);
    const auto known = std::ranges::count_if(run, [](const ListedRule& rule) { return rule.rule.has_value(); });
    if (2 * static_cast<std::size_t>(known) > run.size()) lists.emplace_back(list_of(run)).title = title;
    run.clear();
    row_sizes.clear();
  };
  for (const AnswerLine& line : lines) {
    const ListedRules rules = numbers_on(reader, line);
    const bool labelled = line.text.find_first_of(":=") != std::string::npos && !contains(line.text, "=>");
    if (rules.empty() || (labelled && (rules.size() > 2 || rules[0].text.size() > 2))) close();
    if (rules.empty()) continue;
    if (run.empty()) title = order_announced(line.text);
    run.insert(run.end(), rules.begin(), rules.end());
    row_sizes.push_back(rules.size());
  }
  close();
  return lists;
}

RuleLists read_rule_lists(const FormReader& reader, const AnswerLines& lines) {
  return RuleRuns(reader, lines).read();
}

}  // namespace parsemark
