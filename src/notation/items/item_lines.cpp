#include "notation/items/item_lines.hpp"

#include <map>
#include <set>

#include "notation/items/conflict_words.hpp"
#include "notation/items/scanning.hpp"

namespace parsemark {
namespace {

using Lines = std::vector<ItemLine>;

bool is_prose(const ItemLine& line) {
  constexpr std::size_t sentence = 4;
  std::size_t words = 0;
  for (const ItemToken& token : line.tokens) {
    if (token.kind == ItemToken::Kind::item) break;
    if (token.kind != ItemToken::Kind::word || token.symbol) continue;
    words += is_eastern(token.text[0]) ? (token.text.size() + 3) / 6 : 1;
  }
  return words >= sentence;
}

/// A → α·Bβ, from a definition.
bool is_schema(std::string_view text) {
  return contains(text, "α") || contains(text, "β") || contains(text, "γ");
}

/// Rules that each end in a full stop look like complete items, but come before any other item.
void demote_grammar(const Grammar& grammar, Lines& lines) {
  std::vector<WrittenItem*> run;
  std::set<RuleId> rules;
  for (ItemLine& line : lines) {
    const auto is_name = [](const ItemToken& token) { return token.kind == ItemToken::Kind::name; };
    const auto is_item = [](const WrittenItem& item) { return item.dotted && !item.full_stop; };
    if (std::ranges::any_of(line.items, is_item)) break;
    if (!run.empty() && std::ranges::any_of(line.tokens, is_name)) break;
    for (WrittenItem& item : line.items) {
      run.push_back(&item);
      if (item.core) rules.insert(item.core->rule);
    }
  }
  if (rules.size() < std::max<std::size_t>(grammar.written_rules().size(), 2)) return;
  for (WrittenItem* item : run) item->dotted = false;
}

/// "reduce S → a." ends a sentence.
void demote_reductions(ItemLine& line) {
  for (std::size_t i = 1; i < line.tokens.size(); ++i) {
    if (line.tokens[i].kind != ItemToken::Kind::item || !line.items[line.tokens[i].item].full_stop) continue;
    if (says_reduce(line.tokens[i - 1]) || line.tokens[i - 1].says("by"))
      line.items[line.tokens[i].item].dotted = false;
  }
}

/// How a line starts.
struct Opening {
  std::size_t at = 0;  ///< Its first token but for brackets and one word.
  bool alone = false;  ///< Only punctuation follows that.
  bool heads_items = false;
};

Opening opening_of(const Lines& lines, std::size_t index) {
  const std::vector<ItemToken>& tokens = lines[index].tokens;
  const auto is_punctuation = [](const ItemToken& token) {
    return token.kind == ItemToken::Kind::mark || token.kind == ItemToken::Kind::gap;
  };
  Opening opening;
  opening.at = static_cast<std::size_t>(std::ranges::find_if_not(tokens, is_punctuation) - tokens.begin());
  if (opening.at == tokens.size()) return opening;
  if (opening.at + 1 < tokens.size() && tokens[opening.at].kind == ItemToken::Kind::word &&
      !tokens[opening.at].symbol && tokens[opening.at + 1].is_state()) {
    ++opening.at;
  }
  opening.alone = std::all_of(tokens.begin() + opening.at + 1, tokens.end(), is_punctuation);
  std::size_t next = index + 1;
  while (next < lines.size() && lines[next].tokens.empty()) ++next;
  opening.heads_items = lines[index].has_dotted_item() || (next < lines.size() && lines[next].has_dotted_item());
  return opening;
}

/// Whether a name such as I4 stands before the line's items, after them and an equals sign, or in a source.
bool is_headed_by_name(const ItemLine& line) {
  bool open = true;
  for (const ItemToken& token : line.tokens) {
    if (token.kind == ItemToken::Kind::name && open) return true;
    if (token.kind == ItemToken::Kind::source && !token.state.empty() && is_letter(token.state[0]) &&
        is_digit(token.state.back()))
      return true;
    if (token.kind == ItemToken::Kind::item || token.is('=')) open = token.is('=');
  }
  return false;
}

class NameSettler {
 public:
  explicit NameSettler(Lines& lines) : lines_(lines) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
      openings_.push_back(opening_of(lines, i));
      count(lines[i], openings_.back());
    }
  }

  void settle() {
    const bool names = named_ > 1 || (named_ == 1 && lone_numbers_ + runs_ < 2);
    // A state's number starts one run of lines; a rule's number comes back again and again.
    const bool rule_numbers = lone_numbers_ > 1 || 10 * numbers_.size() < 7 * runs_;
    if (!names && lone_numbers_ + runs_ < 2 && initials_.size() > 1) letters_.merge(initials_);
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      std::vector<ItemToken>& tokens = lines_[i].tokens;
      const Opening& opening = openings_[i];
      if (opening.at < tokens.size() && tokens[opening.at].kind == ItemToken::Kind::number &&
          is_name(i, names, rule_numbers)) {
        tokens[opening.at].kind = ItemToken::Kind::name;
      }
      if (names || rule_numbers) drop_ordinals(tokens, names);
      for (ItemToken& token : tokens) {
        if (token.kind != ItemToken::Kind::word || !letters_.contains(token.text)) continue;
        token.kind = ItemToken::Kind::name;
        token.state = token.text;
      }
    }
  }

 private:
  /// Of the number that opens a line. Among names such as I4, "4:" is one too, but a lone 4 may number a page.
  bool is_name(std::size_t line, bool names, bool rule_numbers) const {
    const Opening& opening = openings_[line];
    if (!names) return opening.alone || !rule_numbers || lines_[line].items.empty();
    const ItemToken& last = lines_[line].tokens.back();
    return opening.alone && opening.heads_items && (last.is(']') || (last.is(':') && opening.at == 0));
  }

  void count(const ItemLine& line, const Opening& opening) {
    if (opening.at == line.tokens.size() || !opening.heads_items || line.prose) return;
    named_ += is_headed_by_name(line) ? 1 : 0;
    const ItemToken& first = line.tokens[opening.at];
    if (first.kind == ItemToken::Kind::name && !std::ranges::any_of(first.state, is_digit))
      letters_.insert(first.state);
    if (first.kind == ItemToken::Kind::word && first.text.size() == 1 && is_upper(first.text[0])) {
      initials_.insert(first.text);
    }
    if (first.kind != ItemToken::Kind::number) return;
    if (opening.alone) {
      ++lone_numbers_;
    } else if (line.has_dotted_item() && first.text != last_number_) {
      ++runs_;
      numbers_.insert(last_number_ = first.text);
    }
  }

  /// "3.", "3)" and "(3)" at the start of a line, and a number right before an item.
  static void drop_ordinals(std::vector<ItemToken>& tokens, bool names) {
    const std::size_t at = !tokens.empty() && tokens[0].is('(') ? 1 : 0;
    const bool listed = tokens.size() > at + 2 && tokens[at].kind == ItemToken::Kind::number &&
                        (tokens[at + 1].is('.') || tokens[at + 1].is(')')) && !tokens[at + 1].spaced;
    if (listed) tokens.erase(tokens.begin(), tokens.begin() + at + 2);
    for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
      const bool numbers_item = tokens[i + 1].is('.') && tokens[i + 2].kind == ItemToken::Kind::item;
      if (numbers_item && tokens[i].kind == ItemToken::Kind::number) tokens[i].kind = ItemToken::Kind::mark;
    }
    const auto item = std::ranges::find(tokens, ItemToken::Kind::item, &ItemToken::kind);
    if (item == tokens.end()) return;
    const auto is_source = [](const ItemToken& token) {
      return token.kind == ItemToken::Kind::source || token.kind == ItemToken::Kind::arrow;
    };
    if (names && std::any_of(tokens.begin(), item, is_source)) return;
    const auto is_number = [](const ItemToken& token) { return token.kind == ItemToken::Kind::number; };
    tokens.erase(std::remove_if(tokens.begin(), item, is_number), item);
  }

  Lines& lines_;
  std::vector<Opening> openings_;
  std::size_t named_ = 0;
  std::size_t lone_numbers_ = 0;
  std::size_t runs_ = 0;
  std::string_view last_number_;
  std::set<std::string_view> numbers_;
  std::set<std::string_view> letters_;
  std::set<std::string_view> initials_;
};

bool has_unread_item(const Lexicon& lexicon, const ItemLine& line) {
  if (line.prose || is_schema(line.passage->text)) return false;
  const std::vector<ItemToken>& tokens = line.tokens;
  bool after_arrow = false;
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    const ItemToken& token = tokens[i];
    if (token.kind == ItemToken::Kind::arrow) after_arrow = true;
    if (token.kind == ItemToken::Kind::item || token.is_state()) after_arrow = false;
    if (token.kind != ItemToken::Kind::mark || has_at(token.text, 0, "_*^@") || token.text == "。") continue;
    if (dot_length(lexicon, token.text) == 0) continue;
    const bool before_symbol = i + 1 < tokens.size() && tokens[i + 1].symbol;
    const bool touches = before_symbol && !tokens[i + 1].spaced && !line.items.empty();
    const bool in_rule = after_arrow && (before_symbol || tokens[i - 1].kind == ItemToken::Kind::arrow);
    if (token.is('.') ? touches || in_rule : after_arrow || before_symbol || tokens[i - 1].symbol) return true;
  }
  return false;
}

/// "A → a ·, b/foo": the list of lookaheads stops at a word that is no symbol.
bool has_unread_lookahead(const ItemLine& line) {
  const std::vector<ItemToken>& tokens = line.tokens;
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if (tokens[i].kind != ItemToken::Kind::item || tokens[i].text.ends_with(']')) continue;
    const bool due = tokens[i + 1].is('/') || (tokens[i + 1].is(',') && line.items[tokens[i].item].lookaheads.empty());
    const bool last = i + 3 == tokens.size() || tokens[i + 3].kind != ItemToken::Kind::word;
    if (due && last && tokens[i + 2].kind == ItemToken::Kind::word) return true;
  }
  return false;
}

}  // namespace

ItemLine item_line(const Lexicon& lexicon, const Passage& passage, bool lookaheads,
                   std::optional<Symbol> previous_head) {
  ItemLine line{cut_into_tokens(lexicon, passage.text, lookaheads, previous_head), &passage};
  line.prose = is_prose(line);
  demote_reductions(line);
  std::erase_if(line.tokens, [&](const ItemToken& token) {
    if (token.kind != ItemToken::Kind::item || line.items[token.item].legible) return false;
    return line.prose || is_schema(token.text);
  });
  line.unread = has_unread_item(lexicon, line) || (lookaheads && has_unread_lookahead(line));
  return line;
}

std::vector<ItemLine> item_lines(const Lexicon& lexicon, std::span<const Passage> passages, bool lookaheads) {
  Lines lines;
  lines.reserve(passages.size());
  std::optional<Symbol> head;
  for (const Passage& passage : passages) {
    const ItemLine& line = lines.emplace_back(item_line(lexicon, passage, lookaheads, head));
    if (!line.tokens.empty()) head = line.items.empty() ? std::nullopt : line.items.back().head;
  }
  return lines;
}

void settle_names(const Grammar& grammar, std::vector<ItemLine>& lines) {
  demote_grammar(grammar, lines);
  NameSettler(lines).settle();
}

bool is_abridged(const ItemLine& line) {
  if (line.items.empty()) return false;
  const std::string_view rest = std::string_view(line.passage->text).substr(line.items.back().end);
  return contains(rest, "...") || contains(rest, "⋯") || (!trim(rest).empty() && mentions(rest, "closure"));
}

bool is_trace_row(const Grammar& grammar, const ItemLine& line) {
  const auto parts = [](const ItemToken& token) { return token.kind == ItemToken::Kind::gap || token.is('|'); };
  const auto ends_input = [&](const ItemToken& token, const ItemToken& next) {
    return token.symbol == grammar.end() && token.kind != ItemToken::Kind::source && parts(next);
  };
  constexpr std::size_t tokens_of_a_transition = 5;
  const auto input = std::adjacent_find(std::ranges::find_if(line.tokens, parts), line.tokens.end(), ends_input);
  return line.tokens.size() > tokens_of_a_transition && input != line.tokens.end() && !line.has_dotted_item() &&
         std::ranges::count(line.tokens, ItemToken::Kind::arrow, &ItemToken::kind) == 0 &&
         std::ranges::none_of(line.tokens, says_conflict);
}

std::vector<ListedItem> join_items(const Grammar& grammar, std::vector<ListedItem>& items) {
  std::vector<ListedItem> joined;
  std::vector<ListedItem> repeated;
  std::map<Item, std::size_t> position;
  std::set<Item> dotted;
  std::set<std::string> foreign;
  for (const ListedItem& item : items) {
    if (item.core && item.dotted) dotted.insert(*item.core);
  }
  for (ListedItem& item : items) {
    if (item.core && !item.dotted) {
      // A rule beside its complete item only says what to reduce by.
      if (dotted.contains(*item.core)) continue;
      if (!grammar.rule(item.core->rule).body.empty()) item.core.reset();
    }
    if (!item.core) {
      if (foreign.insert(without_spaces(item.text)).second) joined.push_back(std::move(item));
      continue;
    }
    const auto [entry, added] = position.try_emplace(*item.core, joined.size());
    if (added) {
      joined.push_back(std::move(item));
      continue;
    }
    ListedItem& first = joined[entry->second];
    first.stray_lookahead |= item.stray_lookahead;
    const bool news = first.lookaheads.unite(item.lookaheads) || first.past_epsilon != item.past_epsilon;
    first.past_epsilon &= item.past_epsilon;
    if (!news && !first.working && !item.working) repeated.push_back(std::move(item));
  }
  items = std::move(joined);
  return repeated;
}

}  // namespace parsemark
