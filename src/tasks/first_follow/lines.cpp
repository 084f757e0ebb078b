// Sets written as lines: "FIRST(A) = {a}", or "A = {a}" under a heading.
#include <algorithm>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/rule_text.hpp"
#include "notation/words.hpp"
#include "tasks/first_follow/statement.hpp"

namespace parsemark::first_follow_task {
namespace {

using Standing = Statement::Standing;

std::string_view after_any(std::string_view text, std::string_view marks) {
  return text.substr(std::min(text.find_first_not_of(marks), text.size()));
}

bool has_words(std::string_view text) {
  // The first bytes of the scripts from Cyrillic on, without the punctuation and mathematics between them.
  const auto starts_letter = [](unsigned char c) {
    return is_letter(static_cast<char>(c)) || (c >= 0xD0 && c != 0xE2);
  };
  return std::ranges::count_if(text, starts_letter) > 1;
}

bool is_sentence(std::string_view text) {
  const auto is_word = [](std::string_view word) { return word.size() > 1 && letters_length(word) + 1 >= word.size(); };
  constexpr std::size_t ideograph_bytes = 24;
  return !contains(text, "\t") && !contains(text, "|") &&
         (std::ranges::count_if(split_words(text), is_word) > 4 || letters_length(text) > ideograph_bytes);
}

bool starts_with_arrow(std::string_view text) {
  text = trim(text);
  return text.starts_with("->") || text.starts_with("→") || text.starts_with("::=") || text.starts_with("-->");
}

bool lists_terminals(const Grammar& grammar, const SetExpression& set) {
  return set.listed.clean() &&
         std::ranges::all_of(set.listed.members, [&](Symbol s) { return grammar.is_terminal(s); });
}

/// Whether a line goes on with the set that the text before it has begun.
bool continues(const Lexicon& lexicon, std::string_view before, std::string_view line) {
  if (before.empty() || line.empty()) return false;
  const auto joins = [&](std::string_view mark) { return line.starts_with(mark) || before.ends_with(mark); };
  if ((line.starts_with('=') && !line.starts_with("==")) || joins("∪") || joins("⋃") || joins("\\/")) return true;
  const auto label = leading_set_label(lexicon, before);
  if (label && label->argument && after_any(before.substr(label->end), " :=").empty()) {
    std::string_view rest = line;
    const SetExpression set{take_bare_set(lexicon, rest)};
    if (!set.listed.empty() && lists_terminals(lexicon.grammar(), set)) return true;
  }
  if (before.ends_with('=') || before.ends_with("):")) return line.starts_with('{') || line.starts_with('[');
  const std::size_t open = before.rfind('{');
  const bool unclosed = open != std::string_view::npos && !contains(before.substr(open), "}") && !lexicon.symbol("{");
  if (!unclosed && !(before.ends_with(',') && contains(before, "="))) return false;
  return !leading_name(lexicon, line) && find_set_labels(lexicon, line).empty();
}

/// Reads the statements of a line that each start with a label.
class LabelledLine {
 public:
  LabelledLine(const Lexicon& lexicon, std::string_view text, std::optional<Symbol> topic, LineReading& reading)
      : lexicon_(lexicon), text_(text), topic_(topic), reading_(reading) {}

  /// Returns whether any label starts a statement, even one that is of no interest.
  bool read(std::span<const SetLabel> labels) {
    std::vector<SetLabel> heads;
    for (const SetLabel& label : labels) {
      if (is_head(label, heads.empty() ? nullptr : &heads.back())) heads.push_back(label);
    }
    bool found = false;
    for (std::size_t i = 0; i < heads.size(); ++i) {
      const std::size_t end = i + 1 < heads.size() ? heads[i + 1].begin : text_.size();
      const std::string_view value = text_.substr(heads[i].end, end - heads[i].end);
      // "FIRST(A), FIRST(B) = {a}"
      if (i + 1 < heads.size() && heads[i].symbol &&
          (trim(value) == "," || (trim(value).size() > 1 && means(trim(value), "and")))) {
        sharing_.push_back({heads[i].kind, *heads[i].symbol});
        continue;
      }
      found |= read_statement(heads[i], value, i + 1 < heads.size());
      sharing_.clear();
    }
    return found;
  }

 private:
  bool is_head(const SetLabel& label, const SetLabel* previous) const {
    constexpr std::size_t near = 40;
    const std::string_view before = text_.substr(0, label.begin).substr(label.begin - std::min(label.begin, near));
    std::string_view after = text_.substr(label.end, near);
    if (ends_in_set_operator(before)) return false;
    if (!label.argument) return topic_ && take_assignment(after) && !after.empty();
    if (take_assignment(after) || after.starts_with(" +=") || after.starts_with("+=")) return true;
    if (previous == nullptr) return !has_words(before) && !leading_name(lexicon_, before);
    const bool new_cell = before.ends_with('\t') || before.ends_with("  ") || trim(before).ends_with('|');
    const bool listed = trim(text_.substr(previous->end, label.begin - previous->end).substr(0, near)) == ",";
    return new_cell || listed || trim(after).starts_with('{');
  }

  Standing standing_of(const SetLabel& label) const {
    const std::string_view before = text_.substr(read_to_, label.begin - read_to_);
    if (!label.argument) return contains(text_, "→") || contains(text_, "->") ? Standing::adds : Standing::plain;
    const bool commented = read_to_ > 0 && (starts_comment(lexicon_, trim(before)) ||
                                            std::ranges::count(before, '(') > std::ranges::count(before, ')'));
    const bool same_set = !reading_.statements.empty() && reading_.statements.front().kind == label.kind &&
                          reading_.statements.front().nonterminal == label.symbol;
    if (read_to_ > 0 && (commented || (has_words(before) && !same_set))) return Standing::aside;
    return has_words(before) ? Standing::in_prose : Standing::plain;
  }

  /// Takes what stands between a label and its value, and says whether that assigns.
  bool take_link(std::string_view& value, Standing& standing) const {
    value = trim(value);
    if (consume(value, "+=")) {
      standing = Standing::adds;
      return true;
    }
    const bool assigned = take_assignment(value);
    if (!assigned && (consume(value, "|") || consume(value, ",") || consume(value, ";"))) value = trim(value);
    // The quotes of a CSV cell.
    if (value.size() > 2 && value.front() == '"' && !lexicon_.symbol(value) && value.find('"', 1) + 2 >= value.size()) {
      value = value.substr(1, value.find('"', 1) - 1);
    }
    return assigned;
  }

  bool read_statement(const SetLabel& label, std::string_view value, bool more) {
    Standing standing = standing_of(label);
    const bool assigned = take_link(value, standing);
    // A comma before the next statement is no member.
    const bool parted = value.ends_with(',') || (value.ends_with(';') && !lexicon_.symbol(";"));
    if (more && parted && value.size() > 1) value.remove_suffix(1);
    if (after_any(value, " \t|_?").empty() && !lexicon_.symbol(value)) return assigned;

    std::vector<SetReference> equal;
    Statement statement = take_value(lexicon_, value, &equal);
    const bool plain_list = statement.set.references.empty() && statement.set.listed.clean() &&
                            (!contains(statement.text, "=") || statement.text.starts_with('{'));
    if (!assigned && !plain_list && !statement.yes_no) return false;
    if (!value.empty()) read_to_ = static_cast<std::size_t>(value.data() - text_.data());
    if (value.empty()) read_to_ = text_.find(statement.text, label.end) + statement.text.size();
    if (label.other) return true;

    statement.kind = label.kind;
    statement.standing = standing;
    if (!label.kind) statement.heading = reading_.context.only_kind();
    statement.table = statement.heading ? reading_.context.table : 0;
    statement.column = label.name;
    const auto symbol = label.argument ? label.symbol : topic_;
    if (symbol && !lexicon_.grammar().is_terminal(*symbol)) {
      statement.nonterminal = *symbol;
      reading_.statements.push_back(statement);
    } else if (!symbol && !lexicon_.split(*label.argument) && arrow_sides(*label.argument).empty()) {
      read_list_of_names(*label.argument, statement);
      if (reading_.stranger) read_misspelt_name(*label.argument, statement);
    }
    equal.insert(equal.end(), sharing_.begin(), sharing_.end());
    add_equal_sets(statement, equal);
    return true;
  }

  /// "FIRST(E, T) = …"
  void read_list_of_names(std::string_view names, Statement statement) {
    const WrittenSet list = take_bare_set(lexicon_, names);
    reading_.is_work = true;
    reading_.stranger = !list.clean() || list.members.size() == 1;
    if (!list.clean()) return;
    for (const Symbol symbol : list.members) {
      statement.nonterminal = symbol;
      if (!lexicon_.grammar().is_terminal(symbol)) reading_.statements.push_back(statement);
    }
  }

  void read_misspelt_name(std::string_view written, Statement statement) {
    const Grammar& grammar = lexicon_.grammar();
    constexpr std::size_t most_names = 200;
    if (written.size() < 4 || grammar.nonterminals().size() > most_names) return;
    std::vector<std::string> names;
    for (const Symbol symbol : grammar.nonterminals()) names.push_back(lower(grammar.name(symbol)));
    const std::vector<std::string_view> choices(names.begin(), names.end());
    const auto near = nearest(lower(written), choices);
    if (!near || near->ends_with('\'') != written.ends_with('\'')) return;
    statement.nonterminal =
        id_at<Symbol>(grammar.terminals().size() + (std::ranges::find(choices, *near) - choices.begin()));
    statement.misspelt = written;
    reading_.statements.push_back(std::move(statement));
  }

  void add_equal_sets(Statement statement, const std::vector<SetReference>& equal) {
    statement.standing = Standing::aside;
    const auto& references = statement.set.references;
    for (const SetReference& link : equal) {
      if (std::ranges::count(references, link.nonterminal, &SetReference::nonterminal) > 0) continue;
      statement.kind = link.kind;
      statement.nonterminal = link.nonterminal;
      reading_.statements.push_back(statement);
    }
  }

  const Lexicon& lexicon_;
  std::string_view text_;
  std::optional<Symbol> topic_;
  LineReading& reading_;
  std::size_t read_to_ = 0;
  std::vector<SetReference> sharing_;  ///< The labels that wait for the next value.
};

/// Reads a line that starts with a nonterminal: "A = {a}, B = {b}", "A: a b", "A yes {a} {$}".
class NamedLine {
 public:
  NamedLine(const Lexicon& lexicon, LineReading& reading) : lexicon_(lexicon), reading_(reading) {}

  void read(LeadingName name) {
    constexpr std::size_t most_values = 64;
    const bool arrow = starts_with_arrow(name.rest);
    std::string_view rest = name.rest;
    bool assigned = take_names(name.symbol, rest);
    reading_.sure = assigned;
    while (columns_ < most_values && take_one(rest, assigned, arrow)) {
      rest = after_any(rest, " \t|,;&");
      const auto next = leading_name(lexicon_, rest);
      assigned = false;
      if (!next || read_yes_no(rest.substr(0, rest.find_first_of(" \t|,")))) continue;
      rest = next->rest;
      assigned = take_names(next->symbol, rest);
    }
    reading_.sure = reading_.sure && columns_ > 0;
    reading_.is_work = !arrow && !after_any(name.rest, " \t|,;:=\"").empty();
    name_columns();
  }

 private:
  /// "A =", "A = B =", "A, B:"
  bool take_names(Symbol first, std::string_view& rest) {
    constexpr std::size_t most_names = 32;
    names_ = {first};
    while (names_.size() < most_names) {
      std::string_view after = trim(rest);
      const auto next = consume(after, ",") || consume(after, "=") ? leading_name(lexicon_, after) : std::nullopt;
      std::string_view link = next ? next->rest : "";
      if (!next || (!take_assignment(link) && !trim(link).starts_with(','))) break;
      names_.push_back(next->symbol);
      rest = next->rest;
    }
    return take_assignment(rest);
  }

  bool take_one(std::string_view& rest, bool assigned, bool arrow) {
    if (!assigned) rest = after_any(rest, " \t|,;&-");
    if (rest.empty()) return false;
    Statement statement;
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t|,;"));
    std::string_view after = rest;
    const bool flag = !lexicon_.symbol(word) || reading_.context.only_kind() == SetKind::nullable;
    if (flag && read_yes_no(word)) {
      statement = {.set = {{.unknown = {std::string(word)}}}, .yes_no = read_yes_no(word), .text = std::string(word)};
      rest.remove_prefix(word.size());
    } else if (auto set = take_bracketed_set(lexicon_, after); set && !continues_expression(after)) {
      statement = {.set = {std::move(*set), {}, true}, .text = std::string(rest.substr(0, rest.size() - after.size()))};
      if (arrow && rest[0] != '{' && !lists_terminals(lexicon_.grammar(), statement.set)) return false;
      rest = after;
    } else {
      if (!assigned && (columns_ > 0 || !reading_.context.only_kind())) return false;
      statement = take_value(lexicon_, rest);
      const bool set_like = lists_terminals(lexicon_.grammar(), statement.set) || statement.set.bracketed;
      if (!set_like || (!assigned && !rest.empty()) || (arrow && !reading_.context.only_kind())) return false;
      // It may be a rule of the grammar.
      if (arrow && !statement.set.bracketed && contains(statement.text, "|")) return false;
      if (arrow && !statement.set.listed.by_commas) statement.standing = Standing::aside;
      rest = {};
    }
    statement.column = std::to_string(columns_++);
    for (const Symbol name : names_) {
      statement.nonterminal = name;
      reading_.statements.push_back(statement);
    }
    return true;
  }

  static bool continues_expression(std::string_view rest) {
    rest = trim(rest);
    return rest.starts_with("∪") || rest.starts_with('=') || rest.starts_with("U ") || rest.starts_with("\\/") ||
           rest.starts_with('+');
  }

  void name_columns() {
    const Context& context = reading_.context;
    const bool own_names = std::ranges::any_of(reading_.statements, [&](const Statement& statement) {
      return statement.nonterminal != reading_.statements.front().nonterminal;
    });
    for (Statement& statement : reading_.statements) {
      if (context.kinds.size() > 1 && context.kinds.size() == columns_ && (!context.faded || statement.set.bracketed)) {
        statement.kind = context.kinds[*parse_int(statement.column)];
      }
      if (own_names && context.kinds.size() < 2) statement.column = "0";
      statement.table = context.table;
      statement.heading = context.only_kind();
      if (reading_.sure && context.kinds.size() == 1) statement.heading = context.kinds.front();
    }
  }

  const Lexicon& lexicon_;
  LineReading& reading_;
  Symbols names_;
  std::size_t columns_ = 0;
};

std::optional<LeadingName> name_at(const Lexicon& lexicon, std::string_view text) {
  std::optional<Lexicon::Match> best;
  for (const Lexicon::Match& match : lexicon.prefixes(text)) {
    const char next = match.length < text.size() ? text[match.length] : ' ';
    if (is_alphanumeric(next) || next == '\'' || next == '_' || next == '$') continue;
    if (!best || match.length > best->length) best = match;
  }
  if (!best || lexicon.grammar().is_terminal(best->symbol)) return std::nullopt;
  return LeadingName{best->symbol, text.substr(best->length)};
}

/// Whether a line gives a set to something that is no symbol of the grammar: "E1 = {a}", "Expr | a, b".
bool is_unnamed_row(const Lexicon& lexicon, std::string_view text) {
  text = after_any(text, " \t|");
  const std::size_t end = std::min(text.find_first_of(" \t|,;:="), text.size());
  if (lexicon.symbol(text.substr(0, end))) return false;
  std::string_view rest = after_any(text.substr(end), " \t|,;:=\"");
  const WrittenSet set = take_bare_set(lexicon, rest);
  return contains(text, "{") || (set.members.size() > set.unknown.size() && rest.empty());
}

/// The nonterminal of a line such as "A:" or "For A:".
std::optional<Symbol> announced_name(const Lexicon& lexicon, std::string_view text) {
  const auto pieces = split_words(text.substr(0, text.find_last_not_of(": ") + 1).substr(0, 100));
  if (pieces.empty() || pieces.size() > 3) return std::nullopt;
  const auto symbol = lexicon.symbol(pieces.back());
  return symbol && !lexicon.grammar().is_terminal(*symbol) ? symbol : std::nullopt;
}

/// "FIRST: A = {a}" is a heading and its first line.
auto row_after_heading(const Lexicon& lexicon, std::string_view text, const std::vector<SetLabel>& labels) {
  std::string_view rest = labels.size() == 1 && !labels[0].argument ? text.substr(labels[0].end) : "";
  const bool linked = take_assignment(rest);
  if (rest.starts_with("{\"") || rest.starts_with("{'")) rest.remove_prefix(1);
  return linked ? leading_name(lexicon, rest) : std::nullopt;
}

}  // namespace

std::optional<LeadingName> leading_name(const Lexicon& lexicon, std::string_view text) {
  text = after_any(text, " \t|");
  if (auto name = name_at(lexicon, text)) return name;
  for (const std::string_view bullet : {"•", "·"}) consume(text, bullet);
  const std::string_view rest = after_any(text, " \t-*.()0123456789");
  return text.starts_with('(') && !is_digit(text.substr(1).empty() ? ' ' : text[1]) ? std::nullopt
                                                                                    : name_at(lexicon, rest);
}

Statement take_value(const Lexicon& lexicon, std::string_view& text, std::vector<SetReference>* equal) {
  const std::string_view whole = text = trim(text);
  SetChain chain = take_set_chain(lexicon, text);
  if (equal != nullptr) *equal = std::move(chain.equal);
  const std::string_view written = trim(whole.substr(0, text.empty() ? whole.size() : text.data() - whole.data()));
  Statement statement{.set = std::move(chain.result), .text = std::string(written)};
  // The answer is the last link of a chain, and a reason may follow it.
  const std::string_view last = trim(written.substr(written.rfind('=') + 1));
  statement.yes_no = read_yes_no(last.substr(0, last.find_first_of(" \t,;(")));
  if (means(written, "nullable") || written == "ε") statement.yes_no = YesNo::yes;
  const std::string joined = replace_all(written, "-", " ");
  std::string_view denied = joined;
  if ((consume_word(denied, "not") && means(trim(denied), "nullable")) || is_listed(without_spaces(written), "∅ {}"))
    statement.yes_no = YesNo::no;
  return statement;
}

std::vector<LineReading> LineReader::read(const Block& block) {
  constexpr std::size_t most_joined = 200;
  std::vector<LineReading> readings(block.lines.size());
  for (std::size_t first = 0, last = 0; first < block.lines.size(); first = last) {
    std::string text(trim(block.lines[first].text));
    for (last = first + 1; block.kind == Block::Kind::text && last < std::min(block.lines.size(), first + most_joined);
         ++last) {
      const std::string_view line = trim(block.lines[last].text);
      if (!continues(lexicon_, text, line)) break;
      text.append(" ").append(line);
    }
    if (!text.empty())
      read_line(text, block.place(block.lines[first]), block.lines[first].heading > 0, readings[first]);
    readings[first].continued = last - first - 1;
    for (std::size_t i = first + 1; i < last; ++i) readings[i] = {.sure = readings[first].sure, .context = context_};
  }
  return readings;
}

void LineReader::read_heading(std::span<const SetLabel> labels) {
  std::vector<SetKind> kinds;
  for (const SetLabel& label : labels) {
    // Fi(A) may be the i-th round of whatever the heading names.
    if (label.symbol && label.name.size() <= 2) continue;
    if (label.kind && std::ranges::count(kinds, *label.kind) == 0) kinds.push_back(*label.kind);
  }
  const bool other = kinds.empty() && std::ranges::any_of(labels, &SetLabel::other);
  if (other || !kinds.empty()) context_ = {std::move(kinds), other, context_.table};
  ++context_.table;
}

/// A heading or a sentence, which says what the rows below it hold.
void LineReader::read_words(std::string_view text, std::span<const SetLabel> labels, bool is_heading,
                            LineReading& reading) {
  if (context_.has_rows && is_heading) context_ = {.table = context_.table};
  context_.faded |= context_.has_rows && is_sentence(text);
  read_heading(labels);
  // A sentence that speaks of particular sets is hardly a heading.
  context_.faded |= !labels.empty() && is_sentence(text) &&
                    std::ranges::all_of(labels, [](const SetLabel& label) { return label.argument.has_value(); });
  context_.list_follows = text.ends_with(':') || text.ends_with('=');
  reading.context = context_;
  const auto about_a_set = [&](const SetLabel& label) { return label.symbol && label.end + 2 < text.size(); };
  reading.stranger = labels.empty() && is_unnamed_row(lexicon_, text);
  reading.is_work = reading.stranger || std::ranges::any_of(labels, about_a_set);
}

void LineReader::read_line(std::string_view text, const Place& place, bool is_heading, LineReading& reading) {
  const std::vector<SetLabel> labels = find_set_labels(lexicon_, text);
  auto name = leading_name(lexicon_, text);
  if (!labels.empty() && labels.front().begin == 0) name.reset();
  reading.statements = read_nullable_line(lexicon_, text, labels, context_);
  const auto first_row = name ? std::nullopt : row_after_heading(lexicon_, text, labels);
  if (first_row) read_heading(labels);
  reading.context = context_;
  const bool labelled = !first_row && LabelledLine(lexicon_, text, name ? name->symbol : topic_, reading).read(labels);

  if (labelled || !reading.statements.empty()) {
    reading.sure = true;
  } else if ((name || first_row) && (!context_.other || context_.faded)) {
    NamedLine(lexicon_, reading).read(name ? *name : *first_row);
  } else if (!name && (has_words(text) || !labels.empty())) {
    read_words(text, labels, is_heading, reading);
  } else {
    reading.is_work = reading.stranger = is_unnamed_row(lexicon_, text);
  }
  if (!reading.sure && reading.statements.empty()) topic_ = name ? name->symbol : announced_name(lexicon_, text);
  context_.has_rows |= !reading.statements.empty() || (labels.empty() && contains(text, "\t{")) ||
                       (name && !starts_with_arrow(name->rest) && !contains(text, "->"));
  if (reading.sure && name) topic_ = name->symbol;
  for (Statement& statement : reading.statements) statement.place = place;
}

}  // namespace parsemark::first_follow_task
