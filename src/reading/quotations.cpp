#include "reading/quotations.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "document/scan.hpp"
#include "notation/rule_text.hpp"

namespace parsemark::reading {
namespace {

using Rules = std::vector<const std::vector<Paper::RuleOf>*>;

std::string_view without_labels(std::string_view text) {
  text = trim(text);
  for (const Label& label : labels_of(text, false)) text.remove_prefix(label.length);
  return text;
}

/// Reads lines that hold nothing but rules of the paper's grammars. An alternative has the head of the line above.
class RuleLineReader {
 public:
  explicit RuleLineReader(const Paper& paper) : paper_(paper) {}

  /// Empty where the line holds anything else.
  Rules read(std::string_view line) {
    constexpr std::size_t longest_line = 2'000;
    const std::string above = std::exchange(head_, "");
    if (line.size() > longest_line) return {};
    line = trim(line);
    Rules rules;
    if (!above.empty() && (consume(line, "|") || !take(line, strong_arrow_length(line)).empty())) {
      return add_alternatives(above, line, rules) ? rules : Rules();
    }
    if (arrow_sides(line).empty()) return {};
    if (add_rule(line, rules)) return rules;
    for (const std::string_view separator : {"\t", "  ", "; ", ", "}) {
      rules.clear();
      bool all = contains(line, separator);
      for (std::string_view rest = line; all && !rest.empty();) {
        const std::string_view piece = trim(take_until(rest, separator));
        all = without_labels(piece).empty() || add_rule(piece, rules);
      }
      if (all) return rules;
    }
    return {};
  }

 private:
  bool add_rule(std::string_view text, Rules& rules) {
    const std::vector<ArrowSides> sides = arrow_sides(without_labels(text));
    if (sides.empty()) return false;
    std::string_view head = sides.front().left;
    // A table of rules has their numbers in a column.
    if (!take_while(head, is_digit).empty() && !is_space(char_at(head, 0))) return false;
    return add_alternatives(trim(head), sides.front().right, rules);
  }

  bool add_alternatives(std::string_view head, std::string_view bodies, Rules& rules) {
    const bool whole = add(head, bodies, rules);
    for (const std::string_view body : whole ? std::vector<std::string_view>() : split(bodies, '|')) {
      if (!add(head, body, rules)) return false;
    }
    head_ = head;
    return true;
  }

  bool add(std::string_view head, std::string_view body, Rules& rules) const {
    body = trim(body);
    const std::string_view unstopped =
        body.substr(0, body.size() - (is_one_of(char_at(body, body.size() - 1), ",;") ? 1 : 0));
    const std::string_view unended = body.substr(0, body.find_last_not_of("$# ") + 1);
    // An added start rule may have any head.
    const bool may_start = head.ends_with('\'') || head.ends_with('0');
    for (const std::string& key :
         {may_start ? rule_key("", unended) : "", rule_key(head, body), rule_key(head, unstopped)}) {
      const auto found = paper_.rules.find(key);
      if (found == paper_.rules.end()) continue;
      rules.push_back(&found->second);
      return true;
    }
    return false;
  }

  const Paper& paper_;
  std::string head_;
};

/// The grammars of which a run of rules is the most complete copy: three quarters of the rules or more, and no others.
Tasks grammars_copied(const Rules& rules, const Paper& paper) {
  const auto* rarest = *std::ranges::min_element(rules, {}, [](const auto* owners) { return owners->size(); });
  Tasks groups;
  double best = 0.75;
  for (const Paper::RuleOf& candidate : *rarest) {
    std::set<RuleId> copied;
    const bool all = std::ranges::all_of(rules, [&](const auto* owners) {
      const auto own = std::ranges::lower_bound(*owners, candidate.group, {}, &Paper::RuleOf::group);
      if (own == owners->end() || own->group != candidate.group) return false;
      copied.insert(own->rule);
      return true;
    });
    const Grammar& grammar = paper.tasks[candidate.group].subject->grammar();
    if (grammar.start_rule_added()) copied.erase(start_rule);
    const double share = static_cast<double>(copied.size()) / static_cast<double>(grammar.written_rules().size());
    if (!all || share < best) continue;
    if (share > best) groups.clear();
    groups.push_back(candidate.group);
    best = share;
  }
  return groups;
}

/// Whether a paragraph that follows a whole grammar is another grammar, another copy, or a derivation.
bool starts_anew(Rules run, const Rules& next, const Paper& paper) {
  if (run.empty() || grammars_copied(run, paper).empty()) return false;
  if (std::ranges::count(run, next.back()) > 0) return true;
  run.insert(run.end(), next.begin(), next.end());
  return grammars_copied(run, paper).empty();
}

}  // namespace

Quotations::Quotations(const Script& script, const Paper& paper) : kinds_(script.all().end) {
  find_questions(script, paper);
  find_grammars(script, paper);
}

const Quotations::Quotation* Quotations::grammar_at(int position) const {
  if (at(position) != Kind::grammar) return nullptr;
  return &*std::ranges::upper_bound(grammars_, position, {}, [](const Quotation& one) { return one.range.end; });
}

void Quotations::mark(Range range, Kind kind) {
  std::fill(kinds_.begin() + range.first, kinds_.begin() + range.end, kind);
}

void Quotations::find_questions(const Script& script, const Paper& paper) {
  std::string_view rest;  // Of a wording that was wrapped.
  for (int position = 1; position < script.all().end; ++position) {
    const std::string& text = script.line(position).text;
    const bool may_start = text.size() >= Paper::key_length && (contains(text, " ") || !is_ascii(text[0]));
    const std::string key = may_start || !rest.empty() ? skeleton(text) : "";
    if (key.empty()) continue;
    if (rest.starts_with(key) && (key.size() >= Paper::key_length || key == rest)) {
      rest.remove_prefix(key.size());
      mark({position, position + 1}, Kind::question);
      continue;
    }
    rest = "";
    const std::string own = skeleton(without_labels(text));
    const auto alike = paper.wordings.find(own.substr(0, Paper::key_length));
    if (alike == paper.wordings.end()) continue;
    Quotation quotation{{position, position + 1}};
    for (const Paper::Wording& wording : alike->second) {
      if (!wording.skeleton.starts_with(own)) continue;
      rest = std::string_view(wording.skeleton).substr(own.size());
      quotation.tasks.insert(quotation.tasks.end(), wording.tasks.begin(), wording.tasks.end());
      mark(quotation.range, Kind::question);
    }
    if (!quotation.tasks.empty()) questions_.push_back(std::move(quotation));
  }
}

void Quotations::find_grammars(const Script& script, const Paper& paper) {
  RuleLineReader reader(paper);
  Rules run;
  Range range;
  const auto end_run = [&] {
    if (Tasks groups = run.empty() ? Tasks() : grammars_copied(run, paper); !groups.empty()) {
      mark(range, Kind::grammar);
      grammars_.push_back({range, std::move(groups)});
    }
    run.clear();
  };
  bool after_gap = false;
  for (int position = 1; position < script.all().end; ++position) {
    const Block& block = script.block(position);
    const std::string_view text = trim(script.line(position).text);
    after_gap |= text.empty() || block.lines.front().position == position;
    if (text.empty() && block.kind == Block::Kind::text) continue;
    const Rules rules = reader.read(text);
    const bool ends_rule = text == ";" && !run.empty();
    if ((rules.empty() && !ends_rule) || (after_gap && !rules.empty() && starts_anew(run, rules, paper))) end_run();
    after_gap = false;
    if (run.empty()) range.first = position;
    if (!rules.empty() || ends_rule) range.end = position + 1;
    run.insert(run.end(), rules.begin(), rules.end());
  }
  end_run();
}

void Quotations::add_printed_matter(const Script& script, Range range, const AssignedTask& task) {
  std::optional<std::string> remarks;
  bool in_remark = false;
  for (int position = range.first; position < range.end; ++position) {
    std::string_view text = trim(script.line(position).text);
    if (text.starts_with("Precedence, lowest first:")) mark({position, position + 1}, Kind::question);
    if (!consume(text, "Note: ") && !in_remark) continue;
    if (!remarks)
      remarks = skeleton(fold(join(task.task->solution().remarks, "", [](const Prose& p) { return words(p); })));
    in_remark = !text.empty() && contains(*remarks, skeleton(text));
    if (in_remark) mark({position, position + 1}, Kind::question);
  }
}

}  // namespace parsemark::reading
