// The reader of each layout of a tree. Their trees have the root first, and the other nodes in any order.
#pragma once

#include "notation/trees/tree_text.hpp"

namespace parsemark::tree_layout {

/// The trees that one way of reading finds.
using Forest = std::vector<WrittenTree>;

WrittenTree::Node labelled_node(const FormReader& reader, std::string_view text, const Place& place);
/// The line up to any #, // or ← that follows something.
std::string_view without_comment(const FormReader& reader, std::string_view line);
/// One for each of the symbols that the text runs together; none if it is no form.
std::vector<WrittenTree::Node> nodes_spelt_by(const FormReader& reader, std::string_view text, const Place& place);
/// Returns the new node's position. The first node has no parent.
std::size_t add_node(WrittenTree& tree, std::size_t parent, WrittenTree::Node node);

std::vector<Forest> read_bracketed(const FormReader& reader, const AnswerLines& lines);
Forest read_indented(const FormReader& reader, const AnswerLines& lines);
Forest read_drawn(const FormReader& reader, const AnswerLines& lines);
std::vector<Forest> read_node_tables(const FormReader& reader, const AnswerLines& lines);
std::vector<Forest> read_graph(const FormReader& reader, const Block& block, const Symbols* sentence);

/// Puts children in an order that spells their parent's rule and, where there is a way, the sentence. Each node must
/// come before its children.
void order_children(const Grammar& grammar, const Symbols* sentence, WrittenTree& tree);

}  // namespace parsemark::tree_layout
