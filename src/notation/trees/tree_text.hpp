// The parse trees in an answer: in brackets, indented, drawn with / | \, as a table of nodes, or as a graph.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "notation/derivations/answer_lines.hpp"
#include "notation/derivations/form_text.hpp"
#include "parsing/tree.hpp"

namespace parsemark {

struct WrittenTree {
  struct Node {
    std::string text;
    std::optional<Symbol> symbol;  ///< Empty for ε, and for text that is no symbol.
    bool epsilon = false;
    Place place;
    std::string name;  ///< Its index in the student's table, or else its number in preorder.
    std::vector<std::size_t> children;
  };
  /// A row of a table that does not fit with the others.
  struct BadLink {
    enum class Column { parent, sibling };
    Column column;
    std::string row;
    std::string wrote;
    std::string expected;  ///< Of a sibling, going by the order of the rows.
    Place place;
  };
  /// Something that was guessed at.
  struct Doubt {
    enum class Kind { unclosed, left_over, drawing, shared_node, child_order };
    Kind kind;
    Place place;
  };

  std::vector<Node> nodes;  ///< In preorder, without the end marker or a lexeme under its terminal.
  Extent extent;
  std::vector<BadLink> bad_links;
  std::optional<Doubt> doubt;
};

inline std::size_t parts_of(const WrittenTree& tree) {
  return tree.nodes.size();
}

/// Every likely reading. The same lines may be read in more than one way. `sentence` is the one that was set,
/// if any: it orders the children in a graph that does not.
std::vector<WrittenTree> read_trees(const FormReader& reader, std::span<const Block> blocks, const Symbols* sentence);

/// In square brackets, with a subtree on one line where it fits.
std::vector<std::string> bracketed_lines(const Grammar& grammar, const ParseTree& tree);

}  // namespace parsemark
