#include "tasks/lr_table/entry_list.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/text.hpp"
#include "notation/action_text.hpp"
#include "notation/rule_text.hpp"
#include "notation/state_name.hpp"
#include "notation/words.hpp"

namespace parsemark::lr_table {
namespace {

bool is_quote_mark(char c) {
  return c == '\'' || c == '"';
}

bool take_mark(std::string_view& text, std::string_view marks) {
  text = trim(text);
  if (text.empty() || !contains(marks, text.substr(0, 1))) return false;
  text = trim(text.substr(1));
  return true;
}

/// An arrow, a colon or an equals sign.
bool take_link(std::string_view& text) {
  text = trim(text);
  const std::size_t length = std::max(strong_arrow_length(text), weak_arrow_length(text));
  text = trim(text.substr(length));
  return length > 0;
}

/// A quotation without its marks, or a run of letters and digits.
std::string_view take_token(std::string_view& text) {
  const std::size_t close = !text.empty() && is_quote_mark(text[0]) ? text.find(text[0], 1) : std::string_view::npos;
  const auto* const end = std::ranges::find_if(text, [](char c) { return !is_alphanumeric(c) && c != '_'; });
  const bool quoted = close != std::string_view::npos;
  const std::string_view token = quoted ? text.substr(1, close - 1) : text.substr(0, end - text.begin());
  text.remove_prefix(token.size() + (quoted ? 2 : 0));
  return token;
}

class EntryListReader {
 public:
  EntryListReader(const Lexicon& lexicon, bool of_gotos)
      : lexicon_(lexicon), numbering_(lexicon.grammar()), of_gotos_(of_gotos) {}

  void read(const Block& block, const Line& line) {
    block_ = &block;
    line_ = &line;
    line_has_entry_ = false;
    passed_over_ = passed_symbol_ = false;
    std::string_view rest = trim(line.text);
    for (bool first = true; !rest.empty(); first = false, rest = trim(rest)) {
      if (rest.starts_with("# ") && line.text.find_first_of("'\"") != std::string::npos) break;
      if (take_goto_pair(rest) || take_keyed_entry(rest) || take_entry(rest) || take_state(rest, first)) continue;
      if (rest.starts_with("# ") || rest.starts_with("//")) break;
      pass_token(rest);
    }
    // In a dictionary, brackets are no symbols.
    passed_over_ |= passed_symbol_ && line_has_entry_ && line.text.find_first_of("'\"") == std::string::npos;
    // Other matter ends a state's entries; its items do not.
    const bool idle = !line_has_entry_ && !passed_over_ && state_line_ != line.position;
    if (idle && std::ranges::any_of(line.text, is_letter) && arrow_sides(line.text).empty()) state_.clear();
    if (passed_over_) table_.stray.push_back({std::string(trim(line.text)), block.place(line)});
  }

  std::vector<SymbolTable> tables() {
    end_table();
    return std::move(tables_);
  }

 private:
  void end_table() {
    SymbolTable table = std::exchange(table_, {});
    rows_.clear();
    const bool wanted = of_gotos_ ? !has_terminals_ && !table.rows.empty() : has_actions_;
    has_actions_ = has_terminals_ = false;
    if (!wanted) return;
    const Grammar& grammar = lexicon_.grammar();
    const std::size_t left_out = of_gotos_ ? grammar.terminals().size() : 0;
    for (const Symbol symbol : IdRange<Symbol>(left_out, grammar.symbols().size()))
      table.columns.push_back({grammar.name(symbol), symbol});
    for (SymbolTable::Row& row : table.rows) row.entries.erase(row.entries.begin(), row.entries.begin() + left_out);
    table.place = table.rows.front().place;
    tables_.push_back(std::move(table));
  }

  bool only_moves(std::string_view text) const {
    return std::ranges::all_of(actions_in(text).actions,
                               [](const WrittenAction& action) { return action.kind == WrittenAction::Kind::move; });
  }

  /// A move from the first state, given again after other states: a conflict never has two moves.
  bool starts_anew(const std::string& label, Symbol symbol, const std::string& value) const {
    if (table_.rows.size() < 2 || state_key(label) != state_key(table_.rows.front().label)) return false;
    const std::string& old = table_.rows.front().entries[index_of(symbol)].text;
    return !old.empty() && only_moves(old) && only_moves(value);
  }

  WrittenActions actions_in(std::string_view text) const {
    return read_actions(text, lexicon_, numbering_,
                        [](const std::string& key) { return !key.empty() && is_digit(key[0]); });
  }

  /// The longest symbol that is not the start of a longer word.
  std::optional<Symbol> take_symbol(std::string_view& text) const {
    std::optional<Lexicon::Match> best;
    for (const Lexicon::Match& match : lexicon_.prefixes(text)) {
      const bool cuts_word =
          match.length < text.size() && is_alphanumeric(text[match.length - 1]) && is_alphanumeric(text[match.length]);
      if (!cuts_word && (!best || match.length > best->length)) best = match;
    }
    if (!best) return std::nullopt;
    text.remove_prefix(best->length);
    return best->symbol;
  }

  /// One symbol, or several that share an entry: "), $".
  Symbols take_symbols(std::string_view& text) const {
    constexpr std::size_t most_symbols = 32;
    Symbols symbols;
    std::string_view rest = text;
    while (const auto symbol = symbols.size() < most_symbols ? take_symbol(rest) : std::nullopt) {
      symbols.push_back(*symbol);
      text = rest;
      if (!take_mark(rest, ",/")) break;
    }
    return symbols;
  }

  /// "ACTION[3, id] =", "(3, 'id'):" or "table[3]['id'] =", whose name is taken too.
  std::optional<std::pair<std::string_view, Symbol>> take_key(std::string_view& text) const {
    take_token(text);
    if (!take_mark(text, "[(")) return std::nullopt;
    const std::string_view state = take_token(text);
    if (state_key(state).empty() || !(take_mark(text, ",") || (take_mark(text, "]") && take_mark(text, "["))))
      return std::nullopt;
    const auto symbol = take_symbol(text);
    if (!symbol || !take_mark(text, "])") || !take_link(text)) return std::nullopt;
    return std::pair(state, *symbol);
  }

  bool starts_key(std::string_view text) const {
    text = trim(text);
    return take_key(text).has_value();
  }

  /// After a rule that is written out, only a link shows that the rule has ended.
  bool starts_entry(std::string_view text, bool after_rule) const {
    if (starts_key(text)) return true;
    text = trim(text);
    if (state_.empty() || take_symbols(text).empty()) return false;
    return (!after_rule && text.size() > 1 && text[0] == ' ' && is_alphanumeric(text[1])) || take_link(text);
  }

  /// A bare value ends at a wide gap, a closing brace, or a comma or semicolon before the next entry.
  std::size_t bare_value_length(std::string_view text) const {
    bool is_rule = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
      const std::string_view rest = text.substr(at);
      is_rule |= strong_arrow_length(rest) > 0;
      const bool last = rest.size() == 1 && !(is_rule && lexicon_.symbol(rest));
      const bool parts = (rest[0] == ',' || rest[0] == ';') && (last || starts_entry(rest.substr(1), is_rule));
      const bool closes = rest[0] == '}' && !(is_rule && lexicon_.symbol("}"));
      const bool gap = rest[0] == '\t' || rest.starts_with("   ") || (rest[0] == ' ' && starts_key(rest));
      if (parts || closes || gap) return at;
    }
    return text.size();
  }

  std::string take_value(std::string_view& text) const {
    if (!text.empty() && is_quote_mark(text[0])) return std::string(take_token(text));
    // ('r', 'F -> ( E )')
    if (text.size() > 1 && text[0] == '(' && is_quote_mark(text[1])) {
      std::string_view rest = text.substr(1);
      const std::string tag(take_token(rest));
      const std::string value(take_mark(rest, ",") ? take_token(rest) : "");
      if (take_mark(rest, ")")) {
        text = rest;
        return "(" + tag + ", " + value + ")";
      }
    }
    const std::string_view value = text.substr(0, bare_value_length(text));
    text.remove_prefix(value.size());
    return std::string(trim(value));
  }

  bool take_keyed_entry(std::string_view& text) {
    std::string_view rest = text;
    // "ACTION[3, )] = ACTION[3, $] = r2"
    std::vector<std::pair<std::string_view, Symbol>> keys;
    while (starts_key(rest)) keys.push_back(*take_key(rest));
    if (keys.empty()) return false;
    const std::string value = take_value(rest);
    for (const auto& [state, symbol] : keys) add(std::string(state), symbol, value);
    text = rest;
    return true;
  }

  /// "2 → 7"
  bool take_goto_pair(std::string_view& text) {
    std::string_view rest = text;
    const std::string from(take_token(rest));
    if (!topic_ || !parse_int(state_key(from)) || strong_arrow_length(trim(rest)) == 0 || !take_link(rest))
      return false;
    const std::string to(take_token(rest));
    if (!parse_int(state_key(to))) return false;
    add(from, *topic_, to);
    text = rest;
    return true;
  }

  /// "id → s5", "'id': 's5'" or "id shift 5", under a state.
  bool take_entry(std::string_view& text) {
    std::string_view rest = text;
    const Symbols symbols = state_.empty() ? Symbols() : take_symbols(rest);
    if (symbols.empty() || (symbols.size() > 1 && text[0] == ',')) return false;
    const bool linked = take_link(rest);
    if (rest.empty() || rest[0] == '{' || (!linked && !is_alphanumeric(rest[0]))) return false;
    if (!linked && is_digit(rest[0]) && lexicon_.grammar().is_terminal(symbols.front())) return false;
    const std::string value = take_value(rest);
    // The state's items may stand here too: "S → a" does not accept.
    const bool bare_letter = !linked && value.size() == 1;
    const bool item =
        (bare_letter || !lexicon_.grammar().is_terminal(symbols.front())) && std::ranges::none_of(value, is_digit);
    const bool surely_entry = linked && is_quote_mark(text[0]);
    if (!surely_entry && (item || actions_in(value).unread)) return false;
    for (const Symbol symbol : symbols) add(state_, symbol, value);
    text = rest;
    return true;
  }

  /// "State 3:", "I3" alone on its line, "'3': {" or "table[3] = {".
  bool take_state(std::string_view& text, bool starts_line) {
    std::string_view rest = text;
    std::string_view name = take_token(rest);
    const bool indexed = !name.empty() && consume(rest, "[");
    if (indexed || (!name.empty() && !is_digit(name.back()) && consume(rest, " "))) name = take_token(rest);
    if (name.empty() || !is_digit(name.back()) || state_key(name).empty() || (indexed && !take_mark(rest, "]")))
      return false;
    const bool linked = take_link(rest);
    const bool opens = linked && take_mark(rest, "{");
    if (!opens && !(starts_line && (linked || rest.empty()))) return false;
    state_ = name;
    state_line_ = line_->position;
    text = rest;
    return true;
  }

  void pass_token(std::string_view& text) {
    const char mark = text[0];
    passed_symbol_ |= !contains(",;-", text.substr(0, 1)) && !lexicon_.prefixes(text).empty() && !is_letter(mark);
    const std::size_t size = text.size();
    const std::string_view token = take_token(text);
    if (text.size() == size) text.remove_prefix(1);
    // In a list of dictionaries, each is the next state.
    if (mark == '[') next_in_list_ = 0;
    if (mark == '{' && next_in_list_ && (last_mark_ == '[' || last_mark_ == ','))
      state_ = std::to_string((*next_in_list_)++);
    last_mark_ = mark;
    if (token.empty() || token == "on") return;
    const auto symbol = lexicon_.symbol(token);
    if (of_gotos_ && symbol && !lexicon_.grammar().is_terminal(*symbol)) topic_ = symbol;
    passed_symbol_ |= symbol && !of_gotos_;
    const bool is_key = is_quote_mark(mark) && text.starts_with(':') && !contains(text, "{");
    const bool is_action = token.size() > 1 && contains("sr", lower(token.substr(0, 1))) && parse_int(token.substr(1));
    const bool is_verb = means(token, "shift reduce goto") && !text.starts_with(" =");
    passed_over_ |= line_has_entry_ ||
                    (!state_.empty() && (is_key || is_action || (is_verb && text.starts_with(' ')))) ||
                    (is_digit(mark) && !state_.empty() && follows_link(token));
  }

  /// Whether an arrow or a colon stands before a token of the line, as before a goto under an unknown symbol.
  bool follows_link(std::string_view token) const {
    const std::string_view before = trim(std::string_view(line_->text.data(), token.data()));
    return before.ends_with('>') || before.ends_with("→") || before.ends_with(':');
  }

  void add(const std::string& label, Symbol symbol, const std::string& value) {
    line_has_entry_ = true;
    if (value.empty()) return;
    if (starts_anew(label, symbol, value)) end_table();
    has_actions_ |= !only_moves(value);
    has_terminals_ |= lexicon_.grammar().is_terminal(symbol);
    table_.lines.insert(line_->position);
    if (state_key(label) == state_key(state_)) table_.lines.insert(state_line_);
    const auto [row, added] = rows_.try_emplace(state_key(label), table_.rows.size());
    if (added)
      table_.rows.push_back(
          {label, block_->place(*line_), GridRow(lexicon_.grammar().symbols().size()), false, block_});
    SymbolTable::Entry& entry = table_.rows[row->second].entries[index_of(symbol)];
    entry.text += (entry.text.empty() ? "" : "/") + value;
    entry.line = line_->number;
    entry.position = line_->position;
  }

  const Lexicon& lexicon_;
  RuleNumbering numbering_;
  bool of_gotos_;
  bool has_terminals_ = false;
  std::optional<Symbol> topic_;  ///< The nonterminal whose gotos follow.
  std::vector<SymbolTable> tables_;
  SymbolTable table_;
  std::map<std::string, std::size_t> rows_;
  bool has_actions_ = false;
  std::string state_;  ///< Whose entries follow.
  int state_line_ = 0;
  std::optional<int> next_in_list_;
  char last_mark_ = ' ';
  const Block* block_ = nullptr;
  const Line* line_ = nullptr;
  bool line_has_entry_ = false;
  bool passed_symbol_ = false;
  bool passed_over_ = false;  ///< Something in the line that may be an entry.
};

}  // namespace

std::vector<SymbolTable> listed_entries(std::span<const Block> blocks, const Lexicon& lexicon,
                                        std::optional<int> gotos_after) {
  // A line may be scanned again from each of its words, so the work is bounded by the squares of the lengths.
  std::size_t work_left = 20'000'000;
  std::size_t lines_left = 5'000;
  EntryListReader reader(lexicon, gotos_after.has_value());
  for (const Block& block : blocks) {
    for (const Line& line : block.lines) {
      if (gotos_after && line.position <= *gotos_after) continue;
      const std::size_t work = line.text.size() * line.text.size();
      if (lines_left-- == 0 || work > work_left) return {};
      work_left -= work;
      reader.read(block, line);
    }
  }
  return reader.tables();
}

}  // namespace parsemark::lr_table
