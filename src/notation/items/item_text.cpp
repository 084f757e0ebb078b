// A line is read from its last arrow to its first, so that each item is known to end before the next one's head.
#include "notation/items/item_text.hpp"

#include "base/unicode.hpp"
#include "notation/items/scanning.hpp"
#include "notation/rule_text.hpp"

namespace parsemark {
namespace {

/// Bounds the work done for one arrow.
constexpr std::size_t longest_item = 20'000;
constexpr std::size_t longest_gap = 40;

struct Stretch {
  std::size_t begin;
  std::size_t end;
};

std::vector<Stretch> find_arrows(std::string_view line, bool weak) {
  std::vector<Stretch> arrows;
  for (std::size_t at = 1; at < line.size(); ++at) {
    if (is_alphanumeric(line[at]) || line[at] == ' ') continue;
    const std::size_t length = weak ? weak_arrow_length(line.substr(at)) : strong_arrow_length(line.substr(at));
    if (length == 0) continue;
    const bool quoted = has_at(line, at - 1, "'\"") && has_at(line, at + length, line.substr(at - 1, 1));
    if (!quoted) arrows.push_back({at, at + length});
    at += length - 1;
  }
  return arrows;
}

class ItemFinder {
 public:
  ItemFinder(const Lexicon& lexicon, std::string_view line, bool lookaheads)
      : lexicon_(lexicon), line_(line), lookaheads_(lookaheads) {}

  std::vector<WrittenItem> find(bool weak, std::optional<Symbol> previous_head) {
    std::vector<Stretch> arrows = find_arrows(line_, weak);
    std::ranges::reverse(arrows);
    for (const Stretch arrow : arrows) read_arrow(arrow, weak);
    const std::size_t bar = line_.find_first_not_of(" \t0123456789");
    const std::size_t mark = bar >= limit(0) ? 0 : line_[bar] == '|' ? 1 : strong_arrow_length(line_.substr(bar));
    if (previous_head && mark > 0 && bar + mark <= limit(0)) {
      keep(read_alternatives({bar, bar}, bar + mark, limit(0), {previous_head, 0, lookaheads_}, true));
    }
    std::vector<WrittenItem> items;
    std::ranges::reverse(groups_);
    for (Group& group : groups_) std::ranges::move(group, std::back_inserter(items));
    return items;
  }

 private:
  using Group = std::vector<WrittenItem>;

  /// Where the text is taken by later items, apart from the nearest `skipped` groups.
  std::size_t limit(std::size_t skipped) const {
    return skipped < groups_.size() ? groups_[groups_.size() - 1 - skipped].front().begin : line_.size();
  }

  void keep(Group group) {
    if (!group.empty()) groups_.push_back(std::move(group));
  }

  void read_arrow(Stretch arrow, bool weak) {
    // Where the arrow is a terminal too, what was taken for the next item may be the rest of this one.
    if (!groups_.empty() && last_arrow_is_terminal_) {
      Group group = read_group(arrow, limit(1), weak);
      if (!group.empty() && group.front().core && group.front().dotted && group.front().end > limit(0) + 1 &&
          group.front().end >= groups_.back().front().end) {
        groups_.back() = std::move(group);
        return;
      }
    }
    Group group = read_group(arrow, limit(0), weak);
    if (group.empty()) return;
    last_arrow_is_terminal_ = lexicon_.symbol(line_.substr(arrow.begin, arrow.end - arrow.begin)).has_value();
    keep(std::move(group));
  }

  Group read_group(Stretch arrow, std::size_t end, bool weak) const {
    if (arrow.end > end) return {};
    std::size_t head_end = arrow.begin;
    while (head_end > 0 && head_end + longest_gap > arrow.begin && is_space(line_[head_end - 1])) --head_end;
    Group fallback;
    for (const Stretch head : heads_before(head_end)) {
      std::optional<Symbol> symbol = lexicon_.symbol(line_.substr(head.begin, head.end - head.begin));
      if (symbol && lexicon_.grammar().is_terminal(*symbol)) continue;
      std::size_t begin = head.begin;
      if (begin > 1 && line_[begin - 1] == ' ' && has_at(line_, begin - 2, "([")) --begin;
      const char closer = begin > 0 && has_at(line_, begin - 1, "([<") ? closer_of(line_[begin - 1]) : '\0';
      Group group = read_alternatives(head, arrow.end, end, {symbol, closer, lookaheads_}, false);
      if (group.empty()) continue;
      if (closer != 0) take_brackets(group, begin - 1, end);
      // "I1: S." and "Name: S. Smith" are no items of a start rule.
      const std::string_view name = line_.substr(head.begin, head.end - head.begin);
      const bool sentence = group.front().full_stop && !group.front().text.ends_with(" .") && name.size() > 2 &&
                            std::ranges::all_of(name, is_letter);
      if (group.front().core && !(weak && !symbol && (is_digit(name.back()) || sentence))) return group;
      if (fallback.empty() && !group.front().core && (symbol || !weak)) fallback = std::move(group);
    }
    return fallback;
  }

  /// The texts that could be the head that ends here: a nonterminal, a new name, a nonterminal that is run together
  /// with what comes before it.
  std::vector<Stretch> heads_before(std::size_t end) const {
    constexpr std::size_t longest_head = 64;
    std::size_t run = end;
    while (run > 0 && run + longest_head > end && !is_space(line_[run - 1])) --run;
    std::optional<Stretch> glued;
    for (std::size_t at = run; at < end; ++at) {
      const auto symbol = lexicon_.symbol(line_.substr(at, end - at));
      if (!symbol || lexicon_.grammar().is_terminal(*symbol)) continue;
      if (at == run || !is_letter(line_[at - 1])) return {{at, end}};
      if (!glued) glued = {at, end};
    }
    std::size_t name = end;
    while (name > run && has_at(line_, name - 1, "'`\"*>^")) --name;
    const std::size_t name_end = name;
    while (name > run && (is_alphanumeric(line_[name - 1]) || line_[name - 1] == '_')) --name;
    std::vector<Stretch> heads;
    const bool decorated = name > run && (line_[name - 1] == '$' || (line_[name - 1] == '<' && line_[end - 1] == '>'));
    if (name < name_end && !is_digit(line_[name])) heads.push_back({name - (decorated ? 1 : 0), end});
    if (glued) heads.push_back(*glued);
    return heads;
  }

  Group read_alternatives(Stretch head, std::size_t at, std::size_t end, const BodyContext& context,
                          bool continued) const {
    Group group;
    const std::string_view text = line_.substr(0, std::min(end, at + longest_item));
    while (auto item = read_item_body(lexicon_, text.substr(at), context)) {
      const bool first = group.empty() && !continued;
      // After a bar there may be the next cell of a table.
      if (!first && !item->core && (!item->legible || item->full_stop)) break;
      if (!group.empty() && group.front().dotted && !item->dotted) break;
      item->begin = group.empty() ? head.begin : group.back().end;
      item->end += at;
      const std::size_t from = first ? head.begin : at;
      item->text = trim(text.substr(from, item->end - from));
      if (!first && context.head) item->text.insert(0, lexicon_.grammar().name(*context.head) + " → ");
      group.push_back(std::move(*item));
      at = past_spaces(text, group.back().end);
      if (!has_at(text, at++, "|/")) break;
    }
    // "A → ·a | ·b, $" gives both the lookahead.
    for (WrittenItem& item : group) {
      if (item.lookaheads.empty()) item.lookaheads = group.back().lookaheads;
    }
    return group;
  }

  /// The bracket before a head is the item's own unless it encloses several items, or belongs to CLOSURE.
  void take_brackets(Group& group, std::size_t opener, std::size_t end) const {
    if (opener > 0 && line_[opener] == '(' && is_letter(line_[opener - 1])) return;
    group.front().begin = opener;
    const std::size_t next = past_spaces(line_, group.back().end);
    if (next < end && line_[next] == closer_of(line_[opener])) group.back().end = next + 1;
  }

  const Lexicon& lexicon_;
  std::string_view line_;
  bool lookaheads_;
  std::vector<Group> groups_;  ///< The items of each arrow, from the last arrow to the first.
  bool last_arrow_is_terminal_ = false;
};

}  // namespace

std::vector<WrittenItem> find_items(const Lexicon& lexicon, std::string_view line, bool lookaheads,
                                    std::optional<Symbol> previous_head) {
  std::vector<WrittenItem> items = ItemFinder(lexicon, line, lookaheads).find(false, previous_head);
  if (std::ranges::any_of(items, [](const WrittenItem& item) { return item.core.has_value(); })) return items;
  std::vector<WrittenItem> weak = ItemFinder(lexicon, line, lookaheads).find(true, std::nullopt);
  const bool better = items.empty() || std::ranges::any_of(weak, [](const WrittenItem& item) {
                        return item.core && item.dotted && !item.full_stop;
                      });
  return better ? weak : items;
}

}  // namespace parsemark
