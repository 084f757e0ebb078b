// A drawing taken apart: nodes, the lines between them, and the text around these.
#pragma once

#include <list>
#include <optional>
#include <vector>

#include "document/document.hpp"
#include "document/pdf/text.hpp"

namespace parsemark::pdf {

struct Drawing {
  /// An outline with text in it, or a bare label.
  struct Node {
    Box box;
    const Mark* outline = nullptr;
    std::vector<Word> words;

    int order() const { return words.front().order; }
  };
  struct End {
    Point at;
    bool headed = false;
    std::optional<std::size_t> node;  ///< The one that it touches, or points to.
  };
  struct Link {
    std::vector<Point> points;
    Box box;
    int order = 0;
    End from;  ///< An arrow with one head has it at `to`.
    End to;
    bool telling = false;  ///< No table or frame has such a line: it slants, bends or has a head.
  };

  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<const Mark*> blots;  ///< All else that is no rule or background: handwriting, letters as outlines.
  std::list<Mark> frames;          ///< The outlines that were painted as separate rules.
};

/// Whether a mark has any line that is neither level nor upright.
bool is_freehand(const Mark& mark);

/// Sorts a page's marks and words. The result points into `marks`.
Drawing parts_of(const std::vector<Mark>& marks, const std::vector<Word>& words);

/// The tree or automaton that a drawing shows, where its strokes leave no doubt. A tree's edges go from parent to
/// child, and each node's from left to right.
std::optional<Graph> graph_of(const Drawing& drawing);

}  // namespace parsemark::pdf
