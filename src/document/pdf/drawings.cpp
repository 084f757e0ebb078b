// Finds the drawings on a page: marks that no table or frame has, with all that they touch or stand among.
#include <map>
#include <utility>

#include "document/pdf/drawing.hpp"
#include "document/pdf/layout.hpp"

namespace parsemark::pdf {
namespace {

/// Numbers in a page's parts.
struct Figure {
  std::vector<std::size_t> nodes;
  std::vector<std::size_t> links;
  std::vector<const Mark*> blots;
  Box box;
  bool diagram = false;  ///< Its marks join texts, which are then its labels.
};

bool joins_two(const Drawing::Link& link) {
  return link.from.node && link.to.node && (link.from.node != link.to.node || link.to.headed);
}

/// Text that only stands in a corner which the figure leaves free.
bool is_remark(const Drawing::Node& node) {
  const std::string text = text_of(node.words);
  return node.outline == nullptr &&
         (starts_with_label(text) || (node.box.width() > 7 * node.words.front().size && !has_arrow(text)));
}

class FigureFinder {
 public:
  explicit FigureFinder(const Drawing& parts) : parts_(parts), taken_(parts.nodes.size()) {}

  std::vector<Figure> find() {
    std::vector<Figure> figures = merged(connected());
    for (Figure& figure : figures) {
      if (figure.diagram) add_labels(figure);
    }
    return figures;
  }

 private:
  /// Links come first in the numbering, then blots, then nodes.
  std::vector<Figure> connected() const {
    constexpr float between_letters = 7;
    const std::size_t first_blot = parts_.links.size();
    const std::size_t first_node = first_blot + parts_.blots.size();
    Groups groups(first_node + parts_.nodes.size());
    std::vector<Box> loose(first_node);
    for (std::size_t i = 0; i < first_blot; ++i) {
      const Drawing::Link& link = parts_.links[i];
      const bool upright = link.box.width() < 0.3F;
      if (joins_two(link) ? link.telling || upright || is_outlined(link.to) : link.to.headed) {
        if (link.from.node) groups.join(i, first_node + *link.from.node);
        if (link.to.node) groups.join(i, first_node + *link.to.node);
      }
      if (link.telling && !joins_two(link)) loose[i] = link.box;
    }
    for (std::size_t i = 0; i < parts_.blots.size(); ++i) {
      const Box& box = loose[first_blot + i] = parts_.blots[i]->box;
      for (std::size_t node = 0; node < parts_.nodes.size() && box.longer_side() > 14; ++node) {
        const Drawing::Node& shape = parts_.nodes[node];
        if (shape.outline != nullptr && shape.box.grown(3).meets(box) && !shape.box.holds(box))
          groups.join(first_blot + i, first_node + node);
      }
    }
    groups.join_near(loose, between_letters);
    std::vector<Figure> figures;
    for (const std::vector<std::size_t>& group : groups.all()) {
      Figure figure = figure_of(group);
      const bool telling = std::ranges::any_of(figure.links, [&](std::size_t i) { return parts_.links[i].telling; });
      if (telling || !figure.blots.empty()) figures.push_back(std::move(figure));
    }
    return figures;
  }

  bool is_outlined(const Drawing::End& end) const { return end.node && parts_.nodes[*end.node].outline != nullptr; }

  Figure figure_of(const std::vector<std::size_t>& group) const {
    Figure figure;
    Box nodes;
    for (std::size_t i : group) {
      if (i < parts_.links.size()) {
        figure.links.push_back(i);
        figure.box.add(parts_.links[i].box);
      } else if (i -= parts_.links.size(); i < parts_.blots.size()) {
        figure.blots.push_back(parts_.blots[i]);
        figure.box.add(parts_.blots[i]->box);
      } else {
        figure.nodes.push_back(i - parts_.blots.size());
        nodes.add(parts_.nodes[figure.nodes.back()].box);
      }
    }
    const auto outlined =
        std::ranges::count_if(figure.nodes, [&](std::size_t i) { return parts_.nodes[i].outline != nullptr; });
    figure.diagram = figure.nodes.size() > 2 || outlined > 1;
    if (figure.diagram) {
      figure.box.add(nodes);
    } else {
      figure.nodes.clear();
    }
    return figure;
  }

  /// Figures that overlap are one.
  static std::vector<Figure> merged(const std::vector<Figure>& parts) {
    std::vector<Box> boxes;
    for (const Figure& part : parts) boxes.push_back(part.box);
    Groups groups(parts.size());
    groups.join_near(boxes, 0);
    std::vector<Figure> figures;
    for (const std::vector<std::size_t>& group : groups.all()) {
      Figure& figure = figures.emplace_back();
      for (const std::size_t i : group) {
        figure.nodes.insert(figure.nodes.end(), parts[i].nodes.begin(), parts[i].nodes.end());
        figure.links.insert(figure.links.end(), parts[i].links.begin(), parts[i].links.end());
        figure.blots.insert(figure.blots.end(), parts[i].blots.begin(), parts[i].blots.end());
        figure.box.add(parts[i].box);
        figure.diagram |= parts[i].diagram;
      }
    }
    return figures;
  }

  /// Whether a short text outside the figure is still the label of an arrow or the name of a state.
  bool is_attached(const Drawing::Node& label, const Figure& figure) const {
    const float size = label.words.front().size;
    if (label.box.width() > 4 * size || !figure.box.grown(2 * size).meets(label.box)) return false;
    const std::string text = text_of(label.words);
    if (is_list_label(text)) return false;
    const auto is_beside_arrow = [&](std::size_t i) {
      const Drawing::Link& link = parts_.links[i];
      const bool painted_with =
          label.order() > link.order && label.order() < link.order + 4 && link.from.node == link.to.node;
      return link.to.headed && distance_to_line(label.box.centre(), link.points) < (painted_with ? 2.2F : 1.3F) * size;
    };
    const auto is_beside_state = [&](std::size_t i) {
      return parts_.nodes[i].outline != nullptr && parts_.nodes[i].box.grown(0.5F * size).meets(label.box);
    };
    return std::ranges::any_of(figure.links, is_beside_arrow) ||
           (text.size() < 5 && std::ranges::any_of(figure.nodes, is_beside_state));
  }

  void add_labels(Figure& figure) {
    for (const std::size_t i : figure.nodes) taken_[i] = true;
    std::vector<std::size_t> labels;
    for (std::size_t i = 0; i < parts_.nodes.size(); ++i) {
      const Drawing::Node& node = parts_.nodes[i];
      if (taken_[i]) continue;
      const bool inside =
          figure.box.holds(node.box.centre()) && figure.box.grown(2 * node.words.front().size).holds(node.box);
      if (inside ? !is_remark(node) : node.outline == nullptr && is_attached(node, figure)) labels.push_back(i);
    }
    for (const std::size_t i : labels) {
      taken_[i] = true;
      figure.nodes.push_back(i);
      figure.box.add(parts_.nodes[i].box);
    }
    // A plain line that leads to a node from elsewhere than a node is part of what the drawing says.
    for (std::size_t i = 0; i < parts_.links.size(); ++i) {
      const Drawing::Link& link = parts_.links[i];
      const auto holds = [&](std::size_t node) { return parts_.nodes[node].box.grown(1).holds(link.box); };
      if (figure.box.holds(link.box) && link.box.longer_side() > 4 && (link.from.node || link.to.node) &&
          std::ranges::count(figure.links, i) == 0 && std::ranges::none_of(figure.nodes, holds) &&
          link.box.height() > 1) {
        figure.links.push_back(i);
      }
    }
  }

  const Drawing& parts_;
  std::vector<bool> taken_;
};

/// The figure's own parts, numbered anew.
Drawing drawing_of(const Figure& figure, const Drawing& parts) {
  Drawing drawing{.blots = figure.blots};
  std::map<std::size_t, std::size_t> numbers;
  for (const std::size_t i : figure.nodes) {
    numbers[i] = drawing.nodes.size();
    drawing.nodes.push_back(parts.nodes[i]);
  }
  for (const std::size_t i : figure.links) {
    Drawing::Link& link = drawing.links.emplace_back(parts.links[i]);
    for (Drawing::End* end : {&link.from, &link.to}) {
      end->node = end->node && numbers.contains(*end->node) ? std::optional(numbers[*end->node]) : std::nullopt;
    }
  }
  return drawing;
}

/// Short, level and to the right: a line with a head, or the outline of both.
bool is_lone_arrow(const Drawing& drawing, const Box& box) {
  if (drawing.links.size() + drawing.blots.size() != 1 || !drawing.nodes.empty() || box.width() > 70) return false;
  if (drawing.blots.empty())
    return box.height() < 1 && drawing.links[0].to.headed && drawing.links[0].to.at.x > drawing.links[0].from.at.x;
  const auto is_barb = [&](Point point) { return std::abs(point.y - box.centre().y) > 0.25F * box.height(); };
  return box.width() > 1.5F * box.height() && box.height() < 12 &&
         std::ranges::none_of(drawing.blots[0]->points,
                              [&](Point point) { return is_barb(point) && point.x < box.centre().x; });
}

/// A list's bullet, an item's dot, or an arrow, drawn within a line of text.
std::optional<Word> sign_of(const Drawing& drawing, const Box& box, const std::vector<Word>& words) {
  const bool dot = drawing.links.empty() && box.longer_side() < 7 && box.shorter_side() > 0.8F * box.longer_side() &&
                   std::ranges::all_of(drawing.blots, [](const Mark* blot) {
                     return area_of(blot->points) > 0.6F * blot->box.width() * blot->box.height();
                   });
  const bool arrow = is_lone_arrow(drawing, box);
  if (!dot && !arrow) return std::nullopt;
  const auto beside = std::ranges::find_if(words, [&](const Word& word) {
    return Box{word.box.left - 2 * word.size, word.box.top, word.box.right + word.size, word.box.bottom}.meets(box);
  });
  if (beside == words.end()) return std::nullopt;
  const float right = arrow && drawing.blots.empty() ? drawing.links[0].to.at.x : box.right;
  return Word{dot ? U"•" : U"→",
              {box.left, beside->box.top, right, beside->box.bottom},
              beside->baseline,
              beside->size,
              {},
              beside->order,
              0.15F * beside->size};
}

void add_picture(Sheet& sheet, const Box& box, int order, std::string_view what) {
  // The strips of one image, and the words of a line of outlines, are one picture.
  for (Piece& piece : sheet.pieces) {
    const float reach = box.height() < 30 && std::abs(piece.box.centre().y - box.centre().y) < 6 ? far : 2;
    if (piece.kind == Piece::Kind::picture &&
        Box{box.left - reach, box.top - 2, box.right + reach, box.bottom + 2}.meets(piece.box)) {
      piece.parts.push_back(box);
      return piece.box.add(box);
    }
  }
  sheet.pieces.push_back(
      {.kind = Piece::Kind::picture, .page = sheet.number, .box = box, .order = order, .what = what, .parts = {box}});
}

/// So many strokes are no diagram, and are only parted where white space runs across the page.
void take_handwriting(Sheet& sheet) {
  constexpr std::size_t most_strokes = 1500;
  std::vector<Box> boxes;
  for (const Mark& mark : sheet.marks) {
    if (is_freehand(mark)) boxes.push_back(mark.box);
  }
  if (boxes.size() <= most_strokes) return;
  std::ranges::sort(boxes, {}, &Box::top);
  Box band = boxes.front();
  for (const Box& box : boxes) {
    if (box.top > band.bottom + 5) add_picture(sheet, std::exchange(band, box), 0, a_drawing);
    band.add(box);
  }
  add_picture(sheet, band, 0, a_drawing);
  std::erase_if(sheet.marks, is_freehand);
}

void take_figures(Sheet& sheet) {
  const Drawing parts = parts_of(sheet.marks, sheet.words);
  std::vector<int> labels;
  std::vector<Box> diagrams;
  std::vector<Word> signs;
  for (const Figure& figure : FigureFinder(parts).find()) {
    const Drawing drawing = drawing_of(figure, parts);
    for (const Drawing::Node& node : drawing.nodes) {
      for (const Word& word : node.words) labels.push_back(word.order);
    }
    const int order = drawing.links.empty() ? drawing.blots[0]->order : drawing.links[0].order;
    if (figure.diagram) diagrams.push_back(figure.box.grown(1));
    if (std::optional<Graph> graph = figure.diagram ? graph_of(drawing) : std::nullopt) {
      sheet.pieces.push_back({Piece::Kind::graph, sheet.number, figure.box, order, {}, std::move(*graph)});
    } else if (const std::optional<Word> sign = sign_of(drawing, figure.box, sheet.words)) {
      signs.push_back(*sign);
      diagrams.push_back(figure.box.grown(1));
    } else if (figure.box.longer_side() > 3.5F) {
      add_picture(sheet, figure.box, order, a_drawing);
    }
  }
  std::ranges::sort(labels);
  std::erase_if(sheet.words, [&](const Word& word) { return std::ranges::binary_search(labels, word.order); });
  sheet.words.insert(sheet.words.end(), signs.begin(), signs.end());
  if (!signs.empty()) attach_scripts(sheet.words);
  std::erase_if(sheet.marks, [&](const Mark& mark) {
    return std::ranges::any_of(diagrams, [&](const Box& box) { return box.holds(mark.box); });
  });
}

}  // namespace

void take_drawings(Sheet& sheet) {
  for (const Mark& mark : sheet.marks) {
    if (mark.is_image() && !is_bar(mark) && mark.box.longer_side() > 4)
      add_picture(sheet, mark.box, mark.order, a_picture);
  }
  take_handwriting(sheet);
  take_figures(sheet);
}

}  // namespace parsemark::pdf
