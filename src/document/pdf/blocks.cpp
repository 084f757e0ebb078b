// Pieces as the blocks of a document. Lines get back what their source had: headings, paragraphs, indentation, and
// one line for text that only wrapped.
#include <set>

#include "base/message.hpp"
#include "base/unicode.hpp"
#include "document/limits.hpp"
#include "document/markup/bullets.hpp"
#include "document/markup/inline.hpp"
#include "document/pdf/fonts.hpp"
#include "document/pdf/layout.hpp"
#include "document/pdf/tables.hpp"
#include "document/scan.hpp"

namespace parsemark::pdf {
namespace {

/// How the text of the whole file is set.
struct Setting {
  float body = 0;   ///< The size of its type.
  float pitch = 0;  ///< From line to line within a paragraph, in ems.
  float margin = far;
  float measure = far;  ///< Where lines wrap.
  std::set<float, std::greater<>> heading_sizes;
};

bool is_fixed(const TextLine& line) {
  return line.first().face.fixed && line.last().face.fixed;
}

bool is_heading(const TextLine& line, float body) {
  const bool marked =
      line.first().face.bold || (line.phrases.size() == 2 && is_list_label(text_of(line.phrases[0].words)));
  if (line.size < (marked ? 1.07F : 1.12F) * body || is_fixed(line)) return false;
  const std::string text = text_of(line);
  return display_width(text) < 100 && (line.first().face.bold || (!has_arrow(text) && !contains(text, "=")));
}

Setting setting_of(const std::vector<Piece>& pieces, const std::vector<Page>& pages) {
  Setting setting;
  std::vector<float> sizes;
  std::vector<float> code_sizes;
  std::vector<float> steps;
  std::vector<float> rights;
  const TextLine* last = nullptr;
  for (const Piece& piece : pieces) {
    for (const TextLine& line : piece.lines) {
      const bool prose = piece.kind == Piece::Kind::line && !is_fixed(line);
      std::vector<float>& counted = prose ? sizes : code_sizes;
      counted.insert(counted.end(), 1 + static_cast<std::size_t>(std::min(line.box.width() / line.size, 60.0F) / 4),
                     line.size);
      if (piece.kind != Piece::Kind::line) continue;
      setting.margin = std::min(setting.margin, line.box.left);
      rights.push_back(line.box.right);
      const float step = last == nullptr ? 0 : (line.baseline - last->baseline) / line.size;
      if (step > 0.95F) steps.push_back(step);
      last = &line;
    }
  }
  // Where the only prose is the headings, the tables and the code show the size of the text.
  setting.body = quantile(sizes, 0.4F);
  if (sizes.size() < 30 && code_sizes.size() > sizes.size())
    setting.body = std::min(setting.body, 1.1F * quantile(code_sizes, 0.5F));
  setting.pitch = std::min(quantile(steps, 0.15F, 1.2F), 2.0F);
  const float width = pages.front().width;
  const float mirrored = width - setting.margin;
  // A line that sticks out into the margin does not move it.
  std::erase_if(rights, [&](float right) { return right > mirrored + 0.05F * width; });
  const float longest = quantile(rights, 1);
  setting.measure =
      longest > mirrored - 0.08F * width ? std::min(longest, std::max(mirrored, quantile(rights, 0.9F))) : mirrored;
  for (const Piece& piece : pieces) {
    if (piece.kind == Piece::Kind::line && is_heading(piece.lines[0], setting.body))
      setting.heading_sizes.insert(std::round(piece.lines[0].size));
  }
  return setting;
}

bool ends_with_any(std::string_view text, std::initializer_list<std::string_view> ends) {
  return std::ranges::any_of(ends, [&](std::string_view end) { return text.ends_with(end); });
}

/// `FIRST(…`, `A → …`, `I3: …`, `(b) …`: what a line of its own starts with.
bool starts_anew(std::string_view text) {
  if (starts_with_label(text) || text.starts_with("- ")) return true;
  const std::string_view name = take_while(text, [](char c) { return is_alphanumeric(c) || is_one_of(c, "_'-"); });
  if (name.empty()) return false;
  if (text.starts_with('(') || text.starts_with('>')) return is_upper(name[0]) || name.size() > 3;
  text = trim_start(text);
  return has_arrow(text.substr(0, 3)) || text.starts_with(':') || text.starts_with('=');
}

bool is_unclosed(std::string_view text) {
  return std::ranges::count(text, '{') > std::ranges::count(text, '}') ||
         std::ranges::count(text, '[') > std::ranges::count(text, ']');
}

class Writer {
 public:
  Writer(const std::vector<Piece>& pieces, const std::vector<Page>& pages, DocumentBuilder& document)
      : pages_(pages), document_(document), setting_(setting_of(pieces, pages)) {}

  void write(const Piece& piece) {
    if (piece.kind == Piece::Kind::line) return write_line(piece);
    end_text();
    if (piece.kind == Piece::Kind::table) return write_table(piece);
    if (piece.kind != Piece::Kind::graph) return write_picture(piece);
    Block block{.kind = Block::Kind::graph,
                .lines = {{.number = ++number_, .box = box_of(piece.page, piece.box)}},
                .graph = piece.graph};
    for (Graph::Node& node : block.graph.nodes) node.line = number_;
    for (Graph::Edge& edge : block.graph.edges) edge.line = number_;
    document_.add_block(std::move(block));
  }

  void end_text() {
    const std::string text = without_bullets(join(lines_, "\n", [](const Line& line) { return line.text; }), false);
    std::string_view rest = text;
    for (Line& line : lines_) {
      line.source = take_line(rest);
      // Math that its program never typeset.
      if (!line.code && contains(line.source, "$") && contains_any(line.source, {"_", "\\"}))
        line.markup.literal = false;
      line.text = replace_all(plain_text(line.source, line.markup), "\n", " ");
    }
    if (!lines_.empty()) document_.add_block({.lines = std::exchange(lines_, {})});
    last_ = nullptr;
  }

 private:
  PageBox box_of(int page, const Box& box) const {
    const Page& painted = pages_[static_cast<std::size_t>(page - 1)];
    return painted.turned ? PageBox{page, 0, 0, far, far} : PageBox{page, box.left, box.top, box.right, box.bottom};
  }

  void write_picture(const Piece& piece) {
    const Place place{document_.file(), ++number_, "", piece.page};
    document_.add_block({.kind = Block::Kind::picture,
                         .lines = {{.number = number_, .box = box_of(piece.page, piece.box)}},
                         .unread = {place, fill("{} on page {} was not read", piece.what, piece.page),
                                    "If it is part of the answer, a person must mark it."}});
  }

  void write_table(const Piece& piece) {
    limits::cells.enforce(piece.lines.size() * columns_of(piece.lines).count(), document_.file());
    Table table = table_of(piece.lines);
    Block block{.kind = Block::Kind::table, .table = std::move(table.grid)};
    for (std::size_t i = 0; i < table.boxes.size(); ++i) {
      const PageBox& box = table.boxes[i];
      std::string text = join(block.table.rows[i], "\t", [](const Cell& cell) { return cell.text; });
      std::ranges::replace(text, '\n', ' ');
      block.lines.push_back({.text = text,
                             .source = text,
                             .number = ++number_,
                             .box = box_of(box.page, {box.left, box.top, box.right, box.bottom})});
      for (Cell& cell : block.table.rows[i]) cell.line = number_;
    }
    if (!block.lines.empty()) document_.add_block(std::move(block));
  }

  /// With each phrase in the column of a screen that matches its place, so that what is aligned stays so.
  std::string spaced_text(const Piece& piece) const {
    const TextLine& line = piece.lines[0];
    const Word& first = line.first();
    const float own_width = first.box.width() / static_cast<float>(first.text.size());
    const float letter = is_fixed(line) && own_width > 0.4F * first.size && own_width < 0.7F * first.size
                             ? own_width
                             : 0.45F * setting_.body;
    const float margin = piece.margin > 0 ? piece.margin : setting_.margin;
    std::string text;
    std::size_t width = 0;
    for (const Phrase& phrase : line.phrases) {
      const auto column = static_cast<std::size_t>(
          std::clamp((phrase.box.left - margin) / std::max(letter, 2.0F) + 0.4F, 0.0F, 400.0F));
      const std::size_t start = std::max(column, text.empty() ? 0 : width + 2);
      const std::string words = text_of(phrase.words);
      text.append(start - width, ' ').append(words);
      width = start + display_width(words);
    }
    return text;
  }

  float step_to(const TextLine& line) const {
    const TextLine& last = last_->lines[0];
    return line.page == last.page ? (line.baseline - last.baseline) / std::min(line.size, last.size) : 0;
  }

  bool starts_paragraph(const Piece& piece) const {
    if (piece.page != last_->page) return !last_->ends_page;
    return piece.opens || step_to(piece.lines[0]) > 1.3F * setting_.pitch;
  }

  /// Whether the line is the rest of the last one.
  bool is_wrapped(const Piece& piece, std::string_view text) const {
    const TextLine& line = piece.lines[0];
    const TextLine& last = last_->lines[0];
    const std::string before = text_of(last);
    if (std::abs(line.size - last.size) > 0.08F * line.size || line.phrases.size() > 2 || piece.margin != last_->margin)
      return false;
    const bool hanging = ends_with_any(before, {"→", "->", "⇒"});
    if (hanging && is_unclosed(before) && !starts_anew(text)) return true;
    const Word& word = line.first();
    const float first_width = is_ideograph(word.text[0]) ? 2 * word.size : word.box.width();
    const float measure = last_->measure > 0 ? last_->measure : setting_.measure;
    if (last.box.right + first_width + 0.4F * line.size < measure ||
        last.phrases.back().box.width() < 0.5F * (measure - setting_.margin - piece.margin))
      return false;
    if (starts_with_label(text) || (line.first().face.bold && !last.last().face.bold && !is_unclosed(before)))
      return false;
    if (hanging || is_unclosed(before) || ends_with_any(before, {"=", "∪"})) return true;
    return !starts_anew(text) && !ends_with_any(before, {":", "}", ".", "。"});
  }

  void extend_line(const Piece& piece, std::string_view text) {
    Line& line = lines_.back();
    // In prose a hyphen at the end of a line is the typesetter's.
    const bool prose = !has_arrow(std::string_view(line.text).substr(line.text.size() -
                                                                     std::min<std::size_t>(line.text.size(), 50))) &&
                       !is_unclosed(line.text) && !line.code;
    if (prose && line.text.ends_with('-') && !line.text.ends_with(" -") && (is_lower(text[0]) || !is_ascii(text[0]))) {
      line.text.replace(line.text.size() - 1, 1, text);
    } else {
      append_wrapped(line.text, text);
    }
    if (piece.page != line.box.page) return;
    Box box = piece.box;
    box.add(Box{line.box.left, line.box.top, line.box.right, line.box.bottom});
    line.box = box_of(piece.page, box);
  }

  static void blank_bullet(std::string& text) {
    const std::size_t at = text.find_first_not_of(' ');
    for (const std::string_view bullet : {"• ", "◦ ", "▪ ", "■ ", "● ", "○ ", "‣ ", "➢ "}) {
      if (std::string_view(text).substr(at).starts_with(bullet)) text.replace(at, bullet.size(), "  ");
    }
  }

  void write_line(const Piece& piece) {
    const TextLine& line = piece.lines[0];
    const std::string text = text_of(line);
    if (is_blank(text)) return;
    const bool paragraph = last_ != nullptr && starts_paragraph(piece);
    if (last_ != nullptr && !paragraph && is_wrapped(piece, text)) {
      extend_line(piece, text);
    } else {
      if (paragraph)
        lines_.push_back({.number = ++number_, .code = is_fixed(line) && lines_.back().code, .box = lines_.back().box});
      Line added{
          .text = spaced_text(piece), .number = ++number_, .code = is_fixed(line), .box = box_of(piece.page, line.box)};
      if (is_heading(line, setting_.body)) {
        added.heading = 1 + static_cast<int>(std::distance(setting_.heading_sizes.begin(),
                                                           setting_.heading_sizes.find(std::round(line.size))));
        added.text = text;
      }
      const Word& first = line.first();
      const bool variable =
          first.face.math || has_arrow(text) || (first.text.size() < 3 && !is_list_label(text_of({&first, 1})));
      added.strong = first.face.bold || (first.face.italic && !variable);
      blank_bullet(added.text);
      lines_.push_back(std::move(added));
    }
    last_ = &piece;
  }

  const std::vector<Page>& pages_;
  DocumentBuilder& document_;
  Setting setting_;
  std::vector<Line> lines_;
  const Piece* last_ = nullptr;
  int number_ = 0;
};

}  // namespace

void write_pieces(const std::vector<Piece>& pieces, const std::vector<Page>& pages, DocumentBuilder& document) {
  Writer writer(pieces, pages, document);
  for (const Piece& piece : pieces) {
    writer.write(piece);
    for (const Piece& picture : piece.insets) writer.write(picture);
  }
  writer.end_text();
}

}  // namespace parsemark::pdf
