// Trees with a node a line, each indented under its parent: by spaces, tabs, bullets or the branches of `tree`.
#include <utility>

#include "base/text.hpp"
#include "base/unicode.hpp"
#include "notation/rule_text.hpp"
#include "notation/trees/layouts.hpp"

namespace parsemark::tree_layout {
namespace {

bool is_branch_character(std::string_view character) {
  // Box drawing is U+2500 to U+257F.
  return contains(" \t|-+`'\\/*>_.:•·◦▪‣⁃↳→", character) || character.starts_with("\xE2\x94") ||
         character.starts_with("\xE2\x95");
}

struct OutlineEntry {
  std::size_t column;
  WrittenTree::Node node;
  std::vector<WrittenTree::Node> children;  ///< Those that are named on its own line.
};

/// "F → ( E )", "F -- id" or "F: id".
void split_off_children(const FormReader& reader, OutlineEntry& entry) {
  const std::string text = replace_all(replace_all(entry.node.text, " -- ", " → "), " ── ", " → ");
  const auto sides = arrow_sides(text);
  if (sides.empty() || !reader.is_nonterminal(sides[0].left)) return;
  const auto body = reader.form(sides[0].right);
  if (!body) return;
  entry.node = labelled_node(reader, sides[0].left, entry.node.place);
  entry.children = nodes_spelt_by(reader, sides[0].right, entry.node.place);
  if (body->empty()) entry.children.push_back({.text = "ε", .epsilon = true, .place = entry.node.place});
}

/// "E ─┬─ T ── F", or "T → F → id": each label is the first child of the one before.
std::vector<OutlineEntry> entries_along(const FormReader& reader, std::string_view text, std::size_t column,
                                        const Place& place) {
  const std::vector<std::string_view> words = split_words(text);
  if (words.size() % 2 == 0 || (words.size() < 5 && !contains(text, "┬"))) return {};
  std::vector<OutlineEntry> entries;
  for (std::size_t i = 0; i < words.size(); i += 2) {
    if (i > 0 &&
        (words[i - 1].size() < 2 || !is_branch_character(words[i - 1].substr(0, character_length(words[i - 1])))))
      return {};
    if (i > 0) column += display_width(std::string_view(words[i - 2].begin(), words[i].begin()));
    const WrittenTree::Node& node =
        entries.emplace_back(OutlineEntry{column, labelled_node(reader, words[i], place)}).node;
    if (!node.symbol && !node.epsilon) return {};
  }
  return entries;
}

/// Without the number of an outline, as in "1.2 T".
WrittenTree::Node outline_node(const FormReader& reader, std::string_view text, const Place& place) {
  WrittenTree::Node node = labelled_node(reader, text, place);
  const std::size_t end = text.find_first_not_of("0123456789.");
  if (node.symbol || !is_digit(text[0]) || end == std::string_view::npos || text[end] != ' ') return node;
  return labelled_node(reader, text.substr(end), place);
}

/// None for a line with nothing but branches.
std::vector<OutlineEntry> outline_entries(const FormReader& reader, const AnswerLine& line) {
  constexpr std::size_t tab_width = 8;
  std::string_view rest = without_comment(reader, line.text);
  rest = rest.substr(0, rest.find_last_not_of(" \t") + 1);
  for (std::size_t column = 0; !rest.empty();) {
    const std::string_view character = rest.substr(0, character_length(rest));
    const bool branch = is_branch_character(character);
    if (!is_space(rest[0]) && (!branch || !reader.lexicon().prefixes(rest).empty() || rest[0] == '\'')) {
      if (auto entries = entries_along(reader, rest, column, line.place); !entries.empty()) return entries;
      OutlineEntry entry{column, outline_node(reader, rest, line.place)};
      if (!entry.node.symbol && !branch) split_off_children(reader, entry);
      if (entry.node.symbol || entry.node.epsilon || !branch) return {entry};
    }
    column += rest[0] == '\t' ? tab_width - column % tab_width : 1;
    rest.remove_prefix(character.size());
  }
  return {};
}

class OutlineReader {
 public:
  explicit OutlineReader(const FormReader& reader) : reader_(reader) {}

  void read(const AnswerLine& line) {
    if (line.heading) path_.clear();
    std::vector<OutlineEntry> entries = outline_entries(reader_, line);
    if (entries.empty()) {
      after_blank_ |= trim(line.text).empty();
      return;
    }
    const WrittenTree::Node& first = entries[0].node;
    const bool understood = first.symbol || first.epsilon;
    const bool had_tree = !path_.empty() && has_second_line_;
    if (std::exchange(after_blank_, false) && !understood) path_.clear();
    while (!path_.empty() && path_.back().column >= entries[0].column) path_.pop_back();
    if (path_.empty() && (!first.symbol || reader_.grammar().is_terminal(*first.symbol))) {
      if (had_tree && understood) forest_.back().doubt = {WrittenTree::Doubt::Kind::left_over, line.place};
      return;
    }
    if (path_.empty()) {
      drop_lone_line();
      forest_.emplace_back();
    }
    has_second_line_ = !path_.empty();
    for (OutlineEntry& entry : entries) add(std::move(entry));
  }

  Forest finish() {
    drop_lone_line();
    return std::move(forest_);
  }

 private:
  struct Ancestor {
    std::size_t column;
    std::size_t node;
    std::size_t listed;        ///< Its own line names this many of its children,
    std::size_t expanded = 0;  ///< and the lines under it have come this far through them.
  };

  /// A rule with nothing under it is no tree.
  void drop_lone_line() {
    if (!forest_.empty() && !has_second_line_) forest_.pop_back();
  }

  std::optional<std::size_t> take_listed_child(const WrittenTree::Node& node) {
    Ancestor& parent = path_.back();
    while (parent.expanded < parent.listed) {
      const std::size_t child = forest_.back().nodes[parent.node].children[parent.expanded++];
      if (forest_.back().nodes[child].symbol == node.symbol) return child;
    }
    return std::nullopt;
  }

  void add(OutlineEntry entry) {
    WrittenTree& tree = forest_.back();
    const auto listed = path_.empty() ? std::nullopt : take_listed_child(entry.node);
    if (listed) tree.nodes[*listed].place = entry.node.place;
    const std::size_t node =
        listed ? *listed : add_node(tree, path_.empty() ? 0 : path_.back().node, std::move(entry.node));
    for (WrittenTree::Node& child : entry.children) add_node(tree, node, std::move(child));
    path_.push_back({entry.column, node, entry.children.size()});
  }

  const FormReader& reader_;
  Forest forest_;
  std::vector<Ancestor> path_;
  bool has_second_line_ = false;  ///< The last tree does.
  bool after_blank_ = false;
};

}  // namespace

Forest read_indented(const FormReader& reader, const AnswerLines& lines) {
  OutlineReader outline(reader);
  for (const AnswerLine& line : lines) outline.read(line);
  return outline.finish();
}

}  // namespace parsemark::tree_layout
