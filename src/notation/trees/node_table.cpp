// Trees as a table with a row a node: its index, its symbol, its parent and a sibling. Courses differ on whether that
// is the sibling to the left or to the right, and on what they call it, so both are tried. Columns are known by what
// they hold.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "notation/trees/layouts.hpp"

namespace parsemark::tree_layout {
namespace {

struct NodeRow {
  std::vector<std::string_view> cells;
  const Place* place;
};

std::optional<int> index_in(std::string_view cell) {
  if (cell.ends_with('.') || cell.ends_with(':')) cell.remove_suffix(1);
  return parse_int(cell);
}

bool says_none(std::string_view cell) {
  return contains("||-|--|/|_|x|∅|none|null|nil|root|n/a|", "|" + lower(cell) + "|");
}

/// Empty unless all the cells are links, one at least a number, but for the symbol and, in a table, a few remarks.
std::vector<std::string_view> node_cells(std::string_view line) {
  constexpr std::size_t most_columns = 7;
  std::vector<std::string_view> cells = contains(trim(line), "\t") ? split(line, '\t') : split_words(line);
  for (std::string_view& cell : cells) cell = trim(cell);
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  const auto numbers = std::ranges::count_if(cells, [](std::string_view cell) { return index_in(cell).has_value(); });
  const auto others =
      std::ranges::count_if(cells, [](std::string_view cell) { return !index_in(cell) && !says_none(cell); });
  const std::ptrdiff_t remarks = contains(trim(line), "\t") && std::ssize(cells) - others > 1 ? 2 : 0;
  if (cells.size() < 2 || cells.size() > most_columns || numbers == 0 || others > 1 + remarks) cells.clear();
  return cells;
}

class NodeTable {
 public:
  NodeTable(const FormReader& reader, std::vector<NodeRow> rows, const AnswerLine* header)
      : reader_(reader), rows_(std::move(rows)), header_(header) {
    for (const NodeRow& row : rows_) width_ = std::max(width_, row.cells.size());
    for (NodeRow& row : rows_) row.cells.resize(width_);
  }

  /// Adds one reading of the table to each of the four forests.
  void read(std::vector<Forest>& forests) {
    if (!find_columns()) return;
    for (std::size_t way = 0; way < forests.size(); ++way) {
      if (sibling_ || way == 0) forests[way].push_back(tree(way % 2 == 0, way < 2));
    }
  }

 private:
  using Rows = std::vector<std::size_t>;

  template <class Test>
  std::size_t count_rows(Test test) const {
    std::size_t count = 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) count += test(row) ? 1 : 0;
    return count;
  }

  /// The first free column with the highest score, if that is above 0.
  template <class Score>
  std::optional<std::size_t> take_column(Score score) {
    std::optional<std::size_t> best;
    std::size_t highest = 0;
    for (std::size_t column = 0; column < width_; ++column) {
      const std::size_t value = taken_.contains(column) ? 0 : score(column);
      if (value > highest) best = column;
      highest = std::max(highest, value);
    }
    if (best) taken_.insert(*best);
    return best;
  }

  std::optional<std::size_t> target(std::size_t row, std::size_t column) const {
    const auto index = index_in(rows_[row].cells[column]);
    const auto found = index ? row_of_.find(*index) : row_of_.end();
    return found == row_of_.end() || found->second == row ? std::nullopt : std::optional(found->second);
  }

  void find_indices() {
    const auto column = take_column([&](std::size_t c) {
      std::set<int> distinct;
      for (const NodeRow& row : rows_) distinct.insert(index_in(row.cells[c]).value_or(-1));
      distinct.erase(-1);
      return (c < info_ || width_ > 3) && 4 * distinct.size() > 3 * rows_.size() ? std::size_t{1} : 0;
    });
    const int first = column || std::ranges::count(rows_[0].cells, "-1") == 0 ? 1 : 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      indices_.push_back(column ? index_in(rows_[row].cells[*column]).value_or(-1) : first + static_cast<int>(row));
      row_of_.try_emplace(indices_.back(), row);
    }
    row_of_.erase(-1);
  }

  bool find_columns() {
    const auto info = take_column([&](std::size_t c) {
      return count_rows([&](std::size_t row) { return reader_.is_nonterminal(rows_[row].cells[c]); });
    });
    if (!info) return false;
    info_ = *info;
    for (const NodeRow& row : rows_) nodes_.push_back(labelled_node(reader_, row.cells[info_], *row.place));
    find_indices();
    const auto parent = take_column([&](std::size_t c) {
      return count_rows([&](std::size_t row) { return target(row, c) && is_branch(*target(row, c)); });
    });
    if (!parent) return false;
    parent_ = *parent;
    const auto root = [&](std::size_t row) { return !target(row, parent_) && is_branch(row); };
    while (root_ < rows_.size() && !root(root_)) ++root_;
    sibling_ = take_column([&](std::size_t c) {
      return count_rows(
          [&](std::size_t row) { return target(row, c) && target(*target(row, c), parent_) == target(row, parent_); });
    });
    return root_ < rows_.size();
  }

  bool is_branch(std::size_t row) const {
    return nodes_[row].symbol && !reader_.grammar().is_terminal(*nodes_[row].symbol);
  }

  /// Where indices count from 0, a link of 0 may still mean none: the root is no one's sibling.
  std::optional<std::size_t> sibling_of(std::size_t row) const {
    const auto sibling = target(row, *sibling_);
    return sibling == root_ ? std::nullopt : sibling;
  }

  /// The family in the order of its links, if they make one chain of it.
  std::optional<Rows> chained(const Rows& family) const {
    std::set<std::size_t> unlinked(family.begin(), family.end());
    for (const std::size_t row : family) unlinked.erase(sibling_of(row).value_or(root_));
    if (unlinked.size() != 1) return std::nullopt;
    Rows chain{*unlinked.begin()};
    while (sibling_of(chain.back()) && chain.size() <= family.size()) chain.push_back(*sibling_of(chain.back()));
    Rows members = chain;
    std::ranges::sort(members);
    return members == family ? std::optional(chain) : std::nullopt;
  }

  void check_links(const Rows& family, bool leftwards, WrittenTree& tree) const {
    for (std::size_t i = 0; i < family.size(); ++i) {
      const std::size_t next = leftwards ? i - 1 : i + 1;
      const auto expected = next < family.size() ? std::optional(family[next]) : std::nullopt;
      if (sibling_of(family[i]) == expected) continue;
      tree.bad_links.push_back({WrittenTree::BadLink::Column::sibling, name(family[i]),
                                std::string(rows_[family[i]].cells[*sibling_]), expected ? name(*expected) : "",
                                *rows_[family[i]].place});
    }
  }

  std::string name(std::size_t row) const { return std::to_string(indices_[row]); }

  /// Children stand in the order of their rows unless `by_links`, and their links make a chain.
  WrittenTree tree(bool leftwards, bool by_links) const {
    std::vector<Rows> families(rows_.size());
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (const auto parent = target(row, parent_)) families[*parent].push_back(row);
    }
    WrittenTree tree;
    std::vector<bool> reached(rows_.size());
    for (std::vector<std::pair<std::size_t, std::size_t>> stack{{root_, 0}}; !stack.empty();) {
      const auto [row, parent] = stack.back();
      stack.pop_back();
      reached[row] = true;
      const std::size_t node = add_node(tree, parent, nodes_[row]);
      tree.nodes[node].name = name(row);
      Rows family = families[row];
      if (const auto chain = sibling_ && by_links ? chained(family) : std::nullopt) {
        family = leftwards ? Rows(chain->rbegin(), chain->rend()) : *chain;
      } else if (sibling_) {
        check_links(family, leftwards, tree);
      }
      for (std::size_t i = family.size(); i-- > 0;) stack.emplace_back(family[i], node);
    }
    add_strays(reached, tree);
    for (const NodeRow& row : rows_) tree.extent.add(*row.place);
    if (header_ != nullptr && header_->place.position + 2 >= tree.extent.first.position &&
        split_words(header_->text).size() + 1 >= width_)
      tree.extent.add(header_->place);
    return tree;
  }

  /// The rows that hang from nothing or, if there are none, the first of a cycle.
  void add_strays(const std::vector<bool>& reached, WrittenTree& tree) const {
    const bool only_cycles = count_rows([&](std::size_t row) { return !reached[row] && !target(row, parent_); }) == 0;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (reached[row] || (!only_cycles && target(row, parent_))) continue;
      tree.bad_links.push_back({WrittenTree::BadLink::Column::parent, name(row), std::string(rows_[row].cells[parent_]),
                                "", *rows_[row].place});
      if (only_cycles) return;
    }
  }

  const FormReader& reader_;
  std::vector<NodeRow> rows_;
  const AnswerLine* header_;  ///< The line before the rows, which may be their header.
  std::size_t width_ = 0;
  std::set<std::size_t> taken_;
  std::size_t info_ = 0;
  std::size_t parent_ = 0;
  std::optional<std::size_t> sibling_;
  std::size_t root_ = 0;
  std::vector<WrittenTree::Node> nodes_;  ///< By row.
  std::vector<int> indices_;              ///< By row.
  std::map<int, std::size_t> row_of_;
};

}  // namespace

std::vector<Forest> read_node_tables(const FormReader& reader, const AnswerLines& lines) {
  constexpr int longest_gap = 3;
  std::vector<Forest> forests(4);
  std::vector<NodeRow> rows;
  const AnswerLine* header = nullptr;
  const AnswerLine* other = nullptr;  // The last line that is no row, if no row has come since.
  int gap = 0;
  const auto close = [&] {
    if (rows.size() > 1) NodeTable(reader, std::move(rows), header).read(forests);
    rows.clear();
  };
  for (const AnswerLine& line : lines) {
    std::vector<std::string_view> cells = node_cells(line.text);
    if (cells.empty()) {
      if (line.text.find_first_not_of("-=+ \t") == std::string::npos) continue;
      other = &line;
      gap += line.heading ? longest_gap : 1;
      continue;
    }
    // The indices of a second table start again. Those of one that a page's end or its header interrupts go on.
    const auto index = index_in(cells[0]);
    const bool restarts = rows.size() > 2 && index && cells[0] == rows[0].cells[0] && cells[0] != rows[1].cells[0];
    const auto previous = rows.empty() ? std::nullopt : index_in(rows.back().cells[0]);
    const bool goes_on = other == nullptr || (gap < longest_gap && previous && index > previous) ||
                         (gap == 1 && header != nullptr && !index && header->text == other->text);
    if (restarts || !goes_on) close();
    if (rows.empty()) header = other;
    rows.push_back({std::move(cells), &line.place});
    other = nullptr;
    gap = 0;
  }
  close();
  return forests;
}

}  // namespace parsemark::tree_layout
