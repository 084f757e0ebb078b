// One line of a tree that is drawn in text: its labels and strokes, each at its column.
#pragma once

#include "notation/trees/layouts.hpp"

namespace parsemark::tree_layout {

struct DrawnLabel {
  WrittenTree::Node node;
  int column;  ///< Twice that of its middle.
};

struct DrawnRow {
  std::vector<DrawnLabel> labels;
  std::vector<int> passing;  ///< The columns of lines that go on down.
  bool has_strokes = false;  ///< Those, or lines that run across.
};

/// Whether the word is made of / | \ _ - +, box-drawing characters or arrows that point down.
bool is_stroke(std::string_view word);

/// Where - or + is a terminal, it is a label in a row that follows strokes.
DrawnRow drawn_row(const FormReader& reader, const AnswerLine& line, bool after_strokes);

}  // namespace parsemark::tree_layout
